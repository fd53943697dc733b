"""`read_lines`: a user's whole lines, in each layout."""

import json
import unicodedata
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ocrcore_train.datasets import DataError
from ocrcore_train.datasets.own.inputs import read_lines
from support.data_files import idx, marked, pen_lines, png, store

ONE, TWO = png(marked(1, (40, 900))), png(marked(2))
STROKES = [[[0, 0], [5, 9]]]


def found(*paths, encoding=None):
    return [(line.writing, line.text) for line in read_lines(paths, encoding).lines]


@pytest.mark.parametrize("container", ["set", "set.zip", "set.tar.gz"])
def test_each_picture_is_kept_whole_with_the_text_beside_it(tmp_path, container):
    files = {"a/10.png": TWO, "a/10.gt.txt": b"7", "a/9.png": ONE, "a/9.gt.txt": b"12.50 - 3\n"}
    path = store(tmp_path / container, files | {"a/9.box": b"?"})
    intake = read_lines([path])
    assert found(path) == [(ONE, "12.50 - 3"), (TWO, "7")]
    assert intake.origins == [str(path / "a/9.png"), str(path / "a/10.png")]
    assert intake.skipped == []


@pytest.mark.parametrize(
    ("picture", "text"),
    [
        ("x.bin.png", "x.gt.txt"),
        ("x.nrm.png", "x.gt.txt"),
        ("x.png", "x.png.gt.txt"),
        ("eng.x.exp0.PNG", "eng.x.exp0.GT.TXT"),
        (unicodedata.normalize("NFD", "é.png"), "é.gt.txt"),
    ],
)
def test_the_trainers_names_are_paired(tmp_path, picture, text):
    assert found(store(tmp_path / "set.zip", {picture: ONE, text: b"5"})) == [(ONE, "5")]


def test_of_a_lines_versions_the_least_processed_is_read_once(tmp_path):
    files = {"x.bin.png": TWO, "x.nrm.png": ONE, "x.gt.txt": b"5"}
    assert found(store(tmp_path / "set", files)) == [(ONE, "5")]


@pytest.mark.parametrize("names", [["1.png"], ["1.gt.txt"], ["1.png", "1.gt.txt"]])
def test_naming_either_file_of_a_pair_reads_that_pair_alone(tmp_path, names):
    store(tmp_path, {"1.png": ONE, "1.gt.txt": b"1", "2.png": TWO, "2.gt.txt": b"2"})
    assert found(*(tmp_path / name for name in names)) == [(ONE, "1")]


@pytest.mark.parametrize(
    ("files", "reason"),
    [
        ({"x.png": ONE}, "x.png: there is no .gt.txt"),
        ({"x.gt.txt": b"1"}, "x.gt.txt: there is no picture"),
        ({"x.png": ONE, "x.jpg": TWO, "x.gt.txt": b"1"}, "unclear which of"),
        ({"x.png": ONE, "x.gt.txt": b" \n"}, "no label"),
        ({"x.png": ONE, "x.gt.txt": b"1\r\n2"}, "more than one line"),
        ({"x.png": ONE, "x.gt.txt": b"caf\xe9"}, "--encoding"),
        ({"x.png": ONE[:40], "x.gt.txt": b"1"}, "x.png: "),
        ({"x.png": png(marked(255)), "x.gt.txt": b"1"}, "blank"),
    ],
)
def test_what_cannot_be_used_is_named_and_the_rest_is_read(tmp_path, files, reason):
    intake = read_lines([store(tmp_path, files | {"y.png": TWO, "y.gt.txt": b"2"})])
    assert [line.text for line in intake.lines] == ["2"]
    (skipped,) = intake.skipped
    assert reason in skipped


@given(
    words=st.lists(st.text("0159.,-é<\"'क", min_size=1), min_size=1, max_size=4),
    space=st.sampled_from([" ", "  ", "\t", "\N{NO-BREAK SPACE}"]),
    end=st.sampled_from(["", "\n", "\r\n", " \r\n\r\n"]),
    codec=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-32"]),
)
def test_a_text_is_the_same_however_it_was_saved(tmp_path_factory, words, space, end, codec):
    files = {"x.png": TWO, "x.gt.txt": (space.join(words) + end).encode(codec)}
    assert found(store(tmp_path_factory.mktemp("set"), files)) == [(TWO, " ".join(words))]


def test_a_code_page_is_used_when_named(tmp_path):
    store(tmp_path, {"x.png": ONE, "x.gt.txt": b"5 \xa3"})
    assert found(tmp_path, encoding="cp1252") == [(ONE, "5 £")]


def test_a_csv_gives_whole_texts_and_writers(tmp_path):
    table = b'file,transcription,writer\n1.png,"0,50 + 1",ann\n2.png,007,bob\n'
    store(tmp_path, {"1.png": ONE, "2.png": TWO, "lines.csv": table})
    lines = read_lines([tmp_path / "lines.csv"]).lines
    assert [line[:3] for line in lines] == [(ONE, "0,50 + 1", "ann"), (TWO, "007", "bob")]
    with pytest.raises(DataError, match=r"no \.gt\.txt.*To use lines\.csv, name it"):
        read_lines([tmp_path])


def test_json_lines_give_strokes_and_no_amount_loses_its_zeros(tmp_path):
    labels = ['"12.50"', "12.50", "40"]
    rows = [f'{{"label": {label}, "strokes": {json.dumps(STROKES)}}}' for label in labels]
    (tmp_path / "lines.jsonl").write_text("\n".join(rows))
    intake = read_lines([tmp_path / "lines.jsonl"])
    assert [line.text for line in intake.lines] == ["12.50", "40"]
    np.testing.assert_equal(intake.lines[0].writing, STROKES)
    assert "line 2: its label 12.5 may have lost zeros" in intake.skipped[0]


def test_a_public_set_gives_its_training_lines_alone(own_data):
    rows = [{"text": split, "split": split, "strokes": STROKES} for split in ("train", "test")]
    store(own_data / "unipen", {"words.jsonl.xz": pen_lines(rows)})
    store(own_data / "crohme-arithmetic", {"lines.jsonl.xz": pen_lines(rows[1:])})
    assert [text for _, text in found(Path("unipen-words"))] == ["train"]
    with pytest.raises(DataError, match="for measuring only"):
        found(Path("crohme-arithmetic"))


def test_glyph_files_and_absent_paths_are_explained(tmp_path):
    store(tmp_path, {"images": idx([marked(1)])})
    with pytest.raises(DataError, match="single glyphs"):
        found(tmp_path / "images")
    with pytest.raises(DataError, match="does not exist"):
        found(tmp_path / "gone.png")
