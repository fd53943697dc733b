"""Telling the rules of a table from those that the paper came with."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from ...basics.arrays import Bools, Floats
from ...basics.maths import median
from ...basics.pieces import Piece, union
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
"""Writing is this many times as deep as the grain, or more if it is finer than two pixels."""
_FEWEST_BLANK = 9
"""A table with an open side and hardly any writing has at least so many cells."""
_RUN_ON = 24
_MANY_SQUARES = 150


def ruling_beneath(level: Chains, upright: Chains) -> float:
    """A depth between a network's pale lines and its dark ones, if those run on past; else 0."""
    heights = np.ptp(upright.ends, axis=0)
    ruling = median(level.depth.tolist(), np.ptp(level.ends, axis=0).tolist())
    walls = upright.part((upright.depth > _DRAWN * ruling) & (heights > 0.3 * heights.max()))
    if len(walls) < 2:
        return 0
    # The paper's own upright lines may be deeper than its level ones too.
    walls = walls.part(walls.depth > 0.4 * np.sort(walls.depth)[-2])
    limit = max(_DRAWN * ruling, 0.4 * median(walls.depth.tolist()))
    stations = np.array([walls.first, walls.last])
    corners = walls.across[np.arange(len(walls)), stations], STEP * stations.astype(float)
    return limit if all(_passed(level, limit, *corners)) else 0


def lies_beneath(level: Chains, upright: Chains, ruling: float, mesh: Mesh) -> bool:
    """Whether the lines paler than `ruling` are the paper's, and no light rules of the mesh.

    The level ones run on past it. If there are upright ones, they do so too, at one end at least.
    """
    x, y = mesh.corners
    pale = upright.part(upright.depth < ruling)
    middle = across_at(pale.across, np.array([[y.mean()]]))[:, 0]
    within = (middle > x.min()) & (middle < x.max())
    is_lined = bool((within & (np.ptp(pale.ends, axis=0) > mesh.heights.sum() / 2)).sum() < 2)
    return all(_passed(level, ruling, x, y)) and (is_lined or any(_passed(pale, ruling, y.T, x.T)))


def _passed(level: Chains, ruling: float, x: Floats, y: Floats) -> Iterator[bool]:
    """Whether lines paler than `ruling` pass through each side of a table with these corners."""
    pale = level.part(level.depth < ruling)
    for side in (x.mean(axis=0).min(), x.mean(axis=0).max()):
        height = across_at(pale.across, np.array([[side]]))[:, 0]
        passing = (pale.ends[0] < side - _RUN_ON) & (pale.ends[1] > side + _RUN_ON)
        yield bool(np.count_nonzero(passing & (height > y.min()) & (height < y.max())) > 1)


def is_framed(mesh: Mesh, level: Chains) -> bool:
    """Whether the lines that a mesh is of end at its borders, the pale ones too."""
    if _loose_sides(mesh) or _squares(mesh) > _MANY_SQUARES:  # a sheet's edge is no border
        return False
    return not all(_passed(level, np.inf, *mesh.corners))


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
    if 0 < contents.hand.pen * min(contents.hand.breadth / 2, 1) < _ABOVE_GRAIN * contents.grain:
        return False
    if contents.hand.height > 1.05 * scale * usual_side(mesh.heights):
        return False
    if depth < _FAINT * contents.hand.pen and _lacks_rules(contents):
        return False
    if np.count_nonzero(mesh.upright.depth) == 1 and depth < _MARGIN * contents.hand.pen:
        return False
    is_loose = _loose_sides(mesh) > 1
    columns = mesh.widths[mesh.widths > 0.5 * mesh.cell_side]
    has_squares = np.count_nonzero(columns < 1.3 * usual_side(mesh.heights)) > max(
        2, len(columns) / 2
    )
    is_pale = median(mesh.upright.depth.tolist()) < _PALE * contents.hand.pen
    if is_loose and has_squares and is_pale and not _is_cut_off(mesh):
        return False
    if (is_loose or len(columns) == 1) and _hold_columns(contents):
        return False
    if len(columns) == 1 and (mesh.open_sides.any() or columns[0] > 12 * usual_side(mesh.heights)):
        return False
    if mesh.open_sides[2:].any():  # as lined paper with margins is
        return len({column for _, column in contents.pieces}) > 1
    if mesh.open_sides.any() and len(mesh.heights) * len(mesh.widths) < _FEWEST_BLANK:
        return len(contents.pieces) > 2  # a few strokes of large writing can cross like rules
    is_form = min(len(mesh.heights), len(mesh.widths)) > 1 and depth > 3 * contents.grain
    return len(contents.pieces) > 1 or is_form


def _lacks_rules(contents: Contents) -> bool:
    """Whether much of the writing stands line over line in its cell, as where rules were missed.

    Its own rows and columns are then the better guide.
    """
    inks, height = contents.pieces.values(), contents.hand.height
    stacked = (ink for ink in inks if union(piece.bounds for piece in ink).height > 2 * height)
    return 4 * sum(map(len, stacked)) > sum(map(len, inks))


def _hold_columns(contents: Contents) -> bool:
    """Whether many cells have a gutter in them, as the lines between two margins would."""
    gaps = map(_widest_gap, contents.pieces.values())
    return 4 * sum(gap > 1.2 * contents.hand.height for gap in gaps) > len(contents.pieces)


def _widest_gap(pieces: Sequence[Piece]) -> float:
    in_order = sorted(piece.bounds for piece in pieces)
    return max((after.left - before.right for before, after in pairwise(in_order)), default=0)


def _is_cut_off(mesh: Mesh) -> bool:
    """Whether it has both borders one way, as a table has that is too long for the picture."""
    return not _are_loose(mesh).reshape(2, 2).any(axis=1).all()


def _loose_sides(mesh: Mesh) -> int:
    return int(np.count_nonzero(_are_loose(mesh)))


def _are_loose(mesh: Mesh) -> Bools:
    """Whether the rules do not stop at a border at the top, the bottom, the left and the right."""
    overhangs = np.concatenate([mesh.overhangs, mesh.transposed().overhangs])
    least = max(0.15 * usual_side(mesh.heights), 5)
    loose: Bools = (overhangs > least) | mesh.open_sides
    return loose
