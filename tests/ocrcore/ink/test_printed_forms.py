"""What offices print on a form stays out of the way of what is written on it."""

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFont

from ocrcore import read
from ocrcore.ink.banners import repaint_banners
from ocrcore.ink.dotted import find_dotted
from ocrcore.ink.filters import blur
from support.forms import CELLS, HEIGHT, borders, columns, grid, inscribed, table, texts
from support.handwriting import pixels, write
from support.paper import photo, ruled, turned, written

HEADINGS = ["20", "35", "68"]


def printed(sheet, text, x, y):
    """The sheet with a text in small, bold print."""
    ink = pixels(write(text), 13, 2.4, 3) / 255
    marked = sheet.copy()
    marked[y : y + ink.shape[0], x : x + ink.shape[1]] *= ink
    return marked


def lettered(sheet, text, x, y, size):
    """The sheet with a word in a typeface."""
    ink = Image.new("L", sheet.shape[::-1])
    ImageDraw.Draw(ink).text((x, y), text, 255, ImageFont.load_default(size))
    return sheet * (1 - 0.9 / 255 * np.asarray(ink))


def with_banner(sheet, tone):
    """A sheet for a table whose first row is blank, with light headings on a band there."""
    (top, bottom, *_), (left, *_, right) = borders([HEADINGS, *CELLS])
    band = np.s_[top : bottom + 2, left : right + 2]
    lettering = 1 - columns([HEADINGS, *CELLS], indent=8)[band]
    banded = sheet.copy()
    banded[band] = tone + (1 - tone) * lettering / 0.85
    return banded


@pytest.mark.parametrize("tone", [0.1, 0.3, 0.5])
@pytest.mark.parametrize("degrees", [0, 3])
@pytest.mark.parametrize("walls", [np.s_[:], np.s_[:0]], ids=["grid", "level rules"])
def test_light_headings_on_a_dark_band_are_the_first_row(tone, degrees, walls):
    sheet = with_banner(table([[""] * 3, *CELLS], walls=walls), tone)
    assert texts(read(photo(turned(sheet, degrees)))) == [[HEADINGS, *CELLS]]


@pytest.mark.parametrize("tone", [0.35, 0.6])
def test_a_dark_band_with_dark_writing_on_it_is_no_banner(tone):
    sheet = np.pad(written("583026"), 30, constant_values=1)
    sheet[72:128, 60:-60] *= tone
    picture = photo(sheet)
    assert repaint_banners(picture).bare is picture


def test_zeros_in_a_broad_marker_are_no_banner():
    picture = photo(np.pad(written("80008", pen=13, gap=0.05), 30, constant_values=1))
    assert repaint_banners(picture).bare is picture


@pytest.mark.parametrize("width", [150, 200])
def test_the_board_between_columns_of_chalk_is_no_banner(width):
    sheet = np.pad(columns(CELLS, width), 100, constant_values=1)
    assert texts(read(255 - photo(sheet))) == [CELLS]


def broken(rules, on, off):
    """The rules of a sheet as dots or dashes."""
    y, x = np.indices(rules.shape)
    is_level = (rules < 1).mean(axis=1, keepdims=True) > 0.5
    return np.where(np.where(is_level, x, y) % (on + off) < on, rules, 1)


@pytest.mark.parametrize(("on", "off"), [(3, 4), (3, 7), (7, 5)])
@pytest.mark.parametrize("degrees", [0, -3])
@pytest.mark.parametrize("walls", [np.s_[:], np.s_[:0]], ids=["grid", "level rules"])
def test_dotted_and_dashed_rules_give_no_points(on, off, degrees, walls):
    sheet = columns(CELLS, drop=19) * broken(grid(CELLS, darkness=0.9, walls=walls), on, off)
    page = read(photo(turned(sheet, degrees)))
    assert texts(page) == [CELLS]
    assert not page.unread


@pytest.mark.parametrize("text", ["583026", "27.50"])
def test_a_number_above_a_dotted_line(text):
    sheet = np.pad(written(text), ((0, 0), (80, 80)), constant_values=1)
    line = ruled(np.ones(sheet.shape), rows=[97], darkness=0.9, thickness=3)
    assert read(photo(sheet * broken(line, 3, 6))).text == text


@pytest.mark.parametrize("beside", ["", "2048"])
def test_a_close_column_of_ones_is_no_dashed_line(beside):
    sheet = np.ones((500, 300))
    for y in range(30, 450, 36):
        sheet[y : y + 28, 40:43] = 0.1
        sheet = inscribed(sheet, beside, 120, y) if beside else sheet
    assert find_dotted(photo(sheet)) is None


