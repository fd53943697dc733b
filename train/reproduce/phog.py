"""Zhang and Lei's protocol: 400 of each MNIST digit, five training shares, ten splits of each."""

from collections.abc import Callable, Iterator
from pathlib import Path
from time import process_time
from typing import Any, NamedTuple

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter
from sklearn.decomposition import PCA
from sklearn.model_selection import StratifiedShuffleSplit, cross_val_score
from sklearn.neighbors import KNeighborsClassifier
from sklearn.pipeline import make_pipeline
from sklearn.svm import SVC
from threadpoolctl import threadpool_limits
from tqdm import tqdm

from ocrcore.basics.arrays import Array, Bytes, Floats
from ocrcore.shape.features import BATCH
from ocrcore.shape.published import phog

from ..datasets import load
from . import ours
from .tables import COLUMNS, percent, table

OF_EACH_DIGIT = 400
SPLITS = 10
SHARES = (0.1, 0.2, 0.3, 0.4, 0.5)
PUBLISHED = {
    "Baseline": (0.8133, 0.8495, 0.8704, 0.8865, 0.8943),
    "PHOG": (0.8873, 0.9081, 0.9251, 0.9334, 0.9370),
}
VARIANCE_KEPT = 0.95
"""The paper gives no size for its PCA; this is the customary rule."""


class Curve(NamedTuple):
    """Means over the splits of each share. Seconds are CPU time for one split."""

    accuracies: list[float]
    classifier_seconds: list[float]
    feature_seconds: float


def report(plot: Path) -> Iterator[str]:
    curves = measure()
    yield (
        f"Accuracy, the mean of {SPLITS} splits. Reproduced: PHOG, PCA and a linear SVM. "
        f"{ours.NOTE} Baseline: 1-NN on the pixels."
    )
    yield _accuracy_table(curves)
    yield (
        "CPU seconds to describe all the digits, and to fit and test one split. "
        "At 10% the paper reports 14.6 s for its baseline and 7.6 s for PHOG."
    )
    yield _time_table(curves)
    _draw(curves).savefig(plot)
    yield f"Wrote {plot}."


def measure() -> dict[str, Curve]:
    mnist = load("mnist", "development")
    firsts = [np.flatnonzero(mnist.labels == d)[:OF_EACH_DIGIT] for d in np.unique(mnist.labels)]
    subset = mnist.take(np.concatenate(firsts))
    nearest, pca = KNeighborsClassifier(1), PCA(VARIANCE_KEPT, svd_solver="covariance_eigh")
    methods: dict[str, tuple[Callable[[Bytes], Floats], Any]] = {
        "Baseline": (_pixels, nearest),
        "PHOG, 1-NN": (_phog, make_pipeline(pca, nearest)),
        "PHOG": (_phog, make_pipeline(pca, SVC(kernel="linear"))),
        "Ours": (ours.features, ours.svm()),
    }
    with threadpool_limits(1):  # idle threads spin, which would count as CPU time
        return {
            name: _curve(name, *method, np.stack(subset.glyphs), subset.labels)
            for name, method in methods.items()
        }


def _pixels(digits: Bytes) -> Floats:
    return digits.reshape(len(digits), -1).astype(np.float32)


def _phog(digits: Bytes) -> Floats:
    batches = np.array_split(digits.astype(np.float32), 1 + len(digits) // BATCH)
    return np.concatenate([phog.describe(batch) for batch in batches])


def _curve(
    name: str, describe: Callable[[Bytes], Floats], classifier: Any, digits: Bytes, labels: Array
) -> Curve:
    start = process_time()
    features = describe(digits)
    curve = Curve([], [], process_time() - start)
    for share in tqdm(SHARES, name, unit="share", leave=False, disable=None):
        splits = StratifiedShuffleSplit(SPLITS, train_size=share, random_state=0)
        start = process_time()
        curve.accuracies.append(cross_val_score(classifier, features, labels, cv=splits).mean())
        curve.classifier_seconds.append((process_time() - start) / SPLITS)
    return curve


def _accuracy_table(curves: dict[str, Curve]) -> str:
    columns = (
        PUBLISHED["PHOG"],
        curves["PHOG"].accuracies,
        curves["Ours"].accuracies,
        curves["PHOG, 1-NN"].accuracies,
        PUBLISHED["Baseline"],
        curves["Baseline"].accuracies,
    )
    rows = [
        [percent(share, 0), *map(percent, accuracies)]
        for share, *accuracies in zip(SHARES, *columns, strict=True)
    ]
    others = "PHOG, 1-NN", "Baseline, published", "Baseline, reproduced"
    return table(["Training share", *COLUMNS, *others], rows)


def _time_table(curves: dict[str, Curve]) -> str:
    rows = [
        [
            name,
            *(f"{seconds:.2f}" for seconds in (curve.feature_seconds, *curve.classifier_seconds)),
        ]
        for name, curve in curves.items()
    ]
    return table(["Method", "Features", *(percent(share, 0) for share in SHARES)], rows)


def _draw(curves: dict[str, Curve]) -> Figure:
    figure = Figure(figsize=(7, 3.6), layout="constrained")
    axes = figure.subplots()
    for name, curve in reversed(curves.items()):
        (line,) = axes.plot(SHARES, curve.accuracies, "o-", label=name)
        if name in PUBLISHED:
            label = f"{name}, published"
            axes.plot(SHARES, PUBLISHED[name], "x--", color=line.get_color(), label=label)
    axes.set(xlabel="Training share", ylabel="Accuracy", xticks=SHARES, ylim=(None, 1))
    axes.locator_params("y", steps=[1, 5, 10])
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(PercentFormatter(1, decimals=0))
    axes.grid(alpha=0.3)
    figure.legend(loc="outside right upper", frameon=False)
    return figure
