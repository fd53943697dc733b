"""Everything that a model knows, for the stages that use it. `Model` is its public face."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from ..basics.arrays import Bools, Floats
from ..basics.errors import ModelError
from ..segment.script import Script
from ..shape.features import FeatureSettings, extract
from ..shape.place import PLACE_SIZE
from .corrections import Corrections
from .language import Language
from .pruning import Pruner
from .svm import EXTRA_COLUMNS, NEVER, Affine, Classifier

Allow = str | Iterable[str] | None


@dataclass(frozen=True, eq=False)
class Recogniser:
    """The weights of one alphabet.

    Attributes:
        labels: the classifier's, and then those that are known only from corrections.
        projection: from a glyph's features to their leading principal components, its code.
        classifier: from a code and a place, side by side, to scores.
        known_codes: those of the last drawing's candidates, as the next is likely to add a stroke.
    """

    name: str
    trained_on: tuple[str, ...]
    labels: tuple[str, ...]
    features: FeatureSettings
    script: Script
    projection: Affine
    classifier: Classifier
    pruner: Pruner
    language: Language = field(default_factory=Language)
    corrections: Corrections | None = None
    known_codes: dict[int, Floats] = field(default_factory=dict, init=False, repr=False)

    def hasty(self) -> Recogniser:
        """One that weighs few candidates and no context: enough to see whether ink reads at all."""
        pruner = replace(self.pruner, beam=self.pruner.beam / 2)
        return replace(self, pruner=pruner, language=Language())

    def encode(self, stack: Floats) -> Floats:
        """The codes of an (n, height, width) stack of ink."""
        return self.projection(extract(stack, self.features))

    def scores(self, codes: Floats, place: Floats | None = None) -> Floats:
        """(n, labels + EXTRA_COLUMNS), before corrections. Without a place, of shapes alone."""
        if place is None:
            place = np.zeros((len(codes), PLACE_SIZE), np.float32)
        scores = self.classifier.decision_function(np.concatenate([codes, place], axis=1))
        known = scores.shape[1] - EXTRA_COLUMNS
        if known == len(self.labels):
            return scores
        taught = np.full((len(codes), len(self.labels) - known), NEVER, np.float32)
        return np.concatenate([scores[:, :known], taught, scores[:, known:]], axis=1)

    def allowed(self, allow: Allow) -> Bools:
        """Which labels `allow` leaves open."""
        if allow is None:
            return np.ones(len(self.labels), bool)
        wanted = self.split(allow) if isinstance(allow, str) else _as_labels(allow)
        unknown = [label for label in dict.fromkeys(wanted) if label not in self.labels]
        if unknown or not wanted:
            fault = f"has no label {', '.join(map(repr, unknown))}" if unknown else "got none"
            raise ModelError(
                f"allow takes labels of the model, but {self.name!r} {fault}. "
                f"Choose from: {' '.join(self.labels)}"
            )
        return np.array([label in wanted for label in self.labels])

    def split(self, text: str) -> list[str]:
        """The labels that a string spells, longest first, as some are several code points long."""
        longest_first = sorted(self.labels, key=len, reverse=True)
        labels = []
        while text := text.lstrip():
            labels.append(next(filter(text.startswith, longest_first), text[0]))
            text = text[len(labels[-1]) :]
        return labels


def _as_labels(allow: Iterable[str]) -> list[str]:
    labels = list(allow) if isinstance(allow, Iterable) else [allow]
    if not all(isinstance(label, str) for label in labels):
        raise ModelError(f"allow takes a string or a list of strings, not {allow!r}.")
    return labels
