import re
import threading

from playwright.sync_api import expect

from ocrcore_web.server import SiteHandler
from support.page_ui import (
    button,
    colours_at,
    draw,
    expect_text,
    open_tab,
    strokes_of,
    visit,
    wait_until_ready,
)


def test_what_is_drawn_while_loading_is_read_once_and_as_it_last_stood(page, serve, site_dir):
    host, release = serve(site_dir), threading.Event()
    host.faults["runtime/python-*"] = lambda handler: release.wait() and SiteHandler.do_GET(handler)
    page.goto(host.url, wait_until="domcontentloaded")
    page.evaluate(
        "window.texts = []; addEventListener('input', ({target}) => texts.push(target.value))"
    )
    try:
        strokes = draw(page, "360")
        assert colours_at(page.locator("#pad"), [strokes[0][0]])[0][3] == 255
        expect(page.locator("body")).to_have_attribute("data-state", "loading")
        bar = page.get_by_role("progressbar")
        expect(bar).not_to_have_js_property("value", 0)
        assert bar.evaluate("bar => bar.value") < 0.9, "the interpreter has not come"
    finally:
        release.set()
    expect_text(page, "360")
    assert page.evaluate("texts") == ["360"]
    expect(page.locator("#loading")).to_be_hidden()


def test_the_first_digit_waits_for_no_code_of_pictures_or_the_camera(browser, serve, site_dir):
    host = serve(site_dir)
    with browser.new_context(service_workers="block") as context:
        page = visit(context.new_page(), host.url)
        draw(page, "3")
        expect_text(page, "3")
        later = re.compile("check|cells|camera|picture|workbook")
        assert list(filter(later.search, host.requests)) == []

        host.faults["*/picture-mode-*"] = lambda handler: handler.send_error(503)
        open_tab(page, "Picture")
        expect(page.locator("#notice")).to_contain_text("could not be loaded")
        open_tab(page, "Draw")
        expect_text(page, "3")


def test_a_failed_download_is_explained_and_retrying_reads_the_drawing(page, serve, site_dir):
    host = serve(site_dir)
    host.faults["runtime/python-*"] = lambda handler: handler.send_error(404)
    page.goto(host.url)
    expect(page.locator("body")).to_have_attribute("data-state", "error")
    draw(page, "25")
    expect(page.locator("#loading").get_by_role("status")).to_contain_text("404")
    expect(page.locator("#problem")).to_be_empty()
    host.faults.clear()
    button(page, "Try again").click()
    wait_until_ready(page)
    expect_text(page, "25")


def test_an_embedded_pad_shows_progress_without_moving_and_retries_a_failure(page, serve, site_dir):
    host, release = serve(site_dir), threading.Event()
    host.faults["*.npz"] = lambda handler: release.wait() and handler.send_error(503)
    page.goto(f"{host.url}form.html", wait_until="domcontentloaded")
    pad = page.locator("#amount")
    try:
        expect(pad.get_by_role("progressbar")).to_be_visible()
        draw(page, "6", "#amount")
        while_loading = pad.bounding_box()
    finally:
        release.set()
    expect(pad.get_by_text("503")).to_be_visible()
    host.faults.clear()
    button(pad, "Try again").click()
    expect(pad).to_have_js_property("value", "6")
    assert pad.bounding_box() == while_loading


def test_the_drawing_survives_a_crash_of_the_worker(ui):
    draw(ui, "3")
    expect_text(ui, "3")
    [worker] = ui.workers
    worker.evaluate("() => { self.onmessage = () => self.close(); }")
    draw(ui, "6", left=100)
    expect_text(ui, "36")
    assert len(strokes_of(ui)) == 2
    assert worker not in ui.workers
