"""Reading strokes, end to end."""

import numpy as np
import pytest

import ocrcore
from ocrcore import limits, read_strokes
from ocrcore.shape import candidates
from ocrcore.sources.strokes import trace
from support.handwriting import FONT, arc, write

VARIANTS = {
    "straight 9": ("9", [arc(28, 25, 28, 25, 0, -360), [(56, 10), (55, 100)]]),
    "curled 9": ("9", [arc(28, 25, 28, 25, 0, -360) + arc(24, 55, 33, 45, -20, 130)]),
    "open 4": ("4", [[(0, 0), (0, 52), (55, 52)], [(55, 0), (55, 100)]]),
    "closed 4": ("4", [[(48, 100), (48, 0), (0, 66), (68, 66)]]),
    "parted 4": ("4", [[(12, 0), (0, 56), (42, 56)], [(52, 5), (50, 100)]]),
    "parted 5": ("5", [[(10, 8), *arc(26, 69, 31, 31, -130, 145)], [(22, 0), (68, -4)]]),
    "barred 7": ("7", [[(0, 2), (60, 0), (24, 100)], [(18, 52), (64, 50)]]),
    "flagged 1": ("1", [[(0, 38), (32, 0), (30, 100)]]),
    "footed 1": ("1", [[(6, 22), (28, 0), (28, 100)], [(4, 100), (52, 100)]]),
    "slashed 0": ("0", [arc(30, 50, 30, 50, -90, -455), [(54, 8), (6, 92)]]),
    "8 of two rings": ("8", [arc(30, 22, 23, 22, 90, 450), arc(30, 73, 28, 27, -90, 270)]),
}


def turned(strokes, degrees):
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return [np.array(stroke) @ [[cos, sin], [-sin, cos]] for stroke in strokes]


@pytest.mark.parametrize("digit", "0123456789")
def test_each_digit_alone_is_read_with_confidence(digit):
    page = read_strokes(write(digit))
    assert page.text == digit
    assert page.confidence > 0.8


@pytest.mark.parametrize("name", VARIANTS)
def test_other_ways_of_writing_a_digit_give_that_one_digit(name):
    digit, strokes = VARIANTS[name]
    assert read_strokes(strokes).text == digit
    assert read_strokes(write("2x3", font={**FONT, "x": strokes})).text == f"2{digit}3"


@pytest.mark.parametrize(
    "text",
    ["3.14", "-12,5", "+41", "1/2", "12/05/2026", "0.5", ".5", "7-3", "2+2", "1.1", "111", "1,000"],
)
def test_marks_between_and_before_digits_are_read(text):
    assert read_strokes(write(text)).text == text


@pytest.mark.parametrize(
    "text", ["(3+2)/4", "12+7=19", "6×8=48", "84÷7", "10:45", "25%", "$4.50", "50.562", "(1+1)"]
)
def test_sums_times_and_prices_are_read(text):
    assert read_strokes(write(text)).text == text


@pytest.mark.parametrize("text", ["1", "7", "215"])
def test_a_retraced_stroke_is_one_glyph(text):
    first, *others = write(text)
    assert read_strokes([first, np.array(first) + np.array([2, 1]), *others]).text == text


def test_a_word_is_no_surer_than_its_least_sure_glyph():
    (word,) = read_strokes(write("4071")).lines[0].words
    assert 0.8 < word.confidence <= min(glyph.confidence for glyph in word.glyphs)


@pytest.mark.parametrize("text", ["12 345", "1 2", "12\n345\n6", "1\n2\n3", "90 12\n3.5 7"])
def test_spaces_and_lines_come_in_reading_order(text):
    assert read_strokes(write(text)).text == text
    assert read_strokes(write(text)[::-1]).text == text


@pytest.mark.parametrize("text", ["25", "100", "2068", "3579"])
def test_overlapping_digits_are_parted(text):
    assert read_strokes(write(text, gap=-0.06)).text == text


def test_digits_joined_in_one_stroke_are_parted():
    first, second = write("00", gap=0.08)
    assert read_strokes([first + second]).text == "00"


@pytest.mark.parametrize("degrees", [-15, 15])
def test_tilted_lines_are_read(degrees):
    assert read_strokes(turned(write("40271\n98563"), degrees)).text == "40271\n98563"


@pytest.mark.parametrize("lean", [20, 45, 70])
def test_a_lone_slanted_stroke_is_a_one(lean):
    assert read_strokes([[(lean, 0), (0, 100)]]).text == "1"


def test_a_one_that_leans_with_its_neighbours_is_no_slash():
    leaning = [[(x - 0.45 * y, y) for x, y in stroke] for stroke in write("010")]
    assert read_strokes(leaning).text == "010"


@pytest.mark.parametrize(
    "strokes", [[], [[]], [[(5, 5)]], [[(5, 5), (5, 5)]], [[(1, 1)], [(9, 9)]]]
)
def test_a_blank_pad_or_a_tap_is_empty_text(strokes):
    page = read_strokes(strokes)
    assert (page.text, page.lines, page.confidence) == ("", (), 0)


