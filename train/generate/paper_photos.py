"""Generated photos of the paper that people have: one function for each kind of difficulty."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple, TypeVar

import numpy as np

from ocrcore.basics.arrays import Bytes, Floats

from ..datasets.glyph_set import Drawing
from .forms import comb_field, stacked_fields
from .materials import BLACK, BLUE, RED, Colour, Hand, Sheet, extent, moved, write

Item = TypeVar("Item")

_MARGIN = 1.5  # in glyph heights, as are all lengths here
_HIGHLIGHTERS = [(1, 0.45, 0.72), (1, 0.97, 0.3), (0.5, 0.95, 0.45), (1, 0.68, 0.3), (0.5, 0.8, 1)]
_GRIDS = [(0.55, 0.62, 0.88), (0.5, 0.78, 0.62), (0.9, 0.58, 0.58), (0.6, 0.8, 0.92)]
_LABELS = ["Date of Birth:", "Total", "Amount due:", "Phone", "Account number", "Score:"]


class GeneratedPage(NamedTuple):
    """A photo, and the text that should be read in it."""

    pixels: Bytes
    text: str


class _Writer:
    """A hand, and the chance that decides what it writes."""

    def __init__(self, hand: Hand, random: np.random.Generator) -> None:
        self.hand, self.random = hand, random

    def between(self, low: float, high: float) -> float:
        return self.random.uniform(low, high)

    def pick(self, options: Sequence[Item]) -> Item:
        return options[int(self.random.integers(len(options)))]

    def number(self, fewest: int = 3, most: int = 6) -> str:
        length = self.random.integers(fewest, most + 1)
        return str(self.random.integers(10 ** (length - 1), 10**length))

    def write(self, text: str, x: float = _MARGIN, y: float = _MARGIN, size: float = 1) -> Drawing:
        return moved(write(text, self.hand, self.random), x, y, size)

    def sheet(self, strokes: Drawing, below: float = 0.0) -> Sheet:
        """Blank paper with room for the strokes."""
        _, _, right, bottom = extent(strokes)
        return Sheet(right + _MARGIN, bottom + _MARGIN + below, self.random)

    def oval(self, x: float, y: float, half_width: float, half_height: float) -> Floats:
        """A ring by hand: out of round, and with ends that pass or miss each other."""
        angles = self.between(0, 6.3) + np.linspace(0, self.between(6.1, 6.7), 60)
        radii = 1 + 0.03 * np.sin(2 * angles + self.between(0, 6.3)) + np.linspace(-0.02, 0.02, 60)
        circle = np.column_stack([np.cos(angles), np.sin(angles)]) * radii[:, None]
        return moved([circle * (half_width, half_height)], x, y)[0]


def _penned(writer: _Writer, strokes: Drawing, text: str) -> GeneratedPage:
    sheet = writer.sheet(strokes)
    sheet.pen(strokes)
    return GeneratedPage(sheet.photo(), text)


def _line(form: str, writer: _Writer) -> GeneratedPage:
    """A line with a digit for each # of the form."""
    text = "".join(writer.pick("0123456789") if place == "#" else place for place in form)
    return _penned(writer, writer.write(text), text)


def _turned(quarters: Sequence[int], writer: _Writer) -> GeneratedPage:
    pixels, text = _line("######", writer)
    return GeneratedPage(np.rot90(pixels, writer.pick(quarters)), text)


def _fraction(writer: _Writer) -> GeneratedPage:
    terms = writer.number(1, 2), writer.number(1, 2)
    over, under = (writer.write(term, 0, 0) for term in terms)
    width = max(extent(over)[2], extent(under)[2], 0.5) + writer.between(0.2, 0.6)
    level = _MARGIN + 1 + writer.between(0.15, 0.35)
    strokes = [
        *moved(over, _MARGIN + (width - extent(over)[2]) / 2, _MARGIN),
        np.array([(_MARGIN, level), (_MARGIN + width, level + writer.between(-0.06, 0.06))]),
        *moved(under, _MARGIN + (width - extent(under)[2]) / 2, level + writer.between(0.18, 0.35)),
    ]
    return _penned(writer, strokes, "/".join(terms))


def _camera_watermark(writer: _Writer) -> GeneratedPage:
    strokes = writer.write(text := writer.number())
    sheet = Sheet(writer.between(12, 15), writer.between(7, 9), writer.random)
    sheet.light *= writer.between(0.5, 0.8)
    sheet.pen(strokes, writer.pick([BLUE, RED, (0.5, 0.5, 0.5)]))
    brand = writer.pick(["AI CAMERA", "SHOT ON PHONE", "Dual Camera"])
    x, anchor = writer.pick([(0.5, "lm"), (sheet.light.shape[1] / sheet.unit - 0.5, "rm")])
    y = len(sheet.light) / sheet.unit - 0.8
    sheet.paint(sheet.lettering(brand, x, y, writer.between(0.5, 0.9), anchor), 1)
    return GeneratedPage(sheet.photo(), text)


