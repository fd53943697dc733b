"""Fewer points for the same strokes (Douglas and Peucker 1973).

scikit-image's `approximate_polygon` splits one chord at a time, and would take half an hour over
UNIPEN. Here each round splits every chord of a drawing at once.
"""

import numpy as np

from ocrcore.basics.arrays import Array


def thin(strokes: list[Array], tolerance: float) -> list[Array]:
    """Of each stroke, enough points for its path to stay within the tolerance of all of them."""
    x, y = np.concatenate(strokes).T
    points, stops = x + 1j * y, np.cumsum([len(stroke) for stroke in strokes])
    is_kept = np.zeros(len(points), bool)
    is_kept[[0, *stops[:-1], *stops - 1]] = True
    while True:
        kept, chord = np.flatnonzero(is_kept), np.cumsum(is_kept) - 1
        offsets = points - points[kept][chord]
        steps = np.diff(points[kept], append=points[-1])[chord]
        along = (offsets * steps.conj()).real / np.maximum(np.abs(steps) ** 2, 1e-12)
        distances = np.abs(offsets - along.clip(0, 1) * steps)
        is_farthest = distances == np.maximum.reduceat(distances, kept)[chord]
        strays = np.flatnonzero(is_farthest & (distances > tolerance))
        if not len(strays):
            masks = np.split(is_kept, stops[:-1])
            return [stroke[mask] for stroke, mask in zip(strokes, masks, strict=True)]
        is_kept[strays[np.diff(chord[strays], prepend=-1) > 0]] = True
