"""Sums over all paths through a batch of lattices, and over the paths that spell each line's text.

The loss of a line is the log of the first less the log of the second (LeCun, Bottou, Bengio and
Haffner 1998, section VI), so a line needs its text but no boxes around its glyphs.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ocrcore.basics.arrays import Bools, Floats, Ints
from ocrcore.basics.components import ranges

from .lattices import UNKNOWN, Example


class Shares(NamedTuple):
    """The share of the paths that go through each of n candidates, in lines of at most t labels.

    Attributes:
        free: (n,) of all paths.
        spelling: (n, t) of the true paths: those that read it as each label of the text.
        passing: (n,) of the true paths: those that read it as none.
        losses: (lines,) infinite where no path spells the text.
    """

    free: Floats
    spelling: Floats
    passing: Floats
    losses: Floats


class Batch:
    """The candidates of several lines, end to end, with the borders of all as one graph."""

    def __init__(self, examples: Sequence[Example]) -> None:
        self.line_of = np.arange(len(examples)).repeat([len(each.starts) for each in examples])
        self.may_be_stray = np.concatenate([each.may_be_stray for each in examples])
        self.kinds = np.concatenate([each.kinds for each in examples])
        self.has_text = np.array([each.columns is not None for each in examples])
        self.lengths = np.array([len(each.spaces) for each in examples])
        self.most_losses = np.array([each.most_loss for each in examples])
        # The columns in which a true path may pass over a candidate; the last is that of strays.
        self.passed = np.array([*{column for each in examples for column in each.unlabelled}, -1])
        may_pass = [
            [c in (*each.unlabelled, -1) for c in self.passed.tolist()] for each in examples
        ]
        self.may_pass = np.array(may_pass)[self.line_of]
        shape = len(examples), max(self.lengths.max(), 1)
        self.columns, self.spaces = np.zeros(shape, int), np.full(shape, UNKNOWN)
        for at, each in enumerate(examples):
            if each.columns is not None:
                self.columns[at, : len(each.columns)] = each.columns
                self.spaces[at, : len(each.columns)] = each.spaces

        sizes = np.array([each.stops.max() for each in examples])
        self._lasts = (sizes + 1).cumsum() - 1
        self._firsts = self._lasts - sizes
        starts = np.concatenate([each.starts for each in examples])
        stops = np.concatenate([each.stops for each in examples])
        self._sources, self._targets = (
            ends + self._firsts[self.line_of] for ends in (starts, stops)
        )
        self._forward, self._backward = (
            _rounds(stops, self._targets),
            _rounds(-starts, self._sources),
        )

    def shares(self, total: Floats, spelling: Floats, passing: Floats, combine: np.ufunc) -> Shares:
        """From each candidate's odds as anything, as each label of its text, and as none of them.

        `combine` is `np.add` for all paths, or `np.maximum` for the best path alone.
        """
        width = self.columns.shape[1]
        # A state is how many labels have been spelt. One more state is that of a free path.
        stay = np.empty((len(total), width + 2))
        stay[:, :-1], stay[:, -1] = passing[:, None], total
        move = spelling * (np.arange(width) < self.lengths[self.line_of, None]).astype(float)
        before, after = np.zeros((2, self._lasts[-1] + 1, width + 2))
        before[self._firsts, 0] = before[self._firsts, -1] = 1
        after[self._lasts, self.lengths] = after[self._lasts, -1] = 1
        with np.errstate(all="ignore"):
            for arcs, firsts, nodes in self._forward:
                reached = before[self._sources[arcs]]
                odds = reached * stay[arcs]
                combine(odds[:, 1:-1], reached[:, :-2] * move[arcs], out=odds[:, 1:-1])
                before[nodes] = combine.reduceat(odds, firsts)
            for arcs, firsts, nodes in self._backward:
                onward = after[self._targets[arcs]]
                odds = onward * stay[arcs]
                combine(odds[:, :-2], onward[:, 1:-1] * move[arcs], out=odds[:, :-2])
                after[nodes] = combine.reduceat(odds, firsts)

            true, free = after[self._firsts, 0], after[self._firsts, -1]
            reached, onward = before[self._sources], after[self._targets]
            stayed = reached * stay * onward
            parts = [
                stayed[:, -1] / free[self.line_of],
                reached[:, :-2] * move * onward[:, 1:-1] / true[self.line_of, None],
                combine.reduce(stayed[:, :-1], axis=1) / true[self.line_of],
            ]
            losses = np.nan_to_num(np.log(free) - np.log(true), nan=np.inf, posinf=np.inf)
        if combine is np.maximum:
            parts = [part > 1 - 1e-9 for part in parts]
        parts = [np.nan_to_num(part.astype(np.float32), posinf=0) for part in parts]
        return Shares(parts[0], parts[1], parts[2], losses)

    def overlap(self, path: Bools) -> Bools:
        """Given a path as (n, columns), which column it has at the middle of each candidate."""
        candidates, columns = path.nonzero()
        starts, lengths = self._sources[candidates], (self._targets - self._sources)[candidates]
        at_slices = np.zeros((self._lasts[-1] + 1, path.shape[1]), bool)
        at_slices[ranges(starts, lengths), columns.repeat(lengths)] = True
        at_middles: Bools = at_slices[(self._sources + self._targets) // 2]
        return at_middles


def _rounds(times: Ints, nodes: Ints) -> list[tuple[Ints, Ints, Ints]]:
    """For each time in turn: its arcs by node, where each node's arcs begin, and the nodes."""
    order = np.lexsort((nodes, times))
    rounds: list[tuple[Ints, Ints, Ints]] = []
    for arcs in np.split(order, np.flatnonzero(np.diff(times[order])) + 1):
        own = nodes[arcs]
        is_first = np.ones(len(own), bool)
        is_first[1:] = own[1:] != own[:-1]
        rounds.append((arcs, is_first.nonzero()[0], own[is_first]))
    return rounds
