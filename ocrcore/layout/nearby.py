"""The pieces near a place, found without looking at all of a page's."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ..basics.arrays import Floats, Ints
from ..basics.pieces import Bounds, Piece

_FEW = 100


class Nearby:
    """The pieces of a page, sorted along both axes once somebody asks."""

    def __init__(self, pieces: Sequence[Piece]) -> None:
        self._pieces = pieces

    @cached_property
    def edges(self) -> Floats:
        """(4, n): the left, top, right and bottom of each piece."""
        return np.array([piece.bounds for piece in self._pieces]).T

    def around(self, bounds: Bounds, margin: float) -> Ints:
        """The numbers of at least those pieces whose middles are within `margin` of the bounds."""
        if len(self._pieces) < _FEW:
            return np.arange(len(self._pieces))
        spans = (bounds.left, bounds.right), (bounds.top, bounds.bottom)
        strips = (
            order[slice(*middles.searchsorted([low - margin, high + margin]))]
            for (order, middles), (low, high) in zip(self._axes, spans, strict=True)
        )
        return min(strips, key=len)

    @cached_property
    def _axes(self) -> list[tuple[Ints, Floats]]:
        middles = (self.edges[:2] + self.edges[2:]) / 2
        return [(axis.argsort(), np.sort(axis)) for axis in middles]
