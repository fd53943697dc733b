"""Pencil on a printed form. Judged by the print, its strokes would pass for ruling or for folds."""

import numpy as np

from .coverage import InkBlobs
from .faint_words import faintest_word, find_faint_words
from .filters import quantile, weighted_quantile
from .paper import Shade
from .ruling import Writing

_FEWEST_GLYPHS = 3
_PALER = 0.75
_TALLER = (1.1, 5)
"""In the print's height: the least and the most of a glyph in pencil."""


def find_pencil(blobs: InkBlobs, shade: Shade, pen: float) -> Writing | None:
    """The measures of the words that are both paler and taller than a page's darkest writing."""
    is_glyph = ~blobs.is_straight & (blobs.height > 4 * blobs.breadth)
    is_glyph &= (blobs.peak >= faintest_word(pen)) & (
        blobs.peak < _PALER * blobs.peak.max(initial=0)
    )
    if np.count_nonzero(is_glyph) < _FEWEST_GLYPHS:
        return None
    darkest = _darkest_writing(blobs)
    least, most = (share * darkest.height for share in _TALLER)
    is_glyph &= (blobs.height > least) & (blobs.height < most)
    is_glyph &= (blobs.peak < _PALER * darkest.pen) & (blobs.near_edge(1) == 0)
    is_glyph &= blobs.peak > 2 * blobs.most(blobs.at(shade.floor)).astype(int)
    words = find_faint_words(blobs, is_glyph, np.zeros(blobs.count, bool))
    if np.count_nonzero(words) < _FEWEST_GLYPHS:
        return None
    pencil = Writing(quantile(blobs.height[words], 0.5), quantile(blobs.usual_core[words], 0.5))
    # Scraps of squared paper look like glyphs too, but they are few among its lines.
    is_alike = abs(blobs.usual_core / pencil.pen - 1) < 0.3
    return pencil if blobs.length[is_glyph].sum() > 0.2 * blobs.length[is_alike].sum() else None


def _darkest_writing(blobs: InkBlobs) -> Writing:
    weight = np.minimum(blobs.area, blobs.height**2) * blobs.peak.astype(float) ** 2
    weight *= (blobs.height > 2 * blobs.breadth) & (blobs.width < 8 * blobs.height)
    height = weighted_quantile(blobs.height, weight, 0.3)
    return Writing(height, weighted_quantile(blobs.peak, weight, 0.7))
