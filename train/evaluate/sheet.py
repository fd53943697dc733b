"""A contact sheet of misread samples, each with its truth and its reading."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from PIL import Image, ImageDraw

from ocrcore.result.fonts import FontError, font_for

from ..generate.painting import thumbnail
from .trial import Reading, Result

_WIDTH = 1440
_MAX_ROWS = 12  # for each measure
_FONT_SIZE, _SMALLEST_FONT, _LINE, _GUTTER = 15, 9, 20, 8
_GLYPH_CELL, _LINE_CELL, _PAGE_CELL = (72, 64), (232, 80), (712, 360)
_LONGEST_LINE = 24  # characters; a longer truth is taken for a page of text
_TRUTH, _READING = "#15632f", "#b3261e"


def draw_mistakes(results: Mapping[str, Result]) -> Image.Image:
    """One band for each measure, showing at most twelve rows of mistakes, evenly spread."""
    bands = [_band(name, result.mistakes) for name, result in results.items() if result.mistakes]
    sheet = Image.new("RGB", (_WIDTH, _LINE + sum(band.height for band in bands)), "white")
    legend = "Truth in green, reading in red." if bands else "No sample was misread."
    _write(sheet, (0, 0), legend, "black")
    top = _LINE
    for band in bands:
        sheet.paste(band, (0, top))
        top += band.height
    return sheet


def _band(name: str, mistakes: Sequence[Reading]) -> Image.Image:
    width, height = _cell_size(mistakes)
    columns = _WIDTH // (width + _GUTTER)
    shown = mistakes[:: math.ceil(len(mistakes) / (columns * _MAX_ROWS))]
    row_height = height + len(_captions(shown[0])) * _LINE + _GUTTER
    rows = math.ceil(len(shown) / columns)
    band = Image.new("RGB", (_WIDTH, 2 * _LINE + rows * row_height), "#e8e8e8")
    _write(band, (0, _GUTTER), f"{name}: {len(shown)} of {len(mistakes)} mistakes", "black")
    for index, mistake in enumerate(shown):
        row, column = divmod(index, columns)
        cell = Image.new("RGB", (width, row_height - _GUTTER), "white")
        cell.paste(thumbnail(mistake.sample, (width, height)))
        for line, (text, colour) in enumerate(_captions(mistake)):
            _write(cell, (2, height + line * _LINE), text, colour)
        band.paste(cell, (column * (width + _GUTTER), 2 * _LINE + row * row_height))
    return band


def _captions(mistake: Reading) -> list[tuple[str, str]]:
    name = [(mistake.name, "grey")] if mistake.name else []
    return [*name, (mistake.truth, _TRUTH), (mistake.text or "(nothing)", _READING)]


def _cell_size(mistakes: Sequence[Reading]) -> tuple[int, int]:
    longest = max(len(mistake.truth) for mistake in mistakes)
    if longest > _LONGEST_LINE:
        return _PAGE_CELL
    are_files = isinstance(mistakes[0].sample, bytes)
    return _LINE_CELL if are_files or longest > len("क्ष") else _GLYPH_CELL


def _write(image: Image.Image, corner: tuple[int, int], text: str, colour: str) -> None:
    """One line of text, made smaller if it would run off the image."""
    text = text.replace("\n", " | ")
    try:
        length = font_for(text, _FONT_SIZE).getlength(text)
    except FontError:
        _write(image, corner, ascii(text), colour)
        return
    fitting_size = int(_FONT_SIZE * (image.width - corner[0]) / max(length, 1))
    size = max(min(fitting_size, _FONT_SIZE), _SMALLEST_FONT)
    ImageDraw.Draw(image).text(corner, text, colour, font_for(text, size))
