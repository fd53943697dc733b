"""What is written in the cells of a mesh."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from ...basics.arrays import Bools, Bytes, Floats, Ints, Window
from ...basics.pieces import Piece
from ..blobs import Blobs
from ..coverage import EDGE
from ..filters import close_open_ended, dilate, enlarge, erode, halve, quantile
from .chains import across_at
from .lifting import RulePaths, lift_rules
from .mesh import Mesh
from .ownership import CellBlobs, Hand

Place = tuple[int, int]
"""A row and a column."""

Omissions = tuple[Bools, Bools]
"""The sides that the level rules leave out, and those that the upright ones do."""

_LARGE_CELL, _LARGE_GLYPH = 130, 50
_BLURRED = 0.19
"""Strokes broader than this share of a glyph's height are out of focus."""
_FAINTEST = 7
_ABOVE_BROAD = 1.02


@dataclass(frozen=True, eq=False)
class Contents:
    """The writing in a mesh, in the picture's pixels.

    Attributes:
        window: the rows and columns of the picture that were looked at.
        covered: the pixels of the window that are the table's, reduced by a whole factor.
        grain: the depth that bare paper reaches.
        hand: the measures of the writing; all 0 if there is none.
        pieces: of each place that has writing.
        faint: of each place, the ink that is like a glyph but too faint to be read.
        doubtful: the places that were given ink on weak grounds.
    """

    window: Window
    covered: Bools
    grain: float
    hand: Hand = field(default_factory=Hand)
    pieces: dict[Place, list[Piece]] = field(default_factory=dict)
    faint: dict[Place, list[Piece]] = field(default_factory=dict)
    doubtful: set[Place] = field(default_factory=set)


def bare_paper(grey: Bytes, reach: int) -> Bytes:
    """The picture without its dark marks, and without the bright rims that a camera gives them."""
    return close_open_ended(dilate(erode(grey, 1), 1), reach)


def find_contents(
    grey: Bytes, mesh: Mesh, omissions: Omissions, scale: int, ruling: float
) -> Contents:
    """The writing in a mesh that was found at 1 / `scale`, on paper with `ruling` so deep.

    Large cells are looked at in half the size, unless their writing turns out to be small. Blurred
    glyphs are broad marks, and are looked at again lest their middles pass for paper.
    """
    look = partial(_contents, grey, mesh, omissions, scale, ruling)
    pitch = 2 if scale * mesh.cell_side > _LARGE_CELL else 1
    contents = look(pitch)
    if pitch > 1 and contents.hand.height <= _LARGE_GLYPH:
        contents = look(pitch := 1)
    is_blurred = contents.hand.breadth > _BLURRED * contents.hand.height
    return look(pitch, broadest=2) if is_blurred else contents


