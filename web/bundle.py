"""Joins the page's modules into a few files, with esbuild. A request costs more than a module does.

Each script that a page names keeps its path. What they share, what they import only when it is
needed, and each worker go straight into `engine/`. So all that a module can trust of its
`import.meta.url` is that `../` leads to the assets.
"""

from __future__ import annotations

import tarfile
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path

from . import cache, pins
from .downloads import fetch
from .node import run_node

_OPTIONS = ("--bundle", "--format=esm", "--charset=utf8", "--outbase=.", "--log-level=error")
_SHARING = ("--splitting", "--chunk-names=engine/[name]-[hash]")


def bundled(assets: Mapping[str, bytes], entries: Iterable[str]) -> dict[str, bytes]:
    """The assets, with their modules joined into `entries` and what those import."""
    modules = {path: content for path, content in assets.items() if path.endswith(".js")}
    workers = [path for path in modules if path.endswith("worker.js")]
    runs = [[*sorted(set(entries)), *_SHARING], [*workers, "--entry-names=engine/[name]"]]

    def fill(folder: Path) -> None:
        with tempfile.TemporaryDirectory() as scratch:
            for path, content in modules.items():
                Path(scratch, path).parent.mkdir(parents=True, exist_ok=True)
                Path(scratch, path).write_bytes(content)
            for run in runs:
                arguments = [*run, *_OPTIONS, f"--outdir={folder}"]
                run_node(_esbuild(), arguments, "Joining the page's modules", Path(scratch))

    recipe = repr([pins.ESBUILD.sha256, runs, _OPTIONS, [*modules]]).encode()
    folder = cache.folder(f"bundled/{cache.digest(recipe, *modules.values())}", fill)
    joined = {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in sorted(folder.rglob("*.js"))
    }
    return joined | {path: assets[path] for path in assets if path not in modules}


def _esbuild() -> Path:
    """Its build in WebAssembly, which runs wherever Node does."""

    def fill(folder: Path) -> None:
        with tarfile.open(fetch(pins.ESBUILD)) as tarball:
            tarball.extraction_filter = getattr(tarfile, "data_filter", None)  # From Python 3.11.4.
            tarball.extractall(folder)

    return cache.folder(f"esbuild-{pins.ESBUILD.sha256[:12]}", fill) / "package/bin/esbuild"
