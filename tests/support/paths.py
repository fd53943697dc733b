"""How far apart two pen paths are."""

import numpy as np


def farthest(points, path):
    """The greatest distance from one of the points to a path."""
    starts, steps = path, np.diff(path, axis=0, append=path[-1:])
    offsets = points[:, None] - starts
    along = (offsets * steps).sum(-1) / np.maximum((steps**2).sum(-1), 1)
    return np.linalg.norm(offsets - along.clip(0, 1)[..., None] * steps, axis=-1).min(1).max()
