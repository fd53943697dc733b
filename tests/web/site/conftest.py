"""A loaded page that tests share, because loading one takes seconds."""

import pytest

from support.page_ui import open_tab, remove_pictures, visit

DESKTOP = {"width": 1280, "height": 800}


@pytest.fixture(scope="session")
def _shared(browser, site_url):
    permissions = ["clipboard-read", "clipboard-write"]
    with browser.new_context(viewport=DESKTOP, permissions=permissions) as context:
        yield visit(context.new_page(), site_url)


@pytest.fixture(scope="session")
def _embedding(browser, site_url):
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(f"{site_url}form.html")
        yield page


@pytest.fixture
def form_of(_embedding):
    """`form_of(html)` is a page with a form of that. `submitted` lists what it has sent."""

    def fill(html):
        _embedding.evaluate(
            """(html) => {
                document.querySelector("main").innerHTML = `<form>${html}</form>`;
                window.submitted = [];
                document.forms[0].addEventListener("submit", (event) => {
                    event.preventDefault();
                    const data = new FormData(event.target, event.submitter);
                    submitted.push(`${new URLSearchParams(data)}`);
                });
            }""",
            html,
        )
        return _embedding

    return fill


@pytest.fixture
def ui(_shared):
    """index.html with a blank pad, the digits model and no corrections. It must throw nothing."""
    page, errors = _shared, []

    def note(error):
        errors.append(error)

    page.on("pageerror", note)
    yield page
    page.remove_listener("pageerror", note)
    page.set_viewport_size(DESKTOP)
    page.emulate_media(color_scheme="light")
    remove_pictures(page)
    open_tab(page, "Draw")
    page.locator("ocr-pad").evaluate("pad => { pad.clear(); pad.value = ''; }")
    page.get_by_role("radio", name="Digits").check()
    if page.locator("#correction-count").text_content() != "0":
        page.locator("#delete-all").dispatch_event("click")
        page.locator("#delete-all:disabled").wait_for(state="attached")
    page.locator("#corrections").evaluate("details => { details.open = false; }")
    assert not errors
