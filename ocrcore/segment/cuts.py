"""Where two glyphs might meet in a piece of ink.

Cuts are straight, and lean with the writing. They are proposed generously, as the search joins the
slices again. (Cuts that wind around ink read worse: they avoid the very knot where two glyphs
touch.)
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..basics.arrays import Array, Bools, Floats, Ints
from ..basics.components import firsts_of, ranges
from ..basics.pieces import Piece
from .cloud import Cloud
from .script import Script

# Lengths are in the row's unit.
_COLUMNS = 36  # of the projection profile
_LOWEST = 0.3  # of a piece that is cut
_LONGEST_PATH = 14  # of the pen, for each unit of width. More is a scribble, and is not cut.

_SPACING = 5.0  # the most columns between two cuts
_VALLEY_RADIUS = 3  # a valley is the lowest column within this many
_SMOOTHING = np.array([1, 2, 3, 2, 1]) / 9
_MARGIN = 2  # empty columns that keep one piece's profile from the next


class Cuts(NamedTuple):
    """Slices, piece after piece and left to right. Some may be empty.

    Attributes:
        numbers: the slice of each point.
        owners: the piece of each slice.
        crossings: the ink that is cut on the left of each slice, as weight for each unit of x.
    """

    numbers: Ints
    owners: Ints
    crossings: Floats


def cut(cloud: Cloud, x: Floats, units: Floats, script: Script) -> Cuts:
    """Cut each piece that is large enough to hold more than one glyph, given its upright `x`."""
    lefts = np.minimum.reduceat(x, cloud.firsts)
    widths = np.maximum.reduceat(x, cloud.firsts) - lefts
    sizes = zip(cloud.pieces, widths.tolist(), units[cloud.rows].tolist(), strict=True)
    steps = np.array([_column_width(*each, script) for each in sizes])

    # The profiles of all pieces lie end to end.
    lengths = (widths / steps).astype(np.intp) + 1
    origins = firsts_of(lengths + _MARGIN)
    places = (x - lefts.repeat(cloud.sizes)) / steps.repeat(cloud.sizes)
    places += origins.repeat(cloud.sizes)
    profile = np.convolve(np.bincount(places.astype(np.intp), cloud.weights), _SMOOTHING)[2:-2]

    inner = ranges(origins + _VALLEY_RADIUS, np.maximum(lengths - 2 * _VALLEY_RADIUS, 0))
    valleys = inner[_is_lowest(profile, inner)] + 0.5
    starts, stops = (np.sort(np.append(ends, valleys)) for ends in (origins, origins + lengths))
    # Round glyphs meet at a peak of the profile, so long stretches without a valley are cut too.
    parts = np.maximum(np.rint((stops - starts) / _SPACING + 0.3), 1).astype(np.intp)
    spacings = ((stops - starts) / parts).repeat(parts)
    borders = starts.repeat(parts) + spacings * ranges(np.zeros_like(parts), parts)
    owners = origins.searchsorted(borders, side="right") - 1
    crossings = profile[borders.astype(np.intp)] / steps[owners] * (borders > origins[owners])
    return Cuts(borders.searchsorted(places, side="right") - 1, owners, crossings)


def _column_width(piece: Piece, width: float, unit: float, script: Script) -> float:
    """Of a piece's profile. It is infinite for one that stays whole."""
    height = piece.bounds.height
    narrowest = unit * (0.4 if script.joined else 0.8 if piece.drawn else 0.5)
    if not piece.drawn:  # small zeros that touch
        narrowest = min(narrowest, height)
    is_scribble = piece.drawn and piece.amount > _LONGEST_PATH * max(width, unit)
    if width <= narrowest or height <= _LOWEST * unit or piece.is_bar or is_scribble:
        return math.inf
    # In steps, so that a stroke keeps its cuts, and its codes, while a drawing grows.
    unit = height * 2 ** (round(4 * math.log2(max(unit / height, 0.6))) / 4)
    return max(unit, width / 100) / _COLUMNS


def _is_lowest(profile: Array, columns: Ints) -> Bools:
    around = columns[:, None] + np.arange(-_VALLEY_RADIUS, _VALLEY_RADIUS + 1)
    is_lowest: Bools = profile[around].argmin(axis=1) == _VALLEY_RADIUS
    return is_lowest
