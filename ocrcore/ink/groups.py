"""Groups of boxes that are one field, with a printed point, dash or slash between them."""

from collections.abc import Sequence
from itertools import permutations

import numpy as np

from ..basics.arrays import Bools
from ..basics.pieces import Bounds
from .coverage import InkBlobs

_WIDEST_GAP = 1.5
"""In the width of a box."""


def gap_between(last: Bounds, first: Bounds) -> Bounds | None:
    """The gap from the last box of a group to the first of another, if that follows closely."""
    gap = Bounds(last.right, last.top, first.left, last.bottom)
    follows = 0 < gap.width < _WIDEST_GAP * last.width and last.top < first.y < last.bottom
    return gap if follows else None


def find_separators(blobs: InkBlobs, combs: Sequence[Sequence[Bounds]], pen: float) -> Bools:
    """The dark marks in such gaps. They are too far from the glyphs to pass for their points."""
    left, top, right, bottom = blobs.edges
    within = np.zeros(blobs.count, bool)
    for before, after in permutations(combs, 2):
        if gap := gap_between(before[-1], after[0]):
            is_clear = (left > gap.left + 2) & (right < gap.right - 2)
            within |= is_clear & (top > gap.top + 2) & (bottom < gap.bottom)
    separators: Bools = within & (blobs.peak > 0.6 * pen) & (blobs.area > 3)
    return separators
