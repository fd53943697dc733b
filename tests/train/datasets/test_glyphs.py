import gzip
import json

import numpy as np
import pytest

from ocrcore_train.datasets import DataError, MissingDataError, full_size_chars74k, load, readers
from support.data_files import idx, marked, png, store, unipen

SPLITS = ("train", "validation", "test")


def marks(glyph_set):
    return [int(glyph[0, 0]) for glyph in glyph_set.glyphs]


def swiss_files(writers=6):
    return {
        f"numbers/{writer:04}_CH4M/{digit}/number-1.png": png(marked(10 * writer + digit))
        for writer in range(1, writers + 1)
        for digit in (1, 7)
    }


@pytest.mark.parametrize("container", ["", "numbers.zip", "numbers.tar.gz"])
def test_a_set_reads_the_same_packed_or_unpacked(own_data, container):
    store(own_data / "swiss-numbers" / container, swiss_files(2))
    glyph_set = load("swiss-numbers", "all")
    assert marks(glyph_set) == [11, 17, 21, 27]
    assert glyph_set.labels.tolist() == ["1", "7", "1", "7"]


def test_a_set_that_lies_both_packed_and_unpacked_is_read_once(own_data):
    for container in ("", "numbers.zip"):
        store(own_data / "swiss-numbers" / container, swiss_files(2))
    assert len(load("swiss-numbers", "all")) == 4


def test_validation_takes_whole_writers_and_there_is_no_unofficial_test_split(own_data):
    store(own_data / "swiss-numbers", swiss_files())
    train, validation, test = (load("swiss-numbers", split) for split in SPLITS)
    assert set(validation.writers) == {"0006_CH4M"}
    assert (len(train), len(validation), len(test)) == (10, 2, 0)


def test_without_writers_validation_is_the_last_sixth_of_each_class(own_data):
    files = {
        "train-images-idx3-ubyte.gz": gzip.compress(idx([marked(n) for n in range(12)])),
        "train-labels-idx1-ubyte": idx([3] * 6 + [4] * 6),
        "t10k-images-idx3-ubyte": idx([marked(99)]),
        "t10k-labels-idx1-ubyte": idx([3]),
    }
    store(own_data / "mnist", files)
    assert marks(load("mnist", "validation")) == [5, 11]
    assert marks(load("mnist", "train")) == [0, 1, 2, 3, 4, 6, 7, 8, 9, 10]
    assert marks(load("mnist", "development")) == list(range(12))
    assert marks(load("mnist", "test")) == [99]


@pytest.mark.parametrize("loads", [1, 2], ids=["decoded", "cached"])
def test_pendigits_are_drawings_with_y_downward(own_data, loads):
    files = {
        "pendigits-orig.tra": unipen([("4", 1, [[(0, 9), (1, 5)], [(3, 9), (3, 4), (3, 0)]])]),
        "pendigits-orig.tes": unipen([("1", 1, [[(0, 9), (0, 0)]])]),
    }
    store(own_data / "pendigits", files)
    *_, digits = (load("pendigits", "all") for _ in range(loads))
    four, one = ([stroke.tolist() for stroke in glyph] for glyph in digits.glyphs)
    assert four == [[[0, -9], [1, -5]], [[3, -9], [3, -4], [3, 0]]]
    assert one == [[[0, -9], [0, 0]]]
    assert digits.writers[0] != digits.writers[1]


def test_emnist_is_turned_upright_and_never_offered_for_testing(own_data):
    stored = np.arange(6).reshape(1, 2, 3)
    files = {
        "gzip/emnist-byclass-test-images-idx3-ubyte.gz": gzip.compress(idx(stored)),
        "gzip/emnist-byclass-test-labels-idx1-ubyte.gz": gzip.compress(idx([36])),
    }
    store(own_data / "emnist" / "gzip.zip", files)
    glyph_set = load("emnist", "all")
    assert (glyph_set.glyphs[0] == stored[0].T).all()
    assert glyph_set.labels.tolist() == ["a"]
    assert len(load("emnist", "test")) == 0


@pytest.mark.parametrize(
    ("name", "file", "label"),
    [
        ("bhmsds", "bhmsds-main/symbols/dot-0001.png", "."),
        ("bhmsds", "symbols/slash-0001.png", "/"),
        ("latin-photo-chars", "PNG/SMALL_q_12.png", "q"),
        ("dhcd", "D/Train/character_3_ga/12.png", "ग"),
        ("dhcd", "D/Test/character_34_chhya/12.png", "क्ष"),
        ("dhcd", "D/Test/digit_0/12.png", "\N{DEVANAGARI DIGIT ZERO}"),
    ],
)
def test_labels_come_from_upstream_names(own_data, name, file, label):
    store(own_data / name, {file: png(marked(1)), "D/stray.png": png(marked(2))})
    assert load(name, "all").labels.tolist() == [label]


def test_chars74k_is_reduced_unless_asked_for_in_full(own_data):
    files = {"Img/Sample011/img011-045.png": png(marked(0, (90, 120)))}
    store(own_data / "chars74k" / "EnglishHnd.tar.gz", files)
    assert load("chars74k", "test").glyphs[0].shape == (15, 20)
    assert [(one.glyph.shape, one.label) for one in full_size_chars74k()] == [((90, 120), "A")]


def test_chars74k_strokes_lie_beside_its_pictures_and_split_alike(own_data):
    rows = [{"label": "A", "writer": n, "strokes": [[[0, 0], [1, n]]]} for n in range(1, 56)]
    store(own_data / "chars74k", {"trajectories.jsonl": "\n".join(map(json.dumps, rows)).encode()})
    firsts = [load("chars74k-strokes", split).writers[0] for split in SPLITS]
    assert firsts == ["001", "037", "045"]


