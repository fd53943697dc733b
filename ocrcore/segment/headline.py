"""Part the letters of a script that hangs them from a headline, such as Devanagari."""

import math
from itertools import pairwise

import numpy as np

from ..basics.arrays import Floats, Ints
from ..basics.maths import median
from ..basics.pieces import Piece, join, split
from ..layout.row import Row

_COLUMNS = 24  # in one glyph height
_DEPTH = 0.2  # of a glyph's height: how far below its upper edge the headline may reach
_OVERHANG = 0.2  # of a glyph's height: how much headline a letter keeps on each side
_ONE_LETTER, _SPACE = 1.3, 0.3  # likewise: the widest letter, and the narrowest space


def level(row: Row) -> Row:
    """The row turned so that its longest headline is level, if that is plainly tilted."""
    word = max(_words(list(row.pieces)), key=lambda word: word.bounds.width)
    if word.bounds.width <= _ONE_LETTER * row.height:
        return row
    step, _, tops = _upper_edge(word, row.height)
    apart = len(tops) // 3
    slopes = np.sort(tops[apart:] - tops[: len(tops) - apart]) / (max(apart, 1) * step)
    low, middle, high = slopes[[len(slopes) // 3, len(slopes) // 2, 2 * len(slopes) // 3]].tolist()
    if abs(middle) < 0.06 or high - low > 0.1:
        return row
    tilt = math.atan(middle)
    return Row([piece.turned(-tilt) for piece in row.pieces], row.tilt + tilt, row.boxed)


def unhang(row: Row) -> list[Piece]:
    """Cut a row at the columns that are empty below its headline.

    Each part keeps the headline above it, and headline far from any letter is dropped. Letters
    with an inner gap, such as ग, come apart here, and the classifier joins them again. Digits
    lose nothing, as what passes for their headline lies above the rest of them.
    """
    is_dot = [max(p.bounds.width, p.bounds.height) < 0.2 * row.height for p in row.pieces]
    dots = [piece for piece, dot in zip(row.pieces, is_dot, strict=True) if dot]
    strokes = [piece for piece, dot in zip(row.pieces, is_dot, strict=True) if not dot]
    if not strokes:
        return dots
    parts = [part for word in _words(strokes) for part in _letters(word, row.height)]
    # The dot of ङ hangs below the headline. Dots higher up are specks or vowel signs.
    top = median([part.bounds.top for part in parts])
    return parts + [dot for dot in dots if dot.bounds.y > top + _DEPTH * row.height]


def find_breaks(row: Row) -> Floats:
    """The x of each blank that ends a headline over several letters, and so parts two words."""
    words = [word.bounds for word in _words(list(row.pieces))]
    return np.array(
        [
            (before.right + after.left) / 2
            for before, after in pairwise(words)
            if after.left - before.right > _SPACE * row.height
            and max(before.width, after.width) > _ONE_LETTER * row.height
        ]
    )


def _words(pieces: list[Piece]) -> list[Piece]:
    """Join the pieces that have no empty column between them."""
    words: list[list[Piece]] = []
    inked_to = -np.inf
    for piece in sorted(pieces, key=lambda piece: piece.bounds.left):
        if piece.bounds.left > inked_to:
            words.append([])
        words[-1].append(piece)
        inked_to = max(inked_to, piece.bounds.right)
    return [join(word) for word in words]


def _upper_edge(word: Piece, height: float) -> tuple[float, Ints, Floats]:
    """The width of a column, the column of each point, and the y of each column's highest ink."""
    step = max(height / _COLUMNS, 1.5 * word.pitch)
    x, y = word.points.T
    columns = ((x - word.bounds.left) / step).astype(np.intp)
    tops = np.full(columns.max() + 1, word.bounds.bottom, y.dtype)
    np.minimum.at(tops, columns, y)
    return step, columns, tops


def _letters(word: Piece, height: float) -> list[Piece]:
    step, columns, tops = _upper_edge(word, height)
    y = word.points[:, 1]
    headline = _running_median(tops, round(0.5 * height / step))

    below = (y > headline[columns] + _DEPTH * height) & (word.weights > 0.3)
    inked = np.flatnonzero(np.bincount(columns[below]))
    if not len(inked):
        return [word]
    gaps = np.flatnonzero(np.diff(inked) > 1)
    starts, ends = inked[np.append(0, gaps + 1)], inked[np.append(gaps, -1)]
    numbers = ((ends[:-1] + starts[1:]) / 2).searchsorted(columns)
    reach = _OVERHANG * height / step
    kept = (columns >= starts[numbers] - reach) & (columns <= ends[numbers] + reach)
    return split(word.part(kept), numbers[kept])


def _running_median(values: Floats, radius: int) -> Floats:
    """It follows a tilted or wavy headline, but neither gaps in it nor strokes that overshoot."""
    around = np.arange(len(values))[:, None] + np.arange(-radius, radius + 1)
    mirrored = len(values) - 1 - np.abs(len(values) - 1 - np.abs(around))
    return np.sort(values[np.maximum(mirrored, 0)], axis=1)[:, radius]
