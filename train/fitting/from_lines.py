"""A model that is fitted on whole lines, through the lattice that reading uses."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import numpy as np
from tqdm import tqdm

from ocrcore import Model
from ocrcore.basics.arrays import Floats
from ocrcore.basics.pieces import union
from ocrcore.classify.language import Language
from ocrcore.classify.odds import encode_candidates
from ocrcore.classify.pruning import Pruner
from ocrcore.classify.recogniser import Recogniser
from ocrcore.classify.svm import EXTRA_COLUMNS, Affine, Classifier
from ocrcore.layout.row import Row
from ocrcore.reader import likely_candidates
from ocrcore.segment.lattice import Lattice, propose
from ocrcore.segment.script import Script
from ocrcore.shape.place import PLACE_SIZE, measure_place

from ..generate.lines import TrainingLine
from . import layers
from .descent import random_classifier
from .epochs import Isolated, Schedule, calibrated, fit_lines
from .lattices import Example, examples_in, main_row
from .settings import LineSettings

_PRUNER_LINES = 14_000
_PRUNER_SCHEDULE = Schedule(epochs=5, rate=8e-3, decay=0.01, lines=24)
_ROWS_AT_ONCE = 16
_TILTED_SHARE, _TILT = 0.25, np.radians(9)


class Found(NamedTuple):
    """A training line and the row that reading finds in it."""

    line: TrainingLine
    row: Row


def find_all(lines: Iterable[TrainingLine], script: Script) -> list[Found]:
    """The lines in which reading finds one row. Their pictures and strokes are let go."""
    return [
        Found(line._replace(writing=[]), row)
        for line in lines
        if (row := main_row(line.writing, headline=script.headline))
    ]


def tilted(found: Sequence[Found], rng: np.random.Generator) -> list[Found]:
    """Some of the rows turned a little, as a short line is when no tilt can be told from it."""

    def turned(row: Row) -> Row:
        width = union(piece.bounds for piece in row.pieces).width
        angle = rng.normal(0, _TILT * min(4 * row.height / (width + 1e-9), 1))
        return Row([piece.turned(angle) for piece in row.pieces])

    return [
        Found(line, turned(row) if line.text and rng.random() < _TILTED_SHARE else row)
        for line, row in found
    ]


def fit_places(
    found: Sequence[Found],
    labels: Sequence[str],
    script: Script,
    map_size: int,
    rng: np.random.Generator,
) -> Classifier:
    """A classifier that reads lines as well as it can from the candidates' places alone."""

    def inputs_of(rows: list[Row]) -> tuple[Lattice, Floats]:
        lattice = propose(rows, script)
        return lattice, measure_place(lattice)

    chosen = [found[at] for at in rng.permutation(len(found))[:_PRUNER_LINES]]
    examples = _examples(chosen, inputs_of, labels)
    start = random_classifier([PLACE_SIZE, map_size, len(labels) + EXTRA_COLUMNS], rng)
    return layers.as_stored(fit_lines(start, examples, _PRUNER_SCHEDULE, rng))


def examples_of(found: Sequence[Found], recogniser: Recogniser) -> list[Example]:
    """The candidates that the recogniser's pruner keeps, with their codes and places."""

    def inputs_of(rows: list[Row]) -> tuple[Lattice, Floats]:
        lattice, place = likely_candidates(rows, recogniser)
        return lattice, np.concatenate([encode_candidates(lattice, recogniser), place], axis=1)

    return _examples(found, inputs_of, recogniser.labels)


def _examples(
    found: Sequence[Found],
    inputs_of: Callable[[list[Row]], tuple[Lattice, Floats]],
    labels: Sequence[str],
) -> list[Example]:
    examples: dict[int, Example] = {}
    with tqdm(desc="candidates", total=len(found), unit="line", leave=False, disable=None) as bar:
        for batch in _alike(found):
            lattice, inputs = inputs_of([found[at].row for at in batch])
            lines = [found[at].line for at in batch]
            examples.update(zip(batch, examples_in(lines, lattice, inputs, labels), strict=True))
            bar.update(len(batch))
    return [examples[at] for at in range(len(found))]


def _alike(found: Sequence[Found]) -> Iterator[list[int]]:
    """Batches of rows that are all drawn or all of pixels."""
    for drawn in (False, True):
        numbers = (at for at, each in enumerate(found) if each.row.drawn == drawn)
        while batch := list(islice(numbers, _ROWS_AT_ONCE)):
            yield batch


def unfitted(
    settings: LineSettings, projection: Affine, places: Classifier, rng: np.random.Generator
) -> Recogniser:
    """A recogniser that can propose and encode candidates, but whose classifier is random."""
    labels = tuple(settings.labels)
    widths = [len(projection.bias) + PLACE_SIZE, *settings.map_sizes, len(labels) + EXTRA_COLUMNS]
    sets = dict.fromkeys([*settings.glyphs, *settings.hands, *settings.real_lines])
    return Recogniser(
        settings.name,
        tuple(sets),
        labels,
        settings.features,
        settings.script,
        projection,
        random_classifier(widths, rng),
        Pruner(places, settings.beams[0]),
        settings.language(labels) if settings.language else Language(),
    )


def fit_all_layers(
    start: Recogniser,
    examples: Sequence[Example],
    held_out: Sequence[Example],
    isolated: Isolated | None,
    schedule: Schedule,
    rng: np.random.Generator,
) -> Model:
    """The map by the likelihood of the texts; then the SVM on that map; then its calibration."""
    classifier = layers.as_stored(fit_lines(start.classifier, examples, schedule, rng, isolated))
    as_svm = replace(schedule, epochs=schedule.epochs / 25, rate=schedule.rate / 40, hinge=True)
    classifier = fit_lines(classifier, examples, as_svm, rng, isolated)
    if held_out:
        classifier = calibrated(classifier, held_out)
    return Model(replace(start, classifier=classifier))
