"""Set a text in one writer's glyphs, spaced, sized and joined as people write a line."""

from __future__ import annotations

import string
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ocrcore.basics.arrays import Floats

from ..datasets.glyph_set import Drawing
from .augment import vary_drawing
from .hands import Hand, stretched
from .texts import THIN_SPACE

Range = tuple[float, float]


class _Sign(NamedTuple):
    """In a line that runs from 0 down to 1: ranges of a sign's middle, height and width."""

    middle: Range
    height: Range
    width: Range


_SIGNS = {
    ".": _Sign((0.78, 1.04), (0.0, 0.11), (0.0, 0.11)),
    ",": _Sign((0.88, 1.17), (0.18, 0.5), (0.03, 0.22)),
    "'": _Sign((-0.05, 0.25), (0.15, 0.35), (0.02, 0.13)),
    "-": _Sign((0.38, 0.75), (0.0, 0.1), (0.22, 0.85)),
    "=": _Sign((0.4, 0.72), (0.18, 0.48), (0.4, 0.9)),
    "+": _Sign((0.4, 0.68), (0.4, 0.9), (0.42, 0.85)),
    "×": _Sign((0.42, 0.72), (0.35, 0.8), (0.35, 0.7)),
    "÷": _Sign((0.42, 0.62), (0.5, 0.95), (0.5, 0.95)),
    ":": _Sign((0.48, 0.72), (0.35, 0.7), (0.02, 0.16)),
    ";": _Sign((0.7, 0.9), (0.55, 0.9), (0.08, 0.25)),
    "!": _Sign((0.45, 0.55), (0.9, 1.15), (0.03, 0.18)),
    "/": _Sign((0.42, 0.66), (0.9, 1.65), (0.35, 0.85)),
    "(": _Sign((0.42, 0.62), (1.0, 1.6), (0.18, 0.5)),
    ")": _Sign((0.42, 0.62), (1.0, 1.6), (0.18, 0.5)),
    "$": _Sign((0.45, 0.55), (1.05, 1.5), (0.5, 0.85)),
}
_OPERATORS = frozenset("+-=×÷")
# The top and the bottom of small letters: 0 is the top of a capital, 1 of an x, 2 the baseline.
_ZONES = {
    **dict.fromkeys("acemnorsuvwxz", (1.0, 2.0)),
    **dict.fromkeys("gpqy", (1.0, 3.0)),
    **{"f": (0.0, 2.3), "i": (0.3, 2.0), "j": (0.3, 3.0), "t": (0.2, 2.0)},
}
_GAPS = {
    (-0.24, 0.06): 0.08,
    (-0.12, 0.07): 0.21,
    (-0.03, 0.2): 0.27,
    (0.1, 0.42): 0.34,
    (0.3, 0.85): 0.1,
}
_ONES = {"own": 0.52, "stick": 0.28, "flagged": 0.2}
_BANDS = np.linspace(-0.8, 1.8, 22)  # in which neighbours' outlines are compared
_MOST_OVERHANG = 0.22


@dataclass(frozen=True)
class _Style:
    """What stays the same through one line."""

    gaps: Range
    operator_gap: float
    kerned: bool
    x_height: float
    zero_height: float
    zeros_are_loops: bool
    one: str
    stretch: float
    slant: float
    unrest: float
    shrink: float
    joining: float


def _style(rng: np.random.Generator) -> _Style:
    gaps = list(_GAPS)[rng.choice(len(_GAPS), p=list(_GAPS.values()))]
    return _Style(
        gaps,
        operator_gap=rng.choice([0, 0.1, 0.3, 0.6]) * rng.uniform(0.5, 1.2),
        kerned=rng.random() < 0.55,
        x_height=rng.uniform(0.45, 0.72),
        zero_height=rng.uniform(0.35, 0.85) if rng.random() < 0.35 else 1.0,
        zeros_are_loops=rng.random() < 0.4,
        one=rng.choice(list(_ONES), p=list(_ONES.values())),
        stretch=float(np.exp(rng.normal(0.07, 0.21))),
        slant=rng.uniform(0, 0.7) if rng.random() < 0.35 else rng.normal(0, 0.08),
        unrest=0.02 + 0.17 * rng.random() ** 1.5,
        shrink=rng.uniform(0.93, 1.0) if rng.random() < 0.3 else 1.0,
        joining=rng.choice([0, 0, 0.3, 0.8]) if gaps[1] < 0.5 else 0.0,
    )


