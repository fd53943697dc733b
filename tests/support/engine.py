"""Calls the page's engine directly, in a page that has loaded it."""

import base64

_CALL = """async ([source, argument]) => {
    const {src} = document.querySelector('script[src$="engine/offline.js"]');
    const engine = await import(new URL("engine.js", src));
    const file = (base64, name = "file") =>
        new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name);
    const refusal = (promise) => promise.then(() => null, ({name, message}) => ({name, message}));
    return eval(`(async () => { ${source} })`)();
}"""


def run(page, source, argument=None):
    """The result of a function body that sees `engine`, `argument`, `file` and `refusal`."""
    return page.evaluate(_CALL, [source, argument])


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
