"""Part a path into words, and set aside the ink that is not to be in the text."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby, pairwise
from math import exp, expm1, prod
from typing import NamedTuple

import numpy as np

from ..basics.arrays import Bools, Floats
from ..classify.svm import FOREIGN, FOREIGN_KINDS, ILLEGIBLE, SPACE
from ..segment.lattice import Lattice
from .certainty import label_chances
from .foreign import kind_chances
from .path import Path, Step

_UNEXPECTED = 0.02  # the odds that ink says something else than its guide expects
_SURELY_FOREIGN = 0.9  # what it takes to set aside a single glyph of a picture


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


def find_words(
    path: Path, lattice: Lattice, scores: Floats, allowed: Bools, *, guided: bool
) -> tuple[list[WordReading], list[LeftOut]]:
    """The words of a path, left to right, and what is in none of them."""
    steps, drawn = path.steps, lattice.row.drawn
    chances = label_chances(path, lattice, scores)
    # Ink that had to be bent to fit a guide is less sure for that.
    fits = np.array([1 / (1 + guided * _UNEXPECTED * expm1(min(s.regret, 50))) for s in steps])
    odds = scores[[step.candidate for step in steps]]
    strangeness = 1 / (1 + np.exp(-odds[:, ILLEGIBLE].clip(-30, 30)))
    starts = [at for at, step in enumerate(steps) if step.after_space]

    words, left_out = [], []
    for start, stop in pairwise([0, *starts, len(steps)]):
        kinds = kind_chances(odds[start:stop, FOREIGN], odds[start:stop, SPACE], drawn=drawn)
        chances[start:stop] *= kinds[:, :1]
        for run, reason in _runs(kinds, drawn=drawn):
            part = slice(start + run.start, start + run.stop)
            if reason:
                left_out.append(LeftOut([step.candidate for step in steps[part]], reason))
                continue
            word, refused = _word(
                steps[part], chances[part], fits[part], strangeness[part], allowed
            )
            left_out += refused
            if word.choices:
                spacing = 1.0 if guided else _spacing(steps, odds, part, len(allowed))
                words.append(word._replace(confidence=word.confidence * spacing))
    return words, left_out


def _runs(kinds: Floats, *, drawn: bool) -> Iterator[tuple[slice, str | None]]:
    """The stretches of a word that are writing, and those that are not, with the reason.

    One foreign glyph in a drawing stays in the text, at its low confidence, so that whoever drew it
    can teach it.
    """
    is_foreign = kinds[:, 0] < 0.5
    beside = np.append(is_foreign[1:], False) | np.append(False, is_foreign[:-1])
    is_foreign &= beside | ((kinds[:, 0] < 1 - _SURELY_FOREIGN) & (not drawn))
    start = 0
    for foreign, members in groupby(is_foreign.tolist()):
        run = slice(start, start + len(list(members)))
        yield run, FOREIGN_KINDS[kinds[run, 1:].sum(axis=0).argmax()] if foreign else None
        start = run.stop


def _word(
    steps: list[Step], chances: Floats, fits: Floats, strangeness: Floats, allowed: Bools
) -> tuple[WordReading, list[LeftOut]]:
    """A word less its strays, and less the glyphs that are plainly none of the allowed labels."""
    choices, refused, certainties = [], [], []
    for step, own, fit, strange in zip(steps, chances, fits, strangeness.tolist(), strict=True):
        if step.column == len(allowed):
            certainties.append((1 - own[:-1].sum()) * fit)
        elif allowed[step.column]:
            choices.append(Choice(step.candidate, step.column, fit * own[:-1] * allowed, strange))
            certainties.append(fit * own[step.column])
        else:
            refused.append(LeftOut([step.candidate], "not-allowed"))
            certainties.append(min(own[-1], 0.1))
    return WordReading(choices, max(float(prod(certainties)), 0.0)), refused


def _spacing(steps: list[Step], odds: Floats, word: slice, label_count: int) -> float:
    """The probability that no space falls between the glyphs of a word."""
    glyphs = [at for at in range(word.start, word.stop) if steps[at].column < label_count]
    return prod(1 / (1 + exp(min(space, 0))) for space in odds[glyphs[1:], SPACE].tolist())
