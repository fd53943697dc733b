"""A picture with a box and a label on each glyph that was read, and on the ink that was not."""

from __future__ import annotations

import io
import math
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from PIL import ExifTags, Image, ImageDraw

from .. import limits
from ..sources.picture import Picture
from .fonts import Font, FontError, font_for
from .page import Box, Glyph, Page, enclose

FILE_FORMATS = {".png": "PNG", ".jpg": "JPEG", ".jpeg": "JPEG", ".webp": "WEBP"}

_SOFTWARE = "ocrcore"
_SURE, _DOUBTFUL, _UNREAD = "#0b57d0", "#c2410c", "#a21caf"
_DOUBTFUL_BELOW = 0.8
_LEGIBLE_HEIGHT = 28  # smaller writing is enlarged, or the labels would bury it
_LABEL_SHARE = 0.4  # of the height of the line's glyphs
_REASON_SHARE = 0.02  # of the picture's longer side
_SMALLEST_LABEL, _LARGEST_LABEL = 12, 96
_TAG_HEIGHT = 1.3  # in font sizes
_STAND_INS = {"\N{MULTIPLICATION SIGN}": "x", "\N{DIVISION SIGN}": "-:-"}  # if no font has them


class _Mark(NamedTuple):
    """An outline, and a tag with its top and its font size."""

    box: Box
    colour: str
    label: str
    top: float
    size: int


def annotate(picture: Picture, page: Page) -> tuple[Image.Image, set[str]]:
    """The annotated picture, upright, and why any of its labels had to be drawn as code points."""
    image = _enlarged(Image.fromarray(picture.pixels).convert("RGB"), picture, page)
    marks = list(_marks(page, _placing(picture, image.size, page.turn), image.size))
    image = image.rotate(page.turn, expand=True)
    bottom = max((mark.top + _TAG_HEIGHT * mark.size for mark in marks), default=0)
    canvas = Image.new("RGB", (image.width, max(image.height, math.ceil(bottom))), "white")
    canvas.paste(image)
    draw = ImageDraw.Draw(canvas)
    problems: set[str] = set()
    for (x, y, width, height), colour, label, top, size in marks:
        draw.rectangle((x, y, x + width, y + height), outline=colour, width=max(1, size // 12))
        text, font = _drawable(label, size, problems)
        tag_width = font.getlength(text) + size / 3
        left = max(0, min(x + (width - tag_width) / 2, canvas.width - tag_width))
        draw.rectangle((left, top, left + tag_width, top + _TAG_HEIGHT * size), colour)
        draw.text((left + tag_width / 2, top + size), text, "white", font, anchor="ms")
    return canvas, problems


def encode(image: Image.Image, suffix: str) -> bytes:
    """A file of one of the `FILE_FORMATS`, signed so that `is_annotation` knows it."""
    exif = Image.Exif()
    exif[ExifTags.Base.Software] = _SOFTWARE
    file = io.BytesIO()
    image.save(file, FILE_FORMATS[suffix.lower()], exif=exif, quality=90, compress_level=3)
    return file.getvalue()


def is_annotation(path: Path) -> bool:
    """Whether `encode` made this file."""
    try:
        with Image.open(path) as image:
            return image.getexif().get(ExifTags.Base.Software) == _SOFTWARE
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        return False


def _enlarged(image: Image.Image, picture: Picture, page: Page) -> Image.Image:
    if not page.lines:
        return image
    place = _placing(picture, image.size, page.turn)
    height = max(place(glyph.box).height for glyph in page.glyphs)
    room = math.isqrt(limits.WORKING_PIXELS // (image.width * image.height))
    factor = max(1, min(math.ceil(_LEGIBLE_HEIGHT / max(height, 1)), room))
    return image.resize((factor * image.width, factor * image.height), Image.Resampling.BICUBIC)


def _placing(picture: Picture, size: tuple[int, int], turn: int) -> Callable[[Box], Box]:
    """Where a box of the picture lies, once that is scaled to `size` and turned anticlockwise."""
    across, down = size[0] / picture.width, size[1] / picture.height

    def place(box: Box) -> Box:
        box = Box(box.x * across, box.y * down, box.width * across, box.height * down)
        for quarter in range(turn // 90):
            box = Box(box.y, size[quarter % 2] - box.x - box.width, box.height, box.width)
        return box

    return place


def _marks(page: Page, place: Callable[[Box], Box], extent: tuple[int, int]) -> Iterator[_Mark]:
    size = max(_SMALLEST_LABEL, round(_REASON_SHARE * max(extent)))
    for unread in page.unread:
        box = place(unread.box)
        yield _Mark(box, _UNREAD, unread.reason, _tag_tops([box], size)[0], size)
    for line in page.lines:
        boxes = [place(glyph.box) for glyph in line.glyphs]
        size = _label_size(boxes)
        for glyph, box, top in zip(line.glyphs, boxes, _tag_tops(boxes, size), strict=True):
            yield _Mark(box, _colour(glyph), glyph.text, top, size)


def _label_size(boxes: list[Box]) -> int:
    """Near the top edge labels shrink if they can, as below their line they might hide the next."""
    size = min(round(_LABEL_SHARE * max(box.height for box in boxes)), _LARGEST_LABEL)
    room = math.floor(enclose(boxes).y / _TAG_HEIGHT)
    return room if _SMALLEST_LABEL <= room < size else max(size, _SMALLEST_LABEL)


def _tag_tops(boxes: list[Box], size: int) -> list[float]:
    """A line's tags stand above its boxes, or all below if the picture's edge is in the way.

    Each clears the neighbouring boxes too, or a decimal point's would cover the digits beside it.
    """
    nearby = [enclose(boxes[max(index - 1, 0) : index + 2]) for index in range(len(boxes))]
    above = [box.y - _TAG_HEIGHT * size for box in nearby]
    return above if min(above) >= 0 else [box.y + box.height for box in nearby]


def _colour(glyph: Glyph) -> str:
    return _DOUBTFUL if glyph.confidence < _DOUBTFUL_BELOW else _SURE


def _drawable(label: str, size: int, problems: set[str]) -> tuple[str, Font]:
    """The label on one line with its font; failing that, its code points and a new problem."""
    text = " ".join(label.split())
    try:
        return text, font_for(text, size)
    except FontError as error:
        if text in _STAND_INS:
            return _drawable(_STAND_INS[text], size, problems)
        problems.add(f"{error} Until then, such labels are drawn as code points.")
        codes = " ".join(f"U+{ord(character):04X}" for character in text)
        return codes, font_for(codes, max(size // 2, _SMALLEST_LABEL))
