"""The rules of a table, and the rows and columns between them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...basics.arrays import Bools, Floats
from ...basics.maths import median
from .chains import STEP, crossings


@dataclass(frozen=True, eq=False)
class Rules:
    """The rules of one direction, in order.

    Attributes:
        across: (rules, stations) their courses.
        ends: (2, rules) where each starts and stops.
        depth: of each; 0 for the border of a side that was left open.
    """

    across: Floats
    ends: Floats
    depth: Floats

    def __len__(self) -> int:
        return len(self.depth)

    @property
    def crookedness(self) -> float:
        """By how many pixels the rules bend from station to station, on average."""
        along = STEP * np.arange(1, self.across.shape[1] - 1)
        drawn = (along > self.ends[0, :, None]) & (along < self.ends[1, :, None])
        return float((abs(np.diff(self.across, 2)) * drawn).sum() / max(drawn.sum(), 1))

    def part(self, chosen: Bools) -> Rules:
        """The chosen rules."""
        return Rules(self.across[chosen], self.ends[:, chosen], self.depth[chosen])

    def ending_at(self, corners: Floats, crossed: Bools) -> Rules:
        """The rules cut off at the outermost `crossed` of their corners, if others lie beyond."""
        first, last = corners[:, crossed][:, [0, -1]].T
        limits = -np.inf if crossed[0] else first, np.inf if crossed[-1] else last
        return Rules(self.across, self.ends.clip(*limits), self.depth)


@dataclass(frozen=True, eq=False)
class Mesh:
    """Rules that part a stretch of paper into rows and columns."""

    level: Rules
    upright: Rules
    _known_corners: tuple[Floats, Floats] | None = None

    @cached_property
    def corners(self) -> tuple[Floats, Floats]:
        """The x and the y, each (level, upright), of every crossing."""
        return self._known_corners or crossings(self.level.across, self.upright.across)

    @cached_property
    def heights(self) -> Floats:
        """Of each row."""
        heights: Floats = np.diff(self.corners[1].mean(axis=1))
        return heights

    @cached_property
    def widths(self) -> Floats:
        """Of each column."""
        widths: Floats = np.diff(self.corners[0].mean(axis=0))
        return widths

    @property
    def cell_side(self) -> float:
        """The shorter side of a usual cell."""
        return min(usual_side(self.heights), usual_side(self.widths))

    @property
    def overhangs(self) -> Floats:
        """How far most upright rules run on above the first level rule, and below the last."""
        y, ends = self.corners[1], self.upright.ends
        each = np.sort([y[0] - ends[0], ends[1] - y[-1]])
        overhangs: Floats = np.maximum(each[:, (len(self.upright) - 1) // 2], 0)
        return overhangs

    @property
    def open_sides(self) -> Bools:
        """Whether there is no border at the top, the bottom, the left and the right."""
        borders = np.concatenate([self.level.depth[[0, -1]], self.upright.depth[[0, -1]]])
        open_sides: Bools = borders == 0
        return open_sides

    def part(self, rows: Bools, columns: Bools) -> Mesh:
        """A run of level rules and one of upright ones. None reaches on towards the rest."""
        x, y = self.corners
        level, upright = self.level.ending_at(x, columns), self.upright.ending_at(y.T, rows)
        return Mesh(level.part(rows), upright.part(columns))

    def transposed(self) -> Mesh:
        """The mesh with x and y swapped."""
        x, y = self.corners
        return Mesh(self.upright, self.level, (y.T, x.T))


def usual_side(sides: Floats) -> float:
    """The usual height of rows or width of columns, whatever the gaps within double rules."""
    return median(sides.tolist(), (abs(sides) ** 0.5).tolist())
