"""From pixels to clean ink.

In: a grey or RGB picture. Out: one piece for each blob that a pen made, without the paper, its
ruling and its specks.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .. import limits
from ..basics.arrays import Bools, Bytes, Floats
from ..basics.errors import LimitError
from ..basics.pieces import Bounds, Piece
from .colour import best_grey
from .coverage import Marks
from .filters import quantile, weighted_quantile
from .paper import measure_shade
from .polarity import survey
from .ruling import erase_ruling
from .specks import sift

_GLYPH_POINTS = 40
"""Writing is reduced by a whole factor for as long as its smaller glyphs stay this tall."""
_BLOBS_PER_GLYPH = 3
_ABOVE_NOISE = 2.1
"""In what looks like noise, a pen must be this many times as deep as the grain to be believed."""


class Ink(NamedTuple):
    """What is on the paper, in the picture's pixels.

    Attributes:
        pieces: one for each connected blob of writing.
        rules: the (n, 2) points along each line of ruling that was erased.
        left_out: what looks like writing, but cannot be made into pieces.
    """

    pieces: Sequence[Piece] = ()
    rules: Sequence[Floats] = ()
    left_out: Sequence[Bounds] = ()


def find_ink(pixels: Bytes, *, headline: bool = False) -> Ink:
    """The handwriting and the ruling in a grey or RGB picture.

    Args:
        pixels: (height, width) or (height, width, 3).
        headline: whether letters hang from a line of their own, which is then not ruling.
    """
    view = survey(best_grey(pixels))
    if view is None:
        return Ink()
    shade = measure_shade(view.grey, view.reach)
    pen = shade.pen()
    if not pen or (view.balanced and pen < _ABOVE_NOISE * quantile(shade.floor[::8, ::8], 0.1)):
        return Ink()
    marks = Marks(shade, pen, view.reach)
    rules = [view.reduction * rule for rule in erase_ruling(shade, marks, pen, headline=headline)]
    if rules:
        pen = shade.pen()
        if not pen:
            return Ink(rules=rules)
        marks = Marks(shade, pen, view.reach)
    strokes, dots = sift(marks, shade, pen)
    if not strokes.any():
        return Ink(rules=rules)
    kept = strokes | dots
    if kept.sum() > _BLOBS_PER_GLYPH * limits.MAX_GLYPHS:
        raise LimitError(
            f"The picture has {kept.sum():,} separate marks, too many for the limit of "
            f"{limits.MAX_GLYPHS:,} glyphs. Crop it to the handwriting, or read it in parts."
        )
    return Ink(_pieces(marks, kept, _cell_side(marks, strokes), view.reduction), rules)


def _cell_side(marks: Marks, strokes: Bools) -> int:
    """How many pixels go to a point. A tilted word's box is far taller than its letters are."""
    if marks.height[strokes].max() < 2 * _GLYPH_POINTS:
        return 1
    rise = marks.columns // 3
    heights = np.minimum(marks.span(marks.rows + rise), marks.span(marks.rows - rise))
    heights = np.minimum(heights, marks.height)[strokes]
    return max(int(weighted_quantile(heights, marks.extent[strokes], 0.25)) // _GLYPH_POINTS, 1)


def _pieces(marks: Marks, kept: Bools, side: int, reduction: int) -> list[Piece]:
    """The kept blobs, with one point for each inked cell of side x side pixels."""
    chosen = kept[marks.owner]
    owner, weights = marks.owner[chosen], marks.coverage()[chosen]
    rows, columns = marks.rows[chosen] // side, marks.columns[chosen] // side
    if side > 1:
        cell = (owner.astype(np.int64) * (rows.max() + 1) + rows) * (columns.max() + 1) + columns
        order = cell.argsort(kind="stable")
        first = np.diff(cell[order], prepend=-1).nonzero()[0]
        owner, rows, columns = (values[order[first]] for values in (owner, rows, columns))
        # A cell is full once a stroke passes right through it, however thin the stroke.
        full = side * np.minimum(marks.breadth[owner], side)
        weights = np.minimum(np.add.reduceat(weights[order], first) / full, 1)
    pitch = float(side * reduction)
    points = (np.stack([columns, rows], axis=1).astype(np.float32) + 0.5) * pitch
    weights = weights.astype(np.float32)
    stops = np.bincount(owner, minlength=marks.count)[kept].cumsum().tolist()
    return [
        Piece(points[start:stop], weights[start:stop], pitch)
        for start, stop in zip([0, *stops], stops, strict=False)
    ]
