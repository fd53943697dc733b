"""Takahashi's protocol: eight classifiers on Chars74K, by a 70/30 holdout and by 5-fold."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from sklearn.base import clone
from sklearn.metrics import accuracy_score, precision_recall_fscore_support
from sklearn.model_selection import StratifiedKFold, train_test_split
from sklearn.neighbors import KNeighborsClassifier
from sklearn.svm import SVC
from tqdm import tqdm

from ocrcore.basics.arrays import Array, Bytes, Floats, Ints
from ocrcore.shape.published import block_hog
from ocrcore.shape.published.framing import WHITE

from ..datasets import full_size_chars74k, load
from . import ours
from .tables import COLUMNS, percent, table

Splits = list[tuple[Ints, Ints]]

CLASSIFIERS = {
    **{f"SVM, {kernel}": SVC(kernel=kernel) for kernel in ("rbf", "poly", "sigmoid", "linear")},
    **{f"{k}-NN": KNeighborsClassifier(k) for k in (3, 5, 7, 9)},
}
PUBLISHED = {
    "Holdout": (0.812, 0.790, 0.791, 0.781, 0.725, 0.736, 0.741, 0.728),
    "5-fold": (0.801, 0.780, 0.785, 0.772, 0.730, 0.730, 0.731, 0.733),
}
BEST = "SVM, rbf"
"""The paper's best classifier, for which the table of classes is given."""


class Readings(NamedTuple):
    """The test parts of all splits, end to end."""

    truth: Array
    guesses: Array


def report() -> Iterator[str]:
    glyphs = load("chars74k", "all")
    labels = glyphs.labels
    their_features, our_features = _describe(len(glyphs)), ours.features(np.stack(glyphs.glyphs))
    for scheme, splits in schemes(labels).items():
        theirs = {
            name: read(classifier, their_features, labels, splits)
            for name, classifier in tqdm(CLASSIFIERS.items(), scheme, leave=False, disable=None)
        }
        our = read(ours.svm(), our_features, labels, splits)
        yield f"{scheme}: accuracy, then the reproduction's micro averages. {ours.NOTE}"
        yield _classifier_table(PUBLISHED[scheme], theirs, our)
        if scheme == "Holdout":
            yield f"{scheme}, by class: the reproduction ({BEST}), then ours."
            yield _class_table(theirs[BEST], our)


def schemes(labels: Array) -> dict[str, Splits]:
    samples = np.arange(len(labels))
    train, test = train_test_split(samples, test_size=0.3, stratify=labels, random_state=0)
    return {"Holdout": [(train, test)], "5-fold": list(StratifiedKFold(5).split(samples, labels))}


def read(classifier: Any, features: Floats, labels: Array, splits: Splits) -> Readings:
    guesses = [
        clone(classifier).fit(features[train], labels[train]).predict(features[test])
        for train, test in splits
    ]
    return Readings(np.concatenate([labels[test] for _, test in splits]), np.concatenate(guesses))


def _describe(count: int) -> Floats:
    """The pictures at their full size, as the paper took them, and so one at a time."""
    records = tqdm(full_size_chars74k(), "features", count, leave=False, disable=None)
    return np.concatenate([block_hog.extract(_ink(np.asarray(r.glyph))[None]) for r in records])


def _ink(picture: Bytes) -> Floats:
    """Rows and columns of blank paper around the glyph change nothing, so they are left out."""
    rows, columns = (np.flatnonzero(picture.min(axis=axis) < WHITE) for axis in (1, 0))
    return 1 - picture[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1] / np.float32(WHITE)


def _classifier_table(
    published: tuple[float, ...], theirs: dict[str, Readings], our: Readings
) -> str:
    rows = []
    for claim, (name, readings) in zip(published, theirs.items(), strict=True):
        shares = claim, accuracy_score(*readings), accuracy_score(*our)
        micro = _precision_and_recall(readings, "micro")
        rows.append([name, *(percent(share, 1) for share in (*shares, *micro))])
    return table(["Classifier", *COLUMNS, "Precision", "Recall"], rows)


def _class_table(theirs: Readings, our: Readings) -> str:
    columns = (*_precision_and_recall(theirs, None), *_precision_and_recall(our, None))
    rows = [
        [label, *(percent(share, 0) for share in shares)]
        for label, *shares in zip(np.unique(our.truth), *columns, strict=True)
    ]
    return table(["Class", "Precision", "Recall", "Our precision", "Our recall"], rows)


def _precision_and_recall(readings: Readings, average: str | None) -> Any:
    return precision_recall_fscore_support(*readings, average=average, zero_division=0)[:2]
