"""Which labels tend to follow which. It only tips close calls, as its scores are bounded."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..basics.arrays import Array, Ints

STEP = 0.125
"""A table counts log odds in whole steps of this size."""

EDGE = -1
"""The column that stands for the edge of a word."""

_MOST_KNOWN = 2000  # histories whose odds are kept


@dataclass(frozen=True, eq=False)
class Ngrams:
    """Log odds for a label after the n - 1 before it, with labels put in classes.

    Attributes:
        classes: the class of each label, and last that of a word's edge.
        table: int8, with n axes of classes. The last axis is the label that follows.
    """

    classes: Ints
    table: Array

    def after(self, history: Sequence[int]) -> Array:
        recent = [EDGE] * self.table.ndim + list(history)
        steps: Array = self.table[tuple(self.classes[recent[1 - self.table.ndim :]])][self.classes]
        return steps


@dataclass(frozen=True, eq=False)
class Language:
    """The sum of several tables: one of letters without their case, say, and one of cases."""

    ngrams: tuple[Ngrams, ...] = ()
    _known: dict[tuple[int, ...], list[float]] = field(default_factory=dict, init=False, repr=False)

    def remembered(self, history: tuple[int, ...], column: int) -> tuple[int, ...]:
        """All that matters of a history and one more column, so that like histories are equal."""
        if not self.ngrams:
            return (0,)
        return (*history, self._first_alike[column])[-self._memory :]

    @cached_property
    def _memory(self) -> int:
        return max(each.table.ndim - 1 for each in self.ngrams)

    @cached_property
    def _first_alike(self) -> list[int]:
        classes = list(zip(*(each.classes.tolist() for each in self.ngrams), strict=True))
        return [classes.index(each) for each in classes]

    def after(self, history: tuple[int, ...]) -> list[float]:
        """The log odds of each label, and last of the word's end, after a word's last columns."""
        if (odds := self._known.get(history)) is None:
            if len(self._known) > _MOST_KNOWN:
                self._known.clear()
            steps = np.array([each.after(history) for each in self.ngrams]).sum(axis=0)
            odds = self._known[history] = (STEP * steps).tolist()
        return odds

    def with_labels(self, count: int) -> Language:
        """For `count` more labels, of which nothing is known: each counts as a word's edge."""
        return Language(
            tuple(
                Ngrams(
                    np.append(each.classes, [each.classes[EDGE]] * count).astype(int), each.table
                )
                for each in self.ngrams
            )
        )
