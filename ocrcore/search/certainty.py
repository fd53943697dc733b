"""How sure each step of a path is, given all the paths that rival it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..basics.arrays import Floats
from ..basics.maths import softmax
from ..classify.svm import SPACE
from ..segment.lattice import Lattice
from .path import Path

_DOT = 0.01  # the ink of a slice that has no length
_BEYOND_BEAM = 3e-3  # the share of the probability that goes by the candidate's own scores


def label_chances(paths: Sequence[Path], lattice: Lattice, scores: Floats) -> Floats:
    """(steps, labels + 1): the probability of each label for a step's ink, and last of none.

    A rival that shifts a cut a little reads the same glyph, so it counts for the step with which it
    shares most of its ink. A rival that shares most with none finds a glyph too many there.
    """
    chosen = np.array([step.candidate for path in paths for step in path.steps])
    rivals, columns = np.array([arc for path in paths for arc in path.chances]).T
    rival_chances = np.array([chance for path in paths for chance in path.chances.values()])

    slices = lattice.slices
    ink = np.append(
        0, (slices.sizes * slices.pitches / slices.units[slices.row_of] + _DOT).cumsum()
    )
    firsts, lasts = ink[lattice.starts], ink[lattice.stops]
    steps = lasts[chosen].searchsorted((firsts[rivals] + lasts[rivals]) / 2)
    starts, stops = ((ends[rivals], ends[chosen[steps]]) for ends in (firsts, lasts))
    shared = np.minimum(*stops) - np.maximum(*starts)
    is_same = 2 * shared > np.maximum(*stops) - np.minimum(*starts)

    own = softmax(scores[chosen, :SPACE])
    chances = np.zeros(own.shape)
    np.add.at(chances, (steps[is_same], columns[is_same]), rival_chances[is_same])
    is_extra = ~is_same & (columns < own.shape[1] - 1)
    extra = np.bincount(steps[is_extra], rival_chances[is_extra], len(chosen))
    # A split glyph already lacks the probability of its split, which is not taken twice.
    room = np.maximum(1 - extra, 0) / np.maximum(chances.sum(axis=1), 1e-12)
    chances *= np.where(chances.max(axis=1) > 1 - extra, room, 1).clip(0.01, 1)[:, None]
    chances += _BEYOND_BEAM * (own - chances)
    return np.minimum(chances, 1)
