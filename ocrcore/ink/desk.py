"""Where the sheet ends and the desk begins."""

import numpy as np

from ..basics.arrays import Bools, Bytes
from ..basics.threshold import otsu
from .blobs import Blobs
from .filters import close, dilate, enlarge, erode, halve, quantile

_SIDES = (64, 256)
"""A picture narrower than the first is a crop of a sheet. One longer than the second is reduced."""
_SHARP = 0.1
"""At its edge, the light of a sheet jumps by this share."""
_DIMMEST = 0.55
"""Of the level that best parts sheet from desk: a shadow on the sheet is no darker."""
_LEAST_PART = 0.02
_MARK, _MOTTLE = 0.75, 0.92
"""A pen's mark keeps less than this share of the light, and the grain of wood less than that."""
_LEAST_MARKED, _MOST_MOTTLED = 0.002, 0.25
_PENUMBRA = 12
"""The most that parts a sheet from its shadowed corner, in the reduced picture's pixels."""
_SLOPES = np.tan(np.radians(np.arange(-88, 89, 2)))


def find_desk(grey: Bytes, reach: int) -> Bools | None:
    """What lies around a bright sheet, if the picture shows one.

    A shadow is dark too, but the bright part beside it runs out of the picture, and a lamp's pool
    of light has no sharp edge. A sheet is convex, so dark bays in it are shadows too.
    """
    if min(grey.shape) < _SIDES[0] * 1.5:
        return None
    small = grey
    while max(small.shape) > _SIDES[1] and min(small.shape) > _SIDES[0]:
        small, reach = halve(small), reach // 2
    written, small = small, close(small, min(reach + 1, 3))
    bright = small > otsu(small)
    bright &= dilate(~dilate(~bright, 3), 4)  # glints on the desk are not sheet
    sheet = _between(bright) | _between(bright.T).T
    outline = sheet & dilate(~sheet, 1)
    at_edge = np.count_nonzero(sheet) - np.count_nonzero(sheet[1:-1, 1:-1])
    if np.count_nonzero(outline) <= 1.5 * at_edge:
        return None
    jumps = dilate(small, 2) - erode(small, 2)
    if quantile(jumps[outline], 0.3) < _SHARP * quantile(small[bright], 0.5):
        return None
    sheet |= _shaded(small, sheet, jumps)
    sheet |= _in_hard_shadow(small, sheet, written)
    return enlarge(dilate(~_hull(sheet), 2), grey.shape)


def _shaded(grey: Bytes, sheet: Bools, jumps: Bytes) -> Bools:
    """The dim parts of a sheet: those that are reached from the rest without crossing an edge."""
    edge = _SHARP * quantile(grey[sheet], 0.5)
    smooth = Blobs((jumps < edge) & (grey > _DIMMEST * otsu(grey)))
    return smooth.mask((smooth.total(smooth.at(sheet)) > 0.1 * smooth.area)[smooth.owner])


def _in_hard_shadow(grey: Bytes, sheet: Bools, written: Bytes) -> Bools:
    """Even stretches that adjoin the sheet and outshine the desk.

    The desk runs out of the picture, so a part of the sheet that does so too must be written on.
    `grey` is the `written` picture without its marks.
    """
    high, low = dilate(grey, 1), erode(grey, 1)
    stretches = Blobs(~sheet & (high - low <= _SHARP * high + 2))
    if not stretches.count:
        return sheet
    light, marked, mottled = (
        stretches.total(stretches.at(each)) / stretches.area
        for each in (grey, written < _MARK * grey, written < _MOTTLE * grey)
    )
    is_enclosed = stretches.near_edge(1) < (stretches.width + stretches.height) / 2
    chosen = (is_enclosed | (marked > _LEAST_MARKED)) & (mottled < _MOST_MOTTLED)
    chosen &= stretches.most(stretches.at(dilate(sheet, _PENUMBRA)))
    chosen &= stretches.area > _LEAST_PART * np.count_nonzero(sheet)
    chosen &= (1 - _SHARP) * light > quantile(grey[~sheet], 0.15)
    return dilate(stretches.mask(chosen[stretches.owner]), 2)


def _hull(mask: Bools) -> Bools:
    """The convex hull, as far as tangents at the `_SLOPES` give it."""
    is_inked: Bools = mask.max(axis=1)
    shifts = _SLOPES[:, None] * np.arange(len(mask))
    hull = _between(is_inked[None]).T
    for side in (slice(None), slice(None, None, -1)):
        tangents = (mask[:, side].argmax(axis=1) + shifts)[:, is_inked].min(axis=1, keepdims=True)
        firsts = (tangents - shifts).max(axis=0)
        hull = hull & (np.arange(mask.shape[1])[side] > firsts[:, None] - 1)
    return hull


def _between(mask: Bools) -> Bools:
    """Everything from the first true pixel of each row to the last."""
    spread = np.logical_or.accumulate
    return spread(mask, axis=1) & spread(mask[:, ::-1], axis=1)[:, ::-1]
