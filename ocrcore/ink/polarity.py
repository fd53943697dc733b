"""Whether ink is dark or light: on the page as a whole, and in patches that differ from it."""

import numpy as np

from ..basics.arrays import Bytes, Window
from .blobs import Blobs
from .filters import close, dilate, peaks
from .ridges import BROAD, Levels, Ridges

_LIGHT_ODDS = 1.5
"""Light ink is the rarer kind, so it needs this much more evidence than dark ink."""
_CROP_ODDS, _MAJORITY_ODDS = 20, 4
"""How far the edge of a small picture, and a mostly light picture, can sway that."""
_CELL = 4 << BROAD - 1
"""Patches are made of cells this many pixels wide: the blocks of the broadest sure strokes."""
_SMALLEST_PAGE = 8 * _CELL
_MOST_PATCHES = 4
_RIM = 0.22
"""A camera writes its name within this share of the picture from an edge."""


def ink_is_light(grey: Bytes, levels: Levels) -> bool:
    """Whether most of the strokes in a picture are lighter than their ground."""
    dark, light = (sum(level.evidence for level in side) for side in levels)
    if light <= dark / _CROP_ODDS or light <= dark * _odds_on_dark_ink(grey):
        return False
    if _is_mostly_paper(grey):
        return False
    # Light ink stands out far. The grain and the corners of a blank sheet on a desk do not.
    clearest = max(level.contrast for level in levels.light)
    return light >= 30 * dark or clearest > 0.25 * int(np.ptp(grey))


def _is_mostly_paper(grey: Bytes) -> bool:
    """Whether a page keeps far nearer to the lightest around each place than to the darkest.

    The gaps in bold print and in dotted lines make many light ridges, but are no lighter than that.
    """
    if min(grey.shape) < _SMALLEST_PAGE:
        return False
    coarse = grey[::2, ::2]
    reach = min(coarse.shape) // 16
    below, above = (int((close(each, reach) - each).sum()) for each in (coarse, ~coarse))
    return above > 1.5 * below


def _odds_on_dark_ink(grey: Bytes) -> float:
    """In dense or tightly cropped writing the gaps look like strokes too.

    But a picture that is mostly light is paper, and so are the corners and most edges of a crop.
    """
    middle = (int(grey.min()) + int(grey.max())) // 2
    sides = [grey[0], grey[:, -1], grey[-1, ::-1], grey[::-1, 0]]
    light_edge = np.count_nonzero(np.concatenate(sides) > middle) / (2 * sum(grey.shape))
    light_corners = sum(int(side[0]) > middle for side in sides) / 4
    smallness = min(1, 32 / min(grey.shape)) ** 0.5
    odds = _LIGHT_ODDS * _CROP_ODDS ** ((light_edge + light_corners - 1) * smallness)
    return float(
        odds * (_MAJORITY_ODDS if np.count_nonzero(grey > middle) > 0.7 * grey.size else 1)
    )


def find_patches(grey: Bytes, ridges: list[Ridges], *, light: bool) -> list[Window]:
    """The few clearest places where strokes of one polarity stand on a ground of their own.

    The gaps between other strokes are ridges too, but they are no further out than the ground.
    """
    if min(grey.shape) < _SMALLEST_PAGE:
        return []
    rows, columns = (side // _CELL for side in grey.shape)
    fine = [peaks(ridges[k].blocks, BROAD - 1 - k)[:rows, :columns] for k in range(BROAD)]
    contrast = np.max(fine, axis=0)
    inked = contrast > max(12, 0.3 * contrast.max())
    if not inked.any():
        return []
    patches = Blobs(dilate(inked, 1))
    tone = grey[: rows * _CELL : 2, : columns * _CELL : 2] ^ np.uint8(0 if light else 255)
    inward, outward = (patches.at(peaks(each, BROAD)) for each in (~tone, tone))
    on_rim = ~patches.at(inked)
    ground = patches.total(on_rim * patches.at(tone[:: _CELL // 2, :: _CELL // 2]))
    ground /= np.maximum(patches.total(on_rim), 1)
    rise, fall = patches.most(outward) - ground, patches.most(inward) - (255 - ground)
    strength = patches.total(patches.at(contrast)) * (rise > 2 * fall) * (patches.area > 12)
    chosen = [n for n in (-strength).argsort()[:_MOST_PATCHES].tolist() if strength[n]]
    return [patches.window(number, _CELL) for number in chosen]


def is_on_the_rim(window: Window, shape: tuple[int, ...]) -> bool:
    """Whether a window lies along an edge of the picture, where a camera puts its watermark."""
    middles = [
        (span.start + span.stop) / 2 / side for span, side in zip(window, shape, strict=True)
    ]
    sizes = [(span.stop - span.start) / side for span, side in zip(window, shape, strict=True)]
    return any(
        min(middle, 1 - middle) < _RIM and size < 1.5 * _RIM
        for middle, size in zip(middles, sizes, strict=True)
    )
