"""Decoded sets kept in the user's cache, since decoding one can take a minute."""

from __future__ import annotations

import contextlib
import hashlib
import os
from collections.abc import Callable, Iterable
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any

import numpy as np

from ocrcore.basics.arrays import Array

from .archives import DAMAGE
from .errors import DataError
from .sources import cache_folder, locate, missing

VERSION = 1
"""Raise it whenever a reader's output, or the way that it is packed into arrays, changes."""


def cached(name: str, decode: Callable[[Path], dict[str, Array]]) -> dict[str, Array]:
    """What `decode` makes of a set's folder, remembered until a file in the folder changes."""
    folder, path = locate(name), cache_folder() / "decoded" / f"{name}.npz"
    stamp = _stamp(folder)
    with contextlib.suppress(*DAMAGE, KeyError, ValueError), path.open("rb") as file:
        stored = np.load(file)
        if stored["stamp"] == stamp:
            return dict(stored)
    try:
        arrays = decode(folder)
    except FileNotFoundError as error:
        raise missing(name, f"lacks {error}") from error
    except (*DAMAGE, LookupError, ValueError) as error:
        raise DataError(f"{name} in {folder} is damaged ({error}). Copy it again.") from error
    with contextlib.suppress(OSError):  # A full or read-only cache only costs time.
        _write(path, {"stamp": stamp, **arrays})
    return arrays


def runs(items: Any, lengths: Iterable[int]) -> list[Any]:
    """A list or an array, cut into consecutive parts of these lengths."""
    return [items[start:stop] for start, stop in pairwise(accumulate(lengths, initial=0))]


def _stamp(folder: Path) -> str:
    files = [
        (str(path), (status := path.stat()).st_size, status.st_mtime_ns)
        for path in sorted(folder.resolve().rglob("*"))
    ]
    return hashlib.sha256(repr((VERSION, files)).encode()).hexdigest()


def _write(path: Path, arrays: dict[str, Any]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_suffix(f".{os.getpid()}.npz")
    try:
        np.savez(unfinished, **arrays)
        unfinished.replace(path)
    finally:
        unfinished.unlink(missing_ok=True)
