import pytest
from playwright.sync_api import expect

from support.axe import violations
from support.handwriting import write
from support.page_ui import (
    SCRIBBLE,
    button,
    correct,
    edit,
    expect_text,
    hand_over,
    open_tab,
    picture_of,
    table_of,
)
from support.picture_files import saved

PHONE = {"width": 360, "height": 640}


def blank_pad(page):
    expect_text(page, "")


def everything_open(page):
    scribble = [(200 + x, y) for x, y in SCRIBBLE]
    page.locator("ocr-pad").evaluate("(pad, s) => { pad.strokes = s; }", [*write("23"), scribble])
    expect(page.locator(".doubtful").first).to_be_visible()
    correct(page, 0, "a-label-that-is-far-too-long-for-any-phone-to-show-in-one-line")
    page.locator("summary").click()
    hand_over(page, "drop", {"bad.npz": b"?", "bad.json": b"?"})
    expect(page.locator("#corrections-notice")).to_contain_text("Nothing was imported")


def picture(page):
    hand_over(page, "drop", {"note.png": picture_of("2048")})
    expect_text(page, "2048")


def tables(page):
    files = {
        "a-name-that-is-far-too-long-for-any-phone-to-show-in-one-line.png": saved(
            table_of([["25", "?", *"363636"], ["40", "", *"525252"], [*"23456023"]])
        )
    }
    hand_over(page, "drop", {**files, "bad.png": b"?", "note.png": picture_of("2048")})
    expect(page.locator("#pile-state")).to_have_text("2 of 3 pages read")
    edit(page, 1, 1, "7")


def cropping(page):
    picture(page)
    button(page, "Crop").click()


def no_camera(page):
    open_tab(page, "Camera")
    expect(button(page, "Ask for the camera again")).to_be_visible()


@pytest.mark.parametrize(
    "reach", [blank_pad, everything_open, picture, tables, cropping, no_camera]
)
def test_axe_finds_nothing_in_either_theme_and_a_phone_needs_no_sideways_scroll(ui, reach):
    reach(ui)
    assert violations(ui) == []
    ui.emulate_media(color_scheme="dark")
    ui.set_viewport_size(PHONE)
    assert violations(ui) == []
    sticking_out = ui.evaluate(
        """[...document.querySelectorAll("body *:not(#cells *, #pages *)")]
            .filter((element) => element.getBoundingClientRect().right > innerWidth)
            .map((element) => element.outerHTML)"""
    )
    assert sticking_out == []


def test_ink_follows_the_theme(ui):
    ui.locator("ocr-pad").evaluate("pad => { pad.strokes = [[[50, 20], [50, 120]]]; }")
    red = "document.querySelector('#pad').getContext('2d').getImageData(50, 70, 1, 1).data[0]"
    ui.wait_for_function(f"{red} > 0 && {red} < 60")
    ui.emulate_media(color_scheme="dark")
    ui.wait_for_function(f"{red} > 200")


def test_the_text_and_its_confidence_are_announced(ui):
    button(ui, "Example").click()
    announced = ui.get_by_role("status")
    expect(announced.filter(has_text="42.75")).to_have_attribute("aria-live", "polite")
    expect(announced.filter(has_text="Confidence")).to_have_attribute("aria-live", "polite")


def tab_to(page, target, key="Tab"):
    for _ in range(30):
        if target.evaluate("element => element === document.activeElement"):
            return
        page.keyboard.press(key)
    pytest.fail(f"{key} does not reach {target}")


def test_the_keyboard_alone_reads_inspects_corrects_and_deletes(ui):
    keys = ui.keyboard
    ui.get_by_role("tab", name="Draw").focus()
    tab_to(ui, button(ui, "Example"))
    keys.press("Enter")
    expect_text(ui, "42.75")
    glyphs = ui.locator("#glyphs input")
    tab_to(ui, glyphs.first)
    keys.press("ArrowRight")
    expect(ui.locator("#inspector-title")).to_contain_text("“2”")
    tab_to(ui, ui.locator("#label"))
    keys.type("z\n")
    expect_text(ui, "4z.75")
    keys.press("Escape")
    expect(ui.locator("#inspector")).to_be_hidden()
    expect(glyphs.nth(1)).to_be_focused()

    tab_to(ui, ui.locator("summary"))
    keys.press("Enter")
    tab_to(ui, button(ui, "Delete z"))
    keys.press("Enter")
    expect_text(ui, "42.75")
    expect(button(ui, "Restore deleted")).to_be_focused()


def test_arrow_keys_move_among_the_modes_without_opening_them(ui):
    ui.get_by_role("tab", name="Draw").press("ArrowLeft")
    expect(ui.get_by_role("tab", name="Camera")).to_be_focused()
    expect(ui.locator("#camera")).to_be_hidden()
    ui.keyboard.press("ArrowLeft")
    ui.keyboard.press("Enter")
    with ui.expect_file_chooser():
        tab_to(ui, button(ui, "Open a picture"))
        ui.keyboard.press("Enter")
