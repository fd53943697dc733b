import io
import json

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import ocrcore
from ocrcore.result.formats import FORMATS, Origin
from support.page_ui import (
    downloaded,
    draw,
    expect_text,
    hand_over,
    open_tab,
    pick,
    picture_of,
)
from support.picture_files import oriented, saved


def open_picture(page, name, content):
    open_tab(page, "Picture")
    pick(page, "Open a picture", name, content)


def click_glyph(page, content, index):
    """Click the picture where the library finds this glyph."""
    found = ocrcore.read(content)
    x, y, width, height = found.glyphs[index].box
    scale = page.locator("#photo").bounding_box()["width"] / found.box.width
    page.locator("#photo").click(
        position={"x": (x + width / 2) * scale, "y": (y + height / 2) * scale}
    )


def shape_of(data):
    if isinstance(data, dict):
        return {key: shape_of(value) for key, value in data.items()}
    return (
        [shape_of(item) for item in data[:1]] if isinstance(data, list) else isinstance(data, str)
    )


def test_an_opened_picture_is_read(ui):
    open_picture(ui, "note.png", picture_of("2048\n36"))
    expect_text(ui, "2048\n36")
    expect(ui.locator("#confidence")).to_contain_text("Lowest confidence")


@pytest.mark.parametrize(("how", "text"), [("drop", "325"), ("paste", "609")])
def test_a_picture_that_is_dropped_or_pasted_on_the_pad_is_read(ui, how, text):
    hand_over(ui, how, {"note.png": picture_of(text)})
    expect_text(ui, text)
    expect(ui.get_by_role("tab", name="Picture")).to_have_attribute("aria-selected", "true")


def test_of_several_pictures_the_first_is_read_and_the_page_says_so(ui):
    hand_over(ui, "drop", {"a.png": picture_of("52"), "b.png": picture_of("3")})
    expect_text(ui, "52")
    expect(ui.locator("#notice")).to_contain_text("one picture at a time")


def test_boxes_lie_on_the_upright_picture_and_select_their_glyph(ui):
    content = oriented(Image.open(io.BytesIO(picture_of("305"))), 6)
    open_picture(ui, "turned.jpg", content)
    expect_text(ui, "305")
    click_glyph(ui, content, 2)
    expect(ui.locator("#inspector-title")).to_contain_text("“5”")


def test_a_blank_picture_is_said_to_be_blank(ui):
    open_picture(ui, "blank.png", saved(Image.new("L", (300, 200), 240)))
    expect(ui.locator("#no-text")).to_have_text("Nothing read")
    expect_text(ui, "")


@pytest.mark.parametrize(("content", "cause"), [(b"%PDF-1.7\n", "PDF"), (b"", "empty")])
def test_a_file_that_is_no_picture_is_explained_and_the_last_one_stays(ui, content, cause):
    hand_over(ui, "drop", {"note.png": picture_of("86")})
    expect_text(ui, "86")
    hand_over(ui, "drop", {"scan.png": content})
    expect(ui.locator("#notice")).to_contain_text(cause)
    expect_text(ui, "86")


def test_each_mode_keeps_its_own_text(ui):
    draw(ui, "3")
    open_picture(ui, "note.png", picture_of("65"))
    expect_text(ui, "65")
    open_tab(ui, "Draw")
    expect_text(ui, "3")
    open_tab(ui, "Picture")
    expect_text(ui, "65")


def test_downloads_are_the_text_the_commands_json_and_the_marked_picture(ui):
    content = picture_of("40 26")
    open_picture(ui, "my.note.png", content)
    expect_text(ui, "40 26")
    assert downloaded(ui, "Download text") == ("my.note.txt", b"40 26\n")

    as_json = FORMATS["json"]
    entry = as_json.render(ocrcore.read(content), Origin("my.note.png"))
    commands = json.loads(as_json.header + entry + as_json.footer)
    ours = json.loads(downloaded(ui, "Download JSON")[1])
    assert shape_of(ours) == shape_of(commands)
    assert (ours["format"], ours["version"]) == (commands["format"], commands["version"])
    for key in ("file", "page", "text", "box"):
        assert ours["pages"][0][key] == commands["pages"][0][key]

    annotated = Image.open(io.BytesIO(downloaded(ui, "Download annotated picture")[1]))
    coloured = np.asarray(annotated.convert("HSV"))[..., 1] > 80
    scale = annotated.width / commands["pages"][0]["box"]["width"]
    for x, y, width, _ in (glyph.box for glyph in ocrcore.read(content).glyphs):
        assert coloured[: int(y * scale), int((x + width / 2) * scale)].any()
    assert not coloured[:, :20].any()
