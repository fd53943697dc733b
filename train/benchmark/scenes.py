"""The benchmark's inputs, generated from real pen digits. Each seed gives other ones."""

from __future__ import annotations

import math

import numpy as np
from PIL import Image, ImageOps

from ocrcore.basics.arrays import Bytes

from ..datasets.glyph_set import Drawing, GlyphSet
from ..evaluate.numbers import APART, generate_numbers
from ..generate.painting import paint

_COLUMNS = 3
_CELL = (560, 140)  # pixels for one painted number
_DRAWN_CELL = (10, 2)  # digit heights for one drawn number
_PHOTO_SIZE = (4000, 3000)
_PHOTO_ROWS = 6


def drawn_page(digits: GlyphSet, rows: int, seed: int) -> Drawing:
    """Rows of three numbers, as strokes."""
    numbers = generate_numbers(digits, APART, rows * _COLUMNS, seed)
    return [
        stroke + _corner(index, _DRAWN_CELL)
        for index, (strokes, _) in enumerate(numbers)
        for stroke in strokes
    ]


def painted_page(digits: GlyphSet, rows: int, seed: int) -> tuple[Bytes, str]:
    """Rows of three numbers in black on white, and their digits in reading order."""
    numbers = generate_numbers(digits, APART, rows * _COLUMNS, seed)
    page = Image.new("L", (_COLUMNS * _CELL[0], rows * _CELL[1]), "white")
    for index, (strokes, _) in enumerate(numbers):
        page.paste(Image.fromarray(paint(strokes)), _corner(index, _CELL))
    return np.asarray(page), "".join(text for _, text in numbers)


def resized(page: Bytes, pixels: float) -> Bytes:
    """The same page with about this many pixels."""
    return np.asarray(ImageOps.scale(Image.fromarray(page), math.sqrt(pixels / page.size)))


def noise(pixels: float, seed: int) -> Bytes:
    """A square in which every pixel is any grey."""
    side = round(math.sqrt(pixels))
    return np.random.default_rng(seed).integers(0, 256, (side, side), np.uint8)


def photo(digits: GlyphSet, seed: int) -> tuple[Image.Image, str]:
    """12 megapixels of blue ink on cream paper, tilted, unevenly lit and grainy; and the digits."""
    page, text = painted_page(digits, _PHOTO_ROWS, seed)
    sheet = ImageOps.expand(Image.fromarray(page), 150, "white")
    sheet = sheet.rotate(3, Image.Resampling.BILINEAR, fillcolor="white")
    sheet = ImageOps.pad(sheet, _PHOTO_SIZE, color="white")
    colours = np.asarray(ImageOps.colorize(sheet, "#1c2a6b", "#ece6d6"))
    light = np.linspace(1, 0.7, sheet.width, dtype=np.float32)[:, None]
    grain = 3 * np.random.default_rng(seed).standard_normal((*colours.shape[:2], 1), np.float32)
    return Image.fromarray((colours * light + grain).clip(0, 255).astype(np.uint8)), text


def _corner(index: int, cell: tuple[int, int]) -> tuple[int, int]:
    row, column = divmod(index, _COLUMNS)
    return column * cell[0], row * cell[1]
