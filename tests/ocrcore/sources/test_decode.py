"""Files and PIL images as pictures."""

import contextlib
import io
import struct
import subprocess
import sys
import warnings
import zlib

import numpy as np
import pytest
from PIL import ExifTags, Image, ImageOps, ImageSequence, TiffImagePlugin

from ocrcore import ImageError, LimitError, OcrError, limits
from ocrcore.sources import load_picture
from ocrcore.sources.decode import PictureFile
from ocrcore.sources.picture import grey
from support.handwriting import paint, write
from support.picture_files import VARIANTS, oriented, paged, saved

pytestmark = pytest.mark.filterwarnings("error")

WRITING = paint(write("472"))
FLIPPED = ImageOps.flip(WRITING)


def assert_shows(picture, expected):
    """The picture is the expected one, up to compression and polarity, and has contrast."""
    levels = grey(picture.pixels)
    assert levels.shape == (expected.height, expected.width)
    assert abs(np.corrcoef(levels.ravel(), np.ravel(expected))[0, 1]) > 0.95
    assert np.ptp(levels) > 120


def png_header(width, height):
    """The start of a PNG that has no pixel data: decoding it can only fail."""
    chunk = b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0)
    checksum = struct.pack(">I", zlib.crc32(chunk))
    return b"\x89PNG\r\n\x1a\n\0\0\0\x0d" + chunk + checksum + b"\0\0\0\x09IDAT"


@pytest.mark.parametrize("variant", VARIANTS)
def test_every_kind_of_file_gives_the_upright_picture(variant):
    content = VARIANTS[variant](WRITING)
    picture = load_picture(content)
    assert (picture.width, picture.height) == WRITING.size
    assert_shows(picture, WRITING)


@pytest.mark.parametrize("variant", VARIANTS)
def test_every_kind_of_file_is_reduced_and_keeps_its_upright_size(variant, monkeypatch):
    image = WRITING.crop((0, 0, 168, 96))
    monkeypatch.setattr(limits, "WORKING_PIXELS", 56 * 32)
    picture = load_picture(VARIANTS[variant](image))
    assert (picture.width, picture.height) == image.size
    assert_shows(picture, image.reduce(3))


def test_paths_bytes_files_and_images_are_alike_whatever_the_extension(tmp_path):
    path = tmp_path / "really a png.jpg"
    content = saved(WRITING)
    path.write_bytes(content)
    with path.open("rb") as stream, Image.open(path) as image:
        for source in (path, str(path), content, bytearray(content), stream, image):
            assert np.array_equal(load_picture(source).pixels, WRITING)


@pytest.mark.parametrize("file_format", ["JPEG", "TIFF"])
def test_a_callers_image_is_read_upright_every_time(file_format):
    image = Image.open(io.BytesIO(oriented(WRITING, 6, file_format)))
    assert_shows(load_picture(image), WRITING)
    assert_shows(load_picture(image), WRITING)


def test_a_callers_large_image_is_not_reduced_in_place(monkeypatch):
    monkeypatch.setattr(limits, "WORKING_PIXELS", 1000)
    image = Image.open(io.BytesIO(saved(WRITING, "JPEG")))
    assert load_picture(image).pixels.size <= 1000
    assert image.size == WRITING.size


@pytest.mark.parametrize("file_format", ["TIFF", "GIF", "PNG", "WEBP"])
def test_several_pages_are_never_taken_for_one(file_format):
    content = paged([WRITING, FLIPPED], file_format)
    for source in (content, Image.open(io.BytesIO(content))):
        with pytest.raises(ImageError, match=r"2 pages.*read_pages"):
            load_picture(source)
    file = PictureFile(content)
    frames = ImageSequence.all_frames(Image.open(io.BytesIO(content)))
    assert len(file) == 2
    for index, expected in enumerate([WRITING, FLIPPED]):
        assert_shows(file.page(index), expected)
        assert_shows(load_picture(frames[index]), expected)


