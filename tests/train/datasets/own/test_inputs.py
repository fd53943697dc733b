import gzip
import json
import unicodedata
from pathlib import Path

import numpy as np
import pytest

import ocrcore
from ocrcore import OcrError, Sample
from ocrcore_train.datasets import DataError
from ocrcore_train.datasets.own.inputs import read_inputs
from support.data_files import idx, marked, png, store

STROKES = [[[0, 0], [5, 9]]]


def found(*paths):
    """Each sample's label by the mark in its picture."""
    return {int(record.glyph[0, 0]): record.label for record in read_inputs(paths).records}


def pictures(*names):
    return {name: png(marked(number)) for number, name in enumerate(names, 1)}


@pytest.mark.parametrize("container", ["set", "set.zip", "set.tar.gz"])
@pytest.mark.parametrize("wrapper", ["", "my data/v2/"])
def test_each_sub_folder_is_a_class(tmp_path, container, wrapper):
    files = pictures(f"{wrapper}A/1.png", f"{wrapper}क्ष/1.png", f"{wrapper}A/more/2.png")
    assert found(store(tmp_path / container, files)) == {1: "A", 2: "क्ष", 3: "A"}


def test_train_and_test_folders_are_not_taken_for_classes(tmp_path):
    files = pictures("Train/a/1.png", "Train/b/1.png", "test/a/1.png")
    assert found(store(tmp_path / "set", files)) == {1: "a", 2: "b", 3: "a"}


def test_two_levels_of_folders_are_refused_as_ambiguous_but_can_be_named_one_by_one(tmp_path):
    folder = store(tmp_path / "set", pictures("ann/a/1.png", "ann/b/1.png", "bob/a/1.png"))
    with pytest.raises(DataError, match="unclear which folder"):
        found(folder)
    assert found(folder / "ann", folder / "bob") == {1: "a", 2: "b", 3: "a"}


def test_a_zip_from_macos_gives_composed_labels_and_no_complaints(tmp_path):
    name = unicodedata.normalize("NFD", "é")
    litter = {"__MACOSX/xxx/._1.png": b"?", ".DS_Store": b"?"}
    archive = store(tmp_path / "set.zip", pictures("xxx/1.png", "b/1.png") | litter)
    archive.write_bytes(archive.read_bytes().replace(b"xxx/", f"{name}/".encode()))
    assert found(archive) == {1: "é", 2: "b"}
    assert read_inputs([archive]).skipped == []


def test_unusable_files_are_named_and_the_rest_are_read(tmp_path):
    bad = {"a/cut.png": png(marked(9))[:40], "a/blank.png": png(marked(255)), "b/notes.txt": b"hi"}
    intake = read_inputs([store(tmp_path, pictures("a/1.png", "b/1.png", "loose.png") | bad)])
    assert len(intake.records) == 2
    named = {Path(line.partition(": ")[0]).name for line in intake.skipped}
    assert named == {"cut.png", "blank.png", "notes.txt", "loose.png"}


def test_linked_class_folders_are_followed_but_not_a_link_upward(tmp_path):
    folder = store(tmp_path / "set", pictures("a/1.png"))
    (folder / "b").symlink_to(store(tmp_path / "elsewhere", {"1.png": png(marked(2))}))
    (folder / "a" / "up").symlink_to(folder)
    assert [record.label for record in read_inputs([folder]).records] == ["a", "b"]


def test_a_folder_that_holds_a_csv_points_to_it(tmp_path):
    store(tmp_path, pictures("img/1.png", "img/2.png") | {"labels.csv": b"img/1.png,a"})
    with pytest.raises(DataError, match=r"To use labels\.csv, name it"):
        found(tmp_path)


def test_a_large_photo_is_reduced(tmp_path):
    photo = np.full((900, 1200, 3), 255, np.uint8)
    photo[300:600, 500:540] = (0, 0, 200)
    (record,) = read_inputs([store(tmp_path, {"l/1.png": png(photo)})]).records
    assert record.glyph.shape == (225, 300)


@pytest.mark.parametrize("names", [[""], ["a-images-idx3-ubyte.gz"], ["a-labels-idx1-ubyte", "x"]])
def test_idx_images_find_their_labels(tmp_path, names):
    images = gzip.compress(idx([marked(1), marked(2)]))
    name = "x" if "x" in names else "a-images-idx3-ubyte.gz"
    store(tmp_path, {name: images, "a-labels-idx1-ubyte": idx([7, 12])})
    assert found(*(tmp_path / name for name in names)) == {1: "7", 2: "12"}


