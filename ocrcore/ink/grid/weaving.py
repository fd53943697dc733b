"""From chains that cross to the rules of a table, each carried right across it."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from ...basics.arrays import Bools, Floats
from ...basics.maths import median
from .chains import Chains
from .joining import BESIDE, IN_LINE, join_chains
from .mesh import Mesh, Rules, usual_side
from .views import LONG_SIDE, LineView, Views

_NARROWEST_CELL = 12
_PATCHY, _CROOKED = 0.93, 0.25
_ECHO = 12
_FAINT_RULE = 0.12
"""No rule is fainter than this share of its table's darker ones."""


def weave(level: Chains, upright: Chains, views: Views) -> Iterator[Mesh]:
    """The meshes in a network, without the strokes of writing that are caught in it."""
    if min(len(level), len(upright)) < 2:
        return
    depths, lengths = (
        np.concatenate(pair).tolist()
        for pair in ((level.depth, upright.depth), (np.ptp(level.ends, 0), np.ptp(upright.ends, 0)))
    )
    faintest = _FAINT_RULE * median(depths, [d * n for d, n in zip(depths, lengths, strict=True)])
    level, upright = (chains.part(chains.depth > faintest) for chains in (level, upright))
    if min(len(level), len(upright)) > 1:
        yield from _tidy(Mesh(join_chains(level), join_chains(upright)), views)


def _tidy(mesh: Mesh, views: Views) -> Iterator[Mesh]:
    """Drop what is no rule, and part the mesh where nothing ties it, until it stays as it is."""
    if min(len(mesh.level), len(mesh.upright)) < 2:
        return
    x, y = mesh.corners
    across, down = views[0].coverage(mesh.level, x), views[1].coverage(mesh.upright, y.T)
    rows = _are_rules(across, views[0].joints(mesh.level, x), mesh.widths)
    columns = _are_rules(down, views[1].joints(mesh.upright, y.T), mesh.heights)
    rows[[0, -1]] |= _are_borders(mesh, across)
    columns[[0, -1]] |= _are_borders(mesh.transposed(), down)
    if rows.all() and columns.all():
        rows, columns = ~_are_echoes(mesh), ~_are_echoes(mesh.transposed())
    if not (rows.all() and columns.all()):
        yield from _tidy(Mesh(mesh.level.part(rows), mesh.upright.part(columns)), views)
    elif len(parts := list(product(_tied(down), _tied(across)))) > 1:
        for rows, columns in parts:
            yield from _tidy(mesh.part(rows, columns), views)
    elif mesh.cell_side > _NARROWEST_CELL and not _is_texture(mesh, across, down):
        mesh = Mesh(_with_faded(mesh, views[0]), _with_faded(mesh.transposed(), views[1]))
        level = with_open_sides(mesh, views[1], mesh.cell_side)
        yield Mesh(level, with_open_sides(mesh.transposed(), views[0], mesh.cell_side))


def _is_texture(mesh: Mesh, across: Floats, down: Floats) -> bool:
    """Whether the lines are both patchy and crooked, as those of cloth and of wood are."""
    coverage = median([*across.mean(axis=1), *down.mean(axis=1)])
    return coverage < _PATCHY and max(mesh.level.crookedness, mesh.upright.crookedness) > _CROOKED


def _are_rules(coverage: Floats, joints: Bools, sides: Floats) -> Bools:
    """Which lines are drawn along most of their sides, or firmly along a few and not elsewhere.

    A column of glyphs makes a chain too, but it stops short of more corners than rules do. No
    writing covers most of a long side, so there a broken rule is believed. Where most
    lines miss their corners, they are dashed.
    """
    drawn = coverage > 0.5
    firsts, lasts = (joints & drawn).sum(axis=2) / np.maximum(drawn.sum(axis=1), 1)
    mostly = drawn.mean(axis=1) > 0.5
    usual = median((firsts + lasts).tolist(), (coverage.mean(axis=1) ** 4).tolist())
    joined = (np.minimum(firsts, lasts) > 0.3) & (firsts + lasts > max(0.9, 0.7 * usual))
    long_sides = abs(sides) * (sides > LONG_SIDE)
    covers = (coverage * long_sides).sum(axis=1) > 0.7 * abs(sides).sum()
    solid = (coverage > 0.85) & joints.all(axis=0)
    runs_on = (solid[:, :-2] & solid[:, 1:-1] & solid[:, 2:]).any(axis=1)
    runs_on &= solid.sum(axis=1) > 0.7 * (coverage > 0.35).sum(axis=1)
    dashed = (usual < 0.9) & (coverage > 0.7).all(axis=1) & (len(sides) > 1)
    gapless = coverage.min(axis=1) > np.where(firsts + lasts > 1.15, 0.45, 0.7)
    broken = gapless & (coverage.mean(axis=1) > 0.84) & (firsts + lasts > 0.9)
    are_rules: Bools = mostly & joined | covers | runs_on | dashed | broken & (len(sides) > 1)
    return are_rules


