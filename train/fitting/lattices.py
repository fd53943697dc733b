"""A training line as the learner sees it: the candidates that reading would score."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ocrcore import OcrError
from ocrcore.basics.arrays import Array, Bools, Floats, Ints
from ocrcore.classify.svm import FOREIGN_KINDS
from ocrcore.ink import find_ink
from ocrcore.layout.grouping import find_rows
from ocrcore.layout.row import Row
from ocrcore.segment.lattice import Lattice
from ocrcore.sources import load_picture
from ocrcore.sources.strokes import check_strokes, trace

from ..datasets.lines import Writing
from ..generate.lines import TrainingLine

UNKNOWN = -1
_MOST_OF_THE_INK = 0.85


@dataclass(frozen=True)
class Example:
    """n candidates, and the line's t labels.

    Attributes:
        inputs: (n, inputs) float16, for the classifier.
        starts: (n,) as in the lattice, like `stops` and `may_be_stray`.
        kinds: (n,) 0 for writing, or 1 more than its place among `FOREIGN_KINDS`.
        columns: (t,) of the labels; None if the text is not known.
        spaces: (t,) 1 where a space comes before the label, 0 where none does, or UNKNOWN.
        unlabelled: the columns of the labels that the text leaves out.
    """

    inputs: Array
    starts: Ints
    stops: Ints
    may_be_stray: Bools
    kinds: Ints
    columns: Ints | None
    spaces: Ints
    unlabelled: tuple[int, ...] = ()

    @property
    def most_loss(self) -> float:
        """A line whose text is less likely than this is probably mislabelled."""
        return 9 + 2.5 * len(self.spaces)


def main_row(writing: Writing, *, headline: bool) -> Row | None:
    """The row that reading finds in one line of writing; None if it finds none or several."""
    try:
        if isinstance(writing, list):
            pieces = [trace(path) for path in check_strokes(writing)]
        else:
            pieces = list(find_ink(load_picture(writing).pixels, headline=headline).pieces)
    except OcrError:
        return None
    rows = find_rows(pieces, headline=headline)
    amounts = np.array([sum(piece.amount for piece in row.pieces) for row in rows])
    if not rows or amounts.max() < _MOST_OF_THE_INK * amounts.sum():
        return None
    return rows[amounts.argmax()]


def spell(text: str, labels: Sequence[str]) -> tuple[list[int], list[bool]] | None:
    """The columns of a text's labels and whether a space precedes each; None if one is unknown."""
    longest_first = "|".join(map(re.escape, sorted(labels, key=len, reverse=True)))
    found = re.findall(rf"(\s*)({longest_first})", text)
    if "".join(label for _, label in found) != "".join(text.split()):
        return None
    return [labels.index(label) for _, label in found], [bool(space) for space, _ in found]


def examples_in(
    lines: Sequence[TrainingLine], lattice: Lattice, inputs: Floats, labels: Sequence[str]
) -> list[Example]:
    """One for each row of a lattice, given its line. The texts must be spelt by the labels."""
    return [_example(line, lattice, row, inputs, labels) for row, line in enumerate(lines)]


def _example(
    line: TrainingLine, lattice: Lattice, row: int, inputs: Floats, labels: Sequence[str]
) -> Example:
    slices, own = lattice.slices, lattice.row_spans[row]
    starts, stops, first = lattice.starts[own], lattice.stops[own], slices.row_borders[row]
    spelt = None if line.text is None else spell(line.text, labels)
    columns, spaces = (np.array(values, int) for values in spelt or ([], []))
    spaces[: 1 if line.true_spaces else None] = UNKNOWN
    kinds = np.zeros(len(starts), np.int8)
    if line.foreign:
        kind, left, right = line.foreign
        x = slices.points[slices.offsets[(starts + stops) // 2], 0]
        kinds[(left < x) & (x < right)] = 1 + FOREIGN_KINDS.index(kind)
    return Example(
        inputs[own].astype(np.float16),
        (starts - first).astype(np.int32),
        (stops - first).astype(np.int32),
        lattice.may_be_stray[own],
        kinds,
        columns if spelt else None,
        spaces,
        line.unlabelled,
    )
