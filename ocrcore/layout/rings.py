"""A ring drawn around a number is no 0."""

from collections.abc import Sequence

import numpy as np

from ..basics.arrays import Bools
from ..basics.ovals import oval_rim
from ..basics.pieces import Piece, split
from .nearby import Nearby

_FILLING = 0.3  # what a ring holds is at least this share of its height


def without_rings(pieces: Sequence[Piece]) -> list[Piece]:
    """The pieces less the rings around them. Writing that touches its ring is cut free."""
    ovals = {piece: rim for piece in pieces if (rim := oval_rim(piece)) is not None}
    nearby = Nearby(pieces)
    kept = []
    for piece in pieces:
        if piece not in ovals:
            kept.append(piece)
            continue
        attached = [] if ovals[piece].all() else [piece.part(~ovals[piece])]
        attached = [
            part for part in attached if part.bounds.height > _FILLING * piece.bounds.height
        ]
        if _encloses(piece, nearby) or (attached and _holds_a_glyph(piece, ovals[piece])):
            kept += [glyph for part in attached for glyph in _side_by_side(part)]
        else:
            kept.append(piece)
    return kept


def _encloses(ring: Piece, nearby: Nearby) -> bool:
    """Whether a piece that is tall enough to be a glyph lies well inside."""
    box = ring.bounds
    left, top, right, bottom = nearby.edges[:, nearby.around(box, 0)]
    inside = (left > box.left) & (right < box.right) & (top > box.top) & (bottom < box.bottom)
    central = abs((top + bottom) / 2 - box.y) < 0.2 * box.height
    share = (bottom - top) / box.height
    fits = (share > _FILLING) & (share < 0.7 * box.width / box.height)  # unlike the slash of a 0
    return bool((inside & central & fits).any())


def _holds_a_glyph(ring: Piece, rim: Bools) -> bool:
    """Whether it is a true circle, unlike zeros that touch, with more in it than a 0's slash."""
    box = ring.bounds
    if ring.drawn or box.width > 1.4 * box.height or box.height < 9 * ring.thickness:
        return False
    radius = np.hypot(*((ring.points[rim] - (box.x, box.y)) / (box.width, box.height)).T)
    return bool(radius.std() < 0.028 and rim.mean() < 0.78)


def _side_by_side(piece: Piece) -> list[Piece]:
    """The parts of a piece that blank columns divide."""
    x = np.sort(piece.points[:, 0])
    starts = x[1:][np.diff(x) > 1.5 * piece.pitch]
    return split(piece, starts.searchsorted(piece.points[:, 0], side="right"))
