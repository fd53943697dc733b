"""Numbers generated from one writer's real digits."""

import numpy as np

from ocrcore.basics.arrays import Floats

from ..datasets.glyph_set import Drawing, GlyphSet

APART = (0.1, 0.45)
TOUCHING = (-0.12, 0.1)
"""Ranges of the gap between the boxes of neighbouring digits, in digit heights."""

_LENGTHS = (3, 6)
_HEIGHTS = (0.9, 1.1)
_RISES = (-0.05, 0.05)


def generate_numbers(
    digits: GlyphSet, gaps: tuple[float, float], count: int, seed: int = 0
) -> list[tuple[Drawing, str]]:
    """Drawings of 3 to 6 digits about 1 high, with their text. The writers take turns."""
    random = np.random.default_rng(seed)
    by_writer = [np.flatnonzero(digits.writers == writer) for writer in np.unique(digits.writers)]
    numbers = []
    for turn in range(count):
        length = random.integers(*_LENGTHS, endpoint=True)
        chosen = digits.take(random.choice(by_writer[turn % len(by_writer)], length))
        strokes: Drawing = []
        left = 0.0
        for glyph in chosen.glyphs:
            digit = _place(list(glyph), left, random.uniform(*_HEIGHTS), random.uniform(*_RISES))
            left = max(stroke[:, 0].max() for stroke in digit) + random.uniform(*gaps)
            strokes += digit
        numbers.append((strokes, "".join(chosen.labels)))
    return numbers


def _place(strokes: Drawing, left: float, height: float, middle: float) -> Drawing:
    points: Floats = np.concatenate(strokes)
    scale = height / np.ptp(points[:, 1])
    corner = np.array([left, middle - height / 2])
    return [(stroke - points.min(axis=0)) * scale + corner for stroke in strokes]
