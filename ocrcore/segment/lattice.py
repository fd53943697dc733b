"""Propose the glyphs that a row might consist of: runs of neighbouring slices of its ink."""

from __future__ import annotations

from collections.abc import Container, Iterator
from dataclasses import dataclass
from itertools import accumulate
from math import inf
from typing import NamedTuple

from ..basics.pieces import Bounds, Piece, union
from ..layout.projection import estimate_slant
from ..layout.row import Row
from .cuts import cut
from .headline import unhang
from .script import Script

_SCRAP = 0.35  # in line heights: lower ink is no glyph if it was cut off
_MOST_SLICES = 20  # in one glyph
_LONGEST_PATH = 12  # of the pen in one glyph, in line heights, even if it is retraced
_CUT_WIDTH = 0.8  # a glyph that is cut out of others is at most this share of the widest
_LEAST_SLANT = 0.2
_WIDEST_GAP = 0.35  # inside one glyph, in line heights
_SPECK = 0.3  # of the square of the pen's width: no pen leaves less ink


class Candidate(NamedTuple):
    """The slices from `start` up to `stop`, taken as one glyph."""

    start: int
    stop: int
    pieces: list[Piece]
    bounds: Bounds
    is_whole: bool
    """Whether none of its slices was cut from a larger piece."""
    cut_sides: int
    """How many of its two sides run through ink."""
    gap: float
    """The widest blank between its slices, in line heights."""
    overlap: float
    """How far it reaches past the start of the ink that follows, in line heights."""


class _Slice(NamedTuple):
    """A piece, where it would stand along the line if upright, and the piece it was cut from."""

    middle: float
    left: float
    right: float
    piece: Piece
    whole: Piece


@dataclass(frozen=True, eq=False)
class Lattice:
    """The slices of a row, left to right, and its candidates, by rising start."""

    row: Row
    slices: list[Piece]
    were_cut: list[bool]
    candidates: list[Candidate]


def whole_pieces(row: Row, script: Script) -> list[Piece]:
    """The pieces of a row that may be writing, before any ink is cut through."""
    pieces = unhang(row) if script.headline else row.pieces
    return [piece for piece in pieces if piece.amount >= _SPECK * row.pen**2]


def may_be_several(piece: Piece, row: Row) -> bool:
    """Whether a piece is large enough to hold more than one glyph."""
    least_width = 0.9 if piece.drawn else 0.5
    bounds = piece.bounds
    if piece.is_bar:
        return False
    return bounds.width > least_width * row.height and bounds.height > 0.35 * row.height


def propose(
    row: Row, pieces: list[Piece], to_cut: Container[Piece], script: Script
) -> list[Lattice]:
    """Slice those of the row's `whole_pieces` that are in `to_cut`, and list the candidates.

    Writing that leans gets two lattices, one with upright cuts and one with leaning cuts.
    """
    slant = estimate_slant(pieces, row.height) if any(p in to_cut for p in pieces) else 0.0
    slants = [0.0, slant] if abs(slant) > _LEAST_SLANT else [0.0]
    return [_lattice(row, pieces, to_cut, each, script.widest) for each in slants]


def _lattice(
    row: Row, pieces: list[Piece], to_cut: Container[Piece], slant: float, widest: float
) -> Lattice:
    slices = [
        _Slice(float(x.sum()) / len(x), float(x.min()), float(x.max()), part, whole)
        for whole in pieces
        for part in (cut(whole, row.height, slant) if whole in to_cut else [whole])
        for x in [part.upright_x(slant)]
    ]
    slices.sort(key=lambda each: each.middle)
    were_cut = [each.piece is not each.whole for each in slices]
    return Lattice(
        row, [each.piece for each in slices], were_cut, list(_runs(slices, row.height, widest))
    )


def _borders_through_ink(slices: list[_Slice]) -> list[bool]:
    """For each border between slices, ends included: has one whole piece slices on both sides?"""
    last_slice = {each.whole: index for index, each in enumerate(slices)}
    open_until = accumulate((last_slice[each.whole] for each in slices), max)
    return [False, *(last > index for index, last in enumerate(open_until))]


def _border_overlaps(slices: list[_Slice], height: float) -> list[float]:
    """For each border, how far the ink before it reaches past the ink after it. Bars may."""
    tall = [each.piece.bounds.height > 0.3 * height for each in slices]
    rights = [each.right if counts else -inf for each, counts in zip(slices, tall, strict=True)]
    lefts = [each.left if counts else inf for each, counts in zip(slices, tall, strict=True)]
    before = accumulate(rights, max, initial=-inf)
    after = reversed(list(accumulate(reversed(lefts), min, initial=inf)))
    return [max(right - left, 0) / height for right, left in zip(before, after, strict=True)]


def _runs(slices: list[_Slice], height: float, widest: float) -> Iterator[Candidate]:
    pieces = [each.piece for each in slices]
    through_ink, overlaps = _borders_through_ink(slices), _border_overlaps(slices, height)
    for start, first in enumerate(slices):
        bounds, gap, right = first.piece.bounds, 0.0, first.right
        is_whole, pen_path = True, 0.0
        for stop, added in enumerate(slices[start : start + _MOST_SLICES], start + 1):
            is_whole &= added.piece is added.whole
            gap = max(gap, (added.piece.bounds.left - bounds.right) / height)
            bounds, right = union([bounds, added.piece.bounds]), max(right, added.right)
            # A single slice is never too wide, so that there is always a way through the row.
            width = 0.0 if added is first else (right - first.left) / max(height, bounds.height)
            if width > widest or gap > _WIDEST_GAP or pen_path > _LONGEST_PATH * height:
                break
            pen_path += added.piece.amount if added.piece.drawn else 0.0
            cut_sides = through_ink[start] + through_ink[stop]
            if cut_sides and (bounds.height < _SCRAP * height or width > _CUT_WIDTH * widest):
                continue
            traits = is_whole, cut_sides, gap, overlaps[stop]
            yield Candidate(start, stop, pieces[start:stop], bounds, *traits)
