"""Part paths into words, and set aside the ink that is not to be in the text."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from math import prod
from typing import NamedTuple

import numpy as np

from ..basics.arrays import Bools, Floats
from ..basics.maths import clip
from ..classify.svm import FOREIGN, ILLEGIBLE, SPACE
from ..segment.lattice import Lattice
from .certainty import label_chances
from .foreign import PLAINLY_NOT, kind_chances, reasons_for, with_scraps
from .likeness import Likeness
from .path import Path, Step

_UNEXPECTED = 0.02  # the odds that ink says something else than its guide expects


class Choice(NamedTuple):
    """A candidate, the column of its label, and the probability of every label.

    `strangeness` is the probability that it is illegible, judged without its neighbours.
    """

    candidate: int
    column: int
    chances: Floats
    strangeness: float


class WordReading(NamedTuple):
    choices: list[Choice]
    confidence: float


class LeftOut(NamedTuple):
    candidates: list[int]
    reason: str


class RowWords(NamedTuple):
    """The words of a row, left to right, and what is in none of them."""

    words: list[WordReading]
    left_out: list[LeftOut]


class _Judged(NamedTuple):
    """A step, with the probability that it is right and that no space comes before it."""

    choice: Choice
    certainty: float
    closeness: float


def find_words(
    paths: Sequence[Path],
    lattice: Lattice,
    scores: Floats,
    allowed: Bools,
    likeness: Likeness,
) -> list[RowWords]:
    """The words on the path through each row."""
    steps = [step for path in paths for step in path.steps]
    odds = scores[[step.candidate for step in steps]]
    chances = label_chances(paths, lattice, scores)
    words, reasons = list(_spans_of_words(paths)), [""] * len(steps)
    is_strange = (odds[:, FOREIGN].max(axis=1) >= PLAINLY_NOT).tolist()
    for _, word in words:
        if any(is_strange[word]):
            drawn = lattice.slices.cloud.drawn
            kinds = kind_chances(odds[word, FOREIGN], odds[word, SPACE], drawn=drawn)
            chances[word] *= kinds[:, :1]
            reasons[word] = reasons_for(kinds, drawn=drawn)
    if "letters" in reasons:
        reasons = with_scraps(reasons, lattice, [step.candidate for step in steps])

    guided = np.array([path.is_guided for path in paths for _ in path.steps])
    steps, chances = likeness.settle(paths, chances)
    judged = _judged(steps, chances, odds, guided, allowed)
    rows = [RowWords([], []) for _ in paths]
    for row, word in words:
        for reason, run in groupby(range(word.start, word.stop), reasons.__getitem__):
            own = [judged[at] for at in run]
            if reason:
                rows[row].left_out.append(LeftOut([step.choice.candidate for step in own], reason))
            else:
                _add_word(rows[row], own, allowed.tolist())
    return rows


def _spans_of_words(paths: Sequence[Path]) -> Iterator[tuple[int, slice]]:
    """The row of each word, and its place among the steps of all paths."""
    first = 0
    for row, path in enumerate(paths):
        starts = [at for at, step in enumerate(path.steps, first) if step.after_space]
        for start, stop in pairwise([first, *starts, first + len(path.steps)]):
            yield row, slice(start, stop)
        first += len(path.steps)


def _judged(
    steps: list[Step], chances: Floats, odds: Floats, guided: Bools, allowed: Bools
) -> list[_Judged]:
    candidates, columns, _, regrets = zip(*steps, strict=True)
    # Ink that had to be bent to fit a guide is less sure for that.
    fits = 1 / (1 + guided * _UNEXPECTED * np.expm1(np.minimum(regrets, 50)))
    labels = fits[:, None] * chances[:, :-1] * allowed
    # A glyph that is refused was most likely no stray.
    options = np.where(allowed, labels, np.minimum(chances[:, -1:], 0.1))
    as_stray = fits * (1 - chances[:, :-1].sum(axis=1))
    certainties = np.column_stack([options, as_stray])[np.arange(len(steps)), columns]
    closeness = np.where(guided, 1, 1 / (1 + np.exp(np.minimum(odds[:, SPACE], 0))))
    strangeness = 1 / (1 + np.exp(-clip(odds[:, ILLEGIBLE], -30, 30)))
    choices = map(Choice, candidates, columns, labels, strangeness.tolist())
    return list(map(_Judged, choices, certainties.tolist(), closeness.tolist()))


def _add_word(row: RowWords, steps: list[_Judged], allowed: list[bool]) -> None:
    """Less its strays, and less the glyphs that are plainly none of the allowed labels."""
    glyphs = [step for step in steps if step.choice.column < len(allowed)]
    choices = [step.choice for step in glyphs]
    row.left_out.extend(
        LeftOut([choice.candidate], "not-allowed")
        for choice in choices
        if not allowed[choice.column]
    )
    if choices := [choice for choice in choices if allowed[choice.column]]:
        certainty = max(prod(step.certainty for step in steps), 0.0)
        row.words.append(WordReading(choices, certainty * prod(s.closeness for s in glyphs[1:])))
