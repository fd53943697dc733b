"""Telling the rules of a table from those that the paper came with."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ...basics.arrays import Floats
from ...basics.maths import median
from ...basics.pieces import Piece
from .chains import STEP, Chains, across_at
from .contents import Contents
from .mesh import Mesh, usual_side

_DRAWN = 1.6
"""A pen's line is this many times as deep as the ruling of the paper that it is drawn on."""
_ASTRAY, _ASTRAY_IF_PALE = 0.4, 0.27
"""If more than this share of the writing lies across the rules, they are only the paper's."""
_PALE = 0.6
"""The paper's own ruling is no deeper than this share of a pen."""
_MARGIN = 0.4
"""A single upright line that is no deeper than this share of a pen is the margin of lined paper."""
_FAINT = 0.12
"""Some rules are missed if they are no deeper than this share of a pen."""
_ABOVE_GRAIN = 4.5
"""Writing is at least this many times as deep as the grain, and the weave of a cloth is not."""
_RUN_ON = 24
_MANY_SQUARES = 150


def ruling_beneath(level: Chains, upright: Chains) -> float:
    """A depth between a network's pale lines and its dark ones, if those run on past; else 0."""
    heights = np.ptp(upright.ends, axis=0)
    ruling = median(level.depth.tolist(), np.ptp(level.ends, axis=0).tolist())
    walls = upright.part((upright.depth > _DRAWN * ruling) & (heights > 0.3 * heights.max()))
    if len(walls) < 2:
        return 0
    walls = walls.part(
        walls.depth > 0.4 * np.sort(walls.depth)[-2]
    )  # the paper's may be deeper too
    limit = max(_DRAWN * ruling, 0.4 * median(walls.depth.tolist()))
    stations = np.array([walls.first, walls.last])
    corners = walls.across[np.arange(len(walls)), stations], STEP * stations.astype(float)
    return limit if runs_past(level, limit, *corners) else 0


def runs_past(level: Chains, ruling: float, x: Floats, y: Floats) -> bool:
    """Whether lines paler than `ruling` pass through both sides of a table with these corners."""
    pale = level.part(level.depth < ruling)
    for side in (x.mean(axis=0).min(), x.mean(axis=0).max()):
        height = across_at(pale.across, np.array([[side]]))[:, 0]
        passing = (pale.ends[0] < side - _RUN_ON) & (pale.ends[1] > side + _RUN_ON)
        if np.count_nonzero(passing & (height > y.min()) & (height < y.max())) < 2:
            return False
    return True


def is_framed(mesh: Mesh, level: Chains) -> bool:
    """Whether the lines that a mesh is of end at its borders, the pale ones too."""
    if _loose_sides(mesh) or _squares(mesh) > _MANY_SQUARES:  # a sheet's edge is no border
        return False
    return not runs_past(level, np.inf, *mesh.corners)


def is_squared_paper(mesh: Mesh) -> bool:
    """Whether a mesh is of even squares that end only where the sheet or the picture does."""
    squares = _squares(mesh)
    return squares > 0 and _loose_sides(mesh) >= (1 if squares > _MANY_SQUARES else 3)


def _squares(mesh: Mesh) -> int:
    """How many inner cells a mesh has, if most of them are squares of one size; else 0."""
    heights, widths = mesh.heights[1:-1], mesh.widths[1:-1]
    if 3 * heights.sum() < mesh.heights.sum() or 3 * widths.sum() < mesh.widths.sum():
        return 0
    side = usual_side(np.concatenate([heights, widths]))
    if min(np.mean(abs(sides / side - 1) < 0.2) for sides in (heights, widths)) < 0.7:
        return 0
    return len(heights) * len(widths)


def holds_a_table(mesh: Mesh, contents: Contents, scale: int) -> bool:
    """Whether the rules stand out from bare paper, and were made for the writing in them."""
    depth = min(
        median(rules.depth[rules.depth > 0].tolist()) for rules in (mesh.level, mesh.upright)
    )
    astray = _ASTRAY_IF_PALE if depth < _PALE * contents.hand.pen else _ASTRAY
    if depth < contents.grain or contents.hand.astray > astray:
        return False
    if 0 < contents.hand.pen < _ABOVE_GRAIN * contents.grain:
        return False
    if contents.hand.height > 1.05 * scale * usual_side(mesh.heights):
        return False
    if depth < _FAINT * contents.hand.pen and _lacks_rules(mesh, contents):
        return False
    if np.count_nonzero(mesh.upright.depth) == 1 and depth < _MARGIN * contents.hand.pen:
        return False
    is_loose = _loose_sides(mesh) > 1
    columns = mesh.widths[mesh.widths > 0.5 * mesh.cell_side]
    has_squares = np.count_nonzero(columns < 1.3 * usual_side(mesh.heights)) > max(
        2, len(columns) / 2
    )
    if is_loose and has_squares and median(mesh.upright.depth.tolist()) < _PALE * contents.hand.pen:
        return False
    if (is_loose or len(columns) == 1) and _hold_columns(contents):
        return False
    if len(columns) == 1 and (mesh.open_sides.any() or columns[0] > 12 * usual_side(mesh.heights)):
        return False
    if mesh.open_sides[2:].any():  # as lined paper with margins is
        return len({column for _, column in contents.pieces}) > 1
    is_form = min(len(mesh.heights), len(mesh.widths)) > 1 and depth > 3 * contents.grain
    return len(contents.pieces) > 1 or is_form


def _lacks_rules(mesh: Mesh, contents: Contents) -> bool:
    """Whether much of the writing is in rows so tall that a rule was missed in them.

    Its own rows and columns are then the better guide.
    """
    is_tall = mesh.heights > 1.7 * np.sort(mesh.heights)[len(mesh.heights) // 3]
    counts = {place: len(pieces) for place, pieces in contents.pieces.items()}
    return 4 * sum(n for (row, _), n in counts.items() if is_tall[row]) > sum(counts.values())


def _hold_columns(contents: Contents) -> bool:
    """Whether many cells have a gutter in them, as the lines between two margins would."""
    gaps = map(_widest_gap, contents.pieces.values())
    return 4 * sum(gap > 1.2 * contents.hand.height for gap in gaps) > len(contents.pieces)


def _widest_gap(pieces: Sequence[Piece]) -> float:
    in_order = sorted(piece.bounds for piece in pieces)
    return max((after.left - before.right for before, after in pairwise(in_order)), default=0)


def _loose_sides(mesh: Mesh) -> int:
    """On how many sides the rules do not stop at a border."""
    overhangs = np.concatenate([mesh.overhangs, mesh.transposed().overhangs])
    least = max(0.15 * usual_side(mesh.heights), 5)
    return int(np.count_nonzero((overhangs > least) | mesh.open_sides))
