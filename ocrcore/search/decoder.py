"""Read a lattice in the light of what the caller allows and expects."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, partial
from itertools import starmap
from typing import NamedTuple

import numpy as np

from ..basics.arrays import Bools, Floats
from ..classify.language import Language
from ..classify.recogniser import Recogniser
from ..segment.lattice import Lattice
from .arcs import Arcs, arcs_within
from .guides import Guide
from .likeness import Likeness
from .path import Path, Search, Step
from .words import RowWords, find_words

# In log odds, chosen on validation data.
_BEAM = 5.0
_GUIDED_BEAM = 14.0
_PLAIN_MISFIT = 12.0  # ink that costs more than this to read as expected is read freely
_LENIENCE = 2.0  # but nothing is plain about ink that hardly reads, so its doubt is added
_PLAINLY_ANOTHER = 7.0  # a label outside `allow` must win by this much, or is a look-alike
_FULL_HEIGHT = 0.7  # lower ink needs less, down to nothing for a point: no digit looks like one
_DROPPING = 5.0  # a guide should rather misread ink than leave it out


class Expectation(NamedTuple):
    """Which labels are allowed, and the guide to what a line may say, if there is one."""

    allowed: Bools
    guide: Guide | None = None


def decode(
    lattice: Lattice,
    codes: Floats,
    scores: Floats,
    recogniser: Recogniser,
    expectation: Expectation,
) -> list[RowWords]:
    """The words of each row, and the ink that is in none of them."""
    allowed, guide = expectation
    labels = recogniser.labels
    if not allowed.all():
        scores = scores.copy()
        handicap = _PLAINLY_ANOTHER * np.minimum(lattice.heights / _FULL_HEIGHT, 1) ** 2
        scores[:, : len(labels) + 1] -= handicap[:, None] * np.append(~allowed, True)
    free_arcs = cache(partial(arcs_within, _BEAM, lattice, scores))

    def free_path(row: int) -> Path:
        path = Search(labels, _BEAM, recogniser.language).run(free_arcs()[row])
        assert path, "a search without a guide always ends"
        return path

    def guided_path(row: int, arcs: Arcs) -> Path:
        expected = Search(labels, _GUIDED_BEAM, Language(), guide).run(arcs)
        if expected and expected.regret <= _PLAIN_MISFIT:
            return expected
        free = free_path(row)
        fits = expected and expected.regret <= _PLAIN_MISFIT + _LENIENCE * free.doubt
        return expected if expected and fits else free

    if guide:
        arcs = arcs_within(_GUIDED_BEAM, lattice, scores, _DROPPING)
        paths = list(starmap(guided_path, enumerate(arcs)))
    else:
        paths = list(map(free_path, range(len(lattice.row_spans))))
    digits = allowed & [label.isdecimal() for label in labels]
    likeness = Likeness(codes, digits, partial(_fits, guide, labels))
    return find_words(paths, lattice, scores, allowed, likeness)


def _fits(guide: Guide | None, labels: Sequence[str], steps: Sequence[Step]) -> bool:
    """Whether some steps spell what the guide expects."""
    if guide is None:
        return True
    state = guide.start
    for step in steps:
        if step.column < len(labels):
            state = guide.step(state, " " * step.after_space + labels[step.column])
            if state is None:
                return False
    return guide.accepts(state)
