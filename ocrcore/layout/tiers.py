"""Glyphs that touch from row to row, and so would pull two rows of a table into one."""

from collections.abc import Sequence

import numpy as np

from ..basics.arrays import Floats
from ..basics.pieces import Piece, split
from .entries import in_words

_TWO_TIERS = (1.7, 2.7)
"""In glyph heights, as are the other distances."""
_IN_LINE, _NEAR = 0.35, 15


def cut_tiers(
    pieces: Sequence[Piece], boxes: Floats, tilt: float
) -> tuple[list[Piece], set[Piece]]:
    """The pieces with each that fills two rows cut in half, and those halves.

    `boxes` are their bounds once they are turned back by `tilt`.
    """
    left, top, right, bottom = boxes.T
    y, height = (top + bottom) / 2, bottom - top
    is_glyph, halves = abs(height - 1) < 0.3, {}
    is_tall = (height > _TWO_TIERS[0]) & (height < _TWO_TIERS[1])
    for number in (is_tall & ~in_words(boxes, is_tall, fewest=3)).nonzero()[0].tolist():
        gaps = np.maximum(left - right[number], left[number] - right)
        levels = y[is_glyph & (gaps < _NEAR)]
        tiers = top[number] + 0.5, bottom[number] - 0.5
        is_in_a_column = (is_glyph & (gaps < 0)).any()  # unlike a large glyph beside small ones
        if is_in_a_column and all((abs(levels - tier) < _IN_LINE).any() for tier in tiers):
            level = pieces[number].turned(-tilt)
            is_lower = level.points[:, 1] > level.bounds.y
            halves[number] = split(pieces[number], is_lower.astype(np.intp))
    cut = [part for number, piece in enumerate(pieces) for part in halves.get(number, [piece])]
    return cut, {half for pair in halves.values() for half in pair}
