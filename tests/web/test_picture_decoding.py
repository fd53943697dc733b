"""Picture files read the same in the browser as in the library, or are refused with a reason."""

import struct

import numpy as np
import pytest
from PIL import Image, ImageCms, ImageOps

import ocrcore
from support.engine import encoded, glyph_boxes, read_file, refusal_of_file, run
from support.handwriting import paint, write
from support.page_ui import visit
from support.picture_files import VARIANTS, oriented, paged, saved

TEXT = "4025"
PICTURE = paint(write(TEXT))
RGB = PICTURE.convert("RGB")
NO_BROWSER_DECODES = ("PPM", "JPEG2000")
P3_PRIMARIES = {
    b"rXYZ": (0.515, 0.241, -0.001),
    b"gXYZ": (0.292, 0.692, 0.042),
    b"bXYZ": (0.157, 0.067, 0.784),
}

# Notes the largest canvas and each decoding, as iOS would refuse the one and choke on the other.
WATCH = """
    window.seen = {canvas: 0, decodings: 0};
    window.OffscreenCanvas = class extends OffscreenCanvas {
        constructor(width, height) {
            super(width, height);
            seen.canvas = Math.max(seen.canvas, width * height);
        }
    };
    const decode = createImageBitmap;
    window.createImageBitmap = (...all) => (seen.decodings++, decode(...all));
"""


def in_alpha(mode, file_format):
    layer = Image.new(mode, PICTURE.size)
    layer.putalpha(ImageOps.invert(PICTURE))
    return saved(layer, file_format)


def twelve_bits(file_format):
    return saved(Image.fromarray(np.asarray(PICTURE).astype(np.uint16) * 16), file_format)


def display_p3():
    """A JPEG of the reddest ink, whose profile is sRGB's with the primaries of P3 put in."""
    profile = bytearray(ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes())
    for tag, xyz in P3_PRIMARIES.items():
        (offset,) = struct.unpack_from(">I", profile, profile.index(tag) + 4)
        struct.pack_into(">3i", profile, offset + 8, *(round(65536 * value) for value in xyz))
    return saved(ImageOps.colorize(PICTURE, "red", "white"), "JPEG", icc_profile=bytes(profile))


FILES = {
    **{name: save(PICTURE) for name, save in VARIANTS.items() if name not in NO_BROWSER_DECODES},
    **{f"TIFF turned {n}": oriented(PICTURE, n, "TIFF") for n in (2, 3, 4, 5, 7, 8)},
    **{
        f"TIFF, {method}": saved(RGB, "TIFF", compression=method)
        for method in ("tiff_lzw", "tiff_adobe_deflate", "packbits", "jpeg")
    },
    "CMYK TIFF": saved(PICTURE.convert("CMYK"), "TIFF"),
    "TIFF with ink in alpha": in_alpha("RGB", "TIFF"),
    "grey TIFF with ink in alpha": in_alpha("L", "TIFF"),
    "12 bits in a PNG's 16": twelve_bits("PNG"),
    "12 bits in a TIFF's 16": twelve_bits("TIFF"),
    "Display P3": display_p3(),
    "JPEG with a trailer": saved(PICTURE, "JPEG") + b"as a motion photo has",
}


