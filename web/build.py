"""Puts the site together.

    index.html, ocr-pad.js, sw.js, ...   the few files whose names never change
    assets-HASH/                         web/site, with its modules joined into a few
    runtime/NAME-HASH.EXT                the big files, each hashed alone, so that they stay cached
    models/..., extras/...               likewise, but fetched only when they are first used

No name starts with `_`, which Jekyll would drop.
"""

from __future__ import annotations

import json
import re
from collections.abc import Mapping, Sequence
from pathlib import Path, PurePosixPath

import ocrcore
from ocrcore import limits

from . import cache, notices, offline, output, pages, pins
from .bundle import bundled
from .downloads import fetch, member
from .errors import BuildError
from .snapshot import ALL_MODULES, PARTS, packed, started_python

SOURCES = Path(__file__).parent / "site"
SHIPPED_MODELS = Path(ocrcore.__file__).parent / "models"

_HEIC_DECODER = "package/libheif-wasm/libheif-bundle.mjs"
_PDF_FILES = {  # The "legacy" build is the one for browsers that are more than some months old.
    "api": ("api.js", "legacy/build/pdf.min.mjs"),
    "core": ("core.js", "legacy/build/pdf.worker.min.mjs"),
    "jbig2.wasm": ("jbig2.wasm", "wasm/jbig2.wasm"),
    "openjpeg.wasm": ("openjpeg.wasm", "wasm/openjpeg.wasm"),
}

Files = dict[str, bytes]


def build(folder: Path, own_models: Sequence[Path] = ()) -> None:
    """Writes the site into `folder`. The first of `own_models`, if any, is the page's default."""
    output.write(folder, site_files(read_sources(), read_models(own_models)))


def read_sources() -> Files:
    files = (path for path in sorted(SOURCES.rglob("[!.]*")) if path.is_file())
    return {path.relative_to(SOURCES).as_posix(): path.read_bytes() for path in files}


def read_models(own: Sequence[Path] = ()) -> Files:
    """By name: the user's, which are called after their files, and then the shipped ones."""
    models: Files = {}
    for path in own:
        ocrcore.load_model(path)  # So that a bad file is refused now, and not on the page.
        if path.stem in models:
            raise BuildError(f"Two models are called {path.stem!r}. Rename one of the files.")
        models[path.stem] = path.read_bytes()
    for path in sorted(SHIPPED_MODELS.glob("*.npz"), key=lambda p: (p.stem != "digits", p.stem)):
        models.setdefault(path.stem, path.read_bytes())
    return models


def site_files(sources: Files, models: Files) -> Files:
    """The whole site, by path."""
    big: Files = {}
    built = _add_big_files(big, models)
    assets = {path: sources[path] for path in sources if not path.endswith((".html", ".d.ts"))}
    assets["engine/built.js"] = _built_module(built, big)
    html = {path: sources[path].decode() for path in sources if path.endswith(".html")}
    named = [script for page in html.values() for script in pages.scripts_of(page, assets)]
    assets = bundled(assets, ["ocr-pad.js", "engine/engine.js", *named])
    folder = "assets-" + cache.digest(*(path.encode() + assets[path] for path in assets))
    hashed = big | {f"{folder}/{path}": content for path, content in assets.items()}

    preloads = [path for path in big if re.fullmatch(r"runtime/.*\.bin", path)]
    entries = {"ocr-pad.js": f'export * from "./{folder}/ocr-pad.js";\n'.encode()}
    entries["manifest.webmanifest"] = offline.manifest(folder)
    for path, page in html.items():
        entries[path] = pages.finish(page, assets, folder, preloads).encode()
    return {
        **hashed,
        ".nojekyll": b"",
        "THIRD-PARTY-NOTICES.txt": notices.text().encode(),
        "ocr-pad.d.ts": sources["ocr-pad.d.ts"],
        **entries,
        "sw.js": offline.service_worker(folder, entries, hashed),
    }


def _add_big_files(files: Files, models: Files) -> dict[str, object]:
    """Adds the runtime and the models under hashed names, and returns what the engine exports."""

    def add(name: str, content: bytes) -> str:
        path = PurePosixPath(name)
        hashed = str(path.with_stem(f"{path.stem}-{cache.digest(content)}"))
        files[hashed] = content
        return hashed

    def pyodide(name: str) -> bytes:
        return fetch(pins.PYODIDE[name]).read_bytes()

    python = started_python()

    def add_packed(name: str, file: Path) -> str:
        return add(f"{name}.bin", packed(file))  # Not `.zst`, which a browser might unpack itself.

    return {
        "interpreter": add_packed("runtime/python", fetch(pins.PYODIDE["pyodide.asm.wasm"])),
        "parts": {
            "saved": {part: add_packed(f"runtime/{part}", python / part) for part in PARTS},
            "ordinary": {"modules": add_packed(f"extras/{ALL_MODULES}", python / ALL_MODULES)},
        },
        "scripts": {  # Not `.mjs`, which many servers send with a type that browsers refuse.
            "loader": add("runtime/pyodide.js", pyodide("pyodide.mjs")),
            "glue": add("runtime/pyodide-glue.js", pyodide("pyodide.asm.mjs")),
            "zstd": add("runtime/zstd.js", member(pins.ZSTDDEC, "package/dist/zstddec.mjs")),
        },
        "abi": json.loads(pyodide("pyodide-lock.json"))["info"]["abi_version"],
        "tiffDecoder": add("runtime/tiff.js", _tiff_decoder()),
        "extras": {
            "workbook": add("extras/workbook.js", _workbook_writer()),
            "heic": add("extras/heic.js", member(pins.LIBHEIF, _HEIC_DECODER)),
            "pdf": {
                key: add(f"extras/pdf-{name}", member(pins.PDFJS, f"package/{path}"))
                for key, (name, path) in _PDF_FILES.items()
            },
        },
        "models": [
            [name, add(f"models/{re.sub('[^A-Za-z0-9]', '', name) or 'model'}.npz", content)]
            for name, content in models.items()
        ],
        "limits": {
            "fileBytes": limits.MAX_FILE_BYTES,
            "pages": limits.MAX_PAGES,
            "pixels": limits.MAX_PIXELS,
            "workingPixels": limits.WORKING_PIXELS,
        },
    }


def _built_module(exports: Mapping[str, object], files: Files) -> bytes:
    """`engine/built.js`, in which each path of `files` becomes an address and a size."""
    text = "\n".join(f"export const {name} = {json.dumps(exports[name])};" for name in exports)
    for path, content in files.items():
        url = f'new URL("../../{path}", import.meta.url).href'
        text = text.replace(json.dumps(path), f"{{url: {url}, bytes: {len(content)}}}")
    return f'{text}\nexport const assets = new URL("../", import.meta.url).href;'.encode()


def _tiff_decoder() -> bytes:
    """UTIF, after the inflater that it needs. Each puts itself on `self`."""
    inflater = member(pins.PAKO, "package/dist/pako_inflate.min.js")
    return inflater + b"\n" + member(pins.UTIF, "package/UTIF.js")


def _workbook_writer() -> bytes:
    """write-excel-file as a module, so that it leaves nothing on the page's `window`."""
    script = member(pins.WRITE_EXCEL_FILE, "package/bundle/write-excel-file.min.js")
    return b"const exports = {}, module = {exports};\n%b\nexport default module.exports;" % script
