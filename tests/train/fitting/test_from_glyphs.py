"""Fitting a model."""

import numpy as np
import pytest
from scipy.sparse import csr_matrix

import ocrcore
from ocrcore.classify.defaults import default_pruner, with_default_places
from ocrcore.classify.recogniser import Recogniser
from ocrcore.classify.svm import Classifier
from ocrcore.shape.features import extract
from ocrcore_train.cli import main
from ocrcore_train.datasets import load
from ocrcore_train.datasets.glyph_set import GlyphSet
from ocrcore_train.fitting import layers
from ocrcore_train.fitting.from_glyphs import fit_model
from ocrcore_train.fitting.settings import GlyphSettings, Use
from ocrcore_train.generate.examples import NO_GLYPH, Pool, to_ink
from support.handwriting import FONT, pixels, write

SMALL = GlyphSettings("small", lines=40, code_size=48, map_size=96, epochs=6)


def font_set(labels):
    drawings = [[np.array(stroke, float) for stroke in FONT[label]] for label in labels]
    return GlyphSet("pen font", drawings, np.array(list(labels)), np.full(len(labels), ""))


def test_the_exported_decision_function_equals_scikit_learns(tmp_path):
    rng = np.random.default_rng(0)
    ink = to_ink(load("sklearn-digits", "all").glyphs[:300])
    classes = np.arange(300) % 3
    features = extract(ink, SMALL.features)
    projection = layers.fit_projection(features, 20)
    feature_map, _ = layers.fit_feature_map(projection(features), classes, 40, 3, rng)
    mapped = np.maximum(feature_map(projection(features)), 0)
    svm = layers.fit_svm(csr_matrix(mapped), classes, np.ones(300), seed=0)

    shapes = Classifier((feature_map,), layers.export_svm(svm))
    theirs = svm.decision_function(mapped)
    np.testing.assert_allclose(shapes.decision_function(projection(features)), theirs, atol=1e-4)

    # The default weights for places move both labels' scores alike.
    weights = projection, with_default_places(shapes, 1.0, marks=False), default_pruner()
    recogniser = Recogniser("ab", (), ("a", "b"), SMALL.features, SMALL.script, *weights)
    ocrcore.Model(recogniser).save(tmp_path / "m")
    loaded = ocrcore.load_model(tmp_path / "m")._recogniser
    ours = loaded.scores(loaded.encode(ink))
    np.testing.assert_allclose(ours[:, 0] - ours[:, 1], theirs[:, 0] - theirs[:, 1], atol=1e-4)


def test_calibration_recovers_the_sharpness_that_made_the_labels():
    rng = np.random.default_rng(0)
    margins = rng.normal(size=(20_000, 4))
    classes = (2.5 * margins + rng.gumbel(size=margins.shape)).argmax(axis=1)
    assert layers.fit_sharpness(margins, classes) == pytest.approx(2.5, abs=0.1)


def test_one_drawing_a_class_is_enough_and_the_seed_fixes_the_result(tmp_path):
    for name in ("first", "second"):
        fit_model(SMALL, [(font_set("AHT"), Use(600))], seed=3).save(tmp_path / name)
    first, second = (np.load(tmp_path / name) for name in ("first", "second"))
    assert all(np.array_equal(first[key], second[key]) for key in first)
    assert ocrcore.read_strokes(write("HAT"), tmp_path / "first").text == "HAT"
    assert ocrcore.read(pixels(write("THAT")), tmp_path / "first").text == "THAT"


def test_generated_small_scans_are_small_and_still_legible():
    ((ink, labels),) = Pool(font_set("2358")).small_scans(100, np.random.default_rng(0))
    assert not ink[:, 24:].any()
    assert (np.array(ocrcore.load_model().predict(ink)) == labels).mean() > 0.85


def test_generated_lines_give_whole_glyphs_their_labels_and_the_rest_none():
    batches = list(Pool(font_set("2358")).lines(20, SMALL.script, np.random.default_rng(0)))
    ink, labels = (np.concatenate(part) for part in zip(*batches, strict=True))
    read = np.array(ocrcore.load_model().predict(ink))
    whole = labels != NO_GLYPH
    assert whole.sum() > 60 < (~whole).sum()
    assert (read[whole] == labels[whole]).mean() > 0.85


def test_a_first_model_is_built_offline(own_data, tmp_path):
    assert main(["build", "--only", "sklearn-digits", "-o", str(tmp_path / "first.npz")]) == 0
    assert ocrcore.read_strokes(write("2036"), tmp_path / "first.npz").text == "2036"


def test_a_missing_set_is_named_before_any_training(own_data, tmp_path, capsys):
    assert main(["build", "-o", str(tmp_path / "digits.npz")]) != 0
    assert "mnist" in capsys.readouterr().err
