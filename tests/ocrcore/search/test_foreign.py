"""Letters, crossed-out numbers and scribbles stay out of the text, and are reported."""

import numpy as np
import pytest

from ocrcore import read, read_strokes
from support.handwriting import pixels, write

READERS = [read_strokes, lambda strokes: read(pixels(strokes, 40, pen=3))]


@pytest.mark.parametrize("reader", READERS)
@pytest.mark.parametrize("word", ["HELLO", "Hello", "jade", "TEACH"])
def test_a_word_of_letters_is_no_number(reader, word):
    page = reader(write(f"{word} 472"))
    assert (page.text, [each.reason for each in page.unread]) == ("472", ["letters"])
    box = page.unread[0].box
    assert box.x + box.width < page.glyphs[0].box.x


@pytest.mark.parametrize("reader", READERS)
@pytest.mark.parametrize("text", ["100", "505", "10", "600 000"])
def test_digits_that_look_like_letters_are_read(reader, text):
    page = reader(write(text))
    assert (page.text, page.unread) == (text, ())


@pytest.mark.parametrize("reader", READERS)
def test_a_crossed_out_number_is_left_out(reader):
    page = reader([*write("358 472"), [(-12, 58), (245, 44)]])
    assert (page.text, [each.reason for each in page.unread]) == ("472", ["crossed-out"])


def test_a_zigzag_is_no_row_of_ones():
    page = read_strokes([np.column_stack([np.arange(16) * 22, np.arange(16) % 2 * 100])])
    assert page.confidence < 0.5
    assert page.text or page.unread


def test_one_strange_glyph_in_a_drawing_stays_so_that_it_can_be_taught():
    page = read_strokes(write("E"))
    assert page.glyphs
    assert page.confidence < 0.5