def _two_sizes(writer: _Writer) -> GeneratedPage:
    texts, size = (writer.number(3, 4), writer.number(4, 6)), writer.between(2, 3.5)
    large = writer.write(texts[0], size=size)
    small = writer.write(texts[1], y=_MARGIN + size + writer.between(0.6, 3), size=0.5)
    sheet = writer.sheet(large + small)
    sheet.pen(large, breadth=size * writer.between(0.04, 0.1))
    sheet.pen(small, writer.pick([BLUE, BLACK, (0.5, 0.5, 0.6)]), writer.between(0.025, 0.04))
    return GeneratedPage(sheet.photo(), "\n".join(texts))


def _printed_label(writer: _Writer) -> GeneratedPage:
    text = "-".join(writer.number(2, 2) for _ in range(3))
    strokes = writer.write(text, x=6.5)
    sheet = writer.sheet(strokes)
    x, size = writer.between(5.4, 6), writer.between(0.45, 0.7)
    sheet.ink(sheet.lettering(writer.pick(_LABELS), x, _MARGIN + 0.6, size, "rm"), BLACK)
    sheet.pen(strokes)
    return GeneratedPage(sheet.photo(), text)


def _pencil_beside_print(writer: _Writer) -> GeneratedPage:
    printed, text = writer.pick(["2024", "3580", "7642"]), writer.number()
    strokes = writer.write(text, y=_MARGIN + writer.between(1.3, 2.5))
    sheet = writer.sheet(strokes)
    sheet.ink(sheet.lettering(printed, _MARGIN, _MARGIN, writer.between(0.9, 1.4)), (0.05,) * 3)
    sheet.pencil(strokes)
    return GeneratedPage(sheet.photo(), f"{printed}\n{text}")


def _crossed_out(writer: _Writer) -> GeneratedPage:
    wrong = writer.write(writer.number(2, 4))
    left, _, right, _ = extent(wrong)
    for _ in range(writer.pick([1, 2, 3])):
        ends = [_MARGIN + writer.between(0.3, 0.7) for _ in range(2)]
        wrong.append(np.column_stack([(left - 0.15, right + 0.15), ends]))
    text = writer.number(2, 4)
    return _penned(writer, wrong + writer.write(text, right + writer.between(1, 1.6)), text)


