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
