"""PDFs, TIFFs and HEIC photos, read through the public functions."""

import io
import sys

import numpy as np
import pytest
from PIL import ExifTags, Image

import ocrcore
from support.handwriting import paint, write
from support.pdf_files import page, pdf, scan
from support.picture_files import paged, saved

pillow_heif = pytest.importorskip("pillow_heif", reason="install the documents extra")

TEXTS = ["4062", "385", "71"]
IMAGES = [paint(write(text)) for text in TEXTS]


def heic(image, orientation=1):
    exif, file = Image.Exif(), io.BytesIO()
    exif[ExifTags.Base.Orientation] = orientation
    pillow_heif.from_pillow(image.convert("RGB")).save(file, exif=exif.tobytes())
    return file.getvalue()


@pytest.mark.parametrize("content", [pdf(*map(scan, IMAGES)), paged(IMAGES)], ids=["PDF", "TIFF"])
def test_each_page_reads_as_its_picture_does(content):
    pages = list(ocrcore.read_pages(content))
    assert [each.text for each in pages] == TEXTS
    assert pages == [ocrcore.read(image) for image in IMAGES]


@pytest.mark.parametrize("form", [saved, np.asarray, Image.Image.copy, heic])
def test_a_single_picture_is_one_page(form):
    assert [each.text for each in ocrcore.read_pages(form(IMAGES[0]))] == TEXTS[:1]


def test_the_model_and_options_are_passed_on():
    [found] = ocrcore.read_pages(pdf(scan(IMAGES[0])), "latin", allow="AO4062")
    assert found == ocrcore.read(IMAGES[0], "latin", allow="AO4062") != ocrcore.read(IMAGES[0])


def test_a_file_is_opened_at_once_and_a_bad_page_is_named_when_reached():
    with pytest.raises(ocrcore.ImageError, match="No such file"):
        ocrcore.read_pages("gone.pdf")
    pages = ocrcore.read_pages(pdf(scan(IMAGES[0]), page(14400, 14400)))
    assert next(pages).text == TEXTS[0]
    with pytest.raises(ocrcore.LimitError, match=r"^Page 2: .*megapixels"):
        next(pages)


def test_writing_that_was_drawn_into_a_pdf_is_read():
    paths = (" l ".join(f"{x:.1f} {y:.1f}" for x, y in path) for path in write("385"))
    strokes = " ".join(path.replace(" l ", " m ", 1) + " l S" for path in paths)
    assert (
        ocrcore.read(pdf(page(200, 100, f"0.3 0 0 -0.3 20 70 cm 6 w 1 J {strokes}"))).text == "385"
    )


def test_a_heic_photo_is_set_upright_once():
    found = ocrcore.read(heic(IMAGES[0].rotate(90, expand=True), orientation=6))
    assert (found.text, found.turn, found.box) == (TEXTS[0], 0, (0, 0, *IMAGES[0].size))


def test_a_heic_photo_that_is_cut_short_or_too_large_is_refused(monkeypatch):
    content = heic(IMAGES[0])
    with pytest.raises(ocrcore.ImageError, match="cut short"):
        ocrcore.read(content[:-200])
    monkeypatch.setattr(ocrcore.limits, "MAX_PIXELS", 1000)
    with pytest.raises(ocrcore.LimitError):
        ocrcore.read(content[:-200])


@pytest.mark.parametrize(
    ("kind", "make"), [("PDF", lambda image: pdf(scan(image))), ("HEIC", heic)]
)
def test_without_the_extra_the_error_says_what_to_install(kind, make, monkeypatch):
    content = make(IMAGES[0])
    monkeypatch.delitem(sys.modules, "ocrcore.sources.pdf", raising=False)
    for library in ("pypdfium2", "pillow_heif"):
        monkeypatch.setitem(sys.modules, library, None)
    with pytest.raises(ocrcore.ImageError, match=rf"{kind}.*pip install .*\[documents\]"):
        ocrcore.read(content)
