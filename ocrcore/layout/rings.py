"""A ring drawn around a number is no 0."""

from collections.abc import Mapping, Sequence

import numpy as np

from ..basics.arrays import Bools
from ..basics.ovals import oval_rim
from ..basics.pieces import Piece, split
from .nearby import Nearby

_FILLING = 0.3  # what a ring holds is at least this share of its height
_TALLER = 1.3  # than the glyphs of its table, a ring is no 0


def without_rings(pieces: Sequence[Piece]) -> list[Piece]:
    """The pieces less the rings around them. Writing that touches its ring is cut free."""
    return _without({piece: oval_rim(piece) for piece in pieces}, are_large=False)


def without_close_rings(pieces: Sequence[Piece], height: float) -> list[Piece]:
    """The same for rings that look like zeros, but are taller than glyphs of this `height`."""
    least = _TALLER * height
    rims = {p: oval_rim(p, narrowest=0.6) if p.bounds.height > least else None for p in pieces}
    return _without(rims, are_large=True)


def _without(rims: Mapping[Piece, Bools | None], *, are_large: bool) -> list[Piece]:
    if all(rim is None for rim in rims.values()):
        return list(rims)
    nearby, kept = Nearby(list(rims)), []
    for piece, rim in rims.items():
        if rim is None:
            kept.append(piece)
            continue
        attached = [] if rim.all() else [piece.part(~rim)]
        attached = [
            part for part in attached if part.bounds.height > _FILLING * piece.bounds.height
        ]
        holds_a_glyph = attached and _holds_a_glyph(piece, rim, are_large)
        if holds_a_glyph or _encloses(piece, nearby, are_large):
            kept += [glyph for part in attached for glyph in _side_by_side(part)]
        else:
            kept.append(piece)
    return kept


def _encloses(ring: Piece, nearby: Nearby, is_large: bool) -> bool:
    """Whether a piece that is tall enough to be a glyph lies well inside."""
    box = ring.bounds
    left, top, right, bottom = nearby.edges[:, nearby.around(box, 0)]
    inside = (left > box.left) & (right < box.right) & (top > box.top) & (bottom < box.bottom)
    central = abs((top + bottom) / 2 - box.y) < 0.2 * box.height
    share = (bottom - top) / box.height
    is_no_slash = is_large | (share < 0.7 * box.width / box.height)
    fits = (share > _FILLING) & is_no_slash
    return bool((inside & central & fits).any())


def _holds_a_glyph(ring: Piece, rim: Bools, is_large: bool) -> bool:
    """Whether it is a true circle, unlike zeros that touch, with more in it than a 0's slash."""
    box = ring.bounds
    is_round = 0.8 < box.width / box.height <= 1.4 + is_large
    if ring.drawn or not is_round or box.height < 9 * ring.thickness:
        return False
    radius = np.hypot(*((ring.points[rim] - (box.x, box.y)) / (box.width, box.height)).T)
    return bool(radius.std() < 0.028 * (1 + is_large) and rim.mean() < 0.78)


def _side_by_side(piece: Piece) -> list[Piece]:
    """The parts of a piece that blank columns divide."""
    x = np.sort(piece.points[:, 0])
    starts = x[1:][np.diff(x) > 1.5 * piece.pitch]
    return split(piece, starts.searchsorted(piece.points[:, 0], side="right"))
