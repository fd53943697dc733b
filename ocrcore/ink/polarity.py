"""A first look at a grey picture: whether its ink is dark or light, how broad and how clear."""

from dataclasses import dataclass

import numpy as np

from ..basics.arrays import Bytes
from .filters import blur, halve
from .ridges import BROAD, Ridges, sieve

_LIGHT_ODDS = 1.5
"""Light ink is the rarer kind, so it needs this much more evidence than dark ink."""
_CROP_ODDS, _MAJORITY_ODDS = 20, 4
"""How far the edge of a small picture, and a mostly light picture, can sway that."""
_GRAINY = 0.15
"""A picture is smoothed if its grain has this share of its strokes' contrast."""
_SMALL_PIXELS = 300_000
"""Smaller pictures are never reduced: there is little time to gain and detail to lose."""


@dataclass(frozen=True, eq=False)
class Survey:
    """A picture made ready for measuring ink.

    Attributes:
        grey: ink dark on light, reduced as far as its finest strokes allow.
        reduction: how many of the picture's pixels go to one of `grey`, along each side.
        reach: a distance in `grey` at which the broadest stroke has surely given way to paper.
        balanced: whether dark and light ridges are about as strong, as they are in noise.
    """

    grey: Bytes
    reduction: int
    reach: int
    balanced: bool


def survey(grey: Bytes) -> Survey | None:
    """Look a picture over. None if it has nothing like a stroke."""
    sides = sieve(grey)
    dark, light = (sum(level.evidence for level in levels) for levels in sides)
    height, width = grey.shape
    narrow = width < min(height / 2.5, 100)  # perhaps a 1 that fills its crop, and so is no ridge
    if not dark and not light and not narrow:
        return None
    is_light = light > dark / _CROP_ODDS and light > dark * _odds_on_dark_ink(grey)
    # Light ink stands out far. The grain and the corners of a blank sheet on a desk do not.
    if is_light and light < 30 * dark:
        is_light = max(level.contrast for level in sides[1]) > 0.25 * int(np.ptp(grey))
    levels = sides[is_light]

    clearest = max(level.contrast for level in levels)
    main = max(range(len(levels)), key=lambda k: levels[k].evidence)
    is_vague = main >= BROAD and clearest < 0.35 * np.ptp(grey)
    if is_vague and not levels[main].evidence_inside():
        return None  # only the corner of a shadow
    reach = max(4 << _broadest(levels, main, clearest), min(height, width) // 80, narrow * width)

    halvings = 0
    while grey.size > _SMALL_PIXELS and levels[halvings].evidence < 0.05 * levels[main].evidence:
        grey, halvings = halve(grey), halvings + 1
    if levels[halvings].grain > _GRAINY * clearest:
        grey = blur(grey)
    balanced = max(dark, light) < 3 * min(dark, light)
    return Survey(~grey if is_light else grey, 1 << halvings, reach >> halvings, balanced)


def _broadest(levels: list[Ridges], main: int, clearest: float) -> int:
    """The last level with strokes. A finer one would hollow them, a broader one ink shadows."""
    for k in range(len(levels) - 1, main, -1):
        level, needed = levels[k], 0.1 * levels[main].evidence
        if level.contrast > clearest / 3:  # a marker, which fine ruling can far outweigh
            needed = min(needed / 5, 3 * level.contrast**3)
        if level.evidence > needed and (k == main + 1 or level.evidence_inside() > needed):
            return k
    return main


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