def rounded_box(shape, box, radius):
    left, top, right, bottom = box
    y, x = np.indices(shape)
    across = np.maximum(np.maximum(left + radius - x, x - right + radius), 0)
    down = np.maximum(np.maximum(top + radius - y, y - bottom + radius), 0)
    return 1 - 0.85 * (1.5 - abs(np.hypot(across, down) - radius)).clip(0, 1)


@pytest.mark.parametrize("radius", [8, 14, 22])
@pytest.mark.parametrize("text", ["583026", "1471"])
def test_the_ends_of_a_box_with_round_corners_are_no_ones(radius, text):
    sheet = np.pad(written(text), ((0, 0), (30, 200)), constant_values=1)
    box = rounded_box(sheet.shape, (50, 36, sheet.shape[1] - 40, 102), radius)
    assert read(photo(sheet * box)).text == text


def printed_page(height=330):
    sheet = np.ones((height, 620))
    for y in (20, 48, 76):
        sheet = printed(sheet, "20358 6029 38508 2635 90268 5830", 20, y)
    return sheet


@pytest.mark.parametrize("darkness", [0.4, 0.55])
def test_the_straight_strokes_of_a_pencil_among_print_are_no_ruling(darkness):
    sheet, numbers = printed_page(), ["74172", "24751", "57142"]
    for y, text in zip((130, 195, 260), numbers, strict=True):
        sheet = inscribed(sheet, text, 60, y, darkness=darkness, glyph=40)
    assert read(photo(sheet)).text.split("\n")[-3:] == numbers


@pytest.mark.parametrize("baseline", [166, 170, 176])
@pytest.mark.parametrize("sizes", [(26, 36), (28, 40)])
def test_uneven_writing_beside_a_label_is_not_cut_by_the_lines_of_the_print(baseline, sizes):
    sheet = printed(printed_page(230), "38508 2635 90268", 20, 160)
    for at, digit in enumerate("582063"):
        glyph = sizes[at % 2]
        top = baseline - sizes[1]
        sheet = inscribed(sheet, digit, 320 + 30 * at, top, darkness=1, glyph=glyph)
    assert "582063" in read(photo(sheet)).text.replace(" ", "")


ANSWERS = ["4295", "60", "83569", "207"]


