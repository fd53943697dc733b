"""Lines that meet at right angles as printed ones do: boxes, combs, tables and squared paper."""

import numpy as np

from ...basics.arrays import Bools, Floats, Ints
from ...basics.components import connect
from .straights import Straights

_MOST_LINES = 400
"""Only so many of the longest lines are paired, which bounds the work."""


class LinePairs:
    """Every level line (rows of these tables) against every upright one (columns).

    Attributes:
        x, y: where the two cross, or would if they were longer.
        meets: whether they do.
        square: whether they are square to each other.
        alike: whether they also look printed by the same press.
        level_ends, upright_ends: for both ends of that line, whether it stops at the crossing.
    """

    def __init__(self, level: Straights, upright: Straights) -> None:
        self.level = i = level.length.argsort()[-_MOST_LINES:]
        self.upright = j = upright.length.argsort()[-_MOST_LINES:]
        xs, (y0, y1) = level.ends[..., i, None]
        ys, (x0, x1) = upright.ends[..., None, j]
        slope, lean = (y1 - y0) / (xs[1] - xs[0]), (x1 - x0) / (ys[1] - ys[0])
        self.x = (x0 + lean * (y0 - ys[0] - slope * xs[0])) / np.maximum(1 - lean * slope, 0.1)
        self.y = y0 + slope * (self.x - xs[0])
        slack = level.thickness[i, None] + 2
        on_level = abs(self.x - xs.mean(axis=0)) < (xs[1] - xs[0]) / 2 + slack
        on_upright = abs(self.y - ys.mean(axis=0)) < (ys[1] - ys[0]) / 2 + slack
        self.meets = on_level & on_upright
        self.level_ends = self.meets & (abs(self.x - xs) <= slack)
        self.upright_ends = self.meets & (abs(self.y - ys) <= slack)
        # How deep a thin line looks depends on how it falls on the pixels.
        depth_ratio = np.where(
            np.maximum(level.thickness[i, None], upright.thickness[j]) > 3, 1.3, 1.7
        )
        self.square = abs(slope + lean) < 0.08 + 1 / upright.length[j]
        self.alike = self.square & _similar(level.depth[i, None], upright.depth[j], depth_ratio)
        self.alike &= _similar(level.thickness[i, None] + 1, upright.thickness[j] + 1, 1.55)


def _similar(first: Ints, second: Ints, ratio: Floats | float) -> Bools:
    return np.maximum(first, second) <= ratio * np.minimum(first, second)


def find_frames(
    level: Straights, upright: Straights, mask: Bools, degree: int
) -> tuple[Bools, Bools]:
    """The level and the upright lines that close rectangles, each meeting `degree` others."""
    framing = np.zeros(len(level), bool), np.zeros(len(upright), bool)
    if min(len(level), len(upright)) < degree:
        return framing
    table = LinePairs(level, upright)
    meets = _corners(table, level, upright, mask)
    while True:
        core = meets & (meets.sum(axis=0) >= degree) & (meets.sum(axis=1) >= degree)[:, None]
        if (core == meets).all():
            break
        meets = core
    rows, columns = meets.nonzero()
    frame = connect(sum(meets.shape), rows, columns + len(meets))[0][rows]
    x, y = table.x[meets], table.y[meets]
    thickness = level.thickness[table.level[rows]].min(initial=255)
    if any(_is_printed(x[frame == n], y[frame == n], thickness, mask) for n in set(frame.tolist())):
        framing[0][table.level[rows]] = framing[1][table.upright[columns]] = True
    return framing


def _corners(table: LinePairs, level: Straights, upright: Straights, mask: Bools) -> Bools:
    """The crossings that may be corners of a printed frame.

    A stroke may cross two rules too, but a printed side is like them, stops where they are, and
    is straight unless it ends them. Lines that cross many need not stop, nor even be alike.
    """
    across, down = table.meets.sum(axis=1, keepdims=True), table.meets.sum(axis=0)
    i, j = table.level, table.upright
    level_stops = (table.level_ends.any(axis=2) | level.leaves[:, i]).all(axis=0)[:, None]
    upright_stops = (table.upright_ends.any(axis=1) | upright.leaves[:, j]).all(axis=0)
    is_rail = level_stops | (across > 3) | (level.length[i, None] > 2 * upright.length[j])
    is_side = upright_stops & (~upright.wavy[j] | table.level_ends.any(axis=(0, 1))) | (down > 3)
    corners: Bools = table.meets & (
        table.alike & is_rail & is_side | (np.minimum(across, down) > 5)
    )
    # The sides of a 0 would cross too, but out on bare paper.
    rows, columns = (
        (place[corners].astype(np.intp) + np.arange(2)[:, None]).clip(0, side - 1)
        for place, side in zip((table.y, table.x), mask.shape, strict=True)
    )
    corners[corners] = mask[rows[:, None], columns].any(axis=(0, 1))
    return corners


def _is_printed(x: Floats, y: Floats, thickness: float, mask: Bools) -> bool:
    """Whether corners make a grid, a wide box or a box with ink in it, and so no square 0 or 8."""
    width, height = x.max() - x.min(), y.max() - y.min()
    if max(width, height) < 6 * thickness:
        return False
    rows, columns = (
        slice(int(low + side / 3), int(low + 2 * side / 3))
        for low, side in ((y.min(), height), (x.min(), width))
    )
    return bool(
        len(x) > 6
        or width > (1.5 if len(x) == 4 else 1) * height
        or (len(x) == 4 and mask[rows, columns].any())
    )


def find_teeth(rules: Straights, upright: Straights, glyph_height: float) -> Bools:
    """The upright lines of combs: those on the ends of a rule, and any as long between them.

    A glyph may hide one end. The other is then believed if it starts a row of short teeth.
    """
    teeth = np.zeros(len(upright), bool)
    if len(upright):
        table = LinePairs(rules, upright)
        standing = table.alike & table.upright_ends.any(axis=0)
        length = upright.length[table.upright]
        at_ends = ((standing & table.level_ends) * length).max(axis=2, keepdims=True)
        for own, other in (at_ends, at_ends[::-1]):
            row = standing & (abs(length - own) <= 2 + own / 8)
            short = (row.sum(axis=1, keepdims=True) > 3) & (own < glyph_height / 2)
            closed = (other > 0) & (own <= other)
            teeth[table.upright] |= (row & (own > 0) & (closed | short)).any(axis=0)
    return teeth
