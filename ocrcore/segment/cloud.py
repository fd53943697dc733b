"""The ink of several rows in one set of arrays, so that a table takes as few steps as a line."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..basics.arrays import Floats, Ints
from ..basics.components import firsts_of, ranges
from ..basics.maths import clip
from ..basics.pieces import Piece

_HEIGHT_IN_SIGMAS = 3.5  # of ink that is spread evenly from top to bottom
_SLANTS = np.linspace(-0.9, 0.3, 9)  # columns a row; most hands lean right, which is negative
_RARITY_OF_SLANTS = 1 + 0.05 * (_SLANTS + 0.1) ** 2
_SAMPLE = 1200  # a row's points are thinned to about this many, or 30 a piece if that is more
_GOLDEN = 0.6180339887  # its multiples never fall in time with the rows of a picture


class Cloud:
    """Points, piece after piece and row after row. They are all drawn, or all pixels.

    Attributes:
        sizes, firsts, pitches, rows: of each piece, its number of points, the first of them, their
            pitch, and the number of its row.
        row_sizes, row_firsts: likewise of each row.
    """

    def __init__(self, groups: Sequence[Sequence[Piece]]) -> None:
        self.pieces = [piece for group in groups for piece in group]
        self.drawn = self.pieces[0].drawn
        self.points = np.concatenate([piece.points for piece in self.pieces])
        self.weights = np.concatenate([piece.weights for piece in self.pieces])
        self.sizes = np.array([len(piece.points) for piece in self.pieces])
        self.firsts = firsts_of(self.sizes)
        self.pitches = np.array([piece.pitch for piece in self.pieces])
        self._row_pieces = np.array([len(group) for group in groups])
        self.rows = np.arange(len(groups)).repeat(self._row_pieces)
        self.row_sizes = np.add.reduceat(self.sizes, firsts_of(self._row_pieces))
        self.row_firsts = firsts_of(self.row_sizes)

    def units(self, heights: Floats) -> Floats:
        """The height of the band that holds most of each row's ink: the measure of its lengths.

        For digits it is about the row's height. A joined word is as tall as its ascenders and
        descenders together, but most of its ink, and so its unit, stays near the height of an x.
        """
        x, y = self._in_heights(self.points, self.row_sizes, heights)
        ink = self.weights * (self.pitches / heights[self.rows]).repeat(self.sizes)
        ink_x, ink_y = ink * x, ink * y
        terms = np.array([ink, ink_x, ink_y, ink_x * x, ink_x * y, ink_y * y])
        total, *sums = np.add.reduceat(terms, self.row_firsts, axis=1)
        x, y, xx, xy, yy = np.array(sums) / np.where(total > 0, total, 1)
        xx, xy, yy = xx - x * x, xy - x * y, yy - y * y
        slope = xy / (abs(xx) + 1)  # a short row shows no slope
        spread = np.sqrt(abs(yy - 2 * slope * xy + slope * slope * xx))
        return heights * np.where(total > 0, clip(_HEIGHT_IN_SIGMAS * spread, 0.45, 1.1), 1)

    def slants(self, heights: Floats) -> Floats:
        """The lean of each row's writing, in columns a row: that at which it covers least width.

        The sharpest profile would not do: the diagonals of 2 and 7 peak more sharply than stems.
        """
        points, counts = self._sample()
        x, y = self._in_heights(points, counts, heights / 24)
        firsts = firsts_of(counts)
        columns = x - _SLANTS[:, None] * y
        columns -= (np.minimum.reduceat(columns, firsts, axis=1) - 2).repeat(counts, axis=1)
        widths = np.maximum.reduceat(columns.max(axis=0), firsts)
        lengths = np.minimum(widths, 4 * counts).astype(np.intp) + 5
        if (widths > 4 * counts).any():  # far-flung ink wraps around, which bounds the work
            columns %= (lengths - 2).repeat(counts)
        starts, length = firsts_of(lengths), int(lengths.sum())
        bins = columns.astype(np.intp)
        bins += starts.repeat(counts)
        bins += length * np.arange(len(_SLANTS))[:, None]
        profiles = np.bincount(bins.ravel(), minlength=length * len(bins)).reshape(-1, length)
        smooth = np.sqrt(profiles[:, :-2] + profiles[:, 1:-1] + profiles[:, 2:])
        covered = np.add.reduceat(smooth, starts, axis=1)
        slants: Floats = _SLANTS[(covered.T * _RARITY_OF_SLANTS).argmin(axis=1)]
        return slants

    def _sample(self) -> tuple[Floats, Ints]:
        """Points spread evenly over each row's ink, and how many each row has.

        A drawn dot has as many points of its own as a whole glyph, so they count by their pitch.
        """
        wanted = np.maximum(_SAMPLE, 30 * self._row_pieces)
        lengths = self.sizes * self.pitches if self.drawn else self.sizes
        totals = np.bincount(self.rows, lengths)
        counts = np.ceil(lengths * (wanted / np.maximum(totals, 1e-200))[self.rows]).astype(np.intp)
        counts = np.maximum(counts, 1) if self.drawn else np.minimum(counts, self.sizes)
        numbers = ranges(np.zeros_like(counts), counts)
        sizes = self.sizes.repeat(counts)
        if self.drawn:
            numbers = numbers * sizes // counts.repeat(counts)
        elif (counts < self.sizes).any():
            thinned = (numbers * _GOLDEN % 1 * sizes).astype(np.intp)
            numbers = np.where((counts < self.sizes).repeat(counts), thinned, numbers)
        points = self.points.take(self.firsts.repeat(counts) + numbers, axis=0)
        return points, np.add.reduceat(counts, firsts_of(self._row_pieces))

    @staticmethod
    def _in_heights(points: Floats, counts: Ints, heights: Floats) -> Floats:
        """x and y from the first point of each row, which has `counts` of them."""
        origins = points[firsts_of(counts)].repeat(counts, axis=0)
        scaled: Floats = (points - origins).T / heights.repeat(counts)
        return scaled