def cut_short(file_format):
    content = saved(RGB, file_format)
    return content[: len(content) * 3 // 4]


def claiming_size(side):
    content = saved(PICTURE)
    return content[:16] + struct.pack(">II", side, side) + content[24:]


REFUSED = {
    "empty": (b"", "empty"),
    "SVG": (b'<svg xmlns="http://www.w3.org/2000/svg"/>', "SVG"),
    "text": (b"4025", "Save it as JPEG"),
    **{name: (VARIANTS[name](PICTURE), "Save it as JPEG") for name in NO_BROWSER_DECODES},
    **{
        f"truncated {name}": (cut_short(name), "cut short")
        for name in ("JPEG", "PNG", "WEBP", "GIF", "BMP", "TIFF")
    },
    **{
        f"{name} of several": (paged([PICTURE, ImageOps.flip(PICTURE)], name), "2 pages")
        for name in ("TIFF", "PDF", "GIF", "PNG", "WEBP")
    },
    "TIFF, lzma": (saved(RGB, "TIFF", compression="lzma"), "Save it as PNG"),
}


@pytest.fixture(scope="module")
def tab(browser, site_url):
    with browser.new_context() as context:
        context.add_init_script(WATCH)
        yield visit(context.new_page(), site_url)


@pytest.mark.parametrize("name", FILES)
def test_each_kind_of_file_gives_the_text_with_boxes_on_the_upright_picture(tab, name):
    found = read_file(tab, FILES[name])
    assert found["text"] == TEXT
    assert (found["box"]["width"], found["box"]["height"]) == PICTURE.size
    assert np.allclose(glyph_boxes(found), glyph_boxes(ocrcore.read(PICTURE).to_dict()), atol=3)


@pytest.mark.parametrize("name", REFUSED)
def test_a_file_that_cannot_be_read_is_refused_with_its_cause(tab, name):
    content, cause = REFUSED[name]
    refusal = refusal_of_file(tab, content)
    assert refusal["name"] == "ImageError"
    assert cause in refusal["message"]


def test_a_48_megapixel_photo_needs_no_canvas_that_ios_refuses(tab):
    photo = Image.new("L", (8000, 6000), 255)
    photo.paste(PICTURE.resize((PICTURE.width * 12, PICTURE.height * 12)), (3000, 4000))
    found = read_file(tab, oriented(photo, 6))
    small = np.array(glyph_boxes(ocrcore.read(PICTURE).to_dict()))
    assert found["text"] == TEXT
    assert np.allclose(glyph_boxes(found), small * 12 + (3000, 4000, 0, 0), atol=30)
    assert 1e6 < tab.evaluate("seen.canvas") <= ocrcore.limits.WORKING_PIXELS


@pytest.mark.parametrize(
    "source",
    [
        f'file("{encoded(claiming_size(50_000))}")',
        f'file("{encoded(saved(Image.new("1", (12_000, 11_000)), "TIFF", compression="group4"))}")',
        f"new Blob([new Uint8Array({ocrcore.limits.MAX_FILE_BYTES + 1})])",
    ],
    ids=["PNG", "TIFF", "bytes"],
)
def test_what_is_over_a_limit_is_refused_before_decoding(tab, source):
    decodings = tab.evaluate("seen.decodings")
    assert run(tab, f"return refusal(engine.read({source}))")["name"] == "LimitError"
    assert tab.evaluate("seen.decodings") == decodings


def test_every_kind_of_source_is_read(tab):
    source = """
        const blob = file(argument);
        const bitmap = await createImageBitmap(blob);
        const {width, height} = bitmap;
        const canvas = Object.assign(document.createElement("canvas"), {width, height});
        const context = canvas.getContext("2d");
        context.drawImage(bitmap, 0, 0);
        const image = Object.assign(new Image(10, 10), {src: URL.createObjectURL(blob)});
        const pixels = context.getImageData(0, 0, width, height);
        const sources = [image, bitmap, canvas, pixels, await engine.decodePicture(blob)];
        return Promise.all(sources.map(async (each) => (await engine.read(each)).text));
    """
    assert run(tab, source, encoded(saved(PICTURE))) == [TEXT] * 5
    assert run(tab, "return refusal(engine.read('a.png'))")["name"] == "ImageError"


def test_a_canvas_is_read_as_it_was_at_the_call(tab):
    source = """
        const bitmap = await createImageBitmap(file(argument));
        const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
        context.drawImage(bitmap, 0, 0);
        const reading = engine.read(context.canvas);
        context.reset();
        return (await reading).text;
    """
    assert run(tab, source, encoded(saved(PICTURE))) == TEXT


def test_a_site_on_another_origin_can_read_a_tiff(page, serve, site_url, tmp_path):
    (tmp_path / "index.html").write_text("<!doctype html>")
    page.goto(serve(tmp_path).url)
    source = """async ([url, bytes]) =>
        (await (await import(url)).read(new Blob([Uint8Array.from(bytes)]))).text"""
    assert page.evaluate(source, [site_url + "ocr-pad.js", list(FILES["fax"])]) == TEXT


def read_with_noise(tab, content, amplitude):
    source = f"""
        const prototype = OffscreenCanvasRenderingContext2D.prototype;
        const honest = prototype.getImageData;
        let seed = 1;
        const random = () => (seed = (seed * 48271) % 2147483647);
        const noise = () => (random() % {2 * amplitude + 1}) - {amplitude};
        prototype.getImageData = function (...area) {{
            const image = honest.apply(this, area);
            image.data.set(image.data.map((level) => level + noise()));
            return image;
        }};
        const outcome = await engine.read(file(argument)).then((p) => p.text, (e) => e.message);
        prototype.getImageData = honest;
        return outcome;
    """
    return run(tab, source, encoded(content))


@pytest.mark.parametrize("name", ["PNG", "ink in alpha", "white on transparency", "light on dark"])
def test_noise_in_get_image_data_changes_nothing(tab, name):
    assert read_with_noise(tab, FILES[name], 2) == TEXT


def test_a_browser_that_scrambles_get_image_data_is_named_as_the_cause(tab):
    assert "Allow this site to read canvas data" in read_with_noise(tab, FILES["PNG"], 120)
