"""Labelled glyphs: what every data set is read into, and what every model is fitted on."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ocrcore.basics.arrays import Array, Bools, Bytes, Floats, Ints

Drawing = list[Floats]
"""The strokes of one glyph, each (n, 2), y downward."""


class PenLine(NamedTuple):
    """Strokes and their text. A writer or a style is "" where it is unknown."""

    strokes: Drawing
    text: str
    writer: str
    style: str
    split: str


@dataclass(frozen=True)
class GlyphSet:
    """Isolated glyphs, each a grey picture of any size and polarity or a drawing.

    `labels` and `writers` are arrays of text, one entry a glyph; a writer is "" where unknown.
    """

    name: str
    glyphs: list[Bytes | Drawing]
    labels: Array
    writers: Array

    def __len__(self) -> int:
        return len(self.glyphs)

    def take(self, chosen: Bools | Ints) -> GlyphSet:
        """The glyphs picked by a mask or by indices."""
        indices = np.arange(len(self))[chosen]
        glyphs = [self.glyphs[index] for index in indices]
        return GlyphSet(self.name, glyphs, self.labels[indices], self.writers[indices])

    def only(self, labels: Iterable[str]) -> GlyphSet:
        """The glyphs that have one of these labels."""
        return self.take(np.isin(self.labels, list(labels)))
