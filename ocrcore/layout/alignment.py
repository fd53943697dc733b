"""Entries that stand in rows and in columns. All distances are in glyph heights."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..basics.arrays import Floats, Ints
from ..basics.maths import median
from ..basics.pieces import Bounds
from .entries import Bend, fit_bend

FEWEST_ENTRIES = 5
BETWEEN_ROWS = 0.75
"""Entries whose middles are further apart than this are in two rows."""
_GUTTER = 1.2
"""Most neighbours in two columns are further apart than this, and the words of a line are not."""
_SENTENCE = 10
"""Writing that runs on for so long without a gutter is no row of a table; small print, less."""
_BETWEEN_TABLES = 2.7
"""In usual distances from row to row."""
_BINS = 8


class Entry(NamedTuple):
    """A run of glyphs: its bounds, the numbers of its pieces, and its y once rows are straight."""

    bounds: Bounds
    pieces: list[int]
    level: float


_Rows = list[list[Entry]]


def find_columns(entries: list[Entry], compartments: Ints) -> Iterator[Columns]:
    """Each table among some entries. `compartments` count the upright rules left of each piece."""
    for rows in _blocks(_rows(sorted(entries, key=lambda entry: entry.level)), compartments):
        if columns := Columns.of(rows, compartments):
            yield columns


def _rows(entries: list[Entry]) -> _Rows:
    """Part entries, given from top to bottom, until none in a row stands above another."""
    rows, unsorted = [], [entries]
    while unsorted:
        entries = unsorted.pop()
        gaps = np.diff([entry.level for entry in entries])
        row = sorted(entries)
        if (wide := gaps > BETWEEN_ROWS).any():
            cuts = (wide.nonzero()[0] + 1).tolist()
        elif any(
            a.bounds.right > b.bounds.left and abs(a.level - b.level) > BETWEEN_ROWS
            for a, b in pairwise(row)
        ):
            off_middle = abs(np.arange(len(gaps)) / len(gaps) - 0.5)
            cuts = [int((gaps * (1 - off_middle)).argmax()) + 1]
        else:
            rows.append(row)
            continue
        unsorted += [entries[a:b] for a, b in pairwise([0, *cuts, len(entries)])][::-1]
    return rows


def _level(row: list[Entry]) -> float:
    return sum(entry.level for entry in row) / len(row)


def _gaps(row: list[Entry], compartments: Ints) -> list[float]:
    """Between neighbours. One with a rule in it is as good as any."""
    return [
        b.bounds.left - a.bounds.right
        if compartments[a.pieces[0]] == compartments[b.pieces[0]]
        else math.inf
        for a, b in pairwise(row)
    ]


def _blocks(rows: _Rows, compartments: Ints) -> Iterator[_Rows]:
    """The runs of rows between sentences and wide spaces."""
    steps = np.diff([_level(row) for row in rows]).tolist()
    widest = _BETWEEN_TABLES * -median([-step for step in steps or [0]])
    block: _Rows = []
    for row, step in zip(rows, [0, *steps], strict=True):
        width = row[-1].bounds.right - row[0].bounds.left
        is_long = width > _SENTENCE * min(1, 2 * max(entry.bounds.height for entry in row))
        is_sentence = is_long and max(_gaps(row, compartments), default=0) < _GUTTER
        if is_sentence or step > widest:
            yield block
            block = []
        if not is_sentence:
            block.append(row)
    yield block


@dataclass(frozen=True, eq=False)
class Columns:
    """Rows of entries, and the `borders` of their columns once the `lean` is taken off."""

    rows: _Rows
    lean: Bend
    borders: Floats

    @staticmethod
    def of(rows: _Rows, compartments: Ints) -> Columns | None:
        """The columns of a block, without a title above them or a note below; None if no table."""
        if sum(len(row) > 1 for row in rows) < 2 or sum(map(len, rows)) < FEWEST_ENTRIES:
            return None
        left, top, right, bottom = np.array([entry.bounds for row in rows for entry in row]).T
        y = (top + bottom) / 2
        fits = [fit_bend(y, x, 1.2) for x in (left, (left + right) / 2, right)]
        lean = min(fits, key=lambda fit: fit[1])[0]
        found = Columns(rows, lean, _borders(left - lean.at(y, left), right - lean.at(y, right)))
        for end, others in ((0, rows[1:]), (-1, rows[:-1])):
            if 2 * len(rows[end]) < len(found.borders) and any(map(found.straddles, rows[end])):
                return Columns.of(others, compartments)
        return found if found._is_table(compartments) else None

    @property
    def levels(self) -> Floats:
        """The y of each row."""
        return np.array([_level(row) for row in self.rows])

    def at(self, x: Floats, y: Floats) -> Ints:
        """The column of each point."""
        return self.borders[1:-1].searchsorted(x - self.lean.at(y, x))

    def straddles(self, entry: Entry) -> bool:
        """Whether an entry has a glyph's width in each of two columns."""
        sides = np.array([entry.bounds.left + 0.5, entry.bounds.right - 0.5])
        first, last = self.at(sides, np.full(2, entry.bounds.y))
        return bool(first < last)

    def _is_table(self, compartments: Ints) -> bool:
        gutters, filled = [], np.zeros((len(self.rows), len(self.borders) - 1), bool)
        for row, places in zip(self.rows, filled, strict=True):
            columns = self.at(*np.array([(entry.bounds.x, entry.bounds.y) for entry in row]).T)
            places[columns] = True
            gutters += np.array(_gaps(row, compartments))[np.diff(columns) > 0].tolist()
        in_line = min(np.count_nonzero(filled.sum(axis=axis) > 1) for axis in (0, 1)) > 1
        return bool(in_line and filled.mean() > 0.3 and median(gutters) > _GUTTER)


def _borders(left: Floats, right: Floats) -> Floats:
    """The outer sides of some entries, and the middle of each valley in their profile."""
    left, right = np.sort([left, right], axis=0)  # a wild lean may have swapped them
    origin = left.min()
    starts, stops = (((side - origin) * _BINS).astype(np.intp) for side in (left, right))
    size = int(stops.max()) + 2
    profile = (
        np.bincount(starts, minlength=size) - np.bincount(stops + 1, minlength=size)
    ).cumsum()
    valleys, spans = [], [(0, size - 1)]
    while spans:
        start, stop = spans.pop()
        part = profile[start:stop]
        rims = np.minimum(np.maximum.accumulate(part), np.maximum.accumulate(part[::-1])[::-1])
        # A long number or a heading may reach over a gutter that the other rows keep clear.
        floors = ((rims > 0) & (3 * part <= rims)).nonzero()[0]
        if len(floors):
            first = last = int(floors[part[floors].argmin()])
            while part[last + 1] == part[first]:
                last += 1
            valleys.append(start + (first + last + 1) / 2)
            spans += [(start, start + first), (start + last + 1, stop)]
    borders: Floats = (
        origin + np.array([-0.3 * _BINS, *sorted(valleys), size + 0.2 * _BINS]) / _BINS
    )
    return borders
