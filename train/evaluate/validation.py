"""Samples held out of training, and how a model does on them."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ocrcore import Model, Sample
from ocrcore.basics.arrays import Bools, Bytes
from ocrcore.basics.maths import softmax
from ocrcore.classify.svm import STRAY
from ocrcore.samples import sample_ink

from ..datasets.glyph_set import Drawing, GlyphSet
from ..datasets.splits import validation_mask

SMALL_CLASS = 10
"""A class with fewer samples is learned poorly and can hardly be validated."""


class Guess(NamedTuple):
    """What a model made of one held-out sample."""

    glyph: Bytes | Drawing
    origin: str
    truth: str
    reading: str
    confidence: float


class ClassScore(NamedTuple):
    """Precision is None for a class that was never read, recall for one never held out."""

    label: str
    samples: int
    held_out: int
    precision: float | None
    recall: float | None


@dataclass(frozen=True)
class Validation:
    """`sizes` counts all samples by label; `writers` are the held-out ones, if known."""

    sizes: Counter[str]
    writers: list[str]
    guesses: list[Guess]

    @property
    def mistakes(self) -> list[Guess]:
        """The wrong guesses, the most confident first."""
        wrong = [guess for guess in self.guesses if guess.reading != guess.truth]
        return sorted(wrong, key=lambda guess: -guess.confidence)

    @property
    def confusion(self) -> Counter[tuple[str, str]]:
        """How often each (truth, reading) occurred."""
        return Counter((guess.truth, guess.reading) for guess in self.guesses)

    @property
    def summary(self) -> str:
        if not self.guesses:
            return "Not validated: no class has a second sample to hold out."
        total = len(self.guesses)
        right = total - len(self.mistakes)
        whose = f" by unseen writers ({', '.join(self.writers)})" if self.writers else ""
        return f"Accuracy {right / total:.1%}: {right:,} of {total:,} held-out samples{whose}."

    def class_scores(self) -> list[ClassScore]:
        held_out = Counter(guess.truth for guess in self.guesses)
        read = Counter(guess.reading for guess in self.guesses)
        confusion = self.confusion
        scores = []
        for label, size in self.sizes.items():
            right = confusion[label, label]
            precision, recall = (right / n if n else None for n in (read[label], held_out[label]))
            scores.append(ClassScore(label, size, held_out[label], precision, recall))
        return scores


def small_classes(sizes: Counter[str]) -> list[str]:
    return [f"{label} ({size})" for label, size in sizes.items() if size < SMALL_CLASS]


def hold_out(glyph_set: GlyphSet) -> tuple[Bools, list[str]]:
    """About a sixth of the samples, and their writers if it is all that those writers wrote."""
    nothing = np.zeros(len(glyph_set), bool)
    if all(glyph_set.writers) and len(set(glyph_set.writers)) > 1:
        held = validation_mask(glyph_set, nothing)
        if set(glyph_set.labels[held]) <= set(glyph_set.labels[~held]):
            return held, np.unique(glyph_set.writers[held]).tolist()
    # Writers are unknown, or holding some out would leave a class with nothing to learn from.
    anonymous = GlyphSet("", glyph_set.glyphs, glyph_set.labels, np.full(len(glyph_set), ""))
    return validation_mask(anonymous, nothing), []


def guess(model: Model, glyph: Bytes | Drawing, origin: str, truth: str) -> Guess:
    """Classify as `Model.predict` does, which takes no strokes and tells no confidence."""
    if isinstance(glyph, list):
        sample = Sample(truth, strokes=[stroke.tolist() for stroke in glyph])
    else:
        sample = Sample(truth, image=glyph)
    recogniser = model._recogniser
    chances = softmax(recogniser.scores(recogniser.encode(sample_ink(sample)))[0, :STRAY])
    return Guess(glyph, origin, truth, model.labels[chances.argmax()], float(chances.max()))
