"""Generated photos of tables, filled with numbers made of one writer's real pen digits.

A table is laid out in glyph heights, as paths. The camera moves those paths, and they are painted
only then, so nothing is resampled.
"""

from __future__ import annotations

import io
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageDraw, ImageFilter

from ocrcore.basics.arrays import Bools, Floats

from ..datasets import LabelledPicture
from ..datasets.glyph_set import GlyphSet
from .entries import FORMS, entry

RULED = ("printed", "hand-drawn", "faint", "broken", "open", "drawn on squared paper")
UNRULED = ("plain paper", "lined paper", "squared paper", "columns drawn on lined paper")
STYLES = (*RULED, *UNRULED)

_ROWS, _COLUMNS = (3, 40), (2, 12)
_MARGIN = 2.5
_MOST_PIXELS = 3_500_000
_OVERSAMPLING = 2  # Pillow does not smooth its lines


class _Line(NamedTuple):
    """A path, how broad it is, and how much of the light it takes."""

    path: Floats
    breadth: float
    darkness: float


@dataclass(frozen=True)
class _Camera:
    """Sees a sheet of some `size` askew, from the side, and bowed."""

    size: Floats
    angle: float
    keystone: Floats
    bow: float

    def see(self, points: Floats) -> Floats:
        centred = points - self.size / 2
        shares = centred / self.size
        centred[:, 1] += self.bow * self.size[0] * np.cos(np.pi * shares[:, 0])
        centred /= 1 + shares @ self.keystone[:, None]
        cos, sin = np.cos(self.angle), np.sin(self.angle)
        seen: Floats = centred @ np.array([[cos, sin], [-sin, cos]])
        return seen


