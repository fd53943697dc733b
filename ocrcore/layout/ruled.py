"""The table in a ruled grid: without the gaps of double rules, and with its merged cells."""

from __future__ import annotations

import math
from bisect import bisect
from collections import defaultdict
from itertools import pairwise, product

import numpy as np

from ..basics.arrays import Floats
from ..basics.components import connect
from ..basics.pieces import Bounds, Piece, union
from ..ink.grid import Grid
from ..ink.grid.contents import Place
from ..ink.grid.mesh import usual_side
from .cells import CellMaker, TableInk, around

_GAP = 0.45
"""An empty row or column narrower than this share of a usual row is a gap between two rules."""
_SCRAP, _MARGIN_SCRAP = 0.4, 0.6
"""In glyph heights: lower ink does not make a row or a column of a gap, or of a margin."""
_BETWEEN_LINES = 0.6
"""In glyph heights: glyphs whose middles are further apart than this are in two lines."""


def ruled_table(grid: Grid, *, headline: bool) -> TableInk:
    """The cells of a grid. The writing of a merged cell stands in its top left place."""
    contents, rows, columns = grid.contents, _kept(grid, 0), _kept(grid, 1)
    pieces = _merged(grid, set(product(rows, columns)))
    maker = CellMaker(contents.hand.height, headline)
    heights = grid.sides(0)
    is_double = abs(heights / usual_side(heights) - 2) < 0.3  # as when a rule has faded away
    table = []
    for row in rows:
        inks = {column: pieces.get((row, column), []) for column in columns}
        fewest = 2 if row and is_double[row] else 3
        lines = _lines(inks, grid.corners[row : row + 2], maker.height, fewest)
        for corners, line in lines:
            cells = []
            for column in columns:
                doubtful = (row, column) in contents.doubtful
                faint = contents.faint.get((row, column), []) if len(lines) == 1 else []
                cells.append(
                    maker.cell(corners[:, column : column + 2], line[column], doubtful, faint)
                )
            table.append(cells)
    return TableInk(table, ruled=True)


def rows_of_boxes(grid: Grid) -> list[list[Bounds]]:
    columns = range(grid.corners.shape[1] - 1)
    return [
        [around(grid.corners[row : row + 2, column : column + 2]) for column in columns]
        for row in grid.divided_rows
    ]


def _kept(grid: Grid, axis: int) -> list[int]:
    """The rows, or the columns, that are neither gaps nor blank paper beyond a border."""
    sides = grid.sides(axis)
    least = _GAP * min(usual_side(grid.sides(0)), usual_side(sides))
    tallest = np.zeros(len(sides))
    for place, pieces in grid.contents.pieces.items():
        tallest[place[axis]] = max(tallest[place[axis]], *(p.bounds.height for p in pieces))
    ends = zip((0, len(sides) - 1), grid.open_sides[2 * axis : 2 * axis + 2], strict=True)
    dividers = grid.floors.T if axis else grid.walls
    is_margin = (sides < 0.8 * usual_side(sides)) & (dividers.sum(axis=1) < 0.7 * dividers.shape[1])
    is_kept = sides > least
    scraps = np.full(len(sides), _SCRAP)
    for end, is_open in ends:
        is_kept[end] &= not (is_open or is_margin[end])
        scraps[end] = _MARGIN_SCRAP if is_margin[end] and not is_open else _SCRAP
    is_kept |= tallest > scraps * grid.contents.hand.height
    kept: list[int] = np.flatnonzero(is_kept).tolist()
    return kept


def _merged(grid: Grid, kept: set[Place]) -> dict[Place, list[Piece]]:
    """The writing of each place, once that of each merged cell is in the first that is `kept`."""
    shape = len(grid.walls), grid.floors.shape[1]
    numbers = np.arange(math.prod(shape)).reshape(shape)
    first = np.concatenate([numbers[:-1][~grid.floors], numbers[:, :-1][~grid.walls]])
    second = np.concatenate([numbers[1:][~grid.floors], numbers[:, 1:][~grid.walls]])
    cell = connect(numbers.size, first, second)[0].reshape(shape)
    pieces = dict(grid.contents.pieces)
    for number in (np.bincount(cell.ravel()) > 1).nonzero()[0]:
        places = [(row, column) for row, column in np.argwhere(cell == number).tolist()]
        (top, left), (bottom, right) = places[0], places[-1]
        written = [pieces[place] for place in places if place in pieces]
        is_block = len(places) == (bottom - top + 1) * (right - left + 1)
        if is_block and written and _run_together(written, grid.contents.hand.height):
            home = min(kept.intersection(places), default=places[0])
            pieces[home] = [piece for place in places for piece in pieces.pop(place, [])]
    return pieces


def _run_together(inks: list[list[Piece]], height: float) -> bool:
    """Whether the writing of some places is one text, and not cells whose rule has faded."""
    parts = [union(piece.bounds for piece in ink) for ink in inks]
    return len(parts) == 1 or any(
        b.left - a.right < 0.6 * height and b.top - a.bottom < 0.15 * height
        for a, b in pairwise(parts)
    )


def _lines(
    inks: dict[int, list[Piece]], corners: Floats, height: float, fewest: int
) -> list[tuple[Floats, dict[int, list[Piece]]]]:
    """The corners and the ink of each row between two level rules.

    There is one, unless most columns hold several lines, and together the `fewest` or more.
    """
    tops, bottoms = corners
    depth = float((bottoms - tops)[:, 1].mean())
    if depth < 1.1 * fewest * height:
        return [(corners, inks)]

    def way_down(piece: Piece) -> float:
        top, bottom = (np.interp(piece.bounds.x, *rule.T) for rule in corners)
        return float((piece.bounds.y - top) / max(bottom - top, 1))

    tall = ([way_down(p) for p in ink if p.bounds.height > 0.6 * height] for ink in inks.values())
    columns = list(filter(None, tall))
    apart = _BETWEEN_LINES * height / depth
    ways = sorted(way for column in columns for way in column)
    borders = [(upper + lower) / 2 for upper, lower in pairwise(ways) if lower - upper > apart]
    stacked = sum(max(column) - min(column) > apart for column in columns)
    if len(borders) + 1 < fewest or 2 * stacked <= len(columns):
        return [(corners, inks)]
    lines: list[dict[int, list[Piece]]] = [defaultdict(list) for _ in range(len(borders) + 1)]
    for column, ink in inks.items():
        for piece in ink:
            lines[bisect(borders, way_down(piece))][column].append(piece)
    rules = np.array([tops + way * (bottoms - tops) for way in (0, *borders, 1)])
    return [(rules[number : number + 2], line) for number, line in enumerate(lines)]
