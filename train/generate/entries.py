"""What stands in the cells of generated tables: real pen digits, and generated signs."""

from __future__ import annotations

import numpy as np

from ..datasets.glyph_set import Drawing, GlyphSet

FORMS = ("9", "-9", "9.9", "9.99", "9.99", "9,9", "9,99")
"""Of a column. The first 9 is a whole number, and each other one a digit."""

_DASHES, _NEGATIVE = 0.05, 0.4


def entry(hand: GlyphSet, form: str, length: int, rng: np.random.Generator) -> tuple[str, Drawing]:
    """A text of one of the `FORMS`, or a plain number for "". Its digits are about 1 high."""
    if not form:
        return _number(hand, length, rng)
    if rng.random() < _DASHES:
        return "-", _sign("-", rng)
    parts = [_number(hand, min(length, 3), rng)]
    if form == "-9" and rng.random() < _NEGATIVE:
        parts.insert(0, ("-", _sign("-", rng)))
    elif len(form) > 2:
        parts += [(form[1], _sign(form[1], rng)), _number(hand, len(form) - 2, rng)]
    strokes, left = [], 0.0
    for _, own in parts:
        strokes += [stroke + np.array([left, 0]) for stroke in own]
        left += np.concatenate(own)[:, 0].max() + rng.uniform(0.12, 0.3)
    return "".join(text for text, _ in parts), strokes


def _sign(sign: str, rng: np.random.Generator) -> Drawing:
    if sign == "-":
        return [np.array([(0, 0.5), (rng.uniform(0.4, 0.7), rng.normal(0.5, 0.04))])]
    if sign == ",":
        return [np.array([(0.1, 0.88), (0.07, 1.02), (0, rng.uniform(1.1, 1.25))])]
    y = rng.uniform(0.85, 1.02)
    return [np.array([(0, y), (rng.uniform(0, 0.03), y + rng.uniform(0.02, 0.06))])]


def _number(hand: GlyphSet, length: int, rng: np.random.Generator) -> tuple[str, Drawing]:
    """A number about 1 high, whose top left is at the origin."""
    chosen = hand.take(rng.integers(len(hand), size=length))
    strokes, left = [], 0.0
    for glyph in chosen.glyphs:
        points = np.concatenate(list(glyph))
        height = rng.uniform(0.88, 1.1)
        scale = height / np.ptp(points[:, 1])
        corner = np.array([left, (1 - height) / 2 + rng.normal(0, 0.03)])
        strokes += [(stroke - points.min(axis=0)) * scale + corner for stroke in glyph]
        left += scale * np.ptp(points[:, 0]) + rng.uniform(0.08, 0.4)
    return "".join(chosen.labels), strokes
