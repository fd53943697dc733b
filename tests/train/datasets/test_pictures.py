import json

import pytest

from ocrcore_train.datasets import DataError, LabelledPicture, MissingDataError, load_pictures
from support.data_files import store


def test_pictures_come_with_their_text_and_are_for_testing_only(own_data):
    labels = {"a.png": {"text": "12"}, "b.png": {"text": "3", "ordered": False, "notes": "dim"}}
    files = {"labels.json": json.dumps(labels).encode(), "a.png": b"A", "b.png": b"B"}
    store(own_data / "digit-photos", files)
    assert load_pictures("digit-photos", "test") == [
        LabelledPicture("a.png", b"A", "12"),
        LabelledPicture("b.png", b"B", "3", ordered=False, notes="dim"),
    ]
    assert load_pictures("digit-photos", "validation") == []


def test_packed_pictures_keep_their_own_splits_and_cells(own_data):
    cells = [["1", ""], [None, "4"]]
    labels = {"a.jpg": {"cells": cells, "turn": 90, "split": "train"}, "b.jpg": {"text": "3"}}
    store(own_data / "grid-photos", {"labels.json": json.dumps(labels).encode()})
    store(own_data / "grid-photos" / "pictures.zip", {"a.jpg": b"A", "b.jpg": b"B"})
    expected = LabelledPicture("a.jpg", b"A", cells=cells, turn=90)
    assert load_pictures("grid-photos", "train") == [expected]


def test_a_listed_picture_that_is_absent_is_named(own_data):
    store(own_data / "latin-words", {"labels.json": b'{"gone.jpg": {"text": "A"}}'})
    with pytest.raises(MissingDataError, match=r"gone\.jpg"):
        load_pictures("latin-words", "test")


@pytest.mark.parametrize("content", [b"{", b"[]", b'{"a.png": "A"}', b'{"a.png": {}}'])
def test_a_malformed_list_is_explained(own_data, content):
    store(own_data / "latin-words", {"labels.json": content})
    with pytest.raises(DataError, match=r"labels\.json must map"):
        load_pictures("latin-words", "test")


def test_the_first_400_real_cheques_are_for_tuning_and_the_last_400_for_reporting(data_dir):
    every = load_pictures("cheque-amounts", "all")
    assert load_pictures("cheque-amounts", "validation") == every[:400]
    assert load_pictures("cheque-amounts", "test") == every[-400:]
    assert len(every) == 800
