"""Pen paths and print as a scanner or a camera gives them: on paper, blurred and noisy."""

from __future__ import annotations

import io
from functools import cache
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont
from scipy import ndimage

from ocrcore.basics.arrays import Bytes, Floats

from ..datasets.glyph_set import Drawing, GlyphSet

MARGIN = 0.45
"""Of blank paper around the writing, in its height."""

# Open fonts that come with Matplotlib. "" is Aileron, which comes with Pillow.
_FONTS = (
    *["", "", "", "", "cmss10", "cmr10", "cmtt10", "cmb10", "STIXGeneral", "STIXGeneralBol"],
    *["STIXGeneralItalic", "DejaVuSans", "DejaVuSans", "DejaVuSans-Bold", "DejaVuSans-Oblique"],
    *["DejaVuSansMono", "DejaVuSansMono-Bold", "DejaVuSerif", "DejaVuSerif-Bold"],
)
_WORN = 0.12  # the share of writing whose strokes are broken
_FONT_SIZE = 72
_DIGIT_HEIGHT = 0.71  # of the font's size


def ink_of_strokes(strokes: Drawing, height: float, rng: np.random.Generator) -> Floats:
    """Ink from 0 to 1, where a length of 1 in the strokes is `height` pixels."""
    pen = max(height * rng.uniform(0.17, 0.41) ** 2, 1.15)
    corner = np.concatenate(strokes).min(axis=0) - MARGIN
    width, tall = (np.concatenate(strokes).max(axis=0) - corner + MARGIN) * height
    canvas = np.zeros((int(tall) + 2, int(width) + 2), np.float32)
    fading = rng.choice([0, 0.15, 0.35])
    for stroke in strokes:
        path = (stroke - corner) * height
        travelled = np.append(0, np.hypot(*np.diff(path, axis=0).T).cumsum())
        stops = np.linspace(0, travelled[-1], int(2 * travelled[-1]) + 2)
        x, y = (np.interp(stops, travelled, path[:, axis]) for axis in (0, 1))
        pressure = 1 + fading * np.sin(stops / height * rng.uniform(2, 9) + rng.uniform(0, 7))
        amount = max(travelled[-1], 1.6 * pen) / len(stops)  # a dot is a blob
        for column, row in ((0, 0), (0, 1), (1, 0), (1, 1)):
            share = np.abs(1 - column - x % 1) * np.abs(1 - row - y % 1) * amount * pressure
            np.add.at(canvas, (y.astype(int) + row, x.astype(int) + column), share)
    sigma = pen / 2.8
    ridge = 1 / np.sqrt(2 * np.pi * (sigma**2 + 1 / 6))
    ink: Floats = np.tanh(ndimage.gaussian_filter(canvas, sigma) * (rng.uniform(1.1, 2) / ridge))
    return ink * _wear(ink.shape, pen, height, rng) if rng.random() < _WORN else ink


def _wear(shape: tuple[int, ...], pen: float, height: float, rng: np.random.Generator) -> Floats:
    """The share of ink left at each pixel, where a pen skipped or crossing lines were erased."""
    if rng.random() < 0.5:
        tooth = ndimage.gaussian_filter(rng.standard_normal(shape), pen * rng.uniform(0.3, 0.9))
        left: Floats = np.clip(tooth / tooth.std() + rng.uniform(1.4, 2.2), 0, 1)
        return left
    rows, columns = np.indices(shape)
    left, breadth = np.ones(shape), height * rng.uniform(0.015, 0.045)
    for places in rows + rng.normal(0, 0.05) * columns, columns + rng.normal(0, 0.05) * rows:
        step = height * rng.uniform(0.9, 3)
        left *= np.clip(abs((places + step * rng.random()) % step - step / 2) - breadth + 0.5, 0, 1)
    return left


def ink_of_print(text: str, height: float, rng: np.random.Generator) -> Floats:
    """Ink from 0 to 1 of printed text whose digits are `height` pixels tall."""
    name = _FONTS[rng.integers(len(_FONTS))]
    font = _font(name if text.isascii() or name.startswith(("STIX", "Deja")) else "DejaVuSans")
    tracking = _FONT_SIZE * rng.choice([-0.03, 0, 0, 0.03, 0.1])
    advances = [font.getlength(c) * (1.9 if c == " " else 1) + tracking for c in text]
    margin = MARGIN * _DIGIT_HEIGHT * _FONT_SIZE
    picture = Image.new("L", (int(sum(advances) + 2 * margin), int(_FONT_SIZE + 2 * margin)))
    pen, bold = ImageDraw.Draw(picture), int(rng.choice([0, 0, 0, 1, 2]))
    for character, x in zip(text, margin + np.cumsum([0, *advances]), strict=False):
        pen.text((x, margin + 0.76 * _FONT_SIZE), character, 255, font, "ls", stroke_width=bold)
    scale = height / (_DIGIT_HEIGHT * _FONT_SIZE)
    size = round(picture.width * scale * rng.uniform(0.75, 1.2)), round(picture.height * scale)
    return np.asarray(picture.resize(size, Image.Resampling.BOX), np.float32) / 255


def printed_glyphs(name: str, labels: str) -> GlyphSet:
    """Each label, printed in many fonts and sizes."""
    rng = np.random.default_rng(0)
    texts = list(labels) * 40
    pictures = [
        (255 * ink_of_print(text, rng.uniform(14, 40), rng)).astype(np.uint8) for text in texts
    ]
    return GlyphSet(name, list(pictures), np.array(texts), np.full(len(texts), ""))


