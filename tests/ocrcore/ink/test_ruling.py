"""Printed lines go and the writing on them stays, end to end."""

import numpy as np
import pytest

from ocrcore import read
from ocrcore.ink import find_ink
from support.handwriting import pixels, write
from support.paper import GLYPH, MARGIN, boxed, photo, ruled, turned, written

TEXT = "20748\n3596"
SHEET = written(TEXT)
BASELINE = MARGIN + GLYPH
GRID = range(7, 400, 26)


@pytest.mark.parametrize("darkness", [0.2, 0.5, 0.85])
@pytest.mark.parametrize("first", [BASELINE + 4, BASELINE, BASELINE - 13])
def test_ruled_paper_with_a_margin(first, darkness):
    sheet = ruled(SHEET, rows=range(first - 68, 300, 68), columns=[30], darkness=darkness)
    assert read(photo(sheet)).text == TEXT


@pytest.mark.parametrize("darkness", [0.25, 0.5])
@pytest.mark.parametrize(("degrees", "bend"), [(0, 0), (-4, 0), (15, 0), (2, 6)])
def test_squared_paper_also_tilted_or_curved(degrees, bend, darkness):
    sheet = ruled(np.pad(SHEET, 50, "edge"), rows=GRID, columns=GRID, darkness=darkness)
    assert read(photo(turned(sheet, degrees, bend=bend)[40:-40, 40:-40])).text == TEXT


def test_digits_that_cross_a_rule_as_dark_as_the_pen_stay_whole():
    sheet = ruled(written("20748"), rows=[BASELINE - 12], darkness=0.85)
    assert len(find_ink(photo(sheet)).pieces) == 5


def test_a_0_whose_foot_is_hidden_in_a_rule_stays_closed():
    sheet = np.minimum(written("000", pen=2), ruled(np.ones((140, 1)), rows=[89], darkness=0.85))
    for zero in find_ink(photo(sheet, grain=0)).pieces:
        x, y = zero.points.T
        assert ((abs(x - x.mean()) < 1) & (y > BASELINE - 2)).any()


def test_an_underline():
    sheet = ruled(written("20748"), rows=[BASELINE + 1], darkness=0.85, within=np.s_[:, 40:-40])
    assert read(photo(sheet)).text == "20748"


@pytest.mark.parametrize("text", ["8", "47", "20748"])
@pytest.mark.parametrize("room", [8, 2], ids=["clear", "touching"])
def test_a_box(text, room):
    sheet = written(text)
    sides = [MARGIN - 9, sheet.shape[1] - MARGIN + room]
    assert read(photo(boxed(sheet, MARGIN - 8, BASELINE + room - 1, sides))).text == text


@pytest.mark.parametrize("kind", ["cells", "teeth"])
def test_a_comb(kind):
    sheet = written("0808", gap=0.45)
    teeth = range(MARGIN - 10, sheet.shape[1] - 30, 42)
    if kind == "cells":
        sheet = boxed(sheet, MARGIN - 8, BASELINE + 1, teeth)
    else:
        within = np.s_[BASELINE - 12 : BASELINE + 5, teeth[0] : teeth[-1] + 2]
        sheet = ruled(sheet, rows=[BASELINE + 3], columns=teeth, darkness=0.8, within=within)
    assert read(photo(sheet)).text.replace(" ", "") == "0808"


@pytest.mark.parametrize("columns", [(), [30], GRID], ids=["ruled", "with a margin", "squared"])
def test_blank_ruled_paper_is_empty(columns):
    assert read(photo(ruled(np.ones((240, 320)), rows=GRID, columns=columns))).text == ""


def test_straight_strokes_are_not_ruling():
    assert read(pixels(write("1174-11"), 120, pen=1.5)).text == "1174-11"


def test_ones_from_rule_to_rule_are_not_a_frame():
    sheet = ruled(written("1121", gap=0.4), rows=[MARGIN - 2, BASELINE])
    assert read(photo(sheet)).text == "1121"


def test_a_square_0_is_not_a_box():
    square = [[(0, 0), (55, 0), (55, 100), (0, 100), (0, 0)]]
    (piece,) = find_ink(pixels(square, 60, pen=3)).pieces
    assert np.ptp(piece.points, axis=0) == pytest.approx((36, 63), abs=2)


def _widest(pieces):
    return max(np.ptp(piece.points[:, 0]) for piece in pieces)


def test_a_headline_is_writing_only_in_a_script_that_has_one():
    picture = photo(written("कमनपम"))
    assert _widest(find_ink(picture, headline=True).pieces) > 4 * GLYPH
    assert _widest(find_ink(picture).pieces) < 2 * GLYPH


def test_a_headline_on_a_rule_stays_and_the_rule_goes():
    word = written("कमनपम")
    sheet = ruled(np.pad(word, ((0, 0), (0, 200)), "edge"), rows=[MARGIN - 1, 110], darkness=0.4)
    (piece,) = find_ink(photo(sheet), headline=True).pieces
    assert _widest([piece]) == pytest.approx(word.shape[1] - 2 * MARGIN, abs=8)
