"""The writing around ruled tables: headings, totals and notes.

Most of what a photo shows there is desk. So only the patches of paper with marks like glyphs are
looked at, each by itself, and a bold title or a dark mug cannot hide a note in pencil.
"""

from collections.abc import Sequence

import numpy as np

from ..basics.arrays import Bools, Bytes, Ints
from ..basics.pieces import Piece
from .blobs import Blobs
from .filters import close, dilate, enlarge, erode, peaks, quantile
from .grid import Grid, Ground
from .grid.ownership import FAINT_PEN
from .separation import Ink, ink_in

_HALVINGS = 3
"""Patches are made of square blocks, each side of which is 2 to this power."""
_EDGE, _BRIGHT = 0.12, 0.8
"""In the light of a table's paper: a step that ends a sheet, and the least that another has."""
_LOWEST = 7
_TALLEST, _MARGIN = 5, 0.9
"""In the heights of a table's glyphs: of a mark, and of the paper that is taken with it."""


def ink_around(pixels: Bytes, tables: Sequence[Grid], ground: Ground, *, headline: bool) -> Ink:
    """The ink outside the tables of a picture."""
    marks = _marks(tables, ground)
    patches = _patches(marks, max(t.contents.hand.height or t.cell_side / 2 for t in tables))
    painted = _painted_over(pixels, tables) if patches.count else pixels
    numbers = np.full(patches.shape, -1)
    numbers[patches.rows, patches.columns] = patches.owner
    inks = []
    for number in range(patches.count):
        window = patches.window(number, 1 << _HALVINGS)
        ink = ink_in(painted, window, light=tables[0].is_light, headline=headline)
        own = [piece for piece in ink.pieces if _patch_of(piece, numbers, marks) == number]
        inks.append(ink._replace(pieces=own))
    return Ink(*([each for part in parts for each in part] for parts in zip(*inks, strict=True)))


def _marks(tables: Sequence[Grid], ground: Ground) -> Bools:
    """Where the paper around the tables is too dark, beside their writing, to be bare."""
    largest = max((table.contents for table in tables), key=lambda each: each.covered.size)
    faintest = max(FAINT_PEN * largest.hand.pen, 2 * largest.grain, ground.ruling)
    covered = np.zeros(ground.grey.shape, bool)
    for table in tables:
        part = covered[table.contents.window]
        part |= enlarge(table.contents.covered, part.shape)
    coarse = ground.paper[::4, ::4]
    sheets = enlarge(_sheets(coarse, enlarge(covered[::8, ::8], coarse.shape)), ground.paper.shape)
    limits = (ground.paper * sheets * np.float32(1 - faintest / 255)).astype(np.uint8)
    marks: Bools = ~covered & (ground.grey < enlarge(limits, covered.shape))
    return marks


def _sheets(paper: Bytes, tables: Bools) -> Bools:
    """The evenly lit stretches that a table lies on, or that are about as bright."""
    light = quantile(paper[tables], 0.5) if tables.any() else 255
    stretches = Blobs(dilate(paper, 1) - erode(paper, 1) < _EDGE * light)
    is_bright = stretches.total(stretches.at(paper)) > _BRIGHT * light * stretches.area
    is_sheet = (stretches.total(stretches.at(tables)) > 0) | is_bright
    # Blurred writing, and the edge of a shadow, are no end of the sheet.
    sheets: Bools = ~dilate(~dilate(stretches.mask(is_sheet[stretches.owner]), 3), 3)
    return sheets


def _patches(marks: Bools, glyph_height: float) -> Blobs:
    """The blocks near marks that may be glyphs, or be boxes with glyphs that touch them."""
    blobs = Blobs(peaks(marks, 1))
    is_small = 2 * blobs.height < _TALLEST * glyph_height
    is_line = blobs.is_straight & (blobs.extent > np.maximum(glyph_height, 12 * blobs.breadth))
    seeds = (2 * blobs.height > _LOWEST) & ~is_line & (is_small | (blobs.near_edge(1) == 0))
    blocks = peaks(blobs.mask(seeds[blobs.owner]), _HALVINGS - 1)
    return Blobs(dilate(blocks, (int(_MARGIN * glyph_height) >> _HALVINGS) + 1))


def _patch_of(piece: Piece, numbers: Ints, marks: Bools) -> int:
    """A window may take in a part of another patch. Grain, if it is the darkest, is in -1."""
    x, y = np.minimum(piece.points.astype(np.intp), np.array(marks.shape[::-1]) - 1).T
    middle = y[len(x) // 2] >> _HALVINGS, x[len(x) // 2] >> _HALVINGS
    return int(numbers[middle]) if marks[y, x].mean() > 0.15 else -1


def _painted_over(pixels: Bytes, grids: Sequence[Grid]) -> Bytes:
    """The picture with bare paper in place of the grids and their writing."""
    painted = pixels.copy()
    for grid in grids:
        part = np.atleast_3d(painted[grid.contents.window])
        covered, flip = enlarge(grid.contents.covered, part.shape), np.uint8(255 * grid.is_light)
        for channel in part.transpose(2, 0, 1):
            paper = close(channel[::4, ::4] ^ flip, int(grid.cell_side / 10) + 2) ^ flip
            np.copyto(channel, enlarge(paper, part.shape), where=covered)
    return painted