def labelled_form(glyph):
    """Print above, and under it a column of small labels with an answer beside each."""
    sheet = printed_page(460)
    for y, answer in zip(range(130, 430, 80), ANSWERS, strict=True):
        sheet = printed(sheet, "38508 2635", 20, y + 20)
        for at, digit in enumerate(answer):
            own = glyph + 4 * (at % 2)
            sheet = inscribed(sheet, digit, 320 + glyph * at * 9 // 10, y, darkness=1, glyph=own)
    return sheet


@pytest.mark.parametrize("glyph", [26, 32, 36, 44])
def test_answers_that_tower_over_their_labels_are_whole_cells(glyph):
    (cells,) = texts(read(photo(labelled_form(glyph))))
    assert [row[1:] for row in cells] == [[answer] for answer in ANSWERS]


@pytest.mark.parametrize("glyph", [36, 44])
def test_a_small_number_beside_a_large_one_is_read_by_its_own_size(glyph):
    assert read(photo(labelled_form(glyph)[115:195])).text == "38508 2635 4295"


def test_a_large_title_does_not_set_the_size_of_a_table():
    sheet = np.pad(columns(CELLS), ((260, 0), (0, 0)), constant_values=1)
    for y in (10, 100):
        sheet = inscribed(sheet, "2035", 40, y, glyph=64)
    assert texts(read(photo(sheet))) == [CELLS]


@pytest.mark.parametrize("size", [14, 17])
def test_small_headings_over_columns_without_rules_are_marked_unread(size):
    sheet = columns([[""] * 3, *CELLS])
    for x, heading in zip(borders(CELLS)[1], ["area", "summer", "ounces"], strict=False):
        sheet = lettered(sheet, heading, x + 14, 80, size)
    page = read(photo(sheet))
    assert texts(page) == [[[""] * 3, *CELLS]]
    assert all(cell.unread for cell in page.tables[0].rows[0])


@pytest.mark.parametrize("make", [table, columns])
def test_small_printed_row_numbers_are_cells(make):
    numbers = ["8", "9", "20", "23"]
    sheet, (ys, xs) = make([["", *row] for row in CELLS]), borders(CELLS)
    for y, number in zip(ys, numbers, strict=False):
        sheet = lettered(sheet, number, xs[0] + 30, y + 18, 15)
    assert texts(read(photo(sheet))) == [[[n, *row] for n, row in zip(numbers, CELLS, strict=True)]]


@pytest.mark.parametrize("make", [table, columns])
def test_a_close_ring_around_a_digit_in_a_table_is_no_zero(make):
    sheet, (ys, xs) = make(CELLS), borders(CELLS)
    y, x = np.indices(sheet.shape)
    radius = np.hypot((x - xs[0] - 22) / 16, (y - ys[2] - 26) / 21)
    assert texts(read(photo(sheet * (1 - 0.85 * (1.5 - 19 * abs(radius - 1)).clip(0, 1))))) == [
        CELLS
    ]


@pytest.mark.parametrize("unit", ["kg", "cm", "pcs"])
def test_a_printed_unit_is_no_digit_and_costs_no_number(unit):
    sheet, (ys, xs) = table(CELLS, 170), borders(CELLS, 170)
    for y in ys[:-1]:
        sheet = lettered(sheet, unit, xs[1] - 45, y + 22, 17)
    assert texts(read(photo(sheet))) == [CELLS]


@pytest.mark.parametrize("turn", [90, 180, 270])
def test_a_form_of_mostly_print_is_set_upright(turn):
    page = read(np.rot90(photo(labelled_form(36)), -turn // 90))
    assert page.turn == turn
    assert [row[-1] for row in texts(page)[0]] == ANSWERS


def test_the_slashes_between_the_blanks_for_a_date_are_no_ones():
    sheet = np.ones((160, 520))
    for x, text in ((40, "27"), (180, "05"), (320, "2048")):
        blank = np.s_[:, x : x + 110]
        sheet = ruled(inscribed(sheet, text, x + 12, 60), rows=[96], darkness=0.8, within=blank)
    page = read(photo(lettered(lettered(sheet, "/", 161, 70, 24), "/", 301, 70, 24)))
    assert page.text == "27/05/2048"
    assert [round(page.glyphs[at].box.x, -1) for at in (2, 3, 5, 6)] == [160, 190, 300, 330]


@pytest.mark.parametrize("height", [8, 14])
def test_a_ditto_mark_is_unread_and_no_eleven(height):
    cells = [CELLS[0], ["48", "", "260"], *CELLS[2:]]
    (_, y, *_), (_, x, *_) = borders(cells)
    sheet = table(cells)
    for left in (x + 40, x + 48):
        sheet[y + 16 : y + 16 + height, left : left + 2] = 0.15
    page = read(photo(sheet))
    assert texts(page) == [cells]
    assert page.tables[0].rows[1][1].unread


def test_a_row_of_blanks_or_dashes_keeps_its_place_without_rules():
    cells = [*CELLS[:2], ["", "", ""], *CELLS[2:], ["-", "-", "-"], *CELLS[:2]]
    sheet = columns([["" if text == "-" else text for text in row] for row in cells])
    ys, xs = borders(cells)
    for x in xs[:-1]:
        sheet[ys[5] + HEIGHT // 2 : ys[5] + HEIGHT // 2 + 3, x + 16 : x + 34] = 0.15
    assert texts(read(photo(sheet))) == [cells]


def test_the_space_under_headings_is_no_row():
    assert texts(read(photo(columns([HEADINGS, [""] * 3, *CELLS])))) == [[HEADINGS, *CELLS]]


def test_a_black_and_white_scan_of_shaded_rows_is_read():
    sheet = table(CELLS).repeat(2, axis=0).repeat(2, axis=1)
    (_, top, bottom, *_), (left, *_, right) = borders(CELLS)
    sheet[2 * top : 2 * bottom, 2 * left : 2 * right] *= 0.75
    bayer = np.array([[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]]) / 16
    y, x = np.indices(sheet.shape)
    page = read((255 * (sheet > bayer[y % 4, x % 4])).astype(np.uint8))
    assert texts(page) == [CELLS]
    assert not page.unread


def test_the_halos_of_a_sharpened_photo_are_no_paper():
    picture = soft = photo(0.8 * table(CELLS))
    for _ in range(18):
        soft = blur(soft)
    page = read((picture + 2 * (picture - soft.astype(float))).clip(0, 255).astype(np.uint8))
    assert texts(page) == [CELLS]
    assert not page.unread


@pytest.mark.parametrize("degrees", [-2.5, 1, 2])
def test_the_steps_in_a_black_and_white_scan_of_a_box_are_no_dashes(degrees):
    sheet = inscribed(np.ones((260, 620)), "583026", 80, 110, glyph=40)
    box = ruled(
        sheet,
        rows=[96, 164],
        columns=[60, 520],
        thickness=1,
        darkness=0.8,
        within=np.s_[96:165, 60:521],
    )
    assert read((255 * (turned(box, degrees) > 0.75)).astype(np.uint8)).text == "583026"
