from dataclasses import replace

import numpy as np
import pytest
from PIL import features

from ocrcore import Box, Glyph, Line, Page, Unread, Word
from ocrcore.result import fonts
from ocrcore.result.annotate import FILE_FORMATS, annotate, encode, is_annotation
from ocrcore.sources.picture import Picture
from support.pages import page_of

PAPER = Picture(np.full((400, 600), 255, np.uint8), 600, 400)


@pytest.fixture(autouse=True)
def _forget_fonts():
    fonts.font_for.cache_clear()
    fonts._installed_font.cache_clear()


def marked(picture, page):
    return (np.asarray(annotate(picture, page)[0]) != 255).any(axis=2)


def test_a_glyph_gets_a_box_around_it_and_its_label_above():
    one, seven = (marked(PAPER, page_of([text])) for text in "17")
    assert one[80, [20, 60]].all()
    assert not one[55:105, 25:55].any()
    assert not one[112:].any()
    assert (one[:50] != seven[:50]).any()


def test_boxes_follow_a_reduced_picture():
    marks = marked(Picture(PAPER.pixels[::2, ::2], 600, 400), page_of(["1"]))
    assert marks.shape == (200, 300)
    assert np.flatnonzero(marks[40]).tolist() == [10, 30]


def test_a_doubtful_glyph_has_another_colour():
    sure, doubtful = (annotate(PAPER, page_of(["1"], confidence=p))[0] for p in (0.99, 0.4))
    assert sure.getpixel((20, 80)) != doubtful.getpixel((20, 80))


def test_unread_ink_is_outlined_in_its_own_colour_and_named():
    box = Box(300, 200, 90, 60)
    pages = [
        replace(page_of(["1"]), unread=(Unread(box, why),)) for why in ("letters", "illegible")
    ]
    letters, illegible = (annotate(PAPER, page)[0] for page in pages)
    assert letters.getpixel((300, 230)) not in (letters.getpixel((20, 80)), (255, 255, 255))
    assert not marked(PAPER, pages[0])[205:255, 305:385].any()
    assert letters != illegible


@pytest.mark.parametrize(
    ("turn", "box"),
    [(90, Box(290, 20, 60, 40)), (180, Box(540, 290, 40, 60)), (270, Box(50, 540, 60, 40))],
)
def test_a_turned_picture_is_annotated_upright(turn, box):
    def annotated(pixels, box, turn):
        picture = Picture(pixels, *pixels.shape[::-1])
        page = Page((Line((Word((Glyph("1", box, 1.0),)),)),), box, turn)
        return annotate(picture, page)[0]

    upright = PAPER.pixels.copy()
    upright[60:100, 30:50] = 0
    turned = np.rot90(upright, -turn // 90)
    assert annotated(turned, box, turn) == annotated(upright, Box(20, 50, 40, 60), 0)


def test_labels_shrink_to_stay_above_a_line_near_the_top():
    box = Box(20, 26, 60, 100)
    marks = marked(PAPER, Page((Line((Word((Glyph("1", box, 1.0),)),)),), box))
    assert marks[:25].any()
    assert not marks[128:].any()


def test_a_tiny_picture_is_enlarged_and_given_room_for_the_label():
    box = Box(0, 0, 8, 8)
    page = Page((Line((Word((Glyph("1", box, 1.0),)),)),), box)
    marks = marked(Picture(PAPER.pixels[:8, :8], 8, 8), page)
    assert marks.shape[1] == 32
    assert marks[34:].any()


def test_a_blank_page_is_the_picture_itself():
    assert not marked(PAPER, page_of()).any()


def test_devanagari_conjuncts_are_shaped():
    try:
        font = fonts.font_for("क्ष", 40)
    except fonts.FontError as error:  # which says what to install
        pytest.skip(str(error))
    assert annotate(PAPER, page_of([["क्ष", "त्र", "ज्ञ", "७"]]))[1] == set()
    assert font.getlength("क्ष") < 0.75 * (font.getlength("क") + font.getlength("ष"))


def test_a_missing_font_is_named(monkeypatch):
    monkeypatch.setattr(fonts, "_candidates", lambda label: ["no such font.ttf", "DejaVuSans.ttf"])
    [problem] = annotate(PAPER, page_of(["कम"]))[1]
    assert "Noto Sans Devanagari" in problem


def test_the_signs_of_arithmetic_need_no_installed_font(monkeypatch):
    monkeypatch.setattr(fonts, "_candidates", lambda label: [])
    assert annotate(PAPER, page_of(["\N{MULTIPLICATION SIGN}÷%$=():"]))[1] == set()
    [problem] = annotate(PAPER, page_of(["€"]))[1]
    assert "DejaVu" in problem


def test_a_conjunct_is_not_drawn_wrongly_when_pillow_cannot_shape(monkeypatch):
    monkeypatch.setattr(features, "check", lambda feature: False)
    [problem] = annotate(PAPER, page_of([["क्ष"]]))[1]
    assert "FriBiDi" in problem


def test_labels_are_any_text():
    assert marked(PAPER, page_of([["two\nlines", " ", "\0", "é", "x" * 300]])).any()


@pytest.mark.parametrize("suffix", FILE_FORMATS)
def test_our_files_are_told_from_the_users(suffix, tmp_path):
    image, _ = annotate(PAPER, page_of(["1"]))
    (tmp_path / "ours").write_bytes(encode(image, suffix))
    image.save(tmp_path / f"theirs{suffix}")
    assert is_annotation(tmp_path / "ours")
    assert not is_annotation(tmp_path / f"theirs{suffix}")
