"""Ink that is not in the text is shown, and can be filled in."""

import json

from playwright.sync_api import expect

from support.handwriting import paint, write
from support.page_ui import (
    ZIGZAG,
    assign,
    cell,
    downloaded,
    edit,
    expect_cells,
    expect_text,
    hand_over,
)
from support.picture_files import saved


def test_unread_ink_on_a_picture_has_its_place_in_the_line_and_can_be_typed(ui):
    hand_over(ui, "drop", {"form.png": saved(paint(write("HEAT 2048")))})
    expect_cells(ui, [["", "2048"]])
    expect(cell(ui, 0, 0)).to_have_accessible_name("empty, not read")
    expect(ui.locator("#confidence")).to_contain_text("not read: it looks like letters")
    assert downloaded(ui, "CSV")[1] == b"?,2048\r\n"
    edit(ui, 0, 0, "Heat")
    [page] = json.loads(downloaded(ui, "Download JSON")[1])["pages"]
    assert (page["text"], page["unread"]) == ("Heat 2048", [])


def test_unread_ink_on_the_pad_is_spoken_of(ui):
    assign(ui, "ocr-pad", strokes=[ZIGZAG])
    expect(ui.locator("#confidence")).to_contain_text("left out: it cannot be made out")
    expect_text(ui, "")
