"""Small numeric helpers. NumPy's own medians import modules that the browser does not load."""

from collections.abc import Sequence

import numpy as np

from .arrays import Floats


def median(values: Sequence[float], weights: Sequence[float] | None = None) -> float:
    """The value at which half of the weight is reached; the upper one of two in a tie."""
    ranked = sorted(zip(values, weights or [1.0] * len(values), strict=True))
    remaining = sum(weight for _, weight in ranked) / 2
    for value, weight in ranked:
        remaining -= weight
        if remaining < 0:
            return value
    return ranked[-1][0]


def ramp(value: float, zero_at: float, one_at: float) -> float:
    """A soft threshold: 0 at `zero_at` and beyond, 1 at `one_at` and beyond, straight between."""
    return min(max((value - zero_at) / (one_at - zero_at), 0.0), 1.0)


def clip(values: Floats, low: Floats | float, high: Floats | float) -> Floats:
    """As `np.clip`, whose checks take longer than the work does on a small array."""
    return np.minimum(np.maximum(values, low), high)


def softmax(logits: Floats) -> Floats:
    """Probabilities along the last axis."""
    odds: Floats = np.exp(logits - logits.max(axis=-1, keepdims=True))
    odds /= odds.sum(axis=-1, keepdims=True)
    return odds


def unit_rows(rows: Floats) -> Floats:
    """Each row scaled to a length of 1."""
    unit: Floats = rows / np.sqrt((rows * rows).sum(axis=1, keepdims=True) + 1e-12)
    return unit