def test_a_page_that_the_caller_turned_to_is_read():
    image = Image.open(io.BytesIO(paged([WRITING, FLIPPED])))
    image.seek(1)
    assert_shows(load_picture(image), FLIPPED)


def test_a_thumbnail_in_a_tiff_is_no_page(tmp_path):
    with TiffImagePlugin.AppendingTiffWriter(tmp_path / "scan.tif", new=True) as file:
        WRITING.reduce(4).save(file, "TIFF", tiffinfo={ExifTags.Base.NewSubfileType: 1})
        file.newFrame()
        WRITING.save(file, "TIFF")
    assert_shows(load_picture(tmp_path / "scan.tif"), WRITING)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (b"", "empty"),
        (saved(WRITING, "EPS"), "PostScript"),
        (b"\0\0\0\x18ftypheic\0\0\0\0mif1heic" + bytes(99), "damaged"),
        (b"\0\0\0\x18ftypmif1\0\0\0\0mif1heic" + bytes(99), "damaged"),
        (b'<?xml version="1.0"?>\n<svg/>', "SVG"),
        (b"dear reader", "no picture"),
        ("no such file.png", "no such file.png.*No such file"),
        (".", "Cannot open"),
        ("data:image/png;base64," + "A" * 5000, "not fetched"),
        (io.StringIO("text"), '"rb"'),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_an_unreadable_file_is_refused_with_the_cause(source, message):
    with pytest.raises(ImageError, match=message):
        load_picture(source)


@pytest.mark.parametrize("file_format", ["JPEG", "PNG", "WEBP", "BMP", "GIF", "TIFF"])
@pytest.mark.parametrize("share", [0.02, 0.6])
def test_a_truncated_file_is_called_that(file_format, share):
    content = saved(WRITING, file_format)
    with pytest.raises(ImageError, match="cut short"):
        load_picture(content[: int(share * len(content))])


def test_a_tiff_cut_after_its_first_page_is_not_taken_for_one_page():
    with pytest.raises(ImageError, match="cut short"):
        load_picture(paged([WRITING, FLIPPED])[: len(saved(WRITING, "TIFF")) + 20])


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_damaged_file_raises_nothing_but_our_errors(variant):
    content = VARIANTS[variant](WRITING)
    random = np.random.default_rng(0)
    for _ in range(4):
        damaged = bytearray(content)
        damaged[random.integers(min(300, len(content)))] ^= 1 << random.integers(4)
        with contextlib.suppress(OcrError):
            assert load_picture(damaged).pixels.dtype == np.uint8


@pytest.mark.parametrize("side", [11_000, 100_000])
def test_too_many_pixels_are_refused_before_decoding(side):
    with pytest.raises(LimitError, match="120 megapixels"):
        load_picture(png_header(side, side))


def test_a_size_that_pillow_warns_of_is_accepted_and_its_settings_stay(monkeypatch):
    content = saved(WRITING)
    monkeypatch.setattr(
        Image, "MAX_IMAGE_PIXELS", pillow_limit := WRITING.width * WRITING.height - 1
    )
    filters = list(warnings.filters)
    assert_shows(load_picture(content), WRITING)
    assert (pillow_limit, filters) == (Image.MAX_IMAGE_PIXELS, warnings.filters)


def test_too_large_a_file_is_refused(tmp_path, monkeypatch):
    content = saved(WRITING)
    (tmp_path / "big.png").write_bytes(content)
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", len(content) - 1)
    for source in (tmp_path / "big.png", content, io.BytesIO(content)):
        with pytest.raises(LimitError, match="larger than the limit"):
            load_picture(source)


def test_too_many_pages_are_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_PAGES", 2)
    with pytest.raises(LimitError, match="3 pages"):
        PictureFile(paged([WRITING] * 3))


def test_arrays_do_not_import_pillow():
    code = "import sys, ocrcore.sources as i; i.load_picture([[0]]); print('PIL' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"
