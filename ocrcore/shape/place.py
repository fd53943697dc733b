"""A candidate's place in its line: all that normalising its shape erases.

Without its size, lean and neighbours a comma, a slash and a 1 are one shape, and so are o and O.
Lengths are in the row's unit, and heights are measured from the middle of the ink nearby. Every
measure comes from running sums over the slices, so overlapping candidates share the work.
"""

from __future__ import annotations

import numpy as np

from ..basics.arrays import Array, Floats, Ints
from ..basics.maths import median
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
_OWN_LEAN, _ROW_SLANT = 11, -5  # where these two stand among the measures
_GAIN = 2.0  # so that the measures vary about as much as a glyph's code does


def measure_place(lattice: Lattice) -> Floats:
    """(candidates, PLACE_SIZE) float32."""
    line = _Line(lattice.slices)
    starts, stops = lattice.starts, lattice.stops
    before, after = line.surroundings()
    parts = [
        line.own(starts, stops, lattice.edges, lattice.gaps),
        line.slice_bands[starts],
        line.slice_bands[stops - 1],
        before[starts],
        after[stops],
        line.overall()[None].repeat(len(starts), axis=0),
    ]
    place: Floats = np.concatenate(parts, axis=1, dtype=np.float32)
    place *= _GAIN
    return np.clip(place, -8, 8, out=place)


def lean_of(place: Floats) -> Floats:
    """How far each candidate leans to the right of upright, in columns a row."""
    lean: Floats = (place[:, _OWN_LEAN] - place[:, _ROW_SLANT]) / (2 * _GAIN)
    return lean


class _Line:
    """Running sums over the slices of a row, from which any run of them is measured."""

    def __init__(self, slices: Slices) -> None:
        row = slices.row
        self._slices, self._unit = slices, row.unit
        self._origin = slices.edges[0, [0, 1, 0, 1]]
        self._edges = self._scaled(slices.edges)
        firsts, counts = slices.offsets[:-1], np.diff(slices.offsets)

        x, y = slices.points.T.astype(np.float64)
        x = np.clip((x - slices.slant * y - self._origin[0]) / row.unit, -_FAR, _FAR)
        y = np.clip((y - self._origin[1]) / row.unit, -_FAR, _FAR)
        # The length of pen path that a point stands for.
        self._lengths = slices.pitches if row.drawn else slices.pitches**2 / row.pen
        ink = slices.weights * (self._lengths / row.unit + _DOT / counts).repeat(counts)
        ink_x, ink_y = ink * x, ink * y
        moments = np.array([ink, ink_x, ink_y, ink_x * x, ink_x * y, ink_y * y])
        self._moments = _running(np.add.reduceat(moments, firsts, axis=1).T)

        self._xs = np.maximum.accumulate((self._edges[:, 0] + self._edges[:, 2]) / 2)
        first, last = self._xs.searchsorted([self._xs - _MIDDLE_REACH, self._xs + _MIDDLE_REACH])
        nearby = self._moments[last] - self._moments[first]
        self._middles = nearby[:, 2] / nearby[:, 0]

        band = np.clip(
            (y - self._middles.repeat(counts)) / _BAND_HEIGHT + _BANDS / 2, 0, _BANDS - 1
        )
        cell = band.astype(np.intp) + (_BANDS * np.arange(len(slices))).repeat(counts)
        bands = np.bincount(cell, ink, _BANDS * len(slices)).reshape(-1, _BANDS)
        self._bands, self.slice_bands = _running(bands), np.sqrt(bands).astype(np.float32)
        self._reached = np.append(-_FAR, np.maximum.accumulate(self._edges[:, 2]))
        self._resumed = np.append(np.minimum.accumulate(self._edges[::-1, 0])[::-1], _FAR)

    def own(self, starts: Ints, stops: Ints, edges: Floats, gaps: Floats) -> Floats:
        """The size, place and spread of each candidate's ink."""
        left, top, right, bottom = self._scaled(edges).T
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
            4 * gaps / self._unit,
            np.minimum(changes[stops - 1] - changes[starts], 4) / 2,
            stops - starts == 1,
        ]
        return np.concatenate([np.array(measures).T, self._ink_in_bands(starts, stops)], axis=1)

    def surroundings(self) -> tuple[Floats, Floats]:
        """For each border, measures of it and of the ink before it; and of the ink after it."""
        slices, xs = self._slices, self._xs
        borders = np.arange(len(xs) + 1)
        gaps = self._resumed - self._reached
        inner = (borders > 0) & (borders < len(xs))
        left, top, right, bottom = self._edges.T
        is_body = bottom - top > _BODY
        body_before = np.maximum.accumulate(np.append(-_FAR, np.where(is_body, right, -_FAR)))
        body_after = np.minimum.accumulate(np.append(np.where(is_body, left, _FAR), _FAR)[::-1])
        crossed = slices.crossings * np.append(self._lengths, 0)
        shared = [
            inner,
            inner * np.clip(3 * gaps, -2, 1),
            np.clip(gaps, 0, 2),
            slices.through_ink,
            np.sqrt(crossed) / 2,
        ]
        sides = (
            (borders - 1, xs.searchsorted(xs - _NEIGHBOURHOOD), self._resumed - body_before),
            (borders, xs.searchsorted(xs + _NEIGHBOURHOOD), body_after[::-1] - self._reached),
        )
        before, after = (
            np.concatenate(
                [np.array([*shared, np.clip(to_body, -1, 2)]).T, self._beside(next_slice, reach)],
                axis=1,
                dtype=np.float32,
            )
            for next_slice, reach, to_body in sides
        )
        return before, after

    def overall(self) -> Floats:
        """Measures of the whole row."""
        row = self._slices.row
        gaps = (self._resumed - self._reached)[1:-1]
        blanks = gaps[gaps > 0.02].tolist() or [0.0]
        return np.array(
            [
                1,
                row.drawn,
                6 * row.pen / row.unit,
                2 * self._slices.slant,
                2 * np.log(row.height / row.unit),
                np.log(min(self._reached[-1] - self._resumed[0], 6) + 0.5) / 2,
                min(median(blanks), 2),
                min(*blanks, 2),
            ]
        )

    def _beside(self, next_slices: Ints, reaches: Ints) -> Floats:
        """For each border: the slice next to it, and the ink from there on to a slice's reach."""
        count = len(self._slices)
        near = np.clip(next_slices, 0, count - 1)
        starts, stops = np.minimum(near, reaches[near]), np.maximum(near + 1, reaches[near])
        runs = np.stack([starts, stops], axis=1).ravel()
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
        beside: Floats = np.concatenate(parts, axis=1) * (near == next_slices)[:, None]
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

    def _scaled(self, edges: Floats) -> Floats:
        scaled: Floats = np.clip((edges - self._origin) / self._unit, -_FAR, _FAR)
        return scaled


def _running(values: Array) -> Floats:
    """The sums of the first 0, 1, 2, ... rows."""
    sums = np.zeros((len(values) + 1, values.shape[1]))
    values.cumsum(axis=0, out=sums[1:])
    return sums


def _lean(xy: Floats, yy: Floats) -> Floats:
    """How far ink leans to the right, in columns a row."""
    lean: Floats = np.clip(-xy / (yy + 1e-3), -1.5, 1.5)
    return lean
