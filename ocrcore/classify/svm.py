"""A linear SVM's decision function, over an explicit map of the features."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..basics.arrays import Floats
from ..basics.products import HAS_BLAS, PackedWeights

STRAY, SPACE = -5, -4
FOREIGN, ILLEGIBLE = slice(-3, None), -1
EXTRA_COLUMNS = 5
"""Scores have a column for each label, and then these.

STRAY scores leaving the ink out, as a speck. Like the labels' scores, it adds up along a path.
The others are log odds of their own: SPACE that a space comes before the glyph, and FOREIGN that
the ink is one of `FOREIGN_KINDS` rather than writing that the model reads.
"""

FOREIGN_KINDS = ("letters", "crossed-out", "illegible")
NEVER = -50.0
"""The score of what cannot be."""


@dataclass(frozen=True, eq=False)
class Affine:
    """rows @ weights + bias, with (inputs, outputs) weights."""

    weights: Floats
    bias: Floats

    def __call__(self, rows: Floats) -> Floats:
        result = rows @ self.weights if HAS_BLAS else self._packed.times(rows)
        result += self.bias
        return result

    @cached_property
    def _packed(self) -> PackedWeights:
        return PackedWeights(self.weights)


@dataclass(frozen=True, eq=False)
class Classifier:
    """`feature_map` is one or more layers, each rectified. `svm` is linear in what they give."""

    feature_map: tuple[Affine, ...]
    svm: Affine

    def mapped(self, rows: Floats) -> Floats:
        for layer in self.feature_map:
            rows = layer(rows)
            np.maximum(rows, np.zeros_like(layer.bias), out=rows)
        return rows

    def decision_function(self, rows: Floats) -> Floats:
        return self.svm(self.mapped(rows))
