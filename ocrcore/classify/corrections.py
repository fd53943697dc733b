"""Learn one person's way of writing from their corrections, without refitting anything.

Each correction raises the odds of its label for glyphs that are like its own, and leaves all
others alone. So it is instant, and cannot make the model forget.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..basics.arrays import Floats, Ints
from ..basics.maths import softmax, unit_rows
from .svm import FOREIGN, SPACE

SMALL = 0.45
"""Ink lower than this, in its row's unit, stands as a point, a comma or a minus does."""

_SAME = 0.12  # a squared distance between unit codes within which a correction pulls fully
_REACH = 0.45  # and how much further its pull falls to 1/e
_SAME_LEAN, _LEAN_REACH = 0.12, 0.2  # likewise for lean, where only that tells sticks apart
_SAME_SIZE, _SIZE_REACH = 0.25, 0.2  # and for the log of the ratio of heights
_MARGIN = 4.0  # the log odds by which a corrected glyph should win
_LEAST_PULL = 6.0
_FLOOR = 1e-6  # every label is at least this probable, so that a correction can lift it
_WHOLENESS = 12.0  # the log odds that ink just like a correction gains of being one glyph
_ROUNDS = 6


class Glyphs(NamedTuple):
    """What likeness rests on. A code shows neither lean nor size, yet a dot is no 1, and no /.

    `heights` are in the row's unit. NaN is the height of a glyph that stood in no line: it is like
    any that is not small.
    """

    codes: Floats
    leans: Floats
    heights: Floats

    def part(self, chosen: Ints) -> Glyphs:
        return Glyphs(*(values[chosen] for values in self))


@dataclass(frozen=True, eq=False)
class Corrections:
    """m corrected glyphs, oldest first.

    Attributes:
        sticks: how far each is a bare straight stroke, from 0 to 1.
        columns: of the right label of each.
        pulls: how hard each pulls, in log odds.
    """

    glyphs: Glyphs
    sticks: Floats
    columns: Ints
    pulls: Floats

    def apply(self, glyphs: Glyphs, scores: Floats) -> Floats:
        """Revise (n, labels + EXTRA_COLUMNS) scores."""
        likeness = _likeness(glyphs, self.glyphs, self.sticks)
        own = scores[:, :SPACE]
        chances = softmax(own)
        total = own.max(axis=1) - np.log(chances.max(axis=1))
        logits = np.log(np.maximum(chances, _FLOOR))
        # A pull is sized for the shape alone. Its very own ink must also win over all context.
        pulls = np.maximum(self.pulls, likeness**4 * (2 * _MARGIN - logits[:, self.columns]))
        lift = _lift(likeness * pulls, self.columns, own.shape[1])
        revised = softmax(np.log(np.maximum(chances, _FLOOR * (lift > 1) + 1e-30)) + lift)

        wholeness = _WHOLENESS * likeness.max(axis=1, keepdims=True) ** 4
        scores = scores.copy()
        scores[:, :SPACE] = np.log(np.maximum(revised, 1e-30)) + total[:, None] + wholeness
        scores[:, FOREIGN] -= 2 * wholeness
        return scores


def learn_corrections(glyphs: Glyphs, sticks: Floats, columns: Ints, scores: Floats) -> Corrections:
    """Find pulls with which each glyph, oldest first, is read as its label.

    `scores` are the model's own for them. Of two corrections that give one glyph different labels,
    the newer counts.
    """
    likeness = _likeness(glyphs, glyphs, sticks)
    overruled = np.triu((likeness == 1) & (columns[:, None] != columns), 1).any(axis=1)
    kept = np.flatnonzero(~overruled)
    likeness, columns = likeness[kept][:, kept], columns[kept]

    own = np.arange(len(kept)), columns
    logits = np.log(np.maximum(softmax(scores[kept, :SPACE]), _FLOOR))
    pulls = np.full(len(kept), _LEAST_PULL)
    for _ in range(_ROUNDS):
        rivals = logits + _lift(likeness * pulls, columns, logits.shape[1])
        rivals[own] = -np.inf
        pulls = np.maximum(pulls, rivals.max(axis=1) - logits[own] + _MARGIN)
    return Corrections(glyphs.part(kept), sticks[kept], columns, pulls)


def _lift(pulls: Floats, columns: Ints, column_count: int) -> Floats:
    """The strongest of (n, m) pulls on each glyph toward each column. Pulls do not add up."""
    lift = np.zeros((column_count, len(pulls)), np.float32)
    np.maximum.at(lift, columns, pulls.T)
    return lift.T


def _likeness(glyphs: Glyphs, corrected: Glyphs, sticks: Floats) -> Floats:
    """(n, m), 1 for equal glyphs and falling to 0 with their difference."""
    distances = 2 - 2 * unit_rows(glyphs.codes) @ unit_rows(corrected.codes).T
    leans = np.abs(glyphs.leans[:, None] - corrected.leans)
    heights = np.maximum(glyphs.heights, SMALL)[:, None], np.maximum(corrected.heights, SMALL)
    sizes = np.abs(np.log(heights[0] / heights[1]))
    is_small = (glyphs.heights < SMALL)[:, None] | (corrected.heights < SMALL)
    sizes[np.isnan(sizes) & is_small] = np.inf
    difference = (
        np.maximum(distances - _SAME, 0) / _REACH
        + np.maximum(leans - _SAME_LEAN, 0) / _LEAN_REACH * sticks * ~is_small
        + np.fmax(sizes - _SAME_SIZE, 0) / _SIZE_REACH
    )
    likeness: Floats = np.exp(-difference)
    return likeness
