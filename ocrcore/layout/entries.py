"""Runs of glyphs, and the view of a page in which they stand in straight rows and columns.

All distances are in glyph heights.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..basics.arrays import Bools, Floats, Ints
from ..basics.components import connect, ranges
from ..basics.maths import median

_WITHIN_ENTRY = 0.75
"""Glyphs closer than this are one entry."""
_GLYPH = (0.45, 2.6)
"""The least and the most height of a glyph."""
_SMALL_PRINT, _FIGURE = 0.16, 0.25
"""The least height of one that stands in a word of its like, and in a column of them."""
_TOWERING = 1.45
"""Writing beside print is of another size if it is this many times as tall."""


@dataclass(frozen=True)
class Bend:
    """How far lines stray across their direction: they slope, fan out and bow."""

    along: float = 0.0
    across: float = 0.0
    factors: tuple[float, ...] = (0.0, 0.0, 0.0)

    def terms(self, along: Floats, across: Floats) -> Floats:
        along, across = along - self.along, across - self.across
        return np.array([along, along * across, along * along])

    def at(self, along: Floats, across: Floats) -> Floats:
        stray: Floats = np.einsum("t,t...->...", self.factors, self.terms(along, across))
        return stray


def height_of_answers(boxes: Floats) -> float:
    """On a form, the height of the writing that towers over the labels beside it; elsewhere 1."""
    y, height = (boxes[:, 1] + boxes[:, 3]) / 2, boxes[:, 3] - boxes[:, 1]
    is_tall = in_words(boxes, height > _TOWERING, fewest=2)
    if not is_tall.any():
        return 1.0
    tall = median(height[is_tall].tolist())
    among = (y > y[is_tall].min() - tall / 2) & (y < y[is_tall].max() + tall / 2)
    labels = height[among & (height <= _TOWERING) & (height > _GLYPH[0])]
    are_many = is_tall.sum() * tall**2 > 0.25 * (labels**2).sum()
    has_labels = len(labels) > 0.5 * is_tall.sum()  # as a title has not
    return tall if are_many and has_labels and np.ptp(y[is_tall]) > tall else 1.0


def in_words(boxes: Floats, chosen: Bools, *, fewest: int) -> Bools:
    """Those of the chosen boxes that stand side by side, `fewest` or more of like height."""
    found = chosen.copy()
    if not chosen.any():
        return found
    left, top, right, bottom = boxes[chosen].T
    y, height = (top + bottom) / 2, bottom - top
    a, b = _pairs(y, 0.4 * height)
    alike = (height[a] < 1.7 * height[b]) & (height[b] < 1.7 * height[a])
    gap = np.maximum(left[a] - right[b], left[b] - right[a]) / height[a]
    abreast = alike & (gap > -0.3) & (gap < _WITHIN_ENTRY)
    word = connect(len(y), a[abreast], b[abreast])[0]
    found[chosen] = np.bincount(word)[word] >= fewest
    return found


def number_entries(boxes: Floats, compartments: Ints) -> Ints:
    """The entry of each (left, top, right, bottom), or -1. No entry leaves its compartment.

    A dot or a dash goes with the nearest glyph, if there is one near.
    """
    left, top, right, bottom = boxes.T
    y, height = (top + bottom) / 2, bottom - top
    is_glyph = (height > _GLYPH[0]) & (height < _GLYPH[1])
    is_small, is_tall = (height > _SMALL_PRINT) & (height < 1.5 * _GLYPH[0]), height > _TOWERING
    is_glyph |= in_words(boxes, is_small, fewest=3) | in_words(boxes, is_tall, fewest=2)
    size = np.where(is_glyph & is_tall, height, 1)
    a, b = _pairs(y, np.maximum(size / 2, 1))
    gap = np.maximum(left[a] - right[b], left[b] - right[a])
    rise = np.maximum(top[a] - bottom[b], top[b] - bottom[a])
    near = gap < _WITHIN_ENTRY * np.minimum(size[a], size[b])
    near &= compartments[a] == compartments[b]
    is_apart = np.bincount(a, near & is_glyph[b] & (rise < 0.3), len(boxes)) == 0
    if (is_figure := is_small & is_apart & (height > np.maximum(right - left, _FIGURE))).any():
        is_glyph[is_figure] |= _in_a_column(boxes[is_figure])
    near &= is_glyph[b]
    abreast = near & is_glyph[a] & (rise < -0.35 * np.minimum(height[a], height[b]))
    entry = np.where(is_glyph, connect(len(boxes), a[abreast], b[abreast])[0], -1)

    beside = (near & ~is_glyph[a] & (height[a] < 1) & (rise < 0.3)).nonzero()[0]
    distance = np.maximum(gap, 0) + 2 * np.maximum(rise, 0) + 0.2 * abs(y[a] - y[b])
    beside = beside[(-distance[beside]).argsort()]  # the nearest is written last
    entry[a[beside]] = entry[b[beside]]
    return entry


def _in_a_column(boxes: Floats) -> Bools:
    """Which boxes stand over or under two others of their height, as printed row numbers do."""
    left, top, right, bottom = boxes.T
    height = bottom - top
    a, b = _pairs((left + right) / 2, height)
    alike = (abs(height[a] - height[b]) < 0.2 * height[a]) & (abs(top[a] - top[b]) > 1)
    found: Bools = np.bincount(a, alike, len(boxes)) > 1
    return found


def slope_within(boxes: Floats) -> float | None:
    """The usual slope from a glyph to the one right after it, if there are enough such pairs."""
    left, top, right, bottom = boxes[abs(boxes[:, 3] - boxes[:, 1] - 1) < 0.3].T
    x, y = (left + right) / 2, (top + bottom) / 2
    a, b = _pairs(y, 0.6)
    follows = (x[b] > x[a] + 0.4) & (left[b] - right[a] < _WITHIN_ENTRY)
    slopes = ((y[b] - y[a])[follows] / (x[b] - x[a])[follows]).tolist()
    return median(slopes) if len(slopes) > 3 else None


def fit_bend(along: Floats, across: Floats, reach: float) -> tuple[Bend, float]:
    """The bend of the lines that points form, and how far they still stray from point to point.

    Each point is paired with the next one along, if that is within `reach` across.
    """
    bend = Bend(float(along.mean()), float(across.mean()))
    terms = bend.terms(along, across)
    miss = np.zeros(0)
    for _ in range(6):
        straight = across - bend.at(along, across)
        a, b = _next_along(along, straight, reach)
        steps, miss = terms[:, b] - terms[:, a], straight[b] - straight[a]
        factors = np.array(bend.factors)
        # A term must earn its keep: one that few pairs speak for is held near 0.
        restraint = np.ptp(terms, axis=1) ** 2 * [0.02, 0.05, 0.3] + 1e-9
        for term in [0, 1, 2] * 3:
            weighted = steps[term] / (1 + (3 * miss / reach) ** 2)
            pull = (weighted * miss).sum() - restraint[term] * factors[term]
            change = pull / ((weighted * steps[term]).sum() + restraint[term])
            factors[term] += change
            miss -= change * steps[term]
        bend = Bend(bend.along, bend.across, tuple(factors.tolist()))
    return bend, float((abs(miss).sum() + reach * (len(along) - len(miss))) / len(along))


def _next_along(along: Floats, across: Floats, reach: float) -> tuple[Ints, Ints]:
    a, b = _pairs(across, reach)
    ahead: Bools = along[b] > along[a] + 0.7
    a, b = a[ahead], b[ahead]
    order = (along[a] - along[b]).argsort()  # the nearest is written last
    following = np.full(len(along), -1)
    following[a[order]] = b[order]
    a = (following >= 0).nonzero()[0]
    return a, following[a]


def _pairs(values: Floats, reach: float | Floats) -> tuple[Ints, Ints]:
    """Every ordered pair of values that are within `reach` of each other."""
    order = values.argsort()
    starts, stops = (values[order].searchsorted(values + side) for side in (-reach, reach))
    return np.arange(len(values)).repeat(stops - starts), order[ranges(starts, stops - starts)]
