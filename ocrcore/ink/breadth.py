"""How broad a picture's strokes are, and how far it can be reduced without harm to them."""

from typing import NamedTuple

import numpy as np

from ..basics.arrays import Bytes
from .filters import blur, dilate, enlarge, halve
from .ridges import BROAD, Levels, Ridges

_GRAINY = 0.15
"""A picture is smoothed if its grain has this share of its strokes' contrast."""
_SMALL_PIXELS = 300_000
"""Smaller pictures are never reduced: there is little time to gain and detail to lose."""


class WorkingPicture(NamedTuple):
    """A picture made ready for measuring ink.

    Attributes:
        grey: ink dark on light, reduced as far as its finest strokes allow.
        reduction: how many of the picture's pixels go to one of `grey`, along each side.
        reach: a distance in `grey` at which the broadest stroke has surely given way to paper.
        may_be_noise: whether dark and light ridges are about as strong.
    """

    grey: Bytes
    reduction: int
    reach: int
    may_be_noise: bool


def fit_to_strokes(grey: Bytes, both: Levels, *, light: bool) -> WorkingPicture | None:
    """Prepare a picture for its dark or its light ink. None if it has nothing like a stroke."""
    weaker, stronger = sorted(sum(level.evidence for level in side) for side in both)
    height, width = grey.shape
    narrow = width < min(height / 2.5, 100)  # perhaps a 1 that fills its crop, and so is no ridge
    if not stronger and not narrow:
        return None
    levels = both[light]
    clearest = max(level.contrast for level in levels)
    main = max(range(len(levels)), key=lambda k: levels[k].evidence)
    is_vague = main >= BROAD and clearest < 0.35 * np.ptp(grey)
    if is_vague and not levels[main].evidence_inside():
        return None  # only the corner of a shadow
    reach = max(4 << _broadest(levels, main, clearest), min(height, width) // 80, narrow * width)

    halvings = 0
    while (
        grey.size > _SMALL_PIXELS and halvings < main and _may_halve(levels[halvings], levels[main])
    ):
        grey, halvings = halve(grey), halvings + 1
    if levels[halvings].grain > _GRAINY * clearest:
        grey = blur(grey)
    grey = ~grey if light else grey
    return WorkingPicture(grey, 1 << halvings, reach >> halvings, stronger < 3 * weaker)


def _broadest(levels: list[Ridges], main: int, clearest: float) -> int:
    """The last level with strokes. A finer one would hollow them, a broader one ink shadows."""
    for k in range(len(levels) - 1, main, -1):
        level, needed = levels[k], 0.1 * levels[main].evidence
        if level.contrast > clearest / 3:  # a marker, which fine ruling can far outweigh
            needed = min(needed / 5, 3 * level.contrast**3)
        if level.evidence > needed and (k == main + 1 or level.evidence_inside() > needed):
            return k
    return main


def _may_halve(finest: Ridges, main: Ridges) -> bool:
    """Whether the finest strokes are few, and no small writing that stands apart from the rest."""
    if finest.evidence >= 0.05 * main.evidence:
        return False
    inked = dilate(main.blocks > 0.3 * main.contrast, 1)
    apart = np.count_nonzero((finest.blocks > 20) & ~enlarge(inked, finest.blocks.shape))
    return not 20 < apart < 0.02 * finest.blocks.size
