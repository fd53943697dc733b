"""Fit the layers of a classifier with scikit-learn: projection, feature map, SVM, calibration."""

from __future__ import annotations

import warnings

import numpy as np
from scipy.optimize import minimize_scalar
from scipy.sparse import csr_matrix
from scipy.special import log_softmax
from sklearn.decomposition import PCA
from sklearn.exceptions import ConvergenceWarning
from sklearn.neighbors import NearestNeighbors
from sklearn.neural_network import MLPClassifier
from sklearn.svm import LinearSVC
from tqdm import tqdm

from ocrcore.basics.arrays import Bools, Floats, Ints
from ocrcore.classify.model_file import quantise
from ocrcore.classify.svm import Affine, Classifier

_NOISE = 0.6  # added to codes in each epoch, whose standard deviation is about 1
_LEARNING_RATE = 3e-3
_WEIGHT_DECAY = 0.01
_SVM_C = 50_000  # over the number of examples and their mean squared length
_REFERENCES = 15_000
_ACCIDENT_QUANTILE = 0.3
_CHUNK = 20_000


def fit_projection(features: Floats, size: int) -> Affine:
    """The leading principal components, half whitened, so that codes vary by about 1."""
    pca = PCA(min(size, *features.shape), svd_solver="covariance_eigh").fit(features)
    spread = np.sqrt(pca.explained_variance_ + 1e-6 * pca.explained_variance_[0] + 1e-12)
    weights = _rounded(pca.components_.T / np.sqrt(spread * spread.mean()))
    return Affine(weights, (-pca.mean_ @ weights).astype(np.float32))


def accidental_glyphs(codes: Floats, is_reject: Bools, rng: np.random.Generator) -> Bools:
    """Which examples of "no glyph" are as like real glyphs as those are like one another.

    The stem of a 4 is a perfect 1, and a 7 without its bar is still a 7.
    """
    real = rng.permutation(np.flatnonzero(~is_reject))
    probes, references = np.split(real, [min(len(real) // 4, 2000)])
    nearest = NearestNeighbors(n_neighbors=1, algorithm="brute").fit(
        codes[references[:_REFERENCES]]
    )
    usual = np.quantile(nearest.kneighbors(codes[probes])[0], _ACCIDENT_QUANTILE)
    accidental = is_reject.copy()
    accidental[is_reject] = nearest.kneighbors(codes[is_reject])[0][:, 0] < usual
    return accidental


def fit_feature_map(
    codes: Floats, classes: Ints, size: int, epochs: int, rng: np.random.Generator
) -> tuple[Affine, Floats]:
    """Learn the map as the hidden layer of a perceptron, whose output layer is then discarded.

    Also returns the ease of each example: the probability that the perceptron gives its class.
    """
    batch = int(np.clip(len(codes) // 200, 16, 512))
    perceptron = MLPClassifier(
        (size,), alpha=_WEIGHT_DECAY, batch_size=batch, max_iter=1, warm_start=True
    )
    for epoch in tqdm(range(epochs), "feature map", unit="epoch", disable=None, leave=False):
        rate = _LEARNING_RATE * (1 + np.cos(np.pi * epoch / epochs)) / 2
        perceptron.set_params(learning_rate_init=rate, random_state=int(rng.integers(2**31)))
        _one_epoch(
            perceptron, codes + _NOISE * rng.standard_normal(codes.shape, np.float32), classes
        )
    feature_map = Affine(_rounded(perceptron.coefs_[0]), perceptron.intercepts_[0])
    return feature_map, _own_probabilities(perceptron, codes, classes)


def _one_epoch(perceptron: MLPClassifier, codes: Floats, classes: Ints) -> None:
    """scikit-learn catches Ctrl-C here, warns of it and goes on. It must stop the program."""
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        warnings.filterwarnings("error", "Training interrupted by user")
        try:
            perceptron.fit(codes, classes)
        except UserWarning as warning:
            raise KeyboardInterrupt from warning


def fit_svm(mapped: csr_matrix, classes: Ints, weights: Floats, seed: int) -> LinearSVC:
    """One class against the rest."""
    cost = _SVM_C / max(mapped.power(2).sum(), 1)
    svm = LinearSVC(C=cost, dual=True, tol=0.05, max_iter=60, random_state=seed)
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        return svm.fit(mapped, classes, weights / weights.mean())


def export_svm(svm: LinearSVC) -> Affine:
    return Affine(svm.coef_.T.astype(np.float32), svm.intercept_.astype(np.float32))


def fit_sharpness(margins: Floats, classes: Ints) -> float:
    """The softmax factor that gives held-out examples their greatest likelihood."""
    # Targets stop short of certainty, as Platt's do, or a flawless set would ask for infinity.
    doubt = 1 / (len(classes) + 2)

    def loss(sharpness: float) -> float:
        logs = log_softmax(sharpness * margins, axis=1)
        return -float(
            (1 - doubt) * logs[np.arange(len(classes)), classes].mean() + doubt * logs.mean()
        )

    return float(minimize_scalar(loss, bounds=(0.5, 20), method="bounded").x)


def as_stored(classifier: Classifier) -> Classifier:
    """With its map rounded as a model file rounds it."""
    rounded = (Affine(_rounded(layer.weights), layer.bias) for layer in classifier.feature_map)
    return Classifier(tuple(rounded), classifier.svm)


def _rounded(weights: Floats) -> Floats:
    """Rounded as a model file rounds them, so that later layers are fitted to what ships."""
    whole, steps = quantise(weights)
    return np.ascontiguousarray(whole * steps, np.float32)


def _own_probabilities(perceptron: MLPClassifier, codes: Floats, classes: Ints) -> Floats:
    chunks = range(0, len(codes), _CHUNK)
    chances = np.concatenate([perceptron.predict_proba(codes[at : at + _CHUNK]) for at in chunks])
    own: Floats = chances[np.arange(len(codes)), classes]
    return own
