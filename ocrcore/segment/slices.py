"""The ink of some rows, cut into slices and set in reading order."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..basics.arrays import Bools, Floats, Ints
from ..basics.components import firsts_of, ranges
from ..basics.maths import clip
from ..basics.pieces import Bounds, Piece
from ..layout.row import Row
from .cloud import Cloud
from .cuts import cut
from .headline import unhang
from .script import Script

_SPECK = 0.3  # of the square of the pen's width: no pen leaves less ink
_OVERHANG = 0.3  # in the row's unit: so much of a piece may reach over the next one and come first


@dataclass(frozen=True, eq=False)
class Slices:
    """s slices of r rows, row after row and left to right, and the s + 1 borders around them.

    Attributes:
        units: (r,) the measure of all lengths in each row.
        slants: (r,) of its writing and its cuts, in columns a row.
        cloud: the pieces that the slices were cut from.
        sources: the number of each point in the cloud, slice after slice.
        offsets: (s + 1,) where each border falls among those.
        owners: (s,) the number of each slice's piece.
        edges: (s, 4) left, top, right and bottom, were the writing set upright.
        crossings: (s + 1,) the ink that a cut at each border runs through, as weight for each x.
    """

    rows: Sequence[Row]
    units: Floats
    slants: Floats
    cloud: Cloud
    sources: Ints
    offsets: Ints
    owners: Ints
    edges: Floats
    crossings: Floats

    def __len__(self) -> int:
        return len(self.owners)

    @cached_property
    def points(self) -> Floats:
        """(n, 2), so that a run of slices is a run of points."""
        return self.cloud.points.take(self.sources, axis=0)

    @cached_property
    def weights(self) -> Floats:
        return self.cloud.weights.take(self.sources)

    @cached_property
    def sizes(self) -> Ints:
        """(s,) how many points each has."""
        return self.offsets[1:] - self.offsets[:-1]

    @cached_property
    def pitches(self) -> Floats:
        return self.cloud.pitches[self.owners]

    @cached_property
    def row_of(self) -> Ints:
        """(s,) the number of each slice's row."""
        return self.cloud.rows[self.owners]

    @cached_property
    def row_borders(self) -> Ints:
        """(r + 1,) the border at which each row starts, and the last."""
        return self.row_of.searchsorted(np.arange(len(self.rows) + 1))

    @cached_property
    def through_ink(self) -> Bools:
        """(s + 1,) whether a piece has slices on both sides of each border."""
        places = np.arange(len(self))
        last_places = np.zeros(len(self.cloud.pieces), np.intp)
        last_places[self.owners] = places  # the last is written last
        return np.append(False, np.maximum.accumulate(last_places[self.owners]) > places)

    def on_page(self) -> list[Bounds]:
        """The bounds of each slice where its ink is, before its row was levelled."""
        tilts = (self.rows[row].tilt for row in self.cloud.rows.tolist())
        homes = np.concatenate([p.points for p in map(Piece.on_page, self.cloud.pieces, tilts)])
        points = homes.take(self.sources, axis=0)
        edges = _edges(points, self.offsets[:-1], self.pitches * (not self.cloud.drawn))
        return list(map(Bounds._make, edges.tolist()))

    def pieces(self, start: int, stop: int) -> list[Piece]:
        """The ink between two borders, as the parts of the pieces that it came from."""
        sources = np.sort(self.sources[self.offsets[start] : self.offsets[stop]])
        parts = []
        for owner in dict.fromkeys(self.owners[start:stop].tolist()):
            whole, own = self.cloud.pieces[owner], sources - self.cloud.firsts[owner]
            parts.append(whole.part(own[(own >= 0) & (own < len(whole.points))]))
        return parts


def slice_rows(rows: Sequence[Row], script: Script) -> Slices:
    """The slices of one row or more, which are all drawn or all of pixels."""
    cloud = Cloud([_wholes(row, script) for row in rows])
    heights = np.array([row.height for row in rows])
    units = (Cloud([row.pieces for row in rows]) if script.headline else cloud).units(heights)
    units = np.where([row.is_dashes for row in rows], heights, units)
    slants = np.zeros(len(rows)) if script.headline else cloud.slants(heights)
    upright = cloud.points.copy()
    upright[:, 0] -= slants.repeat(cloud.row_sizes) * upright[:, 1]

    cuts = cut(cloud, upright[:, 0], units, script)
    by_slice = cuts.numbers.argsort(kind="stable")
    sizes = np.bincount(cuts.numbers)
    inked = sizes.nonzero()[0]
    sizes, owners = sizes[inked], cuts.owners[inked]
    upright, firsts = upright.take(by_slice, axis=0), firsts_of(sizes)
    edges = _edges(upright, firsts, cloud.pitches[owners] * (not cloud.drawn))

    middles = np.add.reduceat(upright[:, 0], firsts) / sizes
    row_of = cloud.rows[owners]
    order = np.lexsort((_drawn_in(middles, edges, owners, units[row_of]), row_of))
    return Slices(
        rows,
        units,
        slants,
        cloud,
        by_slice[ranges(firsts[order], sizes[order])],
        np.append(0, sizes[order].cumsum()),
        owners[order],
        edges[order],
        np.append(cuts.crossings[inked[order]], 0),
    )


def _wholes(row: Row, script: Script) -> Sequence[Piece]:
    wholes = unhang(row) if script.headline else row.pieces
    return [piece for piece in wholes if piece.amount >= _SPECK * row.pen**2] or wholes


def _edges(points: Floats, firsts: Ints, pixel_sizes: Floats) -> Floats:
    """The left, top, right and bottom of each run of points."""
    low, high = np.minimum.reduceat(points, firsts), np.maximum.reduceat(points, firsts)
    rims = pixel_sizes[:, None] / 2
    return np.concatenate([low - rims, high + rims], axis=1)


def _drawn_in(middles: Floats, edges: Floats, owners: Ints, units: Floats) -> Floats:
    """The middles of slices, but with those at the ends of a piece drawn in towards it."""
    firsts = owners.searchsorted(np.arange(owners[-1] + 1))
    left = np.minimum.reduceat(edges[:, 0], firsts)[owners]
    right = np.maximum.reduceat(edges[:, 2], firsts)[owners]
    overhang = np.minimum(_OVERHANG * units, (right - left) / 2)
    return clip(middles, left + overhang, right - overhang)
