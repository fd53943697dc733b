"""Learn one person's way of writing from their corrections, without refitting anything.

Each correction raises the odds of its label for glyphs whose codes lie near its own, and leaves
all others alone. So it is instant, and cannot make the model forget.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..basics.arrays import Bools, Floats, Ints
from ..basics.maths import softmax

_SAME = 0.12  # a squared distance between unit codes within which a correction pulls fully
_REACH = 0.45  # and how much further its pull falls to 1/e
_MARGIN = 4.0  # the log odds by which a corrected glyph should win
_LEAST_PULL = 6.0
_FLOOR = 1e-6  # every label is at least this probable, so that a correction can lift it
_ROUNDS = 6


@dataclass(frozen=True, eq=False)
class Corrections:
    """m corrected glyphs.

    Attributes:
        small: whether each stood as a small mark. A code shows no size, and a dot is no 1, so the
            small and the others do not pull at one another.
        columns: of the right label of each.
        pulls: how hard each pulls, in log odds.
    """

    codes: Floats
    small: Bools
    columns: Ints
    pulls: Floats

    def apply(self, codes: Floats, small: Bools, chances: Floats) -> Floats:
        """Revise (n, classes) probabilities. Zero, as for a mark out of place, stays zero."""
        logits = np.where(chances > 0, np.log(np.maximum(chances, _FLOOR)), -np.inf)
        likeness = _likeness(codes, self.codes) * (small[:, None] == self.small)
        logits += self._lift(likeness, chances.shape[1])
        return softmax(logits)

    def _lift(self, likeness: Floats, classes: int) -> Floats:
        """The strongest pull on each glyph toward each class. Pulls do not add up."""
        lift = np.zeros((classes, len(likeness)), np.float32)
        np.maximum.at(lift, self.columns, (likeness * self.pulls).T)
        return lift.T


def learn_corrections(codes: Floats, small: Bools, columns: Ints, chances: Floats) -> Corrections:
    """Find pulls with which each glyph, oldest first, is read as its label.

    `chances` are the model's own (m, classes) probabilities for them. Of two corrections that
    give one glyph different labels, the newer counts.
    """
    likeness = _likeness(codes, codes) * (small[:, None] == small)
    overruled = np.triu((likeness == 1) & (columns[:, None] != columns), 1).any(axis=1)
    kept = np.flatnonzero(~overruled)
    likeness, chances = likeness[kept][:, kept], chances[kept]
    pulls = np.full(len(kept), _LEAST_PULL)
    corrections = Corrections(codes[kept], small[kept], columns[kept], pulls)

    own = np.arange(len(kept)), corrections.columns
    logits = np.log(np.maximum(chances, _FLOOR))
    for _ in range(_ROUNDS):
        rivals = logits + corrections._lift(likeness, chances.shape[1])
        rivals[own] = -np.inf
        needed = rivals.max(axis=1) - logits[own] + _MARGIN
        np.maximum(corrections.pulls, needed, out=corrections.pulls)
    return corrections


def _likeness(codes: Floats, others: Floats) -> Floats:
    """(n, m), 1 for equal codes and falling to 0 with distance."""
    distances = 2 - 2 * _unit(codes) @ _unit(others).T
    likeness: Floats = np.exp(-np.maximum(distances - _SAME, 0) / _REACH)
    return likeness


def _unit(codes: Floats) -> Floats:
    unit: Floats = codes / np.sqrt((codes * codes).sum(axis=1, keepdims=True) + 1e-12)
    return unit
