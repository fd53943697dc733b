"""Otsu's threshold."""

import numpy as np

from .arrays import Bytes


def otsu(values: Bytes) -> int:
    """The level that best splits bytes into those up to it and those above it.

    It maximises the variance between the two classes. If all values are equal, it is that value.
    """
    counts = np.bincount(values.ravel(), minlength=256).astype(np.float64)
    below = counts.cumsum()
    mass = (counts * np.arange(256)).cumsum()
    pairs = below * (below[-1] - below)
    if not pairs.any():
        return int(counts.argmax())
    between = (mass[-1] * below - mass * below[-1]) ** 2 / np.maximum(pairs, 1)
    return int(between.argmax())
