"""Drop the candidates whose place alone rules them out, before their shapes are looked at."""

from dataclasses import dataclass

import numpy as np

from ..basics.arrays import Bools, Floats
from ..segment.lattice import Lattice
from .svm import SPACE, Classifier

_MOST_FOR_A_UNIT = 40  # candidates for each unit of a row's width: it bounds the work on tangles


@dataclass(frozen=True, eq=False)
class Pruner:
    """A small classifier of places. `beam` is how far a path may fall behind the best one."""

    classifier: Classifier
    beam: float

    def keep(self, lattice: Lattice, place: Floats) -> Bools:
        """Which candidates lie on a path within the beam. So the kept ones always join up."""
        odds = np.exp(np.clip(self.classifier.decision_function(place)[:, :SPACE], -60, 60))
        odds[:, -1] *= lattice.may_be_stray
        scores = np.log(odds.sum(axis=1))
        before, after = lattice.best_totals(scores)
        behind = after[0] - (before[lattice.starts] + scores + after[lattice.stops])
        width = (lattice.edges[:, 2].max() - lattice.edges[:, 0].min()) / lattice.row.unit
        most = int(min(_MOST_FOR_A_UNIT * (1 + width), len(lattice) - 1))
        kept: Bools = behind <= min(self.beam, np.sort(behind)[most]) + 1e-4
        return kept
