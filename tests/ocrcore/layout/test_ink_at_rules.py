"""Writing that lies on a table's rules is kept, and what only looks like a rule is none."""

import numpy as np
import pytest

from ocrcore import read
from ocrcore.ink.grid import find_grids
from ocrcore.ink.grid.chains import find_chains, find_crests
from support.forms import CELLS, GLYPH, HEIGHT, borders, columns, grid, inscribed, table, texts
from support.paper import photo, ruled, turned

YS, XS = borders(CELLS)
PAIRS = [["27", "305"], ["48", "9"], ["", "72"], ["85", "6"], ["3", ""], ["290", "54"]]


def blurred(sheet):
    for axis in (0, 1):
        sheet = (np.roll(sheet, 1, axis) + sheet + np.roll(sheet, -1, axis)) / 3
    return sheet


@pytest.mark.parametrize("digit", "68")
def test_a_digit_that_lies_on_a_blurred_wall_is_read_and_in_doubt(digit):
    sheet = table([CELLS[0], ["48", "", "260"], *CELLS[2:]])
    sheet[YS[0] : YS[-1], XS[1] : XS[1] + 9] *= 0.85
    cell = read(photo(inscribed(sheet, digit, XS[1], YS[1] + 12))).tables[0].rows[1][1]
    assert cell.text == digit
    assert cell.confidence < 0.9


def test_a_note_beside_a_table_is_read_across_the_edge_of_a_shadow():
    sheet = inscribed(np.pad(table(CELLS), ((0, 80), (0, 200)), "edge"), "9364", 250, 330)
    sheet *= 0.72 - 0.28 * np.tanh((np.arange(sheet.shape[1]) - 300) / 16)
    assert read(photo(sheet)).lines[-1].text == "9364"


def test_a_comma_that_hangs_through_the_rule_stays_with_its_number():
    sheet = inscribed(table([["", "305"], ["", "9"], ["3", "72"]]), "2 7", 74, YS[1] - 30)
    sheet[YS[1] - 5 : YS[1] + 9, 108:111] = 0.15
    assert [row[0].text.replace(" ", "") for row in read(photo(sheet)).tables[0].rows] == [
        "2,7",
        "",
        "3",
    ]


def test_points_that_graze_the_rule():
    cells = [["2.7", "3.05"], ["4.8", "9.6"], ["3.2", "7.2"]]
    sheet = columns(cells, drop=HEIGHT - GLYPH - 3) * grid(cells, darkness=0.4)
    assert texts(read(photo(blurred(sheet)))) == [cells]


def test_the_writing_of_a_cell_whose_double_wall_lacks_a_side_is_kept():
    sheet = ruled(table(CELLS), columns=[XS[1] - 14], darkness=0.8, within=np.s_[YS[0] : YS[-1]])
    sheet[YS[1] + 2 : YS[2], XS[1] - 1 : XS[1] + 3] = 1
    assert texts(read(photo(sheet))) == [CELLS]


@pytest.mark.parametrize("degrees", [0, 7, -14])
def test_two_columns_with_one_wall_and_no_border(degrees):
    cells = [*PAIRS[:2], ["", ""], *PAIRS[2:]]
    sheet = table(cells, rows=np.s_[1:-1], walls=np.s_[1:-1])
    assert texts(read(photo(turned(sheet, degrees)))) == [cells]


def test_the_margin_of_lined_paper_is_no_wall():
    sheet = columns([["2", "305", ""], ["3", "72", ""], ["", "", ""], ["4", "290", ""]], 70)
    sheet = ruled(sheet, rows=YS, columns=[115], darkness=0.25)
    assert not find_grids(photo(sheet)).tables


@pytest.mark.parametrize(("desk", "dip"), [(4, 0), (40, 0.06)], ids=["sliver", "sharpened"])
def test_the_edge_of_a_sheet_is_no_line(desk, dip):
    sheet = ruled(np.ones((200, 200)), columns=[120], darkness=0.3)
    sheet[:, :desk] = 0.4
    sheet[:, desk - 3 : desk] -= dip
    lines = find_chains(find_crests(photo(sheet, grain=0), 5))
    assert lines.across[:, 5] == pytest.approx([121], abs=1)


def test_an_open_table_whose_inner_cells_are_squares_is_no_squared_paper():
    cells = [["305", "7", "260"], ["748", "9", ""], ["", "", ""], ["954", "6", "872"]]
    sheet = np.delete(table(cells, rows=np.s_[1:-1], walls=np.s_[1:-1]), np.s_[215:273], axis=1)
    assert texts(read(photo(sheet))) == [cells]


def test_a_pale_grid_that_the_picture_cuts_off_at_top_and_bottom():
    cells = [list("27480"), ["3", "", "9", "", "6"], ["", "5", "2", "", "7"], list("84532")]
    sheet = table(cells, HEIGHT + 2, darkness=0.3)[YS[0] + 4 : YS[-1] - 3]
    assert texts(read(photo(sheet))) == [cells]


def test_a_table_on_squared_paper_whose_upright_lines_are_the_deeper():
    sheet = ruled(table(CELLS), rows=range(3, 330, 21), darkness=0.06)
    sheet = ruled(sheet, columns=range(5, 450, 21), darkness=0.2)
    assert find_grids(photo(sheet)).ground.ruling > 0.2 * 255
    assert texts(read(photo(sheet))) == [CELLS]
