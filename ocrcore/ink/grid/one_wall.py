"""A table of two columns without borders: its level rules cross a single upright one.

Such lines enclose nothing, and so form no network.
"""

import numpy as np

from ...basics.maths import median
from .chains import STEP, Chains, crossings
from .joining import join_chains
from .mesh import Mesh, Rules
from .views import Views
from .weaving import with_open_sides

_FEWEST_RULES = 3
_ARM = 1.5 * STEP
"""A rule runs on for at least so many pixels on both sides of the wall."""
_AS_LONG = 0.8
_ALIKE = 2
"""Lines of one pen or press differ in depth by less than this factor, as do rows in height."""


def crosses_one_wall(level: Chains, upright: Chains) -> Chains | None:
    """The level chains that cross the only long upright one and are as dark, if enough do."""
    if len(level) < _FEWEST_RULES or not len(upright):
        return None
    lengths = np.ptp(upright.ends, axis=0)
    is_wall = (lengths > _AS_LONG * lengths[0]) & (_ALIKE * upright.depth > upright.depth[0])
    if np.count_nonzero(is_wall) > 1:
        return None
    x, y = (places[:, 0] for places in crossings(level.across, upright.across[:1]))
    (top, bottom), depth = upright.ends[:, 0], upright.depth[0]
    crossing = (level.ends[0] < x - _ARM) & (level.ends[1] > x + _ARM)
    crossing &= (y > top - STEP) & (y < bottom + STEP) & (_ALIKE * level.depth > depth)
    return level.part(crossing) if np.count_nonzero(crossing) >= _FEWEST_RULES else None


def weave_on_one_wall(level: Chains, upright: Chains, views: Views) -> Mesh | None:
    """The mesh around the longest upright chain, if `level` rules part it into even rows."""
    rules, wall = join_chains(level), upright.across[:1]
    x = crossings(rules.across, wall)[0][:, 0]
    left, right = (median((end - x).tolist()) for end in rules.ends)

    def bordered(rules: Rules, margin: float) -> Mesh:
        courses = wall + np.array([[left - margin], [0], [right + margin]])
        depths = np.array([0, upright.depth[0], 0])
        return Mesh(rules, Rules(courses, upright.ends[:, [0, 0, 0]], depths))

    rules = rules.part(views[0].coverage(rules, bordered(rules, 0).corners[0]).min(axis=1) > 0.7)
    mesh = bordered(rules, STEP / 2)
    if len(rules) < _FEWEST_RULES or mesh.heights.max() > _ALIKE * mesh.heights.min():
        return None
    only_wall = Mesh(rules, mesh.upright.part(np.array([False, True, False])))
    return Mesh(with_open_sides(only_wall, views[1], mesh.cell_side), mesh.upright)
