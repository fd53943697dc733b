"""Checking a table with fingers, on a small screen."""

import pytest
from playwright.sync_api import expect

from support.fingers import Fingers
from support.page_ui import button, cell, expect_cells, hand_over, remove_pictures, table_of, visit
from support.picture_files import saved

ROWS = [["25", "?", "360"], ["40", "", "2.50"], ["63", "52", "?"]]


@pytest.fixture(scope="module")
def phone(browser, site_url):
    screen = {"viewport": {"width": 360, "height": 640}, "is_mobile": True, "has_touch": True}
    with browser.new_context(**screen) as context:
        yield visit(context.new_page(), site_url)


@pytest.fixture
def table(phone):
    hand_over(phone, "drop", {"marks.png": saved(table_of(ROWS))})
    expect_cells(phone, ROWS)
    expect(button(phone, "Crop")).to_be_enabled()
    yield phone
    remove_pictures(phone)


def middle_of(page, selector):
    element = page.locator(selector)
    element.scroll_into_view_if_needed()
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def pinch_out(page):
    (x, y), fingers = middle_of(page, "#photo"), Fingers(page)
    for reach in (20, 40, 80):
        fingers.put(1, (x - reach, y))
        fingers.put(2, (x + reach, y))
    fingers.lift(1)
    fingers.lift(2)
    expect(page.locator("#photo")).to_have_class("zoomed")


def test_a_tap_shows_a_cell_beside_its_crop_and_two_fingers_zoom(table):
    pinch_out(table)
    cell(table, 2, 1).tap()
    expect(table.locator("#entry")).to_have_value("52")
    expect(table.locator("#entry")).not_to_be_focused()
    for beside in ("#entry", "#entry-crop"):
        expect(table.locator(beside)).to_be_in_viewport(ratio=0.99)
    button(table, "Next doubtful").tap()
    expect(cell(table, 2, 2)).to_have_attribute("aria-selected", "true")


def test_the_tap_after_a_flick_of_the_picture_counts(table):
    pinch_out(table)
    fit = middle_of(table, "#zoom-fit")
    Fingers(table).flick(middle_of(table, "#photo"), (120, 0))
    table.touchscreen.tap(*fit)
    expect(table.locator("#photo")).not_to_have_class("zoomed")


def test_the_tap_after_a_flick_of_the_crop_frame_counts(table):
    button(table, "Crop").tap()
    back = middle_of(table, "#crop-back")
    Fingers(table).flick(middle_of(table, "#crop-region"), (120, 0))
    table.touchscreen.tap(*back)
    expect(table.locator("#crop-tools")).to_be_hidden()


def test_one_finger_on_a_picture_that_fits_scrolls_the_page(table):
    (x, y), before = middle_of(table, "#photo"), table.evaluate("scrollY")
    Fingers(table).write(1, [(x, y - step) for step in range(0, 80, 10)])
    table.wait_for_function("(before) => scrollY > before", arg=before)
