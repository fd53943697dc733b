"""Sorting ink into rows, drawn and painted."""

import numpy as np
import pytest

from ocrcore import read, read_strokes
from ocrcore.basics.pieces import union
from ocrcore.ink import find_ink
from ocrcore.layout.grouping import find_rows
from ocrcore.sources.strokes import trace
from support.handwriting import FONT, arc, pixels, write

SIGNS = {
    **FONT,
    "=": [[(0, 38), (25, 34), (50, 39)], [(0, 68), (25, 64), (52, 70)]],
    "÷": [[(0, 52), (56, 50)], arc(28, 26, 6, 6, 0, 360), arc(28, 76, 6, 6, 0, 360)],
    ":": [arc(5, 30, 5, 5, 0, 360), arc(5, 85, 5, 5, 0, 360)],
    "%": [arc(14, 18, 14, 16, 0, 360), [(70, 0), (6, 100)], arc(62, 82, 14, 16, 0, 360)],
    "(": [arc(40, 50, 40, 85, -120, -240)],
    ")": [arc(0, 50, 40, 85, -60, 60)],
    ",": [[(14, 98), (11, 130), (0, 160)]],
    "i": [[(1, 48), (0, 100)], [(6, -25), (3, -8)]],
    "g": [arc(23, 74, 23, 26, -30, -335), [(46, 48), *arc(24, 170, 22, 25, 0, 170)]],
}


@pytest.fixture(params=["drawn", "painted"])
def rows_of(request):
    def rows(strokes):
        if request.param == "drawn":
            pieces = [trace(np.array(stroke, float)) for stroke in strokes]
        else:
            pieces = find_ink(pixels(strokes, 36, pen=2.5)).pieces
        return find_rows(pieces, headline=False)

    return rows


def placed(text, x=0, y=0, scale=1.0):
    return [np.array(stroke) * scale + (x, y) for stroke in write(text, font=SIGNS)]


def fraction(numerator, denominator, x=0, scale=1.0):
    width = 80 * max(len(numerator), len(denominator))
    strokes = [
        *placed(numerator, (width - 80 * len(numerator)) / 2 + 10, -125),
        np.array([(0, 2), (width + 5, -2)]),
        *placed(denominator, (width - 80 * len(denominator)) / 2 + 10, 25),
    ]
    return [stroke * scale + (x, 50) for stroke in strokes]


@pytest.mark.parametrize(
    "text",
    ["1+1=2", "8÷4", "12:30", "50%", "(2)", "1,234", "Hail", "ice", "ggace", "Ega"],
)
def test_one_line_is_one_level_row(rows_of, text):
    (row,) = rows_of(placed(text))
    assert row.tilt == 0
    assert all(piece.home is None for piece in row.pieces)


@pytest.mark.parametrize("sign", "-=÷")
def test_a_lone_sign_is_one_row(sign):
    (row,) = find_rows([trace(stroke) for stroke in placed(sign)], headline=False)
    assert len(row.pieces) == len(SIGNS[sign])


@pytest.mark.parametrize("text", ["1\n1\n1", "12\n3-4\n56", "3\n5\n7", "808\n1", "4\n-2\n2"])
def test_lines_over_one_another_stay_apart_and_are_no_fraction(rows_of, text):
    assert len(rows_of(placed(text))) == text.count("\n") + 1


def test_columns_with_gaps_keep_their_rows(rows_of):
    cells = [("12", 0, 0), ("7", 2, 0), ("9", 1, 1), ("160", 2, 1), ("3", 0, 2), ("290", 2, 3)]
    strokes = [s for text, x, y in cells for s in placed(text, 330 * x, 135 * y + 9 * x)]
    assert [len(row.bodies) for row in rows_of(strokes)] == [3, 4, 1, 3]


@pytest.mark.parametrize(
    ("strokes", "text"),
    [
        (fraction("5", "7"), "5/7"),
        (fraction("3", "20"), "3/20"),
        ([*fraction("2", "3"), *placed("+", 130), *fraction("4", "5", 230)], "2/3+4/5"),
        ([*placed("2"), *fraction("3", "4", 90, 0.7)], "2 3/4"),
        ([*fraction("5", "8"), *placed("406", 0, 330)], "5/8\n406"),
    ],
)
def test_a_stacked_fraction_is_read_in_line(strokes, text):
    assert read_strokes(strokes).text == text
    assert read(pixels(strokes, 36, pen=3)).text == text


