"""What a form expects guides the reading of a pad, but never hides ink that does not fit."""

from playwright.sync_api import expect

from support.handwriting import write
from support.page_ui import assign, button, expect_value, faults

PAD = '<ocr-pad id="pad" name="pad" {}></ocr-pad><button>Send</button>'


def test_a_pattern_decides_between_look_alikes(form_of):
    page = form_of(PAD.format('model="latin"'))
    assign(page, "#pad", strokes=write("HOT"))
    for pattern, text in [(r"[A-Z]\d[A-Z]", "H0T"), ("[A-Z]+", "HOT")]:
        assign(page, "#pad", pattern=pattern)
        expect_value(page, "#pad", text)
        assert "patternMismatch" not in faults(page, "#pad")


def test_a_list_is_the_vocabulary_as_it_stands_even_beside_a_pattern_that_cannot_guide(form_of):
    options = '<datalist id="codes"><option value="H0T"><option disabled>HOT</option></datalist>'
    page = form_of(PAD.format('model="latin" list="codes" pattern="(?=H).+"') + options)
    assign(page, "#pad", strokes=write("HOT"))
    expect_value(page, "#pad", "H0T")
    assign(page, "option[value]", value="HOT")
    assign(page, "#pad", strokes=write("HOT"))
    expect_value(page, "#pad", "HOT")


def test_a_character_that_is_not_allowed_is_named_and_keeps_the_form_from_being_sent(form_of):
    page = form_of(PAD.format('allow="0123456789"'))
    assign(page, "#pad", strokes=write("32.50"))
    expect(page.locator(".objection")).to_contain_text("“.” was left out: it is not allowed")
    expect(button(page, "Confirm")).to_be_hidden()
    button(page, "Send").click()
    assert (faults(page, "#pad"), page.evaluate("submitted")) == (["badInput"], [])
    assign(page, "#pad", strokes=write("32"))
    expect_value(page, "#pad", "32")
    button(page, "Send").click()
    assert page.evaluate("submitted") == ["pad=32"]
