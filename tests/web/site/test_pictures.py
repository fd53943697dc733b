import base64
import io
import json

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import ocrcore
from ocrcore.result.formats import FORMATS, Origin
from support.handwriting import paint, write
from support.page_ui import (
    answering,
    button,
    cell,
    correct,
    downloaded,
    drag,
    draw,
    edit,
    expect_cells,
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


def on_screen(page, size, box):
    """A box on a picture of that size, which is shown whole, in the viewport's coordinates."""
    view = page.locator("#photo").bounding_box()
    room = np.array([view["width"], view["height"]])
    scale = min(room / size)
    corner = np.array([view["x"], view["y"]]) + (room - scale * np.array(size)) / 2
    return ocrcore.Box(*(corner + scale * np.array(box[:2])), *(scale * np.array(box[2:])))


def centre(box):
    return box.x + box.width / 2, box.y + box.height / 2


def shown(page):
    """The pixels of the view."""
    address = page.locator("#photo").evaluate(
        "async (canvas) => (await new Promise(requestAnimationFrame), canvas.toDataURL())"
    )
    return np.asarray(Image.open(io.BytesIO(base64.b64decode(address.partition(",")[2]))))


def dark_span(page):
    """The first and the last column of the view that hold ink."""
    pixels = shown(page)
    return np.flatnonzero(((pixels[..., 0] < 60) & (pixels[..., 3] > 0)).any(axis=0))[[0, -1]]


def shape_of(data):
    if isinstance(data, dict):
        return {key: shape_of(value) for key, value in data.items()}
    return (
        [shape_of(item) for item in data[:1]] if isinstance(data, list) else isinstance(data, str)
    )


def test_an_opened_picture_is_read(ui):
    open_picture(ui, "note.png", picture_of("2048\n36"))
    expect_text(ui, "2048\n36")
    expect_cells(ui, [["2048"], ["36"]])
    expect(ui.locator("#confidence")).to_contain_text("% sure")


@pytest.mark.parametrize(("how", "text"), [("drop", "325"), ("paste", "609")])
def test_a_picture_that_is_dropped_or_pasted_on_the_pad_is_read(ui, how, text):
    hand_over(ui, how, {"note.png": picture_of(text)})
    expect_text(ui, text)
    expect(ui.get_by_role("tab", name="Picture")).to_have_attribute("aria-selected", "true")


def test_a_click_on_the_upright_picture_selects_the_word_whose_characters_can_be_taught(ui):
    content = oriented(Image.open(io.BytesIO(picture_of("42 305"))), 6)
    open_picture(ui, "turned.jpg", content)
    expect_text(ui, "42 305")
    found = ocrcore.read(content)
    ui.mouse.click(*centre(on_screen(ui, found.box[2:], found.glyphs[-1].box)))
    expect(ui.get_by_label("Line 1, word 2")).to_have_value("305")
    expect(ui.locator("#glyphs b")).to_have_text([*"305"])
    correct(ui, 2, "S")
    expect_cells(ui, [["42", "30S"]])


def test_an_outline_is_not_drawn_over_the_next_lines_writing(ui):
    close_below = [[(x, y + 125) for x, y in stroke] for stroke in write("2048")]
    content = saved(paint(write("36") + close_below, height=32, pen=3, margin=450))
    open_picture(ui, "tight.png", content)
    expect_text(ui, "36\n2048")
    cell(ui, 0, 0).click()
    coloured = np.ptp(shown(ui)[..., :3], axis=2) > 40
    assert coloured.any()
    found, view = ocrcore.read(content), ui.locator("#photo").bounding_box()
    for glyph in found.glyphs:
        x, y, width, height = on_screen(ui, found.box[2:], glyph.box)
        left, top = int(x - view["x"]) + 1, int(y - view["y"]) + 1
        assert not coloured[top : top + int(height) - 1, left : left + int(width) - 1].any()


def test_the_picture_is_zoomed_and_panned_by_buttons_keys_wheel_and_dragging(ui):
    open_picture(ui, "note.png", saved(paint(write("25"), margin=200)))
    expect_text(ui, "25")
    fitted = dark_span(ui)
    button(ui, "Zoom in").click()
    assert np.ptp(dark_span(ui)) == pytest.approx(1.5 * np.ptp(fitted), abs=4)
    ui.locator("#photo").press("+")
    zoomed = dark_span(ui)
    ui.keyboard.press("ArrowRight")
    assert dark_span(ui) == pytest.approx(zoomed - 60, abs=1)
    x, y = centre(on_screen(ui, (1, 1), (0, 0, 1, 1)))
    drag(ui, [(x, y), (x + 50, y), (x + 90, y)])
    assert dark_span(ui) == pytest.approx(zoomed + 30, abs=1)
    button(ui, "Fit").click()
    assert dark_span(ui) == pytest.approx(fitted, abs=1)
    ui.mouse.click(x, y)
    ui.mouse.wheel(0, -100)
    expect(ui.locator("#photo")).to_have_class("zoomed")


def test_the_picture_is_turned_by_hand(ui):
    open_picture(ui, "note.png", picture_of("666"))
    expect_text(ui, "666")
    for _ in range(2):
        button(ui, "Turn").click()
    expect_text(ui, "999")
    assert json.loads(downloaded(ui, "Download JSON")[1])["pages"][0]["turn"] == 180


def test_a_sideways_picture_is_shown_upright_and_a_click_finds_its_word(ui):
    upright = paint(write("2356 4205"))
    open_picture(ui, "note.png", saved(upright.transpose(Image.Transpose.ROTATE_270)))
    expect_text(ui, "2356 4205")
    ui.mouse.click(*centre(on_screen(ui, upright.size, ocrcore.read(upright).glyphs[-1].box)))
    expect(ui.locator("#entry")).to_have_value("4205")


def crop_to_the_lower_half(page):
    button(page, "Crop").click()
    for key in ["Shift+ArrowUp"] * 15 + ["ArrowDown"] * 20 + ["Enter"]:
        page.keyboard.press(key)


def test_a_crop_keeps_boxes_and_edits_in_place_and_asks_before_it_discards_any(ui):
    content = saved(paint(write("36\n205"), margin=60))
    open_picture(ui, "note.png", content)
    expect_text(ui, "36\n205")
    edit(ui, 0, 0, "1")
    edit(ui, 1, 0, "206")
    with ui.expect_event("dialog") as asked:
        crop_to_the_lower_half(ui)
    assert "1 edit" in asked.value.message
    asked.value.dismiss()
    expect(ui.locator("#pile-state")).to_have_text("note.png")
    expect_text(ui, "1\n206")

    with answering(ui, agree=True):
        crop_to_the_lower_half(ui)
        expect_text(ui, "206")
    [page] = json.loads(downloaded(ui, "Download JSON")[1])["pages"]
    assert [*page["lines"][0]["box"].values()] == pytest.approx(
        ocrcore.read(content).lines[1].box, abs=2
    )
    button(ui, "Crop").click()
    button(ui, "Whole picture").click()
    expect_text(ui, "36\n206")


def test_a_blank_picture_is_said_to_be_blank(ui):
    open_picture(ui, "blank.png", saved(Image.new("L", (300, 200), 240)))
    expect(ui.locator("#no-text")).to_have_text("Nothing read")
    expect_text(ui, "")


@pytest.mark.parametrize(("content", "cause"), [(b"<svg/>", "SVG"), (b"", "empty")])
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
