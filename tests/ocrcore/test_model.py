"""Loading, saving and predicting."""

import io
import json
from pathlib import Path

import numpy as np
import pytest

import ocrcore
from ocrcore import ModelError, load_model
from support.handwriting import pixels, write

MODELS = Path(ocrcore.__file__).parent / "models"
DIGITS = list("0123456789")


def altered(header_changes=(), **array_changes):
    """The bytes of the digits model with some entries replaced, or removed by None."""
    arrays = dict(np.load(MODELS / "digits.npz"))
    header = json.loads(arrays["header"].tobytes()) | dict(header_changes)
    arrays |= {"header": np.frombuffer(json.dumps(header).encode(), np.uint8)} | array_changes
    buffer = io.BytesIO()
    np.savez(buffer, **{name: array for name, array in arrays.items() if array is not None})
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("name", "labels", "most_bytes"),
    [("digits", 23, 450_000), ("latin", 74, 1_500_000), ("devanagari", 46, 1_500_000)],
)
def test_shipped_models_are_whole_and_small(name, labels, most_bytes):
    model = load_model(name)
    assert (model.name, len(model.labels)) == (name, labels)
    assert (MODELS / f"{name}.npz").stat().st_size <= most_bytes


@pytest.mark.parametrize("height", [14, 24, 200])
@pytest.mark.parametrize("invert", [False, True])
def test_predict_takes_any_size_and_polarity(height, invert):
    pictures = [pixels(write(digit), height, pen=height / 9, margin=height / 7) for digit in DIGITS]
    assert load_model().predict([~p if invert else p for p in pictures]) == DIGITS


def test_predict_takes_one_array_or_any_kinds_of_picture():
    seven = pixels(write("7"), 20, pen=2.5, margin=4)
    assert load_model().predict(np.stack([seven] * 300)) == ["7"] * 300
    kinds = [seven / 255, seven < 128, np.dstack([seven] * 3), seven.tolist()]
    assert load_model().predict(kinds) == ["7"] * 4
    assert load_model().predict([seven], allow="12") in (["1"], ["2"])
    assert load_model().predict([]) == []


@pytest.mark.parametrize("images", [np.zeros((28, 28)), "seven.png", None])
def test_predict_says_that_it_wants_a_list(images):
    with pytest.raises(ocrcore.ImageError, match="list of pictures"):
        load_model().predict(images)


def test_a_saved_model_reads_exactly_as_before(tmp_path):
    load_model().save(tmp_path / "copy")
    strokes = write("2.5")
    for source in (tmp_path / "copy", str(tmp_path / "copy"), (tmp_path / "copy").read_bytes()):
        copy, original = ocrcore.read_strokes(strokes, source), ocrcore.read_strokes(strokes)
        assert copy.text == original.text
        assert copy.confidence == pytest.approx(original.confidence, abs=1e-5)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"", "not an ocrcore model"),
        (lambda: b"\x89PNG\r\n", "not an ocrcore model"),
        (lambda: altered(header=None), "not an ocrcore model"),
        (lambda: altered({"format": "other"}), "not an ocrcore model"),
        (lambda: altered({"version": 3}), "version 3, newer.*Upgrade"),
        (lambda: altered({"features": {"name": "sift"}}), "features 'sift'"),
        (lambda: altered()[:50_000], "damaged"),
        (lambda: altered()[:9000] + b"damage" + altered()[9006:], "damaged.*CRC"),
        (lambda: altered(svm_bias=None), "lacks 'svm_bias'"),
        (lambda: altered(svm_bias=np.zeros(3)), "do not fit"),
        (lambda: altered(svm_bias=np.full(28, np.nan)), "not finite"),
        (lambda: altered({"labels": [1, 2]}), "not text"),
        (lambda: altered({"beam": -1}), "beam"),
        (lambda: altered({"labels": ["a", "b"]}), "do not fit"),
        (lambda: altered(pruner_map0_bias=np.zeros(3)), "do not fit"),
        (lambda: altered(ngrams0_classes=np.full(24, 99)), "n-grams"),
    ],
)
def test_a_bad_model_file_is_named(make, cause):
    with pytest.raises(ModelError, match=cause):
        load_model(make())


def test_an_unknown_model_lists_the_shipped_ones():
    with pytest.raises(ModelError, match=r"'greek'.*digits, latin, devanagari"):
        load_model("greek")
    with pytest.raises(ModelError, match="not int"):
        load_model(3)
