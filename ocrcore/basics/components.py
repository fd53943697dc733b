"""Connected components, found on runs of pixels so that no loop visits a pixel."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .arrays import Bools, Ints


@dataclass(frozen=True, eq=False)
class Runs:
    """Unbroken stretches of a mask's rows, in reading order. `stops` are exclusive."""

    rows: Ints
    starts: Ints
    stops: Ints

    @property
    def lengths(self) -> Ints:
        return self.stops - self.starts

    def part(self, chosen: Bools | Ints) -> Runs:
        """The chosen runs."""
        return Runs(self.rows[chosen], self.starts[chosen], self.stops[chosen])

    def pixels(self) -> tuple[Ints, Ints]:
        """The row and the column of every pixel, run after run."""
        lengths = self.lengths
        return self.rows.repeat(lengths), ranges(self.starts, lengths)


def ranges(starts: Ints, lengths: Ints) -> Ints:
    """`arange(start, start + length)` for each pair, end to end."""
    shifts = (starts - lengths.cumsum() + lengths).repeat(lengths)
    joined: Ints = shifts + np.arange(len(shifts))
    return joined


def firsts_of(lengths: Ints) -> Ints:
    """Where each of some stretches starts, once they are laid end to end."""
    firsts: Ints = lengths.cumsum() - lengths
    return firsts


def find_runs(mask: Bools) -> Runs:
    """The runs of true pixels in a (height, width) mask."""
    height, width = mask.shape
    stride = width + 1  # a false column keeps each row's runs from the next row's
    flat = np.zeros(height * stride + 1, bool)
    flat[1:].reshape(height, stride)[:, :width] = mask
    edges = (flat[1:] != flat[:-1]).nonzero()[0]
    rows = edges[::2] // stride
    return Runs(rows, edges[::2] - rows * stride, edges[1::2] - rows * stride)


def connect(count: int, first: Ints, second: Ints) -> tuple[Ints, int]:
    """The components of a graph of `count` nodes with an edge from each `first` to its `second`.

    Returns each node's component, numbered from 0 by their lowest nodes, and how many there are.
    Each round hangs nodes on their lowest neighbour and goes on with the smaller graph of roots.
    """
    nodes = np.arange(count)
    apart = first != second
    if not apart.any():
        return nodes, count
    first, second = first[apart], second[apart]
    parent = nodes.copy()
    np.minimum.at(parent, np.maximum(first, second), np.minimum(first, second))
    is_root = parent == nodes
    while not is_root[parent].all():
        parent = parent[parent]
    tree = (is_root.cumsum() - 1)[parent]
    component, count = connect(int(is_root.sum()), tree[first], tree[second])
    return component[tree], count


def label_runs(runs: Runs) -> tuple[Ints, int]:
    """Each run's 8-connected component, numbered from 0 in reading order, and their number."""
    stride = int(runs.stops.max(initial=0)) + 1
    starts, stops = runs.rows * stride + runs.starts, runs.rows * stride + runs.stops
    first_above = stops.searchsorted(starts - stride)
    touching = starts.searchsorted(stops - stride, side="right") - first_above
    below = np.arange(len(starts)).repeat(touching)
    return connect(len(starts), ranges(first_above, touching), below)


def label(mask: Bools) -> tuple[Ints, int]:
    """A picture of the 8-connected components (0 outside, then 1, 2, ...), and their number."""
    runs = find_runs(mask)
    component, count = label_runs(runs)
    labels = np.zeros(mask.shape, np.int32)
    labels[mask] = (component + 1).repeat(runs.lengths)
    return labels, count
