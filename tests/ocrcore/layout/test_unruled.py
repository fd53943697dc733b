"""Columns of numbers without a grid, end to end."""

import numpy as np
import pytest

from ocrcore import read
from support.forms import CELLS, GAPS, borders, columns, grid, inscribed, table, texts
from support.handwriting import pixels
from support.paper import photo, ruled, turned, written

WIDTH = 130
SPARSE = [*GAPS, ["85", "6", ""], ["4", "", "38"]]


@pytest.mark.parametrize("cells", [CELLS, GAPS, SPARSE], ids=["full", "gaps", "longer"])
@pytest.mark.parametrize(("degrees", "bend"), [(0, 0), (-9, 0), (3, 10)])
def test_columns_also_tilted_or_curved(cells, degrees, bend):
    page = read(photo(turned(columns(cells, WIDTH), degrees, bend=bend)))
    assert texts(page) == [cells]
    assert page.text == "\n".join(" ".join(filter(None, row)) for row in cells)


@pytest.mark.parametrize("walls", [(), range(7, 520, 26)], ids=["lined", "squared"])
def test_columns_on_ruled_paper(walls):
    rows = range(0, 440, 26 if walls else 52)
    sheet = ruled(columns(SPARSE, WIDTH), rows=rows, columns=walls, darkness=0.25)
    assert texts(read(photo(sheet))) == [SPARSE]


def test_upright_rules_alone_part_close_columns():
    cells = [["305", "748"], ["260", "954"], ["872", "36"], ["493", "520"]]
    sheet = columns(cells, 86) * grid(cells, 86, rows=np.s_[:0], walls=np.s_[1:-1])
    assert texts(read(photo(sheet))) == [cells]


def test_numbers_that_touch_from_row_to_row_keep_their_cells_and_are_doubted():
    cells = [["27", "305", "74"], ["48", "93", "260"], ["35", "72", "54"], ["85", "6", "290"]]
    sheet = np.ones((260, 520))
    for row, column in np.ndindex(4, 3):
        drop = {(1, 0): 3, (2, 0): -3}.get((row, column), 0)
        sheet = inscribed(sheet, cells[row][column], 70 + WIDTH * column, 50 + 35 * row + drop)
    page = read(photo(sheet))
    assert texts(page) == [cells]
    assert [row[0].confidence < 0.9 for row in page.tables[0].rows] == [False, True, True, False]


def test_numbers_that_each_climb_stay_in_their_rows():
    cells = [["275", "305", "748"], ["483", "936", "260"], ["352", "729", "548"]] * 2
    sheet, (ys, xs) = np.ones((440, 520)), borders(cells, WIDTH)
    for row, column, at in np.ndindex(6, 3, 3):
        sheet = inscribed(sheet, cells[row][column][at], xs[column] + 23 * at, ys[row] - 5 * at)
    assert texts(read(photo(sheet))) == [cells]


def test_a_title_across_the_columns_is_a_line_of_its_own():
    page = read(photo(inscribed(columns(CELLS, WIDTH), "20482048", 110, 18)))
    assert texts(page) == [CELLS]
    assert page.lines[0].text == "20482048"


def test_two_tables_far_apart_are_two():
    sheet = np.vstack([columns(CELLS, WIDTH), np.ones((40, 510)), columns(GAPS, WIDTH)])
    assert texts(read(photo(sheet))) == [CELLS, GAPS]


def test_an_empty_cell_has_the_box_of_its_place():
    x, y, width, height = read(photo(columns(GAPS, WIDTH))).tables[0].rows[1][0].box
    ys, xs = borders(GAPS, WIDTH)
    assert x < xs[0] + 30 < x + width < xs[1] + 14
    assert ys[1] - 8 < y < ys[1] + 26 < y + height < ys[2] + 8


@pytest.mark.parametrize(
    "text", ["27 305 7 48", "27\n305\n7\n48\n92", "2 30574 8\n9026 3 57\n4 85 62903"]
)
def test_a_line_a_list_and_running_text_are_no_tables(text):
    assert read(photo(written(text))).tables == ()


@pytest.mark.parametrize("set_out", [table, columns])
@pytest.mark.parametrize(("length", "drop"), [(12, 1), (20, -4), (60, 0), (60, -14)])
def test_a_dash_that_says_nothing_is_a_dash(set_out, length, drop):
    sheet, dash = set_out(GAPS), pixels([[(0, 0), (length, drop)]], 100, 3, 4) / 255
    sheet[78 : 78 + len(dash), 190 : 190 + dash.shape[1]] *= 0.15 + 0.85 * dash
    assert texts(read(photo(sheet))) == [[["27", "-", "7"], *GAPS[1:]]]


def test_a_cell_with_a_ditto_mark_is_not_surely_empty():
    sheet, mark = columns(GAPS), pixels([[(3, 0), (2, 9)], [(10, 0), (9, 9)]], 100, 2.6, 4) / 255
    sheet[72 : 72 + len(mark), 200 : 200 + mark.shape[1]] *= 0.15 + 0.85 * mark
    assert read(photo(sheet)).tables[0].rows[0][1].confidence < 0.9


@pytest.mark.parametrize("turn", [90, 180, 270])
def test_close_rows_that_lie_on_their_side_are_set_upright(turn):
    page = read(np.rot90(photo(columns(CELLS)), -turn // 90))
    assert (page.turn, texts(page)) == (turn, [CELLS])


def test_a_dash_far_from_the_writing_is_kept_among_many_points():
    cells = [["2.5", "3.7", "4.8"]] * 4 + [["6.2", "", ""]] * 3 + [["2.5", "3.7", "4.8"]] * 4
    sheet = columns(cells, 150)
    sheet[345:348, 400:411] = 0.15
    assert read(photo(sheet)).tables[0].rows[5][2].text == "-"