def _contents(
    grey: Bytes,
    mesh: Mesh,
    omissions: Omissions,
    scale: int,
    ruling: float,
    pitch: int,
    broadest: int = 1,
) -> Contents:
    side = min(scale * mesh.cell_side, _LARGE_CELL * pitch)
    x, y = (scale * places for places in mesh.corners)
    left, top = (max(int(places.min() - side / 2), 0) for places in (x, y))
    window = np.s_[top : int(y.max() + side / 2), left : int(x.max() + side / 2)]
    grey = halve(grey[window]) if pitch > 1 else grey[window]
    reach = max(int(side / pitch / 7), 4)
    level = _paths(mesh, omissions[0], (left, top), grey.shape[1], pitch, scale)
    upright = _paths(mesh.transposed(), omissions[1], (top, left), grey.shape[0], pitch, scale)
    upright = replace(upright, upright=True)
    inside = _between(level, len(grey)).T & _between(upright, grey.shape[1])

    depth, grain = _depth(grey, broadest * reach + 1, inside)
    depth, zone = lift_rules(depth, level, upright, reach, grain)
    core = dilate(depth, max(reach // 2, 2))
    edge = np.maximum(np.float32(EDGE) * core, max(grain, 0.9 * ruling))
    blobs = Blobs(depth > edge)
    nothing = Contents(window, inside | dilate(zone, 2), grain)
    if not blobs.count:
        return nothing
    width = len(mesh.widths)
    rows = _places(level, blobs.columns, blobs.rows)
    cells = np.where(
        blobs.at(inside), rows * width + _places(upright, blobs.rows, blobs.columns), -1
    )
    found = CellBlobs.of(blobs, cells, blobs.at(depth), blobs.at(zone), grain)
    hand = found.hand(side / pitch)
    if not hand.height:
        return nothing

    points = np.stack([blobs.columns, blobs.rows], axis=1).astype(np.float32)
    points = (points + 0.5) * pitch + np.array([left, top], np.float32)
    ink = Piece(points, _coverage(blobs, depth, core, edge), float(pitch))
    found = found.with_commas_raised(hand)
    kept, faint = found.sort(hand)
    zone[blobs.rows, blobs.columns] |= kept[blobs.owner]
    scaled = hand._replace(height=hand.height * pitch, breadth=hand.breadth * pitch)
    contents = Contents(window, inside | dilate(zone, 2), grain, scaled)
    for cell, pixels, doubtful in found.shares(kept, hand):
        contents.pieces.setdefault(divmod(cell, width), []).append(ink.part(pixels))
        if doubtful:
            contents.doubtful.add(divmod(cell, width))
    contents.doubtful.update(divmod(cell, width) for cell in found.near_misses(kept, hand))
    for blob in faint.nonzero()[0].tolist():
        place = divmod(int(found.home[blob]), width)
        contents.faint.setdefault(place, []).append(ink.part(found.pixels(blob)))
    return contents


def _paths(
    mesh: Mesh, omitted: Bools, origin: tuple[int, int], length: int, pitch: int, scale: int
) -> RulePaths:
    """The level rules in a window that starts at `origin`, along and across, and has a `length`."""
    rules, corners = mesh.level, mesh.corners[0]
    along = (origin[0] + pitch * (np.arange(length)[None] + 0.5)) / scale
    across = (scale * across_at(rules.across, along) - origin[1]) // pitch
    start, stop = rules.ends[:, :, None]
    lower, upper = (np.sort(ends, axis=0)[len(rules) // 2] for ends in (start, stop))
    present = (along > np.minimum(start, lower) - 12) & (along < np.maximum(stop, upper) + 12)
    for rule, side in np.argwhere(omitted).tolist():
        first, last = corners[rule, side : side + 2]
        present[rule] &= (along[0] < first + 4) | (along[0] > last - 4)
    in_order = np.maximum.accumulate(across.astype(np.intp))
    return RulePaths(in_order, present & (rules.depth[:, None] > 0))


def _between(paths: RulePaths, breadth: int) -> Bools:
    """[along, across]: whether each pixel lies between the outermost rules."""
    across = np.arange(breadth)
    between: Bools = (across >= paths.across[0, :, None]) & (across < paths.across[-1, :, None])
    return between


def _places(paths: RulePaths, along: Ints, across: Ints) -> Ints:
    """After which rule each pixel lies."""
    apart = 1 << 20
    borders = (
        paths.across.T + apart * np.arange(paths.across.shape[1])[:, None].astype(np.int64)
    ).ravel()
    after: Ints = borders.searchsorted(across + apart * along.astype(np.int64), side="right")
    return after - along * len(paths.across) - 1


def _depth(grey: Bytes, reach: int, inside: Bools) -> tuple[Bytes, int]:
    """How much of the paper's light each pixel lacks, and how much the grain does at most."""
    paper = np.maximum(np.minimum(bare_paper(grey, reach), _brightest_paper(grey, reach)), grey)
    light = np.maximum(paper, max(int(paper.max()) // 4, 1))
    depth = (np.divide(paper - grey, light, dtype=np.float32) * 255).astype(np.uint8)
    sample = np.append(depth[::3, ::3][inside[::3, ::3]], np.uint8(0))
    pedestal = int(quantile(sample, 0.4))
    depth -= np.minimum(depth, pedestal)
    return depth, min(_FAINTEST + 2 * pedestal, 120)


def _brightest_paper(grey: Bytes, reach: int) -> Bytes:
    """That of the broad, bare stretches near each pixel. The halos of sharpening are brighter."""
    broad = dilate(erode(halve(halve(grey)), 1), reach + 2)
    return enlarge(np.minimum(np.float32(_ABOVE_BROAD) * broad, 255).astype(np.uint8), grey.shape)


def _coverage(blobs: Blobs, depth: Bytes, core: Bytes, edge: Floats) -> Floats:
    """How fully each pixel of the blobs is inked, above 0 and up to 1."""
    own, bare = blobs.at(depth), 0.4 * blobs.at(edge)
    full = 0.95 * np.maximum(blobs.at(core), 0.7 * blobs.most(own)[blobs.owner])
    coverage: Floats = np.minimum((own - bare) / (full - bare), 1).astype(np.float32)
    return coverage
