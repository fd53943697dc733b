"""Long, thin, nearly straight lines of one direction: ruling, or the straight strokes of writing.

Coordinates are `along` and `across` the lines, so the same code serves level and upright ones.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...basics.arrays import Array, Bools, Floats, Ints
from ...basics.components import firsts_of
from ..filters import weighted_quantile

_ASKEW = 0.12


@dataclass(frozen=True, eq=False)
class Straights:
    """Lines as their middles, one station for each pixel along them.

    Attributes:
        line, along, across: each station's line and place.
        length, thickness, depth: of each line.
        wavy: whether each line wavers, as the tops of a row of joined zeros do.
        ends: (2, 2, lines) along and across, of the first and of the last station.
        leaves: (2, lines) whether each end runs out of the picture.
    """

    line: Ints
    along: Ints
    across: Floats
    length: Ints
    thickness: Ints
    depth: Ints
    wavy: Bools
    ends: Floats
    leaves: Bools

    @staticmethod
    def none() -> Straights:
        """No lines."""
        ints, leaves = np.zeros(0, np.intp), np.zeros((2, 0), bool)
        return Straights(
            ints, ints, np.zeros(0), ints, ints, ints, leaves[0], np.zeros((2, 2, 0)), leaves
        )

    def __len__(self) -> int:
        return len(self.length)

    @property
    def spanning(self) -> Bools:
        """Whether each line runs from edge to edge of the picture."""
        spanning: Bools = self.leaves[0] & self.leaves[1]
        return spanning

    @property
    def askew(self) -> Bools:
        """Whether each line runs plainly at an angle to most of the others."""
        along, across = self.ends[:, 1] - self.ends[:, 0]
        slopes = across / np.maximum(along, 1)
        main = weighted_quantile(slopes, self.length**2.0, 0.5) if len(self) else 0
        askew: Bools = abs(slopes - main) > _ASKEW
        return askew

    def part(self, chosen: Bools) -> Straights:
        """The chosen lines."""
        if chosen.all():
            return self
        kept = chosen[self.line]
        return Straights(
            (chosen.cumsum() - 1)[self.line[kept]],
            self.along[kept],
            self.across[kept],
            self.length[chosen],
            self.thickness[chosen],
            self.depth[chosen],
            self.wavy[chosen],
            self.ends[..., chosen],
            self.leaves[:, chosen],
        )


def usual(values: Array, line: Ints, length: Ints, share: float = 1 / 3) -> Ints:
    """Each line's value at a low `share` of its stations' ranks, as writing only ever adds."""
    ordered = np.sort(line.astype(np.int64) << 32 | values.astype(np.int64))
    low: Ints = ordered[firsts_of(length) + (share * length).astype(np.intp)] & 0xFFFFFFFF
    return low.astype(np.intp)


def means(values: Array, line: Ints, length: Ints) -> Floats:
    """Each line's mean, of one value for each station."""
    return np.bincount(line, values, len(length)) / length
