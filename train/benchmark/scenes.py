"""Inputs of any size, laid out from real handwriting. Each seed gives other ones."""

from __future__ import annotations

import io
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from PIL import Image, ImageDraw, ImageOps

from ..datasets.glyph_set import Drawing, GlyphSet
from ..evaluate.numbers import APART, generate_numbers
from ..generate.painting import thumbnail

_NUMBERS_IN_A_ROW = 5
_DRAWN_CELL = (10, 2)  # digit heights for one drawn number
_PAD = (600, 200)
_TANGLE_POINTS, _TANGLE_STEP, _TANGLE_TURN = 40, 8, 0.6  # the turn is in radians
_PAGE, _PAGE_DPI = (1240, 1754), 150  # A4
_PAGE_CELL, _PAGE_NUMBERS = (240, 160), 20
_TABLE_CELL, _TABLE_MARGIN, _CELL_PADDING = (60, 48), 30, 4


def drawn_digits(digits: GlyphSet, count: int, seed: int) -> Drawing:
    """Rows of numbers with this many digits in all, each of one stroke."""
    single = digits.take(np.array([len(glyph) == 1 for glyph in digits.glyphs]))
    numbers = generate_numbers(single, APART, math.ceil(count / 3), seed)
    return [
        stroke + _corner(index, _NUMBERS_IN_A_ROW, _DRAWN_CELL)
        for index, (strokes, _) in enumerate(numbers)
        for stroke in strokes
    ][:count]


def writing(lines: Sequence[Drawing], count: int, seed: int) -> Drawing:
    """The first strokes of some real lines, set one below the other."""
    strokes: Drawing = []
    for row, index in enumerate(np.random.default_rng(seed).permutation(len(lines))[:count]):
        points = np.concatenate(lines[index])
        height = np.ptp(points[:, 1]) or 1
        strokes += [(stroke - points.min(0)) / height + (0, 2 * row) for stroke in lines[index]]
    return strokes[:count]


def tangle(count: int, seed: int) -> Drawing:
    """Strokes that curl at random over one pad, and so across each other."""
    random = np.random.default_rng(seed)
    turns = random.normal(0, _TANGLE_TURN, (count, _TANGLE_POINTS))
    angles = random.uniform(0, math.tau, (count, 1)) + turns.cumsum(axis=1)
    steps = _TANGLE_STEP * np.stack([np.cos(angles), np.sin(angles)], axis=-1)
    return list(random.uniform(0, _PAD, (count, 1, 2)) + steps.cumsum(axis=1))


def resized(photo: bytes, pixels: int) -> bytes:
    """A JPEG of the same photo with about this many pixels."""
    with Image.open(io.BytesIO(photo)) as picture:
        scale = math.sqrt(pixels / (picture.width * picture.height))
        return _file(ImageOps.scale(picture, scale), "JPEG", quality=90)


def pdf(digits: GlyphSet, count: int, seed: int) -> bytes:
    """This many scanned pages, each with other numbers."""
    pages = [Image.new("L", _PAGE, "white") for _ in range(count)]
    numbers = generate_numbers(digits, APART, count * _PAGE_NUMBERS, seed)
    for index, (strokes, _) in enumerate(numbers):
        page, place = divmod(index, _PAGE_NUMBERS)
        number = thumbnail(strokes, (_PAGE_CELL[0] - 60, 56))
        pages[page].paste(number, _corner(place, _NUMBERS_IN_A_ROW, _PAGE_CELL))
    return _file(pages[0], "PDF", save_all=True, append_images=pages[1:], resolution=_PAGE_DPI)


def table(digits: GlyphSet, count: int, seed: int) -> bytes:
    """A PNG of a ruled table with this many cells, and a digit in each."""
    columns = max(n for n in range(1, math.isqrt(count) + 1) if count % n == 0)
    width, height = _TABLE_CELL
    sheet = Image.new("L", (columns * width + 2, count // columns * height + 2), "white")
    room = (width - 2 * _CELL_PADDING, height - 2 * _CELL_PADDING)
    for index, chosen in enumerate(np.random.default_rng(seed).choice(len(digits), count)):
        x, y = _corner(index, columns, _TABLE_CELL)
        digit = thumbnail(digits.glyphs[chosen], room)
        sheet.paste(digit, (x + (width - digit.width) // 2, y + _CELL_PADDING))
        ImageDraw.Draw(sheet).rectangle((x, y, x + width + 1, y + height + 1), None, "black", 2)
    return _file(ImageOps.expand(sheet, _TABLE_MARGIN, "white"), "PNG")


def _corner(index: int, columns: int, cell: tuple[int, int]) -> tuple[int, int]:
    row, column = divmod(index, columns)
    return column * cell[0], row * cell[1]


def _file(picture: Image.Image, kind: str, **options: Any) -> bytes:
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()
