"""The ways to read each candidate that are worth a search."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from ..basics.arrays import Floats
from ..classify.svm import SPACE
from ..segment.lattice import Lattice

_MOST_ARCS = 60  # that leave one border


class Arc(NamedTuple):
    """A candidate read as a label. The column after the last label's leaves it out as a stray.

    `regret` is the log odds that a path loses here against the best way on. `length` is in slices.
    """

    regret: float
    length: int
    candidate: int
    column: int
    space_odds: float


Arcs = list[list[Arc]]
"""For each border of a row but its last, the arcs that leave it, best first."""


def arcs_within(beam: float, lattice: Lattice, scores: Floats, dropping: float = 1.0) -> list[Arcs]:
    """For each row, those on a path that falls behind the best by no more than the `beam`.

    Leaving ink out costs `dropping` times as much as misreading it.
    """
    own = scores[:, :SPACE]
    before, after = lattice.best_totals(own.max(axis=1))
    onward = own + after[lattice.stops, None]
    candidates, columns = (onward + before[lattice.starts, None] >= after[0] - beam).nonzero()
    starts, stops = lattice.starts[candidates], lattice.stops[candidates]
    regrets = after[starts] - onward[candidates, columns]
    regrets[columns == own.shape[1] - 1] *= dropping
    order = regrets.argsort(kind="stable")
    fields = starts, regrets, stops - starts, candidates, columns, scores[candidates, SPACE]
    arcs: Arcs = [[] for _ in range(len(lattice.slices))]
    for start, *arc in zip(*(field[order].tolist() for field in fields), strict=True):
        if len(arcs[start]) < _MOST_ARCS:
            arcs[start].append(Arc(*arc))
    return [arcs[start:stop] for start, stop in pairwise(lattice.slices.row_borders.tolist())]
