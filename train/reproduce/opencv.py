"""OpenCV's tutorial: train on the left half of its sheet of digits, test on the right half."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
from sklearn.svm import SVC

from ocrcore.basics.arrays import Bytes, Floats
from ocrcore.shape.published import tutorial

from ..datasets import load
from . import ours
from .tables import COLUMNS, percent, table

PUBLISHED = 0.938
C = 2.67
GAMMA = 5.383


class Accuracies(NamedTuple):
    tutorial: float
    hellinger: float
    ours: float


def report() -> Iterator[str]:
    found = measure()
    yield f"Accuracy on the right half of OpenCV's sheet. {ours.NOTE}"
    ours_cell = percent(found.ours)
    yield table(
        ["Method", *COLUMNS],
        [
            ["Tutorial, linear SVM", percent(PUBLISHED, 1), percent(found.tutorial), ours_cell],
            ["Hellinger, RBF SVM", "", percent(found.hellinger), ours_cell],
        ],
    )


def measure() -> Accuracies:
    left, right = load("opencv", "development"), load("opencv", "test")

    def accuracy(describe: Callable[[Bytes], Floats], classifier: Any) -> float:
        classifier.fit(describe(np.stack(left.glyphs)), left.labels)
        return float(classifier.score(describe(np.stack(right.glyphs)), right.labels))

    return Accuracies(
        accuracy(_plain, SVC(kernel="linear", C=C)),
        accuracy(_hellinger, SVC(kernel="rbf", C=C, gamma=GAMMA)),
        accuracy(ours.features, ours.svm()),
    )


def _plain(cells: Bytes) -> Floats:
    return tutorial.describe(cells.astype(np.float32))


def _hellinger(cells: Bytes) -> Floats:
    return tutorial.hellinger(_plain(cells))
