"""The table in a ruled grid: without the gaps of double rules, and with its merged cells."""

from __future__ import annotations

import math
from collections import defaultdict
from itertools import pairwise

import numpy as np

from ..basics.arrays import Floats
from ..basics.components import connect
from ..basics.pieces import Bounds, Piece, union
from ..ink.grid import Grid
from ..ink.grid.contents import Place
from ..ink.grid.mesh import usual_side
from .cells import TableInk, around, cell_ink

_GAP = 0.45
"""An empty row or column narrower than this share of a usual row is a gap between two rules."""


def ruled_table(grid: Grid, *, headline: bool) -> TableInk:
    """The cells of a grid. The writing of a merged cell stands in its top left place."""
    pieces = _merged(grid)
    height = grid.contents.glyph_height
    columns = _kept(grid, 1)
    heights = np.diff(grid.corners[..., 1].mean(axis=1))
    is_double = abs(heights / usual_side(heights) - 2) < 0.3  # as when a rule has faded away
    table = []
    for row in _kept(grid, 0):
        tops, bottoms = grid.corners[row : row + 2]
        inks = {column: pieces.get((row, column), []) for column in columns}
        for upper, lower, line in _lines(
            inks, tops, bottoms, height, fewest=2 if row and is_double[row] else 3
        ):
            corners = np.array([tops + share * (bottoms - tops) for share in (upper, lower)])
            cells = []
            for column in columns:
                own, doubtful = (
                    corners[:, column : column + 2],
                    (row, column) in grid.contents.doubtful,
                )
                cells.append(
                    cell_ink(own, line[column], height, doubtful=doubtful, headline=headline)
                )
            table.append(cells)
    return TableInk(table, ruled=True)


def comb_fields(grid: Grid) -> list[Bounds]:
    """The bounds of each row of boxes."""
    return [around(grid.corners[row : row + 2]) for row in grid.divided_rows]


def _kept(grid: Grid, axis: int) -> list[int]:
    """The rows, or the columns, that are neither gaps nor the blank paper beyond an open side."""
    heights, widths = (np.diff(grid.corners[..., 1 - a].mean(axis=1 - a)) for a in (0, 1))
    sides = (heights, widths)[axis]
    least = _GAP * min(usual_side(heights), usual_side(sides))
    written = {place[axis] for place in grid.contents.pieces}
    ends = zip((0, len(sides) - 1), grid.open_sides[2 * axis : 2 * axis + 2], strict=True)
    beyond = {end for end, is_open in ends if is_open}
    return [n for n, side in enumerate(sides) if n in written or (side > least and n not in beyond)]


def _merged(grid: Grid) -> dict[Place, list[Piece]]:
    """The writing of each place, once that of each merged cell is gathered."""
    shape = len(grid.walls), grid.floors.shape[1]
    numbers = np.arange(math.prod(shape)).reshape(shape)
    first = np.concatenate([numbers[:-1][~grid.floors], numbers[:, :-1][~grid.walls]])
    second = np.concatenate([numbers[1:][~grid.floors], numbers[:, 1:][~grid.walls]])
    cell = connect(numbers.size, first, second)[0].reshape(shape)
    pieces = dict(grid.contents.pieces)
    for number in (np.bincount(cell.ravel()) > 1).nonzero()[0]:
        places: list[Place] = [
            (row, column) for row, column in np.argwhere(cell == number).tolist()
        ]
        (top, left), (bottom, right) = places[0], places[-1]
        written = [pieces[place] for place in places if place in pieces]
        is_block = len(places) == (bottom - top + 1) * (right - left + 1)
        if is_block and written and _run_together(written, grid.contents.glyph_height):
            pieces[top, left] = [piece for place in places for piece in pieces.pop(place, [])]
    return pieces


def _run_together(inks: list[list[Piece]], height: float) -> bool:
    """Whether the writing of some places is one text, and not cells whose rule has faded."""
    parts = [union(piece.bounds for piece in ink) for ink in inks]
    return len(parts) == 1 or any(
        b.left - a.right < 0.6 * height and b.top - a.bottom < 0.15 * height
        for a, b in pairwise(parts)
    )


def _lines(
    inks: dict[int, list[Piece]], tops: Floats, bottoms: Floats, height: float, *, fewest: int
) -> list[tuple[float, float, dict[int, list[Piece]]]]:
    """The rows between two level rules: one, unless the columns hold the `fewest` lines or more.

    Each comes with where it starts and stops, as shares of the way from `tops` to `bottoms`.
    """
    whole = [(0.0, 1.0, inks)]
    depth = float((bottoms - tops)[:, 1].mean())
    if depth < 1.1 * fewest * height:
        return whole
    shares = {}
    for column, ink in inks.items():
        for piece in ink:
            top, bottom = (np.interp(piece.bounds.x, *rule.T) for rule in (tops, bottoms))
            shares[piece] = column, float((piece.bounds.y - top) / max(bottom - top, 1))
    glyphs = sorted(
        (share, column)
        for piece, (column, share) in shares.items()
        if piece.bounds.height > 0.6 * height
    )
    borders = [(a + b) / 2 for (a, _), (b, _) in pairwise(glyphs) if (b - a) * depth > 0.6 * height]
    lines_in = defaultdict(set)
    for share, column in glyphs:
        lines_in[column].add(np.searchsorted(borders, share))
    if len(borders) + 1 < fewest or 2 * sum(len(lines) > 1 for lines in lines_in.values()) <= len(
        lines_in
    ):
        return whole
    lines: list[dict[int, list[Piece]]] = [defaultdict(list) for _ in range(len(borders) + 1)]
    for piece, (column, share) in shares.items():
        lines[np.searchsorted(borders, share)][column].append(piece)
    return list(zip([0.0, *borders], [*borders, 1.0], lines, strict=True))
