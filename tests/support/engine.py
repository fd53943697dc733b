"""Calls the page's engine directly, in a page that has loaded it."""

import base64
import io

import numpy as np
from PIL import Image

PRELUDE = """
    const {src} = document.querySelector('script[src$="engine/offline.js"]');
    const engine = await import(new URL("engine.js", src));
    const file = (base64, name = "file") =>
        new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name);
    const refusal = (promise) => promise.then(() => null, ({name, message}) => ({name, message}));
"""
SHOW_PAGES = """
    const pages = await engine.openPages(file(argument));
    const show = ({bitmap, width, height}) => {
        const canvas = document.createElement("canvas");
        Object.assign(canvas, {width: bitmap.width, height: bitmap.height});
        canvas.getContext("2d").drawImage(bitmap, 0, 0);
        return {size: [width, height], png: canvas.toDataURL()};
    };
    const all = Array.from({length: pages.count}, (_, index) =>
        pages.page(index).then(show, ({name, message}) => ({refused: `${name}: ${message}`})));
    pages.close();
    return Promise.all(all);
"""
WAIT_UNTIL_STORED = """
    const stored = async () => {
        const requests = await (await caches.open((await caches.keys())[0])).keys();
        return requests.map(({url}) => url);
    };
    await navigator.serviceWorker.ready;
    const has = (urls, part) => urls.some((url) => url.includes(part));
    for (const start = performance.now();; await new Promise((go) => setTimeout(go, 50))) {
        const urls = await stored();
        const [present, absent] = argument;
        if (present.every((p) => has(urls, p)) && !absent.some((p) => has(urls, p))) return;
        if (performance.now() - start > 90_000) throw new Error(`Stored: ${urls}`);
    }
"""


def run(page, source, argument=None):
    """The result of a function body that sees `engine`, `argument`, `file` and `refusal`."""
    return page.evaluate(f"async (argument) => {{ {PRELUDE} {{ {source} }} }}", argument)


def wait_until_stored(page, *parts, gone=()):
    """Until the service worker holds a file for each of these parts of an address."""
    run(page, WAIT_UNTIL_STORED, [parts, gone])


def encoded(content):
    """Bytes as `file` takes them."""
    return base64.b64encode(content).decode()


def read_file(page, content):
    return run(page, "return engine.read(file(argument))", encoded(content))


def refusal_of_file(page, content):
    return run(page, "return refusal(engine.read(file(argument)))", encoded(content))


def text_of_strokes(page, strokes, model=None):
    source = "return (await engine.readStrokes(argument[0], {model: argument[1]})).text"
    return run(page, source, [strokes, model])


def glyph_boxes(page_dict):
    """As rows of x, y, width and height."""
    words = (word for line in page_dict["lines"] for word in line["words"])
    return [list(glyph["box"].values()) for word in words for glyph in word["glyphs"]]


def shown_pages(page, content):
    """Of each page of a file: its size and its grey pixels, or why it was refused."""
    pages = run(page, SHOW_PAGES, encoded(content))
    return [each.get("refused") or (tuple(each["size"]), pixels_in(each["png"])) for each in pages]


def pixels_in(data_address):
    content = base64.b64decode(data_address.partition(",")[2])
    return np.asarray(Image.open(io.BytesIO(content)).convert("L"))
