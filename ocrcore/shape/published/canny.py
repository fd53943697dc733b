"""Canny's edge detector for a batch of small pictures, with the defaults of scikit-image."""

import numpy as np

from ...basics.arrays import Bools, Floats
from .gradients import sobel

SIGMA = 1.0
RADIUS = 4
WEAK = 0.1
STRONG = 0.2


def canny(images: Floats) -> Bools:
    """The edge pixels of (n, h, w) pictures whose levels run from 0 to 1."""
    _, height, width = images.shape
    smooth = _blur(height) @ images @ _blur(width).T
    ridges = _ridges(*sobel(smooth, "edge"))
    return _connected(ridges >= STRONG, ridges > 0)


def _blur(length: int) -> Floats:
    """Gaussian smoothing along one axis, as a matrix. Near a border it averages what is inside."""
    distances = np.abs(np.arange(length) - np.arange(length)[:, None])
    weights = np.exp(-0.5 * (distances / SIGMA) ** 2) * (distances <= RADIUS)
    blur: Floats = weights / weights.sum(axis=1, keepdims=True)
    return blur.astype(np.float32)


def _ridges(down: Floats, right: Floats) -> Floats:
    """The gradient's magnitude where it is at least WEAK and peaks across the edge, else 0."""
    magnitude = np.sqrt(down**2 + right**2).ravel()
    candidates = np.zeros(down.shape, bool)
    candidates[:, 1:-1, 1:-1] = magnitude.reshape(down.shape)[:, 1:-1, 1:-1] >= WEAK
    at = np.flatnonzero(candidates)
    dy, dx = down.ravel()[at], right.ravel()[at]

    # The gradient leaves a pixel between a straight and a diagonal neighbour: interpolate them.
    row_step = np.where(dy < 0, -1, 1) * down.shape[2]
    column_step = np.where(dx < 0, -1, 1)
    straight = np.where(abs(dy) > abs(dx), row_step, column_step)
    diagonal = row_step + column_step
    slope = np.minimum(abs(dy), abs(dx)) / np.maximum(abs(dy), abs(dx))
    ahead, behind = (
        magnitude[at + way * straight] * (1 - slope) + magnitude[at + way * diagonal] * slope
        for way in (1, -1)
    )
    ridges = np.zeros_like(magnitude)
    ridges[at] = np.where(magnitude[at] >= np.maximum(ahead, behind), magnitude[at], 0)
    return ridges.reshape(down.shape)


def _connected(seeds: Bools, allowed: Bools) -> Bools:
    """Hysteresis: grow the seeds through 8-connected allowed pixels, none of them on a border."""
    width = seeds.shape[2]
    neighbours = (np.arange(-1, 2)[:, None] * width + np.arange(-1, 2)).ravel()
    reached = seeds.flatten()
    waiting = np.flatnonzero(allowed & ~seeds)
    while (touching := reached[waiting[:, None] + neighbours].any(axis=1)).any():
        reached[waiting[touching]] = True
        waiting = waiting[~touching]
    return reached.reshape(seeds.shape)
