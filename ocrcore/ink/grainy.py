"""Strokes of a dry marker, a crayon or chalk, which the paper's tooth breaks into crumbs."""

import numpy as np

from ..basics.arrays import Bools
from .blobs import Blobs
from .coverage import InkBlobs
from .filters import dilate, erode, weighted_quantile
from .paper import Shade

_WINDING = 1.3
"""Pores make the outline of a glyph this many times as long as its width and height together."""
_LOWEST = 60
"""The strokes of a glyph of fewer pixels are too fine to show pores."""
_FLAWS = 0.75
"""A grainy stroke has this many pores or breaks for each of its breadths along it."""


def fill_pores(shade: Shade, blobs: InkBlobs, pen: float) -> bool:
    """Close the gaps in grainy strokes, if most of the ink is such. Returns whether it is."""
    if min(blobs.shape) < 1.5 * _LOWEST or not _may_be_grainy(blobs, blobs.peak > 0.7 * pen):
        return False
    radius = int(weighted_quantile(blobs.breadth, blobs.area, 0.5) * 0.6) + 2
    inked = blobs.mask()
    filled = erode(dilate(shade.depth * inked, radius), radius)
    strokes = Blobs(filled > 0)
    ink = strokes.total(strokes.at(inked))
    # Fine writing runs together too, but into bars and blocks that are mostly filling.
    glyphs = strokes.height > np.maximum(6 * strokes.breadth, _LOWEST)
    glyphs &= ink > 0.5 * strokes.area
    is_strewn = 2 * np.count_nonzero(strokes.extent < 4 * radius) > blobs.count  # as dirt is
    if is_strewn or ink[glyphs].sum() <= 0.4 * ink.sum() or _stacks_glyphs(blobs, strokes):
        return False
    # A line of print on its side fills into a bar, as a grainy 1 does: the rest must agree.
    bars = strokes.is_straight & (strokes.height > 3 * strokes.width)
    trials = [glyphs, glyphs & ~bars] if 0 < ink[bars].sum() < 0.9 * ink.sum() else [glyphs]
    if not all(_are_flawed(blobs, inked, strokes, chosen) for chosen in trials):
        return False
    np.maximum(shade.depth, filled, out=shade.depth)
    return True


def _are_flawed(blobs: Blobs, inked: Bools, filled: Blobs, chosen: Bools) -> bool:
    """Whether the chosen strokes had many pores and breaks before they were filled."""
    within = filled.mask(chosen[filled.owner])
    if not (gaps := within & ~inked).any():
        return False
    pores = np.count_nonzero(Blobs(gaps).area > 2)
    breaks = np.count_nonzero(blobs.most(blobs.at(within))) - np.count_nonzero(chosen)
    return bool(pores + breaks >= _FLAWS * (filled.length / filled.breadth)[chosen].sum())


def _stacks_glyphs(blobs: Blobs, filled: Blobs) -> bool:
    """Whether filling made taller things of blobs that were of one height, as crowded rows are."""
    low, high = (weighted_quantile(blobs.height, blobs.area, share) for share in (0.2, 0.8))
    return 0.7 * high < low and weighted_quantile(filled.height, filled.area, 0.7) > 1.5 * high


def _may_be_grainy(blobs: InkBlobs, deep: Bools) -> bool:
    """Whether many of the `deep` blobs are crumbs, or most of their ink has a ragged outline."""
    crumbs = np.count_nonzero(deep & (blobs.extent < 4 * blobs.breadth))
    winding = weighted_quantile(blobs.length / (blobs.width + blobs.height), deep * blobs.area, 0.5)
    return bool(crumbs >= max(3, 0.2 * blobs.count) or winding > _WINDING)
