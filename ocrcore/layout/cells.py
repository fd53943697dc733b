"""Tables before they are read: the rows of ink in each cell."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..basics.arrays import Floats
from ..basics.maths import median
from ..basics.pieces import Bounds, Piece, union
from .grouping import find_rows
from .rings import without_close_rings, without_rings
from .row import Row

_MANY_PIECES = 5
_LOW = 0.4
"""In glyph heights: a lower stroke is a dash, however thick it is."""
_DITTO = 0.62
_SLIGHT_TILT = 0.05
"""In radians. Later stages bear less, and unturned pixels stay crisp."""


@dataclass(frozen=True, eq=False)
class CellInk:
    """A cell's lines of writing, whether they need checking, and ink too faint to read."""

    bounds: Bounds
    rows: Sequence[Row] = ()
    doubtful: bool = False
    left_out: Sequence[Bounds] = ()


@dataclass(frozen=True, eq=False)
class TableInk:
    """Rows of cells, all of one length."""

    cells: Sequence[Sequence[CellInk]]
    ruled: bool

    @property
    def bounds(self) -> Bounds:
        return union(cell.bounds for cells in self.cells for cell in cells)

    @property
    def rows(self) -> list[Row]:
        """The lines of writing of every cell."""
        return [row for cells in self.cells for cell in cells for row in cell.rows]


@dataclass(frozen=True)
class CellMaker:
    """Sets out the cells of a table whose glyphs are about `height` tall."""

    height: float
    headline: bool

    def cell(
        self, corners: Floats, pieces: Sequence[Piece], doubtful: bool, faint: Sequence[Piece] = ()
    ) -> CellInk:
        """The cell within (2, 2, 2) corners."""
        (left, top), (right, lower) = corners[0].tolist()
        if self._are_a_ditto_mark(pieces):
            pieces, faint = [], [*pieces, *faint]
        if pieces and not self.headline:
            plain = without_rings(pieces)
            pieces = without_close_rings(plain, self.height)
            doubtful |= pieces != plain  # it may have been a large 0 with a slash
        rows = self._rows(pieces, math.atan2(lower - top, right - left)) if pieces else []
        left_out = [union(piece.bounds for piece in faint)] if faint else []
        doubtful |= len(pieces) == 1 and _is_slash(pieces[0])
        moved = [piece.on_page(0).bounds for piece in pieces if piece.home is not None]
        return CellInk(union([around(corners), *moved]), rows, doubtful, left_out)

    def _are_a_ditto_mark(self, pieces: Sequence[Piece]) -> bool:
        """Whether they are two short strokes side by side, which by themselves would read as 11."""
        return len(pieces) == 2 and all(
            piece.bounds.width < piece.bounds.height < _DITTO * self.height and _is_plain(piece)
            for piece in pieces
        )

    def _rows(self, pieces: Sequence[Piece], tilt: float) -> list[Row]:
        row = level_row(pieces, tilt)
        extent = union(piece.bounds for piece in row.pieces)
        if len(pieces) == 1 and extent.height < min(_LOW * self.height, extent.width / 1.5):
            return [replace(row, low=True)]
        heights = [piece.bounds.height for piece in row.pieces]
        if len(heights) < _MANY_PIECES:  # they may be the parts of a glyph
            one_line = max(1.9 * max(heights), 1.3 * self.height)
        else:
            one_line = 1.9 * median(heights, heights)
        if extent.height < one_line:
            return [row]
        return find_rows(pieces, headline=self.headline)


def level_row(pieces: Sequence[Piece], tilt: float) -> Row:
    """The row of some writing between rules that have this `tilt`."""
    tilt = tilt if abs(tilt) > _SLIGHT_TILT else 0.0
    return Row([piece.turned(-tilt) for piece in pieces], tilt)


def _is_slash(piece: Piece) -> bool:
    """Whether it is one straight, slanting stroke. Alone, that may be a 1 or mean "nothing"."""
    if not 0.35 * piece.bounds.height < piece.bounds.width < 2.5 * piece.bounds.height:
        return False
    xx, xy, yy = piece.moments
    return xy**2 > 0.85 * xx * yy


def _is_plain(piece: Piece) -> bool:
    """Whether an upright or leaning stroke has no flag, foot or bend."""
    x, y = (piece.points - piece.points.mean(axis=0)).T
    breadth = len(x) * piece.pitch**2 / piece.bounds.height
    return bool(np.ptp(x - y * (x @ y) / max(y @ y, 1e-9)) < 1.1 * breadth + piece.pitch)


def around(corners: Floats) -> Bounds:
    """The bounds of an array of x and y."""
    xs, ys = corners.reshape(-1, 2).T.tolist()
    return Bounds(min(xs), min(ys), max(xs), max(ys))
