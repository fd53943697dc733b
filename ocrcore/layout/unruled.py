"""Tables without a grid: writing that stands in rows and in columns with clear paper between.

All distances are in glyph heights, on the page once it is level.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..basics.arrays import Floats, Ints
from ..basics.maths import median
from ..basics.pieces import Bounds, Piece, union
from ..ink.filters import quantile
from .alignment import BETWEEN_ROWS, FEWEST_ENTRIES, Columns, Entry, find_columns
from .cells import CellInk, CellMaker, TableInk
from .entries import Bend, fit_bend, height_of_answers, number_entries, slope_within
from .fractions import find_fractions
from .projection import estimate_tilt
from .rings import without_rings
from .tiers import cut_tiers

_DASH, _DITTO = 0.35, 0.3
_AGREE = 0.09
"""Radians between two estimates of a tilt."""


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
    if len(pieces) < FEWEST_ENTRIES:
        return [], pieces
    heights = [piece.bounds.height for piece in pieces]
    height = median(heights, [each**0.8 for each in heights])
    if np.ptp([piece.bounds.y for piece in pieces]) < height:
        return [], pieces
    pieces = pieces if headline else without_rings(pieces)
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
    if len(members) < FEWEST_ENTRIES:
        return [], whole

    bounds = [union(boxes[numbers].tolist()) for numbers in members.values()]
    x, y = np.array([(each.x, each.y) for each in bounds]).T
    sheet = _Sheet(pieces, halves, boxes, height, tilt, fit_bend(x, y, BETWEEN_ROWS)[0])
    entries = list(map(Entry, bounds, members.values(), (y - sheet.bend.at(x, y)).tolist()))
    tables, rest = [], set(range(len(pieces)))
    for columns in find_columns(entries, compartments):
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
    columns: Columns, sheet: _Sheet, strays: set[int], headline: bool
) -> tuple[TableInk, set[int]]:
    """The cells of some columns, and the numbers of the pieces that they account for."""
    x, y = (sheet.boxes[:, :2] + sheet.boxes[:, 2:]).T / 2
    column_of = columns.at(x, y).tolist()
    inks, doubtful, taken = defaultdict(list), set(), set()
    written = columns.levels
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
