"""Segmenting clean pictures, end to end."""

import numpy as np
import pytest

from ocrcore import read
from support.handwriting import FONT, pixels, write


@pytest.mark.parametrize("text", ["0123456789", "3.14", "-12,5", "+41", "1/2", "12 345\n6.7"])
def test_digits_marks_spaces_and_lines(text):
    assert read(pixels(write(text), 36, pen=3)).text == text


@pytest.mark.parametrize("text", ["00", "25", "2000", "368", "407"])
def test_touching_digits_are_parted(text):
    assert read(pixels(write(text, gap=0.02))).text == text


def test_broken_digits_are_joined():
    picture = pixels(write("2086"))
    picture[46:49, 60:100] = picture[:, 160:163] = 255
    assert read(picture).text == "2086"


def test_specks_are_no_decimal_points():
    picture = pixels(write("314"), pen=5)
    picture[70:72, 59:61] = picture[30:32, 73:75] = 0
    assert read(picture).text == "314"


def test_lines_that_touch_are_parted():
    tailed = {**FONT, "x": [[(0, 2), (60, 0), (20, 172)]]}
    assert read(pixels(write("2x35\n8064", font=tailed), 40)).text == "2735\n8064"


def test_writing_of_two_sizes_is_read():
    small = write("20358")
    large = [np.array(stroke) * 3 + (100, 250) for stroke in write("7")]
    assert read(pixels([*small, *large], 24, pen=2.5)).text == "20358\n7"


def test_boxes_are_on_the_ink():
    picture = pixels(write("7"), 60, margin=30)
    rows, columns = np.nonzero(picture < 128)
    page = read(picture)
    ink = (columns.min(), rows.min(), np.ptp(columns) + 1, np.ptp(rows) + 1)
    assert page.glyphs[0].box == pytest.approx(ink, abs=2.5)
    assert page.box == (0, 0, *picture.shape[::-1])


def test_the_flourish_that_closes_an_amount_is_no_digit():
    zigzag = [(160, 20), (220, 15), (190, 30), (165, 45), (225, 42), (200, 15)]
    assert read(pixels([*write("35"), zigzag])).text == "35"


def test_a_flourish_is_not_cut_into_digits():
    wave = [(160, 30), (175, 10), (190, 45), (205, 10), (220, 45), (235, 12)]
    assert read(pixels([*write("35"), wave])).text == "35"


def test_small_zeros_that_touch_are_no_flourish():
    zeros = [np.array(stroke) * 0.42 + (230, 56) for stroke in write("00", gap=0.02)]
    assert read(pixels([*write("358"), *zeros], 80)).text == "35800"
