from itertools import pairwise

import numpy as np
import pytest

from ocrcore_train.datasets.glyph_set import GlyphSet
from ocrcore_train.evaluate.numbers import APART, TOUCHING, generate_numbers

DIAGONAL = [np.array([[200.0, -300.0], [260.0, -100.0]])]
DIGITS = GlyphSet("generated", [DIAGONAL] * 4, np.array(list("1278")), np.array(list("aabb")))


def test_each_number_has_three_to_six_digits_of_one_writer():
    texts = [text for _, text in generate_numbers(DIGITS, APART, 100)]
    assert {len(text) for text in texts} == {3, 4, 5, 6}
    assert set("".join(texts[0::2])) == set("12")
    assert set("".join(texts[1::2])) == set("78")


@pytest.mark.parametrize("gaps", [APART, TOUCHING])
def test_gaps_fill_their_range_in_digit_heights(gaps):
    numbers = [strokes for strokes, _ in generate_numbers(DIGITS, gaps, 200)]
    found = [b[0, 0] - a[1, 0] for strokes in numbers for a, b in pairwise(strokes)]
    heights = [np.ptp(stroke[:, 1]) for strokes in numbers for stroke in strokes]
    assert (min(found), max(found)) == pytest.approx(gaps, abs=0.01)
    assert np.mean(heights) == pytest.approx(1, abs=0.01)


def test_a_shorter_run_is_the_start_of_a_longer_one():
    few, many = (generate_numbers(DIGITS, APART, count) for count in (5, 20))
    np.testing.assert_equal(few, many[:5])
