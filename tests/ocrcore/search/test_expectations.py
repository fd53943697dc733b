"""Reading with a pattern, a vocabulary or `allow`, end to end."""

import re

import pytest

from ocrcore import ModelError, read, read_strokes
from support.handwriting import FONT, pixels, write

DIGITS = "0123456789"


def doubtful_date():
    """12/05, with a slash that is set upright until it is just read as a 1."""
    for lean in range(52, -1, -2):
        strokes = write("12/05", font={**FONT, "/": [[(lean, -3), (0, 104)]]})
        if read_strokes(strokes).text == "12105":
            return strokes
    raise AssertionError("even an upright stroke is read as a slash")


@pytest.mark.parametrize(
    "expected",
    [
        {"pattern": r"\d\d/\d\d"},
        {"vocabulary": ["11/05", "12/05", "12/050"]},
        {"vocabulary": ["12105", "12/05"], "pattern": ".*/.*"},
    ],
)
def test_a_close_call_goes_the_expected_way(expected):
    assert read_strokes(doubtful_date(), **expected).text == "12/05"


def test_a_guide_steers_the_cuts_too():
    halves = [FONT["0"][0][:13], FONT["0"][0][12:]]
    strokes = write("7x7", font={**FONT, "x": halves})
    assert read_strokes(strokes, pattern=r"\d{3}").text == "707"


@pytest.mark.parametrize(
    "expected",
    [{"pattern": r"\d{5}"}, {"pattern": r"\d\d"}, {"pattern": "[A-Z]+"}, {"vocabulary": ["865"]}],
)
def test_ink_that_plainly_does_not_fit_is_read_as_it_is(expected):
    assert read_strokes(write("407"), **expected).text == "407"
    assert read(pixels(write("407")), **expected).text == "407"


@pytest.mark.parametrize("text", ["12.5", "-125", "1275", "728"])
@pytest.mark.parametrize("pattern", [r"\d{3}", "12[0-4]", "1..."])
def test_a_changed_reading_never_looks_sure(text, pattern):
    page = read_strokes(write(text), pattern=pattern)
    assert page.text == text or re.fullmatch(pattern, page.text)
    assert page.text == text or page.lines[0].words[0].confidence < 0.5


def test_ink_that_fits_stays_sure():
    (word,) = read_strokes(write("40718"), pattern=r"\d{5}").lines[0].words
    assert (word.text, word.confidence > 0.9) == ("40718", True)


def test_a_guide_decides_the_spaces_and_holds_for_each_line():
    assert read_strokes(write("12 345\n67 890"), pattern=r"\d{5}").text == "12345\n67890"
    assert read_strokes(write("12345"), vocabulary=[" 12  345 "]).text == "12 345"


def test_a_large_vocabulary_is_followed():
    entries = (f"{number:04}" for number in range(10_000))
    assert read_strokes(write("2 036"), vocabulary=entries).text == "2036"


@pytest.mark.parametrize(
    ("expected", "cause"),
    [
        ({"pattern": "(?=1)1"}, "pattern"),
        ({"pattern": 5}, "string"),
        ({"vocabulary": "Anna"}, "list of strings"),
        ({"vocabulary": 7}, "list of strings"),
        ({"vocabulary": ["Anna", 7]}, "must be a string"),
        ({"vocabulary": [["Anna"]]}, "must be a string"),
        ({"vocabulary": [" "]}, "empty"),
    ],
)
def test_a_bad_guide_is_named_before_any_ink_is_read(expected, cause):
    with pytest.raises(ModelError, match=cause):
        read_strokes([], **expected)


@pytest.mark.parametrize(("text", "kept"), [("12.50", "1250"), ("-5", "5"), ("3+4", "34")])
@pytest.mark.parametrize("reader", [read_strokes, lambda s, **o: read(pixels(s), **o)])
def test_allow_never_changes_an_amount_in_silence(text, kept, reader):
    page = reader(write(text), allow=DIGITS)
    (sign,) = (glyph for glyph in reader(write(text)).glyphs if glyph.text not in DIGITS)
    assert page.text == kept
    assert [(each.box, each.reason) for each in page.unread] == [(sign.box, "not-allowed")]
    assert page.lines[0].words[0].confidence < 0.2


def test_a_look_alike_is_read_as_the_allowed_label():
    leaning = write("2x3", font={**FONT, "x": [[(30, -4), (0, 106)]]})
    page = read_strokes(leaning, allow=DIGITS)
    assert (page.text, page.unread) == ("213", ())
