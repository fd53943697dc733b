"""Arrays as pictures. Needs NumPy alone."""

import numpy as np
import pytest

from ocrcore import ImageError, LimitError, limits
from ocrcore.sources import load_picture
from ocrcore.sources.picture import grey

INK = np.zeros((30, 40), bool)
INK[5:25, 8:11] = INK[5:8, 20:34] = INK[5:25, 31:34] = True
GREY = np.where(INK, 0, 255).astype(np.uint8)
GREY[15, 9] = 100


def coloured(ink, paper):
    return np.where(INK[..., None], ink, paper).astype(np.uint8)


def contrast(image, ink=INK):
    """The least difference in grey level between any ink and any paper."""
    levels = grey(load_picture(image).pixels).astype(int)
    return np.abs(levels[ink][:, None] - levels[~INK]).min()


SAME_PICTURE = {
    "uint8": GREY,
    "uint16": GREY.astype(np.uint16) * 257,
    "big-endian": (GREY.astype(np.uint16) * 257).astype(">u2"),
    "12 bits in 16": GREY.astype(np.uint16) * 16,
    "int64": GREY.astype(np.int64),
    "int8": (GREY.astype(int) - 128).astype(np.int8),
    "0 to 1": GREY / 255,
    "half floats": (GREY / 255).astype(np.float16),
    "0 to 255": GREY.astype(np.float32),
    "-1 to 1": GREY / 127.5 - 1,
    "0 to 16": GREY / 255 * 16,
    "standardised": (GREY - GREY.mean()) / GREY.std(),
    "nested list": GREY.tolist(),
    "one channel": GREY[..., None],
    "grey and alpha": np.dstack([GREY, np.full_like(GREY, 255)]),
    "RGB": np.dstack([GREY] * 3),
    "float RGBA": np.dstack([GREY / 255] * 3 + [np.ones(GREY.shape)]),
    "unused fourth channel": np.dstack([GREY] * 3 + [np.zeros_like(GREY)]),
    "column-major": np.asfortranarray(GREY),
}


@pytest.mark.parametrize("kind", SAME_PICTURE)
def test_every_kind_of_array_gives_the_same_grey_levels(kind):
    picture = load_picture(SAME_PICTURE[kind])
    assert (picture.width, picture.height) == (40, 30)
    assert picture.pixels.dtype == np.uint8
    assert np.array_equal(grey(picture.pixels), GREY)


@pytest.mark.parametrize("dtype", [bool, np.uint8, np.int64, float])
def test_a_mask_of_zeros_and_ones_is_black_and_white(dtype):
    assert np.array_equal(load_picture(INK.astype(dtype)).pixels, 255 * INK)


def test_faint_noise_on_blank_paper_is_not_stretched_into_ink():
    paper = 0.8 + 0.01 * INK
    assert np.ptp(load_picture(paper).pixels) <= 3


def test_the_callers_array_is_left_as_it_was():
    array = (GREY / 255).astype(np.float32)
    array.flags.writeable = False
    assert np.array_equal(load_picture(array).pixels, GREY)


def test_a_picture_passes_through():
    picture = load_picture(GREY)
    assert load_picture(picture) is picture


@pytest.mark.parametrize(
    ("ink", "paper"),
    [
        ((0, 0, 0, 255), (0, 0, 0, 0)),
        ((255, 255, 255, 255), (255, 255, 255, 0)),
        ((255, 255, 255, 255), (0, 0, 0, 0)),
        ((128, 128, 128, 255), (128, 128, 128, 0)),
        ((255, 255, 0, 255), (9, 99, 199, 0)),
        ((0, 0, 0, 128), (0, 0, 0, 0)),
        ((0, 0, 0, 0), (255, 255, 255, 255)),
        ((0, 0, 0, 0), (0, 0, 0, 255)),
        ((255, 255), (255, 0)),
    ],
)
def test_ink_shows_against_transparency(ink, paper):
    assert contrast(coloured(ink, paper)) > 120