def scan(ink: Floats, height: float, rng: np.random.Generator) -> Bytes:
    """Grey pixels of ink on paper. Two in five are clean; others are ruled, patterned or dirty."""
    if rng.random() < 0.4:
        return (250 - rng.uniform(150, 245) * ink).astype(np.uint8)
    dirt = np.maximum(_ruling(ink, height, rng), _pattern(ink.shape, rng))
    if rng.random() < 0.15:  # the edge of the small print or the pattern of a next field
        edge = dirt[:: rng.choice([-1, 1])][: round(height * rng.uniform(0.15, 0.45))]
        start, stop = np.sort(rng.integers(ink.shape[1], size=2))
        edge[:, start:stop] = rng.uniform(0.4, 1) * (rng.random(edge[:, start:stop].shape) < 0.5)
    for _ in range(rng.choice([0, 0, 1, 4])):  # specks
        row, column = (rng.integers(side) for side in ink.shape)
        dirt[row : row + rng.integers(1, 3), column : column + rng.integers(1, 4)] = rng.random()
    light = (1 - rng.uniform(0.35, 0.9) * np.maximum(ink, dirt)) * rng.uniform(140, 245)
    light = ndimage.gaussian_filter(light, rng.uniform(0.2, 0.042 * height))
    return _as_jpeg(light, rng.uniform(0.5, 5), rng)


def out_of_focus(ink: Floats, blur: float, rng: np.random.Generator) -> Bytes:
    """Grey pixels of ink on bare paper, `blur` pixels soft and sharpened as a camera does it."""
    soft = ndimage.gaussian_filter(np.pad(ink, int(5 * blur)), blur * rng.lognormal(0, 0.12, 2))
    soft += rng.uniform(0, 1) * (soft - ndimage.gaussian_filter(soft, blur))
    light = (1 - rng.uniform(0.55, 0.85) * soft / soft.max()) * rng.uniform(110, 225)
    return _as_jpeg(light, rng.uniform(0.3, 3), rng)


def _as_jpeg(light: Floats, noise: float, rng: np.random.Generator) -> Bytes:
    light += noise * rng.standard_normal(light.shape, np.float32)
    file = io.BytesIO()
    Image.fromarray(light.clip(0, 255).astype(np.uint8)).save(
        file, "JPEG", quality=int(rng.integers(50, 95))
    )
    return np.asarray(Image.open(file))


def rescanned(picture: Bytes, rng: np.random.Generator) -> Bytes:
    """A real picture with another slant, size, pen and sharpness."""
    height, width = picture.shape
    scales = np.exp(rng.normal(0, 0.08) + rng.normal(0, (0.03, 0.12)))
    shear, tilt = rng.normal(0, (0.14, 0.012))
    shape = np.rint(scales * (height * 1.1, width + abs(shear) * height)).astype(int)
    y, x = (np.indices(tuple(shape)) - shape[:, None, None] / 2) / scales[:, None, None]
    knots = rng.normal(0, 0.022 * height, (2, 4, 2 + 3 * width // height))
    wobble = ndimage.zoom(knots, (1, *(shape / knots.shape[1:])), order=1)
    source = np.array([y + tilt * x + height / 2, x + shear * y + width / 2]) + wobble
    light = ndimage.map_coordinates(picture / 255, source, order=1, mode="nearest")
    light = ndimage.gaussian_filter(light, rng.uniform(0, 0.8)) ** np.exp(rng.normal(0, 0.4))
    light += rng.uniform(0, 0.012) * rng.standard_normal(light.shape)
    pixels: Bytes = (255 * light.clip(0, 1)).astype(np.uint8)
    return pixels


def _ruling(ink: Floats, height: float, rng: np.random.Generator) -> Floats:
    """A printed line or two, at or under the feet of the writing. Some are dotted."""
    rows, columns = np.ogrid[: ink.shape[0], : ink.shape[1]]
    ruling = np.zeros(ink.shape, np.float32)
    profile = ink.sum(axis=1).cumsum()
    y = profile.searchsorted(0.96 * profile[-1]) + height * rng.uniform(-0.1, 0.25)
    slope = rng.normal(0, 0.01)
    for _ in range(rng.choice([0, 1, 1, 2])):
        distance = np.abs(rows - y - slope * (columns - ink.shape[1] / 2))
        ruling += rng.uniform(0.3, 1) * np.clip(rng.uniform(1, 1.6) - distance, 0, 1)
        y += height * rng.uniform(0.12, 0.25)
    if rng.random() < 0.1:  # only scraps of it, as are left where it was not quite erased
        knots = rng.random(int(ink.shape[1] / (0.3 * height)) + 2) < 0.2
        ruling *= knots[(columns / (0.3 * height)).astype(int)] * rng.uniform(0.4, 0.9)
    elif rng.random() < 0.15:
        period = rng.uniform(3, 3 + 0.2 * height)
        ruling *= np.clip(rng.uniform(0.3, 0.7) * period - columns % period, 0, 1)
    return np.minimum(ruling, 1)


def _pattern(shape: tuple[int, ...], rng: np.random.Generator) -> Floats:
    """The fine waves of safety paper, or none."""
    if rng.random() < 0.6:
        return np.zeros(shape, np.float32)
    rows, columns = np.indices(shape, np.float32)
    across, down = rng.normal(0, 0.7, 2)
    phase = (
        across * columns + down * rows + rng.uniform(0, 6) * np.sin(columns / rng.uniform(6, 40))
    )
    waves: Floats = rng.uniform(0.05, 0.4) * np.maximum(np.sin(phase), 0) ** 2
    return waves


@cache
def _font(name: str) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    import matplotlib

    if not name:
        return ImageFont.load_default(_FONT_SIZE)
    path = Path(matplotlib.get_data_path(), "fonts", "ttf", f"{name}.ttf")
    return ImageFont.truetype(path, _FONT_SIZE, layout_engine=ImageFont.Layout.BASIC)
