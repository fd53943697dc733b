"""Drawing on a phone, with a pixel ratio of 3."""

import pytest

from support.fingers import Fingers
from support.handwriting import write
from support.page_ui import button, expect_text, inked, middle, placed, strokes_of, visit

FINGERS_RETURN_MS = 600  # the pad ignores them for a moment after a stylus


@pytest.fixture(scope="module")
def phone(browser, site_url):
    screen = {"viewport": {"width": 360, "height": 560}, "device_scale_factor": 3}
    with browser.new_context(**screen, has_touch=True, is_mobile=True) as context:
        yield visit(context.new_page(), site_url)


@pytest.fixture
def ui(phone):
    button(phone, "Clear").click()
    return phone


@pytest.fixture
def pad(ui):
    return ui.locator("#pad")


@pytest.fixture
def fingers(ui):
    return Fingers(ui)


@pytest.fixture
def three(pad):
    return placed(write("3"), pad, height=140)[0]


@pytest.fixture
def aside(three):
    return three[0][0] + 220, three[0][1] + 90


def test_a_finger_draws_sharp_ink_and_scrolls_nothing(ui, pad, fingers, three):
    assert ui.evaluate("document.documentElement.scrollHeight > innerHeight")
    scrolled = ui.evaluate("scrollY")
    fingers.write(1, three[::-1])
    expect_text(ui, "3")
    assert ui.evaluate("scrollY") == scrolled
    assert inked(pad, [middle(three)]) == [True]
    assert pad.evaluate("pad => pad.width / pad.clientWidth") == 3


def test_a_second_finger_leaves_no_stroke(ui, fingers, three, aside):
    for point in three[:4]:
        fingers.put(1, point)
    fingers.write(2, [aside, (aside[0], aside[1] - 80)])
    fingers.write(1, three[4:])
    expect_text(ui, "3")
    assert len(strokes_of(ui)) == 1


@pytest.mark.parametrize("radius", [20, 70])
def test_a_hand_that_rests_first_leaves_no_stroke(ui, fingers, three, aside, radius):
    fingers.put(2, aside, radius)
    fingers.write(1, three)
    fingers.write(2, [(aside[0], aside[1] - 60)])
    expect_text(ui, "3")
    assert len(strokes_of(ui)) == 1


def test_a_touch_that_the_system_cancels_leaves_no_stroke(ui, pad, fingers, three):
    for point in three:
        fingers.put(1, point)
    fingers.cancel()
    assert inked(pad, [middle(three)]) == [False]
    assert strokes_of(ui) == []


def test_a_stylus_overrules_a_hand_that_is_already_moving(ui, fingers, three, aside):
    fingers.put(2, aside)
    fingers.put(2, (aside[0], aside[1] - 60))
    fingers.write_with_stylus(three)
    fingers.lift(2)
    expect_text(ui, "3")
    assert len(strokes_of(ui)) == 1
    ui.wait_for_timeout(FINGERS_RETURN_MS)


def test_noise_in_canvas_pixels_changes_nothing(ui, fingers, three):
    ui.evaluate(
        """() => {
            const kinds = [CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D];
            for (const {prototype} of kinds)
                prototype.getImageData = (x, y, width, height) => new ImageData(
                    new Uint8ClampedArray(4 * width * height).map(() => 256 * Math.random()),
                    width);
        }"""
    )
    fingers.write(1, three)
    expect_text(ui, "3")
    visit(ui, ui.url)
