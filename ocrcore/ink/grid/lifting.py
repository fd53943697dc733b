"""The ink of a table without its rules. Strokes that cross or touch a rule stay whole."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...basics.arrays import Array, Bools, Bytes, Ints
from ..filters import dilate, slide_along

_BLOCK = 7
_BLOCKS = 9
"""A rule's cross-section is the median of so many blocks of pixels along it."""
_SNAP = 4
"""Writing may have drawn a path so many pixels off its rule."""
_LEEWAY = 4
"""A pixel may be deeper than the rule's cross-section by one part in so many, and still be rule."""
_SWOLLEN = 1.3
"""With this many times its usual ink, a rule has a stroke lying along it."""
_GRAZE = 1
"""How many pixels of a rule are given back to a stroke that only touches it."""


@dataclass(frozen=True, eq=False)
class RulePaths:
    """Rules of one direction in a picture.

    Attributes:
        across: (rules, pixels along) the middle of each.
        present: whether each rule reaches so far.
        upright: whether they run down the picture.
    """

    across: Ints
    present: Bools
    upright: bool = False

    def band(self, reach: int, shape: tuple[int, ...], step: int = 1) -> Ints:
        """(offsets, rules, pixels along): a flat index of all within `reach` of the rules."""
        along = np.arange(step // 2, self.across.shape[1], step)
        across = np.add.outer(np.arange(-reach, reach + 1), self.across[:, along])
        across = across.clip(0, shape[self.upright] - 1)
        band: Ints = along * shape[1] + across if self.upright else across * shape[1] + along
        return band

    def snapped(self, depth: Bytes, reach: int) -> RulePaths:
        """The paths moved, block by block, to where the picture looks most like each rule."""
        blocks = depth.take(self.band(reach + _SNAP, depth.shape, _BLOCK))
        whole = _ranked(blocks[_SNAP:-_SNAP], 0.65)[..., None]
        shifts = np.arange(-_SNAP, _SNAP + 1)
        likeness = np.array(
            [np.minimum(blocks[n : n + len(whole)], whole).sum(axis=0) for n in range(len(shifts))]
        )
        likeness = likeness[..., _around(blocks.shape[-1], 5)].sum(axis=-1)
        best = shifts[(likeness * (1 - 0.04 * abs(shifts))[:, None, None]).argmax(axis=0)]
        best = np.where(likeness.max(axis=0) > whole.sum(axis=0), best, 0)
        return replace(self, across=self.across + _unblocked(best, self.across.shape[1]))


def lift_rules(
    depth: Bytes, level: RulePaths, upright: RulePaths, reach: int, floor: int
) -> tuple[Bytes, Bools]:
    """The depth of the writing alone, and where the rules were.

    Rules lie within `reach` of their paths. Nothing as faint as `floor` is ink.
    """
    bands = [paths.snapped(depth, reach).band(reach, depth.shape) for paths in (level, upright)]
    own, swollen = np.zeros((2, *depth.shape), np.uint8), np.zeros(depth.shape, bool)
    for paths, band, drawn in zip((level, upright), bands, own, strict=True):
        seen = depth.take(band)
        sections = _cross_sections(seen) * paths.present
        drawn.put(band, np.maximum(drawn.take(band), sections))
        swollen.put(band[:, _swellings(seen, sections, floor)], True)
    ruled = np.maximum(*own)
    near = dilate(ruled, 1)
    zone = near > floor // 2
    junctions = dilate(np.minimum(*own) > floor // 2, reach)
    limit = np.where(swollen & ~junctions, ruled, near).astype(np.uint16)
    writing = depth * (depth > limit + limit // _LEEWAY + zone * np.uint8(floor))

    strokes = writing > np.maximum(dilate(writing, 2 * reach) // 3, 2 * floor)
    hidden = dilate(strokes, _GRAZE).copy()
    for band in bands:
        hidden.put(band[:, _crossed(strokes.take(band), zone.take(band))], True)
    # A pale stroke is no darker for having crossed a dark rule.
    return np.maximum(writing, np.minimum(depth, dilate(writing, reach)) * (hidden & zone)), zone


def _swellings(band: Bytes, sections: Bytes, floor: int) -> Bools:
    """Where a rule is broader than it is of its own, as the foot of a 2 lies along it."""
    beside = dilate(sections.transpose(1, 2, 0), 1).transpose(2, 0, 1) > floor // 2
    mass, own = (values.sum(axis=0, dtype=np.uint16) for values in (band * beside, sections))
    swellings: Bools = mass > _SWOLLEN * own + 2 * floor
    return swellings


def _cross_sections(band: Bytes) -> Bytes:
    """The depth that each rule has of its own, at each pixel of its band.

    Writing covers a rule for a short way only, so a running median sees past it. A scrap of a
    broken rule is as short, and is taken to be like the rest of the rule.
    """
    blocks = band[..., _BLOCK // 2 :: _BLOCK]
    local = _ranked(blocks[..., _around(blocks.shape[-1], _BLOCKS)], 0.5)
    whole = _ranked(blocks, 0.65)[..., None]
    # Numbers that sit on a rule, or a column of 1s beside it, could pass for a part of it.
    ceiling = dilate(whole.transpose(1, 2, 0), 2).transpose(2, 0, 1).astype(np.uint16) * 2
    sections: Bytes = np.maximum(np.minimum(local, ceiling), whole).astype(np.uint8)
    return _unblocked(sections, band.shape[-1])


def _around(count: int, window: int) -> Ints:
    """(count, window): an index of each block's neighbours, mirrored at the ends."""
    around = abs(np.add.outer(np.arange(count), np.arange(window) - window // 2))
    mirrored: Ints = np.maximum(count - 1 - abs(count - 1 - around), 0)
    return mirrored


def _unblocked(values: Array, length: int) -> Array:
    """A value for each pixel along, of one for each block."""
    return values[..., np.minimum(np.arange(length) // _BLOCK, values.shape[-1] - 1)]


def _ranked(values: Array, share: float) -> Array:
    return np.sort(values)[..., int(share * values.shape[-1])]


def _crossed(strokes: Bools, zone: Bools) -> Bools:
    """(rules, pixels along): whether a stroke touches the rule from both sides there."""
    middle = len(strokes) // 2
    sides = (
        (strokes[:middle] & zone[1 : middle + 1]).any(axis=0),
        (strokes[middle + 1 :] & zone[middle:-1]).any(axis=0),
    )
    above, below = slide_along(np.array(sides), 1)
    crossed: Bools = above & below
    return crossed
