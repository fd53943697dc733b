"""Generated paper, with the pens, print and camera that make a photo of it."""

from __future__ import annotations

import io
from collections.abc import Mapping, Sequence

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from ocrcore.basics.arrays import Bytes, Floats

from ..datasets.glyph_set import Drawing

Hand = Mapping[str, Sequence[Drawing]]
"""One writer's ways of drawing each digit."""
Colour = tuple[float, float, float]
"""The share of red, green and blue light that an ink lets through."""

BLACK, BLUE, RED = (0.12, 0.12, 0.14), (0.15, 0.2, 0.55), (0.85, 0.2, 0.22)
_OVERSAMPLING = 2  # Pillow does not smooth its lines
_SIGNS = {
    ".": [[(0, 0.96), (0.03, 0.99)]],
    "-": [[(0, 0.52), (0.45, 0.5)]],
    "+": [[(0, 0.52), (0.5, 0.5)], [(0.26, 0.25), (0.24, 0.77)]],
    "=": [[(0, 0.4), (0.5, 0.38)], [(0, 0.66), (0.5, 0.64)]],
    "\N{MULTIPLICATION SIGN}": [[(0, 0.28), (0.45, 0.76)], [(0.45, 0.28), (0, 0.76)]],
    "/": [[(0.5, -0.12), (0, 1.12)]],
}


def write(text: str, hand: Hand, random: np.random.Generator) -> Drawing:
    """A line of digits and signs, about 1 tall, with its top left at the origin."""
    strokes: Drawing = []
    left = 0.0
    glyph: Drawing
    for character in text:
        if character == " ":
            left += random.uniform(0.9, 1.3)
            continue
        if character in _SIGNS:
            glyph = [path + random.normal(0, 0.015, (2, 2)) for path in _SIGNS[character]]
        else:
            glyph = hand[character][int(random.integers(len(hand[character])))]
            points = np.concatenate(glyph)
            scale = random.uniform(0.93, 1.07) / np.ptp(points[:, 1])
            glyph = [(path - points.min(axis=0)) * scale for path in glyph]
        strokes += moved(glyph, left, random.uniform(-0.04, 0.04))
        left = extent(strokes)[2] + random.uniform(0.15, 0.3)
    return strokes


def moved(strokes: Drawing, x: float, y: float, scale: float = 1.0) -> Drawing:
    """The strokes scaled about the origin, then shifted."""
    return [path * scale + (x, y) for path in strokes]


def extent(strokes: Drawing) -> tuple[float, float, float, float]:
    """Left, top, right and bottom."""
    points = np.concatenate(strokes)
    (left, top), (right, bottom) = points.min(axis=0), points.max(axis=0)
    return left, top, right, bottom


class Sheet:
    """Paper that is measured in glyph heights, and whose light each ink multiplies.

    Attributes:
        light: (rows, columns, 3), from 0 to 1.
        unit: the pixels in one glyph height.
    """

    def __init__(
        self, width: float, height: float, random: np.random.Generator, unit: float = 0.0
    ) -> None:
        self.unit = unit or random.uniform(36, 64)
        self._random = random
        self._size = round(width * self.unit), round(height * self.unit)
        tint = random.uniform(0.8, 0.96) * random.uniform((0.98, 0.97, 0.92), 1)
        self.light: Floats = np.tile(tint.astype(np.float32), (*self._size[::-1], 1))

    def path(self, strokes: Drawing, breadth: float) -> Floats:
        """How fully a round pen of this breadth covers each pixel."""
        scale = _OVERSAMPLING * self.unit
        mask = Image.new("L", (self._size[0] * _OVERSAMPLING, self._size[1] * _OVERSAMPLING))
        pen, width = ImageDraw.Draw(mask), max(round(breadth * scale), 2)
        for stroke in strokes:
            points = (stroke * scale).tolist()
            pen.line(points, 255, width)
            for point in points:
                pen.circle(point, (width - 1) / 2, 255)
        return np.asarray(mask.reduce(_OVERSAMPLING), np.float32) / 255

    def lettering(self, text: str, x: float, y: float, size: float, anchor: str = "lm") -> Floats:
        """How fully printed text covers each pixel. The `anchor` is as in Pillow."""
        mask, font = Image.new("L", self._size), ImageFont.load_default(size * self.unit)
        bold = int(size * self.unit / 30)
        place = x * self.unit, y * self.unit
        ImageDraw.Draw(mask).text(place, text, 255, font, anchor, stroke_width=bold)
        return np.asarray(mask, np.float32) / 255

    def block(self, left: float, top: float, right: float, bottom: float) -> Floats:
        """A filled rectangle."""
        mask = Image.new("F", self._size)
        ImageDraw.Draw(mask).rectangle([self.unit * at for at in (left, top, right, bottom)], 1)
        return np.asarray(mask)

    def texture(self, grain: float) -> Floats:
        """Smooth noise of about unit spread, with bumps `grain` pixels across."""
        shape = [int(side / grain) + 2 for side in self._size[::-1]]
        noise = Image.fromarray(self._random.standard_normal(shape, np.float32))
        return np.asarray(noise.resize(self._size, Image.Resampling.BICUBIC))

    def ink(self, cover: Floats, colour: Colour) -> None:
        """Lay a translucent ink."""
        self.light *= 1 - cover[..., None] * (1 - np.array(colour, np.float32))

    def paint(self, cover: Floats, level: float) -> None:
        """Lay an opaque grey."""
        self.light += cover[..., None] * (level - self.light)

    def pen(self, strokes: Drawing, colour: Colour | None = None, breadth: float = 0.0) -> None:
        """Write with a ballpoint whose pressure varies: blue or black and fine, unless told."""
        cover = self.path(strokes, breadth or self._random.uniform(0.04, 0.08))
        pressure = (0.88 + 0.08 * self.texture(self.unit / 3)).clip(0, 1)
        self.ink(cover * pressure, colour or (BLUE, BLACK)[self._random.integers(2)])

    def pencil(self, strokes: Drawing) -> None:
        """Write in pale, grainy grey."""
        cover = self.path(strokes, self._random.uniform(0.045, 0.07))
        grey = self._random.uniform(0.55, 0.75)
        self.ink(cover * (0.9 + 0.15 * self.texture(1.5)).clip(0, 1), (grey, grey, grey))

    def photo(self) -> Bytes:
        """The sheet under uneven light, slightly soft and noisy, and saved once as a JPEG."""
        left, right = self._random.uniform(0.85, 1, 2).tolist()
        lamp = np.linspace(left, right, self._size[0], dtype=np.float32)
        levels = 255 * self.light * lamp[:, None] + 2 * self.texture(1)[..., None]
        picture = Image.fromarray(levels.clip(0, 255).astype(np.uint8))
        file = io.BytesIO()
        soft = picture.filter(ImageFilter.GaussianBlur(self._random.uniform(0.2, 0.6)))
        soft.save(file, "JPEG", quality=int(self._random.integers(80, 96)))
        return np.asarray(Image.open(file))
