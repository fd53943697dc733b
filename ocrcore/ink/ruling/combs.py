"""Rows of boxes: walls that stand at even steps on a rail, and end on another or leave the picture.

Unlike the sides of a lone box they need not look like the rails, as forms often print them finer.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...basics.arrays import Floats, Ints
from ...basics.maths import median
from ...basics.pieces import Bounds
from .boxes import LinePairs
from .straights import Straights

_FEWEST_WALLS = 3
_STEPS = (0.4, 1.45)
"""The least and the most width of a box, in its height."""
_EVEN = 0.15
"""Lengths that differ by less than this share are the same."""


class Comb(NamedTuple):
    """The numbers of its lines, its boxes from left to right, and whether a rail ends at a wall."""

    rails: Ints
    walls: Ints
    boxes: list[Bounds]
    is_closed: bool


def find_combs(level: Straights, upright: Straights) -> list[Comb]:
    if not level or len(upright) < _FEWEST_WALLS:
        return []
    pairs = LinePairs(level, upright)
    length = upright.length[pairs.upright]
    meets = pairs.meets & pairs.square & (level.length[pairs.level, None] > 0.75 * length)
    stops = pairs.upright_ends & meets
    is_whole = (stops.any(axis=1) | upright.leaves[:, pairs.upright]).all(axis=0)
    is_whole &= ~(meets & ~stops.any(axis=0) & (level.length[pairs.level, None] > 2 * length)).any(0)
    combs, taken = [], np.zeros(len(length), bool)
    for end, rail in np.argwhere((stops & is_whole).sum(axis=2) >= _FEWEST_WALLS - 1).tolist():
        standing = stops[end, rail] & is_whole & ~taken
        if np.count_nonzero(standing) < _FEWEST_WALLS - 1:
            continue
        height = median(length[standing].tolist())
        standing &= abs(length / height - 1) < _EVEN
        sides = (standing | meets[rail] & (length > (1 + _EVEN) * height)).nonzero()[0]
        sides = sides[pairs.x[rail, sides].argsort()]
        for run in _even_runs(pairs.x[rail, sides], height):
            walls = sides[run]
            own = walls[standing[walls]]
            if len(own) < _FEWEST_WALLS - 1:
                continue
            taken[own] = True
            rails = stops[..., own].any(axis=(0, 2))
            xs, tops = pairs.x[rail, walls].tolist(), pairs.y[rail, walls] - end * height
            boxes = [
                Bounds(left, top, right, top + height)
                for left, right, top in zip(xs, xs[1:], tops.tolist(), strict=False)
            ]
            is_closed = bool(pairs.level_ends[:, rail, walls].any())
            combs.append(Comb(pairs.level[rails], pairs.upright[walls], boxes, is_closed))
    return combs


def _even_runs(places: Floats, height: float) -> Iterator[Ints]:
    """The runs of rising places that are a box apart. A 1 may stand in a box, or hide a wall."""
    steps = np.diff(places)
    boxes = steps[(steps > _STEPS[0] * height) & (steps < _STEPS[1] * height)]
    if len(boxes) < _FEWEST_WALLS - 1:
        return
    step, left = median(boxes.tolist(), boxes.tolist()), list(range(len(places)))
    while left:
        run = [left.pop(0)]
        for other in left.copy():
            apart = (places[other] - places[run[-1]]) / step
            if min(abs(apart - 1), abs(apart - 2)) < _EVEN:
                run.append(other)
                left.remove(other)
        if len(run) >= _FEWEST_WALLS:
            yield np.array(run)
