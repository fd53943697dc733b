"""Where two glyphs might meet in a piece of ink.

Cuts are straight, and lean with the writing. They are proposed generously, as the search joins the
slices again. (Cuts that wind around ink read worse: they avoid the very knot where two glyphs
touch.)
"""

from itertools import pairwise

import numpy as np

from ..basics.arrays import Array, Floats, Ints

_COLUMNS = 36  # of the projection profile, in the row's unit
_SPACING = 5.0  # the most columns between two cuts
_VALLEY_RADIUS = 3  # a valley is the lowest column within this many
_SMOOTHING = np.array([1, 2, 3, 2, 1]) / 9


def find_cuts(x: Floats, weights: Floats, unit: float) -> tuple[Floats, Floats]:
    """The cuts through points at `x`, left to right, and the weight for each unit of x at them."""
    step, left = unit / _COLUMNS, x.min()
    profile = np.bincount(((x - left) / step).astype(np.intp), weights)
    smooth = np.convolve(profile, _SMOOTHING)[2:-2]
    marks = [0.0, *(_valleys(smooth) + 0.5).tolist(), float(len(profile))]
    # Round glyphs meet at a peak of the profile, so long stretches without a valley are cut too.
    columns = np.array(
        [
            start + (stop - start) * part / parts
            for start, stop in pairwise(marks)
            for parts in [max(round((stop - start) / _SPACING + 0.3), 1)]
            for part in range(parts)
        ]
    )[1:]
    return left + step * columns, smooth[columns.astype(np.intp)] / step


def _valleys(profile: Array) -> Ints:
    """The columns where the profile is lowest among its neighbours."""
    middle = np.arange(_VALLEY_RADIUS, len(profile) - _VALLEY_RADIUS)
    around = middle[:, None] + np.arange(-_VALLEY_RADIUS, _VALLEY_RADIUS + 1)
    valleys: Ints = middle[profile[around].argmin(axis=1) == _VALLEY_RADIUS]
    return valleys