@pytest.mark.parametrize("tap", [(72, -30), (600, 95), (60, 400)])
def test_a_stray_tap_is_no_decimal_point(tap):
    assert read_strokes([*write("35"), [tap]]).text == "35"


def test_a_scribble_gets_low_confidence():
    time = np.linspace(0, 1, 300)
    coil = np.stack([50 * np.sin(41 * time) + 40 * time, 50 * np.cos(29 * time)], axis=1)
    zigzag = [(12 * step, 100 * (step % 2) + 7 * (step % 3)) for step in range(14)]
    assert read_strokes([coil]).confidence < 0.5
    assert read_strokes([zigzag]).confidence < 0.5


def test_a_glyph_has_its_box_and_ranked_alternatives():
    (glyph,) = read_strokes([[(10, 22), (70, 20), (30, 120)]]).lines[0].glyphs
    assert glyph.box == pytest.approx((10, 20, 60, 100), abs=1.5)
    chances = [glyph.confidence] + [other.confidence for other in glyph.alternatives]
    assert chances == sorted(chances, reverse=True)
    assert sum(chances) <= 1 + 1e-6
    assert "7" not in [other.text for other in glyph.alternatives]


def test_adding_a_stroke_classifies_only_the_new_ink(monkeypatch):
    rasterised = []
    rasterise = candidates.rasterise_points

    def counting(points, weights, counts, *others, **options):
        rasterised.extend(counts)
        return rasterise(points, weights, counts, *others, **options)

    read_strokes(write("20368"))
    monkeypatch.setattr(candidates, "rasterise_points", counting)
    assert read_strokes(write("203687")).text == "203687"
    assert 1 <= len(rasterised) <= 3


def test_allow_restricts_the_labels():
    page = read_strokes(write("1234"), allow="12")
    assert page.text.startswith("12")
    assert {o.text for glyph in page.glyphs for o in (glyph, *glyph.alternatives)} == {"1", "2"}


@pytest.mark.parametrize(("allow", "cause"), [("12x", "'x'"), ("", "none"), (5, "string")])
def test_a_bad_allow_is_named(allow, cause):
    with pytest.raises(ocrcore.ModelError, match=cause):
        read_strokes(write("1"), allow=allow)


@pytest.mark.parametrize(
    ("strokes", "cause"),
    [
        (None, "list of strokes"),
        ("12", "list of strokes"),
        ([(1, 2), (3, 4)], r"Stroke 1 has shape \(2,\)"),
        ([[(1, 2, 3)]], r"shape \(1, 3\)"),
        ([[(1, 2)], [(1, 2), (3,)]], "stroke 2 differ in length"),
        ([[("1", "2")]], "other than numbers"),
        ([[{"x": 1, "y": 2}]], "other than numbers"),
        ([[(0, 0), (float("nan"), 1)]], "NaN"),
        ([[(0, 0), (float("inf"), 1)]], "infinite"),
    ],
)
def test_malformed_strokes_are_named(strokes, cause):
    with pytest.raises(ocrcore.StrokeError, match=cause):
        read_strokes(strokes)


def test_drawings_past_the_limits_are_refused():
    with pytest.raises(ocrcore.LimitError, match="points"):
        read_strokes([np.zeros((limits.MAX_STROKE_POINTS + 1, 2))])
    with pytest.raises(ocrcore.LimitError, match="strokes"):
        read_strokes([[(0, 0)]] * (limits.MAX_STROKES + 1))


def test_too_many_glyphs_are_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_GLYPHS", 5)
    with pytest.raises(ocrcore.LimitError, match="about 6 glyphs"):
        read_strokes(write("123456"))


def test_ink_that_is_all_scraps_gives_no_digit():
    strokes = [[(-1, 1), (-1, 1)], [(-5, -2)], [(39, 3), (35, 0)], [(34, 5)]]
    assert not any(map(str.isdigit, read_strokes(strokes).text))


def test_a_dense_scribble_is_thinned_before_it_is_read():
    turns = np.arange(200_000.0)
    scribble = np.stack([np.sin(turns), np.cos(1.3 * turns)], axis=1)
    assert len(trace(scribble).points) < 3000
    assert read_strokes([scribble]).confidence < 0.5


@pytest.mark.parametrize("slope", [0, 0.03, -0.15])
def test_a_minus_is_read_before_its_digits_are_drawn(slope):
    assert read_strokes([[(0, 0), (40, 40 * slope)]]).text == "-"


def test_flat_strokes_among_taps_do_not_fail():
    strokes = [[(-1, 6), (1, 6)], [(7, -2)], [(2, -2)]]
    assert read_strokes(strokes).confidence < 0.5


def test_dashes_that_form_no_line_are_unread_and_not_lost():
    page = read_strokes([[(0, 0), (20, 0)], [(300, 400), (320, 400)]])
    assert (page.text, [ink.reason for ink in page.unread]) == ("", ["illegible"])
