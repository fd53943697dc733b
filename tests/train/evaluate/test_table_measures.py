"""The table measures count a cell only if it is right and in its place."""

import numpy as np
import pytest

from ocrcore import Box, Glyph, Page, Word, read
from ocrcore.result.page import Cell, Table, Unread
from ocrcore_train.datasets import LabelledPicture
from ocrcore_train.datasets.glyph_set import GlyphSet
from ocrcore_train.evaluate.tables import attempt
from ocrcore_train.generate.tables import STYLES, generate_tables, photograph_table
from support.handwriting import FONT

TRUTH = [["12", "", None], ["3", "45", "6"]]
DIGITS = list("0123456789")
HAND = GlyphSet(
    "font",
    [[np.array(stroke, float) for stroke in FONT[digit]] for digit in DIGITS],
    np.array(DIGITS),
    np.array(["font"] * 10),
)


def table_of(rows, left=0, confidence=1.0):
    def cell(text, row, column):
        box = Box(left + 10 * column, 10 * row, 10, 10)
        if text == "?":
            return Cell(box, unread=(Unread(box, "letters"),))
        return Cell(box, (Word((Glyph(text, box, confidence),)),) if text else ())

    cells = tuple(
        tuple(cell(text, r, c) for c, text in enumerate(row)) for r, row in enumerate(rows)
    )
    return Table(Box(left, 0, 10 * len(rows[0]), 10 * len(rows)), cells)


def scored(*tables, **labels):
    page = Page((), Box(0, 0, 100, 100), tables=tables)
    return attempt(LabelledPicture("", b"", cells=TRUTH, **labels), page)


def test_a_cell_that_is_not_scored_may_hold_anything():
    assert scored(table_of([["12", "", "7"], ["3", "45", "6"]])).is_whole


def test_right_texts_in_the_wrong_places_are_wrong():
    result = scored(table_of([["", "12", "", ""], ["", "3", "45", "6"]]))
    assert not result.has_shape
    assert not any(outcome.is_right for outcome in result.outcomes)


def test_the_cells_of_a_table_that_was_not_found_are_wrong_and_unmarked():
    assert scored().outcomes == [(False, False)] * 5


def test_doubtful_and_unread_cells_are_marked():
    result = scored(table_of([["?", "", ""], ["8", "", "6"]], confidence=0.85))
    assert result.outcomes == [
        (False, True),
        (True, False),
        (False, True),
        (False, False),
        (True, True),
    ]


@pytest.mark.parametrize(
    "labels",
    [{"corners": [[60, 0], [90, 0], [90, 20], [60, 20]]}, {"regions": [[0.6, 0, 0.9, 0.2]]}],
)
def test_labels_say_which_table_is_meant(labels):
    larger, meant = table_of([["1"] * 5] * 5), table_of([["12", "", ""], ["3", "45", "6"]], left=60)
    assert scored(larger, meant, **labels).is_whole
    assert not scored(larger, meant).has_shape


@pytest.mark.parametrize("style", STYLES)
def test_a_generated_table_shows_its_cells(style):
    picture = photograph_table(HAND, (5, 3), style, np.random.default_rng(1))
    result = attempt(picture, read(picture.writing))
    assert result.has_shape
    assert sum(outcome.is_right for outcome in result.outcomes) >= 13


def test_a_generated_table_with_signs_shows_them():
    picture = photograph_table(HAND, (8, 5), "printed", np.random.default_rng(1), signs=True)
    assert set("".join(map("".join, picture.cells))) >= set(".,-")
    assert sum(each.is_right for each in attempt(picture, read(picture.writing)).outcomes) >= 37


def test_the_same_seed_gives_the_same_table():
    first, again, other = (next(generate_tables(HAND, 1, seed)) for seed in (3, 3, 4))
    assert first == again != other
