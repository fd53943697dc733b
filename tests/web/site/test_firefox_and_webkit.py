"""The main jobs in the other two engines. WebKit is that of Safari, iPhones and iPads."""

import numpy as np
import pytest
from PIL import Image

import ocrcore
from ocrcore.sources import load_picture
from ocrcore_web.snapshot import ALL_MODULES
from support import browsers
from support.engine import read_file, run, shown_pages, wait_until_stored
from support.handwriting import paint, write
from support.page_ui import picture_of
from support.pdf_files import pdf, scan
from support.picture_files import heic, oriented, saved

WRITING = paint(write("2046"))


@pytest.fixture(scope="module", params=["firefox", "webkit"])
def tab(request, tmp_path_factory):
    with getattr(browsers, request.param)(tmp_path_factory.mktemp(request.param)) as opened:
        yield opened


def expect_text(tab, text):
    tab.expect("#text", "textContent", text)


def test_it_reads_a_drawing_and_remembers_a_correction_offline(tab, serve, site_dir, tmp_path):
    host = serve(site_dir)
    tab.visit(host.url)
    tab.draw("#pad", write("360"))
    expect_text(tab, "360")
    assert not [path for path in host.requests if ALL_MODULES in path]  # The snapshot served.

    tab.find("#glyphs input").click()
    assert tab.find("#why-hog svg").is_displayed()
    tab.find("#label").send_keys("E")
    tab.find("#correction [type=submit]").click()
    expect_text(tab, "E60")

    wait_until_stored(tab, "models/digits")
    host.stop()
    tab.visit(host.url)
    tab.draw("#pad", write("3"))
    expect_text(tab, "E")

    (tmp_path / "note.png").write_bytes(picture_of("2046"))
    tab.find("#picture-tab").click()
    tab.find("#picture-file").send_keys(str(tmp_path / "note.png"))
    expect_text(tab, "2046")


def test_a_pad_from_another_origin_fills_its_form(tab, serve, site_url, tmp_path):
    (tmp_path / "index.html").write_text(
        f'<!doctype html><script type="module" src="{site_url}ocr-pad.js"></script>'
        '<form><ocr-pad name="code"></ocr-pad></form>'
    )
    tab.visit(serve(tmp_path).url)
    tab.evaluate("async () => { await customElements.whenDefined('ocr-pad'); }")
    tab.draw("ocr-pad", write("25"))
    tab.expect("ocr-pad", "value", "25")
    assert tab.evaluate("() => new FormData(document.forms[0]).get('code')") == "25"


def test_a_large_photo_is_reduced_as_the_library_does_it(tab, site_url):
    photo = Image.new("L", (6001, 4000), 255)
    photo.paste(paint(write("2750"), height=400, pen=2), (2500, 1000))
    content = oriented(photo, 6, "PNG")
    tab.visit(site_url)
    ((size, pixels),) = shown_pages(tab, content)
    assert size == photo.size
    assert np.abs(pixels.astype(int) - load_picture(content).pixels).max() <= 1
    assert read_file(tab, content)["text"] == ocrcore.read(content).text == "2750"


def test_the_decoders_and_the_workbook_writer_work(tab, site_url):
    tab.visit(site_url)
    ((_, pixels),) = shown_pages(tab, pdf(scan(WRITING)))
    assert np.abs(pixels.astype(int) - np.asarray(WRITING)).mean() < 0.5
    fax = WRITING.convert("1", dither=Image.Dither.NONE)
    for content in (saved(WRITING, "PDF"), saved(fax, "PDF"), saved(fax, "TIFF"), heic(WRITING)):
        assert read_file(tab, content)["text"] == "2046"
    workbook = "await engine.writeWorkbook([{name: 'a', rows: [[{value: 1}]]}])"
    assert run(tab, f"return ({workbook}).slice(0, 2).text()") == "PK"
