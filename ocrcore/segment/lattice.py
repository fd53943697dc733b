"""The glyphs that a row might consist of: runs of neighbouring slices of its ink."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from math import inf

import numpy as np

from ..basics.arrays import Bools, Floats, Ints
from ..basics.pieces import Piece
from ..layout.row import Row
from .headline import find_breaks
from .script import Script
from .slices import Slices, slice_row

MOST_SLICES = 22
"""In one glyph."""

# In the row's unit.
_WIDEST_GAP = 0.45  # inside one glyph
_TALLEST_STRAY = 0.6


@dataclass(frozen=True, eq=False)
class Lattice:
    """n candidates, by rising start. A path through them takes every slice once.

    Attributes:
        starts: (n,) the border at which each begins.
        stops: (n,) and ends.
        edges: (n, 4) left, top, right and bottom, were the writing set upright.
        gaps: (n,) the widest blank inside each.
    """

    slices: Slices
    starts: Ints
    stops: Ints
    edges: Floats
    gaps: Floats

    def __len__(self) -> int:
        return len(self.starts)

    @property
    def row(self) -> Row:
        return self.slices.row

    @cached_property
    def heights(self) -> Floats:
        """In the row's unit."""
        heights: Floats = (self.edges[:, 3] - self.edges[:, 1]) / self.row.unit
        return heights

    @property
    def may_be_stray(self) -> Bools:
        """Which candidates may be left out of the text: only low ink that touches no other."""
        cut = self.slices.through_ink
        stray: Bools = (self.heights < _TALLEST_STRAY) & ~cut[self.starts] & ~cut[self.stops]
        return stray

    @property
    def after_headline(self) -> Bools:
        """Which candidates are the first after a break in the row's headline."""
        word = find_breaks(self.row).searchsorted(self.slices.edges[:, 0])
        is_first: Bools = np.diff(word, prepend=0)[self.starts] > 0
        return is_first

    def part(self, chosen: Bools) -> Lattice:
        starts, stops = self.starts[chosen], self.stops[chosen]
        return Lattice(self.slices, starts, stops, self.edges[chosen], self.gaps[chosen])

    def pieces(self, candidate: int) -> list[Piece]:
        return self.slices.pieces(self.starts[candidate], self.stops[candidate])

    def best_totals(self, scores: Floats) -> tuple[Floats, Floats]:
        """For each border, the best sum of candidates' scores up to it, and on from it."""
        arcs = list(zip(self.starts.tolist(), self.stops.tolist(), scores.tolist(), strict=True))
        before, after = [0.0] + [-inf] * len(self.slices), [-inf] * len(self.slices) + [0.0]
        for start, stop, score in arcs:
            if before[start] + score > before[stop]:
                before[stop] = before[start] + score
        for start, stop, score in reversed(arcs):
            if after[stop] + score > after[start]:
                after[start] = after[stop] + score
        return np.array(before), np.array(after)


def propose(row: Row, script: Script) -> Lattice:
    """Slice a row, and list every run of slices that is compact enough to be a glyph."""
    slices = slice_row(row, script)
    count = len(slices)
    lasts = np.arange(count)[:, None] + np.arange(min(MOST_SLICES, count))
    added = slices.edges[np.minimum(lasts, count - 1)]  # (start, length, edge)
    low = np.minimum.accumulate(added[..., :2], axis=1)
    high = np.maximum.accumulate(added[..., 2:], axis=1)
    gaps = np.zeros(lasts.shape)
    gaps[:, 1:] = added[:, 1:, 0] - high[:, :-1, 0]
    gaps = np.maximum.accumulate(gaps, axis=1)

    width, height = (high - low).transpose(2, 0, 1)
    # A lone Z passes for leaning writing, and is far wider once it is set upright.
    is_whole = ~slices.through_ink[:-1, None] & ~slices.through_ink[np.minimum(lasts + 1, count)]
    widest = script.widest * np.maximum(height, row.unit) + is_whole * abs(slices.slant) * height
    fits = (width <= widest) & (gaps < _WIDEST_GAP * row.unit)
    fits[:, 0] = True  # so that there is always a way through the row
    starts, extra = (fits & (lasts < count)).nonzero()
    edges = np.concatenate([low[starts, extra], high[starts, extra]], axis=1)
    return Lattice(slices, starts, starts + extra + 1, edges, gaps[starts, extra])
