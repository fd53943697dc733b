"""Digits of one hand that look alike are the same, so the plain ones settle the doubtful ones."""

from collections.abc import Callable, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ..basics.arrays import Bools, Floats
from ..basics.maths import unit_rows
from .path import Path, Step

# Chosen on validation writers, with no glyph twice on a page.
_ALIKE = 0.4  # the cosine between codes at which one vote weighs as much as having no view
_FALL = 0.1  # and the rise in it that makes a vote e times as heavy
_PULL = 3.0  # the log odds that a digit gains if all agree on it
_SETTLED = 0.998


class Likeness(NamedTuple):
    """The code of each candidate, which labels are digits, and a test of a guided row's steps."""

    codes: Floats
    digits: Bools
    fits: Callable[[Sequence[Step]], bool]

    def settle(self, paths: Sequence[Path], chances: Floats) -> tuple[list[Step], Floats]:
        """All steps and their (steps, labels + 1) chances, once each digit has heard its likes.

        A row that would no longer fit its guide stays as it was.
        """
        steps, voted = self._vote([step for path in paths for step in path.steps], chances)
        for path, stop in zip(paths, accumulate(len(path.steps) for path in paths), strict=True):
            own = slice(stop - len(path.steps), stop)
            if path.is_guided and not self.fits(steps[own]):
                steps[own], voted[own] = path.steps, chances[own]
        return steps, voted

    def _vote(self, steps: list[Step], chances: Floats) -> tuple[list[Step], Floats]:
        """Probability moves only from digit to digit: a code does not tell a 1 from a `/`."""
        columns = self.digits.nonzero()[0]
        voters = np.append(self.digits, False)[[step.column for step in steps]].nonzero()[0]
        views = chances[voters][:, columns]
        asking = (views.max(axis=1, initial=0) < _SETTLED * views.sum(axis=1)).nonzero()[0]
        if len(voters) < 2 or not len(asking):
            return steps, chances

        shapes = unit_rows(self.codes[[steps[at].candidate for at in voters]])
        weights = np.exp((shapes[asking] @ shapes.T - _ALIKE) / _FALL)
        weights[np.arange(len(asking)), asking] = 0
        revised = _revised(views[asking], weights @ views / (1 + weights.sum(axis=1))[:, None])

        steps, chances, asked = steps.copy(), chances.copy(), voters[asking]
        chances[asked[:, None], columns] = revised
        for at, column in zip(asked, columns[revised.argmax(axis=1)].tolist(), strict=True):
            steps[at] = steps[at]._replace(column=column)
        return steps, chances


def _revised(own: Floats, support: Floats) -> Floats:
    """Like glyphs are misread alike, so they may change a glyph's label but never make it surer."""
    pulled = own * np.exp(_PULL * support)
    pulled *= (own.sum(axis=1) / pulled.sum(axis=1))[:, None]
    reordered = np.take_along_axis(np.sort(own), pulled.argsort().argsort(), axis=1)
    changed = np.where((pulled.max(axis=1) > own.max(axis=1))[:, None], reordered, pulled)
    return np.where((pulled.argmax(axis=1) == own.argmax(axis=1))[:, None], own, changed)
