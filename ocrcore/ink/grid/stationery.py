"""Telling the rules of a table from those that the paper came with."""

import numpy as np

from ...basics.maths import median
from .chains import Chains
from .contents import Contents
from .mesh import Mesh, usual_side

_DRAWN = 1.6
"""A pen's line is this many times as deep as the ruling of the paper that it is drawn on."""
_ASTRAY = 0.4
"""If more than this share of the writing lies across the rules, they are only the paper's."""
_PALE = 0.6
"""The paper's own ruling is no deeper than this share of a pen."""
_ABOVE_GRAIN = 4.5
"""Writing is at least this many times as deep as the grain, and the weave of a cloth is not."""
_RUN_ON = 24
_MANY_SQUARES = 150


def ruling_beneath(level: Chains, upright: Chains) -> float:
    """A depth between a network's pale lines and its dark ones, if those run on past; else 0."""
    widths, heights = np.ptp(level.ends, axis=0), np.ptp(upright.ends, axis=0)
    ruling = median(level.depth.tolist(), widths.tolist())
    walls, floors = (
        chains.part((chains.depth > _DRAWN * ruling) & (lengths > 0.3 * lengths.max()))
        for chains, lengths in ((upright, heights), (level, widths))
    )
    if min(len(walls), len(floors)) < 2:
        return 0
    starts, stops = level.ends[:, level.depth < _DRAWN * ruling]
    for ends in floors.ends:
        border = median(ends.tolist())
        passing = (starts < border - _RUN_ON) & (stops > border + _RUN_ON)
        if np.count_nonzero(passing) < max(3, 0.3 * len(floors)):
            return 0
    return max(_DRAWN * ruling, 0.4 * median(walls.depth.tolist()))


def is_squared_paper(mesh: Mesh) -> bool:
    """Whether a mesh is of even squares that end only where the sheet or the picture does."""
    if min(len(mesh.level), len(mesh.upright)) < 4:
        return False
    heights, widths = mesh.heights[1:-1], mesh.widths[1:-1]
    side = usual_side(np.concatenate([heights, widths]))
    if min(np.mean(abs(sides / side - 1) < 0.2) for sides in (heights, widths)) < 0.7:
        return False
    return _loose_sides(mesh) >= (1 if len(heights) * len(widths) > _MANY_SQUARES else 3)


def holds_a_table(mesh: Mesh, contents: Contents, scale: int) -> bool:
    """Whether the rules stand out from bare paper, and were made for the writing in them."""
    depth = median([*mesh.level.depth, *mesh.upright.depth])
    if depth < 0.8 * contents.grain or contents.hand.astray > _ASTRAY:
        return False
    if 0 < contents.hand.pen < _ABOVE_GRAIN * contents.grain:
        return False
    if contents.hand.height > 1.05 * scale * usual_side(mesh.heights):
        return False
    if _loose_sides(mesh) > 1 and median(mesh.upright.depth.tolist()) < _PALE * contents.hand.pen:
        return False
    if mesh.open_sides[2:].any():  # as lined paper with margins is
        return len({column for _, column in contents.pieces}) > 1
    is_form = min(len(mesh.heights), len(mesh.widths)) > 1 and depth > 3 * contents.grain
    return len(contents.pieces) > 1 or is_form


def _loose_sides(mesh: Mesh) -> int:
    """On how many sides the rules do not stop at a border."""
    overhangs = np.concatenate([mesh.overhangs, mesh.transposed().overhangs])
    least = max(0.15 * usual_side(mesh.heights), 5)
    return int(np.count_nonzero((overhangs > least) | mesh.open_sides))