def _are_borders(mesh: Mesh, coverage: Floats) -> Bools:
    """Whether the top and the bottom line, however broken, are where the upright rules all end.

    Not among squares, as the lines of squared paper all end at the edge of the sheet.
    """
    if len(mesh.upright) < 4 or 0.8 < usual_side(mesh.heights) / usual_side(mesh.widths) < 1.25:
        return np.zeros(2, bool)
    is_drawn = (coverage[[0, -1]] > 0.5).mean(axis=1) > 0.5
    is_drawn &= mesh.level.depth[[0, -1]] > 0.4 * mesh.level.depth.max()  # unlike a sheet's edge
    borders: Bools = is_drawn & (mesh.overhangs < IN_LINE)
    return borders


def _are_echoes(mesh: Mesh) -> Bools:
    """Level lines that run into a longer one, or close beside a far darker one.

    Writing makes the first kind, and a camera's sharpening the second.
    """
    depth, length = mesh.level.depth, np.ptp(mesh.level.ends, axis=0)
    gaps = np.diff(mesh.corners[1], axis=0)
    close = mesh.heights < _ECHO
    merging = gaps.min(axis=1) < (0.4 * gaps.max(axis=1)).clip(BESIDE, _ECHO)
    upper_weaker, lower_weaker = depth[:-1] < 0.5 * depth[1:], depth[1:] < 0.5 * depth[:-1]
    upper = np.where(close & (upper_weaker | lower_weaker), upper_weaker, length[:-1] < length[1:])
    doubled = close & (upper_weaker | lower_weaker) | merging
    echoes: Bools = np.append(doubled & upper, False) | np.append(False, doubled & ~upper)
    return echoes


def _tied(coverage: Floats) -> list[Bools]:
    """The sets of rules that those of the other direction, of the given coverage, tie together."""
    drawn = coverage > 0.5
    ties = (drawn.mean(axis=0) >= 0.5) | drawn[0] & drawn[-1]
    part = np.append(0, (~ties).cumsum())
    return [part == number for number in range(part[-1] + 1)]


def _with_faded(mesh: Mesh, level: LineView) -> Rules:
    """The level rules, and any that shows midway in a row of twice the usual height."""
    rules, x = mesh.level, mesh.corners[0]
    rows = (abs(mesh.heights / usual_side(mesh.heights) - 2) < 0.3).nonzero()[0]
    if not len(rows):
        return rules
    depth = np.minimum(rules.depth[rows], rules.depth[rows + 1])
    midway = Rules((rules.across[rows] + rules.across[rows + 1]) / 2, rules.ends[:, rows], depth)
    shows = level.coverage(midway, x[rows]).min(axis=1) > 0.7
    found, places = midway.part(shows), rows[shows] + 1
    return Rules(
        np.insert(rules.across, places, found.across, axis=0),
        np.insert(rules.ends, places, found.ends, axis=1),
        np.insert(rules.depth, places, found.depth),
    )


def with_open_sides(mesh: Mesh, upright: LineView, side: float) -> Rules:
    """The level rules, and a border wherever the upright ones run on for most of a cell's side."""
    rules, y = mesh.level, mesh.corners[1]
    above, below = overhang = mesh.overhangs
    corners = np.array([y[0] - above, y[0], y[-1], y[-1] + below]).T
    joints = upright.joints(mesh.upright, corners)
    runs_on = (upright.coverage(mesh.upright, corners) > 0.7)[:, ::2].T
    runs_on &= np.array([joints[1, :, 0], joints[0, :, 2]]) | (overhang[:, None] > LONG_SIDE)
    top, bottom = (runs_on.mean(axis=1) > 0.5) & (overhang > 0.6 * side)
    index = [0, *range(len(rules)), -1]
    across = rules.across[index]
    across[0] -= above + 0.25 * side
    across[-1] += below + 0.25 * side
    bordered = Rules(across, rules.ends[:, index], np.array([0, *rules.depth, 0]))
    return bordered.part(np.array([top, *[True] * len(rules), bottom]))
