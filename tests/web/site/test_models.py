from dataclasses import replace

import pytest
from playwright.sync_api import expect

import ocrcore
from ocrcore.classify import model_file
from support.page_ui import (
    button,
    draw,
    expect_text,
    hand_over,
    open_tab,
    pick,
    select_glyph,
    visit,
)

EXAMPLES = {"Digits": "42.75", "Latin": "Hand", "Devanagari": "कलम"}
MARKUP = "<img src=x>&amp;"


def choose(page, title):
    page.get_by_role("radio", name=title).check()


@pytest.mark.parametrize("mode", ["Draw", "Picture"])
@pytest.mark.parametrize(("title", "text"), EXAMPLES.items(), ids=EXAMPLES)
def test_each_models_example_is_read_right(ui, mode, title, text):
    open_tab(ui, mode)
    choose(ui, title)
    button(ui, "Example").click()
    expect_text(ui, text)


def test_switching_the_model_reads_the_drawing_again_and_shows_in_the_address(ui):
    draw(ui, "HAT")
    choose(ui, "Latin")
    expect_text(ui, "HAT")
    assert ui.url.endswith("?model=latin")
    choose(ui, "Digits")
    expect(ui.locator("#text")).not_to_have_text("HAT")
    assert "model" not in ui.url


@pytest.mark.parametrize(
    ("title", "words"),
    [("Latin", "Accents are not read"), ("Devanagari", "Vowels and vowel signs are not")],
)
def test_the_page_says_what_a_model_does_not_read(ui, title, words):
    choose(ui, title)
    expect(ui.get_by_text(words)).to_be_visible()


def test_the_address_chooses_the_model_and_no_other_is_fetched(page, serve, site_dir):
    host = serve(site_dir)
    visit(page, f"{host.url}?model=devanagari")
    expect(page.get_by_role("radio", name="Devanagari")).to_be_checked()
    assert any("devanagari" in path for path in host.requests)
    assert not any("latin" in path for path in host.requests)


def test_an_unknown_model_in_the_address_is_named(page, site_url):
    page.goto(f"{site_url}?model=<b>greek")
    expect(page.locator("#notice")).to_contain_text("no model called “<b>greek”")
    expect(page.get_by_role("radio", name="Digits")).to_be_checked()


def test_a_dropped_model_is_used_and_its_labels_stay_text(ui):
    digits = ocrcore.load_model("digits")._recogniser
    labels = tuple(MARKUP if label == "3" else label for label in digits.labels)
    mine = replace(digits, labels=labels)
    draw(ui, "3")
    hand_over(ui, "drop", {"mine.npz": model_file.to_bytes(mine)})
    expect_text(ui, MARKUP)
    expect(ui.get_by_role("radio", name="mine")).to_be_checked()
    select_glyph(ui, 0)
    expect(ui.locator("#why-probabilities li").first).to_contain_text(MARKUP)
    assert ui.locator("main img").count() == 0


def test_a_damaged_model_is_explained_and_the_old_one_stays(ui):
    pick(ui, "Use your own model", "broken.npz", b"not a model")
    expect(ui.locator("#notice")).to_have_attribute("data-kind", "problem")
    expect(ui.locator("#notice")).to_contain_text("model")
    draw(ui, "3")
    expect_text(ui, "3")
