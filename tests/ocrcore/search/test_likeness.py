"""Like digits settle a doubtful one, and make none surer."""

import numpy as np
import pytest

from ocrcore.search.likeness import Likeness
from ocrcore.search.path import Path, Step

DIGITS = np.array([True, True, False])  # 1, 7 and /
ONE, SEVEN, SLASH = [0.999, 0.001, 0, 0], [0.001, 0.999, 0, 0], [0.001, 0, 0.999, 0]
STICK, HOOK = [1.0, 0], [0, 1.0]


def voted(*glyphs, fits=True):
    """The column and the chances of the first of some (code, chances)."""
    codes, chances = map(np.array, zip(*glyphs, strict=True))
    steps = [Step(at, int(own.argmax()), False, 0) for at, own in enumerate(chances)]
    steps, revised = Likeness(codes, DIGITS, lambda _: fits).settle(
        [Path(steps, {}, True)], chances
    )
    assert revised.sum(axis=1) == pytest.approx(chances.sum(axis=1))
    return steps[0].column, revised[0]


def test_a_doubtful_digit_takes_the_label_of_its_likes_and_stays_doubtful():
    column, chances = voted((STICK, [0.3, 0.6, 0.1, 0]), (STICK, ONE), (HOOK, SEVEN))
    assert column == 0
    assert chances == pytest.approx([0.6, 0.3, 0.1, 0])


def test_a_row_that_would_no_longer_fit_its_guide_stays_as_it_was():
    column, chances = voted((STICK, [0.3, 0.6, 0.1, 0]), (STICK, ONE), fits=False)
    assert (column, chances.tolist()) == (1, [0.3, 0.6, 0.1, 0])


def test_agreement_makes_no_digit_surer():
    own = [0.8, 0.2, 0, 0]
    assert voted((STICK, own), *[(STICK, ONE)] * 9)[1] == pytest.approx(own)


def test_a_sure_digit_keeps_its_label_and_one_that_is_overruled_is_in_doubt():
    likes = [(STICK, ONE)] * 3
    assert voted((STICK, [0.01, 0.99, 0, 0]), *likes)[0] == 1
    column, chances = voted((STICK, [0.08, 0.92, 0, 0]), *likes)
    assert column == 0
    assert chances[0] < 0.7


@pytest.mark.parametrize("other", [(HOOK, ONE), (STICK, SLASH)], ids=["unlike", "no digit"])
def test_others_have_next_to_no_say(other):
    own = [0.4, 0.6, 0, 0]
    assert voted((STICK, own), other)[1] == pytest.approx(own, abs=0.02)
