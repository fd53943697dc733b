"""Using the page as a person does: with a mouse, fingers, files and buttons."""

import base64
import contextlib
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw
from playwright.sync_api import expect

from .handwriting import paint, write
from .picture_files import saved

POINTS_PER_STROKE = 14  # each is a round trip to the browser
CELL = 190, 90
SCRIBBLE = [(0, 0), (60, 25), (5, 40), (62, 55), (0, 70), (55, 100), (30, 5), (20, 95)]
ZIGZAG = [(20 + 14 * step, 20 + 90 * (step % 2)) for step in range(17)]


def visit(page, url):
    page.goto(url)
    wait_until_ready(page)
    return page


def wait_until_ready(page):
    expect(page.locator("body")).to_have_attribute("data-state", "ready")


def button(within, name):
    return within.get_by_role("button", name=name, exact=True)


def open_tab(page, name):
    page.get_by_role("tab", name=name).click()


def expect_text(page, text):
    """`#text` holds exactly this: `to_have_text` would forgive stray white space."""
    expect(page.locator("#text")).to_have_js_property("textContent", text)


def placed(strokes, pad, left=30, top=30, height=80):
    """Strokes of the pen font in the viewport's coordinates, at an offset within `pad`."""
    pad.scroll_into_view_if_needed()
    box = pad.bounding_box()
    corner = np.array([box["x"] + left, box["y"] + top])
    thinned = [[*s[: -1 : 1 + len(s) // POINTS_PER_STROKE], s[-1]] for s in strokes]
    return [(corner + np.array(stroke) * height / 100).tolist() for stroke in thinned]


def trace(page, points):
    for point in points:
        page.mouse.move(*point)


def drag(page, stroke):
    page.mouse.move(*stroke[0])
    page.mouse.down()
    trace(page, stroke[1:])
    page.mouse.up()


def draw(page, text, pad="#pad", **place):
    """Write `text` with the mouse. Returns the strokes, in the viewport's coordinates."""
    strokes = placed(write(text), page.locator(pad), **place)
    for stroke in strokes:
        drag(page, stroke)
    return strokes


def strokes_of(page, pad="ocr-pad"):
    return page.locator(pad).evaluate("pad => pad.strokes")


def assign(page, selector, **properties):
    page.locator(selector).evaluate("(it, values) => { Object.assign(it, values); }", properties)


def expect_value(page, field, value):
    expect(page.locator(field)).to_have_js_property("value", value)


def faults(page, field):
    """The validity flags that are set."""
    return page.locator(field).evaluate(
        "field => Object.keys(ValidityState.prototype).filter((flag) => field.validity[flag])"
    )


def colours_at(canvas, points):
    """RGBA of a canvas under points of the viewport, once what is due has been painted."""
    return canvas.evaluate(
        """async (canvas, points) => {
            await new Promise(requestAnimationFrame);
            const {left, top, width, height} = canvas.getBoundingClientRect();
            return points.map(([x, y]) => [...canvas.getContext("2d").getImageData(
                (x - left) * canvas.width / width, (y - top) * canvas.height / height, 1, 1).data]);
        }""",
        points,
    )


def inked(pad, points):
    return [alpha > 128 for *_, alpha in colours_at(pad, points)]


def middle(stroke):
    """Halfway between two points, where the smoothed line passes exactly."""
    half = len(stroke) // 2
    return np.mean(stroke[half - 1 : half + 1], axis=0).tolist()


def select_glyph(page, index):
    page.locator("#glyphs").get_by_role("radio").nth(index).check()
    expect(page.locator("#why-hog svg")).to_be_visible()


def correct(page, index, label):
    select_glyph(page, index)
    page.locator("#label").fill(label)
    page.keyboard.press("Enter")
    expect(page.locator("#inspector-notice")).to_contain_text(label)


def open_list(page):
    """The corrections, as they are listed."""
    assign(page, "#corrections", open=True)
    return page.locator("#samples li")


def picture_of(text):
    """The bytes of a PNG."""
    return saved(paint(write(text), height=80, pen=7, margin=60))


def table_of(rows):
    """A PIL picture of a ruled table. A `?` is a scribble, which nothing reads with confidence."""
    (width, height), margin = CELL, 40
    size = len(rows[0]) * width + 2 * margin, len(rows) * height + 2 * margin
    picture = Image.new("L", size, 255)
    for row, texts in enumerate(rows):
        for column, text in enumerate(texts):
            left, top = margin + column * width, margin + row * height
            ImageDraw.Draw(picture).rectangle((left, top, left + width, top + height), None, 60, 2)
            if text:
                ink = paint([SCRIBBLE] if text == "?" else write(text), height=44, margin=6)
                picture.paste(ink, (left + 20, top + 16))
    return picture


def expect_cells(page, rows):
    """The grid holds these texts. A `?` is any text that needs a check."""
    page.wait_for_function(
        """(rows) => JSON.stringify(rows) === JSON.stringify(
            [...document.querySelectorAll("#cells tr")].map(({cells}, r) => [...cells].map(
                ({dataset, textContent}, c) => rows[r]?.[c] === "?"
                    && ["doubtful", "unread"].includes(dataset.state) ? "?" : textContent)))""",
        arg=rows,
    )


def cell(page, row, column):
    return page.locator("#cells tr").nth(row).get_by_role("gridcell").nth(column)


def edit(page, row, column, text):
    cell(page, row, column).click()
    page.keyboard.type(text)


@contextlib.contextmanager
def answering(page, *, agree):
    """Answer the questions that the page asks meanwhile. Yields the list of them."""
    questions = []

    def answer(dialog):
        questions.append(dialog.message)
        (dialog.accept if agree else dialog.dismiss)()

    page.on("dialog", answer)
    try:
        yield questions
    finally:
        page.remove_listener("dialog", answer)


def remove_pictures(page):
    if page.locator("#pages li").count():
        with answering(page, agree=True):
            page.locator("#remove-pages").dispatch_event("click")


@contextlib.contextmanager
def held_up(page):
    """Meanwhile, the worker is not given the next call."""
    page.evaluate(
        """() => {
            const {postMessage} = Worker.prototype, held = [];
            Worker.prototype.postMessage = function (...all) { held.push([this, all]); };
            window.release = () => {
                Worker.prototype.postMessage = postMessage;
                for (const [worker, all] of held) worker.postMessage(...all);
            };
        }"""
    )
    try:
        yield
    finally:
        page.evaluate("release()")


def pick(page, button_name, name, content):
    with page.expect_file_chooser() as chooser:
        button(page, button_name).click()
    chooser.value.set_files({"name": name, "mimeType": "", "buffer": content})


def hand_over(page, how, files):
    """Send files, a dict of bytes by name, in a "drop" or a "paste" event."""
    page.evaluate(
        """([how, files]) => {
            const transfer = new DataTransfer();
            for (const [name, content] of Object.entries(files)) {
                const bytes = Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0));
                transfer.items.add(new File([bytes], name));
            }
            const init = {bubbles: true, cancelable: true};
            document.body.dispatchEvent(how === "drop"
                ? new DragEvent(how, {...init, dataTransfer: transfer})
                : new ClipboardEvent(how, {...init, clipboardData: transfer}));
        }""",
        [how, {name: base64.b64encode(content).decode() for name, content in files.items()}],
    )


def downloaded(page, button_name):
    """The name and the bytes of what a button saves."""
    with page.expect_download() as download:
        button(page, button_name).click()
    return download.value.suggested_filename, Path(download.value.path()).read_bytes()
