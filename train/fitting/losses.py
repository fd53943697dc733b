"""The gradients of the training losses with respect to a classifier's scores."""

from __future__ import annotations

import numpy as np
from scipy.special import expit

from ocrcore.basics.arrays import Floats, Ints
from ocrcore.basics.maths import softmax
from ocrcore.classify.svm import FOREIGN, SPACE, STRAY

from .alignment import Batch, Shares
from .lattices import UNKNOWN

MARGIN = 1.0
"""By which the SVM must prefer the truth, for each wrong label of a rival."""

_SIDE_WEIGHT = 0.5  # of the losses on spaces and kinds, beside that on the text


def path_shares(batch: Batch, scores: Floats, combine: np.ufunc = np.add) -> tuple[Shares, Floats]:
    """The shares, and the odds that they rest on."""
    odds = np.exp(np.clip(scores[:, :SPACE], -60, 60))
    odds[~batch.may_be_stray, -1] = 0
    spelling = np.take_along_axis(odds, batch.columns[batch.line_of], axis=1)
    passing = combine.reduce(odds[:, batch.passed] * batch.may_pass, axis=1)
    return batch.shares(combine.reduce(odds, axis=1), spelling, passing, combine), odds


def likelihood_gradient(batch: Batch, scores: Floats, *, sceptical: bool) -> tuple[Floats, Floats]:
    """The gradient for the lines' texts, spaces and kinds; and each line's loss.

    If `sceptical`, a line that is very unlikely counts for little, as it is probably mislabelled.
    """
    shares, odds = path_shares(batch, scores)
    trust = batch.has_text & np.isfinite(shares.losses)
    if sceptical:
        trust = trust * expit(batch.most_losses - shares.losses)
    weights = trust[batch.line_of].astype(np.float32)

    gradient = np.zeros_like(scores)
    gradient[:, :SPACE] = odds * (weights * shares.free / odds.sum(axis=1))[:, None]
    spelling = shares.spelling * weights[:, None]
    _take_spelling(gradient, batch, spelling)
    passed = odds[:, batch.passed] * batch.may_pass
    passed *= (weights * shares.passing / (passed.sum(axis=1) + 1e-30))[:, None]
    gradient[:, :SPACE][:, batch.passed] -= passed

    spaces = batch.spaces[batch.line_of]
    errors = (expit(scores[:, SPACE, None]) - spaces) * (spaces != UNKNOWN)
    gradient[:, SPACE] = _SIDE_WEIGHT * (spelling * errors).sum(axis=1)
    kinds = softmax(np.pad(scores[:, FOREIGN], ((0, 0), (1, 0))))
    kinds[np.arange(len(kinds)), batch.kinds] -= 1
    gradient[:, FOREIGN] = _SIDE_WEIGHT * shares.free[:, None] * kinds[:, 1:]
    return gradient, shares.losses[batch.has_text]


def hinge_gradient(batch: Batch, scores: Floats) -> tuple[Floats, Floats]:
    """The subgradient of a structured SVM's loss: the best rival path, less the best true one."""
    truth, odds = path_shares(batch, scores, np.maximum)
    trust = batch.has_text & (truth.losses < batch.most_losses)
    gradient = np.zeros_like(scores)
    _take_spelling(gradient, batch, truth.spelling)
    passed = batch.passed[(odds[:, batch.passed] * batch.may_pass).argmax(axis=1)]
    gradient[:, :SPACE][np.arange(len(odds)), passed] -= truth.passing

    # A label earns the margin on a candidate where the true path has another one.
    handicapped = scores.copy()
    handicapped[:, :SPACE] += MARGIN * ~batch.overlap(gradient[:, :SPACE] < 0)
    rival, odds = path_shares(batch, handicapped, np.maximum)
    gradient[np.arange(len(odds)), odds.argmax(axis=1)] += rival.free
    return gradient * trust[batch.line_of, None], truth.losses[batch.has_text]


def glyph_gradient(scores: Floats, columns: Ints, *, hinge: bool) -> Floats:
    """For isolated glyphs: of the cross-entropy, or of a multiclass SVM's loss."""
    gradient, rows = np.zeros_like(scores), np.arange(len(scores))
    if hinge:
        handicapped = scores[:, :STRAY] + MARGIN
        handicapped[rows, columns] -= MARGIN
        gradient[rows, handicapped.argmax(axis=1)] = 1
    else:
        gradient[:, :STRAY] = softmax(scores[:, :STRAY])
    gradient[rows, columns] -= 1
    return gradient


def _take_spelling(gradient: Floats, batch: Batch, spelling: Floats) -> None:
    rows, places = (spelling > 1e-5).nonzero()
    np.subtract.at(
        gradient, (rows, batch.columns[batch.line_of[rows], places]), spelling[rows, places]
    )
