"""Stacked fractions: find them, and set their parts in line around a slash."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..basics.arrays import Bools, Floats, Ints
from ..basics.pieces import Bounds, Piece, union
from .clumps import is_dash
from .nearby import Nearby

_SLASH_WIDTH, _SLASH_HEIGHT = 0.8, 1.35  # in heights of the fraction's glyphs, as are the gaps
_GAP, _SPACE = 0.2, 1.2
_SLASH_POINTS = 49
_REACH = 6  # in widths of a bar: all that bears on it lies this near


class Fraction(NamedTuple):
    """A bar with writing over and under it."""

    numerator: list[Piece]
    bar: Piece
    denominator: list[Piece]

    @property
    def pieces(self) -> list[Piece]:
        return [*self.numerator, self.bar, *self.denominator]

    @property
    def bounds(self) -> Bounds:
        """Its place in the line: as wide as it is, at the level of its bar, and one glyph tall."""
        half = (_around(self.numerator).height + _around(self.denominator).height) / 4
        level = self.bar.bounds.y
        return _around(self.pieces)._replace(top=level - half, bottom=level + half)


def find_fractions(pieces: Sequence[Piece]) -> list[Fraction]:
    """The fractions among level pieces. No piece is in two of them."""
    nearby, taken = Nearby(pieces), np.zeros(len(pieces), bool)
    found: list[tuple[Fraction, Ints]] = []
    for bar in filter(is_dash, pieces if len(pieces) > 2 else ()):
        near = nearby.around(bar.bounds, _REACH * bar.bounds.width)
        edges = nearby.edges[:, near]
        over = _term(bar.bounds, edges)
        if over is None:
            continue
        under = _term(Bounds(*_upside_down(np.array(bar.bounds))), _upside_down(edges))
        if under is None or taken[near[over | under]].any():
            continue
        above, below = ([pieces[n] for n in np.sort(near[term]).tolist()] for term in (over, under))
        if _is_balanced(fraction := Fraction(above, bar, below)):
            taken[near[over | under]] = True
            found.append((fraction, near))
    return [each for each, near in found if _is_clear(each, nearby.edges[:, near[~taken[near]]])]


def _upside_down(edges: Floats) -> Floats:
    left, top, right, bottom = edges
    return np.array([left, -bottom, right, -top])


def _around(pieces: Sequence[Piece]) -> Bounds:
    return union(piece.bounds for piece in pieces)


def _term(bar: Bounds, edges: Floats) -> Bools | None:
    """Which pieces make up a number that stands on the bar and within its ends, if one does."""
    left, top, right, bottom = edges
    heights = bottom - top
    in_columns = abs((left + right) / 2 - bar.x) < 0.55 * bar.width
    above = in_columns & (bottom < bar.y + 0.5 * bar.height) & (top < bar.top)
    standing = above & (bar.top - bottom < 0.8 * heights) & (heights > 0.15 * bar.width)
    if not standing.any():
        return None
    height = heights[standing].max()
    term: Bools = above & (bottom > top[standing].min() - 0.15 * height)
    overhang = max(bar.left - left[term].min(), right[term].max() - bar.right)
    return term if overhang < 0.25 * bar.width else None


def _is_balanced(fraction: Fraction) -> bool:
    """Whether both terms are glyphs of one size, and so not the dots of a ÷ or the ends of a Z."""
    over, bar, under = (
        _around(fraction.numerator),
        fraction.bar.bounds,
        _around(fraction.denominator),
    )
    low, high = sorted([over.height, under.height])
    gaps = bar.y - over.bottom, under.top - bar.y
    fills = low > 0.45 * bar.width or max(over.width, under.width) > 0.45 * bar.width
    is_solid = low < 3.2 * fraction.bar.thickness
    if is_solid or all(map(is_dash, fraction.numerator)) or all(map(is_dash, fraction.denominator)):
        return False
    covers = bar.width > 0.85 * max(over.width, under.width)
    return fills and covers and low > 0.5 * high and min(gaps) > 0.04 * high


def _is_clear(fraction: Fraction, others: Floats) -> bool:
    """Whether the terms stand alone: not in lines that run past a minus, nor in a column sum."""
    left, top, right, bottom = others
    bar, height = fraction.bar.bounds, fraction.bounds.height
    tall = bottom - top > 0.5 * height
    across_bar = (top < bar.y) & (bottom > bar.y)
    in_columns = abs((left + right) / 2 - bar.x) < 0.5 * bar.width
    over, under = _around(fraction.numerator), _around(fraction.denominator)
    crowding = in_columns & (bottom > over.top - 0.9 * height) & (top < under.bottom)
    for term in (over, under):
        beside = np.maximum(left - term.right, term.left - right) < 0.8 * height
        crowding |= beside & ~across_bar & (top < term.y) & (bottom > term.y)
    return not (crowding & tall).any()


def set_in_line(pieces: list[Piece], fractions: list[Fraction], tilt: float) -> list[Piece]:
    """The pieces of a row with its fractions written as 5/7, and all after them moved along."""
    stacked = {piece for fraction in fractions for piece in fraction.pieces}
    items: list[Piece | Fraction] = [*(p for p in pieces if p not in stacked), *fractions]
    items.sort(key=lambda item: item.bounds.x)
    placed, shift = [], 0.0
    for before, item, after in zip([None, *items], items, [*items[1:], None], strict=False):
        if isinstance(item, Piece):
            placed.append(item.moved(shift, 0, tilt))
            continue
        place = item.bounds
        x = place.left + shift + _space(before, place.height)
        for term in (item.numerator, [slash_for(item.bar, place.height, tilt)], item.denominator):
            own = _around(term)
            placed += [piece.moved(x - own.left, place.y - own.y, tilt) for piece in term]
            x += own.width + _GAP * place.height
        shift = x - _GAP * place.height - place.right
        shift += _space(after, place.height) if isinstance(after, Piece) else 0
    return placed


def _space(neighbour: Piece | Fraction | None, height: float) -> float:
    """The blank to add beside a digit or a fraction, so that two and a half is not 21/2."""
    if isinstance(neighbour, Piece):
        bounds = neighbour.bounds
        return _SPACE * bounds.height if bounds.height > 0.8 * height else 0.0
    return 0.0 if neighbour is None else _SPACE * height


def slash_for(bar: Piece, height: float, tilt: float) -> Piece:
    """A slash in the pen of the bar, whose home is the bar."""
    rise, lean = _SLASH_HEIGHT * height, _SLASH_WIDTH / _SLASH_HEIGHT
    if bar.drawn:
        y = np.linspace(0, rise, _SLASH_POINTS)
        x, pitch = -lean * y, float(np.hypot(lean, 1) * y[1])
    else:
        pitch = bar.pitch
        breadth = max(round(bar.amount / max(bar.bounds.width, bar.bounds.height) / pitch), 1)
        rows, across = np.divmod(np.arange(breadth * (int(rise / pitch) + 1)), breadth)
        x, y = (across - lean * rows) * pitch, rows * pitch
    ink = bar.on_page(tilt).points
    home = ink[ink[:, 0].argsort()[np.linspace(0, len(ink) - 1, len(x)).astype(np.intp)]]
    points = np.column_stack([x, y]).astype(ink.dtype)
    return Piece(points, np.ones(len(x), bar.weights.dtype), pitch, bar.drawn, home)
