"""Strokes of a dry marker, a crayon or chalk, which the paper's tooth breaks into crumbs."""

import numpy as np

from .blobs import Blobs
from .coverage import InkBlobs
from .filters import dilate, erode, weighted_quantile
from .paper import Shade

_RAGGED = 1.7
"""A stroke with this many times the outline of its filled shape is grainy, even if unbroken."""
_FEWEST_CRUMBS = 4
_LOWEST = 60
"""The strokes of a glyph of fewer pixels are too fine to show pores."""


def fill_pores(shade: Shade, blobs: InkBlobs, pen: float) -> bool:
    """Close the gaps in grainy strokes, if most of the ink is such. Returns whether it is."""
    deep = blobs.peak > 0.7 * pen
    crumbs = deep & (blobs.extent < 4 * blobs.breadth)
    if np.count_nonzero(crumbs) < max(3, 0.2 * blobs.count):
        return False
    radius = int(weighted_quantile(blobs.breadth, blobs.area, 0.5) * 0.6) + 2
    filled = erode(dilate(shade.depth * blobs.mask(), radius), radius)
    strokes = Blobs(filled > 0)
    stroke_of = np.zeros(blobs.shape, np.int32)
    stroke_of[strokes.rows, strokes.columns] = strokes.owner
    stroke = stroke_of[blobs.rows[blobs.first], blobs.columns[blobs.first]]
    outline, ink = (
        np.bincount(stroke, deep * of, strokes.count) for of in (blobs.length, blobs.area)
    )
    is_broken = np.bincount(stroke, deep, strokes.count) >= _FEWEST_CRUMBS
    is_ragged = outline > np.where(is_broken, 1.15, _RAGGED) * strokes.length
    # Fine writing runs together too, but into bars and blocks that are mostly filling.
    is_glyph = strokes.height > np.maximum(6.8 * strokes.breadth, _LOWEST)
    grainy = is_ragged & is_glyph & (ink > 0.56 * strokes.area)
    are_strewn = (strokes.extent[stroke[crumbs]] < 5 * radius).mean() > 0.4  # as dirt is
    if are_strewn or ink[grainy].sum() <= 0.4 * ink.sum():
        return False
    np.maximum(shade.depth, filled, out=shade.depth)
    return True
