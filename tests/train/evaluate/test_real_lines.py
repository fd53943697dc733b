"""The arithmetic of the measures on real lines, with a reader whose answers are given."""

import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ocrcore
from ocrcore import Box, Glyph, Line, Page, Unread, Word
from ocrcore_train.evaluate import MEASURES, Trial, evaluate, line_sets, real_lines
from support.data_files import pen_lines, store

BOX = Box(0, 0, 1, 1)


def page(text, confidence=1.0, unread=()):
    words = [Word(tuple(Glyph(one, BOX, confidence) for one in word)) for word in text.split()]
    lines = (Line(tuple(words)),) if words else ()
    return Page(lines, BOX, unread=tuple(Unread(BOX, reason) for reason in unread))


@pytest.fixture
def given_lines(own_data, monkeypatch):
    """Stores (label, free page[, guided page]) as a set, and gives the list of calls to read."""

    def prepare(rows, file="numbers", **fields):
        calls = []

        def read_strokes(strokes, model, **guidance):
            calls.append(guidance)
            return rows[int(strokes[0][0, 0])][2 if guidance else 1]

        lines = [{"text": row[0], "strokes": [[(n, 0)]], **fields} for n, row in enumerate(rows)]
        store(own_data / "unipen", {f"{file}.jsonl.xz": pen_lines(lines)})
        monkeypatch.setattr(ocrcore, "read_strokes", read_strokes)
        monkeypatch.setattr(line_sets, "REAL_NUMBERS", (line_sets.UNIPEN_NUMBERS,))
        return calls

    return prepare


def test_signs_count_but_spaces_do_not_and_foreign_signs_are_left_out(given_lines):
    given_lines([("1 2", page("12")), ("1.5", page("15")), ("1<2", page("112"))])
    assert evaluate("unipen-numbers").counts == "1 of 2 wrong"


def test_sure_numbers_are_counted_and_scored_from_one_reading(given_lines):
    pages = [page("12", 0.9), page("13", 0.95), page("12", 0.89), page("")]
    calls = given_lines([("12", one) for one in pages])
    trial = Trial(ocrcore.load_model())
    assert MEASURES["unipen-numbers-sure"].run(trial).counts == "2 of 4"
    assert MEASURES["unipen-numbers-sure-exact"].run(trial).counts == "1 of 2 wrong"
    assert len(calls) == 4


def test_with_nothing_sure_there_is_no_figure(given_lines):
    given_lines([("12", page("12", 0.5))])
    assert math.isnan(evaluate("unipen-numbers-sure-exact").value)


def test_calibration_takes_the_confidence_of_all_a_lines_words(given_lines):
    given_lines([("12", page("1 2", 0.5))] + [("12", page("1 3", 0.5))] * 3)
    assert evaluate("word-calibration").value == pytest.approx(0)


def test_a_space_is_stray_only_where_the_label_has_none(given_lines, monkeypatch):
    given_lines([("12", page("1 2")), ("12", page("12")), ("1 2", page("1 2"))])
    for name in ("CHEQUES", "CHEQUES_B"):
        monkeypatch.setattr(line_sets, name, line_sets.UNIPEN_NUMBERS)
    assert evaluate("stray-spaces").value == 0.5


def test_only_ink_unread_as_letters_counts_as_such(given_lines, monkeypatch):
    given_lines([("12", page("", unread=["letters"])), ("12", page("", unread=["illegible"]))])
    for name in ("PAINTED_UNIPEN_NUMBERS", "PAINTED_SUMS"):
        monkeypatch.setattr(line_sets, name, line_sets.UNIPEN_NUMBERS)
    assert evaluate("numbers-as-letters").value == 0.5


def test_errors_that_a_pattern_causes_count_against_those_that_it_removes(given_lines):
    mended, spoilt = ("1.5", page("115"), page("1.5")), ("12", page("12"), page("17"))
    calls = given_lines([mended, mended, spoilt])
    assert evaluate("unipen-numbers-pattern").counts == "2 errors become 1"
    assert calls[3] == {"pattern": r"\d\.\d"}


@given(st.text("0123456789 .,-+/=()÷:%$", min_size=1))
def test_a_form_fits_its_text_with_any_digits_and_no_longer_one(text):
    form = real_lines.form_of(text)
    assert re.fullmatch(form, re.sub("[0-9]", "7", " ".join(text.split())))
    assert not re.fullmatch(form, text + "7")


def test_a_vocabulary_holds_the_words_read_and_keeps_its_size_under_a_limit(given_lines):
    rows = [(f"w{n}", page("x"), page(f"w{n}")) for n in range(1500)]
    calls = given_lines(rows, "words", style="mixed")
    assert evaluate("vocabulary", limit=4).counts == "0 of 4 wrong"
    assert len(set(calls[0]["vocabulary"])) == 1000
    assert "w1125" in calls[0]["vocabulary"]


def test_a_big_set_is_measured_on_an_even_sample_of_one_style(given_lines):
    given_lines([("ab", page("ab"))] * 1000 + [("ab", page("a"))] * 1000, "words", style="mixed")
    assert evaluate("mixed-words").counts == "500 edits in 2,000 characters"
    with pytest.raises(ocrcore.OcrError, match="no test split"):
        evaluate("printed-words")