def test_the_pieces_of_a_fraction_know_where_their_ink_is():
    pieces = [trace(stroke) for stroke in [*fraction("5", "7"), *placed("+2", 130)]]
    (row,) = find_rows(pieces, headline=False)
    assert union(piece.bounds for piece in row.pieces).height < 140
    homes = sorted(piece.on_page(row.tilt).bounds for piece in row.pieces)
    assert np.allclose(homes, sorted(piece.bounds for piece in pieces))


def read_both(strokes):
    """The text of a drawing, which must also be that of its picture."""
    text = read_strokes(strokes).text.replace(" ", "")
    assert read(pixels(strokes, 40, pen=2.5)).text.replace(" ", "") == text
    return text


@pytest.mark.parametrize("carry", [(70, -45), (105, -62), (178, -20)])
@pytest.mark.parametrize("rule_end", [300, 390])
def test_a_sum_has_neither_its_carry_nor_its_rule_in_its_rows(carry, rule_end):
    strokes = [
        *placed("2", *carry, scale=0.4),
        *placed("4", 105),
        *placed("8", 215),
        *placed("+37", 25, 150),
        np.array([(60, 278), (rule_end, 272)]),
        *placed("85", 105, 300),
    ]
    assert read_both(strokes) == "2\n48\n+37\n85"


def test_an_underline_is_no_minus_but_a_long_dash_between_numbers_is_kept(rows_of):
    assert read_both([*placed("20"), np.array([(-10, 122), (165, 118)])]) == "20"
    (row,) = rows_of([*placed("2"), np.array([(85, 52), (245, 50)]), *placed("3", 270)])
    assert len(row.pieces) == 3


@pytest.mark.parametrize("y", [-75, 320])
def test_small_writing_close_to_large_is_a_row_of_its_own(y):
    lines = ["3052", "86"] if y < 0 else ["86", "3052"]
    assert read_both([*placed("86", scale=3), *placed("3052", 0, y, 0.55)]) == "\n".join(lines)


@pytest.mark.parametrize(("text", "half_width"), [("3", 85), ("1", 80), ("0", 90), ("25", 125)])
def test_a_ring_around_a_number_is_no_zero(text, half_width):
    middle = np.concatenate(placed(text))[:, 0].max() / 2
    assert read_both([*placed(text), np.array(arc(middle, 50, half_width, 85, -80, 290))]) == text


def test_a_digit_that_touches_its_ring_is_cut_free():
    ring = arc(30, 66, 80, 72, 0, 360)
    assert read(pixels([*placed("3"), ring], 60, pen=4)).text == "3"


def test_a_round_zero_keeps_its_slash(rows_of):
    (row,) = rows_of([np.array(arc(45, 50, 45, 50, 0, 360)), np.array([(68, 12), (22, 88)])])
    assert union(piece.bounds for piece in row.pieces).width > 0.8 * row.height


def test_a_large_digit_beside_small_lines_is_not_shared_out_among_them():
    small = placed("2035860\n8062535\n3580268", scale=0.5)
    assert "3" in read_both([*small, *placed("3", 480, 5, 1.2)]).split("\n")


def test_zeros_that_touch_are_no_ring():
    (piece,) = find_ink(pixels(write("000", gap=-0.05), 60, pen=3)).pieces
    (row,) = find_rows([piece], headline=False)
    assert row.pieces == [piece]


def test_fractions_and_rings_are_found_on_a_full_page():
    filler = placed("\n".join(["2035860"] * 16), 0, 600)
    ring = np.array(arc(430, 50, 85, 85, 0, 360))
    strokes = [*fraction("5", "7"), *placed("3", 400), ring, *filler]
    assert read_strokes(strokes).lines[0].text == "5/7 3"


@pytest.mark.parametrize("degrees", [-15, 15])
def test_the_tilt_of_short_lines_is_found(degrees):
    pieces = [trace(stroke).turned(np.radians(degrees)) for stroke in placed("40271\n98563")]
    tilts = [np.degrees(row.tilt) for row in find_rows(pieces, headline=False)]
    assert tilts == pytest.approx([degrees] * 2, abs=4)


def test_no_tangle_of_taps_and_dashes_fails_or_gives_an_empty_row():
    random = np.random.default_rng(0)
    for _ in range(400):
        paths = (
            random.integers(-3, 4, (3, 2)) * random.choice([0, 1, 5], 2) + random.integers(0, 40, 2)
            for _ in range(random.integers(1, 14))
        )
        rows = find_rows([trace(path.astype(float)) for path in paths], headline=False)
        assert all(row.pieces for row in rows)


def test_small_writing_beside_a_huge_glyph_is_not_taken_for_its_specks():
    huge = [np.array(stroke) * 7 - (900, 300) for stroke in write("0")]
    assert "4827" in read(pixels([*huge, *write("4827")], 40, 3)).text.split()
