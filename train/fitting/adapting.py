"""Fit a model further on a user's own lines, without losing what it knew."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

import numpy as np
from tqdm import tqdm

from ocrcore import Model
from ocrcore.classify.recogniser import Recogniser
from ocrcore.classify.svm import EXTRA_COLUMNS, Affine, Classifier

from ..datasets import LabelledLine
from ..generate.allographs import ALLOGRAPHS, allographs
from ..generate.hands import Hands
from ..generate.lines import Scribe, TrainingLine, varied_line
from ..generate.scans import printed_glyphs
from ..generate.texts import text_of_labels
from .epochs import Schedule, line_losses
from .from_lines import Found, examples_of, find_all, fit_all_layers
from .lattices import Example, main_row

Item = TypeVar("Item")

_COPIES = 12  # of each line, all but one of them varied
_MOST_LINES = 30_000
_REHEARSED = 0.25  # generated lines for each of the user's
_SCHEDULE = Schedule(epochs=6, rate=6e-4, decay=0.0, noise=0.4, lines=24)
_NEW_LABEL_ODDS = -4.0


def fit_further(
    model: Model, lines: Sequence[LabelledLine], name: str, unlabelled: str = "", seed: int = 0
) -> tuple[Model, list[int]]:
    """The new model, and the numbers of the lines that could not be aligned with their texts.

    The texts leave out the labels in `unlabelled`. Characters that the model lacks become labels.
    """
    rng = np.random.default_rng(seed)
    old = model._recogniser
    left_out = old.split(unlabelled)
    texts = [_without(line.text, left_out) for line in lines]
    start = _with_labels(old, [label for text in (*texts, unlabelled) for label in old.split(text)])
    columns = tuple(start.labels.index(label) for label in left_out)

    own = [
        TrainingLine(line.writing, text, not left_out, None, columns)
        for line, text in zip(lines, texts, strict=True)
    ]
    rows = [main_row(line.writing, headline=old.script.headline) for line in _shown(own, "reading")]
    numbers = [at for at, row in enumerate(rows) if row]
    originals = examples_of([Found(own[at], row) for at, row in enumerate(rows) if row], start)
    if not originals:
        return model, list(range(len(lines)))
    copies = [own[at] for at in numbers] * (min(_COPIES, _MOST_LINES // len(numbers)) - 1)
    varied = (varied_line(line, rng) for line in _shown(copies, "varying"))
    examples = originals + examples_of(find_all(varied, old.script), start)
    examples += _rehearsal(start, old.labels, round(_REHEARSED * len(examples)) + 200, rng)

    fitted = fit_all_layers(replace(start, name=name), examples, [], None, _SCHEDULE, rng)
    losses = line_losses(fitted._recogniser.classifier, originals)
    aligned = {
        at for at, loss, one in zip(numbers, losses, originals, strict=True) if loss < one.most_loss
    }
    return fitted, [at for at in range(len(lines)) if at not in aligned]


def _rehearsal(
    recogniser: Recogniser, labels: Sequence[str], count: int, rng: np.random.Generator
) -> list[Example]:
    """Generated lines that the model reads right today, and is to go on reading right.

    They are set in templates and traced print, so they need no data set.
    """
    printable = "".join(label for label in labels if len(label) == 1 and label < "\u0530")
    sets = {
        ALLOGRAPHS: allographs("latin").only(labels),
        "print": printed_glyphs("print", printable + "xX.-/"),
    }
    if not printable:
        return []
    hands = Hands({name: 1 for name, glyphs in sets.items() if len(glyphs)}, sets.__getitem__)
    scribe = Scribe(hands, partial(text_of_labels, printable), drawn_share=0.6)
    lines = (scribe.written(rng) for _ in _shown(range(count), "rehearsing"))
    examples = examples_of(find_all(lines, recogniser.script), recogniser)
    losses = line_losses(recogniser.classifier, examples)
    return [example for example, loss in zip(examples, losses, strict=True) if loss < 2]


def _with_labels(recogniser: Recogniser, labels: Sequence[str]) -> Recogniser:
    """With a column for each of these labels that it lacks, at first the mean of the others."""
    new = [label for label in dict.fromkeys(labels) if label not in recogniser.labels]
    svm, at = recogniser.classifier.svm, len(recogniser.labels)
    mean_weights, mean_bias = (
        each[..., :-EXTRA_COLUMNS].mean(axis=-1) for each in (svm.weights, svm.bias)
    )
    weights = np.insert(svm.weights, [at] * len(new), mean_weights[:, None], axis=1)
    bias = np.insert(svm.bias, [at] * len(new), mean_bias + _NEW_LABEL_ODDS)
    return replace(
        recogniser,
        labels=(*recogniser.labels, *new),
        classifier=Classifier(recogniser.classifier.feature_map, Affine(weights, bias)),
        language=recogniser.language.with_labels(len(new)),
    )


def _without(text: str, labels: Sequence[str]) -> str:
    for label in labels:
        text = text.replace(label, "")
    return text


def _shown(items: Sequence[Item], doing: str) -> Iterator[Item]:
    return iter(tqdm(items, doing, unit="line", leave=False, disable=None))
