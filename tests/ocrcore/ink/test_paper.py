"""Light, colour, grain and surroundings, end to end."""

import numpy as np
import pytest

from ocrcore import read
from support.paper import corner_shadow, on_desk, photo, shadowed, turned, written

TEXT = "20748\n3596"
SHEET = written(TEXT)
PAGE = "2748 3596\n4827 905\n3062 7594\n8253 460"


@pytest.mark.parametrize("softness", [0.5, 15])
@pytest.mark.parametrize(("start", "stop"), [(0.5, 9), (-9, 0.7), (0.4, 0.55)])
def test_a_shadow_across_the_rows(start, stop, softness):
    assert read(photo(shadowed(SHEET, start, stop, softness))).text == TEXT


def test_a_lamp_that_leaves_the_far_side_dim():
    assert read(photo(SHEET * np.linspace(1, 0.2, SHEET.shape[1]))).text == TEXT


def test_grey_noisy_paper():
    assert read(photo(0.6 * SHEET, grain=14)).text == TEXT


@pytest.mark.parametrize(
    ("ink", "paper"),
    [
        ((0.1, 0.2, 0.7), (1, 0.95, 0.4)),
        ((1, 0.95, 0.1), (1, 1, 1)),
        ((0.9, 0.3, 0.3), (0.3, 0.6, 0.3)),
        ((0.95, 0.95, 0.9), (0.1, 0.25, 0.15)),
    ],
    ids=["blue on yellow", "yellow on white", "red on an equally bright green", "chalk"],
)
def test_coloured_ink_and_paper(ink, paper):
    bare = written(TEXT, darkness=1)[..., None]
    assert read(photo(bare * paper + (1 - bare) * ink)).text == TEXT


def test_a_faint_pen_and_a_strong_one_on_one_sheet():
    sheet = np.vstack([written("2048", darkness=0.3, pen=2.5), written("2048", darkness=0.9)])
    assert read(photo(sheet)).text == "2048\n2048"


def test_writing_that_shows_through_from_the_back_is_left_out():
    back = np.roll(written(TEXT, darkness=0.14)[:, ::-1], 30, axis=0)
    assert read(photo(SHEET * back)).text == TEXT


def test_patterned_cheque_paper():
    y, x = np.mgrid[: SHEET.shape[0], : SHEET.shape[1]]
    pattern = 1 - 0.25 * np.sin(0.6 * y + 2 * np.sin(x / 25)) ** 8
    assert read(photo(SHEET * pattern)).text == TEXT


@pytest.mark.parametrize(("level", "streaks"), [(0.1, 0), (0.45, 0.25), (0.75, 0.05)])
def test_a_desk_around_the_sheet(level, streaks):
    assert read(photo(on_desk(SHEET, level, streaks))).text == TEXT


def test_writing_close_to_the_edge_of_a_large_sheet_is_read():
    sheet = np.pad(SHEET[:, 38:], ((300, 500), (0, 700)), constant_values=1)
    assert read(photo(on_desk(sheet, 0.3))).text == TEXT


def test_the_edge_of_a_book_is_no_1():
    sheet = SHEET.copy()
    sheet[60:, :4] = 0.1
    assert read(photo(sheet)).text == TEXT


def _speckled(sheet, count):
    random, sheet = np.random.default_rng(1), sheet.copy()
    for row, column in random.integers(0, sheet.shape, (count, 2)):
        sheet[row : row + random.integers(1, 4), column : column + random.integers(1, 4)] = 0.2
    return sheet


@pytest.mark.parametrize("count", [15, 200])
def test_specks(count):
    assert read(photo(_speckled(SHEET, count))).text == TEXT


def test_a_decimal_point_survives_grain_and_shadow():
    assert read(photo(shadowed(written("3.14"), 0.3, 9), grain=4)).text == "3.14"


@pytest.mark.parametrize("degrees", [-15, 15])
def test_a_tilt(degrees):
    assert read(photo(turned(SHEET, degrees))).text == TEXT


BLANK = np.ones((200, 300))
RANDOM = np.random.default_rng(0)
NOTHING = {
    "white": np.full((200, 300), 255, np.uint8),
    "black": np.zeros((200, 300), np.uint8),
    "grain": photo(0.7 * BLANK, grain=20),
    "grain clipped at white": photo(1.1 * BLANK, grain=12),
    "colour noise": RANDOM.integers(0, 256, (200, 300, 3), np.uint8),
    "black and white noise": RANDOM.random((200, 300)) < 0.5,
    "pepper": RANDOM.random((200, 300)) > 0.03,
    "specks": photo(_speckled(BLANK, 40)),
    "a gradient": photo(BLANK * np.linspace(0.2, 1, 300)),
    "a shadow": photo(shadowed(BLANK, 0.5, 9)),
    "a narrow shadow": photo(shadowed(BLANK, 0.4, 0.55)),
    "a sheet on a desk": photo(on_desk(BLANK, 0.2)),
}


@pytest.mark.parametrize("name", NOTHING)
def test_blank_paper_or_noise_alone_is_empty(name):
    assert read(NOTHING[name]).text == ""


def test_writing_in_the_dim_corner_of_a_sheet_is_not_taken_for_the_desk():
    sheet = np.pad(written("27 48 05 93"), ((20, 20), (0, 0)), constant_values=1)
    light = np.interp(np.linspace(0, 1, sheet.shape[1]), [0, 0.2, 0.45, 1], [0.58, 0.6, 1, 1])
    on_a_desk = np.pad(sheet * light, 70, constant_values=0.45)
    assert read(photo(on_a_desk, grain=1)).text == "27 48 05 93"


@pytest.mark.parametrize("digit", "3689")
def test_a_lone_digit_whose_loops_blur_has_filled_is_not_lost(digit):
    sheet = written(digit, pen=7)
    for axis in (0, 1) * 3:
        sheet = np.mean([np.roll(sheet, step, axis) for step in range(-4, 5)], axis=0)
    assert len(read(photo(sheet, grain=1)).glyphs) == 1


@pytest.mark.parametrize("desk", [0.2, 0.45])
@pytest.mark.parametrize(("depth", "softness"), [(0.5, 3), (0.65, 15), (0.65, 50)])
def test_writing_in_a_corner_under_a_hard_shadow_is_not_taken_for_the_desk(desk, depth, softness):
    scene = on_desk(np.pad(written(PAGE), 30, constant_values=1), desk)
    assert read(photo(corner_shadow(scene, depth, softness))).text == PAGE


def test_writing_under_a_shadow_that_runs_out_of_the_picture_is_read():
    scene = on_desk(np.pad(written(PAGE), 30, constant_values=1), 0.25)
    assert read(photo(corner_shadow(scene, 0.55, 8)[:-100, :-100])).text == PAGE
