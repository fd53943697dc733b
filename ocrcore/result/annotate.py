"""A picture with a box and a label on each glyph that was read in it."""

from __future__ import annotations

import io
import math
from pathlib import Path

from PIL import ExifTags, Image, ImageDraw

from .. import limits
from ..sources.picture import Picture
from .fonts import Font, FontError, font_for
from .page import Box, Glyph, Line, Page, enclose

FILE_FORMATS = {".png": "PNG", ".jpg": "JPEG", ".jpeg": "JPEG", ".webp": "WEBP"}

_SOFTWARE = "ocrcore"
_SURE, _DOUBTFUL = "#0b57d0", "#c2410c"
_DOUBTFUL_BELOW = 0.8
_LEGIBLE_HEIGHT = 28  # smaller writing is enlarged, or the labels would bury it
_LABEL_SHARE = 0.4  # of the height of the line's glyphs
_SMALLEST_LABEL, _LARGEST_LABEL = 12, 96
_TAG_HEIGHT = 1.3  # in font sizes


def annotate(picture: Picture, page: Page) -> tuple[Image.Image, set[str]]:
    """The annotated picture, and why any of its labels had to be drawn as code points."""
    image = _enlarged(Image.fromarray(picture.pixels).convert("RGB"), picture, page)
    scale = image.width / picture.width, image.height / picture.height
    marks: list[tuple[Glyph, Box, float, int]] = []
    for line in page.lines:
        size = round(_LABEL_SHARE * _glyph_height(line) * scale[1])
        size = min(max(size, _SMALLEST_LABEL), _LARGEST_LABEL)
        boxes = [_scaled(glyph.box, *scale) for glyph in line.glyphs]
        marks += zip(line.glyphs, boxes, _tag_tops(boxes, size), [size] * len(boxes), strict=True)

    bottom = max((top + _TAG_HEIGHT * size for _, _, top, size in marks), default=0)
    canvas = Image.new("RGB", (image.width, max(image.height, math.ceil(bottom))), "white")
    canvas.paste(image)
    draw = ImageDraw.Draw(canvas)
    problems: set[str] = set()
    for glyph, (x, y, width, height), top, size in marks:
        outline = (x, y, x + width, y + height)
        draw.rectangle(outline, outline=_colour(glyph), width=max(1, size // 12))
        text, font = _drawable(glyph.text, size, problems)
        tag_width = font.getlength(text) + size / 3
        left = max(0, min(x + (width - tag_width) / 2, canvas.width - tag_width))
        draw.rectangle((left, top, left + tag_width, top + _TAG_HEIGHT * size), _colour(glyph))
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
    height = max(map(_glyph_height, page.lines)) * image.height / picture.height
    room = math.isqrt(limits.WORKING_PIXELS // (image.width * image.height))
    factor = max(1, min(math.ceil(_LEGIBLE_HEIGHT / max(height, 1)), room))
    return image.resize((factor * image.width, factor * image.height), Image.Resampling.BICUBIC)


def _glyph_height(line: Line) -> float:
    return max(glyph.box.height for glyph in line.glyphs)


def _scaled(box: Box, across: float, down: float) -> Box:
    return Box(box.x * across, box.y * down, box.width * across, box.height * down)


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
        problems.add(f"{error} Until then, such labels are drawn as code points.")
        codes = " ".join(f"U+{ord(character):04X}" for character in text)
        return codes, font_for(codes, max(size // 2, _SMALLEST_LABEL))
