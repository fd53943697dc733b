"""A candidate's place in its line: all that normalising its shape erases.

Without its size, lean and neighbours a comma, a slash and a 1 are one shape, and so are o and O.
Lengths are in the row's unit, and heights are measured from the middle of the ink nearby. Every
measure comes from running sums over the slices, so overlapping candidates share the work.
"""

from __future__ import annotations

import numpy as np

from ..basics.arrays import Array, Floats, Ints
from ..basics.components import firsts_of
from ..basics.maths import clip
from ..segment.lattice import Lattice
from ..segment.slices import Slices

PLACE_SIZE = 104
"""How many measures. A glyph that stands in no line has all of them at 0."""

_BANDS = 8  # level strips in which ink is counted, from above the ascenders to below the descenders
_BAND_HEIGHT = 0.21
_MIDDLE_REACH = 3.0  # ink within this distance sets the middle of the line
_NEIGHBOURHOOD = 1.0
_BODY = 0.4  # ink this tall is more than a mark
_DOT = 0.02  # the ink of a slice that has no length
_FAR = 1e5
_APART = 4 * _FAR  # rows are laid end to end so far apart that none sees another
_OWN_LEAN, _ROW_SLANT = 11, -5  # where these two stand among the measures
_GAIN = 2.0  # so that the measures vary about as much as a glyph's code does


def measure_place(lattice: Lattice) -> Floats:
    """(candidates, PLACE_SIZE) float32."""
    line = _Lines(lattice.slices)
    starts, stops = lattice.starts, lattice.stops
    before, after = line.surroundings()
    parts = [
        line.own(lattice),
        line.slice_bands[starts],
        line.slice_bands[stops - 1],
        before[starts],
        after[stops],
        line.overall()[lattice.row_of],
    ]
    place: Floats = np.concatenate(parts, axis=1, dtype=np.float32)
    place *= _GAIN
    return place.clip(-8, 8, out=place)


def lean_of(place: Floats) -> Floats:
    """How far each candidate leans to the right of upright, in columns a row."""
    lean: Floats = (place[:, _OWN_LEAN] - place[:, _ROW_SLANT]) / (2 * _GAIN)
    return lean


