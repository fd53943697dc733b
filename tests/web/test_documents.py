"""Files of pages, PDFs and HEIC photos give what the library gives, or a refusal with its cause."""

import re

import numpy as np
import pytest
from PIL import Image, ImageOps

from ocrcore.sources import load_picture
from support.engine import encoded, refusal_of_file, run, shown_pages
from support.handwriting import paint, write
from support.page_ui import visit
from support.pdf_files import image_part, locked, lossless, page, pdf, place, scan
from support.picture_files import heic, paged, saved

WRITING = paint(write("472")).crop((0, 0, 168, 96))
PAPER = lossless(Image.new("L", (21, 12), "white"))
STRIPS = {f"S{n}": lossless(WRITING.crop((0, 48 * n, 168, 48 * n + 48))) for n in range(2)}
FORM = "/Subtype /Form /BBox [0 0 1 1] /Matrix [2 0 0 2 0 0]", place("Scan", 1, 1).encode()
PEN = "/Annots [<< /Subtype /Ink /Rect [0 0 144 72] /C [0 0 0] /InkList [[72 9 72 63]] >>]"


def encoded_scan(stream, codec):
    return scan(WRITING, part=image_part(WRITING.size, stream, codec))


SCANS = {
    "at 97 dpi": scan(WRITING, 97),
    "at 600 dpi": scan(WRITING, 600),
    **{
        f"rotated by {n}": scan(WRITING.rotate(n, expand=True), entries=f"/Rotate {n}")
        for n in (90, 180, 270)
    },
    "JPEG 2000": encoded_scan(saved(WRITING, "JPEG2000"), "JPXDecode"),
    "strips over a coarse background": page(
        42,
        24,
        place("Paper", 42, 24) + place("S0", 42, 12, 0, 12) + place("S1", 42, 12),
        Paper=PAPER,
        **STRIPS,
    ),
}
OTHER_PAGES = {
    "JPEG": encoded_scan(saved(WRITING, "JPEG"), "DCTDecode"),
    "a scan in a form": page(42, 24, place("F", 21, 12), F=FORM, Scan=lossless(WRITING)),
    "a logo": page(144, 72, place("Logo", 7, 4), Logo=lossless(WRITING)),
    "a pen's annotation": page(144, 72, place("P", 144, 72), PEN, P=PAPER),
    "blank": page(72, 36),
    "larger than a tile": scan(WRITING.resize((4400, 1000))),
}
PAGES = SCANS | OTHER_PAGES


@pytest.fixture(scope="module")
def tab(browser, site_url):
    with browser.new_context() as context:
        yield visit(context.new_page(), site_url)


@pytest.fixture(scope="module")
def rendered(tab):
    return dict(zip(PAGES, shown_pages(tab, pdf(*PAGES.values())), strict=True))


@pytest.mark.parametrize("name", SCANS)
def test_a_scan_gives_its_own_pixels(rendered, name):
    size, pixels = rendered[name]
    assert size == WRITING.size
    assert np.abs(pixels.astype(int) - np.asarray(WRITING)).max() <= 1


@pytest.mark.parametrize("name", OTHER_PAGES)
def test_a_page_of_a_pdf_looks_as_it_does_to_the_library(rendered, name):
    (size, pixels), expected = rendered[name], load_picture(pdf(PAGES[name]))
    assert size == (expected.width, expected.height)
    assert np.abs(pixels.astype(int) - expected.pixels).mean() < 0.5
    assert (pixels.min() < 128) == (expected.pixels.min() < 128)


def test_printed_text_is_shown_even_if_its_font_is_not_in_the_file(tab):
    font = "/Resources << /Font << /F << /Subtype /Type1 /BaseFont /Helvetica >> >> /XObject"
    content = pdf(page(72, 36, "BT /F 20 Tf 5 10 Td (Total) Tj ET"))
    ((_, pixels),) = shown_pages(tab, content.replace(b"/Resources << /XObject", font.encode()))
    assert 0.03 < (pixels < 128).mean() < 0.2


@pytest.mark.parametrize("file_format", ["PDF", "TIFF", "HEIC"])
def test_each_page_is_read_in_turn(tab, file_format):
    pictures = [paint(write(text)) for text in ("25", "360", "7")]
    content = heic(*pictures) if file_format == "HEIC" else paged(pictures, file_format)
    source = """
        const texts = [];
        for await (const page of engine.readPages(file(argument))) texts.push(page.text);
        return texts;
    """
    assert run(tab, source, encoded(content)) == ["25", "360", "7"]


