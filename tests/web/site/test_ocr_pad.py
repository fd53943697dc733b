import base64

import pytest
from playwright.sync_api import expect

from support.axe import violations
from support.handwriting import write
from support.page_ui import (
    assign,
    button,
    colours_at,
    draw,
    expect_value,
    faults,
    picture_of,
    strokes_of,
)

OTHER_SITE = """<!doctype html>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; connect-src {site};
    script-src {site} 'wasm-unsafe-eval' 'nonce-own'; worker-src {site} blob:">
<script type="module" src="{site}ocr-pad.js"></script>
<ocr-pad id="word" model="latin" allow="ACEHLOT"></ocr-pad>
<ocr-pad id="early" value="12"></ocr-pad>
<script nonce="own">early.allow = "12";</script>
"""


def form_data(page):
    return page.evaluate("Object.fromEntries(new FormData(document.forms[0]))")


@pytest.fixture(scope="module")
def loaded(browser, site_url):
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(f"{site_url}form.html")
        page.evaluate(
            """() => {
                for (const type of ["input", "change"]) document.forms[0].addEventListener(
                    type, ({target}) => window.events.push(`${type} ${target.value}`));
            }"""
        )
        yield page


@pytest.fixture
def form(loaded):
    button(loaded, "Reset").click()
    loaded.evaluate("window.events = []")
    return loaded


def test_two_handwritten_fields_are_submitted_and_share_one_worker(form):
    draw(form, "4056", "#postcode")
    draw(form, "2.50", "#amount")
    expect_value(form, "#amount", "2.50")
    button(form, "Submit").click()
    expect(form.locator("#sent")).to_have_text("postcode=4056&amount=2.50")
    assert len(form.workers) == 1
    for theme in ("dark", "light"):
        form.emulate_media(color_scheme=theme)
        assert violations(form) == []


def test_input_follows_each_reading_and_change_each_new_value(form):
    draw(form, "3", "#amount")
    expect_value(form, "#amount", "3")
    assign(form, "#amount", strokes=write("3"))
    form.wait_for_function("events.length === 3")
    button(form.locator("#amount"), "Clear").click()
    assert form.evaluate("events") == ["input 3", "change 3", "input 3", "input ", "change "]


def test_reset_wipes_ink_and_value_and_fires_nothing(form):
    [stroke] = draw(form, "3", "#amount")
    expect_value(form, "#amount", "3")
    canvas = form.locator("#amount canvas").first
    assert colours_at(canvas, stroke[:1])[0][3] > 0
    button(form, "Reset").click()
    assert form_data(form) == {"postcode": "", "amount": ""}
    assert colours_at(canvas, stroke[:1])[0][3] == 0
    assert form.evaluate("events") == ["input 3", "change 3"]


def test_a_value_can_be_typed_by_way_of_the_label(form):
    assert faults(form, "#postcode") == ["valueMissing"]
    form.locator("label[for=postcode]").click()
    form.keyboard.type("8x")
    assert faults(form, "#postcode") == ["patternMismatch"]
    form.keyboard.press("Backspace")
    form.keyboard.press("Enter")
    expect(form.locator("#sent")).to_have_text("postcode=8&amount=")
    assert form.evaluate("events") == ["input 8", "input 8x", "input 8", "change 8"]


def test_a_set_value_is_shown_and_sent(form):
    assign(form, "#postcode", value="1234")
    expect(form.get_by_role("textbox", name="Postcode")).to_have_value("1234")
    assert form_data(form)["postcode"] == "1234"
    assert form.evaluate("events") == []


def test_the_form_cannot_be_sent_while_ink_is_unread(form):
    sendable = "(pad, strokes) => { pad.strokes = strokes; return pad.checkValidity(); }"
    assert not form.locator("#amount").evaluate(sendable, write("3"))
    expect_value(form, "#amount", "3")
    assert faults(form, "#amount") == ["valid"]


def test_a_disabled_pad_takes_no_ink_and_is_not_sent(form):
    assign(form, "#amount", disabled=True)
    draw(form, "3", "#amount")
    assert strokes_of(form, "#amount") == []
    assert form_data(form) == {"postcode": ""}
    expect(form.get_by_role("textbox", name="Amount")).to_be_disabled()
    assign(form, "#amount", disabled=False)


def test_allow_restricts_the_reading(form):
    draw(form, "3", "#postcode")
    expect_value(form, "#postcode", "3")
    assign(form, "#postcode", allow="8")
    expect(form.locator("#postcode")).not_to_have_js_property("value", "3")
    assert form_data(form)["postcode"] in ("8", "")
    assign(form, "#postcode", allow="0123456789")


def test_an_unknown_model_is_explained_in_the_pad(form):
    assign(form, "#amount", model="greek", strokes=write("3"))
    expect(form.locator("#amount").get_by_role("alert")).to_contain_text("greek")
    assert faults(form, "#amount") == ["badInput"]
    assign(form, "#amount", model="digits")
    expect_value(form, "#amount", "3")


def test_another_site_gets_the_pad_and_the_api_with_one_script_tag(page, serve, site_url, tmp_path):
    (tmp_path / "index.html").write_text(OTHER_SITE.format(site=site_url))
    page.goto(serve(tmp_path).url)
    draw(page, "HOT", "#word")
    expect_value(page, "#word", "HOT")
    expect_value(page, "#early", "12")
    expect(page.locator("#early")).to_have_attribute("allow", "12")

    exported, *texts = page.evaluate(
        """async ([site, strokes, png]) => {
            const api = await import(`${site}ocr-pad.js`);
            const picture = new Blob([Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0))]);
            const pages = [await api.readStrokes(strokes), await api.read(picture)];
            for await (const page of api.readPages(picture)) pages.push(page);
            return [Object.keys(api), ...pages.map(({text}) => text)];
        }""",
        [site_url, write("25"), base64.b64encode(picture_of("36")).decode()],
    )
    assert exported == ["read", "readPages", "readStrokes"]
    assert texts == ["25", "36", "36"]
    assert len(page.workers) == 1
