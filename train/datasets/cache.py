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

from ocrcore.basics.arrays import Array, Bools, Bytes

from .archives import DAMAGE
from .glyph_set import Drawing, GlyphSet
from .sources import cache_folder

VERSION = 1
"""Raise it whenever a reader's output or the layout below changes."""

Decoded = tuple[GlyphSet, Bools]
"""A whole set, and which of its glyphs are for testing."""


def cached(name: str, folder: Path, decode: Callable[[], Decoded]) -> Decoded:
    """What `decode` gives, remembered until a file in the folder changes."""
    path = cache_folder() / "decoded" / f"{name}.npz"
    stamp = _stamp(folder)
    with contextlib.suppress(*DAMAGE, KeyError, ValueError), path.open("rb") as file:
        arrays = np.load(file)
        if arrays["stamp"] == stamp:
            glyph_set = GlyphSet(name, _unpack(arrays), arrays["labels"], arrays["writers"])
            return glyph_set, arrays["is_test"]
    glyph_set, is_test = decode()
    columns = {"labels": glyph_set.labels, "writers": glyph_set.writers, "is_test": is_test}
    with contextlib.suppress(OSError):  # A full or read-only cache only costs time.
        _write(path, {"stamp": stamp, **columns, **_pack(glyph_set.glyphs)})
    return glyph_set, is_test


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


def _pack(glyphs: list[Bytes | Drawing]) -> dict[str, Array]:
    """Every picture or stroke in one flat array. A picture's stroke count is 0."""
    parts = [part for glyph in glyphs for part in (glyph if isinstance(glyph, list) else [glyph])]
    return {
        "values": np.concatenate([part.ravel() for part in parts]),
        "shapes": np.array([part.shape for part in parts]),
        "stroke_counts": np.array([len(glyph) * isinstance(glyph, list) for glyph in glyphs]),
    }


def _unpack(arrays: Any) -> list[Any]:
    shapes, stroke_counts = arrays["shapes"], arrays["stroke_counts"]
    flat = _runs(arrays["values"], shapes.prod(axis=1).tolist())
    parts = [part.reshape(shape) for part, shape in zip(flat, shapes.tolist(), strict=True)]
    return _runs(parts, stroke_counts.tolist()) if stroke_counts.any() else parts


def _runs(items: Any, lengths: Iterable[int]) -> list[Any]:
    return [items[start:stop] for start, stop in pairwise(accumulate(lengths, initial=0))]
