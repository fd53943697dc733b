"""Folds in the paper, whose shadows are long pale lines that hang on the strokes they cross."""

import numpy as np

from ..basics.arrays import Bools
from .blobs import Blobs
from .coverage import InkBlobs
from .filters import dilate, weighted_quantile
from .paper import Shade

_PALE = 0.6
"""A crease is no deeper than this share of the pen."""
_KNOT = 0.9
"""Nor is the place where two of them cross."""


def trim_creases(shade: Shade, blobs: InkBlobs, pen: float) -> bool:
    """Clear the pale offshoots that are too long for a stroke's tail. Returns whether any were."""
    is_deep = blobs.depth > _PALE * pen
    is_pale = blobs.core <= _PALE * pen
    mixed = (blobs.total(is_deep) > 4 * blobs.breadth**2) & (
        blobs.total(is_pale) > 0.1 * blobs.area
    )
    mixed &= ~blobs.is_straight | (blobs.extent > 0.5 * min(blobs.shape))
    if not mixed.any():
        return False
    strokes = Blobs(blobs.mask(is_deep))
    height = weighted_quantile(strokes.height, strokes.area, 0.5)
    offshoots = Blobs(blobs.mask(is_pale & mixed[blobs.owner]))
    on_a_rule = offshoots.most(offshoots.at(shade.doubt)) > 0
    longest_tail = np.where(offshoots.is_straight, np.where(on_a_rule, 0.65, 1), 2)
    creases = offshoots.extent > longest_tail * height
    if not creases.any():
        return False
    # Where creases cross they are as deep as the pen, which cuts them into short stretches.
    creased = blobs.most(blobs.at(offshoots.mask(creases[offshoots.owner])))
    on_creased = offshoots.most(offshoots.at(blobs.mask(creased[blobs.owner])))
    creases |= on_creased & (offshoots.extent > 0.4 * height)
    cleared = dilate(offshoots.mask(creases[offshoots.owner]), 1)
    shade.depth[cleared] = 0
    np.maximum(shade.doubt, dilate(cleared, 4) * np.uint8(_KNOT * pen), out=shade.doubt)
    return True


def fades_away(blobs: InkBlobs, chosen: Bools, shade: Shade) -> Bools:
    """Those of the chosen, straight blobs whose line goes on beyond an end, as no pen's does.

    It may go on more faintly, as ruling that was erased, or out of the picture.
    """
    fading = np.zeros(blobs.count, bool)
    if not chosen.any():
        return fading
    edges, area = blobs.edges[:, chosen], blobs.area[chosen]
    middle, reach = (edges[:2] + edges[2:] - 1) / 2, edges[2:] - edges[:2] - blobs.breadth[chosen]
    x, y, xy = (
        blobs.total(of)[chosen] for of in (blobs.columns, blobs.rows, blobs.columns * blobs.rows)
    )
    reach[0] *= np.where(xy < x * y / area, -1, 1)
    # Indexed [x or y, end, step, sideways, blob].
    steps = np.multiply.outer([-1, 1], [0.62, 0.74, 0.86])[:, :, None, None]
    places = middle[:, None, None, None] + reach[:, None, None, None] * steps
    sideways = reach[::-1] * [[1], [-1]] / (np.hypot(*reach) + 1)
    places = np.rint(places + sideways[:, None, None, None] * np.arange(-2, 3)[:, None])
    columns, rows = (
        at.clip(0, side - 1).astype(np.intp)
        for at, side in zip(places, blobs.shape[::-1], strict=True)
    )
    outside = (columns != places[0]) | (rows != places[1])
    goes_on = (
        outside
        | (shade.doubt[rows, columns] > 0)
        | (shade.depth[rows, columns] > 0.3 * blobs.peak[chosen])
    )
    fading[chosen] = goes_on.any(axis=2).all(axis=1).any(axis=0)
    return fading
