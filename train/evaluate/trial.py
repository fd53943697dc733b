"""One model on one split: its samples, what it reads in them, and how that is scored."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np
from tqdm import tqdm

import ocrcore
from ocrcore import Model, Page
from ocrcore.basics.arrays import Ints

from ..datasets import DataError, LabelledPicture, load, load_pictures
from ..datasets.glyph_set import GlyphSet
from ..datasets.lines import Writing
from ..generate.painting import paint
from .peers import Peer

Item = TypeVar("Item")


class NoSuchSplitError(DataError):
    """A set that is for measuring only has nothing to tune on."""


class Reading(NamedTuple):
    """A sample, its true text and the text that was read, both as they are compared."""

    sample: Writing
    truth: str
    text: str
    name: str = ""

    @property
    def is_right(self) -> bool:
        return self.text == self.truth


@dataclass(frozen=True)
class Result:
    """A measure's value, the counts behind it in words, and the samples that were misread."""

    value: float
    counts: str
    mistakes: Sequence[Reading] = field(default=(), repr=False)


@dataclass(frozen=True)
class Trial:
    """What to measure with. `limit` thins each set evenly; a `peer` reads in the model's place."""

    model: Model
    split: str = "test"
    limit: int | None = None
    peer: Peer | None = None

    def glyphs(self, name: str) -> GlyphSet:
        glyph_set = load(name, self.split)
        return glyph_set.take(self._chosen(name, len(glyph_set)))

    def pictures(self, name: str) -> list[LabelledPicture]:
        pictures = load_pictures(name, self.split)
        return [pictures[index] for index in self._chosen(name, len(pictures))]

    def read(self, sample: Writing, *, one_line: bool = True) -> str:
        """The text of a drawing, picture or file. Only a peer is told whether it is one line."""
        if self.peer:
            picture = paint(sample) if isinstance(sample, list) else sample
            return self.peer.read(picture, one_line=one_line)
        if isinstance(sample, list):
            return ocrcore.read_strokes(sample, self.model).text
        return ocrcore.read(sample, self.model).text

    @cached_property
    def pendigits(self) -> tuple[GlyphSet, list[Page]]:
        """The pen digits and the page read from each, which several measures share."""
        digits = self.glyphs("pendigits")
        return digits, [ocrcore.read_strokes(one, self.model) for one in progress(digits.glyphs)]

    def _chosen(self, name: str, count: int) -> Ints:
        if count == 0:
            raise NoSuchSplitError(f"{name} has no {self.split} split")
        kept = min(count, self.limit or count)
        return np.arange(kept) * count // kept


def share_exact(readings: Sequence[Reading]) -> Result:
    mistakes = [reading for reading in readings if not reading.is_right]
    counts = f"{len(mistakes):,} of {len(readings):,} wrong"
    return Result(1 - len(mistakes) / len(readings), counts, mistakes)


def readings_of(glyph_set: GlyphSet, texts: Iterable[str]) -> list[Reading]:
    rows = zip(glyph_set.glyphs, glyph_set.labels.tolist(), texts, strict=True)
    return [Reading(*row) for row in rows]


def progress(items: Iterable[Item]) -> Iterable[Item]:
    return tqdm(items, "Reading", leave=False, disable=None)
