"""Python's side of the site: the modules that the page can reach, as archives of bytecode."""

from __future__ import annotations

import io
import logging
import tempfile
import zipfile
from collections.abc import Callable, Mapping
from pathlib import Path

import ocrcore

from . import cache, pins
from .downloads import fetch
from .node import RUNNER, RUNTIME, run_python

WORKER_MODULES = ("bridge.py", "sitecustomize.py")

Members = Mapping[str, bytes]

log = logging.getLogger(__name__)


def whole_libraries() -> Path:
    """A folder with all of `stdlib.zip`, `numpy.zip` and `compiler.zip`, compiled."""
    stdlib = pins.PYODIDE["python_stdlib.zip"]

    def fill(folder: Path) -> None:
        log.info("Compiling Python's library and NumPy (once; this takes a minute)")
        compiler = {
            name: content for pin in pins.PY_COMPILE for name, content in unzip(fetch(pin)).items()
        }
        numpy = unzip(fetch(pins.NUMPY), lambda name: name.endswith((".py", ".so")))
        sources = {"stdlib.zip": unzip(fetch(stdlib)), "numpy.zip": numpy, "compiler.zip": compiler}
        for name, members in sources.items():
            (folder / name).write_bytes(zip_up(members))
        run_python(
            RUNTIME / "compile_archives.py", folder, [*sources], path=[folder / "compiler.zip"]
        )

    hashes = [stdlib.sha256, pins.NUMPY.sha256, *(pin.sha256 for pin in pins.PY_COMPILE)]
    return cache.folder(f"libraries-{cache.digest(*map(str.encode, hashes), *_tools())}", fill)


def trimmed_archives() -> Path:
    """A folder with `stdlib.zip`, `numpy.zip` and `ocrcore.zip`, cut down to what is reachable."""
    libraries = whole_libraries()
    sources = _product_sources()
    tracer = RUNTIME / "reachable.py"

    def fill(folder: Path) -> None:
        log.info("Compiling ocrcore, and finding the modules that it needs")
        stdlib, numpy, product = (
            libraries / "stdlib.zip",
            libraries / "numpy.zip",
            folder / "ocrcore.zip",
        )
        product.write_bytes(zip_up(_compile(sources, libraries)))
        needed = set(run_python(tracer, folder, stdlib=stdlib, path=[numpy, product]).split())
        for archive in (stdlib, numpy, product):
            members = unzip(archive, lambda name: module_name(name) in needed)
            (folder / archive.name).write_bytes(zip_up(members))

    key = cache.digest(libraries.name.encode(), zip_up(sources), tracer.read_bytes())
    return cache.folder(f"trimmed/{key}", fill)


def module_name(member: str) -> str:
    """`numpy.lib` for `numpy/lib/__init__.pyc`; nothing for a member that is no module."""
    if not member.endswith((".pyc", ".so")):
        return ""
    return member.partition(".")[0].removesuffix("/__init__").replace("/", ".")


def unzip(archive: Path, wanted: Callable[[str], bool] = lambda _: True) -> dict[str, bytes]:
    with zipfile.ZipFile(archive) as opened:
        return {name: opened.read(name) for name in opened.namelist() if wanted(name)}


def zip_up(members: Members) -> bytes:
    """An archive that depends on nothing but the members. The build compresses it whole."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in sorted(members):
            archive.writestr(zipfile.ZipInfo(name), _undated(name, members[name]))
    return buffer.getvalue()


def _undated(name: str, content: bytes) -> bytes:
    """Bytecode holds its source's date, which would give the same code ever new hashes."""
    return content[:8] + bytes(4) + content[12:] if name.endswith(".pyc") else content


def _compile(sources: Members, libraries: Path) -> Members:
    with tempfile.TemporaryDirectory() as scratch:
        archive = Path(scratch) / "sources.zip"
        archive.write_bytes(zip_up(sources))
        run_python(
            RUNTIME / "compile_archives.py",
            archive.parent,
            [archive.name],
            stdlib=libraries / "stdlib.zip",
            path=[libraries / "compiler.zip"],
        )
        return unzip(archive)


def _product_sources() -> Members:
    package = Path(ocrcore.__file__).parent
    sources = {
        path.relative_to(package.parent).as_posix(): path.read_bytes()
        for path in package.rglob("*.py")
    }
    return sources | {name: (RUNTIME / name).read_bytes() for name in WORKER_MODULES}


def _tools() -> list[bytes]:
    return [RUNNER.read_bytes(), (RUNTIME / "compile_archives.py").read_bytes()]
