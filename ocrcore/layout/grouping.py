"""Sort pieces of ink into lines, in reading order."""

from __future__ import annotations

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..basics.maths import median
from ..basics.pieces import Bounds, Piece, split, union
from .projection import estimate_tilt
from .row import Row

_ANCHOR_HEIGHTS = (0.55, 1.9)  # of the typical height: clumps of this size found the lines


class _Clump(NamedTuple):
    """Pieces that belong to one line whichever it is."""

    bounds: Bounds
    pieces: list[Piece]

    @property
    def is_stroke(self) -> bool:
        """Whether it is taller than a dot or a dash of its own thickness."""
        return self.bounds.height > 3.2 * min(piece.thickness for piece in self.pieces)


def find_rows(pieces: Sequence[Piece], *, headline: bool) -> list[Row]:
    """The lines that the pieces form, top to bottom. Dots that are near no line are dropped."""
    clumps = _clumps(pieces)
    if not any(clump.bounds.width + clump.bounds.height for clump in clumps):
        return []
    height = _typical_height(clumps)
    if height == 0:
        return [Row(pieces)]
    tilt = estimate_tilt(pieces, height, headline=headline)
    if tilt:
        clumps = _clumps([piece.turned(-tilt) for piece in pieces])

    lines: list[list[_Clump]] = []
    main_height = _typical_height(clumps)
    while clumps:  # each round takes the writing of one size
        height = _typical_height(clumps)
        found, left_over = _lines_of_height(clumps, height)
        # A lone blob much smaller than the writing, and off its lines, is a blot.
        least = 0.0 if pieces[0].drawn else 0.45 * main_height
        lines += [line for line in found if len(line) > 1 or line[0].bounds.height > least]
        clumps = [c for c in left_over if c.is_stroke and c.bounds.height > 0.1 * height]
    lines.sort(key=lambda line: median([clump.bounds.y for clump in line]))
    return [Row([piece for clump in line for piece in clump.pieces], tilt) for line in lines]


def _clumps(pieces: Sequence[Piece]) -> list[_Clump]:
    """Gather strokes that follow one another and all but meet, as the strokes of a glyph do.

    Blobs come in no telling order, so they are gathered only if few enough to be one broken glyph.
    """
    gather = len(pieces) <= 4 or pieces[0].drawn
    clumps: list[_Clump] = []
    for piece in pieces:
        clump = _Clump(piece.bounds, [piece])
        while gather and clumps and _meet(clumps[-1].bounds, clump.bounds):
            last = clumps.pop()
            last.pieces.extend(clump.pieces)
            clump = _Clump(union([last.bounds, clump.bounds]), last.pieces)
        clumps.append(clump)
    return clumps


def _meet(a: Bounds, b: Bounds) -> bool:
    if max(a.left - b.right, b.left - a.right) > 0.05 * max(a.height, b.height):
        return False
    if min(a.width, b.width) > 1.5 * max(a.height, b.height) and min(a.height, b.height) > 0:
        # Two words, one above the other, unless both are flat enough to be bars.
        return max(a.height, b.height) < 0.1 * min(a.width, b.width) or _overlap(a, b) > 0.5
    return max(a.top - b.bottom, b.top - a.bottom) <= 0.15 * max(a.height, b.height)


def _typical_height(clumps: list[_Clump]) -> float:
    """The median height, weighted so that neither many dots nor one huge blot decides it."""
    heights = [c.bounds.height for c in [c for c in clumps if c.is_stroke] or clumps]
    power = 1.0 if clumps[0].pieces[0].drawn else 0.6
    return median(heights, [height**power for height in heights])


def _lines_of_height(
    clumps: list[_Clump], height: float
) -> tuple[list[list[_Clump]], list[_Clump]]:
    """The lines of writing about `height` tall, and the clumps that are in none of them."""
    low, high = (share * height for share in _ANCHOR_HEIGHTS)
    anchors = [clump for clump in clumps if low <= clump.bounds.height <= high]
    others = [clump for clump in clumps if not low <= clump.bounds.height <= high]
    lines = [line for band in _bands(anchors) for line in _follow(band, height)]

    left_over = []
    claims = _claims(lines, others, height)
    for index, clump in enumerate(others):
        near = sorted(claims[index], key=lambda claim: abs(claim[0] - clump.bounds.y))
        if not near or clump.bounds.height > 3.5 * height:
            left_over.append(clump)
        elif len(near) == 1 or clump.bounds.height < low:
            lines[near[0][1]].append(clump)
        else:
            _share_out(clump, sorted(near), lines)
    return lines, left_over


def _bands(anchors: list[_Clump]) -> Iterator[list[_Clump]]:
    """Project the anchors onto the rows, and part them where that profile is empty.

    Only the middle of each is projected, so that tails and ascenders do not fill the valleys.
    """
    band: list[_Clump] = []
    inked_to = -np.inf
    for anchor in sorted(anchors, key=lambda a: a.bounds.y - 0.3 * a.bounds.height):
        if band and anchor.bounds.y - 0.3 * anchor.bounds.height > inked_to:
            yield band
            band = []
        band.append(anchor)
        inked_to = max(inked_to, anchor.bounds.y + 0.3 * anchor.bounds.height)
    yield band


def _follow(band: list[_Clump], height: float) -> list[list[_Clump]]:
    """The lines in a band. Sloping lines share one, and are told apart by following each."""
    band = sorted(band, key=lambda clump: clump.bounds.x)
    if union(clump.bounds for clump in band).height < 2 * height:
        return [band]
    lines: list[list[_Clump]] = []
    for clump in band:
        fits = [
            sum(_overlap(last.bounds, clump.bounds) for last in line[-2:]) / len(line[-2:])
            for line in lines
        ]
        if fits and max(fits) > 0.3:
            lines[fits.index(max(fits))].append(clump)
        else:
            lines.append([clump])
    return lines


def _overlap(a: Bounds, b: Bounds) -> float:
    """The share of the shorter one's rows that both occupy."""
    return (min(a.bottom, b.bottom) - max(a.top, b.top)) / min(a.height, b.height)


def _claims(
    lines: list[list[_Clump]], others: list[_Clump], height: float
) -> dict[int, list[tuple[float, int]]]:
    """For each of `others`, the lines that pass by it: where they do in y, and their numbers."""
    order = sorted(range(len(others)), key=lambda index: others[index].bounds.y)
    ys = [others[index].bounds.y for index in order]
    claims = defaultdict(list)
    for number, line in enumerate(lines):
        extent = union(anchor.bounds for anchor in line)
        xs = [anchor.bounds.x for anchor in line]
        for index in order[bisect(ys, extent.top - height) : bisect(ys, extent.bottom + height)]:
            other = others[index].bounds
            after = bisect(xs, other.x)
            beside = union(anchor.bounds for anchor in line[max(after - 1, 0) : after + 1])
            if other.height > height:
                passes = other.top < beside.y < other.bottom
            else:
                passes = beside.top - 0.8 * height < other.y < beside.bottom + 0.4 * height
            if passes:
                claims[index].append((beside.y, number))
    return claims


def _share_out(clump: _Clump, claims: list[tuple[float, int]], lines: list[list[_Clump]]) -> None:
    """Cut ink that joins several lines midway between them, and give each line its part."""
    ys = np.array([y for y, _ in claims])
    borders = (ys[1:] + ys[:-1]) / 2
    for piece in clump.pieces:
        for part in split(piece, borders.searchsorted(piece.points[:, 1])):
            _, number = claims[borders.searchsorted(part.points[0, 1])]
            lines[number].append(_Clump(part.bounds, [part]))
