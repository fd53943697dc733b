"""From labelled glyphs to a model."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np
from scipy.sparse import csr_matrix, vstack
from tqdm import tqdm

from ocrcore import Model
from ocrcore.basics.arrays import Floats, Ints
from ocrcore.classify.recogniser import Recogniser
from ocrcore.classify.svm import Affine, Classifier
from ocrcore.segment.script import Script
from ocrcore.shape.features import FeatureSettings, extract

from ..datasets.glyph_set import GlyphSet
from ..generate.examples import NO_GLYPH, Batch, Pool, scribbles
from . import layers
from .settings import Settings, TrainingSet

_PROJECTION_EXAMPLES = 20_000
_SVM_EXAMPLES = 180_000
_EASY_ODDS = 0.05
_HELD_OUT = 25  # one glyph in this many of each class calibrates the confidence
_LINES_A_SCRIBBLE = 4


def learn(
    glyphs: GlyphSet, *, name: str, features: str = "hog", deskew: bool = True, seed: int = 0
) -> Model:
    """A model of any alphabet."""
    settings, training_sets = modest_settings(name, glyphs, Script())
    return fit_model(
        replace(settings, features=FeatureSettings(features, deskew)), training_sets, seed
    )


def modest_settings(
    name: str, glyphs: GlyphSet, script: Script
) -> tuple[Settings, list[TrainingSet]]:
    """As much training as suits the number of glyphs: from seconds to a few minutes."""
    variations = int(np.clip(12 * len(glyphs), 2_000, 120_000))
    return Settings(name, script=script, lines=variations // 40), [TrainingSet(glyphs, variations)]


def fit_model(settings: Settings, training_sets: Sequence[TrainingSet], seed: int = 0) -> Model:
    """Generate examples, fit every layer on them, and calibrate on glyphs that were held out."""
    rng = np.random.default_rng(seed)
    labels = sorted({label for each in training_sets for label in each.glyphs.labels.tolist()})
    pools, held_out = [], []
    for each in tqdm(training_sets, "reading", unit="set", disable=None, leave=False):
        fitted, held = _hold_out(each.glyphs, rng)
        pools.append(Pool(fitted))
        held_out.append(Pool(held) if len(held) else pools[-1])

    total = sum(each.variations for each in training_sets)
    sample = [
        extract(ink, settings.features)
        for pool, each in zip(pools, training_sets, strict=True)
        for ink, _ in pool.variations(
            1 + each.variations * min(_PROJECTION_EXAMPLES, total) // total, rng
        )
    ]
    projection = layers.fit_projection(np.concatenate(sample), settings.code_size)

    def encoded(batches: Iterable[Batch]) -> tuple[Floats, Ints]:
        return _encode(batches, settings.features, projection, labels)

    codes, classes = encoded(_examples(settings, training_sets, pools, rng))
    classifier = fit_classifier(codes, classes, projection, labels, settings, rng)

    codes, classes = encoded(b for pool in held_out for b in pool.variations(1500, rng))
    sharpness = layers.fit_sharpness(classifier.decision_function(codes), classes)
    trained_on = tuple(each.glyphs.name for each in training_sets)
    classifier = replace(classifier, sharpness=sharpness)
    return Model(
        Recogniser(settings.name, trained_on, settings.features, settings.script, classifier)
    )


def _hold_out(glyphs: GlyphSet, rng: np.random.Generator) -> tuple[GlyphSet, GlyphSet]:
    held = np.zeros(len(glyphs), bool)
    for label in np.unique(glyphs.labels):
        members = rng.permutation(np.flatnonzero(glyphs.labels == label))
        held[members[: (len(members) + _HELD_OUT // 2) // _HELD_OUT]] = True
    return glyphs.take(~held), glyphs.take(held)


def _examples(
    settings: Settings,
    training_sets: Sequence[TrainingSet],
    pools: list[Pool],
    rng: np.random.Generator,
) -> Iterator[Batch]:
    shares = sum(each.line_share for each in training_sets)
    for each, pool in zip(training_sets, pools, strict=True):
        for _ in range(each.repeats):
            yield from pool.originals()
        yield from pool.variations(each.variations, rng)
        yield from pool.small_scans(round(settings.small_scans * each.variations), rng)
        yield from pool.lines(
            round(settings.lines * each.line_share / shares), settings.script, rng
        )
    yield from scribbles(1 + settings.lines // _LINES_A_SCRIBBLE, settings.script, rng)


def _encode(
    batches: Iterable[Batch], features: FeatureSettings, projection: Affine, labels: list[str]
) -> tuple[Floats, Ints]:
    """Codes, and the number of each one's label; "no glyph" is the last."""
    numbers = {label: number for number, label in enumerate([*labels, NO_GLYPH])}
    codes, classes = [], []
    with tqdm(desc="examples", unit="glyph", unit_scale=True, disable=None, leave=False) as bar:
        for ink, batch_labels in batches:
            codes.append(projection(extract(ink, features)))
            classes += [numbers[label] for label in batch_labels.tolist()]
            bar.update(len(ink))
    return np.concatenate(codes), np.array(classes)


def fit_classifier(
    codes: Floats,
    classes: Ints,
    projection: Affine,
    labels: list[str],
    settings: Settings,
    rng: np.random.Generator,
) -> Classifier:
    kept = ~layers.accidental_glyphs(codes, classes == len(labels), rng)
    codes, classes = codes[kept], classes[kept]
    feature_map, ease = layers.fit_feature_map(
        codes, classes, settings.map_size, settings.epochs, rng
    )
    chosen, weights = _near_margin(ease, rng)
    chunks = np.array_split(chosen, 1 + len(chosen) // 10_000)
    mapped = vstack([csr_matrix(np.maximum(feature_map(codes[chunk]), 0)) for chunk in chunks])
    svm = layers.fit_svm(mapped, classes[chosen], weights, int(rng.integers(2**31)))
    return Classifier(tuple(labels), projection, feature_map, layers.export_svm(svm), 1.0)


def _near_margin(ease: Floats, rng: np.random.Generator) -> tuple[Ints, Floats]:
    """Sample examples for the SVM, which depends most on the hard ones, and weight them.

    The weights undo the sampling. Without them, of two classes that look alike the rarer would
    win, since its examples are the harder.
    """
    odds = np.sqrt(1 - ease.astype(np.float64)) + _EASY_ODDS
    chances = np.ones(len(ease))
    if len(ease) > _SVM_EXAMPLES:
        chances = np.minimum(odds * _SVM_EXAMPLES / odds.sum(), 1)
    chosen = np.flatnonzero(rng.random(len(ease)) < chances)
    return chosen, 1 / chances[chosen]