def test_an_abort_ends_the_pages_and_their_decoder(tab):
    source = """
        const stop = new AbortController();
        const pages = engine.readPages(file(argument), {signal: stop.signal});
        await pages.next();
        stop.abort();
        return [(await refusal(pages.next())).name, (await pages.next()).done];
    """
    assert run(tab, source, encoded(pdf(*[scan(WRITING)] * 3))) == ["AbortError", True]
    for decoder in [worker for worker in tab.workers if "pdf" in worker.url]:
        with decoder.expect_event("close"):
            pass


def test_a_heic_photo_is_upright(tab):
    exif = Image.Exif()
    exif[0x0112] = 6
    content = heic(WRITING.rotate(90, expand=True), exif=exif.tobytes())
    ((size, pixels),) = shown_pages(tab, content)
    assert size == WRITING.size
    assert np.abs(pixels.astype(int) - np.asarray(WRITING)).mean() < 3


@pytest.mark.parametrize(
    ("content", "refusal"),
    [
        (locked(scan(WRITING)), "ImageError.*locked.*password"),
        (b"%PDF-1.7", "ImageError.*damaged"),
        (b"%PDF-1.7\ntrailer", "ImageError.*damaged"),
        (saved(WRITING, "PDF")[:1500], "ImageError.*cut short"),
        (pdf(scan(WRITING)) + b"9 0 obj\n<< /Subtype /Ink", "ImageError.*cut short"),
        (pdf(*[page(9, 9)] * 1001), "LimitError.*1001 pages"),
        (heic(WRITING)[:100], "ImageError.*damaged"),
        (heic(ImageOps.invert(WRITING))[:-200], "ImageError.*damaged"),
    ],
    ids=["locked", "header", "no pages", "cut", "cut update", "1001", "HEIC header", "cut HEIC"],
)
def test_a_file_that_cannot_be_read_is_refused_with_its_cause(tab, content, refusal):
    assert re.match(refusal, "{name}: {message}".format(**refusal_of_file(tab, content)))


BAD_PAGES = {
    "no JPEG": (encoded_scan(b"no JPEG", "DCTDecode"), "damaged"),
    "half a JPEG": (encoded_scan(saved(WRITING, "JPEG")[:-400], "DCTDecode"), "damaged"),
    "not deflated": (encoded_scan(b"not deflated", "FlateDecode"), "damaged"),
    "half deflated": (encoded_scan(lossless(WRITING)[1][:-400], "FlateDecode"), "damaged"),
    "a huge page": (page(14400, 14400), "120 megapixels"),
    "a huge picture": (
        page(99, 99, place("I", 9, 9), I=image_part((20000, 20000), b"")),
        "120 megapixels",
    ),
}


@pytest.mark.parametrize("name", BAD_PAGES)
def test_a_bad_page_is_not_taken_for_blank_paper_and_the_next_is_still_shown(tab, name):
    bad, cause = BAD_PAGES[name]
    refusal, (size, _) = shown_pages(tab, pdf(bad, scan(WRITING)))
    assert cause in refusal
    assert size == WRITING.size


def test_all_works_on_another_site_under_the_documented_policy(page, serve, site_url, tmp_path):
    origin = "/".join(site_url.split("/")[:3])
    policy = (
        f"default-src 'none'; script-src {origin} 'wasm-unsafe-eval'; connect-src {origin}; "
        f"worker-src {origin} blob:"
    )
    (tmp_path / "index.html").write_text(
        f'<!doctype html><meta http-equiv="Content-Security-Policy" content="{policy}">'
    )
    page.goto(serve(tmp_path).url)
    fax = WRITING.convert("1", dither=Image.Dither.NONE)
    files = [saved(fax, "PDF"), saved(WRITING, "PDF"), saved(WRITING, "TIFF"), heic(WRITING)]
    source = """async ([url, files]) => {
        const {read} = await import(url);
        const before = new Set(Object.getOwnPropertyNames(window));
        const texts = [];
        const blobs = files.map((bytes) => new Blob([Uint8Array.from(bytes)]));
        for (const blob of blobs) texts.push((await read(blob)).text);
        return [texts, Object.getOwnPropertyNames(window).filter((name) => !before.has(name))];
    }"""
    texts, new_globals = page.evaluate(source, [site_url + "ocr-pad.js", list(map(list, files))])
    assert (texts, new_globals) == (["472"] * 4, [])
