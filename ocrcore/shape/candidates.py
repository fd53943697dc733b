"""The ink of the candidates of a lattice, painted in batches."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..basics.arrays import Floats, Ints
from ..basics.components import ranges
from ..segment.lattice import Lattice
from .features import BATCH
from .raster import rasterise_points

_BATCH_POINTS = 100_000  # bounds the memory that blots and scribbles take


class CandidateInk:
    """The points of each candidate of a lattice."""

    def __init__(self, lattice: Lattice) -> None:
        slices = lattice.slices
        self.drawn = slices.cloud.drawn
        self._points, self._weights = slices.points, slices.weights
        self._pitches = slices.pitches[lattice.starts]
        self._firsts, self._lasts = slices.offsets[lattice.starts], slices.offsets[lattice.stops]

    def __len__(self) -> int:
        return len(self._firsts)

    def fingerprints(self) -> list[int]:
        """A number for each drawn candidate that depends on its points, and not on their order."""
        bits = np.ascontiguousarray(self._points, np.float64).view(np.uint64)
        mixed = (bits[:, 0] ^ (bits[:, 0] >> 29)) * np.uint64(0x9E3779B97F4A7C15) + bits[:, 1]
        mixed = (mixed ^ (mixed >> 31)) * np.uint64(0xBF58476D1CE4E5B9)
        sums = np.append(np.uint64(0), (mixed ^ (mixed >> 29)).cumsum())
        fingerprints: list[int] = (sums[self._lasts] - sums[self._firsts]).tolist()
        return fingerprints

    def stacks(self, chosen: Ints) -> Iterator[Floats]:
        """The chosen candidates as stacks of ink, a batch at a time."""
        while len(chosen):
            counts = (self._lasts[chosen[:BATCH]] - self._firsts[chosen[:BATCH]]).astype(np.intp)
            size = int(counts.cumsum().searchsorted(_BATCH_POINTS)) + 1
            batch, counts = chosen[:BATCH][:size], counts[:size]
            at = ranges(self._firsts[batch], counts)
            points, weights = self._points.take(at, axis=0), self._weights.take(at)
            yield rasterise_points(points, weights, counts, self._pitches[batch], drawn=self.drawn)
            chosen = chosen[len(batch) :]
