"""From a picture of a table to a spreadsheet, as a user goes."""

import csv
import io
import json

import openpyxl
import pytest
from PIL import Image
from playwright.sync_api import expect

from support.handwriting import paint, write
from support.page_ui import (
    SCRIBBLE,
    button,
    cell,
    correct,
    downloaded,
    edit,
    expect_cells,
    hand_over,
    open_tab,
    table_of,
)
from support.picture_files import saved

pytestmark = pytest.mark.filterwarnings("ignore:Workbook contains no default style")

ROWS = [["25", "?", "360"], ["40", "", "2.50"], ["63", "52", "?"]]


@pytest.fixture
def table(ui):
    hand_over(ui, "drop", {"marks.png": saved(table_of(ROWS))})
    expect_cells(ui, ROWS)
    return ui


def csv_of(page):
    name, content = downloaded(page, "CSV")
    return name, list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))


def workbook_of(page):
    return openpyxl.load_workbook(io.BytesIO(downloaded(page, "Excel")[1]))


def test_cells_are_mended_emptied_and_filled_in_and_every_export_has_that(table):
    expect(table.locator("#left")).to_have_text("2 left to check")
    table.get_by_label("Row 1, column 2").fill("007")
    table.keyboard.press("Enter")
    expect(table.locator("#left")).to_have_text("1 left to check")
    expect(table.get_by_label("Row 3, column 3")).to_be_focused()
    button(table, "Empty").click()
    expect(table.locator("#left")).to_have_text("Nothing doubtful left")
    edit(table, 1, 1, "=1+1")
    mended = [["25", "007", "360"], ["40", "=1+1", "2.50"], ["63", "52", ""]]
    expect_cells(table, mended)

    inert = [mended[0], ["40", "'=1+1", "2.50"], mended[2]]
    assert csv_of(table) == ("marks.csv", inert)
    button(table, "Copy").click()
    pasted = table.evaluate("navigator.clipboard.readText()")
    assert [line.split("\t") for line in pasted.splitlines()] == inert

    sheet = workbook_of(table)["marks"]
    assert [*sheet.values][:2] == [(25, "007", 360), (40, "=1+1", 2.5)]
    assert (sheet["B2"].data_type, sheet["C2"].number_format) == ("s", "0.00")
    assert not sheet["C3"].value
    assert not any(cell.fill.fill_type for row in sheet for cell in row)

    text = "25 007 360\n40 =1+1 2.50\n63 52"
    assert downloaded(table, "Download text")[1].decode() == f"{text}\n"
    [page] = json.loads(downloaded(table, "Download JSON")[1])["pages"]
    assert (page["text"], page["unread"]) == (text, [])
    assert [[cell["text"] for cell in row] for row in page["tables"][0]["rows"]] == mended


def test_what_is_left_to_check_is_coloured_in_excel(table):
    button(table, "Next doubtful").click()
    expect(table.locator("#left")).to_have_text("2 left to check")
    button(table, "Accept").click()
    sheet = workbook_of(table).active
    assert [cell.coordinate for row in sheet for cell in row if cell.fill.fill_type] == ["B1"]


def test_the_crop_beside_the_text_is_that_cells(table):
    ink = """(canvas) => {
        const {data} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return data.filter((level, at) => at % 4 === 0 && level < 25 && data[at + 3]).length;
    }"""
    amounts = []
    for place in [(1, 1), (1, 0), (0, 2)]:
        cell(table, *place).click()
        amounts.append(table.locator("#entry-crop").evaluate(ink))
    empty, two_digits, three_digits = amounts
    assert 10 * empty < two_digits < three_digits


def test_the_keyboard_alone_moves_edits_empties_and_restores(table):
    keys = table.keyboard
    cell(table, 0, 1).press("ArrowDown")
    expect(cell(table, 1, 1)).to_be_focused()
    keys.type("18")
    keys.press("ArrowRight")
    keys.type("3")
    keys.press("ArrowUp")
    keys.press("Escape")
    expect(cell(table, 0, 2)).to_be_focused()
    keys.press("Delete")
    expect_cells(table, [["25", "?", ""], ["40", "18", "3"], ROWS[2]])
    button(table, "Restore").press("Enter")
    expect(cell(table, 0, 2)).to_have_text("360")


def test_teaching_a_character_reaches_other_cells_and_keeps_the_edits(table):
    edit(table, 2, 1, "99")
    cell(table, 2, 0).click()
    button(table, "Accept").click()
    cell(table, 2, 0).click()
    correct(table, 0, "G")
    expect_cells(table, [["25", "?", "3G0"], ROWS[1], ["G3", "99", "?"]])


def test_each_table_and_the_other_text_are_shown_and_saved_apart(ui):
    first, second = [["25", "36"], ["40", "52"]], [["2", "3", "5"], ["6", "", "4"]]
    sheet = Image.new("L", (700, 720), 255)
    for part, top in [(paint(write("2048")), 20), (table_of(first), 140), (table_of(second), 440)]:
        sheet.paste(part, (20, top))
    hand_over(ui, "drop", {"form.png": saved(sheet)})
    for title, rows in [("Table 1", first), ("Table 2", second), ("Other text", [["2048"]])]:
        ui.get_by_role("radio", name=title).check()
        expect_cells(ui, rows)
        assert csv_of(ui) == (f"form-{title.lower().replace(' ', '-')}.csv", rows)
    assert workbook_of(ui).sheetnames == ["form table 1", "form table 2", "form other text"]


def test_the_table_is_shown_first_though_only_the_other_text_is_doubtful(ui):
    rows, sheet = [["25", "36"], ["40", "52"]], Image.new("L", (700, 520), 255)
    sheet.paste(paint([SCRIBBLE], height=44, margin=6), (60, 20))
    sheet.paste(table_of(rows), (20, 200))
    hand_over(ui, "drop", {"form.png": saved(sheet)})
    expect_cells(ui, rows)
    expect(ui.locator("#left")).to_have_text("1 left to check")


def test_the_example_table_is_read_and_makes_way_for_the_users_own(ui):
    open_tab(ui, "Picture")
    button(ui, "Example table").click()
    expect(ui.locator("#cells tr").first.get_by_role("gridcell")).to_have_text(
        ["101", "12", "4.50", "54"]
    )
    expect(ui.locator("#cells tr")).to_have_count(6)
    hand_over(ui, "drop", {"marks.png": saved(table_of(ROWS))})
    expect(ui.locator("#pile-state")).to_have_text("marks.png")
