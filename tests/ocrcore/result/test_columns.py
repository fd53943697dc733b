"""A cell is judged by the other cells of its column, and a heading by the other headings."""

import numpy as np
import pytest

from ocrcore import Box, Glyph, Unread, Word, read
from ocrcore.basics.pieces import Bounds, Piece
from ocrcore.layout.cells import CellInk, TableInk
from ocrcore.layout.row import Row
from ocrcore.result.assembly import RowReading
from ocrcore.result.columns import revise_odd_cells
from ocrcore.result.headings import set_labels_aside
from support.forms import table, texts
from support.paper import photo

BOX = Box(0, 0, 1, 1)
LETTERS = RowReading(unread=(Unread(BOX, "letters"),))
PRICES = ["2.50", "3.75", "20.4", "8.26", "6.35"]


def reading(text, confidence=0.99):
    return RowReading((Word(tuple(Glyph(each, BOX, 1) for each in text), confidence),))


def laid_out(rows):
    """A table of some readings, and the ink of each."""
    inks = [[Row([Piece(np.zeros((1, 2)), np.ones(1), 1.0)]) for _ in row] for row in rows]
    cells = [[CellInk(Bounds(0, 0, 1, 1), [ink]) for ink in row] for row in inks]
    made = TableInk(cells, ruled=True)
    return made, dict(zip(made.rows, (each for row in rows for each in row), strict=True))


def revised(column, again):
    """The text and the certainty of each cell that changes, and the patterns asked for."""
    (made, readings), asked = laid_out([[each] for each in column]), []

    def reread(rows, pattern):
        asked.append(pattern)
        return [again] * len(rows)

    changed = revise_odd_cells([made], readings, reread).values()
    return [(each.words[0].text, each.certainty) for each in changed], asked


def test_a_number_that_lacks_the_point_of_its_column_is_in_doubt():
    cells = [[price, "47"] for price in [*PRICES, "625"]]
    page = read(photo(table(cells, 130)))
    assert texts(page) == [cells]
    assert [row[0].confidence > 0.9 for row in page.tables[0].rows] == [True] * 5 + [False]


def test_two_numbers_that_stand_well_apart_are_not_run_together():
    cells = [[number, "47"] for number in ["25", "37", "204", "82", "63", "4 5"]]
    assert texts(read(photo(table(cells, 130)))) == [cells]


def test_with_a_pattern_the_column_has_no_say():
    cells = [[price, "47"] for price in [*PRICES, "625"]]
    page = read(photo(table(cells, 130)), pattern=r"[\d.]+")
    assert page.tables[0].rows[-1][0].confidence > 0.9


@pytest.mark.parametrize(("confidence", "text"), [(0.6, "815"), (0.99, "8/5")])
def test_an_odd_cell_takes_the_usual_form_only_if_that_is_likelier(confidence, text):
    column = [*map(reading, map(str, range(10))), reading("8/5", confidence)]
    [(found, certainty)], asked = revised(column, reading("815", 0.8))
    assert (found, asked) == (text, ["[0-9]+"])
    assert certainty < 0.9


def test_a_second_reading_may_not_leave_out_what_the_first_one_read():
    column = [*map(reading, map(str, range(10))), reading("8/5", 0.6)]
    again = reading("8")._replace(unread=LETTERS.unread)
    assert [text for text, _ in revised(column, again)[0]] == ["8/5"]


@pytest.mark.parametrize(
    "column",
    [["2.5", "30", "4.5", "7", "3/4", "12"], ["2.5", "3.5", "45"], ["ok"] * 6 + ["no"]],
    ids=["mixed", "short", "words"],
)
def test_without_a_usual_form_of_numbers_nothing_changes(column):
    assert revised(list(map(reading, column)), None) == ([], [])


def test_what_hardly_reads_among_headings_or_names_is_letters():
    junk, number = reading("09120", 0.05), reading("12")
    rows = [[LETTERS, junk, LETTERS, reading("2024")], [LETTERS] + [number] * 3, [junk] * 4]
    made, readings = laid_out(rows)
    aside = set_labels_aside([made], readings)
    assert aside == {made.rows[1]: LETTERS, made.rows[8]: LETTERS}


def test_a_doubtful_number_beside_one_name_stays():
    made, readings = laid_out([[LETTERS, reading("38", 0.1), reading("12"), reading("7")]] * 2)
    assert set_labels_aside([made], readings) == {}
