"""Everything that a model knows, for the stages that use it. `Model` is its public face."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from ..basics.arrays import Bools, Floats
from ..basics.errors import ModelError
from ..segment.script import Script
from ..shape.features import FeatureSettings, extract
from .corrections import Corrections
from .marks import MARKS
from .svm import Classifier

Allow = str | Iterable[str] | None


@dataclass(frozen=True, eq=False)
class Recogniser:
    """Probabilities have a column for each of `labels`, and a last one for "no glyph"."""

    name: str
    trained_on: tuple[str, ...]
    features: FeatureSettings
    script: Script
    classifier: Classifier
    taught_labels: tuple[str, ...] = ()
    corrections: Corrections | None = None
    last_drawing: dict[str, Any] = field(default_factory=dict, init=False, repr=False)
    """A cache that belongs to `scoring`."""

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """The classifier's labels, then the marks, then those known only from corrections."""
        return self.classifier.labels + (MARKS if self.script.marks else ()) + self.taught_labels

    @cached_property
    def mark_columns(self) -> Bools:
        return np.array([self.script.marks and label in MARKS for label in (*self.labels, "")])

    @cached_property
    def alike(self) -> Floats:
        """(columns, columns): 1 where two labels are the same or look alike, else 0."""
        alike = np.eye(len(self.labels) + 1, dtype=np.float32)
        for group in self.script.look_alikes:
            columns = np.array([self.labels.index(label) for label in group])
            alike[columns[:, None], columns] = 1
        return alike

    @cached_property
    def heights(self) -> Floats:
        """The usual height of each label, in heights of a capital; 1 at most."""
        zones = [self.script.zones.get(label, (1.0, 0.0)) for label in (*self.labels, "")]
        return np.array([min(top - bottom, 1.0) for top, bottom in zones], np.float32)

    def encode(self, stack: Floats) -> Floats:
        """The codes of an (n, height, width) stack of ink."""
        return self.classifier.projection(extract(stack, self.features))

    def shape_chances(self, codes: Floats) -> Floats:
        """Probabilities from shape alone. Marks get none, and taught labels next to none."""
        known = self.classifier.probabilities(codes)
        chances = np.zeros((len(codes), len(self.labels) + 1), np.float32)
        chances[:, : known.shape[1] - 1], chances[:, -1] = known[:, :-1], known[:, -1]
        chances[:, len(self.labels) - len(self.taught_labels) : -1] = 1e-12
        return chances

    def settle(
        self, codes: Floats, chances: Floats, allowed: Bools, small: Bools | None = None
    ) -> Floats:
        """Revise probabilities by the corrections, and condition them on the allowed labels.

        `small` tells which of the glyphs stand as small marks; by default none does.
        """
        if self.corrections:
            small = np.zeros(len(codes), bool) if small is None else small
            chances = self.corrections.apply(codes, small, chances)
        return conditioned(chances, allowed)

    def allowed(self, allow: Allow) -> Bools:
        """Which columns `allow` leaves open. The last, "no glyph", always is."""
        if allow is None:
            return np.ones(len(self.labels) + 1, bool)
        wanted = self._split(allow) if isinstance(allow, str) else _as_labels(allow)
        unknown = [label for label in dict.fromkeys(wanted) if label not in self.labels]
        if unknown or not wanted:
            fault = f"has no label {', '.join(map(repr, unknown))}" if unknown else "got none"
            raise ModelError(
                f"allow takes labels of the model, but {self.name!r} {fault}. "
                f"Choose from: {' '.join(self.labels)}"
            )
        return np.array([label in wanted for label in self.labels] + [True])

    def _split(self, text: str) -> list[str]:
        """The labels that a string spells, longest first, as some are several code points long."""
        longest_first = sorted(self.labels, key=len, reverse=True)
        labels = []
        while text := text.lstrip():
            labels.append(next(filter(text.startswith, longest_first), text[0]))
            text = text[len(labels[-1]) :]
        return labels


def conditioned(chances: Floats, allowed: Bools) -> Floats:
    """(n, columns) probabilities, given that the truth is among the allowed columns."""
    chances = (chances + 1e-30) * allowed
    chances /= chances.sum(axis=1, keepdims=True)
    return chances


def _as_labels(allow: Iterable[str]) -> list[str]:
    labels = list(allow) if isinstance(allow, Iterable) else [allow]
    if not all(isinstance(label, str) for label in labels):
        raise ModelError(f"allow takes a string or a list of strings, not {allow!r}.")
    return labels
