"""The glyphs that some rows might consist of: runs of neighbouring slices of their ink."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf

import numpy as np

from ..basics.arrays import Bools, Floats, Ints
from ..basics.pieces import Piece
from ..layout.row import Row
from .headline import find_breaks
from .script import Script
from .slices import Slices, slice_rows

MOST_SLICES = 22
"""In one glyph."""

# In the row's unit.
_WIDEST_GAP = 0.45  # inside one glyph
_TALLEST_STRAY = 0.6


@dataclass(frozen=True, eq=False)
class Lattice:
    """n candidates, by rising start. A path through them takes every slice once.

    None reaches from one row into the next, so a path reads the rows one after another.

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

    @cached_property
    def row_of(self) -> Ints:
        """The number of each candidate's row."""
        return self.slices.row_of[self.starts]

    @cached_property
    def row_spans(self) -> list[slice]:
        """The candidates of each row."""
        borders = self.starts.searchsorted(self.slices.row_borders).tolist()
        return list(map(slice, borders, borders[1:]))

    @cached_property
    def heights(self) -> Floats:
        """In the row's unit."""
        heights: Floats = (self.edges[:, 3] - self.edges[:, 1]) / self.slices.units[self.row_of]
        return heights

    @property
    def is_lone(self) -> Bools:
        """Which candidates are the whole of their row."""
        is_lone: Bools = self.stops - self.starts == np.diff(self.slices.row_borders)[self.row_of]
        return is_lone

    @cached_property
    def may_be_stray(self) -> Bools:
        """Which candidates may be left out of the text: only low ink that touches no other."""
        cut = self.slices.through_ink
        stray: Bools = (self.heights < _TALLEST_STRAY) & ~cut[self.starts] & ~cut[self.stops]
        return stray

    @property
    def after_headline(self) -> Bools:
        """Which candidates are the first after a break in their row's headline."""
        slices = self.slices
        lefts = np.split(slices.edges[:, 0], slices.row_borders[1:-1])
        words = (
            find_breaks(row).searchsorted(x) for row, x in zip(slices.rows, lefts, strict=True)
        )
        is_first: Bools = np.concatenate([np.diff(w, prepend=0) for w in words])[self.starts] > 0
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


def propose(rows: Sequence[Row], script: Script) -> Lattice:
    """Slice some rows, and list every run of slices that is compact enough to be a glyph."""
    slices = slice_rows(rows, script)
    count, row_of, borders = len(slices), slices.row_of[:, None], slices.row_borders
    lasts = np.arange(count)[:, None] + np.arange(min(MOST_SLICES, np.diff(borders).max()))
    in_row = lasts < borders[row_of + 1]
    lasts = np.minimum(lasts, count - 1)
    left, top, right, bottom = slices.edges.T.take(lasts, axis=1)  # each by start and length
    gaps = np.zeros(lasts.shape)
    right, bottom = (np.maximum.accumulate(edge, axis=1) for edge in (right, bottom))
    gaps[:, 1:] = left[:, 1:] - right[:, :-1]
    gaps = np.maximum.accumulate(gaps, axis=1)
    left, top = (np.minimum.accumulate(edge, axis=1) for edge in (left, top))

    height, unit = bottom - top, slices.units[row_of]
    # A lone Z passes for leaning writing, and is far wider once it is set upright.
    is_whole = ~slices.through_ink[:-1, None] & ~slices.through_ink[lasts + 1]
    widest = (
        script.widest * np.maximum(height, unit) + is_whole * abs(slices.slants[row_of]) * height
    )
    fits = in_row & (right - left <= widest) & (gaps < _WIDEST_GAP * unit)
    fits[:, 0] = True  # so that there is always a way through the row
    starts, extra = fits.nonzero()
    edges = np.array([left[fits], top[fits], right[fits], bottom[fits]]).T
    return Lattice(slices, starts, starts + extra + 1, edges, gaps[fits])
