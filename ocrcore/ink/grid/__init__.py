"""From pixels to ruled grids, and the writing in their cells.

In: a grey or RGB picture. Out: a `Grid` for each table or comb field that rules mark out. Its ink
is judged by itself, so nothing else in the picture can hide it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...basics.arrays import Bools, Bytes, Floats
from ...basics.pieces import Piece, union
from ..colour import best_grey
from ..filters import enlarge, halve
from .chains import find_chains, find_crests
from .contents import Contents, bare_paper, find_contents
from .mesh import Mesh
from .networks import Network, find_networks
from .one_wall import crosses_one_wall, weave_on_one_wall
from .stationery import holds_a_table, is_framed, is_squared_paper, lies_beneath, ruling_beneath
from .views import LineView, Views
from .weaving import weave

_SMALLEST_SIDE, _SMALLEST_PICTURE = 40, 16_000
_MOST_PIXELS = 2_500_000
"""Rules are sought in a picture of at most this size."""


@dataclass(frozen=True, eq=False)
class Grid:
    """Rows and columns of cells, in the picture's pixels.

    Attributes:
        corners: (rows + 1, columns + 1, 2) the x and y of each crossing.
        floors: (rows - 1, columns) whether a rule parts each cell from the one below it.
        walls: (rows, columns - 1) whether one parts it from the one on its right.
        open_sides: whether there is no border at the top, bottom, left and right.
        is_light: whether its ink is lighter than its ground.
    """

    corners: Floats
    floors: Bools
    walls: Bools
    open_sides: Sequence[bool]
    contents: Contents
    is_light: bool = False

    def sides(self, axis: int) -> Floats:
        """The heights of the rows, or the widths of the columns."""
        sides: Floats = np.diff(self.corners[..., 1 - axis].mean(axis=1 - axis))
        return sides

    @property
    def cell_side(self) -> float:
        """About the shorter side of a cell."""
        return float(min(self.sides(axis).mean() for axis in (0, 1)))

    @property
    def divided_rows(self) -> list[int]:
        """The rows that have more than one cell."""
        return [row for row, walls in enumerate(self.walls) if walls.any()]

    @property
    def is_comb(self) -> bool:
        """Whether it is a single row of boxes for a character each, or such rows set apart."""
        boxed = self.divided_rows
        if not boxed or any(row + 1 in boxed for row in boxed):
            return False
        filled = [pieces for (row, _), pieces in self.contents.pieces.items() if row in boxed]
        lowest = self.sides(0)[boxed].min()
        holds_a_wall = any(_is_a_wall(piece, lowest) for pieces in filled for piece in pieces)
        return holds_a_wall or hold_one_glyph_each(filled)


class Ground(NamedTuple):
    """What tables were found on.

    Attributes:
        grey: the picture, dark on light.
        paper: a reduced copy of it without its marks.
        ruling: the depth of the paper's own lines, if the tables are drawn on such.
    """

    grey: Bytes
    paper: Bytes
    ruling: float


@dataclass(frozen=True, eq=False)
class Grids:
    """The ruled tables of a picture, its comb fields and, if there are tables, their ground."""

    tables: Sequence[Grid] = ()
    combs: Sequence[Grid] = ()
    ground: Ground | None = None


def find_grids(pixels: Bytes, *, headline: bool = False) -> Grids:
    """The grids in a picture: of light rules on a dark ground, or else of dark ones.

    Letters that hang from a `headline` make small grids themselves, which do not count.
    """
    height, width = pixels.shape[:2]
    if min(height, width) < _SMALLEST_SIDE or height * width < _SMALLEST_PICTURE:
        return Grids()
    grey = best_grey(pixels)
    sample = np.sort(grey[::4, ::4], axis=None, kind="stable")
    darkest, usual, lightest = sample[len(sample) * np.array([1, 100, 199]) // 200].tolist()
    if lightest - usual > 3 * (usual - darkest) and (light := _dark_grids(~grey, headline)).tables:
        return replace(light, tables=[replace(grid, is_light=True) for grid in light.tables])
    return _dark_grids(grey, headline)


class _Candidate(NamedTuple):
    """A mesh, the views that show it, and the depth of any ruling that it is drawn on."""

    mesh: Mesh
    views: Views
    ruling: float


def _dark_grids(grey: Bytes, headline: bool) -> Grids:
    scale = 1 + (grey.size > _MOST_PIXELS and min(grey.shape) > 2 * _SMALLEST_SIDE)
    small = halve(grey) if scale > 1 else grey
    reach = min(max(5, max(small.shape) // 150), 12)
    crests = find_crests(np.ascontiguousarray(small.T), reach), find_crests(small, reach)
    level, upright = _chains(*crests)
    networks, crossing = list(find_networks(level, upright)), crosses_one_wall(level, upright)
    if not networks and not crossing:
        return Grids()
    half_paper = bare_paper(halve(small), reach // 2 + 1)
    paper = enlarge(half_paper, small.shape)
    views = LineView(crests[0], small.T, paper.T), LineView(crests[1], small, paper)
    candidates = sorted(_candidates(networks, views), key=lambda each: np.ptp(each.mesh.corners[0]))
    if crossing and (mesh := weave_on_one_wall(crossing, upright, views)):
        candidates.append(_Candidate(mesh, views, 0))

    grids: list[Grid] = []
    for mesh, views, ruling in candidates:
        if headline and np.count_nonzero(mesh.level.depth) < 3 + any(mesh.open_sides):
            continue
        if is_squared_paper(mesh) or any(_overlap(mesh, grid.corners / scale) for grid in grids):
            continue
        grid = _grid(grey, mesh, views, scale, ruling)
        if holds_a_table(mesh, grid.contents, scale):
            grids.append(grid)
    combs = [grid for grid in grids if grid.is_comb]
    tables = [grid for grid in grids if grid not in combs]
    if not tables:
        return Grids(combs=combs)
    return Grids(tables, combs, Ground(grey, half_paper, max(each.ruling for each in candidates)))


def _chains(level: Bytes, upright: Bytes) -> Network:
    """Those of the crests of both directions. Without level ones, no others are sought."""
    across = find_chains(level)
    return across, find_chains(upright) if len(across) > 1 else across.part(np.arange(0))


def _candidates(networks: list[Network], views: Views) -> Iterator[_Candidate]:
    """The meshes of each network. The largest may be the paper's, with tables drawn on it."""
    if not networks:
        return
    *others, largest = sorted(networks, key=lambda each: np.ptp(each[0].ends, axis=0).sum())
    yield from (_Candidate(mesh, views, 0) for each in others for mesh in weave(*each, views))
    meshes, drawn = list(weave(*largest, views)), []
    if not any(is_framed(mesh, largest[0]) for mesh in meshes):
        drawn = _drawn_on(largest, views)
    yield from drawn or (_Candidate(mesh, views, 0) for mesh in meshes)