def _circled(writer: _Writer) -> GeneratedPage:
    digits = writer.pick([1, 1, 2, 3])
    texts = [writer.number(digits, digits) for _ in range(writer.pick([1, 2, 3, 4]) // digits or 1)]
    numbers, rings, x = [], [], _MARGIN
    for text in texts:
        strokes = writer.write(text, 0, _MARGIN)
        width, half_height = extent(strokes)[2], writer.between(0.78, 1.05)
        half_width = max(half_height, 0.62 * width + writer.between(0.2, 0.4))
        numbers += moved(strokes, x + half_width - width / 2, 0)
        rings.append(writer.oval(x + half_width, _MARGIN + 0.5, half_width, half_height))
        x += 2 * half_width + writer.between(0.5, 1)
    sheet = writer.sheet(rings)
    sheet.pen(numbers, BLUE)
    sheet.pen(rings, writer.pick([BLUE, BLUE, RED]))
    return GeneratedPage(sheet.photo(), " ".join(texts))


def _on_a_ground(colours: Sequence[Colour], rim: float, writer: _Writer) -> GeneratedPage:
    """A number with a block of colour under all or a part of it, `rim` taller on each side."""
    strokes = writer.write(text := writer.number())
    sheet, (left, top, right, bottom) = writer.sheet(strokes), extent(strokes)
    right = writer.pick([right + 0.3, left + writer.between(0.4, 0.9) * (right - left)])
    top, bottom = top - rim - writer.between(-0.2, 0.2), bottom + rim + writer.between(-0.2, 0.2)
    sheet.ink(sheet.block(left - 0.3, top, right, bottom), writer.pick(colours))
    sheet.pen(strokes)
    return GeneratedPage(sheet.photo(), text)


def _stamp(writer: _Writer) -> GeneratedPage:
    strokes = writer.write(text := writer.number(5, 7), y=2.5)
    sheet = writer.sheet(strokes, below=1)
    x, y = writer.between(3, extent(strokes)[2] - 1), 3 + writer.between(-0.5, 0.5)
    radius, angles = writer.between(1.3, 1.8), np.linspace(0, 2 * np.pi, 80)
    ring = np.column_stack([np.cos(angles), np.sin(angles)])
    box = np.array([(-1, -0.8), (1.1, -0.55), (1, 0.8), (-1.1, 0.55), (-1, -0.8)])
    frame = sheet.path(
        [writer.pick([ring, ring, box]) * radius + (x, y)], writer.between(0.05, 0.1)
    )
    word = sheet.lettering(writer.pick(["PAID", "COPY", "VOID"]), x, y, 0.5 * radius, "mm")
    violet, green = (0.55, 0.25, 0.8), (0.15, 0.6, 0.3)
    pen, colour = writer.pick([(BLUE, RED), (BLACK, RED), (BLACK, violet), (BLUE, green)])
    sheet.ink(np.maximum(frame, word) * (0.85 + 0.1 * sheet.texture(6)).clip(0, 1), colour)
    sheet.pen(strokes, pen)
    return GeneratedPage(sheet.photo(), text)


def _pencil_on_grid(writer: _Writer) -> GeneratedPage:
    strokes = writer.write(text := writer.number())
    sheet, step = writer.sheet(strokes), writer.between(0.45, 1.1)
    lean = writer.between(-0.4, 0.4)
    places = np.arange(writer.between(-1, 0), 14, step)
    level = [np.array([(0, at), (14, at + lean)]) for at in places]
    upright = [np.array([(at, 0), (at - lean, 14)]) for at in places]
    sheet.ink(sheet.path(level + upright, writer.between(0.02, 0.035)), writer.pick(_GRIDS))
    sheet.pencil(strokes)
    return GeneratedPage(sheet.photo(), text)


def _grainy_marker(writer: _Writer) -> GeneratedPage:
    size = writer.between(1.5, 3)
    strokes = writer.write(text := writer.number(3, 4), size=size)
    sheet = writer.sheet(strokes)
    tooth = sheet.texture(writer.between(1.5, 4.5)) + writer.between(-0.2, 0.8)
    cover = sheet.path(strokes, size * writer.between(0.08, 0.12)) * (0.5 + tooth).clip(0.05, 1)
    sheet.ink(cover, writer.pick([BLACK, BLUE, RED]))
    return GeneratedPage(sheet.photo(), text)


def _creases(writer: _Writer) -> GeneratedPage:
    strokes = writer.write(text := writer.number())
    sheet = writer.sheet(strokes)
    y, x = np.indices(sheet.light.shape[:2], np.float32) / sheet.unit
    for _ in range(writer.pick([2, 3, 5])):
        angle, at = writer.between(0, np.pi), (writer.between(0, x.max()), writer.between(1, 3))
        away = (x - at[0]) * np.cos(angle) + (y - at[1]) * np.sin(angle) + 0.02 * sheet.texture(40)
        fold = writer.between(0.1, 0.3) * np.exp(-((away / writer.between(0.02, 0.04)) ** 2))
        slopes = writer.between(0.03, 0.1) * np.tanh(away / 0.03) * np.exp(-abs(away) / 0.6)
        sheet.light *= (1 - fold * (1 + 0.3 * sheet.texture(30)) + slopes)[..., None]
    sheet.pen(strokes)
    return GeneratedPage(sheet.photo(), text)


def _form(
    make: Callable[[Hand, np.random.Generator], tuple[Bytes, str]], writer: _Writer
) -> GeneratedPage:
    return GeneratedPage(*make(writer.hand, writer.random))


KINDS: dict[str, Callable[[_Writer], GeneratedPage]] = {
    "plain": partial(_line, "#####"),
    "equals": partial(_line, "##+#=##"),
    "times": partial(_line, "#\N{MULTIPLICATION SIGN}#=##"),
    "date": partial(_line, "##/##/20##"),
    "decimals": partial(_line, "#.# ##.##"),
    "fraction": _fraction,
    "camera-watermark": _camera_watermark,
    "two-sizes": _two_sizes,
    "printed-label": _printed_label,
    "pencil-beside-print": _pencil_beside_print,
    "crossed-out": _crossed_out,
    "circled": _circled,
    "highlighter": partial(_on_a_ground, _HIGHLIGHTERS, 0.0),
    "shaded-cell": partial(_on_a_ground, [(0.8,) * 3, (0.65,) * 3, (0.5,) * 3], 0.35),
    "stamp": _stamp,
    "pencil-on-grid": _pencil_on_grid,
    "grainy-marker": _grainy_marker,
    "creases": _creases,
    "comb-field": partial(_form, comb_field),
    "stacked-fields": partial(_form, stacked_fields),
    "sideways": partial(_turned, [1, 3]),
    "upside-down": partial(_turned, [2]),
}


def generate_pages(kind: str, hands: Sequence[Hand], count: int) -> Iterator[GeneratedPage]:
    """Pages of one of the `KINDS`, the same at every call. The hands take turns."""
    for number in range(count):
        random = np.random.default_rng([number, *kind.encode()])
        yield KINDS[kind](_Writer(hands[number % len(hands)], random))
