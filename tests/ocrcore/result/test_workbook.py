import io

import pytest

from ocrcore.result.formats import Origin
from ocrcore.result.sheets import sheets_of
from support.pages import cell_of, page_with_tables

pytest.importorskip("xlsxwriter")
import openpyxl

from ocrcore.result.workbook import workbook


def book_of(*pages):
    return openpyxl.load_workbook(io.BytesIO(b"".join(workbook(sheets_of(*p) for p in pages))))


def cells_of(*row):
    return book_of((page_with_tables([row]), Origin("a.png"))).active[1]


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        *((text, "General") for text in ("0", "120", "-5", "3.14", ".5")),
        ("12.50", "0.00"),
        ("123456789012345", "0"),
    ],
)
def test_a_plain_number_is_a_number_that_shows_all_its_digits(text, shown):
    [cell] = cells_of(text)
    assert (cell.data_type, cell.value, cell.number_format) == ("n", float(text), shown)


def test_all_else_stays_text():
    texts = ["007", "1,5", "3/4", "5.", ".", "-", "1e5", "nan", "5%", "$5", "1:30", "७", "1" * 16]
    texts += ["=1+1", "+41", "-2+3", "@A1", "{=1}", "http://a", "<b>&", "<r>&</r>"]
    assert [(cell.data_type, cell.value) for cell in cells_of(*texts)] == [("s", t) for t in texts]


def test_doubtful_and_unread_cells_each_have_a_colour():
    sure, empty, doubtful, unread, partly = cells = cells_of(
        cell_of("1", 0.9),
        "",
        cell_of("2", 0.89),
        cell_of(unread=["letters", "letters"]),
        cell_of("472", unread=["crossed-out"]),
    )
    assert [cell.value for cell in cells] == [1, None, 2, "?", 472]
    assert sure.fill.fill_type is empty.fill.fill_type is None
    assert doubtful.fill.fill_type == unread.fill.fill_type == "solid"
    assert doubtful.fill.fgColor != unread.fill.fgColor == partly.fill.fgColor
    assert unread.comment.text == "Unread ink: letters"


def test_each_table_has_a_sheet_with_a_name_that_excel_takes():
    one, two = page_with_tables([["1"]]), page_with_tables([["1"]], [["2"]])
    files = ["in/a.png", "out/A.png", "'[x]:?'.png", "History.png", "s" * 40 + "7.png", " .png"]
    book = book_of((two, Origin("b.pdf", 3, 9)), *((one, Origin(file)) for file in files))
    assert book.sheetnames == [
        *("b page 3", "b page 3 table 2", "a", "A (2)", "__x____", "History (2)"),
        *("s" * 30 + "7", "_"),
    ]
    assert book["b page 3 table 2"]["A1"].value == 2


def test_without_tables_the_workbook_says_so():
    assert book_of().sheetnames == ["No tables"]
