"""Small or pale writing beside a stronger hand. Unlike dirt, its glyphs keep each other company."""

import numpy as np

from ..basics.arrays import Bools, Ints
from ..basics.components import connect
from ..basics.pieces import Bounds
from .coverage import InkBlobs

_MOST_BLOBS = 600
"""Only so many of the deepest are paired, which bounds the work."""
_FEWEST_GLYPHS = 2
_SHOW_THROUGH, _SHOW_THROUGH_SHARE = 45, 0.19


def find_faint_words(blobs: InkBlobs, candidates: Bools, is_large: Bools) -> Bools:
    """The candidates that stand in rows of one size and one depth, and are not all straight.

    A curved one that `is_large` needs no company.
    """
    words = np.zeros(blobs.count, bool)
    chosen = (candidates & (blobs.height >= 8) & (blobs.width < 6 * blobs.height)).nonzero()[0]
    if not len(chosen):
        return words
    chosen = chosen[blobs.peak[chosen].argsort()[-_MOST_BLOBS:]]
    word = _group(blobs, chosen)
    width, height = blobs.width[chosen], blobs.height[chosen]
    # Glyphs that touch make one wide blob.
    glyphs = np.where(blobs.is_straight[chosen], 0.0, np.maximum(width / height, 1))
    is_open = (height > 9 * blobs.breadth[chosen]) & (blobs.length[chosen] < 2 * (width + height))
    glyphs[is_open & is_large[chosen]] *= _FEWEST_GLYPHS
    words[chosen] = (np.bincount(word, glyphs) >= _FEWEST_GLYPHS)[word]
    return words


def find_neighbours(blobs: InkBlobs, dropped: Bools, strokes: Bools) -> Bools:
    """The dropped blobs that bend as a 7 or a 4 does, and stand in a word with like strokes."""
    is_glyph = (blobs.height >= 8) & (blobs.height > 4 * blobs.breadth) & (blobs.near_edge(1) == 0)
    is_glyph &= (blobs.width > 0.35 * blobs.height) & (blobs.width < 1.3 * blobs.height)
    is_glyph &= blobs.length > 1.05 * np.hypot(blobs.width, blobs.height)
    neighbours = np.zeros(blobs.count, bool)
    if (is_glyph & dropped).any():
        chosen = (is_glyph & (dropped | strokes)).nonzero()[0]
        chosen = chosen[blobs.height[chosen].argsort()[-_MOST_BLOBS:]]
        word = _group(blobs, chosen)
        neighbours[chosen] = dropped[chosen] & (np.bincount(word, strokes[chosen]) > 0)[word]
    return neighbours


def faintest_word(pen: float) -> float:
    """The depth below which even whole words may only show through from the back."""
    return max(_SHOW_THROUGH, _SHOW_THROUGH_SHARE * pen)


def word_boxes(blobs: InkBlobs, chosen: Bools) -> list[Bounds]:
    """The box around each word that the chosen blobs form."""
    numbers = chosen.nonzero()[0][: 2 * _MOST_BLOBS]
    if not len(numbers):
        return []
    word, edges = _group(blobs, numbers), blobs.edges[:, numbers]
    parts = (edges[:, word == number] for number in range(word.max() + 1))
    return [
        Bounds(*part[:2].min(axis=1).tolist(), *part[2:].max(axis=1).tolist()) for part in parts
    ]


def _group(blobs: InkBlobs, chosen: Ints) -> Ints:
    """A word's number for each chosen blob."""
    left, top, right, bottom = blobs.edges[:, chosen]
    height, peak = bottom - top, blobs.peak[chosen].astype(np.float32)
    taller = np.maximum.outer(height, height)
    abreast = np.minimum.outer(bottom, bottom) - np.maximum.outer(top, top) > 0.55 * taller
    close = np.maximum.outer(left, left) - np.minimum.outer(right, right) < 1.2 * taller
    alike = np.maximum.outer(peak, peak) < 1.7 * np.minimum.outer(peak, peak)
    return connect(len(chosen), *(abreast & close & alike).nonzero())[0]
