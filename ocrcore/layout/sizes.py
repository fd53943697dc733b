"""Writing that towers over its printed label is a row of its own, to be judged by its own size."""

from bisect import bisect
from dataclasses import replace
from itertools import groupby, pairwise

from ..basics.pieces import Bounds, Piece, union
from .row import Row

_APART = 0.35
"""In the height of the taller: the gap between two glyphs that ends a word."""
_TOWERING, _ABOVE_CAPITALS = 1.45, 1.2
"""How many times as tall such writing is as the row's usual glyph, and as the tallest other."""
_TOWERING_ALONE = 2.3
"""The same for a single glyph, which may be a bracket or a slash."""
_FEWEST_LETTERS = 4


def part_by_size(row: Row) -> list[Row]:
    """The parts of a row, left to right: mostly just itself."""

    def is_tall(word: list[Bounds]) -> bool:
        return _height(word) > (_TOWERING if len(word) > 1 else _TOWERING_ALONE) * usual

    usual = _height_of_label(row)
    words = _words([stack for stack in row.stacks if stack.height >= 0.5 * usual])
    tallest = max(map(_height, filter(is_tall, words)), default=0)
    label = [body.height for word in words if not is_tall(word) for body in word]
    if len(label) < _FEWEST_LETTERS or tallest < _ABOVE_CAPITALS * max(label):
        return [row]
    spans = [union(body for word in run for body in word) for _, run in groupby(words, is_tall)]
    borders = [(before.right + after.left) / 2 for before, after in pairwise(spans)]
    parts: list[list[Piece]] = [[] for _ in spans]
    for piece in row.pieces:
        parts[bisect(borders, piece.bounds.x)].append(piece)
    return [replace(row, pieces=part) for part in parts if part]


def _height_of_label(row: Row) -> float:
    """That of words too small to count among the row's glyphs, or else the row's own."""
    words = _words([stack for stack in row.stacks if stack.height > 0.2 * row.height])
    small = [word for word in words if max(each.height for each in word) < 0.55 * row.height]
    letters = [letter for word in small if len(word) > 2 for letter in word]
    return _height(letters) if len(letters) >= _FEWEST_LETTERS else row.height


def _words(bodies: list[Bounds]) -> list[list[Bounds]]:
    words = [[body] for body in bodies[:1]]
    for before, body in pairwise(bodies):
        if body.left - before.right > _APART * max(before.height, body.height):
            words.append([])
        words[-1].append(body)
    return words


def _height(word: list[Bounds]) -> float:
    return sorted(body.height for body in word)[(len(word) - 1) // 2]
