"""Python as the page gets it: already started, with NumPy and ocrcore imported."""

from __future__ import annotations

import logging
from pathlib import Path

import zstandard

from . import cache
from .bytecode import module_name, trimmed_archives, unzip, zip_up
from .node import RUNTIME, Snapshot, run_python

PARTS = ("memory", "modules", "numpy")
"""Python's memory, a zip of the modules that it has yet to import, and NumPy's extension."""

ALL_MODULES = "all-modules"
"""A zip from which Python can start the ordinary way, where its memory cannot be restored."""

_COMPRESSION_LEVEL = 19
_SNAPSHOT_CODE = RUNTIME / "save-snapshot.mjs", RUNTIME.parent / "site/engine/snapshot.js"

log = logging.getLogger(__name__)


def started_python() -> Path:
    """A folder with each of `PARTS` and `ALL_MODULES`."""
    trimmed = trimmed_archives()
    script = RUNTIME / "preload.py"

    def fill(folder: Path) -> None:
        log.info("Starting Python, and saving its memory")
        memory, modules, numpy = (folder / part for part in PARTS)
        members = {
            name: content for path in trimmed.iterdir() for name, content in unzip(path).items()
        }
        (extension,) = (name for name in members if name.endswith(".so"))
        numpy.write_bytes(members[extension])
        # It is linked already, and whatever Python read of it would linger in the memory.
        modules.write_bytes(zip_up(members | {extension: b""}))

        snapshot = Snapshot(memory, numpy, save=True)
        imported = set(run_python(script, folder, stdlib=modules, snapshot=snapshot).split())
        left = {name: members[name] for name in members if module_name(name) not in imported}
        modules.write_bytes(zip_up(left))
        (folder / ALL_MODULES).write_bytes(zip_up(members))

    tools = script, Path(__file__), *_SNAPSHOT_CODE
    key = cache.digest(trimmed.name.encode(), *(tool.read_bytes() for tool in tools))
    return cache.folder(f"started/{key}", fill)


def packed(file: Path) -> bytes:
    """The file in Zstandard, which is a fifth smaller than the gzip that most hosts would send."""
    content = file.read_bytes()

    def fill(folder: Path) -> None:
        packer = zstandard.ZstdCompressor(_COMPRESSION_LEVEL, write_checksum=True)
        (folder / "packed").write_bytes(packer.compress(content))

    key = f"packed/{_COMPRESSION_LEVEL}-{cache.digest(content)}"
    return (cache.folder(key, fill) / "packed").read_bytes()
