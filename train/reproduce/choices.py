"""What each choice in our pipeline is worth: undo one at a time, on a small training set."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from tqdm import tqdm

from ocrcore.basics.arrays import Array, Floats, Ints
from ocrcore.shape.features import FeatureSettings
from ocrcore.shape.hog import hog
from ocrcore.shape.normalise import MAX_SLANT, moments, normalise, warp
from ocrcore.shape.published.framing import WHITE, like_mnist

from ..datasets import load
from ..datasets.glyph_set import GlyphSet
from ..fitting.from_glyphs import fit_classifier
from ..fitting.layers import fit_projection
from ..fitting.settings import GlyphSettings
from ..generate.examples import NO_GLYPH, Batch, Pool, scribbles
from . import ours
from .tables import percent, table

GLYPHS = 12_000
"""Shared evenly among the training sets. As many variations are generated from them."""

TEST_SETS = {"mnist": "MNIST test", "pendigits": "pendigits test", "usps": "USPS"}

Margins = Callable[[Floats], Floats]
"""From features to a score for each digit, and last for "no glyph"."""

_DIGITS = list("0123456789")
_GLYPHS_A_SCRIBBLE = 100
_SETTINGS = FeatureSettings()


def by_moments(ink: Floats) -> Floats:
    return normalise(ink, _SETTINGS.size, deskew=True)


def by_moments_with_slant(ink: Floats) -> Floats:
    return normalise(ink, _SETTINGS.size, deskew=False)


def by_bounding_box(ink: Floats) -> Floats:
    """Deskewed, then sized and placed as in MNIST."""
    count, height, width = ink.shape
    x, y, _, xy, yy = (moment[:, None] for moment in moments(ink))
    slant = np.clip(xy / np.maximum(yy, 1e-6), -MAX_SLANT, MAX_SLANT)
    rows, across = (
        np.tile(np.arange(*span, dtype=np.float32), (count, 1))
        for span in ((0, height), (-width, width))
    )
    upright = warp(ink, rows, np.rint(x) + slant * (rows - y), across)
    return like_mnist(upright, _SETTINGS.size) / WHITE


def gaussian_cells(glyphs: Floats) -> Floats:
    return hog(glyphs, _SETTINGS.grid, _SETTINGS.orientations)


def square_cells(glyphs: Floats) -> Floats:
    """The same histograms, summed over squares that do not overlap."""
    grid, cell = _SETTINGS.grid, _SETTINGS.size // _SETTINGS.grid
    # With a cell for each pixel, `hog` pools next to nothing. Squaring undoes its square root.
    pixels = hog(glyphs, _SETTINGS.size, _SETTINGS.orientations) ** 2
    cells: Floats = pixels.reshape(len(glyphs), grid, cell, grid, cell, -1).sum(axis=(2, 4))
    return np.sqrt(cells)


@dataclass(frozen=True)
class Variant:
    """The defaults are our pipeline."""

    title: str
    frame: Callable[[Floats], Floats] = by_moments
    pool: Callable[[Floats], Floats] = gaussian_cells
    mapped: bool = True
    sets: tuple[str, ...] = ("mnist", "pendigits", "swiss-numbers", "bhmsds")

    def describe(self, batches: Iterable[Batch]) -> tuple[Floats, Array]:
        described = [(self.pool(self.frame(ink)), labels) for ink, labels in batches]
        features, labels = map(np.concatenate, zip(*described, strict=True))
        return features.reshape(len(labels), -1), labels


VARIANTS = (
    Variant("Our pipeline"),
    Variant("No deskew", frame=by_moments_with_slant),
    Variant("Size from the bounding box, not moments", frame=by_bounding_box),
    Variant("Square cells, not Gaussian pooling", pool=square_cells),
    Variant("No feature map", mapped=False),
    Variant("MNIST alone, not the mixture", sets=("mnist",)),
)


def report() -> Iterator[str]:
    tests = [Pool(load(name, "test")) for name in TEST_SETS]
    names = {name for variant in VARIANTS for name in variant.sets}
    sets = {name: load(name, "development").only(_DIGITS) for name in names}
    whole, *others = (
        np.array(accuracies(variant, [sets[name] for name in variant.sets], tests))
        for variant in tqdm(VARIANTS, "variants", leave=False, disable=None)
    )
    cells = [map(percent, whole), *([f"{p:+.2f}" for p in 100 * (row - whole)] for row in others)]
    yield (
        f"Accuracy after training on {GLYPHS:,} digits and as many generated variations; "
        "then the points gained or lost by undoing one choice."
    )
    yield table(
        ["Pipeline", *TEST_SETS.values()],
        [[variant.title, *row] for variant, row in zip(VARIANTS, cells, strict=True)],
    )


def accuracies(variant: Variant, sets: Sequence[GlyphSet], tests: Sequence[Pool]) -> list[float]:
    """Train the variant on a sample of the sets, and score it on each test."""
    rng, settings = np.random.default_rng(0), GlyphSettings(variant.title)
    features, labels = variant.describe(_examples(sets, settings, rng))
    classes = np.array([[*_DIGITS, NO_GLYPH].index(label) for label in labels])
    margins: Margins = (
        _fit_mapped(features, classes, settings, rng)
        if variant.mapped
        else ours.svm().fit(features, classes).decision_function
    )
    scores = []
    for test in tests:
        features, truth = variant.describe(test.originals())
        guesses = margins(features)[:, : len(_DIGITS)].argmax(axis=1)
        scores.append(float(np.mean(guesses == truth.astype(int))))
    return scores


def _examples(
    sets: Sequence[GlyphSet], settings: GlyphSettings, rng: np.random.Generator
) -> Iterator[Batch]:
    for glyphs in sets:
        pool = Pool(glyphs.take(rng.permutation(len(glyphs))[: GLYPHS // len(sets)]))
        yield from pool.originals()
        yield from pool.variations(len(pool.labels), rng)
    yield from scribbles(GLYPHS // _GLYPHS_A_SCRIBBLE, settings.script, rng)


def _fit_mapped(
    features: Floats, classes: Ints, settings: GlyphSettings, rng: np.random.Generator
) -> Margins:
    projection = fit_projection(features, settings.code_size)
    classifier = fit_classifier(projection(features), classes, len(_DIGITS), settings, rng)
    return lambda rows: classifier.decision_function(projection(rows))
