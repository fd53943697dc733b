"""Gradient descent on a classifier's layers, with Adam."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ocrcore.basics.arrays import Floats
from ocrcore.classify.svm import FOREIGN, STRAY, Affine, Classifier

_NEGLIGIBLE = 2e-3  # a row with less gradient than this is spared the backward pass
_MOMENTUM, _MEMORY = 0.9, 0.99


def random_classifier(widths: Sequence[int], rng: np.random.Generator) -> Classifier:
    """Where descent starts. `widths` are of the input, each layer of the map, and the scores."""
    *feature_map, svm = (
        Affine(rng.standard_normal(shape, np.float32) / shape[0] ** 0.5, np.zeros(shape[1], "f"))
        for shape in pairwise(widths)
    )
    svm.weights[:] *= 0.1
    svm.bias[STRAY], svm.bias[FOREIGN] = -2, -4
    return Classifier(tuple(feature_map), svm)


class Descent:
    """Changes a copy of a classifier, step by step. With `svm_only` the map stays as it is."""

    def __init__(self, start: Classifier, decay: float, *, svm_only: bool = False) -> None:
        layers = (*start.feature_map, start.svm)
        self._layers = [Affine(layer.weights.copy(), layer.bias.copy()) for layer in layers]
        self._first = len(layers) - 1 if svm_only else 0
        self._moments = [
            [np.zeros((2, *values.shape), np.float32) for values in (layer.weights, layer.bias)]
            for layer in layers
        ]
        self._decay, self._steps = decay, 0
        self._inputs: list[Floats] = []

    @property
    def classifier(self) -> Classifier:
        return Classifier(tuple(self._layers[:-1]), self._layers[-1])

    def scores(self, rows: Floats) -> Floats:
        """The decision function, keeping what the next `step` needs."""
        self._inputs = [rows]
        for layer in self._layers[:-1]:
            values = layer(self._inputs[-1])
            self._inputs.append(np.maximum(values, np.zeros_like(layer.bias), out=values))
        return self._layers[-1](self._inputs[-1])

    def step(self, gradient: Floats, rate: float) -> None:
        """Go down the gradient of a loss with respect to the last `scores`."""
        self._steps += 1
        rows = np.flatnonzero(np.abs(gradient).sum(axis=1) > _NEGLIGIBLE)
        gradient = gradient[rows].astype(np.float32)
        for at in reversed(range(self._first, len(self._layers))):
            layer, inputs = self._layers[at], self._inputs[at][rows]
            slopes = inputs.T @ gradient, gradient.sum(axis=0)
            if at > self._first:
                gradient = (gradient @ layer.weights.T) * (inputs > 0)
            layer.weights[:] *= 1 - rate * self._decay
            for values, slope, moments in zip(
                (layer.weights, layer.bias), slopes, self._moments[at], strict=True
            ):
                self._adam(values, slope, moments, rate)

    def _adam(self, values: Floats, slope: Floats, moments: Floats, rate: float) -> None:
        mean, power = moments
        slope += 1e-12  # or an idle weight's moments would decay into slow denormal numbers
        mean += (1 - _MOMENTUM) * (slope - mean)
        power += (1 - _MEMORY) * (slope * slope - power)
        rate *= (1 - _MEMORY**self._steps) ** 0.5 / (1 - _MOMENTUM**self._steps)
        values -= rate * mean / (np.sqrt(power) + 1e-3)
