"""Fit a classifier on whole lines, and on isolated glyphs beside them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar
from tqdm import tqdm

from ocrcore.basics.arrays import Array, Floats, Ints
from ocrcore.classify.svm import SPACE, Affine, Classifier
from ocrcore.shape.place import PLACE_SIZE

from .alignment import Batch
from .descent import Descent
from .lattices import Example
from .losses import glyph_gradient, hinge_gradient, likelihood_gradient, path_shares

_NOISE_ROWS = 60_000
_PLACE_NOISE = 0.08
_WARM_UP = 0.02  # of the steps
_CREDULOUS = 0.25  # for this share of the steps, no line is doubted


class Isolated(NamedTuple):
    """The codes of glyphs that stand in no line, and the columns of their labels."""

    codes: Array
    columns: Ints


@dataclass(frozen=True)
class Schedule:
    """How one classifier is fitted.

    Attributes:
        noise: added to the codes, whose standard deviation is about 1.
        lines: in one step.
        glyphs: isolated ones in one step.
        hinge: fit the last layer alone, as a structured SVM, and not every layer by likelihood.
    """

    epochs: float
    rate: float = 2e-3
    decay: float = 0.05
    noise: float = 0.5
    lines: int = 32
    glyphs: int = 256
    hinge: bool = False


def fit_lines(
    start: Classifier,
    examples: Sequence[Example],
    schedule: Schedule,
    rng: np.random.Generator,
    isolated: Isolated | None = None,
) -> Classifier:
    descent = Descent(start, schedule.decay, svm_only=schedule.hinge)
    width = examples[0].inputs.shape[1]
    noise = schedule.noise * rng.standard_normal((_NOISE_ROWS, width), np.float32)
    noise[:, -PLACE_SIZE:] *= _PLACE_NOISE / schedule.noise
    steps = max(round(schedule.epochs * len(examples) / schedule.lines), 1)
    batches = zip(range(steps), _batches(examples, schedule.lines, rng), strict=False)
    bar = tqdm(batches, "SVM" if schedule.hinge else "fitting", steps, leave=False, disable=None)
    mean_loss = 0.0
    for step, chosen in bar:
        batch, progress = Batch(chosen), step / steps
        parts = [each.inputs for each in chosen]
        if isolated:
            picked = rng.integers(len(isolated.codes), size=schedule.glyphs)
            parts.append(np.pad(isolated.codes[picked], ((0, 0), (0, PLACE_SIZE))))
        inputs = np.concatenate(parts, dtype=np.float32)
        noisy = inputs[:_NOISE_ROWS]
        noisy += noise[rng.integers(_NOISE_ROWS - len(noisy) + 1) :][: len(noisy)]
        in_lines, alone = np.split(descent.scores(inputs), [len(batch.line_of)])

        if schedule.hinge:
            gradient, losses = hinge_gradient(batch, in_lines)
        else:
            gradient, losses = likelihood_gradient(batch, in_lines, sceptical=progress > _CREDULOUS)
        if isolated:
            of_glyphs = glyph_gradient(alone, isolated.columns[picked], hinge=schedule.hinge)
            gradient = np.concatenate([gradient, of_glyphs])
        pace = min((step + 1) / (_WARM_UP * steps), 1) * (1 + np.cos(np.pi * progress)) / 2
        descent.step(gradient, float(schedule.rate * pace))
        if len(finite := losses[np.isfinite(losses)]):
            mean_loss += (finite.mean() - mean_loss) / min(step + 1, 200)
            bar.set_postfix_str(f"loss {mean_loss:.2f}", refresh=False)
    return descent.classifier


def line_losses(classifier: Classifier, examples: Sequence[Example]) -> Floats:
    """Minus the log probability of each line's text; infinite if no path spells it."""
    scored = _scored(classifier, examples)
    return np.concatenate([path_shares(*each)[0].losses for each in scored])


def calibrated(classifier: Classifier, held_out: Sequence[Example]) -> Classifier:
    """With the SVM scaled so that the texts of held-out lines are likeliest."""
    scored = list(_scored(classifier, held_out))

    def loss(sharpness: float) -> float:
        each = [path_shares(b, sharpness * scores)[0].losses for b, scores in scored]
        return float(np.minimum(np.concatenate(each), 20).mean())  # some are mislabelled

    scale = np.ones_like(classifier.svm.bias)
    scale[:SPACE] = minimize_scalar(loss, bounds=(0.3, 1.5), options={"xatol": 0.02}).x
    svm = Affine(classifier.svm.weights * scale, classifier.svm.bias * scale)
    return Classifier(classifier.feature_map, svm)


def _scored(classifier: Classifier, examples: Sequence[Example]) -> Iterator[tuple[Batch, Floats]]:
    for start in range(0, len(examples), 64):
        chosen = examples[start : start + 64]
        inputs = np.concatenate([each.inputs for each in chosen], dtype=np.float32)
        yield Batch(chosen), classifier.decision_function(inputs)


def _batches(
    examples: Sequence[Example], size: int, rng: np.random.Generator
) -> Iterator[list[Example]]:
    """Endless batches, in which each example comes once an epoch."""
    while True:
        order = rng.permutation(len(examples))
        for chosen in np.array_split(order, max(len(order) // size, 1)):
            yield [examples[at] for at in chosen]
