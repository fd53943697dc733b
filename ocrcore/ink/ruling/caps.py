"""The ends of boxes with round corners, which are left when their long sides are erased."""

from collections.abc import Sequence

import numpy as np

from ...basics.arrays import Bools, Floats
from ..blobs import Blobs
from ..filters import dilate
from ..paper import Shade

_NEAR = 0.15
"""In its own height: how near a cap comes to the end of a rule."""
_CORNER = 5


def erase_caps(shade: Shade, blobs: Blobs, rules: Sequence[Floats]) -> bool:
    """Clear them from `shade.depth`. Returns whether there were any."""
    caps = _find_caps(blobs, rules)
    if caps.any():
        shade.depth[dilate(blobs.mask(caps[blobs.owner]), 2)] = 0
    return bool(caps.any())


def _find_caps(blobs: Blobs, rules: Sequence[Floats]) -> Bools:
    """The narrow blobs that lie at the same end of two level rules, and join them."""
    caps = np.zeros(blobs.count, bool)
    ends = _free_ends(rules)
    if len(ends) < 2:
        return caps
    is_plain = blobs.length < 0.9 * (blobs.height + 2 * blobs.width)  # with no glyph on it
    narrow = is_plain & (blobs.width < 0.7 * blobs.height) & (blobs.near_edge(1) == 0)
    left, top, right, bottom = blobs.edges[:, narrow, None]
    near = np.maximum(_NEAR * (bottom - top), 4)
    for outward, (x, y) in zip((-1, 1), ends.transpose(1, 2, 0), strict=True):
        beside = (
            (x > left - near) & (x < right + near) & (outward * (x - (left + right) / 2) < near)
        )
        at_top, at_bottom = (beside & (abs(y - side) < near) for side in (top, bottom))
        caps[narrow] |= at_top.any(axis=1) & at_bottom.any(axis=1)
    return caps


def _free_ends(rules: Sequence[Floats]) -> Floats:
    """(level rules, 2, 2): the x and y of both ends of each; NaN where an upright rule ends too."""
    ends = np.array([rule[[0, -1]] for rule in rules]).reshape(-1, 2, 2)
    across, down = abs(ends[:, 1] - ends[:, 0]).T
    level: Floats = ends[across > down]
    corners = ends[across <= down].reshape(-1, 2)
    level[(abs(level[:, :, None] - corners).max(axis=3) < _CORNER).any(axis=2)] = np.nan
    return level