def test_chars74k_strokes_are_read_from_the_upstream_archive(own_data):
    script = b"rows = {[1.5e+02\r\n2.0e+02\r\n];\r\n};\r\ncols = {[3\r\n4\r\n];\r\n};\r\n"
    files = {"English/Hnd/Trj/Sample011/img011_045.m": script}
    store(own_data / "chars74k" / "EnglishHnd.tar.gz", files)
    glyph_set = load("chars74k-strokes", "test")
    assert glyph_set.labels.tolist() == ["A"]
    np.testing.assert_equal(glyph_set.glyphs, [[[[3, 150], [4, 200]]]])


def test_hasy_gives_the_signs_of_sums_as_plain_characters(own_data):
    rows = [f"hasy-data/{n}.png,{n},{latex},7" for n, latex in enumerate([r"\div", "A", r"\%"])]
    files = {f"hasy-data/{n}.png": png(marked(n)) for n in range(3)}
    table = "\n".join(["path,symbol_id,latex,user_id", *rows]).encode()
    store(own_data / "hasy", files | {"hasy-data-labels.csv": table})
    glyph_set = load("hasy", "all")
    assert (marks(glyph_set), glyph_set.labels.tolist()) == ([0, 2], ["÷", "%"])


def test_usps_becomes_bytes_and_is_for_testing_only(own_data):
    store(own_data / "usps", {"zip.test": ("9 1" + " -1" * 255).encode()})
    (digit,) = load("usps", "test").glyphs
    assert (digit.dtype, digit[0, 0], digit[0, 1]) == (np.uint8, 255, 0)
    assert len(load("usps", "development")) == 0


def test_the_bundled_digits_need_no_data_folder(own_data):
    digits = load("sklearn-digits", "development")
    assert (len(digits), len(set(digits.labels))) == (1797, 10)
    assert digits.glyphs[0].dtype == np.uint8


def test_a_set_is_decoded_again_only_when_its_files_change(own_data, monkeypatch):
    store(own_data / "swiss-numbers", swiss_files(1))
    load("swiss-numbers", "all")
    with monkeypatch.context() as patch:
        patch.setitem(readers.READERS, "swiss-numbers", None)
        assert marks(load("swiss-numbers", "all")) == [11, 17]
    store(own_data / "swiss-numbers", swiss_files(2))
    assert marks(load("swiss-numbers", "all")) == [11, 17, 21, 27]


def test_a_damaged_cache_is_replaced(own_data, tmp_path):
    store(own_data / "swiss-numbers", swiss_files(1))
    load("swiss-numbers", "all")
    (cached,) = (tmp_path / "cache").rglob("*.npz")
    cached.write_bytes(cached.read_bytes()[:200])
    assert marks(load("swiss-numbers", "all")) == [11, 17]


def test_a_cache_that_cannot_be_written_is_done_without(own_data, tmp_path):
    store(own_data / "swiss-numbers", swiss_files(1))
    (tmp_path / "cache").write_text("a file where the folder should be")
    assert marks(load("swiss-numbers", "all")) == [11, 17]


def test_a_missing_set_is_named_with_where_to_get_it_and_put_it(own_data):
    with pytest.raises(MissingDataError, match=r"dhcd is missing.*uci\.edu") as raised:
        load("dhcd", "train")
    assert str(own_data / "dhcd") in str(raised.value)


def test_a_missing_file_is_named(own_data):
    store(own_data / "pendigits", {"pendigits-orig.tra": unipen([("1", 1, [[(0, 0)]])])})
    with pytest.raises(MissingDataError, match=r"lacks pendigits-orig\.tes"):
        load("pendigits", "train")


def test_a_cut_off_archive_is_named(own_data):
    archive = store(own_data / "swiss-numbers" / "numbers.tar.gz", swiss_files())
    archive.write_bytes(archive.read_bytes()[:-200])
    with pytest.raises(DataError, match=r"numbers\.tar\.gz is damaged"):
        load("swiss-numbers", "all")


@pytest.mark.parametrize(("name", "split"), [("minst", "test"), ("sklearn-digits", "dev")])
def test_an_unknown_name_or_split_lists_the_known_ones(name, split):
    with pytest.raises(DataError, match="Choose from"):
        load(name, split)


@pytest.mark.parametrize(
    ("name", "classes", "development", "test"),
    [
        ("mnist", 10, 60_000, 10_000),
        ("pendigits", 10, 7_494, 3_498),
        ("opencv", 10, 2_500, 2_500),
        ("chars74k-strokes", 62, 2_728, 682),
        ("unipen-characters", 94, 101_626, 8_798),
        ("usps", 10, 0, 2_007),
        ("nhcd", 46, 0, 10_260),
    ],
)
def test_the_real_sets_have_their_published_sizes(data_dir, name, classes, development, test):
    train, validation, held = (load(name, split) for split in SPLITS)
    assert (len(train) + len(validation), len(held)) == (development, test)
    assert len(set(held.labels)) == classes
    assert set(train.writers) & {*validation.writers, *held.writers} <= {""}


def test_devanagari_labels_agree_with_the_list_beside_the_real_set(data_dir):
    classes = json.loads((data_dir / "dhcd" / "classes.json").read_bytes())
    assert list(classes.values()) == [*readers.DEVANAGARI_CONSONANTS, *readers.DEVANAGARI_DIGITS]
