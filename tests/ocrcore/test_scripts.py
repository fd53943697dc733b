"""The Latin and Devanagari models, end to end."""

import numpy as np
import pytest

from ocrcore import read, read_strokes
from support.handwriting import pixels, write


def both_ways(strokes, model, **options):
    drawn = read_strokes(strokes, model, **options).text
    return {drawn, read(pixels(strokes, 40, pen=3), model, **options).text}


@pytest.mark.parametrize("text", ["HELLO", "Hello", "Coco", "ETCHO", "cold", "2010", "ACE 100"])
def test_case_and_look_alikes_follow_the_line_and_the_word(text):
    assert both_ways(write(text), "latin") == {text}


@pytest.mark.parametrize("text", ["H7E2", "TTHEE", "A12", "LCE340"])
def test_a_code_is_not_turned_into_a_word(text):
    assert both_ways(write(text), "latin") == {text}


@pytest.mark.parametrize("text", ["hid", "jade", "chili"])
def test_i_and_j_keep_their_dots(text):
    assert both_ways(write(text), "latin") == {text}


def test_allow_turns_look_alikes_into_what_the_field_takes():
    assert both_ways(write("lO"), "latin", allow="0123456789") == {"10"}


@pytest.mark.parametrize("text", ["मगन", "कप", "गगन", "मन पग\nकम"])
def test_words_are_cut_below_the_headline(text):
    assert both_ways(write(text), "devanagari") == {text}


@pytest.mark.parametrize(("slope", "wave"), [(0.27, 0), (-0.27, 0), (0, 7)])
def test_the_headline_may_be_tilted_or_wavy(slope, wave):
    *letters, (start, stop) = write("नमकपग")
    strokes = [np.array(stroke) for stroke in (*letters, np.linspace(start, stop, 40))]
    for stroke in strokes:
        x, y = stroke.T.copy()
        stroke[:, 0] -= slope * y
        stroke[:, 1] += slope * x + wave * np.sin(x / 45)
    assert both_ways(strokes, "devanagari") == {"नमकपग"}


def test_each_letter_is_boxed_with_its_piece_of_headline():
    first, second = read_strokes(write("मग"), "devanagari").glyphs
    assert first.box.y == second.box.y == 0
    assert first.box.x + first.box.width <= second.box.x + 1


def test_digits_need_no_headline():
    zero = "\N{DEVANAGARI DIGIT ZERO}"
    assert both_ways(write(zero * 2), "devanagari") == {zero * 2}


def test_allow_understands_labels_of_several_code_points():
    page = read_strokes(write("ग"), "devanagari", allow="क्षग")
    assert {o.text for o in (page.glyphs[0], *page.glyphs[0].alternatives)} <= {"क्ष", "ग"}
