"""Slice a piece of ink wherever two glyphs might meet in it.

Cuts are straight, upright or leaning with the writing. They are proposed generously, as the
classifier joins the slices again. (Cuts that wind around ink read worse: they avoid the very knot
where two glyphs touch.)
"""

from itertools import pairwise

import numpy as np

from ..basics.arrays import Array, Ints
from ..basics.pieces import Piece, split

_COLUMNS = 40  # of the projection profile, in one line height
_SPACING = 4.5  # the most columns between two cuts
_VALLEY_RADIUS = 3  # a valley is the lowest column within this many


def cut(piece: Piece, height: float, slant: float) -> list[Piece]:
    """The slices of a piece, left to right, in a line of glyphs `height` tall."""
    step = max(piece.bounds.height, height) / _COLUMNS
    x = piece.upright_x(slant)
    columns = (x - x.min()) / step
    profile = np.bincount(columns.astype(np.intp), piece.weights)
    marks = [0.0, *(_valleys(profile) + 0.5).tolist(), float(len(profile))]
    # Round glyphs meet at a peak of the profile, so long stretches without a valley are cut too.
    cuts = [
        start + (stop - start) * part / parts
        for start, stop in pairwise(marks)
        for parts in [max(round((stop - start) / _SPACING + 0.3), 1)]
        for part in range(parts)
    ]
    return split(piece, np.searchsorted(cuts[1:], columns))


def _valleys(profile: Array) -> Ints:
    """The columns where the smoothed profile is lowest among its neighbours."""
    smooth = np.convolve(profile, [1, 2, 3, 2, 1])[2:-2]
    middle = np.arange(_VALLEY_RADIUS, len(smooth) - _VALLEY_RADIUS)
    around = middle[:, None] + np.arange(-_VALLEY_RADIUS, _VALLEY_RADIUS + 1)
    valleys: Ints = middle[smooth[around].argmin(axis=1) == _VALLEY_RADIUS]
    return valleys
