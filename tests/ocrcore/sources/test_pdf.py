import contextlib
import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from PIL import Image, ImageOps

from ocrcore import ImageError, LimitError, OcrError, limits
from ocrcore.sources import load_pages, load_picture
from ocrcore.sources import pdf as pdf_module
from support.handwriting import paint, write
from support.pdf_files import image_part, locked, lossless, page, pdf, place, scan
from support.picture_files import paged, saved

WRITING = paint(write("472")).crop((0, 0, 168, 96))
PAPER = lossless(Image.new("L", (21, 12), "white"))


def size_of(one_page):
    picture = load_picture(pdf(one_page))
    return picture.width, picture.height


@pytest.mark.parametrize("dpi", [72, 97, 300, 600])
@pytest.mark.parametrize("image", [WRITING, ImageOps.colorize(WRITING, "navy", "ivory")])
def test_a_scan_gives_its_own_pixels(image, dpi):
    assert np.array_equal(load_picture(pdf(scan(image, dpi))).pixels, image)


@pytest.mark.parametrize(
    ("size", "points"), [((1240, 1754), (595, 842)), ((1237, 1751), (593.76, 840.48))]
)
def test_a_scan_is_not_blurred_by_the_rounding_of_its_pages_size(size, points):
    stripes = Image.fromarray(np.uint8(np.indices(size[::-1]).sum(axis=0) % 2 * 255))
    content = pdf(page(*points, place("Scan", *points), Scan=lossless(stripes)))
    assert np.array_equal(load_picture(content).pixels, stripes)


@pytest.mark.parametrize("mode", ["1", "L", "P", "RGB", "CMYK"])
def test_scans_of_every_encoding_are_decoded(mode):
    image = WRITING.convert(mode, dither=Image.Dither.NONE)
    shown = Image.fromarray(load_picture(saved(image, "PDF", resolution=200)).pixels).convert("L")
    assert np.corrcoef(np.ravel(shown), np.ravel(WRITING))[0, 1] > 0.95


@pytest.mark.parametrize("degrees", [90, 180, 270])
def test_rotate_is_applied(degrees):
    stored = scan(WRITING.rotate(degrees, expand=True), entries=f"/Rotate {degrees}")
    assert np.array_equal(load_picture(pdf(stored)).pixels, WRITING)


def test_a_large_scan_is_reduced_and_keeps_its_size(monkeypatch):
    monkeypatch.setattr(limits, "WORKING_PIXELS", 56 * 32)
    picture = load_picture(pdf(scan(WRITING)))
    assert (picture.width, picture.height) == WRITING.size
    assert np.array_equal(picture.pixels, load_picture(np.asarray(WRITING)).pixels)


def test_a_scan_in_strips_over_a_coarse_background_has_the_strips_resolution():
    strips = {f"S{n}": lossless(WRITING.crop((0, 12 * n, 168, 12 * n + 12))) for n in range(8)}
    content = place("Paper", 42, 24) + "".join(
        place(f"S{n}", 42, 3, 0, 21 - 3 * n) for n in range(8)
    )
    picture = load_picture(pdf(page(42, 24, content, Paper=PAPER, **strips)))
    assert (picture.width, picture.height) == WRITING.size
    assert np.corrcoef(picture.pixels.ravel(), np.ravel(WRITING))[0, 1] > 0.95


def test_a_scan_within_a_scaled_form_has_its_own_resolution():
    form = "/Subtype /Form /BBox [0 0 1 1] /Matrix [2 0 0 2 0 0]", place("Scan", 1, 1).encode()
    assert size_of(page(42, 24, place("F", 21, 12), F=form, Scan=lossless(WRITING))) == WRITING.size


def test_a_logo_does_not_set_the_resolution():
    assert size_of(page(144, 72, place("Logo", 7, 4), Logo=lossless(WRITING))) == (400, 200)


def test_a_pens_annotation_on_a_coarse_picture_is_drawn_finely():
    ink = "/Annots [<< /Subtype /Ink /Rect [0 0 144 72] /C [0 0 0] /InkList [[72 9 72 63]] >>]"
    pixels = load_picture(pdf(page(144, 72, place("P", 144, 72), ink, P=PAPER))).pixels
    assert pixels.shape == (150, 300)
    assert pixels[75, 150] < 50 < pixels[75, 140]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (pdf(scan(WRITING), scan(WRITING)), "2 pages.*read_pages"),
        (locked(scan(WRITING)), "locked.*password"),
        (b"%PDF-1.7", "damaged"),
        (saved(WRITING, "PDF")[:1500], "cut short"),
        (pdf(scan(WRITING)) + b"9 0 obj\n<< /Subtype /Ink", "cut short"),
    ],
    ids=["two pages", "locked", "header alone", "cut", "cut in an update"],
)
def test_what_cannot_be_read_is_refused_with_the_cause(content, message):
    with pytest.raises(ImageError, match=message):
        load_picture(content)


@pytest.mark.parametrize(
    ("codec", "stream"),
    [
        ("DCTDecode", b"no JPEG"),
        ("DCTDecode", saved(WRITING, "JPEG")[:-400]),
        ("FlateDecode", b"not deflated"),
        ("FlateDecode", lossless(WRITING)[1][:-400]),
    ],
    ids=["no JPEG", "half a JPEG", "not deflated", "half deflated"],
)
def test_a_damaged_scan_is_not_taken_for_blank_paper(codec, stream):
    with pytest.raises(ImageError, match="damaged"):
        load_picture(pdf(scan(WRITING, part=image_part(WRITING.size, stream, codec))))


@pytest.mark.parametrize(
    ("pages", "message"),
    [
        ([page(14400, 14400)], "120 megapixels"),
        ([page(99, 99, place("I", 9, 9), I=image_part((20000, 20000), b""))], "400 megapixels"),
        ([page(9, 9)] * 1001, "1001 pages"),
    ],
)
def test_limits_hold_before_anything_is_rendered(pages, message, monkeypatch):
    monkeypatch.delattr(pdf_module, "_render")
    with pytest.raises(LimitError, match=message):
        next(load_pages(pdf(*pages)))


def test_a_damaged_pdf_raises_nothing_but_our_errors():
    rng = random.Random(0)
    for content in (pdf(scan(WRITING)), paged([WRITING, WRITING], "PDF")) * 100:
        damaged = bytearray(content)
        for _ in range(3):
            damaged[rng.randrange(len(content))] = rng.choice(b"09-/<[ \0")
        with contextlib.suppress(OcrError):
            assert all(picture.pixels.dtype == np.uint8 for picture in load_pages(damaged))


def test_threads_may_render_at_once():
    with ThreadPoolExecutor(4) as pool:
        pictures = pool.map(load_picture, [pdf(scan(WRITING))] * 40)
    assert all(np.array_equal(picture.pixels, WRITING) for picture in pictures)


def test_memory_is_flat_over_100_pages(tmp_path):
    noise = Image.fromarray(np.random.default_rng(0).integers(0, 256, (400, 400), np.uint8))
    (tmp_path / "long.pdf").write_bytes(pdf(*[scan(noise)] * 100))
    code = """if True:
        import pathlib, resource, sys, ocrcore.sources
        for _ in ocrcore.sources.load_pages(pathlib.Path(sys.argv[1]).read_bytes()):
            print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
    """
    # A forked shell stands between, as a child starts with the peak of its parent.
    command = ["sh", "-c", '"$@"; exit', "sh", sys.executable, "-c", code, tmp_path / "long.pdf"]
    peaks = list(map(int, subprocess.check_output(command).split()))
    assert len(peaks) == 100
    assert peaks[-1] < 1.05 * peaks[4]