def generate_tables(
    digits: GlyphSet, count: int, seed: int = 0, *, signs: bool = False
) -> Iterator[LabelledPicture]:
    """Tables of 3 to 40 rows and 2 to 12 columns. The styles and the writers take turns."""
    writers = np.unique(digits.writers)
    for number in range(count):
        rng = np.random.default_rng([seed, number])
        hand = digits.take(digits.writers == writers[number // len(STYLES) % len(writers)])
        rows, columns = (round(np.exp(rng.uniform(*np.log(span)))) for span in (_ROWS, _COLUMNS))
        yield photograph_table(
            hand, (rows, columns), STYLES[number % len(STYLES)], rng, signs=signs
        )


def photograph_table(
    hand: GlyphSet,
    shape: tuple[int, int],
    style: str,
    rng: np.random.Generator,
    *,
    signs: bool = False,
) -> LabelledPicture:
    """A JPEG file of a table in one of the `STYLES`, with its cells.

    With `signs`, most columns hold decimals or numbers that may be negative, and some cells a dash.
    """
    is_tight = style in RULED or style.startswith("columns")
    lengths = rng.integers(1, 5, shape[1], endpoint=True)
    filled = _filled(shape, rng)
    forms = rng.choice(FORMS, shape[1]).tolist() if signs else [""] * shape[1]
    numbers = {
        (row, column): entry(hand, forms[column], max(lengths[column] - rng.integers(2), 1), rng)
        for row, column in np.argwhere(filled).tolist()
    }
    widths = np.zeros(shape)
    for place, (_, strokes) in numbers.items():
        widths[place] = np.concatenate(strokes)[:, 0].max()
    room = rng.uniform(0.5, 2, shape[1]) if is_tight else rng.uniform(1.5, 3, shape[1])
    xs = _MARGIN + np.append(0, np.maximum(widths.max(axis=0) + room, 1.6).cumsum())
    pitch = rng.uniform(1.35 if is_tight else 1.5, 2.3)
    ys = _MARGIN + pitch * np.arange(shape[0] + 1)
    size = np.array([xs[-1], ys[-1]]) + _MARGIN

    pen = _Line(np.zeros(0), rng.uniform(0.06, 0.12), rng.uniform(0.55, 0.9))
    lines = list(_ruling(style, xs, ys, size, pen, rng))
    alignment = rng.choice([0, 0.5, 1])
    cells: list[list[str | None]] = [[""] * shape[1] for _ in range(shape[0])]
    for (row, column), (text, strokes) in numbers.items():
        slack = xs[column + 1] - xs[column] - widths[row, column] - room[column]
        x = xs[column] + room[column] / 2 + alignment * slack
        corner = np.array([x, ys[row] + 0.6 * (pitch - 1)]) + rng.normal(0, (0.17, 0.1))
        lines += [pen._replace(path=stroke + corner) for stroke in strokes]
        cells[row][column] = text
    shaded = range(0, shape[0], rng.choice([2, 99])) if style == "printed" else ()
    shades = [_outline(xs[0], ys[row], xs[-1], ys[row + 1]) for row in shaded]
    name = f"{style}, {shape[0]} x {shape[1]}"
    return LabelledPicture(name, _photograph(lines, shades, size, rng), cells=cells)


def _filled(shape: tuple[int, int], rng: np.random.Generator) -> Bools:
    """Which cells hold a number: without rules, a row or a column of nothing would not show."""
    gaps = rng.choice([0, 0.1, 0.3])
    while True:
        filled: Bools = rng.random(shape) >= gaps
        if filled.sum(axis=0).min() > 1 and filled.any(axis=1).all() and filled.sum() > 4:
            return filled


def _ruling(
    style: str, xs: Floats, ys: Floats, size: Floats, pen: _Line, rng: np.random.Generator
) -> Iterator[_Line]:
    """The lines of the paper, and then those of the table."""
    pale = _Line(np.zeros(0), 0.05, rng.uniform(0.12, 0.3))
    if "lined" in style or "squared" in style:
        step = ys[1] - ys[0] if "lined" in style else (ys[1] - ys[0]) / 2
        for y in np.arange(ys[0] % step, size[1], step):
            yield pale._replace(path=_straight((0, y), (size[0], y)))
        for x in np.arange(xs[0] % step, size[0], step) if "squared" in style else ():
            yield pale._replace(path=_straight((x, 0), (x, size[1])))
    inner = slice(1, -1) if style == "open" or style.startswith("columns") else slice(None)
    level = [_straight((xs[0], y), (xs[-1], y)) for y in ys[inner]]
    upright = [_straight((x, ys[0]), (x, ys[-1])) for x in xs[inner]]
    paths = level + upright if style in RULED else upright if "drawn" in style else []
    darkness = rng.uniform(0.15, 0.3) if style == "faint" else rng.uniform(0.5, 0.9)
    press = _Line(np.zeros(0), rng.uniform(0.04, 0.1), darkness)
    for path in paths:
        if "drawn" in style:
            yield pen._replace(path=_by_hand(path, rng))
        elif style == "broken":
            breaks = (rng.random(len(path)) < 0.08).nonzero()[0]
            yield from (press._replace(path=part) for part in np.split(path, breaks) if len(part))
        else:
            yield press._replace(path=path)


def _straight(start: tuple[float, float], stop: tuple[float, float]) -> Floats:
    """Points close enough to follow a bend."""
    return np.linspace(start, stop, int(np.hypot(*np.subtract(stop, start)) / 0.4) + 2)


def _outline(left: float, top: float, right: float, bottom: float) -> Floats:
    corners = [(left, top), (right, top), (right, bottom), (left, bottom)]
    return np.concatenate([_straight(corners[side - 1], corners[side]) for side in range(4)])


def _by_hand(path: Floats, rng: np.random.Generator) -> Floats:
    """The line wavers, and its ends overshoot or fall short."""
    knots = len(path) // 15 + 2
    strays = rng.normal(0, 0.07, (knots, 2))
    direction = (path[-1] - path[0]) / np.hypot(*(path[-1] - path[0]))
    strays[[0, -1]] += np.outer(rng.uniform(-0.15, 0.4, 2) * (-1, 1), direction)
    along = np.linspace(0, knots - 1, len(path))
    drawn: Floats = path + np.column_stack(
        [np.interp(along, range(knots), each) for each in strays.T]
    )
    return drawn


def _photograph(
    lines: list[_Line], shades: list[Floats], size: Floats, rng: np.random.Generator
) -> bytes:
    """The sheet on a desk, unevenly lit, a little blurred and grainy."""
    keystone = rng.uniform(-0.2, 0.2, 2) * size / size.max()
    camera = _Camera(size, np.radians(rng.normal(0, 4)), keystone, rng.normal(0, 0.012))
    sheet = camera.see(_outline(0, 0, *size))
    desk = rng.uniform(-1, 2)
    origin, extent = sheet.min(axis=0) - desk, np.ptp(sheet, axis=0) + 2 * desk
    glyph = min(rng.uniform(20, 45), (_MOST_PIXELS / extent.prod()) ** 0.5)
    width, height = (extent * glyph).astype(int).tolist()
    scale = glyph * _OVERSAMPLING

    def seen(path: Floats) -> list[float]:
        return list(((camera.see(path) - origin) * scale).ravel())

    picture = Image.new(
        "L", (width * _OVERSAMPLING, height * _OVERSAMPLING), rng.integers(40, 200).item()
    )
    draw = ImageDraw.Draw(picture)
    draw.polygon(seen(_outline(0, 0, *size)), 255)
    for shade in shades:
        draw.polygon(seen(shade), 205)
    for path, breadth, darkness in sorted(lines, key=lambda line: line.darkness):
        points, grey, radius = seen(path), round(255 * (1 - darkness)), breadth * scale / 2
        draw.line(points, grey, max(round(2 * radius), 2), joint="curve")
        for end in (points[:2], points[-2:]):
            draw.circle(end, max(radius - 0.5, 0.5), grey)
    picture = picture.reduce(_OVERSAMPLING).filter(ImageFilter.GaussianBlur(rng.uniform(0.3, 0.9)))

    lamps = Image.fromarray(rng.uniform(0.55, 0.95, (3, 3)).astype(np.float32))
    light = np.asarray(lamps.resize((width, height), Image.Resampling.BICUBIC))
    grain = rng.uniform(1, 4) * rng.standard_normal((height, width), np.float32)
    pixels = (np.asarray(picture) * light + grain).clip(0, 255).astype(np.uint8)
    file = io.BytesIO()
    Image.fromarray(pixels).save(file, "JPEG", quality=85)
    return file.getvalue()
