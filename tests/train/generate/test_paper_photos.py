"""Each kind of difficult paper, generated in the tests' own pen font and read end to end."""

import numpy as np
import pytest

from ocrcore import read
from support.handwriting import FONT
from train.generate.paper_photos import KINDS, generate_pages

HANDS = [{digit: [[np.array(path, float) for path in FONT[digit]]] for digit in "0123456789"}]
OF_INK_AND_LINES = [
    "plain",
    "fraction",
    "camera-watermark",
    "two-sizes",
    "pencil-beside-print",
    "circled",
    "highlighter",
    "shaded-cell",
    "stamp",
    "pencil-on-grid",
    "grainy-marker",
    "creases",
    "comb-field",
    "stacked-fields",
]


@pytest.mark.parametrize("kind", OF_INK_AND_LINES)
def test_nearly_all_pages_of_a_kind_are_read_exactly(kind):
    readings = [(read(pixels).text, text) for pixels, text in generate_pages(kind, HANDS, 8)]
    wrong = [pair for pair in readings if pair[0].replace(" ", "") != pair[1].replace(" ", "")]
    assert len(wrong) <= 1, wrong


@pytest.mark.parametrize("kind", ["camera-watermark", "stamp"])
def test_lettering_that_is_lifted_off_is_reported(kind):
    assert all(read(pixels).unread for pixels, _ in generate_pages(kind, HANDS, 3))


@pytest.mark.parametrize("kind", KINDS)
def test_pages_vary_but_are_the_same_at_every_call(kind):
    first, second = generate_pages(kind, HANDS, 2)
    (again,) = generate_pages(kind, HANDS, 1)
    assert np.array_equal(first.pixels, again.pixels)
    assert first.text == again.text != second.text
