"""A pad sends nothing that it may have misread, and shows when it is busy."""

import numpy as np
import pytest
from playwright.sync_api import expect

from support.axe import violations
from support.handwriting import write
from support.page_ui import SCRIBBLE, ZIGZAG, assign, button, expect_value, faults, held_up

PAD = '<label for="pad">Code</label><ocr-pad id="pad" name="pad" {}></ocr-pad><button>Send</button>'
TANGLE = np.random.default_rng(0).uniform((20, 20), (220, 120), (1, 30, 2)).tolist()


def written(page, strokes):
    assign(page, "#pad", strokes=strokes)
    page.wait_for_function("pad.page")


@pytest.mark.parametrize(
    "scribble", [[SCRIBBLE], [ZIGZAG], TANGLE], ids=["small", "zigzag", "tangle"]
)
def test_a_scribble_is_not_sent(form_of, scribble):
    page = form_of(PAD.format('allow="0123456789" required'))
    written(page, scribble)
    button(page, "Send").click()
    assert "badInput" in faults(page, "#pad")
    assert page.evaluate("submitted") == []
    expect(page.locator(".objection")).not_to_be_empty()
    assert violations(page) == []
    page.get_by_role("textbox").fill("25")
    expect(page.locator(".objection")).to_be_empty()
    button(page, "Send").click()
    assert page.evaluate("submitted") == ["pad=25"]


def test_the_writer_can_vouch_for_a_text_that_is_hard_to_read(form_of):
    page = form_of(PAD.format(""))
    written(page, [SCRIBBLE])
    button(page, "Confirm").press("Enter")
    assert faults(page, "#pad") == ["valid"]
    expect(page.get_by_role("textbox")).to_be_focused()
    expect(button(page, "Confirm")).to_be_hidden()


def test_what_was_typed_over_ink_outlasts_a_change_of_pattern(form_of):
    page = form_of(PAD.format(""))
    written(page, write("3"))
    page.get_by_role("textbox").fill("8")
    assign(page, "#pad", pattern=r"\d")
    assert faults(page, "#pad") == ["valid"]
    expect_value(page, "#pad", "8")


def test_a_long_reading_shows_that_it_is_busy(form_of):
    page = form_of(PAD.format(""))
    written(page, write("3"))
    with held_up(page):
        assign(page, "#pad", strokes=write("36"))
        expect(page.get_by_text("Reading…")).to_have_css("opacity", "1")
    expect_value(page, "#pad", "36")
    expect(page.get_by_text("Reading…")).to_be_hidden()
