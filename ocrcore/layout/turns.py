"""Which way up a picture may be, and a sample of its ink to try each way."""

import math
from collections.abc import Sequence
from numbers import Integral
from typing import NamedTuple

import numpy as np

from ..basics.components import connect
from ..basics.errors import OcrError
from ..basics.maths import median
from ..basics.pieces import Piece, union
from .arrangement import Layout
from .grouping import find_rows
from .row import Row

TURNS = (0, 90, 180, 270)
"""Degrees anticlockwise."""

_SAMPLED_GLYPHS = 30
_GLYPHS_IN_CLUSTER = 8
_MOST_PIECES = 400
"""Clusters are sought among so many pieces, which bounds the work."""
_WITHIN_CLUSTER = 0.7
"""In glyph sizes."""
_RUNS_ACROSS = 0.6
_LARGE = 1.4
"""The writing on a form is this many times the size of its print."""


class Cluster(NamedTuple):
    """Pieces that lie close together, whichever way their line runs, and about how many glyphs."""

    pieces: list[Piece]
    glyphs: float

    @property
    def wideness(self) -> float:
        """From -1 if it is far taller than wide, to 1 if it is far wider than tall."""
        bounds = union(piece.bounds for piece in self.pieces)
        return min(max(math.log(bounds.width / bounds.height), -1), 1)

    def rows(self, turn: int, *, headline: bool) -> list[Row]:
        """Its lines, were the picture turned."""
        turned = [piece.turned(-math.radians(turn)) for piece in self.pieces]
        return find_rows(turned, headline=headline)


def check_turn(turn: object) -> int | None:
    """The turn that a caller asks for, or None if it is to be found."""
    if turn is None:
        return None
    if isinstance(turn, bool) or not isinstance(turn, Integral) or int(turn) not in TURNS:
        raise OcrError(
            f"turn must be 0, 90, 180 or 270 degrees anticlockwise, or None to find it, "
            f"not {turn!r}."
        )
    return int(turn)


def sample_clusters(layout: Layout) -> list[Cluster]:
    """A few clusters from all over the page, or from its largest ruled tables if it has any."""
    if groups := _ruled_cells(layout):
        size = _glyph_size([piece for group in _spread(groups)[:40] for piece in group])
    elif pieces := _on_page(layout.rows):
        size = _glyph_size(pieces)
        groups = _close_together(pieces, size)
        if large := _stand_out(groups):
            pieces = [piece for group in large for piece in group]
            groups = _close_together(pieces, size := _glyph_size(pieces))
    else:
        return []
    clusters, total = [], 0.0
    for group in _spread(groups):
        glyphs = sum(_length(p) / size for p in group if _length(p) > 0.4 * size)
        if (
            glyphs
            and total < _SAMPLED_GLYPHS
            and (len(groups) < 5 or glyphs < 2 * _GLYPHS_IN_CLUSTER)
        ):
            clusters.append(Cluster(group, glyphs))
            total += glyphs
    return clusters


def likely_turns(clusters: Sequence[Cluster]) -> tuple[int, ...]:
    """The turns that are worth a try. A line or two that plainly run across are not on their side.

    With more clusters, those may as well be the close-set columns of a table.
    """
    across = sum(each.glyphs for each in clusters if each.wideness > _RUNS_ACROSS)
    is_level = len(clusters) < 3 and across > 0.7 * sum(each.glyphs for each in clusters)
    return (180,) if is_level else TURNS[1:]


def _ruled_cells(layout: Layout) -> list[list[Piece]]:
    """The ink of each filled cell of the largest table, and of the next ones while it is scant."""
    groups: list[list[Piece]] = []
    for table in sorted(layout.tables, key=lambda table: -table.bounds.width * table.bounds.height):
        if table.ruled and sum(map(len, groups)) < _SAMPLED_GLYPHS / 2:
            groups += [_on_page(cell.rows) for cells in table.cells for cell in cells if cell.rows]
    return groups


def _on_page(rows: Sequence[Row]) -> list[Piece]:
    return [piece.on_page(row.tilt) for row in rows for piece in row.pieces]


def _length(piece: Piece) -> float:
    return max(piece.bounds.width, piece.bounds.height)


def _glyph_size(pieces: Sequence[Piece]) -> float:
    """The longer side of a typical glyph. Glyphs that touch make a piece long, but not broad."""
    sizes = [min(_length(p), 4 * min(p.bounds.width, p.bounds.height)) for p in pieces]
    return median(sizes, [size**0.8 for size in sizes])


def _stand_out(groups: list[list[Piece]]) -> list[list[Piece]]:
    """The groups of far larger glyphs than most have: the writing on a form, and not its print."""
    sizes = [
        max(min(piece.bounds.width, piece.bounds.height) for piece in group) for group in groups
    ]
    least = _LARGE * median(sizes, [len(group) for group in groups])
    large = [group for group, size in zip(groups, sizes, strict=True) if size > least]
    return large if len(groups) > 5 and sum(map(len, large)) > 2 else []


def _spread(groups: list[list[Piece]]) -> list[list[Piece]]:
    """In an order of which any first few lie all over: steps of the golden ratio never repeat."""
    order = (np.arange(len(groups)) * 0.6180339887 % 1).argsort()
    return [groups[index] for index in order.tolist()]


def _close_together(pieces: list[Piece], size: float) -> list[list[Piece]]:
    """Groups of neighbours. On a crowded page each is cut down to those nearest to its first."""
    start = max(len(pieces) - _MOST_PIECES, 0) // 2
    pieces = pieces[start : start + _MOST_PIECES]
    left, top, right, bottom = np.array([piece.bounds for piece in pieces]).T
    gaps = np.maximum(left[:, None] - right, top[:, None] - bottom)
    gaps = np.maximum(gaps, gaps.T)
    group, count = connect(len(pieces), *(gaps < _WITHIN_CLUSTER * size).nonzero())
    groups = []
    for number in range(count):
        members = (group == number).nonzero()[0]
        while len(members):
            most = len(members) if len(pieces) < _SAMPLED_GLYPHS else _GLYPHS_IN_CLUSTER
            members = members[gaps[members[0], members].argsort(kind="stable")]
            groups.append([pieces[index] for index in members[:most].tolist()])
            members = members[most:]
    return groups