def write_line(text: str, hand: Hand, rng: np.random.Generator) -> Drawing:
    """The strokes of a text, about 1 tall, starting near the origin."""
    if text == "/":  # it strikes out a field, and lies flatter than one between digits
        return stretched(hand(text), rng.uniform(0.85, 2.4), 1)
    style = _style(rng)
    strokes: Drawing = []
    outline = np.full(len(_BANDS) + 1, -np.inf)
    wave, phase = rng.normal(0, 0.06), rng.uniform(0, 7)
    for at, label in enumerate(text):
        if label in (" ", THIN_SPACE):
            continue
        before = text[at - 1] if at else ""
        glyph = _sized(
            label,
            hand,
            style,
            rng,
            is_first=not before.isdigit() and before not in (".", THIN_SPACE),
        )
        scale = max(style.shrink**at, 0.65)
        drop = 1 - scale + wave * np.sin(at / 2 + phase) + rng.normal(0, style.unrest / 2)
        glyph = [path * scale + (0, drop) for path in glyph]
        left, right = _outlines(glyph)
        shift = _shift(outline, left, _gap(before, label, style, rng), style) if strokes else 0.0
        glyph = [path + np.array([shift, 0]) for path in glyph]
        outline = np.maximum(outline, right + shift)
        eagerness = style.joining * (1 if before == "0" else 0.4)
        if before.isalnum() and label.isalnum() and rng.random() < eagerness:
            strokes[-1:], glyph = [], _joined(strokes[-1], glyph, rng)
        strokes += glyph
    return [path @ np.array([[1, 0], [-style.slant, 1]]) for path in strokes]


def _sized(
    label: str, hand: Hand, style: _Style, rng: np.random.Generator, *, is_first: bool
) -> Drawing:
    """A glyph at its size and height in the line."""
    if label == "." and rng.random() < 0.2:
        glyph, top = [_tick(rng)], rng.uniform(0.5, 0.9)
    elif sign := _SIGNS.get(label):
        middle, height, width = (rng.uniform(*each) for each in sign)
        glyph, top = stretched(hand(label), width, height), middle - height / 2
        if label in "-=" and rng.random() < 0.3:
            rise = rng.normal(0.15, 0.2)
            glyph = [path - rise * (path[:, :1] - width / 2) * (0, 1) for path in glyph]
    else:
        glyph = vary_drawing(hand(label), rng) if rng.random() < 0.7 else hand(label)
        if label == "0" and style.zeros_are_loops:
            glyph = [_loop(rng)]
        elif label == "1" and style.one == "stick":  # or straightness would be a sign of a slash
            glyph = stretched(hand("/"), abs(rng.normal(0.04, 0.09)), 1)
        elif label == "1" and style.one == "flagged":
            glyph = [_flagged_one(rng)]
        levels = [0, 1 - style.x_height, 1, 1.45]
        top, bottom = np.interp(_ZONES.get(label, (0, 2)), range(4), levels).tolist()
        height = (bottom - top) * float(np.exp(rng.normal(0, style.unrest)))
        if label == "0" and not is_first:
            height *= style.zero_height
        elif label in string.digits[1:] and rng.random() < (0.2 if is_first else 0.07):
            extra = height * rng.uniform(0.15, 0.55)  # a large first digit, or a long tail
            height, bottom = height + extra, bottom + extra * rng.random() ** 2
        own_width, own_height = np.maximum(np.ptp(np.concatenate(glyph), axis=0), 1e-9)
        stretch = style.stretch * np.exp(rng.normal(0, style.unrest))
        width = min(min(own_width / own_height, 1.8) * stretch, 2.0) * height
        if label == "0":
            width /= style.zero_height**0.3
        glyph, top = stretched(glyph, width, height), bottom - height
    if rng.random() < 0.025:  # gone over a second time
        glyph.append(glyph[rng.integers(len(glyph))] + rng.normal(0, 0.025, 2))
    return [path + np.array([0, top]) for path in glyph]


