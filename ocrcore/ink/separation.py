"""The ink of one polarity, parted from the paper and from all else that is on it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .. import limits
from ..basics.arrays import Bytes, Floats, Window
from ..basics.errors import LimitError
from ..basics.ovals import oval_rim
from ..basics.pieces import Bounds, Piece
from .breadth import fit_to_strokes
from .colour import best_grey
from .coverage import InkBlobs
from .creases import trim_creases
from .filters import dilate, quantile
from .grainy import fill_pores
from .groups import find_separators
from .overprint import find_overprint
from .paper import Shade, measure_shade
from .pencil import find_pencil
from .points import cell_side, to_pieces
from .ridges import Levels, measure_ridges
from .ruling import Erased, Writing, erase_ruling
from .ruling.caps import erase_caps
from .specks import sort_blobs

_BLOBS_PER_GLYPH = 3
_ABOVE_NOISE = 2.1
"""In what looks like noise, a pen must be this many times as deep as the grain to be believed."""


class Ink(NamedTuple):
    """What is on the paper, in the picture's pixels.

    Attributes:
        pieces: one for each connected blob of writing.
        rules: the (n, 2) points along each line of ruling that was erased.
        left_out: what looks like writing, but cannot be made into pieces.
        combs: the rows of boxes that some of the rules made.
    """

    pieces: Sequence[Piece] = ()
    rules: Sequence[Floats] = ()
    left_out: Sequence[Bounds] = ()
    combs: Sequence[Sequence[Bounds]] = ()

    def moved(self, right: int, down: int) -> Ink:
        step = np.array([right, down], np.float32)
        left_out, *combs = (
            [box.moved(right, down) for box in boxes] for boxes in (self.left_out, *self.combs)
        )
        pieces = [replace(piece, points=piece.points + step) for piece in self.pieces]
        return Ink(pieces, [rule + step for rule in self.rules], left_out, combs)


def separate_ink(pixels: Bytes, grey: Bytes, levels: Levels, *, light: bool, headline: bool) -> Ink:
    """The dark or the light ink of a picture, given its best grey and the ridges of that."""
    view = fit_to_strokes(grey, levels, light=light)
    if view is None:
        return Ink()
    shade = measure_shade(view.grey, view.reach)
    pen = shade.pen()
    if not pen or (view.may_be_noise and pen < _ABOVE_NOISE * quantile(shade.floor[::8, ::8], 0.1)):
        return Ink()
    blobs = InkBlobs(shade, pen, view.reach)
    if pencil := find_pencil(blobs, shade, pen):
        pen = pencil.pen
        blobs = InkBlobs(shade, pen, view.reach)
    colours = pixels[:: view.reduction, :: view.reduction]
    ruling, combs = _erase_all_but_rings(shade, blobs, pen, pencil, headline)
    rules = [view.reduction * rule for rule in ruling]
    overprint = None if light else find_overprint(colours, blobs, ruling, view.reach)
    if overprint:
        overprint.lift(blobs, shade)
    if rules or overprint:
        pen = pencil.pen if pencil else shade.pen()
        if not pen:
            return Ink(rules=rules)
        blobs = InkBlobs(shade, pen, view.reach)
    if erase_caps(shade, blobs, ruling):
        blobs = InkBlobs(shade, pen, view.reach)
    if trim_creases(shade, blobs, pen) or fill_pores(shade, blobs, pen):
        blobs = InkBlobs(shade, pen, view.reach)

    kinds = sort_blobs(blobs, shade, pen)
    kept = kinds.strokes | kinds.dots | find_separators(blobs, combs, pen)
    unread = [*kinds.doubtful, *(overprint.stamps if overprint else ())]
    left_out, *combs = ([box.scaled(view.reduction) for box in own] for own in (unread, *combs))
    if not kinds.strokes.any():
        return Ink((), rules, left_out)
    if kept.sum() > _BLOBS_PER_GLYPH * limits.MAX_GLYPHS:
        raise LimitError(
            f"The picture has {kept.sum():,} separate marks, too many for the limit of "
            f"{limits.MAX_GLYPHS:,} glyphs. Crop it to the handwriting, or read it in parts."
        )
    side = min(cell_side(blobs, strokes) for strokes in kinds.by_hand if strokes.any())
    return Ink(to_pieces(blobs, kept, side, view.reduction), rules, left_out, combs)


def ink_in(pixels: Bytes, window: Window, *, light: bool, headline: bool = False) -> Ink:
    """The ink in a window of a picture, with its pen and its size judged by that alone."""
    grey = best_grey(pixels[window])
    ink = separate_ink(pixels[window], grey, measure_ridges(grey), light=light, headline=headline)
    return ink.moved(window[1].start, window[0].start)


def _erase_all_but_rings(
    shade: Shade, blobs: InkBlobs, pen: float, pencil: Writing | None, headline: bool
) -> Erased:
    """Erase the ruling. The flat sides of a ring around a long number would pass for it."""
    rings = (blobs.width > 1.5 * blobs.height) & (blobs.height > 10 * blobs.breadth)
    for number in rings.nonzero()[0].tolist():
        own = slice(blobs.first[number], blobs.first[number] + blobs.area[number])
        points = np.column_stack([blobs.columns[own], blobs.rows[own]]).astype(np.float32)
        rings[number] = oval_rim(Piece(points, np.ones(len(points)), 1.0)) is not None
    if not rings.any():
        return erase_ruling(shade, blobs, pen, pencil, headline=headline)
    hidden = shade.depth * dilate(blobs.mask(rings[blobs.owner]), 1)
    shade.depth[hidden > 0] = 0
    erased = erase_ruling(shade, blobs, pen, pencil, headline=headline)
    np.maximum(shade.depth, hidden, out=shade.depth)
    return erased