def test_idx_files_that_lie_both_packed_and_unpacked_are_read_once(tmp_path):
    files = {"images": idx([marked(1)]), "labels": idx([1])}
    store(tmp_path, files | {f"{name}.gz": gzip.compress(data) for name, data in files.items()})
    assert len(read_inputs([tmp_path]).records) == 1


def test_emnist_images_are_turned_upright(tmp_path):
    store(tmp_path, {"emnist-images": idx([marked(1, (4, 6))]), "emnist-labels": idx([1])})
    assert read_inputs([tmp_path]).records[0].glyph.shape == (6, 4)


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"images": idx([marked(1)])}, "labels of .* were not found"),
        ({"labels": idx([1])}, "labels alone"),
        ({"images": idx([marked(1)]), "labels": idx([1, 2])}, "1 images, but there are 2 labels"),
        ({"images": idx([marked(1)])[:-5], "labels": idx([1])}, "cut short"),
        ({"list.xlsx": b"PK"}, "CSV UTF-8"),
        ({"one.png": png(marked(1))}, "one picture"),
        ({"set.rar": b"Rar!"}, "Unpack it"),
        ({"set.zip": b"PK\x03\x04"}, "damaged"),
        ({"list.csv": b""}, "empty"),
        ({"export.json": b'{"format": "ocrcore-samples", "version": 1, "sam'}, "damaged"),
        ({"export.json": b'{"format": "ocrcore-samples", "version": 99}'}, "Upgrade"),
    ],
)
def test_unusable_input_is_explained(tmp_path, files, message):
    store(tmp_path, files)
    with pytest.raises(OcrError, match=message):
        read_inputs([tmp_path / name for name in files])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("as_array", [False, True])
def test_json_lines_give_drawings_labels_and_writers(tmp_path, encoding, as_array):
    rows = [{"label": "ж", "strokes": STROKES, "writer": 3}, {"label": 7, "strokes": STROKES}]
    lines = [json.dumps(row, ensure_ascii=False) for row in rows]
    text = json.dumps(rows, indent=1) if as_array else "\r\n\r\n".join(lines)
    (tmp_path / "pen.jsonl").write_bytes(text.encode(encoding))
    first, second = read_inputs([tmp_path / "pen.jsonl"]).records
    assert (first.label, first.writer, second.label, second.writer) == ("ж", "3", "7", "")
    assert [stroke.tolist() for stroke in first.glyph] == STROKES


@pytest.mark.parametrize(
    "line",
    [
        '{"label": "a", "strokes": [[[0, 0], [1',
        '{"label": "a", "strokes": [[[0, NaN]]]}',
        '{"label": "a", "strokes": [[[0, 1, 2], [3, 4, 5]]]}',
        '{"label": "a", "strokes": []}',
        '{"label": null, "strokes": [[[0, 0]]]}',
        '{"label": "\\ud800", "strokes": [[[0, 0]]]}',
        '{"strokes": [[[0, 0]]]}',
        "[1]",
    ],
)
def test_a_bad_json_line_is_named_by_its_number(tmp_path, line):
    (tmp_path / "pen.jsonl").write_text(f"{json.dumps({'label': 'a', 'strokes': STROKES})}\n{line}")
    intake = read_inputs([tmp_path / "pen.jsonl"])
    assert len(intake.records) == 1
    assert [skip.partition(":")[0] for skip in intake.skipped] == ["pen.jsonl, line 2"]


def test_the_pages_export_gives_its_drawings_and_pictures(tmp_path):
    samples = [Sample("<b>", strokes=STROKES), Sample("7", image=marked(4))]
    ocrcore.save_samples(samples, tmp_path / "export.json")
    drawing, picture = read_inputs([tmp_path / "export.json"]).records
    assert (drawing.label, drawing.glyph[0].tolist()) == ("<b>", STROKES[0])
    assert (picture.label, picture.glyph[0, 0]) == ("7", 4)


def test_a_public_set_is_named_like_a_path_unless_it_is_for_measuring(own_data):
    assert len(read_inputs([Path("sklearn-digits")]).records) == 1797
    store(own_data / "usps", {"zip.test": ("9 1" + " -1" * 255).encode()})
    with pytest.raises(DataError, match="measuring only"):
        read_inputs([Path("usps")])
    with pytest.raises(DataError, match="does not exist"):
        read_inputs([Path("no-such-folder")])
