"""Tables without a grid: writing that stands in rows and in columns with clear paper between.

All distances are in glyph heights, on the page once it is level.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..basics.arrays import Floats, Ints
from ..basics.maths import median
from ..basics.pieces import Bounds, Piece, union
from ..ink.filters import quantile
from .cells import CellInk, CellMaker, TableInk
from .entries import Bend, fit_bend, height_of_answers, number_entries, slope_within
from .fractions import find_fractions
from .projection import estimate_tilt
from .rings import without_rings
from .tiers import cut_tiers

_FEWEST_ENTRIES = 5
_BETWEEN_ROWS = 0.75
"""Entries whose middles are further apart than this are in two rows."""
_GUTTER = 1.2
"""Most neighbours in two columns are further apart than this, and the words of a line are not."""
_SENTENCE = 10
"""Writing that runs on for so long without a gutter is no row of a table; small print, less."""
_BETWEEN_TABLES = 2.7
"""In usual distances from row to row."""
_DASH, _DITTO = 0.35, 0.3
_AGREE = 0.09
"""Radians between two estimates of a tilt."""
_BINS = 8


class _Entry(NamedTuple):
    """A run of glyphs: its bounds, the numbers of its pieces, and its y once rows are straight."""

    bounds: Bounds
    pieces: list[int]
    level: float


_Rows = list[list[_Entry]]


@dataclass(frozen=True, eq=False)
class _Sheet:
    """The pieces of a page, with their `boxes` once it is turned back by `tilt` and scaled."""

    pieces: Sequence[Piece]
    halves: set[Piece]
    boxes: Floats
    height: float
    tilt: float
    bend: Bend

    def on_picture(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        cos, sin = self.height * math.cos(self.tilt), self.height * math.sin(self.tilt)
        return cos * x - sin * y, sin * x + cos * y


def find_unruled_tables(
    pieces: Sequence[Piece], rules: Sequence[Floats], *, headline: bool
) -> tuple[list[TableInk], Sequence[Piece]]:
    """The tables that some pieces form, and the pieces that are in none.

    `rules` are the lines that were erased. Upright ones part columns, unless the paper is squared.
    """
    if len(pieces) < _FEWEST_ENTRIES:
        return [], pieces
    heights = [piece.bounds.height for piece in pieces]
    height = median(heights, [each**0.8 for each in heights])
    if np.ptp([piece.bounds.y for piece in pieces]) < height:
        return [], pieces
    pieces = pieces if headline else without_rings(pieces, height)
    tilt = _tilt(pieces, rules, height, headline)
    boxes = _boxes([piece.turned(-tilt) for piece in pieces], headline) / height
    answers = height_of_answers(boxes)
    boxes, height = boxes / answers, height * answers
    whole, (pieces, halves) = pieces, cut_tiers(pieces, boxes, tilt)
    if halves:
        boxes = _boxes([piece.turned(-tilt) for piece in pieces], headline) / height
    compartments = _compartments(pieces, rules, height)
    members = defaultdict(list)
    for number, entry in enumerate(number_entries(boxes, compartments).tolist()):
        members[entry].append(number)
    strays = set(members.pop(-1, []))
    if len(members) < _FEWEST_ENTRIES:
        return [], whole

    bounds = [union(boxes[numbers].tolist()) for numbers in members.values()]
    x, y = np.array([(each.x, each.y) for each in bounds]).T
    sheet = _Sheet(pieces, halves, boxes, height, tilt, fit_bend(x, y, _BETWEEN_ROWS)[0])
    entries = list(map(_Entry, bounds, members.values(), (y - sheet.bend.at(x, y)).tolist()))
    tables, rest = [], set(range(len(pieces)))
    for rows in _blocks(_rows(sorted(entries, key=lambda entry: entry.level)), compartments):
        if columns := _Columns.of(rows, compartments):
            table, taken = _table(columns, sheet, strays & rest, headline)
            tables.append(table)
            rest -= taken
    if not tables:
        return [], whole
    if (boxes[:, 2:] - boxes[:, :2])[list(rest)].max(initial=0) < _DASH / answers:
        return tables, []  # alone, specks would pass for writing
    return tables, [pieces[number] for number in sorted(rest)]


def _tilt(pieces: Sequence[Piece], rules: Sequence[Floats], height: float, headline: bool) -> float:
    """In a table with many gaps, a diagonal may look like a line. Rules and numbers know better."""
    spans = [(rule[-1] - rule[0]).tolist() for rule in rules]
    spans = [(across, down) for across, down in spans if across > abs(down) + 3 * height]
    tilts = [math.atan2(down, across) for across, down in spans]
    slope = slope_within(np.array([piece.bounds for piece in pieces]) / height)
    extent = union(piece.bounds for piece in pieces)
    if len(tilts) > 2 and sum(across for across, _ in spans) > 2 * extent.width:
        return median(tilts)
    if slope is None and extent.height > 2 * extent.width:  # its columns show more than its rows
        return _tilt_of_columns(pieces, height)
    tilt = estimate_tilt(pieces, height, headline=headline)
    if slope is None or abs(math.atan(slope) - tilt) < _AGREE:
        return tilt
    is_square = abs(_tilt_of_columns(pieces, height) - tilt) < _AGREE  # and each number climbs
    return tilt if is_square else math.atan(slope)


def _tilt_of_columns(pieces: Sequence[Piece], height: float) -> float:
    return estimate_tilt([piece.turned(math.pi / 2) for piece in pieces], height, headline=False)


def _boxes(pieces: list[Piece], headline: bool) -> Floats:
    """The bounds of level pieces. Those of a stacked fraction all have its place in the line."""
    fractions = [] if headline else find_fractions(pieces)
    places = {piece: fraction.bounds for fraction in fractions for piece in fraction.pieces}
    return np.array([places.get(piece, piece.bounds) for piece in pieces])


def _compartments(pieces: Sequence[Piece], rules: Sequence[Floats], height: float) -> Ints:
    """How many upright rules stand to the left of each piece."""
    walls = [rule for rule in rules if np.ptp(rule[:, 1]) > np.ptp(rule[:, 0]) + 2 * height]
    x, y = np.array([(piece.bounds.x, piece.bounds.y) for piece in pieces]).T
    spacings = np.diff(sorted(wall[:, 0].mean() for wall in walls)).tolist()
    if not walls or (len(walls) > 3 and median(spacings) < 2 * height):
        return np.zeros(len(pieces), np.intp)
    counts: Ints = np.sum([np.interp(y, wall[:, 1], wall[:, 0]) < x for wall in walls], axis=0)
    return counts


def _rows(entries: list[_Entry]) -> _Rows:
    """Part entries, given from top to bottom, until none in a row stands above another."""
    rows, unsorted = [], [entries]
    while unsorted:
        entries = unsorted.pop()
        gaps = np.diff([entry.level for entry in entries])
        row = sorted(entries)
        if (wide := gaps > _BETWEEN_ROWS).any():
            cuts = (wide.nonzero()[0] + 1).tolist()
        elif any(
            a.bounds.right > b.bounds.left and abs(a.level - b.level) > _BETWEEN_ROWS
            for a, b in pairwise(row)
        ):
            off_middle = abs(np.arange(len(gaps)) / len(gaps) - 0.5)
            cuts = [int((gaps * (1 - off_middle)).argmax()) + 1]
        else:
            rows.append(row)
            continue
        unsorted += [entries[a:b] for a, b in pairwise([0, *cuts, len(entries)])][::-1]
    return rows


def _level(row: list[_Entry]) -> float:
    return sum(entry.level for entry in row) / len(row)


def _gaps(row: list[_Entry], compartments: Ints) -> list[float]:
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
class _Columns:
    """Rows of entries, and the `borders` of their columns once the `lean` is taken off."""

    rows: _Rows
    lean: Bend
    borders: Floats

    @staticmethod
    def of(rows: _Rows, compartments: Ints) -> _Columns | None:
        """The columns of a block, without a title above them or a note below; None if no table."""
        if sum(len(row) > 1 for row in rows) < 2 or sum(map(len, rows)) < _FEWEST_ENTRIES:
            return None
        left, top, right, bottom = np.array([entry.bounds for row in rows for entry in row]).T
        y = (top + bottom) / 2
        fits = [fit_bend(y, x, 1.2) for x in (left, (left + right) / 2, right)]
        lean = min(fits, key=lambda fit: fit[1])[0]
        found = _Columns(rows, lean, _borders(left - lean.at(y, left), right - lean.at(y, right)))
        for end, others in ((0, rows[1:]), (-1, rows[:-1])):
            if 2 * len(rows[end]) < len(found.borders) and any(map(found.straddles, rows[end])):
                return _Columns.of(others, compartments)
        return found if found._is_table(compartments) else None

    def at(self, x: Floats, y: Floats) -> Ints:
        """The column of each point."""
        return self.borders[1:-1].searchsorted(x - self.lean.at(y, x))

    def straddles(self, entry: _Entry) -> bool:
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


def _places(levels: Floats) -> list[int]:
    """The number of each row. Among evenly spaced rows, a double step passes over a blank one.

    The space under the first row or above the last may only set off headings or totals.
    """
    steps = np.diff(levels) / quantile(np.diff(levels), 0.4)
    is_double = abs(steps - 2) < 0.25
    is_double[[0, -1]] = False
    is_even = (abs(steps[~is_double] - 1) < 0.25).mean() > 0.7 and len(steps) > 2
    return [0, *(1 + is_double * is_even).cumsum().tolist()]


def _table(
    columns: _Columns, sheet: _Sheet, strays: set[int], headline: bool
) -> tuple[TableInk, set[int]]:
    """The cells of some columns, and the numbers of the pieces that they account for."""
    x, y = (sheet.boxes[:, :2] + sheet.boxes[:, 2:]).T / 2
    column_of = columns.at(x, y).tolist()
    inks, doubtful, taken = defaultdict(list), set(), set()
    written = np.array([_level(row) for row in columns.rows])
    places = _places(written)
    levels = np.interp(np.arange(places[-1] + 1), places, written)
    for row, entries in zip(places, columns.rows, strict=True):
        for entry in entries:
            own = [column_of[number] for number in entry.pieces]
            if len(set(own)) > 1:
                doubtful |= {(row, column) for column in own}
                own = own if columns.straddles(entry) else [int(median(own))] * len(own)
            for number, column in zip(entry.pieces, own, strict=True):
                inks[row, column].append(sheet.pieces[number])
            taken.update(entry.pieces)

    # Of the low marks between the entries, only a dash in line with a row is writing.
    borders = columns.borders
    floors = np.array([levels[0] - 0.8, *(levels[1:] + levels[:-1]) / 2, levels[-1] + 0.8])
    level, place = y - sheet.bend.at(x, y), x - columns.lean.at(y, x)
    within = (
        (level > floors[0]) & (level < floors[-1]) & (place > borders[0]) & (place < borders[-1])
    )
    for number in sorted(strays):
        bounds, row = Bounds(*sheet.boxes[number]), int(abs(levels - level[number]).argmin())
        if within[number] and bounds.height < 1:
            taken.add(number)
            if _DASH < bounds.width < 3 and abs(levels[row] - level[number]) < 0.6:
                inks[row, column_of[number]].append(sheet.pieces[number])
            elif max(bounds.height, bounds.width) > _DITTO and (row, column_of[number]) not in inks:
                doubtful.add((row, column_of[number]))

    x, y = np.meshgrid(borders, floors)
    corners = np.stack(sheet.on_picture(x + columns.lean.at(y, x), y + sheet.bend.at(x, y)), axis=2)
    maker = CellMaker(sheet.height, headline)

    def cell(row: int, column: int) -> CellInk:
        own = corners[row : row + 2, column : column + 2]
        is_cut = not sheet.halves.isdisjoint(inks[row, column])
        return maker.cell(own, inks[row, column], is_cut or (row, column) in doubtful)

    cells = [[cell(row, n) for n in range(len(borders) - 1)] for row in range(len(levels))]
    return TableInk(cells, ruled=False), taken
