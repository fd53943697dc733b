"""A model that learns shapes from isolated glyphs, and takes the default weights for places."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from scipy.sparse import csr_matrix, vstack
from tqdm import tqdm

from ocrcore import Model
from ocrcore.basics.arrays import Floats, Ints
from ocrcore.classify.defaults import MARKS, default_pruner, with_default_places
from ocrcore.classify.recogniser import Recogniser
from ocrcore.classify.svm import Affine, Classifier
from ocrcore.shape.features import FeatureSettings, extract

from ..datasets.glyph_set import GlyphSet
from ..generate.examples import NO_GLYPH, Batch, Pool, scribbles
from . import layers
from .settings import GlyphSettings, Use

_PROJECTION_EXAMPLES = 20_000
_SVM_EXAMPLES = 180_000
_EASY_ODDS = 0.05
_HELD_OUT = 25  # one glyph in this many of each class calibrates the confidence
_LINES_A_SCRIBBLE = 4


def learn(
    glyphs: GlyphSet,
    *,
    name: str,
    features: str = "hog",
    deskew: bool = True,
    marks: bool = False,
    seed: int = 0,
) -> Model:
    """A model of any alphabet, with as much training as suits the number of glyphs."""
    variations = int(np.clip(12 * len(glyphs), 2_000, 120_000))
    settings = GlyphSettings(name, FeatureSettings(features, deskew), lines=variations // 40)
    return fit_model(settings, [(glyphs, Use(variations))], seed, marks=marks)


def fit_model(
    settings: GlyphSettings,
    sets: Sequence[tuple[GlyphSet, Use]],
    seed: int = 0,
    *,
    marks: bool = False,
) -> Model:
    """Generate examples, fit every layer on them, and calibrate on glyphs that were held out."""
    rng = np.random.default_rng(seed)
    labels = sorted({label for glyphs, _ in sets for label in glyphs.labels.tolist()})
    pools, held_out = [], []
    for glyphs, use in tqdm(sets, "reading", unit="set", disable=None, leave=False):
        fitted, held = _hold_out(glyphs, rng)
        pools.append((Pool(fitted), use))
        held_out.append(Pool(held) if len(held) else pools[-1][0])
    projection = projection_of(pools, settings.features, settings.code_size, rng)

    def encoded(batches: Iterable[Batch]) -> tuple[Floats, Ints]:
        return encode(batches, settings.features, projection, labels)

    shapes = fit_classifier(*encoded(_examples(settings, pools, rng)), len(labels), settings, rng)
    codes, classes = encoded(b for pool in held_out for b in pool.variations(1500, rng))
    sharpness = layers.fit_sharpness(shapes.decision_function(codes), classes)
    recogniser = Recogniser(
        settings.name,
        tuple(glyphs.name for glyphs, _ in sets),
        (*labels, *(MARKS if marks else ())),
        settings.features,
        settings.script,
        projection,
        with_default_places(shapes, sharpness, marks=marks),
        default_pruner(),
    )
    return Model(recogniser)


def projection_of(
    pools: Sequence[tuple[Pool, Use]],
    features: FeatureSettings,
    size: int,
    rng: np.random.Generator,
) -> Affine:
    """The principal components of a sample of the variations."""
    total = sum(use.variations for _, use in pools)
    share = min(_PROJECTION_EXAMPLES / total, 1)
    sample = [
        extract(ink, features)
        for pool, use in pools
        for ink, _ in pool.variations(1 + int(share * use.variations), rng)
    ]
    return layers.fit_projection(np.concatenate(sample), size)


def glyph_batches(pool: Pool, use: Use, rng: np.random.Generator) -> Iterator[Batch]:
    for _ in range(use.repeats):
        yield from pool.originals()
    yield from pool.variations(use.variations, rng)
    yield from pool.small_scans(round(use.small_scans * use.variations), rng)


def _hold_out(glyphs: GlyphSet, rng: np.random.Generator) -> tuple[GlyphSet, GlyphSet]:
    held = np.zeros(len(glyphs), bool)
    for label in np.unique(glyphs.labels):
        members = rng.permutation(np.flatnonzero(glyphs.labels == label))
        held[members[: (len(members) + _HELD_OUT // 2) // _HELD_OUT]] = True
    return glyphs.take(~held), glyphs.take(held)


def _examples(
    settings: GlyphSettings, pools: Sequence[tuple[Pool, Use]], rng: np.random.Generator
) -> Iterator[Batch]:
    shares = sum(use.line_share for _, use in pools)
    for pool, use in pools:
        yield from glyph_batches(pool, use, rng)
        yield from pool.lines(round(settings.lines * use.line_share / shares), settings.script, rng)
    yield from scribbles(1 + settings.lines // _LINES_A_SCRIBBLE, settings.script, rng)


def encode(
    batches: Iterable[Batch], features: FeatureSettings, projection: Affine, labels: Sequence[str]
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
    label_count: int,
    settings: GlyphSettings,
    rng: np.random.Generator,
) -> Classifier:
    """A classifier of shapes, with a column for each label and a last one for "no glyph"."""
    kept = ~layers.accidental_glyphs(codes, classes == label_count, rng)
    codes, classes = codes[kept], classes[kept]
    feature_map, ease = layers.fit_feature_map(
        codes, classes, settings.map_size, settings.epochs, rng
    )
    chosen, weights = _near_margin(ease, rng)
    chunks = np.array_split(chosen, 1 + len(chosen) // 10_000)
    mapped = vstack([csr_matrix(np.maximum(feature_map(codes[chunk]), 0)) for chunk in chunks])
    svm = layers.fit_svm(mapped, classes[chosen], weights, int(rng.integers(2**31)))
    return Classifier((feature_map,), layers.export_svm(svm))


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
