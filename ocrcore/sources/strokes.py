"""Check a caller's strokes, and resample each into an evenly spaced piece of ink."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

import numpy as np

from .. import limits
from ..basics.arrays import Array, Floats
from ..basics.errors import LimitError, StrokeError
from ..basics.pieces import Piece

Strokes = Iterable[Sequence[Sequence[float]] | Array]

_POINTS_ACROSS = 48  # so that points overlap when a glyph is rasterised
_MOST_POINTS = 1000  # for each glyph's width of a stroke: more would only blacken a scribble
_MAX_COORDINATE = 1e100  # squares of coordinates must stay finite
_SHAPE = "strokes are [[(x, y), ...], ...]"


def check_strokes(strokes: Strokes) -> list[Floats]:
    """The strokes that have points, each as (n, 2) float64."""
    if isinstance(strokes, str | bytes | Mapping) or not isinstance(strokes, Iterable):
        raise StrokeError(f"Expected a list of strokes, not {type(strokes).__name__}: {_SHAPE}.")
    paths, point_count = [], 0
    for number, stroke in enumerate(strokes, 1):
        point_count += len(stroke) if isinstance(stroke, list | tuple) else np.size(stroke) // 2
        if number > limits.MAX_STROKES or point_count > limits.MAX_STROKE_POINTS:
            raise LimitError(
                f"The drawing has more than {limits.MAX_STROKES:,} strokes or "
                f"{limits.MAX_STROKE_POINTS:,} points. Read it in parts."
            )
        paths.append(_check_stroke(stroke, number))
    return [path for path in paths if len(path)]


def _check_stroke(stroke: object, number: int) -> Floats:
    try:
        path = np.asarray(stroke)
    except ValueError:
        raise StrokeError(f"The points of stroke {number} differ in length: {_SHAPE}.") from None
    if path.shape in {(0,), (0, 2)}:
        return np.empty((0, 2))
    if path.dtype.kind not in "iuf":
        raise StrokeError(f"Stroke {number} holds something other than numbers: {_SHAPE}.")
    if path.ndim != 2 or path.shape[1] != 2:
        raise StrokeError(f"Stroke {number} has shape {path.shape}, not (points, 2): {_SHAPE}.")
    path = path.astype(np.float64)
    if not np.abs(path).max() < _MAX_COORDINATE:
        raise StrokeError(f"Stroke {number} has a NaN or infinite coordinate. Drop that point.")
    return path


def trace_all(paths: Sequence[Floats]) -> list[Piece]:
    """The piece of each path. A pad sends its earlier strokes again with each new one."""
    return [
        trace(path) if len(path) > _MOST_POINTS else _traced(number, path.tobytes())
        for number, path in enumerate(paths)
    ]


@lru_cache(maxsize=256)
def _traced(_number: int, points: bytes) -> Piece:
    """The number keeps two equal strokes of one drawing from being one piece."""
    return trace(np.frombuffer(points).reshape(-1, 2))


def trace(path: Floats) -> Piece:
    """Resample an (n, 2) path at even steps that depend on its own size alone."""
    steps = path[1:] - path[:-1]
    travelled = np.zeros(len(path))
    np.cumsum(np.hypot(steps[:, 0], steps[:, 1]), out=travelled[1:])
    length = float(travelled[-1])
    if length == 0:
        return Piece(path[:1], np.ones(1), 0.0, drawn=True)
    width, height = (path.max(axis=0) - path.min(axis=0)).tolist()
    # A stroke much wider than tall may be several glyphs, which need finer steps.
    size = max(height, width / 4)
    most = min(256 + 4 * len(path), _MOST_POINTS * (1 + width / (height + width / 100)))
    count = round(min(_POINTS_ACROSS * length / size, most))
    stops = np.arange(count + 1) * (length / count)
    points = np.empty((count + 1, 2))
    points[:, 0] = np.interp(stops, travelled, path[:, 0])
    points[:, 1] = np.interp(stops, travelled, path[:, 1])
    return Piece(points, np.ones(count + 1), length / count, drawn=True)


def paths_of(piece: Piece) -> list[Floats]:
    """The unbroken runs of a drawn piece, which cutting may have left in several."""
    jumps = np.hypot(*np.diff(piece.points, axis=0).T) > 1.5 * piece.pitch
    return np.split(piece.points, np.flatnonzero(jumps) + 1)
