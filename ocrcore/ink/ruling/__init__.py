"""Ruled and squared paper, underlines, boxes and combs: found, told from strokes, and erased.

In: the depth of a picture's ink. Out: the same without its ruling, and where that lay.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...basics.arrays import Bools, Floats
from ...basics.pieces import Bounds
from ..blobs import Blobs
from ..coverage import TRACE
from ..filters import weighted_quantile
from ..paper import Shade
from .choice import HAIRLINE, SLENDER, Writing, choose_ruling
from .erase import erase
from .straights import Straights
from .tracing import StraightSearch

__all__ = ["Erased", "Writing", "erase_ruling"]


class Erased(NamedTuple):
    """The (n, 2) x and y along each line of ruling, and the rows of boxes that some made."""

    rules: Sequence[Floats] = ()
    combs: Sequence[Sequence[Bounds]] = ()


def erase_ruling(
    shade: Shade, blobs: Blobs, pen: float, writing: Writing | None, *, headline: bool
) -> Erased:
    """Clear the ruling from `shade.depth`. The `writing` among it is measured if not given."""
    wide, tall = _suspects(blobs)
    if not wide and not tall:
        return Erased()
    search = StraightSearch(shade.depth, shade.depth > np.maximum(shade.floor, int(TRACE * pen)))
    ruling = choose_ruling(search, writing, tall=tall, headline=headline)
    if ruling is None:
        return Erased()
    erase(ruling, shade, headline=headline)
    upright = (path[:, ::-1] for path in _paths(ruling.upright))
    return Erased([*_paths(ruling.level), *upright], ruling.combs)


def _paths(lines: Straights) -> list[Floats]:
    points = np.column_stack([lines.along, lines.across]) + 0.5
    return [points[lines.line == line] for line in range(len(lines))]


def _suspects(blobs: Blobs) -> tuple[bool, bool]:
    """Whether some blob is too wide for a glyph or like a box, and whether one is too tall.

    Most writing on plain paper has neither, and is spared the search for lines.
    """
    height, width, breadth = blobs.height, blobs.width, blobs.breadth
    if not (blobs.extent > 7 * breadth).any():
        return False, False
    usual = weighted_quantile(height, blobs.extent, 0.25)
    hairline = height > np.where(height > 0.93 * blobs.shape[0], HAIRLINE / 2, HAIRLINE) * breadth
    tall = (height > 2 * usual) & (height > SLENDER * breadth) | hairline
    wide = (width > np.minimum(1.7 * height, 0.7 * blobs.shape[1])) & (width > SLENDER * breadth)
    return bool(wide.any() or _boxy(blobs).any()), bool(tall.any())


def _boxy(blobs: Blobs) -> Bools:
    """Blobs with stroke enough to go round their box, and corners or yet more stroke inside."""
    half_round = blobs.width + blobs.height
    diagonals = blobs.span(blobs.rows + blobs.columns), blobs.span(blobs.rows - blobs.columns)
    cornered = np.minimum(*diagonals) > 0.77 * half_round
    needed = np.where(cornered, 1.4, 2.3) * half_round
    boxy: Bools = (blobs.length > needed) & (blobs.width > 6 * blobs.breadth)
    return boxy
