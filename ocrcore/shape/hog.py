"""Histograms of oriented gradients, pooled with Gaussian windows.

Unlike Dalal and Triggs' descriptor it keeps the sign of the gradient, has soft overlapping cells
in place of blocks, and is normalised once: by a square root and then to unit length.
"""

import math
from functools import cache

import numpy as np

from ..basics.arrays import Floats


def hog(glyphs: Floats, grid: int, orientations: int) -> Floats:
    """Describe (n, size, size) glyphs as (n, grid, grid, orientations).

    Bin k holds gradients that point at 2 pi k / orientations, with y downward. `orientations` is
    even and at least 6.
    """
    count, size, _ = glyphs.shape
    windows = _windows(size, grid)
    pooled_rows = np.empty((orientations, grid, size * count), np.float32)
    sides = _sides(*sobel(glyphs), orientations)
    for k in range(orientations):
        # A gradient is the sum of its parts along the two nearest bin directions. The part along
        # direction k is its lesser distance from the lines of directions k - 1 and k + 1, which
        # is linear interpolation between bins without an arctangent.
        part = np.minimum(sides[k - 1], sides[(k + 1 + orientations // 2) % orientations])
        np.matmul(windows, part.reshape(size, -1), out=pooled_rows[k])
    cells = windows @ pooled_rows.reshape(orientations, grid, size, count)
    cells /= np.maximum(cells.reshape(-1, count).sum(axis=0), 1e-12)
    histograms: Floats = np.sqrt(cells, out=cells).transpose(3, 1, 2, 0)
    return histograms


def sobel(glyphs: Floats) -> tuple[Floats, Floats]:
    """The x and y gradients of (n, size, size) glyphs, zero outside, each as (size, size, n).

    With the batch last, every slice below is made of long runs of memory.
    """
    count, size, _ = glyphs.shape
    padded = np.zeros((size + 2, size + 2, count), np.float32)
    padded[1:-1, 1:-1] = glyphs.transpose(1, 2, 0)
    across, down = padded[:, 2:] - padded[:, :-2], padded[2:] - padded[:-2]
    across, down = across[1:] + across[:-1], down[:, 1:] + down[:, :-1]
    return across[1:] + across[:-1], down[:, 1:] + down[:, :-1]


def _sides(x_gradient: Floats, y_gradient: Floats, orientations: int) -> Floats:
    """How far each gradient lies to the clockwise side of each bin's direction; 0 on the other."""
    zeros = np.zeros_like(x_gradient)  # NumPy's maximum is vectorised for arrays, not for scalars
    # As one block, the memory is kept for the next batch. Many small ones would be given back.
    sides = np.empty((orientations, *zeros.shape), np.float32)
    for k in range(orientations // 2):
        angle, clockwise, opposite = math.tau * k / orientations, *sides[k :: orientations // 2]
        side = np.multiply(math.cos(angle), y_gradient, out=opposite)
        side -= np.multiply(math.sin(angle), x_gradient, out=clockwise)
        np.maximum(side, zeros, out=clockwise)
        np.subtract(clockwise, side, out=opposite)
    return sides


@cache
def _windows(size: int, grid: int) -> Floats:
    """(grid, size) Gaussian weights, as wide as the sampling theorem asks for that spacing."""
    spacing = size / grid
    sigma = np.sqrt(2) * spacing / np.pi
    distances = (np.arange(size) + 0.5) - spacing * (np.arange(grid)[:, None] + 0.5)
    weights = np.exp(-0.5 * (distances / sigma) ** 2)
    windows: Floats = np.where(weights < 1e-4, 0, weights).astype(np.float32)
    return windows
