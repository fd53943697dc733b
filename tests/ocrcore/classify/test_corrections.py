"""Explaining glyphs, learning from corrections, and keeping samples."""

import json

import numpy as np
import pytest

import ocrcore
from ocrcore import Sample, SampleError, explain, load_model, read, read_strokes
from support.handwriting import pixels, write

TRIANGLE = [[(0, 100), (50, 0), (100, 100), (0, 100)]]
ANOTHER_TRIANGLE = [[(3, 95), (44, 2), (98, 104), (0, 99)]]

# As released. Whatever the format becomes, this must load.
EXPORT_VERSION_1 = b"""{"format": "ocrcore-samples", "version": 1, "samples": [
  {"version": 1, "label": "7", "model": "digits", "strokes": [[[0, 0], [6, 0], [2, 10]]]},
  {"version": 1, "label": "<b>", "model": "", "image": {"width": 3, "height": 1, "data": "/wD/"}}
]}"""


def test_explain_gives_the_values_that_were_classified():
    glyph = read_strokes(write("372")).glyphs[1]
    seen = explain(glyph)
    recogniser = load_model()._recogniser
    again = recogniser.scores(recogniser.projection(seen.hog.reshape(1, -1)))[0]
    assert next(iter(seen.probabilities)) == glyph.text == "7"
    assert recogniser.labels[again[: len(recogniser.labels)].argmax()] == "7"
    assert seen.probabilities["7"] == pytest.approx(glyph.confidence)
    before = max(cut for cut in seen.cuts if cut < seen.span[0])
    after = min(cut for cut in seen.cuts if cut > seen.span[1])
    assert before < seen.span[0] < seen.span[1] < after < len(seen.profile)
    assert [seen.profile[int(cut)] for cut in (before, after)] == [0, 0]
    assert json.loads(json.dumps(seen.to_dict()))["normalised"] == seen.normalised.tolist()


def test_explain_needs_a_glyph_that_was_read():
    with pytest.raises(ocrcore.OcrError, match="glyph of a page"):
        explain(ocrcore.Glyph("7", ocrcore.Box(0, 0, 1, 1), 1.0))


@pytest.mark.parametrize("reader", [read_strokes, lambda s, *model: read(pixels(s), *model)])
def test_a_correction_changes_that_glyph_and_no_other(reader):
    sample = Sample.from_glyph(reader(write("273")).glyphs[1], "1")
    adapted = load_model().adapt([Sample.from_dict(json.loads(json.dumps(sample.to_dict())))])
    assert reader(write("273"), adapted).text == "213"
    assert reader(write("045689"), adapted).text == "045689"
    assert reader(write("273")).text == "273"


@pytest.mark.parametrize(
    ("written", "label", "corrected"),
    [("3.14", "0", "3014"), ("3.14", ",", "3,14"), ("7-3", "=", "7=3")],
)
def test_a_small_mark_can_be_renamed_and_no_tall_glyph_follows(written, label, corrected):
    sample = Sample.from_glyph(read_strokes(write(written)).glyphs[1], label)
    adapted = load_model().adapt([Sample.from_dict(json.loads(json.dumps(sample.to_dict())))])
    assert read_strokes(write(written), adapted).text == corrected
    assert read_strokes(write("1071"), adapted).text == "1071"


@pytest.mark.parametrize("label", "/(,-=8")
def test_a_one_can_be_turned_into_any_label(label):
    sample = Sample.from_glyph(read_strokes(write("213")).glyphs[1], label)
    assert read_strokes(write("213"), load_model().adapt([sample])).text == f"2{label}3"


def test_a_slash_can_be_turned_into_a_one_and_back_and_upright_ones_stay():
    slash = read_strokes(write("21/3")).glyphs[2]
    as_one = load_model().adapt([Sample.from_glyph(slash, "1")])
    assert read_strokes(write("21/3"), as_one).text == "2113"
    assert read_strokes(write("21/3"), as_one.adapt([Sample.from_glyph(slash, "/")])).text == "21/3"


def test_a_correction_of_a_one_leaves_the_point_alone():
    adapted = load_model().adapt([Sample.from_glyph(read_strokes(write("1")).glyphs[0], "7")])
    assert read_strokes(write("2.51"), adapted).text == "2.57"


def test_a_new_label_is_learned_from_one_sample():
    adapted = load_model().adapt([Sample("Δ", TRIANGLE)])
    assert read_strokes(ANOTHER_TRIANGLE, adapted).text == "Δ"
    assert adapted.predict([pixels(TRIANGLE)]) == ["Δ"]
    assert read_strokes(write("0123456789"), adapted).text == "0123456789"


def test_the_newer_of_two_contrary_corrections_counts():
    first = load_model().adapt([Sample("a", TRIANGLE)])
    assert read_strokes(TRIANGLE, first.adapt([Sample("b", TRIANGLE)])).text == "b"


def test_correcting_a_comma_leaves_the_ones_alone():
    sample = Sample.from_glyph(read_strokes(write("1,1")).glyphs[1], ",")
    assert read_strokes(write("1,1"), load_model().adapt([sample])).text == "1,1"


def test_saving_an_adapted_model_would_lose_corrections_and_is_refused(tmp_path):
    with pytest.raises(ocrcore.ModelError, match="save_samples"):
        load_model().adapt([Sample("a", TRIANGLE)]).save(tmp_path / "model.npz")


def test_a_released_export_loads_and_survives_saving(tmp_path):
    drawn, pictured = samples = ocrcore.load_samples(EXPORT_VERSION_1)
    assert (drawn.label, drawn.model, drawn.strokes) == ("7", "digits", [[[0, 0], [6, 0], [2, 10]]])
    assert pictured.label == "<b>"
    np.testing.assert_array_equal(pictured.image, [[255, 0, 255]])
    ocrcore.save_samples(samples, tmp_path / "samples.json")
    assert json.loads((tmp_path / "samples.json").read_text()) == json.loads(EXPORT_VERSION_1)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (b"]}", b"", "damaged or not JSON"),
        (b"ocrcore-samples", b"other", "not an export"),
        (b'"version": 1, "samples"', b'"version": 9, "samples"', "version 9, newer"),
        (b'"label": "7"', b'"label": ""', "sample 1.*label"),
        (b"[6, 0]", b"[6]", "sample 1.*differ in length"),
        (b'"width": 3', b'"width": 4', "sample 2.*width"),
    ],
)
def test_a_damaged_export_is_named(old, new, cause):
    with pytest.raises(SampleError, match=cause):
        ocrcore.load_samples(EXPORT_VERSION_1.replace(old, new))


def test_a_sample_takes_strokes_or_an_image():
    with pytest.raises(SampleError, match="either"):
        Sample("7")
