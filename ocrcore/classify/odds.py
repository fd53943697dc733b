"""Classify candidate glyphs in batches, and never the same ink twice."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from ..basics.arrays import Bools, Floats
from ..basics.pieces import Piece
from ..segment.lattice import Lattice
from ..shape.raster import rasterise
from .marks import weigh_marks
from .recogniser import Recogniser, conditioned

_BATCH = 64
_BATCH_POINTS = 100_000  # bounds the memory that blots and scribbles take
_LOOK_ALIKE_DOUBT = 0.4

_Scores = dict[Hashable, tuple[Floats, Floats]]


class Odds(NamedTuple):
    """For each candidate of a lattice, its probabilities, and that of standing as a mark does.

    No correction changes the second: it may rename a mark, but the mark keeps its place.
    """

    chances: Floats
    as_mark: Floats


class Scorer:
    """Scores the ink of one picture or drawing.

    A drawing is usually the last one with a stroke added, so the last one's scores are kept.
    """

    def __init__(self, recogniser: Recogniser, allowed: Bools, *, drawn: bool) -> None:
        self._recogniser, self._allowed = recogniser, allowed
        self._scores: _Scores = {}
        self._earlier: _Scores = {}
        if drawn:
            self._earlier = recogniser.last_drawing.pop("scores", {})
            recogniser.last_drawing["scores"] = self._scores

    def alone(self, pieces: Sequence[Piece]) -> Floats:
        """The probabilities of each piece, taken as one glyph."""
        return self._recogniser.settle(*self._shapes([[piece] for piece in pieces]), self._allowed)

    def in_lattices(self, lattices: Sequence[Lattice]) -> list[Odds]:
        """The odds of each lattice."""
        recogniser = self._recogniser
        placed = [(c, lattice.row) for lattice in lattices for c in lattice.candidates]
        codes, chances = self._shapes([candidate.pieces for candidate, _ in placed])
        small = np.zeros(len(placed), bool)
        if recogniser.script.marks:
            for index, (candidate, row) in enumerate(placed):
                small[index] = weigh_marks(chances[index], recogniser.labels, candidate, row)
        if recogniser.script.look_alikes:  # leave them open, for the context to settle
            alike = recogniser.alike
            chances += _LOOK_ALIKE_DOUBT * (chances / alike.sum(axis=1) @ alike - chances)
        as_mark = conditioned(chances, self._allowed)[:, recogniser.mark_columns].sum(axis=1)
        chances = recogniser.settle(codes, chances, self._allowed, small)
        borders = accumulate((len(lattice.candidates) for lattice in lattices), initial=0)
        return [Odds(chances[start:stop], as_mark[start:stop]) for start, stop in pairwise(borders)]

    def _shapes(self, groups: Sequence[Sequence[Piece]]) -> tuple[Floats, Floats]:
        """The codes of groups of pieces, and their probabilities from shape alone."""
        keys = [tuple(piece.identity for piece in group) for group in groups]
        self._scores.update((key, self._earlier[key]) for key in keys if key in self._earlier)
        new = [index for index, key in enumerate(keys) if key not in self._scores]
        for batch in _batches(new, groups):
            codes = self._recogniser.encode(rasterise([groups[index] for index in batch]))
            scores = zip(codes, self._recogniser.shape_chances(codes), strict=True)
            self._scores.update(zip((keys[index] for index in batch), scores, strict=True))
        all_codes, all_chances = zip(*(self._scores[key] for key in keys), strict=True)
        return np.array(all_codes), np.array(all_chances)


def _batches(indices: list[int], groups: Sequence[Sequence[Piece]]) -> Iterator[list[int]]:
    batch, points = [], 0
    for index in indices:
        batch.append(index)
        points += sum(len(piece.points) for piece in groups[index])
        if len(batch) == _BATCH or points > _BATCH_POINTS or index == indices[-1]:
            yield batch
            batch, points = [], 0
