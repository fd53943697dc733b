"""Deskew and 64-value HOG of OpenCV's tutorial "OCR of Hand-written Data using SVM".

The tutorial works on 20x20 cells with grey levels from 0 to 255, light on dark.
"""

import numpy as np

from ...basics.arrays import Floats
from ..normalise import moments, warp
from .framing import like_mnist
from .gradients import cell_histograms, sobel

SIDE = 20
BINS = 16
FLAT = 0.01
"""A cell whose mu02 is smaller than this has no measurable skew."""


def extract(ink: Floats) -> Floats:
    """The 64 values of each ink crop, framed like the tutorial's digits: shrunk MNIST."""
    return describe(like_mnist(ink, SIDE))


def extract_hellinger(ink: Floats) -> Floats:
    """`extract`, normalised as in OpenCV's sample digits.py."""
    return hellinger(extract(ink))


def describe(cells: Floats) -> Floats:
    """(n, 20, 20) cells to (n, 64)."""
    return hog(deskew(cells))


def skew(cells: Floats) -> Floats:
    """mu11 / mu02 of each cell: how far its ink moves right for each row down."""
    spread = moments(cells)
    flat = spread.yy * cells.sum(axis=(1, 2)) < FLAT
    return np.where(flat, 0, spread.xy / np.where(flat, 1, spread.yy))


def deskew(cells: Floats) -> Floats:
    """Sample (x, y) bilinearly at (x + skew * (y - 10), y), and round to whole levels."""
    pixels = np.tile(np.arange(SIDE, dtype=np.float32), (len(cells), 1))
    shifts = skew(cells)[:, None] * (pixels - SIDE / 2)
    return np.rint(warp(cells, pixels, shifts, pixels))


def hog(cells: Floats) -> Floats:
    """16 directions in the top left, bottom left, top right and bottom right quadrants."""
    quadrants = cell_histograms(sobel(cells, "reflect"), SIDE // 2, BINS, degrees=360)
    return quadrants.swapaxes(1, 2).reshape(len(cells), 4 * BINS)


def hellinger(histograms: Floats) -> Floats:
    """L1 norm, then the square root. The sample's last step, an L2 norm, would change nothing."""
    shares: Floats = histograms / (histograms.sum(axis=1, keepdims=True) + 1e-7)
    return np.sqrt(shares)
