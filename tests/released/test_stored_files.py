"""What users stored with release d058218 opens whole, and reads as it did."""

import csv
import io
import json
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

import ocrcore
from ocrcore import cli
from ocrcore_train import cli as train_cli

RELEASED = Path(__file__).parent / "d058218"


def stored(name):
    return (RELEASED / name).read_text(encoding="utf-8")


@pytest.fixture
def command(capsys, monkeypatch):
    """Runs `ocrcore read` among the stored files, and gives its output."""
    monkeypatch.chdir(RELEASED)

    def run(*arguments):
        assert cli.main(["read", *arguments]) == 0
        return capsys.readouterr().out

    return run


def assert_reads_the_shapes(model):
    cases = json.loads(stored("shapes-expected.json"))
    assert [ocrcore.read_strokes(case["strokes"], model).text for case in cases] == ["△", "□", "Z"]


def exported_samples():
    return ocrcore.load_samples(RELEASED / "page-export.json")


def samples_in_the_browser():
    [database] = json.loads(stored("indexeddb.json"))["databases"]
    return map(ocrcore.Sample.from_dict, database["stores"][0]["records"])


@pytest.mark.parametrize("samples", [exported_samples, samples_in_the_browser])
def test_the_pages_corrections_still_teach(samples):
    model = ocrcore.load_model("digits").adapt(samples())
    *drawings, picture = json.loads(stored("corrections-expected.json"))
    assert [ocrcore.read_strokes(case["strokes"], model).text for case in drawings] == ["1", "X"]
    assert ocrcore.read(RELEASED / picture["picture"], model).text == picture["after"]


def test_the_command_learns_from_the_pages_export(command):
    assert command("six.png", "--samples", "page-export.json") == "\N{CYRILLIC SMALL LETTER BE}\n"


def test_the_librarys_samples_still_teach():
    [sample] = ocrcore.load_samples(RELEASED / "library-samples.json")
    model = ocrcore.load_model("digits").adapt([sample])
    assert ocrcore.read_strokes(sample.strokes, model).text == "1"


@pytest.mark.parametrize("name", ["page-export.json", "library-samples.json"])
def test_samples_lose_nothing_when_saved_again(name, tmp_path):
    ocrcore.save_samples(ocrcore.load_samples(RELEASED / name), tmp_path / name)
    old, new = (json.loads((folder / name).read_bytes()) for folder in (RELEASED, tmp_path))
    for before, after in zip(old["samples"], new["samples"], strict=True):
        for key in before.keys() - {"savedAt", "version"}:
            assert after[key] == before[key]


def test_a_fitted_model_still_reads_and_survives_saving(tmp_path):
    assert_reads_the_shapes(RELEASED / "shapes.npz")
    ocrcore.load_model(RELEASED / "shapes.npz").save(tmp_path / "again.npz")
    assert_reads_the_shapes(tmp_path / "again.npz")


def test_training_data_still_fits(tmp_path):
    model = tmp_path / "shapes.npz"
    assert train_cli.main(["fit", str(RELEASED / "shapes.jsonl"), "-o", str(model)]) == 0
    assert_reads_the_shapes(model)


def assert_extends(new, old, key=""):
    """`new` has every key of `old`, with the same text and about the same boxes."""
    if isinstance(old, dict):
        for name, value in old.items():
            assert_extends(new[name], value, name)
    elif key == "alternatives":
        assert all(alternative.keys() >= {"text", "confidence"} for alternative in new)
    elif isinstance(old, list):
        for pair in zip(new, old, strict=True):
            assert_extends(*pair)
    elif key == "confidence":
        assert 0 <= new <= 1
    else:
        assert new == (pytest.approx(old, abs=4) if key in ocrcore.Box._fields else old)


def test_json_has_the_same_text_and_keys(command):
    new = json.loads(command("numbers.png", "--format", "json"))
    assert_extends(new, json.loads(stored("numbers.json")))


def test_csv_has_the_same_text_and_columns(command):
    texts = command("numbers.png", "--format", "csv"), stored("numbers.csv")
    new, old = (list(csv.reader(io.StringIO(text))) for text in texts)
    assert new[0] == old[0]
    assert [row[:5] for row in new] == [row[:5] for row in old]


def test_hocr_has_the_same_text_classes_and_properties(command):
    def outline(text):
        return [
            (
                part.get("class"),
                part.get("id"),
                part.text,
                re.sub(r" [\d.]+", "", part.get("title")),
            )
            for part in ElementTree.fromstring(text).findall(".//*[@class]")
        ]

    assert outline(command("numbers.png", "--format", "hocr")) == outline(stored("numbers.hocr"))
