import numpy as np
import pytest
from playwright.sync_api import expect

from support.handwriting import FONT, write
from support.page_ui import (
    SCRIBBLE,
    button,
    colours_at,
    drag,
    draw,
    expect_text,
    inked,
    middle,
    placed,
    strokes_of,
    trace,
)

LOOP = FONT["9"][0][:-1]
STYLES = {
    "straight 9": ("9", FONT["9"]),
    "curled 9": ("9", [[*LOOP, (57, 50), (52, 80), (38, 98), (18, 100), (4, 88)]]),
    "open 4": ("4", FONT["4"]),
    "closed 4": ("4", [[(48, 100), (48, 0), (0, 66), (68, 66)]]),
    "4 in two parts": ("4", [[(14, 0), (0, 60), (41, 59)], [(52, 4), (50, 100)]]),
    "5 in two parts": ("5", [FONT["5"][0], [(22, -2), (68, -4)]]),
    "barred 7": ("7", [*FONT["7"], [(16, 52), (62, 50)]]),
    "flagged 1": ("1", [[(0, 34), (32, 0), (31, 100)]]),
    "slashed 0": ("0", [*FONT["0"], [(56, 4), (4, 96)]]),
}


@pytest.fixture
def pad(ui):
    return ui.locator("#pad")


def test_a_number_drawn_with_the_mouse_is_read(ui):
    draw(ui, "2048")
    expect_text(ui, "2048")
    assert ui.evaluate("document.querySelector('#pad') instanceof HTMLCanvasElement")
    expect(ui.locator("#confidence")).to_contain_text("Confidence")


def test_spaces_lines_and_points_are_kept(ui):
    draw(ui, "3.5 6\n42", height=70)
    expect_text(ui, "3.5 6\n42")


@pytest.mark.parametrize(
    "place", [{"left": 4, "top": 4, "height": 22}, {"left": 300, "top": 8, "height": 300}]
)
def test_a_tiny_digit_in_a_corner_and_a_huge_one_read_alike(ui, place):
    draw(ui, "3", **place)
    expect_text(ui, "3")


@pytest.mark.parametrize(("text", "strokes"), STYLES.values(), ids=STYLES)
def test_each_way_of_writing_a_digit_is_one_right_digit(ui, pad, text, strokes):
    for stroke in placed(strokes, pad, height=150):
        drag(ui, stroke)
    expect_text(ui, text)


def test_an_accidental_tap_is_no_text(ui, pad):
    expect(ui.locator("#no-text")).to_have_text("The text appears here")
    pad.click()
    expect(ui.locator("#no-text")).to_have_text("Nothing read")
    expect_text(ui, "")


def test_undo_takes_back_a_stroke_or_a_clear(ui, pad):
    strokes = draw(ui, "236")
    expect_text(ui, "236")
    button(ui, "Undo").click()
    expect_text(ui, "23")
    assert inked(pad, [middle(stroke) for stroke in strokes]) == [True, True, False]
    button(ui, "Clear").click()
    expect_text(ui, "")
    assert inked(pad, [middle(strokes[0])]) == [False]
    ui.keyboard.press("Control+z")
    expect_text(ui, "23")


def test_copy_puts_the_text_on_the_clipboard(ui):
    draw(ui, "63")
    expect_text(ui, "63")
    button(ui, "Copy").click()
    expect(button(ui, "Copied")).to_be_visible()
    assert ui.evaluate("navigator.clipboard.readText()") == "63"


def test_each_glyph_gets_a_label_above_its_ink(ui, pad):
    strokes = draw(ui, "20", top=80, height=120)
    expect_text(ui, "20")
    above = [[np.array(s)[:, 0].mean(), np.array(s)[:, 1].min() - 26] for s in strokes]
    colours = colours_at(ui.locator("ocr-pad .marks"), [*above, [above[1][0] + 200, above[1][1]]])
    assert [alpha for *_, alpha in colours] == [255, 255, 0]


def test_a_doubtful_glyph_is_marked_and_shows_its_alternatives(ui, pad):
    draw(ui, "2")
    drag(ui, placed([SCRIBBLE], pad, left=110)[0])
    expect(ui.locator("#confidence")).to_contain_text("doubtful")
    glyph = ui.locator("ocr-pad").evaluate("pad => pad.page.lines[0].words.at(-1).glyphs.at(-1)")
    expect(ui.locator(".doubtful").last).to_contain_text(f"or {glyph['alternatives'][0]['text']}")
    expect(ui.locator(".glyph").first).not_to_contain_class("doubtful")


def test_a_stroke_ends_at_the_edge_when_the_pointer_is_released_outside(ui, pad):
    box = pad.bounding_box()
    x, bottom = box["x"] + 200, box["y"] + box["height"]
    drag(ui, [(x, bottom - 120), (x, bottom - 60), (x, bottom - 5), (x + 300, bottom + 150)])
    trace(ui, [(x + 300, bottom - 50), (x + 100, bottom - 90)])
    expect_text(ui, "1")
    assert [len(stroke) for stroke in strokes_of(ui)] == [3]


def test_the_right_button_does_not_draw(ui, pad):
    pad.click(button="right")
    assert strokes_of(ui) == []


def test_narrowing_the_window_keeps_the_whole_drawing_in_view(ui, pad):
    draw(ui, "25", left=680, height=100)
    expect_text(ui, "25")
    ui.set_viewport_size({"width": 360, "height": 700})
    expect_text(ui, "25")
    box = pad.bounding_box()
    across = [[box["x"] + x, box["y"] + 30] for x in range(int(box["width"]))]
    assert any(inked(pad, across))


def test_a_resize_in_mid_stroke_wipes_nothing_and_ink_stays_under_the_pointer(ui, pad):
    draw(ui, "3")
    [stroke] = placed(write("6"), pad, left=100)
    ui.mouse.move(*stroke[0])
    ui.mouse.down()
    trace(ui, stroke[1:5])
    ui.set_viewport_size({"width": 700, "height": 900})
    [stroke] = placed(write("6"), pad, left=100)
    trace(ui, stroke[5:])
    ui.mouse.up()
    expect_text(ui, "36")
    assert inked(pad, [middle(stroke), middle(placed(write("3"), pad)[0])]) == [True, True]


def test_zooming_keeps_the_ink_sharp_and_under_the_pointer(ui, pad):
    draw(ui, "3")
    zoomed = {"width": 853, "height": 533, "deviceScaleFactor": 1.5, "mobile": False}
    session = ui.context.new_cdp_session(ui)
    session.send("Emulation.setDeviceMetricsOverride", zoomed)
    [stroke] = draw(ui, "6", left=100)
    expect_text(ui, "36")
    assert inked(pad, [middle(stroke)]) == [True]
    assert pad.evaluate("pad => pad.width / pad.clientWidth") == pytest.approx(1.5, abs=0.01)
    session.detach()
    ui.set_viewport_size({"width": 853, "height": 533})  # hands the size back to Playwright
