"""A second ink is read or reported, and one ink is never taken for two."""

import numpy as np
import pytest

from ocrcore import read
from ocrcore.ink import find_ink
from ocrcore.ink.coverage import InkBlobs
from ocrcore.ink.paper import measure_shade
from ocrcore.ink.specks import sort_blobs
from support.handwriting import arc, pixels, write
from support.paper import photo, ruled, written

BLUE, RED, BLACK = (0.2, 0.3, 0.8), (0.9, 0.2, 0.2), (0.1, 0.1, 0.1)


def inked(sheet, colour):
    """A sheet of full darkness in another colour."""
    return 1 - (1 - sheet[..., None]) * (1 - np.array(colour))


def test_light_writing_on_a_dark_part_of_the_page_is_read_too():
    dark_on_light = np.pad(written("2048"), ((90, 0), (40, 40)), constant_values=1)
    light_on_dark = np.pad(1.1 - written("3596"), ((0, 130), (40, 40)), constant_values=0.1)
    width = min(dark_on_light.shape[1], light_on_dark.shape[1])
    sheet = np.vstack([dark_on_light[:, :width], light_on_dark[:, :width]])
    assert read(photo(sheet)).text == "2048\n3596"


def test_chalk_along_the_edge_of_a_board_is_no_watermark():
    board = np.pad(1.1 - written("3596"), ((300, 0), (0, 200)), constant_values=0.1)
    assert read(photo(board)).text == "3596"


def test_a_word_too_faint_to_trust_is_reported_with_its_box():
    page = read(photo(np.vstack([written("2048"), written("2048", darkness=0.145)]), grain=1))
    assert page.text == "2048"
    (unread,) = page.unread
    assert unread.reason == "illegible"
    assert unread.box == pytest.approx((48, 189, 132, 44), abs=6)


def test_one_pencil_digit_beside_black_print_is_read():
    parts = written("2048", darkness=1, pen=5), written("3", darkness=0.23, pen=2.5)
    sheet = np.hstack([part[:140] for part in parts])
    assert read(photo(sheet)).text == "2048 3"


def test_a_pen_in_the_colour_of_the_ruling_stays_beside_a_black_one():
    blank = np.ones_like(written("2048"))
    lines = ruled(blank, rows=range(10, 140, 24), columns=range(5, 230, 24), darkness=0.4)
    halves = [inked(written("2048", darkness=1), pen) * inked(lines, BLUE) for pen in (BLUE, BLACK)]
    assert read(photo(np.vstack(halves))).text == "2048\n2048"


def test_a_large_round_zero_in_another_colour_is_no_stamp():
    zero, small = [arc(50, 50, 48, 50, 0, 360)], write("35")
    sheet = np.ones((260, 200, 3))
    for strokes, height, top, colour in (zero, 120, 0, RED), (small, 36, 170, BLACK):
        part = pixels(strokes, height) / 255
        sheet[top : top + len(part), : part.shape[1]] *= inked(part, colour)
    assert read(photo(sheet)).text == "0\n35"


def test_specks_all_over_the_page_do_not_make_its_strokes_grainy():
    sheet, random = written("20748\n3596"), np.random.default_rng(1)
    for row, column in random.integers(0, sheet.shape, (200, 2)):
        sheet[row : row + random.integers(1, 4), column : column + random.integers(1, 4)] = 0.2
    assert sum(piece.bounds.height > 30 for piece in find_ink(photo(sheet)).pieces) == 9


def test_a_stroke_that_pales_halfway_is_no_crease():
    sheet = written("2048")
    sheet[110:113, 50:70], sheet[110:113, 70:102] = 0.15, 0.6
    assert max(piece.bounds.width for piece in find_ink(photo(sheet)).pieces) > 50


def test_a_glyph_that_hangs_on_the_edge_of_the_picture_is_read_or_reported():
    sheet = np.pad(written("2748"), ((0, 90), (0, 200)), constant_values=1)[46:]
    sheet[:5, 160:] = 0.15
    page = read(photo(sheet))
    assert page.text == "2748" or (page.text == "274" and page.unread)


def test_a_glyph_that_goes_with_a_crease_is_reported():
    sheet = np.pad(written("2748\n3596\n2035"), ((200, 200), (0, 200)), constant_values=1)
    y, x = np.indices(sheet.shape)
    shade = measure_shade(photo(sheet * (1 - 0.3 * (abs(x - 16 - 0.6 * y) < 2.5))), 10)
    kinds = sort_blobs(InkBlobs(shade, shade.pen(), 10), shade, shade.pen())
    assert kinds.strokes.sum() == 11
    assert kinds.doubtful == [pytest.approx((153, 249, 180, 292), abs=3)]


def test_a_point_is_read_among_specks_of_its_size():
    sheet = np.pad(written("20.48"), ((0, 200), (0, 200)), constant_values=1)
    for row, column in np.random.default_rng(2).integers((170, 20), (320, 420), (8, 2)):
        sheet[row : row + 4, column : column + 4] = 0.15
    assert read(photo(sheet)).text == "20.48"


def test_a_pale_minus_is_read_before_a_glyph():
    sheet = written("2048")
    sheet[69:72, 26:43] = 0.5
    assert read(photo(sheet)).text == "-2048"


def test_crowded_rows_are_no_grainy_strokes():
    row = 1 - 0.85 * (1 - pixels(write("8808 8688", 0.2), 30, 3, 4) / 255)
    sheet = np.pad(np.vstack([row] * 6), 40, constant_values=1)
    assert max(piece.bounds.height for piece in find_ink(photo(sheet)).pieces) < 40
