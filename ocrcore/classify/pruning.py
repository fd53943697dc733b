"""Drop the candidates whose place alone rules them out, before their shapes are looked at."""

from dataclasses import dataclass

import numpy as np

from ..basics.arrays import Bools, Floats
from ..basics.maths import clip
from ..segment.lattice import Lattice
from .svm import SPACE, Classifier

_ROUNDING = 1e-4
_MOST_FOR_A_UNIT = 40  # candidates for each unit of a row's width: it bounds the work on tangles


@dataclass(frozen=True, eq=False)
class Pruner:
    """A small classifier of places. `beam` is how far a path may fall behind the best one."""

    classifier: Classifier
    beam: float

    def keep(self, lattice: Lattice, place: Floats) -> Bools:
        """Which candidates lie on a path within the beam. So the kept ones always join up."""
        odds = np.exp(clip(self.classifier.decision_function(place)[:, :SPACE], -60, 60))
        odds[:, -1] *= lattice.may_be_stray
        scores = np.log(odds.sum(axis=1))
        before, after = lattice.best_totals(scores)
        behind = after[0] - (before[lattice.starts] + scores + after[lattice.stops])
        kept: Bools = behind <= self.beam + _ROUNDING

        slices = lattice.slices
        lefts = np.minimum.reduceat(slices.edges[:, 0], slices.row_borders[:-1])
        rights = np.maximum.reduceat(slices.edges[:, 2], slices.row_borders[:-1])
        most = _MOST_FOR_A_UNIT * (1 + (rights - lefts) / slices.units)
        for row in (np.bincount(lattice.row_of, kept) > most + 1).nonzero()[0].tolist():
            own = lattice.row_spans[row]
            kept[own] &= behind[own] <= np.sort(behind[own])[int(most[row])] + _ROUNDING
        return kept
