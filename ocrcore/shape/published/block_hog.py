"""The 441-value HOG of Takahashi's "Classificação de Caracteres Manuscritos usando HOG".

The paper gives the length and no settings. 9 unsigned orientations, cells of 4x4 pixels and blocks
of one cell have that length; the rest follows the defaults of scikit-image's `hog`.
"""

import numpy as np

from ...basics.arrays import Bytes, Floats
from ...basics.threshold import otsu
from .framing import WHITE, fill_frame
from .gradients import cell_histograms, central_differences, l2_hys

SIDE = 28
CELL = 4
BINS = 9
LENGTH = (SIDE // CELL) ** 2 * BINS


def extract(ink: Floats) -> Floats:
    """(n, h, w) ink to (n, 441)."""
    return describe(frame(ink))


def frame(ink: Floats) -> Floats:
    """Threshold by Otsu, crop to the bounding box and resize to (n, 28, 28)."""
    levels = np.rint(ink * WHITE).astype(np.uint8)
    thresholds = np.array([_threshold(glyph[glyph > 0]) for glyph in levels], np.uint8)
    return fill_frame(levels > thresholds[:, None, None], SIDE)


def describe(frames: Floats) -> Floats:
    """(n, 28, 28) to (n, 441), ordered by row, column and orientation."""
    cells = cell_histograms(central_differences(frames), CELL, BINS, degrees=180)
    return l2_hys(cells).reshape(len(frames), LENGTH)


def _threshold(inked: Bytes) -> int:
    """Otsu's threshold between these levels and as much paper, so padding cannot move it."""
    return otsu(np.concatenate([inked, np.zeros(len(inked) + 1, np.uint8)]))
