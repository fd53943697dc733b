"""Pieces that belong to one line whichever it is, and the measures that compare them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..basics.maths import median
from ..basics.pieces import Bounds, Piece, union


class Clump(NamedTuple):
    """The strokes of a glyph or of a few, or a blob."""

    bounds: Bounds
    pieces: list[Piece]

    @property
    def is_stroke(self) -> bool:
        """Whether it is taller than a dot or a dash of its own thickness."""
        return self.bounds.height > 3.2 * min(piece.thickness for piece in self.pieces)


def gather(pieces: Sequence[Piece]) -> list[Clump]:
    """Gather strokes that follow one another and all but meet, as the strokes of a glyph do.

    Blobs come in no telling order, so they are gathered only if few enough to be one broken glyph.
    """
    in_order = bool(pieces) and (pieces[0].drawn or _may_be_one_glyph(pieces))
    clumps: list[Clump] = []
    for piece in pieces:
        clump = Clump(piece.bounds, [piece])
        while in_order and clumps and _meet(clumps[-1].bounds, clump.bounds):
            last = clumps.pop()
            last.pieces.extend(clump.pieces)
            clump = Clump(union([last.bounds, clump.bounds]), last.pieces)
        clumps.append(clump)
    return clumps


def _may_be_one_glyph(blobs: Sequence[Piece]) -> bool:
    """Whether they are few, and stand lower than the three rows of a small sum do."""
    if len(blobs) > 4:
        return False
    return union(blob.bounds for blob in blobs).height < 2.8 * max(b.bounds.height for b in blobs)


def _meet(a: Bounds, b: Bounds) -> bool:
    if gap_across(a, b) > 0.05 * max(a.height, b.height):
        return False
    if min(a.width, b.width) > 1.5 * max(a.height, b.height) and min(a.height, b.height) > 0:
        # Two words, one above the other, unless both are flat enough to be bars.
        return max(a.height, b.height) < 0.1 * min(a.width, b.width) or shared_rows(a, b) > 0.5
    return gap_down(a, b) <= 0.15 * max(a.height, b.height)


def typical_height(clumps: list[Clump]) -> float:
    """The median height, weighted so that neither many dots nor one huge blot decides it."""
    heights = [c.bounds.height for c in [c for c in clumps if c.is_stroke] or clumps]
    power = 1.0 if clumps[0].pieces[0].drawn else 0.6
    return median(heights, [height**power for height in heights])


def is_dash(piece: Piece, shakiest: float = 0.4) -> bool:
    """Whether a piece is one stroke that runs across, however shaky, and so no joined-up word.

    `shakiest` is how far its ink may lie from its middle, in its thickness: a bar's lies 0.25.
    """
    width, height = piece.bounds.width, piece.bounds.height
    if width <= 2.5 * height:
        return False
    if piece.drawn:
        return piece.amount < 1.5 * width
    # Within a short stretch of a dash, the ink is no taller than it is thick.
    x, y = piece.points.T
    stretch = ((x - piece.bounds.left) * (8 / width)).astype(np.intp)
    counts = np.maximum(np.bincount(stretch), 1)
    spread = abs(y - (np.bincount(stretch, y) / counts)[stretch]).mean()
    return bool(spread < shakiest * len(x) * piece.pitch**2 / width + 0.01 * width)


def shared_rows(a: Bounds, b: Bounds) -> float:
    """The share of the shorter one's rows that both occupy; below 0 if there is a gap."""
    return (min(a.bottom, b.bottom) - max(a.top, b.top)) / (min(a.height, b.height) or 1e-9)


def gap_across(a: Bounds, b: Bounds) -> float:
    """The blank between the columns of two boxes; below 0 if they share some."""
    return max(a.left - b.right, b.left - a.right)


def gap_down(a: Bounds, b: Bounds) -> float:
    """The blank between the rows of two boxes; below 0 if they share some."""
    return max(a.top - b.bottom, b.top - a.bottom)
