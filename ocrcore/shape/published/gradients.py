"""The parts that the published descriptors share: gradients, histograms and L2-Hys.

Pictures are (n, h, w). A gradient is the pair (along y, along x), y downward.
"""

from typing import Literal

import numpy as np

from ...basics.arrays import Floats

Gradient = tuple[Floats, Floats]

HYS_CEILING = 0.2
HYS_EPSILON = 1e-5


def sobel(images: Floats, border: Literal["reflect", "edge"]) -> Gradient:
    """The 3x3 Sobel gradient, with the pictures extended as by `np.pad(mode=border)`."""
    padded = np.pad(images, ((0, 0), (1, 1), (1, 1)), mode=border)
    down = padded[:, 2:] - padded[:, :-2]
    right = padded[:, :, 2:] - padded[:, :, :-2]
    return (
        down[:, :, :-2] + 2 * down[:, :, 1:-1] + down[:, :, 2:],
        right[:, :-2] + 2 * right[:, 1:-1] + right[:, 2:],
    )


def central_differences(images: Floats) -> Gradient:
    """The gradient by [-1 0 1]; zero where a neighbour is missing."""
    down, right = np.zeros_like(images), np.zeros_like(images)
    down[:, 1:-1] = images[:, 2:] - images[:, :-2]
    right[:, :, 1:-1] = images[:, :, 2:] - images[:, :, :-2]
    return down, right


def cell_histograms(gradient: Gradient, cell: int, bins: int, degrees: int) -> Floats:
    """(n, rows, columns, bins): magnitudes summed by direction in squares of `cell` pixels.

    Each pixel votes for one bin. The bins divide `degrees`: 360, or 180 to ignore the sign.
    """
    count, height, width = gradient[0].shape
    rows, columns = height // cell, width // cell
    glyph, y, x = np.nonzero((gradient[0] != 0) | (gradient[1] != 0))
    # In float32 a direction such as 45 degrees could round to the wrong side of a bin's border.
    down, right = (part[glyph, y, x].astype(np.float64) for part in gradient)
    direction = np.floor(np.degrees(np.arctan2(down, right)) * bins / degrees).astype(int) % bins
    slots = ((glyph * rows + y // cell) * columns + x // cell) * bins + direction
    sums = np.bincount(slots, np.hypot(down, right), minlength=count * rows * columns * bins)
    return sums.reshape(count, rows, columns, bins).astype(np.float32)


def l2_hys(blocks: Floats) -> Floats:
    """Normalise the last axis to length 1, clip it at 0.2 and normalise again."""
    return _unit_length(np.minimum(_unit_length(blocks), HYS_CEILING))


def _unit_length(blocks: Floats) -> Floats:
    unit: Floats = blocks / np.sqrt((blocks**2).sum(axis=-1, keepdims=True) + HYS_EPSILON**2)
    return unit
