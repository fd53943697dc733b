"""Whether ink runs round in an oval, as a ring drawn around a number does."""

import numpy as np

from .arrays import Bools
from .pieces import Piece

_SECTORS = 24
_NARROWEST = 0.8  # width over height: most zeros are narrower


def oval_rim(piece: Piece, narrowest: float = _NARROWEST) -> Bools | None:
    """Which points are on the outline, if that is a thin and nearly closed oval."""
    box = piece.bounds
    if not max(6 * piece.thickness, 0.15 * box.width) < box.height < box.width / narrowest:
        return None
    x, y = ((piece.points - (box.x, box.y)) / (box.width / 2, box.height / 2)).T
    radius = np.hypot(x, y)
    if radius.max() > 1.25:
        return None
    sector = ((np.arctan2(y, x) / (2 * np.pi) + 0.5) * _SECTORS).astype(np.intp) % _SECTORS
    outline = np.zeros(_SECTORS)
    np.maximum.at(outline, sector, radius)
    if np.count_nonzero(outline < 0.8) > 2:
        return None
    # The ring is as broad as it is in most sectors: writing touches it in few.
    depth = outline[sector] - radius
    breadths = np.zeros(_SECTORS)
    np.maximum.at(breadths, sector, depth * (depth < 0.3))
    rim: Bools = depth <= np.sort(breadths)[_SECTORS // 2] + 0.05
    return rim
