"""Read a lattice in the light of what the caller allows and expects."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..basics.arrays import Bools, Floats
from ..classify.language import Language
from ..classify.recogniser import Recogniser
from ..segment.lattice import Lattice
from .guides import Guide
from .path import Search
from .words import LeftOut, WordReading, find_words

# In log odds, chosen on validation data.
_BEAM = 5.0
_GUIDED_BEAM = 14.0
_PLAIN_MISFIT = 9.0  # ink that costs more than this to read as expected is read freely
_LENIENCE = 2.0  # but nothing is plain about ink that hardly reads, so its doubt is added
_PLAINLY_ANOTHER = 7.0  # a label outside `allow` must win by this much, or is a look-alike
_FULL_HEIGHT = 0.7  # lower ink needs less, down to nothing for a point: no digit looks like one
_DROPPING = 5.0  # a guide should rather misread ink than leave it out


class Expectation(NamedTuple):
    """Which labels are allowed, and the guide to what a line may say, if there is one."""

    allowed: Bools
    guide: Guide | None = None


def decode(
    lattice: Lattice, scores: Floats, recogniser: Recogniser, expectation: Expectation
) -> tuple[list[WordReading], list[LeftOut]]:
    """The words of one row, and the ink that is in none of them."""
    allowed, guide = expectation
    labels = recogniser.labels
    if not allowed.all():
        scores = scores.copy()
        handicap = _PLAINLY_ANOTHER * np.minimum(lattice.heights / _FULL_HEIGHT, 1) ** 2
        scores[:, : len(labels) + 1] -= handicap[:, None] * np.append(~allowed, True)
    guided = Search(labels, _GUIDED_BEAM, Language(), guide, _DROPPING)
    expected = guided.run(lattice, scores) if guide else None
    if not expected or expected.regret > _PLAIN_MISFIT:
        free = Search(labels, _BEAM, recogniser.language).run(lattice, scores)
        assert free, "a search without a guide always ends"
        if not expected or expected.regret > _PLAIN_MISFIT + _LENIENCE * free.doubt:
            return find_words(free, lattice, scores, allowed, guided=False)
    return find_words(expected, lattice, scores, allowed, guided=True)
