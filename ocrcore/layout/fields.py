"""Rows of boxes: a comb field is one word in its line, and boxes with whole numbers are a table."""

from __future__ import annotations

import math
from bisect import bisect
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..basics.maths import median
from ..basics.pieces import Bounds, Piece, union
from ..ink.grid import hold_one_glyph_each
from ..ink.groups import gap_between
from .blanks import is_printed_slash
from .cells import CellMaker, TableInk, level_row
from .clumps import gap_across
from .fractions import slash_for
from .row import Row

Boxes = Sequence[Bounds]

_GAP = 0.35  # between the glyphs of a comb field once they are set in line, in their height


class Field(NamedTuple):
    """Boxes from left to right, and the writing in each."""

    boxes: Boxes
    inks: Sequence[Sequence[Piece]]

    @property
    def pieces(self) -> list[Piece]:
        return [piece for ink in self.inks for piece in ink]

    @property
    def is_comb(self) -> bool:
        return hold_one_glyph_each([ink for ink in self.inks if ink])

    def is_in_line_with(self, other: Field) -> bool:
        """Whether it stands beside the other and not over or under it, however both are tilted."""
        own, theirs = union(self.boxes), union(other.boxes)
        return own.y <= theirs.bottom and gap_across(own, theirs) > -self.boxes[0].width

    def row(self) -> Row:
        """Each glyph is set level with the others and close to them, wherever it is in its box."""
        first, last = self.boxes[0], self.boxes[-1]
        tilt = math.atan2(last.y - first.y, last.x - first.x)
        rows = [level_row(ink, tilt) for ink in self.inks if ink]
        places = [union(piece.bounds for piece in row.pieces) for row in rows]
        heights = [place.height for place in places]
        height = median(heights, heights)
        level = median([place.y for place in places], heights)
        pieces, x = [], places[0].left
        for row, place in zip(rows, places, strict=True):
            down = level - place.y if place.height > 0.6 * height else 0
            pieces += [piece.moved(x - place.left, down, row.tilt) for piece in row.pieces]
            x += place.width + _GAP * height
        return Row(pieces, rows[0].tilt, boxed=True)

    def table(self, *, headline: bool) -> TableInk:
        maker = CellMaker(max(piece.bounds.height for piece in self.pieces), headline)
        corners = (np.array(box)[[[[0, 1], [2, 1]], [[0, 3], [2, 3]]]] for box in self.boxes)
        cells = [maker.cell(own, ink, False) for own, ink in zip(corners, self.inks, strict=True)]
        return TableInk([cells], ruled=True)


def fill_fields(combs: Sequence[Boxes], pieces: Sequence[Piece]) -> tuple[list[Field], list[Piece]]:
    """The rows of boxes that are written in, and the pieces that are in none.

    Of two that were found in one place, the longer takes the writing.
    """
    fields, rest = [], list(pieces)
    for boxes in sorted(combs, key=len, reverse=True):
        inks: list[list[Piece]] = [[] for _ in boxes]
        outside: list[Piece] = []
        walls = [box.left for box in boxes[1:]]
        for piece in rest:
            number = bisect(walls, piece.bounds.x)
            (inks[number] if boxes[number].holds(piece.bounds) else outside).append(piece)
        if any(inks):
            fields.append(Field(boxes, inks))
        rest = outside
    return fields, rest


def join_groups(combs: Sequence[Field], pieces: Sequence[Piece]) -> tuple[list[Field], list[Piece]]:
    """Make one field of groups of boxes that have a printed sign between them, and take the sign.

    Alone, it has no glyph to be measured by, and a point or a slash would be read as a digit.
    """
    joined: list[Field] = []
    rest = list(pieces)
    for comb in sorted(combs, key=lambda comb: comb.boxes[0].left):
        for number, before in enumerate(joined):
            gap = gap_between(before.boxes[-1], comb.boxes[0])
            if gap and len(signs := [piece for piece in rest if gap.holds(piece.bounds)]) == 1:
                rest.remove(signs[0])
                sign = _as_written(signs[0], max(piece.bounds.height for piece in before.pieces))
                boxes, inks = [*before.boxes, gap, *comb.boxes], [*before.inks, [sign], *comb.inks]
                joined[number] = Field(boxes, inks)
                break
        else:
            joined.append(comb)
    return joined, rest


def _as_written(sign: Piece, height: float) -> Piece:
    if not is_printed_slash(sign):
        return sign
    slash = slash_for(sign, height, 0)
    return slash.moved(sign.bounds.x - slash.bounds.x, sign.bounds.y - slash.bounds.y, 0)


def set_among(rows: Sequence[Row], combs: Sequence[Field]) -> list[list[Row]]:
    """The lines, top to bottom: each the comb fields at one level, and the writing around them."""
    levels: list[list[Field]] = []
    for comb in sorted(combs, key=lambda comb: union(comb.boxes).y):
        if not levels or not comb.is_in_line_with(levels[-1][0]):
            levels.append([])
        levels[-1].append(comb)
    lines = [[row] for row in rows]
    for level in levels:
        band = union(box for comb in level for box in comb.boxes)
        beside = [
            line
            for line in lines
            if band.top < line[0].level < band.bottom and not any(row.boxed for row in line)
        ]
        walls = sorted(comb.boxes[0].x for comb in level)
        parts = [part for line in beside for row in line for part in _parted(row, walls)]
        lines = [line for line in lines if line not in beside]
        line = sorted([*parts, *(comb.row() for comb in level)], key=_start)
        lines.insert(sum(other[0].level < band.y for other in lines), line)
    return lines


def _parted(row: Row, walls: Sequence[float]) -> list[Row]:
    parts = defaultdict(list)
    for piece in row.pieces:
        parts[bisect(walls, piece.on_page(row.tilt).bounds.x)].append(piece)
    return [Row(pieces, row.tilt, row.boxed) for pieces in parts.values()]


def _start(row: Row) -> float:
    return min(piece.on_page(row.tilt).bounds.x for piece in row.pieces)
