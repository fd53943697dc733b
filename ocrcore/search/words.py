"""Find the spaces in a line of glyphs."""

from collections.abc import Sequence
from itertools import pairwise

from ..basics.maths import median
from ..basics.pieces import Bounds
from ..layout.row import Row

# In line heights. A space is twice the usual gap, but within these limits.
_NARROWEST_SPACE = 0.6
_WIDEST_SPACE = 1.2
_SPACE_BETWEEN_HEADLINES = 0.3


def find_words(glyphs: Sequence[Bounds], row: Row, *, headline: bool) -> list[slice]:
    """Which of a row's glyphs, given left to right, make each word."""
    gaps = [(b.left - a.right) / row.height for a, b in pairwise(glyphs)]
    joined = [headline and _bridged(a, b, row) for a, b in pairwise(glyphs)]
    if any(joined):
        space = _SPACE_BETWEEN_HEADLINES
    elif len(gaps) < 2:
        space = (_NARROWEST_SPACE + _WIDEST_SPACE) / 2
    else:
        usual = -median([-gap for gap in gaps])  # the lower one in a tie
        space = min(max(2 * usual, _NARROWEST_SPACE), _WIDEST_SPACE)
    starts = [at + 1 for at, gap in enumerate(gaps) if gap > space and not joined[at]]
    return [slice(start, stop) for start, stop in pairwise([0, *starts, len(glyphs)])]


def _bridged(a: Bounds, b: Bounds, row: Row) -> bool:
    """Whether one piece of ink reaches from the middle of one glyph to the middle of the next."""
    return any(piece.bounds.left < a.x and b.x < piece.bounds.right for piece in row.pieces)
