"""From blobs of pixels to pieces, with no more points than their shapes need."""

import numpy as np

from ..basics.arrays import Bools
from ..basics.pieces import Piece
from .coverage import InkBlobs
from .filters import weighted_quantile

_GLYPH_POINTS = 40
"""Writing is reduced by a whole factor for as long as its smaller glyphs stay this tall."""


def cell_side(blobs: InkBlobs, strokes: Bools) -> int:
    """How many pixels go to a point. A tilted word's box is far taller than its letters are."""
    if blobs.height[strokes].max() < 2 * _GLYPH_POINTS:
        return 1
    rise = blobs.columns // 3
    heights = np.minimum(blobs.span(blobs.rows + rise), blobs.span(blobs.rows - rise))
    heights = np.minimum(heights, blobs.height)[strokes]
    return max(int(weighted_quantile(heights, blobs.extent[strokes], 0.25)) // _GLYPH_POINTS, 1)


def to_pieces(blobs: InkBlobs, kept: Bools, side: int, reduction: int) -> list[Piece]:
    """The kept blobs, with one point for each inked cell of side x side pixels."""
    chosen = kept[blobs.owner]
    owner, weights = blobs.owner[chosen], blobs.coverage()[chosen]
    rows, columns = blobs.rows[chosen] // side, blobs.columns[chosen] // side
    if side > 1:
        cell = (owner.astype(np.int64) * (rows.max() + 1) + rows) * (columns.max() + 1) + columns
        order = cell.argsort(kind="stable")
        first = np.diff(cell[order], prepend=-1).nonzero()[0]
        owner, rows, columns = (values[order[first]] for values in (owner, rows, columns))
        # A cell is full once a stroke passes right through it, however thin the stroke.
        full = side * np.minimum(blobs.breadth[owner], side)
        weights = np.minimum(np.add.reduceat(weights[order], first) / full, 1)
    pitch = float(side * reduction)
    points = (np.stack([columns, rows], axis=1).astype(np.float32) + 0.5) * pitch
    weights = weights.astype(np.float32)
    stops = np.bincount(owner, minlength=blobs.count)[kept].cumsum().tolist()
    return [
        Piece(points[start:stop], weights[start:stop], pitch)
        for start, stop in zip([0, *stops], stops, strict=False)
    ]
