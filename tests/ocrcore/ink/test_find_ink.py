"""Clean pictures of any size, and what the pieces promise."""

import tracemalloc

import numpy as np
import pytest

from ocrcore import LimitError, limits, read
from ocrcore.ink import find_ink
from support.handwriting import pixels, write


def _cropped(picture):
    rows, columns = np.nonzero(picture < 200)
    return picture[rows.min() : rows.max() + 1, columns.min() : columns.max() + 1]


@pytest.mark.parametrize("light_ink", [False, True])
@pytest.mark.parametrize(("height", "pen", "margin"), [(14, 2, 1), (20, 3, 4), (200, 40, 30)])
@pytest.mark.parametrize("digit", "01378")
def test_a_single_digit_with_or_without_margin(digit, height, pen, margin, light_ink):
    picture = pixels(write(digit), height, pen, margin)
    for framed in (picture, _cropped(picture)) if digit != "1" else (picture,):
        assert read(~framed if light_ink else framed).text == digit


@pytest.mark.parametrize("pen", [1, 4, 13])
def test_a_tightly_cropped_line_by_a_hairline_or_a_marker(pen):
    assert read(_cropped(pixels(write("170251", gap=0.4), 64, pen))).text == "170251"


def test_a_one_bit_picture():
    assert read(pixels(write("3086"), 24, pen=1.5) > 128).text == "3086"


def test_a_tiny_digit_in_the_corner_of_a_big_canvas():
    canvas = np.full((1200, 1600), 255, np.uint8)
    digit = pixels(write("5"), 16, pen=2, margin=3)
    canvas[-len(digit) :, : digit.shape[1]] = digit
    assert read(canvas).text == "5"


def test_points_are_pixel_centres_and_weights_follow_the_soft_edge_however_faint_the_pen():
    picture = np.full((60, 60), 240, np.uint8)
    picture[10:40, 20:23], picture[10:40, 23] = 160, 200
    (piece,) = find_ink(picture).pieces
    assert (piece.pitch, piece.points.dtype) == (1, np.float32)
    assert [*piece.points.min(axis=0), *piece.points.max(axis=0)] == [20.5, 10.5, 23.5, 39.5]
    on_edge = piece.points[:, 0] > 23
    assert piece.weights[~on_edge] == pytest.approx(1)
    assert piece.weights[on_edge] == pytest.approx(0.5, abs=0.1)


def test_large_writing_is_reduced_and_its_hairlines_stay_solid():
    picture = pixels(write("7"), 500, pen=2)
    (piece,) = find_ink(picture).pieces
    assert 40 <= np.ptp(piece.points[:, 1]) / piece.pitch <= 80
    assert piece.points.min(axis=0) == pytest.approx((24, 24), abs=piece.pitch)
    assert piece.weights.sum() == pytest.approx((300 + 540) / piece.pitch, rel=0.3)


@pytest.mark.parametrize("shape", [(1, 1), (1, 50), (50, 1), (2, 2, 3), (20, 9000), (9000, 20)])
def test_noise_of_any_shape_gives_pieces_that_lie_in_the_picture(shape):
    picture = np.random.default_rng(0).integers(0, 256, shape, np.uint8)
    for piece in find_ink(picture).pieces:
        assert (piece.points >= 0).all()
        assert (piece.points <= shape[1::-1]).all()


def test_far_too_many_marks_are_refused():
    side = int((3 * limits.MAX_GLYPHS) ** 0.5) + 2
    with pytest.raises(LimitError, match="Crop it"):
        find_ink(np.tile(pixels(write("2"), 10, pen=1.2, margin=3), (side, side)))


@pytest.mark.parametrize("kind", ["noise", "writing"])
def test_memory_grows_in_step_with_the_pixels(kind):
    noise = np.random.default_rng(0).integers(0, 256, (100, 200), np.uint8)
    tile = noise if kind == "noise" else pixels(write("20748"), 30, pen=3)

    def peak(repeats):
        picture = np.tile(tile, (repeats, repeats))
        tracemalloc.start()
        find_ink(picture)
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return most / picture.size

    assert peak(8) < 1.2 * peak(2)
