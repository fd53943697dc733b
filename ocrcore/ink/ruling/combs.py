"""Rows of boxes: walls that stand at even steps on a rail, and end on another or leave the picture.

Unlike the sides of a lone box they need not look like the rails, as forms often print them finer.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...basics.arrays import Bools, Floats, Ints
from ...basics.maths import median
from ...basics.pieces import Bounds
from .boxes import LinePairs
from .straights import Straights

_FEWEST_BOXES = 2
_STEPS = (0.4, 1.45)
"""The least and the most width of a box, in its height."""
_EVEN = 0.2
"""Lengths that differ by less than this share are the same."""


class Comb(NamedTuple):
    """The numbers of its lines, its boxes from left to right, and whether a rail ends at a wall."""

    rails: Ints
    walls: Ints
    boxes: list[Bounds]
    is_closed: bool


def find_combs(level: Straights, upright: Straights) -> list[Comb]:
    """The combs among straight lines. A grid of several rows has none."""
    if not level or len(upright) <= _FEWEST_BOXES:
        return []
    pairs = LinePairs(level, upright)
    length, span = upright.length[pairs.upright], level.length[pairs.level, None]
    stops = pairs.upright_ends & pairs.square & (span > 0.75 * length)
    is_crossed = (pairs.meets & ~stops.any(axis=0) & (span > 2 * length)).any(axis=0)
    ends = stops.any(axis=1) | upright.leaves[:, pairs.upright]
    free = ends.all(axis=0) & ~is_crossed
    counts, combs = (stops & free).sum(axis=2), []
    anchors = np.argwhere(counts >= _FEWEST_BOXES).tolist()
    for end, rail in sorted(anchors, key=lambda at: (-counts[*at], -span[at[1], 0])):
        standing = stops[end, rail] & free
        if np.count_nonzero(standing) < _FEWEST_BOXES:
            continue
        height = median(length[standing].tolist())
        standing &= abs(length / height - 1) < _EVEN
        # A wall may also run on past its rails, or be broken.
        x, top = pairs.x[rail], pairs.y[rail] - end * height
        first, last = upright.ends[0][:, pairs.upright]
        share = (np.minimum(last, top + height) - np.maximum(first, top)) / height
        sides = (pairs.meets[rail] & pairs.square[rail] & (share > 0.3)).nonzero()[0]
        for run in _even_runs(x[sides], share[sides], height):
            walls = sides[run]
            flawed = np.count_nonzero(~standing[walls] & (length[walls] < height))
            if np.count_nonzero(standing[walls]) < _FEWEST_BOXES or 4 * flawed > len(walls):
                continue
            free[walls] = False
            rails = stops[..., walls[standing[walls]]].any(axis=(0, 2))
            in_line = (abs(x[:, None] - x[walls]).min(axis=1) < 2) & (share > 0.1)
            lefts, tops = x[walls].tolist(), top[walls].tolist()
            boxes = list(map(Bounds, lefts, tops, lefts[1:], (y + height for y in tops)))
            is_closed = bool(pairs.level_ends[:, rail, walls].any())
            combs.append(Comb(pairs.level[rails], pairs.upright[in_line], boxes, is_closed))
    return combs


def _even_runs(places: Floats, shares: Floats, height: float) -> Iterator[list[int]]:
    """The runs of walls that are a box apart, given the share of each that shows.

    A 1 may stand in a box, and writing may hide a wall. A run begins and ends with a whole one.
    """
    is_whole = shares > 1 - _EVEN
    steps = np.diff(np.sort(places[is_whole]))
    widths = steps[(steps > _STEPS[0] * height) & (steps < _STEPS[1] * height)].tolist()
    if not widths:
        return
    step, reached = sorted(widths)[(len(widths) - 1) // 2], -np.inf
    for start in places.argsort().tolist():
        if not is_whole[start] or places[start] <= reached:
            continue
        run = [start]
        while (after := _next_wall((places - places[run[-1]]) / step, is_whole)) is not None:
            run.append(after)
        while not is_whole[run[-1]]:
            run.pop()
        if len(run) > _FEWEST_BOXES:
            reached = places[run[-1]]
            yield run


def _next_wall(steps: Floats, is_whole: Bools) -> int | None:
    """The line that is best one step on, or else two."""
    for count in (1, 2):
        misfits = abs(steps - count) + _EVEN / 2 * ~is_whole
        if misfits.min() < _EVEN:
            return int(misfits.argmin())
    return None
