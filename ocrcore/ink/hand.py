"""The measures of a page's writing, and the faint signs that only their place gives away."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..basics.arrays import Bools
from .coverage import InkBlobs
from .filters import weighted_quantile

_MOST_MARKS = 3
"""With more than so many for each glyph, some would stand like signs by chance."""
_GAP = (-0.1, 0.6)
"""Between a sign and its glyph, in the hand's extent."""


class Hand(NamedTuple):
    """The measures of a pen's smaller, finer and fainter strokes, and the height of its taller."""

    extent: float
    breadth: float
    peak: float
    height: float

    @classmethod
    def of(cls, blobs: InkBlobs, strokes: Bools) -> Hand:
        weight = strokes * np.minimum(blobs.length, 3 * blobs.extent) * blobs.peak
        measures = blobs.extent, blobs.breadth, blobs.peak
        extent, breadth, peak = (weighted_quantile(each, weight, 0.3) for each in measures)
        return cls(extent, breadth, peak, weighted_quantile(blobs.height, weight, 0.8))


def find_signs(blobs: InkBlobs, marks: Bools, strokes: Bools, hand: Hand) -> Bools:
    """The marks that stand as a point does between two glyphs, or as a minus does before one.

    A dash that is as deep as the pen may also stand by itself, as in a table.
    """
    extent, depth = blobs.extent / hand.extent, blobs.peak / hand.peak
    marks = marks & (blobs.area >= 0.4 * hand.breadth**2) & (depth >= 0.35)
    is_dash = (blobs.width > 2.5 * blobs.height) & (extent > 0.3) & (extent < 0.8) & (depth > 0.5)
    chosen = (marks & (is_dash | (extent < 0.45))).nonzero()[0]
    glyphs = strokes & (blobs.height > 0.6 * hand.extent)
    signs = np.zeros(blobs.count, bool)
    if len(chosen) > _MOST_MARKS * np.count_nonzero(glyphs):
        return signs
    left, top, right, bottom = blobs.edges[:, glyphs] / hand.extent
    for mark in chosen.tolist():
        start, high, stop, low = (blobs.edges[:, mark] / hand.extent).tolist()
        x, y = (start + stop) / 2, (high + low) / 2
        if is_dash[mark]:
            in_line, gaps = abs((top + bottom) / 2 - y) < 0.2, [left - stop]
        else:
            in_line, gaps = abs(bottom - 0.08 - y) < 0.25, [x - right, left - x]
        signs[mark] = all((in_line & (gap > _GAP[0]) & (gap < _GAP[1])).any() for gap in gaps)
        if is_dash[mark] and depth[mark] > 0.8:
            apart = np.max([left - stop, start - right, top - low, high - bottom], axis=0)
            signs[mark] |= apart.min() > _GAP[1]
    return signs
