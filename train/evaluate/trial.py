"""One model on one split: its samples, what it reads in them, and how that is scored."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np
from tqdm import tqdm

import ocrcore
from ocrcore import Model, Page
from ocrcore.basics.arrays import Ints

from ..datasets import DataError, LabelledLine, LabelledPicture, load, load_lines, load_pictures
from ..datasets.glyph_set import GlyphSet
from ..datasets.lines import Writing
from ..generate.painting import paint
from . import scores
from .line_sets import LineSet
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


class Attempt(NamedTuple):
    """What the measures need of a line's page, which is too large to keep.

    `confidence` is that all its words are right, and `least_confidence` its least sure glyph's.
    Both are 0 where nothing was read, and for a peer. `unread` holds the reasons.
    """

    reading: Reading
    label: str
    word_count: int
    confidence: float = 0.0
    least_confidence: float = 0.0
    unread: tuple[str, ...] = ()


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
    _attempts: dict[LineSet, list[Attempt]] = field(default_factory=dict, init=False, repr=False)

    def glyphs(self, name: str) -> GlyphSet:
        glyph_set = load(name, self.split)
        return glyph_set.take(self._chosen(name, len(glyph_set)))

    def pictures(self, name: str) -> list[LabelledPicture]:
        pictures = load_pictures(name, self.split)
        return [pictures[index] for index in self._chosen(name, len(pictures))]

    def lines(self, line_set: LineSet) -> list[LabelledLine]:
        lines = list(filter(line_set.holds, load_lines(line_set.name, self.split)))
        return [lines[index] for index in self._chosen(line_set.name, len(lines), line_set.size)]

    def read(self, sample: Writing, *, one_line: bool = True) -> str:
        """The text of a drawing, picture or file. Only a peer is told whether it is one line."""
        if self.peer:
            picture = paint(sample) if isinstance(sample, list) else sample
            letters = any(map(str.isalpha, self.model.labels))
            return self.peer.read(picture, one_line=one_line, letters=letters)
        return self.page(sample).text

    def page(self, sample: Writing, **guidance: Any) -> Page:
        """Our own reading. `guidance` is a `pattern` or a `vocabulary`."""
        if isinstance(sample, list):
            return ocrcore.read_strokes(sample, self.model, **guidance)
        return ocrcore.read(sample, self.model, **guidance)

    def attempts(self, line_set: LineSet) -> list[Attempt]:
        """Each line is read once, however many measures ask."""
        if line_set not in self._attempts:
            lines = progress(self.lines(line_set))
            self._attempts[line_set] = [self.attempt(line, line_set) for line in lines]
        return self._attempts[line_set]

    def attempt(self, line: LabelledLine, line_set: LineSet, **guidance: Any) -> Attempt:
        sample, clean = line.writing, line_set.clean
        if line_set.painted and isinstance(sample, list):
            sample = paint(sample)
        page = None if self.peer else self.page(sample, **guidance)
        text = page.text if page else self.read(sample)
        reading = Reading(sample, clean(line.text), clean(text))
        word_count = sum(bool(clean(word)) for word in text.split())
        if not page:
            return Attempt(reading, line.text, word_count)
        words = [word.confidence for found in page.lines for word in found.words]
        least = min((glyph.confidence for glyph in page.glyphs), default=0.0)
        unread = tuple(ink.reason for ink in page.unread)
        return Attempt(reading, line.text, word_count, math.prod(words or [0.0]), least, unread)

    @cached_property
    def pendigits(self) -> tuple[GlyphSet, list[Page]]:
        """The pen digits and the page read from each, which several measures share."""
        digits = self.glyphs("pendigits")
        return digits, [ocrcore.read_strokes(one, self.model) for one in progress(digits.glyphs)]

    def _chosen(self, name: str, count: int, size: int | None = None) -> Ints:
        if count == 0:
            raise NoSuchSplitError(f"{name} has no {self.split} split")
        kept = min(count, self.limit or count, size or count)
        return np.arange(kept) * count // kept


def share_exact(readings: Sequence[Reading]) -> Result:
    mistakes = [reading for reading in readings if not reading.is_right]
    counts = f"{len(mistakes):,} of {len(readings):,} wrong"
    return Result(1 - len(mistakes) / len(readings), counts, mistakes)


def share_of_characters(readings: Sequence[Reading], are_ordered: Sequence[bool]) -> Result:
    """1 - edits / length, each summed over the readings. None of them scores below zero."""
    errors = length = 0
    mistakes = []
    for reading, is_ordered in zip(readings, are_ordered, strict=True):
        truth, text = scores.characters(reading.truth), scores.characters(reading.text)
        distance = (scores.edit_distance if is_ordered else scores.bag_distance)(truth, text)
        errors += min(distance, len(truth))
        length += len(truth)
        if distance:
            mistakes.append(reading)
    return Result(1 - errors / length, f"{errors:,} edits in {length:,} characters", mistakes)


def readings_of(glyph_set: GlyphSet, texts: Iterable[str]) -> list[Reading]:
    rows = zip(glyph_set.glyphs, glyph_set.labels.tolist(), texts, strict=True)
    return [Reading(*row) for row in rows]


def progress(items: Iterable[Item]) -> Iterable[Item]:
    return tqdm(items, "Reading", leave=False, disable=None)