@pytest.mark.parametrize(("ink", "paper"), [(0, 230), (255, 20)])
def test_a_sheet_with_a_transparent_margin_is_continued_in_its_own_colour(ink, paper):
    sheet = coloured((ink, ink, ink, 255), (paper, paper, paper, 255))
    pixels = load_picture(np.pad(sheet, ((9, 9), (9, 9), (0, 0)))).pixels
    assert np.array_equal(pixels[9:-9, 9:-9], sheet[..., :3])
    assert (pixels[:9] == paper).all()


def test_two_inks_on_transparency_both_show():
    image = coloured((0, 0, 0, 255), (0, 0, 0, 0))
    image[:, :15, 0] = 255
    assert contrast(image) > 120


@pytest.mark.parametrize(
    ("ink", "paper"),
    [
        ((255, 255, 0), (255, 255, 255)),
        ((0, 255, 255), (255, 255, 255)),
        ((0, 0, 255), (0, 0, 0)),
        ((0, 0, 0), (255, 0, 0)),
        ((220, 40, 40), (40, 220, 40)),
        ((30, 60, 200), (250, 240, 120)),
    ],
)
def test_coloured_ink_stays_visible_in_grey(ink, paper):
    assert contrast(coloured(ink, paper)) > 120


def test_dark_ink_stays_darker_than_its_paper():
    levels = grey(coloured((30, 60, 200), (250, 240, 120)))
    assert levels[INK].max() < levels[~INK].min()


@pytest.mark.parametrize("channels", [(), (3,)])
def test_a_large_picture_is_reduced_to_the_means_of_squares(monkeypatch, channels):
    monkeypatch.setattr(limits, "WORKING_PIXELS", 100_000)
    shape = (1001, 800, *channels)
    array = (np.arange(np.prod(shape)) * 7 % 251).astype(np.uint8).reshape(shape)
    picture = load_picture(array)
    assert (picture.width, picture.height) == (800, 1001)
    assert picture.pixels.shape == (334, 267, *channels)
    means = array[:999, :798].reshape(333, 3, 266, 3, *channels).mean(axis=(1, 3))
    assert np.abs(picture.pixels[:333, :266] - means).max() <= 0.5
    assert np.abs(picture.pixels[-1, -1] - array[999:, 798:].mean(axis=(0, 1))).max() <= 0.5


def test_colours_hidden_by_transparency_do_not_bleed_into_a_reduced_picture(monkeypatch):
    monkeypatch.setattr(limits, "WORKING_PIXELS", 300)
    on_red, on_black = (coloured((0, 0, 0, 255), (red, 0, 0, 0)) for red in (255, 0))
    assert np.array_equal(load_picture(on_red).pixels, load_picture(on_black).pixels)


@pytest.mark.parametrize(
    ("image", "cause"),
    [
        (np.where(INK, np.nan, 1), "NaN"),
        (np.where(INK, -np.inf, 1), "infinity"),
        (np.dstack([GREY, np.where(INK, np.nan, 1)]), "NaN"),
        (np.zeros((0, 5)), "empty"),
        (np.zeros(784), r"shape \(784,\)"),
        (np.zeros((3, 28, 28)), "height, width, channels"),
        (np.zeros((2, 28, 28, 3)), "one picture"),
        (np.zeros((4, 4), complex), "complex"),
        ([["a", "b"]], "numbers"),
        ([[0, 1], [0]], "one length"),
        (None, "NoneType"),
        ({"a": 1}, "dict"),
    ],
)
def test_what_is_no_picture_is_refused_with_the_cause(image, cause):
    with pytest.raises(ImageError, match=cause):
        load_picture(image)


def test_too_many_pixels_are_refused():
    with pytest.raises(LimitError, match=r"20000 x 10000.*120 megapixels"):
        load_picture(np.broadcast_to(np.uint8(0), (10_000, 20_000)))