def _tick(rng: np.random.Generator) -> Floats:
    """A point made in haste: a short stroke, which seldom leans as a comma does."""
    angle = rng.normal(0.85, 0.45)
    return np.outer([0, rng.uniform(0.08, 0.26)], [np.cos(angle), np.sin(angle)])


def _flagged_one(rng: np.random.Generator) -> Floats:
    """A 1 that starts with an upstroke: short or long, bowed, but never as level as a 7's bar."""
    along = np.linspace(0, 1, 12)[:, None]
    angle = rng.uniform(0.55, 1.2)
    flag = rng.uniform(0.18, 0.42 + 0.6 * (angle - 0.55)) * np.array(
        [-np.cos(angle), np.sin(angle)]
    )
    bow = np.sin(np.pi * along)
    up = (1 - along) * flag + bow * rng.normal(0, 0.08) * flag[::-1] * (1, -1)
    down = along * (rng.normal(0.02, 0.06), 1) + bow * (rng.normal(0.01, 0.025), 0)
    return np.concatenate([up - (rng.uniform(0, 0.07), 0), down])


def _loop(rng: np.random.Generator) -> Floats:
    """A zero made in haste: round, and left open or run on past its start."""
    along = np.linspace(0, 1, 30)
    angles = rng.uniform(0.3, 2.6) + rng.uniform(5.7, 8.3) * along
    radii = 1 + rng.normal(0, 0.2) * along + rng.normal(0, 0.05) * np.sin(2 * angles + rng.random())
    x = rng.uniform(0.65, 1.2) * radii * np.cos(angles) + rng.normal(0.1, 0.15) * along
    y = -radii * np.sin(angles)
    return np.column_stack([x - rng.normal(0.05, 0.15) * y, y])


def _gap(before: str, label: str, style: _Style, rng: np.random.Generator) -> float:
    if before == " ":
        return max(1.3 * style.gaps[1], 0.55 if label.isalpha() else 0.85) + rng.exponential(0.5)
    if before == THIN_SPACE:
        return rng.uniform(0.3, 0.8)
    gap = rng.uniform(*style.gaps)
    if before == label == "0" and style.zeros_are_loops and style.gaps[1] < 0.5:
        return rng.uniform(-0.2, 0.14)
    if {before, label} & _OPERATORS:
        return max(gap, 0.02) + style.operator_gap * rng.uniform(
            0.5, 1.8 if "=" in (before, label) else 1.2
        )
    if {before, label} & _SIGNS.keys():
        return max(gap, rng.uniform(0.04, 0.2)) + (before in ".,)") * rng.exponential(0.1)
    return gap + ("1" in (before, label)) * rng.uniform(0.03, 0.15)


def _outlines(glyph: Drawing) -> tuple[Floats, Floats]:
    """The leftmost and the rightmost x in each band."""
    x, y = np.concatenate(
        [np.linspace(p[:-1], p[1:], 4).reshape(-1, 2) if len(p) > 1 else p for p in glyph]
    ).T
    left, right = np.full((2, len(_BANDS) + 1), np.inf)
    np.minimum.at(left, _BANDS.searchsorted(y), x)
    np.minimum.at(right, _BANDS.searchsorted(y), -x)
    return left, -right


def _shift(outline: Floats, left: Floats, gap: float, style: _Style) -> float:
    """How far right a glyph goes: its gap is between boxes or, if kerned, between outlines."""
    by_boxes = outline.max() - left.min()
    overhang = _MOST_OVERHANG if np.isfinite(left).sum() > 4 else 0.03
    by_outlines = max((outline - left).max(), by_boxes - overhang)
    return float(by_outlines + max(gap, -0.02) if style.kerned else by_boxes + gap)


def _joined(last: Floats, glyph: Drawing, rng: np.random.Generator) -> Drawing:
    """A stroke and the next glyph, with the pen kept down: end to start, or else top to top."""
    sag = np.array([0, rng.normal(0.02, 0.04)])
    if np.hypot(*(glyph[0][0] - last[-1])) < 0.75:
        return [np.concatenate([last, [(last[-1] + glyph[0][0]) / 2 + sag], glyph[0]]), *glyph[1:]]
    points = np.concatenate(glyph)
    start, stop = last[(last @ (0.6, -1)).argmax()], points[(points @ (-0.4, -1)).argmax()]
    return [last, np.array([start, (start + stop) / 2 + sag, stop]), *glyph]
