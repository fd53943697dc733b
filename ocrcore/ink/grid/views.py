"""How much of some supposed rules really shows in the picture."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...basics.arrays import Bools, Bytes, Floats
from .chains import STRIP, across_at, crests_on, widened
from .mesh import Rules

LONG_SIDE = 80
_JOINT = np.linspace(0.02, 0.2, 6)
"""The shares of a side at which it must be inked to reach its corner."""
_FLAWS = 0.15
"""Rules are broken if more than this share of their sides is neither whole nor absent."""


@dataclass(frozen=True, eq=False)
class LineView:
    """What shows of lines in one direction.

    Attributes:
        crests: as `find_crests` gives them.
        grey, paper: the picture, and the brightest of it near each pixel, indexed [along, across].
    """

    crests: Bytes
    grey: Bytes
    paper: Bytes

    @cached_property
    def _widened(self) -> Bytes:
        return widened(self.crests)

    def deeper_than(self, depth: float) -> LineView:
        """The view without its paler lines."""
        return LineView(self.crests * (self.crests > depth), self.grey, self.paper)

    def coverage(self, rules: Rules, corners: Floats) -> Floats:
        """(rules, sides): the share that is drawn of each side between two `corners` along them."""
        on = crests_on(rules.across, self._widened, 0)[0] > 0.25 * rules.depth[:, None]
        sums = np.zeros((len(rules), on.shape[1] + 1))
        on.cumsum(axis=1, out=sums[:, 1:])
        # A crest fades where it meets another line.
        starts = np.rint(corners[:, :-1] / STRIP + 0.7).astype(np.intp).clip(0, on.shape[1] - 1)
        stops = np.rint(corners[:, 1:] / STRIP - 0.7).astype(np.intp).clip(starts + 1, on.shape[1])
        rule = np.arange(len(rules))[:, None]
        coverage: Floats = (sums[rule, stops] - sums[rule, starts]) / (stops - starts)
        return coverage

    def joints(self, rules: Rules, corners: Floats) -> Bools:
        """(2, rules, sides): whether each side is inked right up to its first and last corner."""
        reach = np.minimum(np.diff(corners), LONG_SIDE)[..., None] * _JOINT
        along = np.concatenate([corners[:, :-1, None] + reach, corners[:, 1:, None] - reach], -1)
        along = along.reshape(len(rules), -1)
        across = np.add.outer(np.arange(-2, 3), across_at(rules.across, along))
        rows, columns = (
            places.astype(np.intp).clip(0, side - 1)
            for places, side in zip((along, across), self.grey.shape, strict=True)
        )
        light = 1 - 0.3 / 255 * rules.depth[:, None]
        inked = self.grey[rows, columns].min(axis=0) < light * self.paper[rows, columns[2]]
        joints: Bools = inked.reshape(len(rules), -1, 2, len(_JOINT)).all(axis=-1)
        return joints.transpose(2, 0, 1)

    def omissions(self, rules: Rules, corners: Floats) -> Bools:
        """(rules, sides): those that were left out, as in a merged cell, of rules that are sound.

        A stroke may lie where the side would, but it does not reach the corners.
        """
        coverage, joints = self.coverage(rules, corners), self.joints(rules, corners)
        absent = (coverage < 0.2) | (coverage < 0.75) & ~joints.any(axis=0)
        flawed = ((coverage < 0.85) | ~joints.all(axis=0)) & ~absent
        omissions: Bools = absent & (flawed.mean() < _FLAWS)
        return omissions


Views = tuple[LineView, LineView]
"""For the level lines, and for the upright ones."""
