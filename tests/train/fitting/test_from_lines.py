"""Learning from whole lines."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import approx_fprime

import ocrcore
from ocrcore.classify.language import EDGE
from ocrcore.classify.svm import EXTRA_COLUMNS, SPACE
from ocrcore_train.fitting.alignment import Batch
from ocrcore_train.fitting.building import LineBuild
from ocrcore_train.fitting.descent import Descent, random_classifier
from ocrcore_train.fitting.epochs import Schedule
from ocrcore_train.fitting.lattices import Example, spell
from ocrcore_train.fitting.losses import hinge_gradient, likelihood_gradient, path_shares
from ocrcore_train.fitting.ngrams import latin_language
from ocrcore_train.fitting.settings import Use
from ocrcore_train.fitting.shipped import DIGITS, LATIN
from ocrcore_train.generate.allographs import ALLOGRAPHS
from support.handwriting import write

LABELS = 3


def example(slices, columns, unlabelled=()):
    """Every run of one or two slices is a candidate."""
    starts, stops = np.array(
        [(a, b) for a in range(slices) for b in (a + 1, a + 2) if b <= slices]
    ).T
    zeros = np.zeros(len(starts), int)
    columns = np.array(columns, int)
    return Example(
        zeros[:, None], starts, stops, starts == 1, zeros, columns, 0 * columns, unlabelled
    )


def random_scores(batch, seed=0):
    return np.random.default_rng(seed).normal(size=(len(batch.line_of), LABELS + EXTRA_COLUMNS))


def test_the_loss_is_that_of_counting_paths():
    # Two slices are one candidate (3 labels), or two (3 labels, then 3 labels or a stray).
    batch = Batch([example(2, [0]), example(2, [0, 1]), example(2, [0, 1, 2])])
    losses = path_shares(batch, 0 * random_scores(batch))[0].losses
    np.testing.assert_allclose(np.exp(-losses), [2 / 15, 1 / 15, 0])


def test_the_gradient_is_that_of_the_loss():
    batch = Batch([example(4, [0, 1]), example(5, [2, 2, 0]), example(4, [1], unlabelled=(2,))])
    scores = random_scores(batch)

    def loss(flat):
        return path_shares(batch, flat.reshape(scores.shape))[0].losses.sum()

    numeric = approx_fprime(scores.ravel(), loss, 1e-6).reshape(scores.shape)
    gradient, _ = likelihood_gradient(batch, scores, sceptical=False)
    np.testing.assert_allclose(gradient[:, :SPACE], numeric[:, :SPACE], atol=1e-4)


def test_the_hinge_rests_once_the_true_path_wins_by_its_margin():
    batch = Batch([example(4, [0, 1]), example(5, [2, 2, 0])])
    scores = random_scores(batch)
    assert path_shares(batch, scores, np.maximum)[0].losses.min() > 0
    for _ in range(200):
        gradient, losses = hinge_gradient(batch, scores)
        scores -= 0.1 * gradient
    assert not gradient.any()
    assert losses == pytest.approx(0)


def test_descent_learns_what_no_linear_function_can():
    rng = np.random.default_rng(0)
    rows = rng.standard_normal((400, 2), np.float32)
    targets = np.abs(rows[:, :1] - rows[:, 1:]).repeat(6, axis=1)
    descent = Descent(random_classifier([2, 16, 16, 6], rng), decay=0)
    for _ in range(600):
        descent.step(descent.scores(rows) - targets, rate=0.02)
    assert np.abs(descent.classifier.decision_function(rows) - targets).mean() < 0.1


def test_a_text_is_spelt_with_the_longest_labels():
    assert spell("ab a.", ["a", "ab", "."]) == ([1, 0, 2], [False, True, False])
    assert spell("abc", ["a", "ab", "."]) is None


def test_the_letter_model_knows_spelling_and_case_but_is_bounded():
    labels = list(LATIN.labels)
    language = latin_language(labels)

    def odds(history, label):
        return language.after(tuple(map(labels.index, history)))[labels.index(label)]

    assert odds("q", "u") > 0 > odds("q", "v")
    assert odds("CO", "O") > odds("CO", "o")
    assert odds("co", "o") > odds("co", "O")
    assert odds("20", "0") > odds("20", "O")
    assert language.after(tuple(map(labels.index, "ing")))[EDGE] > 0
    assert min(odds("JJ", label) for label in labels) > -4


def two_numbers(rng):
    return " ".join(DIGITS.make_text(rng).split()[0][:6] for _ in range(2))


def test_a_small_model_is_built_from_lines(data_dir, tmp_path):
    settings = replace(
        DIGITS,
        glyphs={ALLOGRAPHS: Use(2_000)},
        hands={"unipen-characters": 1},
        make_text=two_numbers,  # or so few lines would hold too few spaces to learn from
        generated_lines={
            "written": 900,
            "printed": 20,
            "letters": 20,
            "crossed-out": 20,
            "illegible": 20,
        },
        real_lines={"unipen-numbers": 300},
        drawn_share=0.9,
        code_size=64,
        map_sizes=(128,),
        schedule=Schedule(epochs=6, rate=6e-3, lines=8, glyphs=32),
        language=None,
        space_cost=0,
    )
    LineBuild(settings, "train", seed=0).model().save(tmp_path / "small.npz")
    assert ocrcore.read_strokes(write("20-3 86"), tmp_path / "small.npz").text == "20-3 86"


def test_the_letter_model_favours_no_glyph_that_stands_alone():
    language = latin_language(list(LATIN.labels))
    alone = [language.after(())[at] + language.after((at,))[EDGE] for at in range(62)]
    assert alone == [0] * 62
