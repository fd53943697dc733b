"""What is timed in the browser. All times are the page's own, in milliseconds."""

from __future__ import annotations

import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from playwright.sync_api import Page, Playwright

from .. import chromium
from .inputs import Stroke

Timeline = dict[str, float]
"""When each step of the start was done, counted from navigation."""

FIRST_DIGIT = "first digit shown"

_PATIENCE_MS = 120_000

# On our page, a digit is drawn as soon as there is a pad, and `finished` is when it has been read.
_DRAW_AT_ONCE = """
window.changeOf = (id) => new Promise((resolve) => {
  const element = document.getElementById(id);
  new MutationObserver(() => element.hasChildNodes() && resolve(performance.now()))
    .observe(element, {childList: true, characterData: true, subtree: true});
});
window.finished = customElements.whenDefined("ocr-pad").then(() => {
  const two = [[32, 74], [40, 62], [52, 62], [60, 74], [54, 92], [30, 120], [64, 120]];
  document.querySelector("ocr-pad").strokes = [two];
  return changeOf("text");
});
"""
_MARKS = """() => Object.fromEntries(performance.getEntriesByType("mark")
  .map(({name, startTime}) => [name.replace("ocrcore: ", ""), startTime]))"""
# The page's own listener comes before these, so by then it has shown the text.
_SET_DRAWING = """async (strokes) => {
  const pad = document.querySelector("ocr-pad");
  const next = (type) => new Promise((resolve) => addEventListener(type, resolve, {once: true}));
  const read = next("input");
  pad.strokes = strokes;
  await read;
  window.delay = next("pointerup")
    .then((up) => next("input").then(() => performance.now() - up.timeStamp));
}"""
_AWAIT_CELLS = """() => {
  const picked = new Promise((resolve) => addEventListener("change", resolve, {capture: true}));
  window.delay = Promise.all([picked, changeOf("cells")])
    .then(([pick, shown]) => shown - pick.timeStamp);
}"""
_STORED = """async () => {
  if (!document.querySelector("link[rel=manifest]")) return;
  await navigator.serviceWorker.ready;
  const cache = await caches.open((await caches.keys())[0]);
  while (!(await cache.keys()).some(({url}) => url.endsWith(".npz"))) await new Promise(setTimeout);
}"""


def visits(playwright: Playwright, url: str, count: int) -> list[Timeline]:
    """Of `count` visits by one new profile."""
    timelines = []
    with tempfile.TemporaryDirectory() as profile:
        for _ in range(count):
            with _opened(playwright, profile, url) as page:
                finished = page.wait_for_function("window.finished").json_value()
                timelines.append({**page.evaluate(_MARKS), FIRST_DIGIT: finished})
                if len(timelines) < count:
                    page.evaluate(_STORED)
    return timelines


@contextmanager
def settled(playwright: Playwright, url: str) -> Iterator[Page]:
    """Our page, once it has read one digit and has stored itself."""
    with tempfile.TemporaryDirectory() as profile, _opened(playwright, profile, url) as page:
        page.wait_for_function("window.finished")
        page.evaluate(_STORED)
        yield page


def pointer_up_to_text(page: Page, drawing: Sequence[Stroke]) -> float:
    """All strokes but the last are put on the pad and read; that one is drawn with the mouse."""
    page.evaluate(_SET_DRAWING, drawing[:-1])
    _draw(page, drawing[-1])
    return _delay(page)


def file_to_cells(page: Page, photo: bytes) -> float:
    """From choosing a file to the first sight of its cells."""
    page.click("#picture-tab")
    page.evaluate(_AWAIT_CELLS)
    page.set_input_files("#picture-file", {"name": "grid.jpg", "mimeType": "", "buffer": photo})
    delay = _delay(page)
    page.click("#remove-page")
    return delay


def _delay(page: Page) -> float:
    time.sleep(0.2)  # Asking for the result at once would compete with the reading.
    return float(page.wait_for_function("window.delay").json_value())


@contextmanager
def _opened(playwright: Playwright, profile: str, url: str) -> Iterator[Page]:
    """The page in a browser of its own, so that an earlier visit has left only the disk."""
    with playwright.chromium.launch_persistent_context(
        profile, executable_path=chromium.executable(playwright), args=[chromium.LOOPBACK_ONLY]
    ) as context:
        context.set_default_timeout(_PATIENCE_MS)
        context.add_init_script(_DRAW_AT_ONCE)
        page = context.pages[0]
        page.wait_for_timeout(1500)  # The browser's own start-up is not the page's.
        page.goto(url, wait_until="commit")
        yield page


def _draw(page: Page, stroke: Stroke) -> None:
    pad = page.locator("#pad").bounding_box()
    assert pad is not None
    for index, (x, y) in enumerate(stroke):
        page.mouse.move(pad["x"] + x, pad["y"] + y)
        if index == 0:
            page.mouse.down()
    page.mouse.up()
