"""Projection profiles, and the tilt that they show."""

from collections.abc import Sequence
from math import inf

import numpy as np

from ..basics.arrays import Floats
from ..basics.maths import clip, median
from ..basics.pieces import Piece, union

_TILTS = np.radians(np.arange(-32, 33, 2))
_COSINES, _SINES = np.array([np.cos(_TILTS), np.sin(_TILTS)], np.float32)[..., None]
_FAR = 2**28
_LEVEL = len(_TILTS) // 2
_PLAIN = 1.5  # a tilt that sharpens the profile so much is no chance at all
_CHANCE = 0.35  # how much sharper a line as long as it is tall may get at some tilt by chance
_SAMPLE = 1200  # points are thinned to about this many, or 30 a piece if that is more


def estimate_tilt(pieces: Sequence[Piece], height: float, *, headline: bool) -> float:
    """How far lines of glyphs `height` tall run clockwise from level, in radians.

    A glyph or two show no direction and count as level, but a headline does show one. Slight
    tilts count as level too: later stages bear them, and unturned pixels stay crisp.
    """
    width = union(piece.bounds for piece in pieces).width
    if width < (1.2 if headline else 2.0) * height:
        return 0.0
    # Whatever else a photo shows is mostly heavier than writing, and would outweigh it.
    thicknesses = [piece.thickness for piece in pieces if piece.bounds.height >= height / 2]
    heaviest = 2.5 * median(thicknesses) if thicknesses else inf
    x, y = _sample([piece for piece in pieces if piece.thickness <= heaviest])
    bins = clip(np.array([x, y]) * ((24 if headline else 8) / height), -_FAR, _FAR)
    across, down = bins.astype(np.float32)
    sharpness = _sharpness(_COSINES * down - _SINES * across)
    sharpness *= 1 - 0.6 * _TILTS**2  # level lines are the likeliest
    best = int(sharpness.argmax())
    gain = sharpness[best] / sharpness[_LEVEL]
    length = max(width, sum(piece.bounds.width for piece in pieces))  # of all lines together
    if gain < 1.05 + _CHANCE * height / length:
        return 0.0
    if gain < _PLAIN and _is_a_diagonal(x / height, y / height, _TILTS[best]):
        return 0.0
    return float(_TILTS[best])


def _is_a_diagonal(x: Floats, y: Floats, tilt: float) -> bool:
    """Whether a tilt only lines up the cells of columns with gaps, and not the glyphs in them.

    `x` and `y` are in glyph heights.
    """
    across = np.array([y, np.cos(tilt) * y - np.sin(tilt) * x])
    if np.ptp(across[1]) < 2:
        return False
    ordered = np.sort(x)
    column = ordered[1:][np.diff(ordered) > 1].searchsorted(x, side="right")
    level, tilted = _sharpness(8 * (across + column * (np.ptp(across) + 1)))
    return bool(column.any() and tilted < 1.03 * level)


def _sample(pieces: Sequence[Piece]) -> tuple[Floats, Floats]:
    """Points spread evenly over the ink. A drawn dot has as many of its own as a whole glyph."""
    points = np.concatenate([piece.points for piece in pieces])
    wanted = max(_SAMPLE, 30 * len(pieces))
    # Steps of the golden ratio never fall in time with the rows of a picture.
    shares = np.arange(wanted) * 0.6180339887 % 1
    if pieces[0].drawn:
        counts = [len(piece.points) for piece in pieces]
        travelled = np.array([piece.pitch for piece in pieces]).repeat(counts).cumsum()
        points = points[travelled.searchsorted(shares * travelled[-1])]
    elif len(points) > wanted:
        points = points[(shares * len(points)).astype(np.intp)]
    x, y = (points - points[0]).T
    return x, y


def _sharpness(positions: Floats) -> Floats:
    sharpness: Floats = (_profiles(positions) ** 2).sum(axis=1)
    return sharpness


def _profiles(positions: Floats) -> Floats:
    """The smoothed profile of each row of positions, which are in bins."""
    positions -= positions.min(axis=1, keepdims=True) - 2
    # Far-flung ink wraps around, which keeps the profile no longer than the data.
    reach, most = float(positions.max()), 4.0 * positions.shape[1]
    length = int(min(reach, most)) + 3
    bins = (positions % length if reach > most else positions).astype(np.intp)
    bins += length * np.arange(len(bins))[:, None]
    profiles = np.bincount(bins.ravel(), minlength=length * len(bins)).reshape(-1, length)
    smooth: Floats = (profiles[:, :-2] + profiles[:, 1:-1] + profiles[:, 2:]).astype(np.float64)
    return smooth
