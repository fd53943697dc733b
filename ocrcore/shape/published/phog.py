"""The pyramid HOG of Zhang and Lei's "One Novel PHOG Descriptor for Handwritten Digits".

The paper's last step, PCA, is fitted to data, so it is not here: a model stores a projection that
follows its extractor.
"""

import numpy as np

from ...basics.arrays import Floats
from .canny import canny
from .framing import MNIST_SIDE, WHITE, like_mnist
from .gradients import cell_histograms, central_differences, l2_hys

SIDE = 56
BINS = 10
GRIDS = (2, 4, 8)
"""Blocks along each side, at each level. The paper names only the number of levels."""


def extract(ink: Floats) -> Floats:
    """(n, h, w) ink to (n, 840)."""
    return describe(like_mnist(ink))


def describe(digits: Floats) -> Floats:
    """(n, 28, 28) pictures with levels from 0 to 255, to (n, 840), the coarsest level first."""
    images = enlarge(digits)
    edges = canny(images / WHITE)
    down, right = central_differences(images)
    finest = cell_histograms((down * edges, right * edges), SIDE // GRIDS[-1], BINS, degrees=360)
    return np.concatenate([_level(finest, grid) for grid in GRIDS], axis=1)


def enlarge(digits: Floats) -> Floats:
    """(n, 28, 28) to (n, 56, 56), bilinearly."""
    sources = np.clip((np.arange(SIDE) + 0.5) * MNIST_SIDE / SIDE - 0.5, 0, MNIST_SIDE - 1)
    weights = np.maximum(1 - abs(sources[:, None] - np.arange(MNIST_SIDE)), 0).astype(np.float32)
    enlarged: Floats = weights @ digits @ weights.T
    return enlarged


def _level(finest: Floats, grid: int) -> Floats:
    """The finest histograms, summed into grid x grid blocks, each normalised."""
    count, merged = len(finest), GRIDS[-1] // grid
    blocks = finest.reshape(count, grid, merged, grid, merged, BINS).sum(axis=(2, 4))
    return l2_hys(blocks).reshape(count, grid * grid * BINS)
