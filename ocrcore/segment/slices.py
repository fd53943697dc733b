"""A row's ink, cut into slices and set in reading order."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..basics.arrays import Bools, Floats, Ints
from ..basics.components import ranges
from ..basics.pieces import Piece
from ..layout.projection import estimate_slant
from ..layout.row import Row
from .cuts import find_cuts
from .headline import unhang
from .script import Script

# Lengths are in the row's unit.
_SPECK = 0.3  # of the square of the pen's width: no pen leaves less ink
_LOWEST_CUT = 0.3
_LONGEST_PATH = 14  # of the pen, for each unit of width. More is a scribble, and is not cut.
_OVERHANG = 0.3  # so much of a piece may reach over the next one and still come before it


@dataclass(frozen=True, eq=False)
class Slices:
    """s slices, left to right, and the s + 1 borders around them.

    Attributes:
        wholes: the pieces that they were cut from.
        slant: of the writing and of the cuts, in columns a row.
        points: (n, 2), slice after slice, so that a run of slices is a run of points.
        weights: (n,) of the points.
        sources: (n,) the place of each point in its own piece.
        offsets: (s + 1,) where each border falls among the points.
        owners: (s,) the number of each slice's piece.
        pitches: (s,) of each slice's piece.
        edges: (s, 4) left, top, right and bottom, were the writing set upright.
        crossings: (s + 1,) the ink that a cut at each border runs through, as weight for each x.
        through_ink: (s + 1,) whether a piece has slices on both sides of each border.
    """

    row: Row
    wholes: list[Piece]
    slant: float
    points: Floats
    weights: Floats
    sources: Ints
    offsets: Ints
    owners: Ints
    pitches: Floats
    edges: Floats
    crossings: Floats
    through_ink: Bools

    def __len__(self) -> int:
        return len(self.owners)

    def pieces(self, start: int, stop: int) -> list[Piece]:
        """The ink between two borders, as the parts of the pieces that it came from."""
        owners, offsets = self.owners[start:stop].tolist(), self.offsets[start : stop + 1].tolist()
        sources: dict[int, list[Ints]] = {}
        for owner, first, last in zip(owners, offsets, offsets[1:], strict=False):
            sources.setdefault(owner, []).append(self.sources[first:last])
        return [
            whole
            if sum(map(len, parts)) == len(whole.points)
            else whole.part(np.sort(np.concatenate(parts)))
            for owner, parts in sources.items()
            for whole in [self.wholes[owner]]
        ]


def slice_row(row: Row, script: Script) -> Slices:
    """Cut each piece that is large enough to hold more than one glyph."""
    wholes = list(unhang(row) if script.headline else row.pieces)
    wholes = [piece for piece in wholes if piece.amount >= _SPECK * row.pen**2] or wholes
    slant = 0.0 if script.headline else estimate_slant(wholes, row.height)
    xs = [piece.upright_x(slant) for piece in wholes]

    owners: list[int] = []
    numbers, crossings = [], []
    for owner, (piece, x) in enumerate(zip(wholes, xs, strict=True)):
        number, crossed = _cut(piece, x, row.unit, script)
        numbers.append(number + len(owners))
        owners += [owner] * len(crossed)
        crossings += crossed
    number = np.concatenate(numbers)
    by_slice = number.argsort(kind="stable")
    counts = np.bincount(number)
    inked = counts.nonzero()[0]
    counts, owner_of = counts[inked], np.array(owners)[inked]
    firsts = counts.cumsum() - counts

    points = np.concatenate([piece.points for piece in wholes])
    upright = np.stack([np.concatenate(xs), points[:, 1]], axis=1)[by_slice]
    pitches = np.array([piece.pitch for piece in wholes])[owner_of]
    rims = 0 if row.drawn else pitches[:, None] / 2
    low, high = np.minimum.reduceat(upright, firsts), np.maximum.reduceat(upright, firsts)
    edges = np.concatenate([low - rims, high + rims], axis=1)

    middles = np.add.reduceat(upright[:, 0], firsts) / counts
    order = _reading_order(middles, edges, owner_of, row.unit)
    chosen = by_slice[ranges(firsts[order], counts[order])]
    sizes = np.array([len(x) for x in xs])
    return Slices(
        row,
        wholes,
        slant,
        points[chosen],
        np.concatenate([piece.weights for piece in wholes])[chosen],
        ranges(np.zeros_like(sizes), sizes)[chosen],
        np.append(0, counts[order].cumsum()),
        owner_of[order],
        pitches[order],
        edges[order],
        np.append(np.array(crossings)[inked[order]], 0),
        _through_ink(owner_of[order]),
    )


def _cut(piece: Piece, x: Floats, unit: float, script: Script) -> tuple[Ints, list[float]]:
    """The number of each point's slice, and for each slice the ink that is cut on its left."""
    width, height = float(x.max() - x.min()), piece.bounds.height
    narrowest = unit * (0.4 if script.joined else 0.8 if piece.drawn else 0.5)
    if not piece.drawn:  # small zeros that touch
        narrowest = min(narrowest, height)
    is_scribble = piece.drawn and piece.amount > _LONGEST_PATH * max(width, unit)
    if width <= narrowest or height <= _LOWEST_CUT * unit or piece.is_bar or is_scribble:
        return np.zeros(len(x), np.intp), [0.0]
    # In steps, so that a stroke keeps its cuts, and its scores, while a drawing grows.
    unit = height * 2 ** (round(4 * math.log2(max(unit / height, 0.6))) / 4)
    cuts, crossings = find_cuts(x, piece.weights, max(unit, width / 100))
    return cuts.searchsorted(x), [0.0, *crossings.tolist()]


def _reading_order(middles: Floats, edges: Floats, owners: Ints, unit: float) -> Ints:
    """Slices by their middles, but with the ends of each piece drawn in towards it."""
    firsts = np.diff(owners, prepend=-1).nonzero()[0]
    left = np.minimum.reduceat(edges[:, 0], firsts)[owners]
    right = np.maximum.reduceat(edges[:, 2], firsts)[owners]
    overhang = np.minimum(_OVERHANG * unit, (right - left) / 2)
    return np.argsort(np.clip(middles, left + overhang, right - overhang), kind="stable")


def _through_ink(owners: Ints) -> Bools:
    places = np.arange(len(owners))
    last_places = np.zeros(owners.max() + 1, np.intp)
    np.maximum.at(last_places, owners, places)
    return np.append(False, np.maximum.accumulate(last_places[owners]) > places)
