"""The connected blobs of a mask, with their measures."""

import numpy as np

from ..basics.arrays import Array, Bools, Floats, Ints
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
        tops = (self.rows == 0) | ~mask[self.rows - 1, self.columns]
        self.length: Floats = np.pi / 4 * (np.bincount(blob) + self.total(tops))
        self.breadth: Floats = self.area / self.length

    def at(self, picture: Array) -> Array:
        """The picture's value at each pixel."""
        values: Array = picture[self.rows, self.columns]
        return values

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

    def near_edge(self, margin: int) -> Floats:
        """How many of each blob's pixels lie in the picture's outermost rows and columns."""
        edge = np.ones(self.shape, bool)
        edge[margin:-margin, margin:-margin] = False
        return self.total(self.at(edge))