def _drawn_on(paper: Network, views: Views) -> list[_Candidate]:
    """The meshes of a network's dark lines, if its pale ones run on past them."""
    if not (ruling := ruling_beneath(*paper)):
        return []
    dark = views[0].deeper_than(ruling), views[1].deeper_than(ruling)
    networks = find_networks(*_chains(dark[0].crests, dark[1].crests))
    meshes = (mesh for each in networks for mesh in weave(*each, dark))
    return [_Candidate(m, dark, ruling) for m in meshes if lies_beneath(*paper, ruling, m)]


def _overlap(mesh: Mesh, corners: Floats) -> bool:
    """Whether the middle of either lies within the other, as a table does in a form's frame."""
    own, other = np.stack(mesh.corners, axis=2).reshape(-1, 2), corners.reshape(-1, 2)
    return any(
        ((outer.min(axis=0) < middle) & (middle < outer.max(axis=0))).all()
        for outer, middle in ((own, other.mean(axis=0)), (other, own.mean(axis=0)))
    )


def _grid(grey: Bytes, mesh: Mesh, views: Views, scale: int, ruling: float) -> Grid:
    x, y = mesh.corners
    omissions = views[0].omissions(mesh.level, x), views[1].omissions(mesh.upright, y.T)
    contents = find_contents(grey, mesh, omissions, scale, ruling)
    floors, walls = (~missing[1:-1] for missing in omissions)
    return Grid(
        scale * np.stack([x, y], axis=2), floors, walls.T, mesh.open_sides.tolist(), contents
    )


def hold_one_glyph_each(boxes: Sequence[Sequence[Piece]]) -> bool:
    """Whether that is so of nearly all the boxes that are written in."""
    return 4 * sum(map(_are_several_glyphs, boxes)) <= len(boxes)


def _is_a_wall(piece: Piece, row_height: float) -> bool:
    """Whether it is a rule that the mesh missed, as it does the walls of small boxes."""
    return piece.bounds.height > max(0.8 * row_height, 5 * piece.bounds.width)


def _are_several_glyphs(pieces: Sequence[Piece]) -> bool:
    """Whether there are two tall pieces apart, or ink that is too wide for one and is no dash."""
    whole, tallest = union(p.bounds for p in pieces), max(p.bounds.height for p in pieces)
    tall = [piece.bounds for piece in pieces if piece.bounds.height > 0.6 * tallest]
    side_by_side = any(a.right < b.x and a.x < b.left for a in tall for b in tall)
    is_wide = whole.width > 1.5 * whole.height > 4.5 * pieces[0].thickness
    return side_by_side or is_wide or whole.height > 2.5 * tallest > 8 * pieces[0].thickness
