"""A matrix product for a NumPy without BLAS, as Pyodide's is.

There every multiplication is a turn of a plain loop, whatever the type. So two columns of weights
are packed into each 64-bit integer, and `einsum`, whose loop is unrolled, multiplies both at once.
That is about three times as fast as `@`, and agrees with it to five digits.
"""

import sys

import numpy as np

from .arrays import Floats, Ints

HAS_BLAS = sys.platform != "emscripten"

_NORM = 45_000.0
"""Rows and columns are scaled to this length, so no product of two leaves its 32 bits."""


class PackedWeights:
    """(inputs, outputs) weights, ready to multiply rows by."""

    def __init__(self, weights: Floats) -> None:
        self._count = weights.shape[1]
        columns, self._steps = _whole(np.concatenate([weights.T, weights.T[: self._count % 2]]))
        self._pairs = columns[::2] + (columns[1::2] << 32)

    def times(self, rows: Floats) -> Floats:
        """`rows @ weights` as float32."""
        whole, steps = _whole(rows)
        pairs = np.einsum("ni,oi->no", whole, self._pairs, order="C")
        pairs += 1 << 31  # a negative lower half has borrowed from the upper
        halves = pairs.view("<i4")
        halves[:, ::2] ^= np.int32(-(1 << 31))
        product: Floats = halves.astype(np.float32)
        product *= self._steps
        product *= steps[:, None]
        return product[:, : self._count]


def _whole(rows: Floats) -> tuple[Ints, Floats]:
    """Rows as whole numbers, and for each the step that they count."""
    steps = (np.sqrt(np.einsum("ni,ni->n", rows, rows)) / _NORM + 1e-30).astype(np.float32)
    return np.rint(rows / steps[:, None]).astype(np.int64, order="C"), steps
