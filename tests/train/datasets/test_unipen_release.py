import json
import lzma

import numpy as np
import pytest

from ocrcore_train.datasets import DataError, MissingDataError, load, load_lines
from ocrcore_train.datasets.unipen_release import read_release
from support.data_files import store
from support.paths import farthest

INK = b""".X_POINTS_PER_MM 10\n.Y_POINTS_PER_MM 20\n.WRITER_ID ann\n.STYLE PRINTED
.PEN_DOWN\n5 40\n6 30\n7 20\n.PEN_UP\n9 9\n.PEN_DOWN\n8 30\n"""
SAMPLED_DONORS = (b"ape", b"art", b"cea", b"ceb", b"pri")


def release(**segments):
    """The files of a release, from each category's segments."""
    files = {"train_r01_v07/include/abc/data/a.dat": INK}
    for category, rows in segments.items():
        lines = [".INCLUDE abc/data/a.dat", *(f".SEGMENT X {row}" for row in rows)]
        files[f"train_r01_v07/data/{category[1:]}/abc/a.dat"] = "\n".join(lines).encode()
    return files


def texts(kind):
    return [line.text for line in load_lines(f"unipen-{kind}", "all")]


def test_segments_are_sorted_into_kinds_once_each_and_bad_ones_stay_out(own_data):
    files = release(
        c1a=['0 ? "1"'],
        c2=['0 ? "1"'],
        c6=['0-2 ? "it"', '0 BAD "no"'],
        c7=['0-2 ? "it"', '0-2 ? "1."', '0 ? "1"'],
        c8=['0-2 ? "it"', '0-2 ? "I go"', '0-2 OK "1 2"'],
    )
    store(own_data / "unipen" / "release.tar.gz", files)
    assert load("unipen-characters", "all").labels.tolist() == ["1"]
    assert texts("words") == ["it", "1"]
    assert texts("numbers") == ["1.", "1 2"]
    assert texts("sentences") == ["I go"]


@pytest.mark.parametrize("loads", [1, 2], ids=["decoded", "cached"])
def test_strokes_are_scaled_turned_downward_and_thinned(own_data, loads):
    store(own_data / "unipen", release(c6=['0-2 ? "it"']))
    *_, (line,) = (load_lines("unipen-words", "all") for _ in range(loads))
    assert [stroke.tolist() for stroke in line.writing] == [[[0, 0], [4, 20]], [[6, 10]]]
    assert line[1:] == ("it", "abc-ann", "printed")


def test_segments_without_ink_are_counted(own_data, capsys):
    store(own_data / "unipen", release(c6=['0 ? "a"', '1 ? "up"', '7 ? "gone"']))
    assert texts("words") == ["a"]
    assert "2 unreadable UNIPEN segments, first in data/6/abc/a.dat" in capsys.readouterr().err


def test_a_missing_include_is_named(own_data):
    store(own_data / "unipen", {"data/6/abc/a.dat": b".INCLUDE abc/gone.dat"})
    with pytest.raises(MissingDataError, match=r"lacks include/abc/gone\.dat"):
        texts("words")


def test_a_cut_off_conversion_is_named(own_data):
    store(own_data / "unipen", {"words.jsonl.xz": lzma.compress(b"{}")[:-9]})
    with pytest.raises(DataError, match=r"unipen-words in .* is damaged"):
        texts("words")


@pytest.mark.parametrize("kind", ["characters", "numbers", "words", "sentences"])
def test_five_upstream_donors_give_the_records_of_the_converted_files(data_dir, tmp_path, kind):
    (tmp_path / "sample.tar.xz").symlink_to(data_dir / "unipen" / "upstream-sample.tar.xz")
    ours = list(read_release(tmp_path, kind))
    marks = [b'"donor":"%s"' % donor for donor in SAMPLED_DONORS]
    with lzma.open(data_dir / "unipen" / f"{kind}.jsonl.xz") as file:
        rows = [json.loads(line) for line in file if any(mark in line for mark in marks)]

    assert [(line.text, line.split, line.style) for line in ours] == [
        (row["text"], row["split"], row.get("style", "").strip("?")) for row in rows
    ]
    writers = {(line.writer, row["writer"]) for line, row in zip(ours, rows, strict=True)}
    assert len(writers) == len(dict(writers)) == len({number for _, number in writers})
    for line, row in zip(ours, rows, strict=True):
        for stroke, steps in zip(line.strokes, row["steps"], strict=True):
            theirs = np.reshape(steps, (-1, 2)).cumsum(axis=0)
            if not np.array_equal(stroke, theirs):
                # Thinning breaks ties between points by chance: one unit, and rounding twice.
                assert max(farthest(stroke, theirs), farthest(theirs, stroke)) <= 1 + 2**0.5
