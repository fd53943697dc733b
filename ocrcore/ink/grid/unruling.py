"""The ink of a table without its rules. Strokes that cross or touch a rule stay whole."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...basics.arrays import Array, Bools, Bytes, Ints
from ..filters import dilate

_BLOCK = 8
_BLOCKS = 7
"""A rule's cross-section is the median of so many blocks of pixels along it."""
_LEEWAY = 1.25
"""A pixel may be this many times as deep as the rule's cross-section, and still be rule."""
_GRAZE = 2
"""How many pixels of a rule are given back to a stroke that only touches it."""


@dataclass(frozen=True, eq=False)
class RulePaths:
    """Rules of one direction in a picture indexed [along, across].

    Attributes:
        across: (rules, pixels along) the middle of each.
        present: whether each rule reaches so far.
    """

    across: Ints
    present: Bools

    def band(self, reach: int, breadth: int) -> tuple[Ints, Ints]:
        """An index, (offsets, rules, pixels along), of all within `reach` of the rules."""
        across = np.add.outer(np.arange(-reach, reach + 1), self.across).clip(0, breadth - 1)
        return np.arange(self.across.shape[1]), across


def lift_rules(
    depth: Bytes, level: RulePaths, upright: RulePaths, reach: int, floor: int
) -> tuple[Bytes, Bools]:
    """The depth of the writing alone, and where the rules were.

    Rules lie within `reach` of their paths. Nothing as faint as `floor` is ink.
    """
    bands = level.band(reach, depth.shape[0]), upright.band(reach, depth.shape[1])
    ruled = np.zeros(depth.shape, np.uint8)
    for paths, band, seen, drawn in zip(
        (level, upright), bands, (depth.T, depth), (ruled.T, ruled), strict=True
    ):
        drawn[band] = np.maximum(drawn[band], _cross_sections(seen[band]) * paths.present)
    ruled = dilate(ruled, 1)
    zone = ruled > floor // 2
    writing = depth * (depth > _LEEWAY * ruled + zone * np.float32(floor))

    strokes = writing > np.maximum(dilate(writing, 2 * reach) // 3, 2 * floor)
    hidden = dilate(strokes, _GRAZE)
    for band, inked, crossed in zip(bands, (strokes.T, strokes), (hidden.T, hidden), strict=True):
        crossed[band] |= _crossed(inked[band], (zone.T if inked is not strokes else zone)[band])
    # A pale stroke is no darker for having crossed a dark rule.
    return np.maximum(writing, np.minimum(depth, dilate(writing, reach)) * (hidden & zone)), zone


def _cross_sections(band: Bytes) -> Bytes:
    """The depth that each rule has of its own, at each pixel of its band.

    Writing covers a rule for a short way only, so a running median sees past it. A scrap of a
    broken rule is as short, and is taken to be like the rest of the rule.
    """
    length = band.shape[-1]
    blocks = band[..., _BLOCK // 2 :: _BLOCK]
    count = blocks.shape[-1]
    around = abs(np.add.outer(np.arange(count), np.arange(_BLOCKS) - _BLOCKS // 2))
    around = np.maximum(count - 1 - abs(count - 1 - around), 0)
    local = _middle(blocks[..., around])
    whole = _middle(blocks)[..., None]
    # Numbers that sit on a rule, or a column of 1s beside it, could pass for a part of it.
    ceiling = dilate(whole.transpose(1, 2, 0), 2).transpose(2, 0, 1).astype(np.uint16) * 2
    sections: Bytes = np.maximum(np.minimum(local, ceiling), whole).astype(np.uint8)
    return sections[..., np.minimum(np.arange(length) // _BLOCK, count - 1)]


def _middle(values: Array) -> Array:
    return np.sort(values, kind="stable")[..., values.shape[-1] // 2]


def _crossed(strokes: Bools, zone: Bools) -> Bools:
    """(rules, pixels along): whether a stroke touches the rule from both sides there."""
    middle = len(strokes) // 2
    sides = (
        (strokes[:middle] & zone[1 : middle + 1]).any(axis=0),
        (strokes[middle + 1 :] & zone[middle:-1]).any(axis=0),
    )
    above, below = (dilate(np.expand_dims(side, 1), 2)[:, 0] for side in sides)
    crossed: Bools = above & below
    return crossed
