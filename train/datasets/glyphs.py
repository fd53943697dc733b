"""Sets of isolated glyphs, by name and split."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np
from tqdm import tqdm

from . import readers
from .archives import DAMAGE
from .cache import Decoded, cached
from .errors import DataError
from .glyph_set import GlyphSet
from .readers import READERS, Record
from .sources import locate, missing
from .splits import in_split, validation_mask

BUNDLED = "sklearn-digits"
NAMES = (*READERS, BUNDLED)


def load(name: str, split: str) -> GlyphSet:
    """One split of a set: "train", "validation", "development" (those two), "test" or "all".

    A set without an official test split has an empty one; a set for measuring has nothing else.
    """
    if name == BUNDLED:
        glyph_set, is_test = collect(name, readers.sklearn_digits())
    elif name in READERS:
        folder = locate(name)
        glyph_set, is_test = cached(name, folder, lambda: _decode(name, folder))
    else:
        names = ", ".join(NAMES)
        raise DataError(f"There is no set of glyphs named {name!r}. Choose from: {names}.")
    return glyph_set.take(in_split(split, validation_mask(glyph_set, is_test), is_test))


def full_size_chars74k() -> Iterator[Record]:
    """Chars74K at 1200x900, one picture at a time, in the order of `load("chars74k", "all")`."""
    return readers.chars74k(locate("chars74k"), reduction=1)


def collect(name: str, records: Iterable[Record]) -> Decoded:
    """Records as a set, and which of them are for testing."""
    rows = list(records)
    labels = np.array([row.label for row in rows], str)
    writers = np.array([row.writer for row in rows], str)
    is_test = np.array([row.is_test for row in rows], bool)
    return GlyphSet(name, [row.glyph for row in rows], labels, writers), is_test


def _decode(name: str, folder: Path) -> Decoded:
    records = tqdm(READERS[name](folder), f"Decoding {name}", leave=False, disable=None)
    try:
        glyph_set, is_test = collect(name, records)
    except FileNotFoundError as error:
        raise missing(name, f"lacks {error}") from error
    except (*DAMAGE, LookupError, ValueError) as error:
        raise DataError(f"{name} in {folder} is damaged ({error}). Copy it again.") from error
    if not len(glyph_set):
        raise missing(name)
    return glyph_set, is_test