class _Lines:
    """Running sums over the slices of some rows, from which any run of them is measured."""

    def __init__(self, slices: Slices) -> None:
        row_of, sizes = slices.row_of, slices.sizes
        self._slices, self._units = slices, slices.units[row_of]
        self._pens = np.array([row.pen for row in slices.rows])
        self._origins = slices.edges[slices.row_borders[row_of]][:, [0, 1, 0, 1]]
        self._edges = self._scaled(slices.edges, np.arange(len(slices)))
        self._edges[:, ::2] += _APART * row_of[:, None]

        x, y = slices.points.T.astype(np.float64)
        slants, lefts, tops, units = np.array(
            [slices.slants[row_of], *self._origins.T[:2], self._units]
        ).repeat(sizes, axis=1)
        x, y = clip(np.array([x - slants * y - lefts, y - tops]) / units, -_FAR, _FAR)
        # The length of pen path that a point stands for.
        pitches = slices.pitches
        self._lengths = pitches if slices.cloud.drawn else pitches**2 / self._pens[row_of]
        ink = slices.weights * (self._lengths / self._units + _DOT / sizes).repeat(sizes)
        ink_x, ink_y = ink * x, ink * y
        moments = np.array([ink, ink_x, ink_y, ink_x * x, ink_x * y, ink_y * y])
        self._moments = _running(np.add.reduceat(moments, slices.offsets[:-1], axis=1).T)

        self._xs = np.maximum.accumulate((self._edges[:, 0] + self._edges[:, 2]) / 2)
        first, last = self._xs.searchsorted([self._xs - _MIDDLE_REACH, self._xs + _MIDDLE_REACH])
        nearby = self._moments[last] - self._moments[first]
        self._middles = nearby[:, 2] / nearby[:, 0]

        band = clip((y - self._middles.repeat(sizes)) / _BAND_HEIGHT + _BANDS / 2, 0, _BANDS - 1)
        cell = band.astype(np.intp) + (_BANDS * np.arange(len(slices))).repeat(sizes)
        bands = np.bincount(cell, ink, _BANDS * len(slices)).reshape(-1, _BANDS)
        self._bands, self.slice_bands = _running(bands), np.sqrt(bands).astype(np.float32)
        self._reached = _so_far(self._edges[:, 2])
        self._resumed = -_so_far(-self._edges[::-1, 0])[::-1]
        self._inner = np.ones(len(slices) + 1, bool)
        self._inner[slices.row_borders] = False

    def own(self, lattice: Lattice) -> Floats:
        """The size, place and spread of each candidate's ink."""
        starts, stops = lattice.starts, lattice.stops
        left, top, right, bottom = self._scaled(lattice.edges, starts).T
        width, height = right - left, bottom - top
        middle = self._middles[(starts + stops) // 2]
        ink, x, y, xx, xy, yy = self._spread(starts, stops)
        lean = _lean(xy, yy)
        changes = np.append(0, (self._slices.owners[1:] != self._slices.owners[:-1]).cumsum())
        measures = [
            width,
            height,
            np.log(width + 0.04) / 2,
            np.log(height + 0.04) / 2,
            top - middle,
            bottom - middle,
            np.log(ink + 0.02) / 2,
            (x - left + 0.01) / (width + 0.02) * 4 - 2,
            (y - top + 0.01) / (height + 0.02) * 4 - 2,
            3 * np.sqrt(xx),
            3 * np.sqrt(yy),
            2 * lean,
            np.log(np.abs(xx + lean * xy) + 1e-4) / 4 + 1,  # how far it is from a straight stroke
            4 * lattice.gaps / self._units[starts],
            np.minimum(changes[stops - 1] - changes[starts], 4) / 2,
            stops - starts == 1,
        ]
        return np.concatenate([np.array(measures).T, self._ink_in_bands(starts, stops)], axis=1)

    def surroundings(self) -> tuple[Floats, Floats]:
        """For each border, measures of it and of the ink before it; and of the ink after it."""
        slices, xs = self._slices, self._xs
        borders = np.arange(len(xs) + 1)
        gaps, inner = self._resumed - self._reached, self._inner
        left, top, right, bottom = self._edges.T
        is_mark = np.where(bottom - top > _BODY, 0, np.inf)
        body_before, body_after = _so_far(right - is_mark), -_so_far(-(left + is_mark)[::-1])[::-1]
        crossed = slices.crossings * np.append(self._lengths, 0)
        shared = [
            inner,
            inner * clip(3 * gaps, -2, 1),
            clip(gaps, 0, 2),
            slices.through_ink,
            inner * np.sqrt(crossed) / 2,
        ]
        sides = (
            (borders - 1, xs.searchsorted(xs - _NEIGHBOURHOOD), self._resumed - body_before),
            (borders, xs.searchsorted(xs + _NEIGHBOURHOOD), body_after - self._reached),
        )
        before, after = (
            np.concatenate(
                [np.array([*shared, clip(to_body, -1, 2)]).T, self._beside(next_slice, reach)],
                axis=1,
                dtype=np.float32,
            )
            for next_slice, reach, to_body in sides
        )
        return before, after

    def overall(self) -> Floats:
        """Measures of each whole row."""
        slices, borders = self._slices, self._slices.row_borders
        gaps = (self._resumed - self._reached)[:-1]
        is_blank = self._inner[:-1] & (gaps > 0.02)
        blanks, rows = np.minimum(gaps[is_blank], 2), slices.row_of[is_blank]
        ranked = np.append(blanks[np.lexsort((blanks, rows))], 0)
        counts = np.bincount(rows, minlength=len(slices.rows))
        least = firsts_of(counts)
        widths = self._reached[borders[1:]] - self._resumed[borders[:-1]]
        measures = [
            np.ones(len(counts)),
            np.full(len(counts), slices.cloud.drawn),
            6 * self._pens / slices.units,
            2 * slices.slants,
            2 * np.log([row.height for row in slices.rows] / slices.units),
            np.log(np.minimum(widths, 6) + 0.5) / 2,
            ranked[least + counts // 2] * (counts > 0),
            ranked[least] * (counts > 0),
        ]
        return np.array(measures, np.float32).T

    def _beside(self, next_slices: Ints, reaches: Ints) -> Floats:
        """For each border: the slice next to it, and the ink from there on to a slice's reach."""
        near = np.minimum(np.maximum(next_slices, 0), len(self._slices) - 1)
        starts, stops = np.minimum(near, reaches[near]), np.maximum(near + 1, reaches[near])
        runs = np.array([starts, stops]).T.ravel()
        tops, bottoms = (np.append(self._edges[:, edge], 0) for edge in (1, 3))
        middle = self._middles[near]
        measures = [
            2 * _lean(*self._spread(starts, stops)[4:]),
            np.minimum(self._edges[near, 2] - self._edges[near, 0], 2),
            tops[near] - middle,
            bottoms[near] - middle,
            np.minimum.reduceat(tops, runs)[::2] - middle,
            np.maximum.reduceat(bottoms, runs)[::2] - middle,
        ]
        parts = [np.array(measures).T, self.slice_bands[near], self._ink_in_bands(starts, stops)]
        beside: Floats = np.concatenate(parts, axis=1) * self._inner[:, None]
        return beside

    def _spread(self, starts: Ints, stops: Ints) -> Floats:
        """The amount of ink in each run, its centre x and y, and its covariances xx, xy and yy."""
        sums: Floats = (self._moments[stops] - self._moments[starts]).T
        sums[1:] /= sums[0]
        x, y = sums[1:3]
        sums[3:] -= [x * x, x * y, y * y]
        sums[3::2] = np.abs(sums[3::2])
        return sums

    def _ink_in_bands(self, starts: Ints, stops: Ints) -> Floats:
        return np.sqrt(np.abs(self._bands[stops] - self._bands[starts]))

    def _scaled(self, edges: Floats, starts: Ints) -> Floats:
        """The edges of runs that start at these slices, from the start of their rows."""
        return clip((edges - self._origins[starts]) / self._units[starts, None], -_FAR, _FAR)


def _so_far(values: Floats) -> Floats:
    """The highest of the first 0, 1, 2, ... values."""
    return np.maximum.accumulate(np.append(-np.inf, values))


def _running(values: Array) -> Floats:
    """The sums of the first 0, 1, 2, ... rows."""
    sums = np.zeros((len(values) + 1, values.shape[1]))
    values.cumsum(axis=0, out=sums[1:])
    return sums


def _lean(xy: Floats, yy: Floats) -> Floats:
    """How far ink leans to the right, in columns a row."""
    return clip(-xy / (yy + 1e-3), -1.5, 1.5)
