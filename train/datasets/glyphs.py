"""Sets of isolated glyphs, by name and split."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
from tqdm import tqdm

from ocrcore.basics.arrays import Array, Bools

from . import readers
from .cache import cached, runs
from .errors import DataError
from .glyph_set import GlyphSet
from .pen_lines import load_pen_lines
from .readers import READERS, Record
from .sources import locate, missing
from .splits import in_split, validation_mask

BUNDLED = "sklearn-digits"
UNIPEN = "unipen-characters"
NAMES = (*READERS, UNIPEN, BUNDLED)


def load(name: str, split: str) -> GlyphSet:
    """One split of a set: "train", "validation", "development" (those two), "test" or "all".

    A set without an official test split has an empty one; a set for measuring has nothing else.
    """
    if name == UNIPEN:
        lines = load_pen_lines(name, split)
        return collect(name, (Record(line.strokes, line.text, line.writer) for line in lines))[0]
    if name == BUNDLED:
        glyph_set, is_test = collect(name, readers.sklearn_digits())
    elif name in READERS:
        glyph_set, is_test = _unpack(name, cached(name, partial(_decode, name)))
    else:
        names = ", ".join(NAMES)
        raise DataError(f"There is no set of glyphs named {name!r}. Choose from: {names}.")
    return glyph_set.take(in_split(split, validation_mask(glyph_set, is_test), is_test))


def full_size_chars74k() -> Iterator[Record]:
    """Chars74K at 1200x900, one picture at a time, in the order of `load("chars74k", "all")`."""
    return readers.chars74k(locate("chars74k"), reduction=1)


def collect(name: str, records: Iterable[Record]) -> tuple[GlyphSet, Bools]:
    """Records as a set, and which of them are for testing."""
    rows = list(records)
    labels = np.array([row.label for row in rows], str)
    writers = np.array([row.writer for row in rows], str)
    is_test = np.array([row.is_test for row in rows], bool)
    return GlyphSet(name, [row.glyph for row in rows], labels, writers), is_test


def _decode(name: str, folder: Path) -> dict[str, Array]:
    """Every picture or stroke in one flat array. A picture's stroke count is 0."""
    records = tqdm(READERS[name](folder), f"Decoding {name}", leave=False, disable=None)
    glyph_set, is_test = collect(name, records)
    if not (glyphs := glyph_set.glyphs):
        raise missing(name)
    parts = [part for glyph in glyphs for part in (glyph if isinstance(glyph, list) else [glyph])]
    return {
        "values": np.concatenate([part.ravel() for part in parts]),
        "shapes": np.array([part.shape for part in parts]),
        "stroke_counts": np.array([len(glyph) * isinstance(glyph, list) for glyph in glyphs]),
        "labels": glyph_set.labels,
        "writers": glyph_set.writers,
        "is_test": is_test,
    }


def _unpack(name: str, arrays: dict[str, Array]) -> tuple[GlyphSet, Bools]:
    shapes, stroke_counts = arrays["shapes"], arrays["stroke_counts"]
    flat = runs(arrays["values"], shapes.prod(axis=1).tolist())
    parts = [part.reshape(shape) for part, shape in zip(flat, shapes.tolist(), strict=True)]
    glyphs = runs(parts, stroke_counts.tolist()) if stroke_counts.any() else parts
    return GlyphSet(name, glyphs, arrays["labels"], arrays["writers"]), arrays["is_test"]
