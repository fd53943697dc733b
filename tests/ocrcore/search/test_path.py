"""The search agrees with trying every path."""

import re
from collections import Counter
from itertools import product

import numpy as np
import pytest

from ocrcore.classify.language import STEP, Language, Ngrams
from ocrcore.classify.svm import EXTRA_COLUMNS, SPACE
from ocrcore.layout.row import Row
from ocrcore.search.arcs import arcs_within
from ocrcore.search.guides import make_guide
from ocrcore.search.path import Search
from ocrcore.segment.lattice import propose
from ocrcore.segment.script import Script
from ocrcore.sources.strokes import trace

LABELS = "ab"
STICKS = Row([trace(np.array([(x, 0.0), (x, 10)])) for x in (0, 3, 6, 9)])


def every_path(lattice, border=0):
    if border == len(lattice.slices):
        yield ()
    for candidate in np.flatnonzero(lattice.starts == border).tolist():
        onward = every_path(lattice, lattice.stops[candidate])
        for column, rest in product(range(len(LABELS) + 1), list(onward)):
            yield ((candidate, column), *rest)


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("pattern", [None, "ab?", "(ba)+|a"])
def test_every_step_has_its_exact_probability(seed, pattern):
    rng = np.random.default_rng(seed)
    lattice = propose([STICKS], Script())
    scores = rng.normal(size=(len(lattice), len(LABELS) + EXTRA_COLUMNS))
    scores[:, SPACE] = -9
    table = rng.integers(-8, 8, (3, 3, 3)).astype(np.int8)
    language = Language((Ngrams(np.array([1, 2, 0]), table),))

    odds = Counter()
    for steps in every_path(lattice):
        columns = [column for _, column in steps if column < len(LABELS)]
        if pattern is None or re.fullmatch(pattern, "".join(LABELS[c] for c in columns)):
            classes = [0, 0, *np.add(columns, 1).astype(int), 0]
            fluency = sum(int(table[tuple(classes[at : at + 3])]) for at in range(len(columns) + 1))
            for step in (*steps, "all"):
                odds[step] += np.exp(sum(scores[each] for each in steps) + STEP * fluency)
    total = odds.pop("all")

    path = Search(LABELS, 100, language, make_guide(pattern, None)).run(
        *arcs_within(100, lattice, scores)
    )
    assert path.chances == pytest.approx({step: each / total for step, each in odds.items()})
    chosen = [step.candidate for step in path.steps]
    assert [*lattice.starts[chosen], 4] == [0, *lattice.stops[chosen]]


def test_a_guide_that_nothing_fits_gives_no_path():
    lattice = propose([STICKS], Script())
    scores = np.zeros((len(lattice), len(LABELS) + EXTRA_COLUMNS))
    search = Search(LABELS, 100, Language(), make_guide("a{5}", None))
    assert search.run(*arcs_within(100, lattice, scores)) is None
