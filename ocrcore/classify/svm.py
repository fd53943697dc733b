"""A linear SVM's decision function, over an explicit map of the features."""

from dataclasses import dataclass

import numpy as np

from ..basics.arrays import Floats
from ..basics.maths import softmax


@dataclass(frozen=True, eq=False)
class Affine:
    """rows @ weights + bias, with (inputs, outputs) weights."""

    weights: Floats
    bias: Floats

    def __call__(self, rows: Floats) -> Floats:
        result = rows @ self.weights
        result += self.bias
        return result


@dataclass(frozen=True, eq=False)
class Classifier:
    """Scores each of `labels`, and last the class of what is no glyph: halves, pairs, scribbles.

    Attributes:
        projection: from features to their leading principal components, the glyph's code.
        feature_map: from a code to values that are rectified before the SVM sees them.
        svm: one class against the rest, a column each.
        sharpness: the factor that makes the softmax of the SVM's scores a calibrated probability.
    """

    labels: tuple[str, ...]
    projection: Affine
    feature_map: Affine
    svm: Affine
    sharpness: float

    def mapped(self, codes: Floats) -> Floats:
        values = self.feature_map(codes)
        return np.maximum(values, np.zeros_like(self.feature_map.bias), out=values)

    def decision_function(self, codes: Floats) -> Floats:
        """(n, labels + 1) margins."""
        return self.svm(self.mapped(codes))

    def probabilities(self, codes: Floats) -> Floats:
        """(n, labels + 1), each row summing to 1."""
        return softmax(self.sharpness * self.decision_function(codes))
