"""Slashes that a form prints between the blanks for a date. Short and steep, they look like 1s."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ..basics.arrays import Floats
from ..basics.maths import median
from ..basics.pieces import Bounds, Piece, union
from .fractions import slash_for

_GAP, _LONGEST_BLANK, _OFF_LINE = (0.3, 2.5), 14, 0.7
"""In the height of a slash."""
_UNLIKE = 0.15
"""A stroke that differs less from the digits in height may be a 1 where a rule is broken."""


def close_up_dates(pieces: Sequence[Piece], rules: Sequence[Floats]) -> list[Piece]:
    """The pieces, with each such slash as a pen would write it and the next number behind it."""
    blanks = np.array([rule[[0, -1]] for rule in rules if np.ptp(rule[:, 0]) > np.ptp(rule[:, 1])])
    placed = list(pieces)
    if len(blanks) < 2 or not pieces:
        return placed
    slashes = sorted(_slashes(pieces, blanks), key=lambda found: pieces[found[0]].bounds.x)
    others = {n: pieces[n].bounds for n in set(range(len(pieces))) - {n for n, *_ in slashes}}
    for number, *sides in slashes:
        before, after = (_written_on(blank, others) for blank in sides)
        if not before or not after:
            continue
        first, second = (union(placed[n].bounds for n in own) for own in (before, after))
        digits = median([others[n].height for n in before + after])
        if abs(pieces[number].bounds.height / digits - 1) > _UNLIKE:
            slash = slash_for(pieces[number], first.height, 0)
            slash = slash.moved(first.right - slash.bounds.left, first.y - slash.bounds.y, 0)
            placed[number] = slash
            for n in after:
                placed[n] = placed[n].moved(slash.bounds.right - second.left, 0, 0)
    return placed


def is_printed_slash(piece: Piece) -> bool:
    """Whether it is one straight stroke that rises steeply to the right."""
    xx, xy, yy = piece.moments
    return yy > xx and xy < -0.75 * math.sqrt(xx * yy)


def _slashes(pieces: Sequence[Piece], blanks: Floats) -> Iterator[tuple[int, Floats, Floats]]:
    """The number of each leaning stroke that stands between two blanks, and their (2, 2) tips."""
    starts, ends = blanks[:, 0], blanks[:, 1]
    left, top, right, bottom = np.array([piece.bounds for piece in pieces]).T[..., None]
    height = bottom - top
    is_short = ends[:, 0] - starts[:, 0] < _LONGEST_BLANK * height

    def gaps_to(tips: Floats, side: int) -> Floats:
        gaps = side * (tips[:, 0] - (left + right) / 2) / height
        is_at_foot = abs(tips[:, 1] - bottom) < _OFF_LINE * height
        return np.where(is_short & is_at_foot & (gaps > -0.3), gaps, np.inf)

    before, after = gaps_to(ends, -1), gaps_to(starts, 1)
    gap = before.min(axis=1) + after.min(axis=1)
    for number in ((gap > _GAP[0]) & (gap < _GAP[1])).nonzero()[0].tolist():
        if is_printed_slash(pieces[number]):
            yield number, blanks[before[number].argmin()], blanks[after[number].argmin()]


def _written_on(blank: Floats, bounds: dict[int, Bounds]) -> list[int]:
    """The numbers of the glyphs that stand on a blank, and of the marks among them."""
    (start, _), (end, _) = blank
    line = float(blank[:, 1].mean())
    over = {n: box for n, box in bounds.items() if start < box.right and box.left < end}
    glyphs = [box for box in over.values() if abs(box.bottom - line) < 0.5 * box.height]
    return [n for n, box in over.items() if glyphs and union(glyphs).holds(box)]
