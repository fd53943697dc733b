"""Default weights for a model that knows shapes alone, so that it too can read a line.

Such a model comes from a file of version 1, or from fitting on isolated glyphs. The defaults are a
small classifier of places, fitted on lines of several scripts, which knows the small marks and
"any glyph". Its map goes beside the model's own, and its scores are added to the SVM's.
"""

from __future__ import annotations

import binascii
from functools import cache

import numpy as np

from ..shape.place import PLACE_SIZE
from .pruning import Pruner
from .svm import EXTRA_COLUMNS, FOREIGN, ILLEGIBLE, NEVER, SPACE, STRAY, Affine, Classifier

MARKS = (".", ",", "-", "/")
MAP_SIZE = 32

# Chosen on validation data.
_BEAM = 12.0
_ON_THE_BORDER = -3.5  # the log odds that ink on the SVM's border with "no glyph" is illegible


def with_default_places(shapes: Classifier, sharpness: float, *, marks: bool) -> Classifier:
    """A classifier of codes and places, with MARKS after its labels if `marks`.

    Args:
        shapes: one layer of map, and an SVM with a column for each label and a last one for
            "no glyph", each fitted against the rest.
        sharpness: the factor that turns the SVM's margins into log odds.
    """
    places = _places()
    (shape_map,), (place_map,) = shapes.feature_map, places.feature_map
    weights = np.zeros(np.add(shape_map.weights.shape, place_map.weights.shape), np.float32)
    weights[:-PLACE_SIZE, :-MAP_SIZE] = shape_map.weights
    weights[-PLACE_SIZE:, -MAP_SIZE:] = place_map.weights
    feature_map = Affine(weights, np.concatenate([shape_map.bias, place_map.bias]))

    # Each new column is a weighted sum of the two classifiers' columns.
    count = len(shapes.svm.bias) - 1
    mark_count = len(MARKS) * marks
    from_shapes = np.zeros((count + 1, count + mark_count + EXTRA_COLUMNS), np.float32)
    from_places = np.zeros((len(places.svm.bias), from_shapes.shape[1]), np.float32)
    offsets = np.zeros(from_shapes.shape[1], np.float32)
    from_shapes[:count, :count] = sharpness * np.eye(count)
    offsets[:count] = -sharpness  # so that a sure glyph, at a margin of 1, scores 0
    from_places[0, :count] = from_places[STRAY, STRAY] = from_places[SPACE, SPACE] = 1
    from_places[1 : 1 + mark_count, count : count + mark_count] = np.eye(mark_count)
    offsets[FOREIGN] = NEVER, NEVER, _ON_THE_BORDER
    from_shapes[count, ILLEGIBLE] = sharpness

    svm = Affine(
        np.concatenate([shapes.svm.weights @ from_shapes, places.svm.weights @ from_places]),
        shapes.svm.bias @ from_shapes + places.svm.bias @ from_places + offsets,
    )
    return Classifier((feature_map,), svm)


def default_pruner() -> Pruner:
    return Pruner(_places(), _BEAM)


@cache
def _places() -> Classifier:
    from .default_weights import PACKED

    values = np.frombuffer(binascii.a2b_base64(PACKED), "<f2").astype(np.float32)
    split = (PLACE_SIZE + 1) * MAP_SIZE
    first, last = values[:split].reshape(-1, MAP_SIZE), values[split:].reshape(MAP_SIZE + 1, -1)
    return Classifier((Affine(first[:-1], first[-1]),), Affine(last[:-1], last[-1]))
