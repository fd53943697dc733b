"""Rows of boxes, end to end: walls are no 1s, and a comb field is one word of its line."""

import numpy as np
import pytest

from ocrcore import read
from support.forms import inscribed, texts
from support.paper import photo, ruled

BOX, TOP, BOTTOM = 36, 20, 72


def with_boxes(sheet, left, contents, *, top=TOP, box=BOX, wall=0.85, thickness=2, glyph=26):
    """The sheet with a row of boxes, and a text in each."""
    walls = range(left, left + box * len(contents) + 1, box)
    bottom = top + BOTTOM - TOP
    within = np.s_[max(top, 0) : bottom + 2, walls[0] : walls[-1] + thickness]
    rails = [rail for rail in (top, bottom) if rail >= 0]
    sheet = ruled(sheet, rows=rails, darkness=0.85, within=within)
    sheet = ruled(sheet, columns=walls, darkness=wall, thickness=thickness, within=within)
    for x, text in zip(walls, contents, strict=False):
        sheet = inscribed(sheet, text, x + 10, top + 14, glyph=glyph) if text else sheet
    return sheet


@pytest.mark.parametrize(("wall", "thickness"), [(0.85, 2), (0.4, 1), (0.85, 4)])
def test_walls_need_not_look_like_the_rails(wall, thickness):
    sheet = with_boxes(np.ones((92, 230)), 20, "20748", wall=wall, thickness=thickness)
    page = read(photo(sheet))
    assert (page.text, page.tables, page.unread) == ("20748", (), ())


def test_ones_in_the_boxes_stay_and_empty_boxes_add_none():
    assert read(photo(with_boxes(np.ones((92, 230)), 20, ["", "", "1", "1", "7"]))).text == "117"


def test_a_point_in_a_box_of_its_own_is_kept():
    sheet = with_boxes(np.ones((92, 200)), 20, ["4", "2", "", "5"])
    sheet[56:60, 108:112] = 0.15
    assert read(photo(sheet)).text == "42.5"


def test_a_crop_may_cut_off_the_upper_rail():
    assert read(photo(with_boxes(np.ones((70, 230)), 20, "20748", top=-4))).text == "20748"


def test_fields_and_the_writing_between_them_are_the_words_of_one_line():
    sheet = with_boxes(with_boxes(np.ones((92, 420)), 20, "27"), 240, "2048")
    assert read(photo(inscribed(sheet, "35", 140, 34))).text == "27 35 2048"


def test_fields_one_above_another_are_lines_and_no_table():
    sheet = with_boxes(with_boxes(np.ones((190, 170)), 20, "274"), 20, "805", top=110)
    page = read(photo(sheet))
    assert (page.text, page.tables) == ("274\n805", ())


def test_small_boxes_with_whole_numbers_are_a_table():
    cells = ["28", "35", "46"]
    sheet = with_boxes(np.ones((92, 190)), 8, cells, box=56, wall=0.4, thickness=1, glyph=22)
    assert texts(read(photo(sheet[14:80]))) == [[cells]]


@pytest.mark.parametrize(
    ("sign", "ink"),
    [
        (".", np.s_[60:65, 138:143]),
        ("-", np.s_[45:48, 135:146]),
        ("/", (np.arange(36, 56)[:, None], 143 - np.arange(20)[:, None] // 3 + np.arange(2))),
    ],
)
def test_groups_of_boxes_with_a_printed_sign_between_them_are_one_word(sign, ink):
    sheet = with_boxes(with_boxes(np.ones((92, 250)), 20, "207"), 152, "48")
    sheet[ink] = 0.15
    assert read(photo(sheet)).text == f"207{sign}48"
