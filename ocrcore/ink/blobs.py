"""The connected blobs of a mask, with their measures."""

from functools import cached_property

import numpy as np

from ..basics.arrays import Array, Bools, Floats, Ints, Window
from ..basics.components import find_runs, label_runs


class Blobs:
    """The pixels of a mask, grouped by blob.

    Attributes:
        rows, columns, owner: each pixel's place and blob.
        first, area: where each blob's pixels start, and how many they are.
        height, width, extent: of each blob's box. The extent is the longer side.
        length, breadth: of each blob, taken as the path of a pen.
    """

    def __init__(self, mask: Bools) -> None:
        self.shape = mask.shape
        runs = find_runs(mask)
        blob, self.count = label_runs(runs)
        order = blob.argsort(kind="stable")
        runs = runs.part(order)
        self.rows, self.columns = runs.pixels()
        self.owner = blob[order].repeat(runs.lengths)
        self.area = np.bincount(self.owner)
        self.first = self.area.cumsum() - self.area
        self.height, self.width = self.span(self.rows), self.span(self.columns)
        self.extent = np.maximum(self.height, self.width)
        # Across and down together, a stroke has about 4 / pi runs for each unit of its length.
        tops = (self.rows == 0) | ~mask.take(self._flat - self.shape[1])
        self.length: Floats = np.pi / 4 * (np.bincount(blob) + self.total(tops))
        self.breadth: Floats = self.area / self.length

    def at(self, picture: Array) -> Array:
        """The picture's value at each pixel."""
        is_plain = picture.shape == self.shape and picture.flags.c_contiguous
        values: Array = picture.take(self._flat) if is_plain else picture[self.rows, self.columns]
        return values

    @cached_property
    def _flat(self) -> Ints:
        flat: Ints = self.rows * self.shape[1] + self.columns
        return flat

    def most(self, values: Array) -> Array:
        """Each blob's highest value, of one value for each pixel."""
        return np.maximum.reduceat(values, self.first)

    def total(self, values: Array) -> Floats:
        """Each blob's sum, of one value for each pixel."""
        return np.add.reduceat(values, self.first, dtype=np.float64)

    def span(self, places: Ints) -> Ints:
        """How many whole places each blob reaches over, of one place for each pixel."""
        span: Ints = self.most(places) - np.minimum.reduceat(places, self.first) + 1
        return span

    @cached_property
    def edges(self) -> Ints:
        """(4, count): the left, top, right and bottom of each blob's box."""
        right, bottom = self.most(self.columns) + 1, self.most(self.rows) + 1
        return np.array([right - self.width, bottom - self.height, right, bottom])

    @cached_property
    def is_straight(self) -> Bools:
        """Whether each blob's stroke is little longer than the diagonal of its box."""
        straight: Bools = self.length < 1.35 * np.hypot(self.width, self.height)
        return straight

    def window(self, number: int, scale: int = 1) -> Window:
        """The rows and columns of a blob's box, in a picture `scale` times as large."""
        left, top, right, bottom = (scale * self.edges[:, number]).tolist()
        return slice(top, bottom), slice(left, right)

    def mask(self, chosen: Bools | bool = True) -> Bools:
        """A picture of the chosen pixels."""
        mask = np.zeros(self.shape, bool)
        mask.ravel()[self._flat] = chosen
        return mask

    def near_edge(self, margin: int) -> Floats:
        """How many of each blob's pixels lie in the picture's outermost rows and columns."""
        height, width = self.shape
        down, across = (
            (places < margin) | (places >= side - margin)
            for places, side in ((self.rows, height), (self.columns, width))
        )
        return self.total(down | across)
