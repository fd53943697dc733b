"""One reader for each set of isolated glyphs, from the files of its folder."""

from __future__ import annotations

import csv
import io
import json
import re
import string
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PIL import Image

from ocrcore.basics.arrays import Array, Bytes

from .archives import file_named, matching
from .errors import DataError
from .glyph_set import Drawing
from .idx import read_idx
from .trajectories import read_trajectory

LATIN = string.digits + string.ascii_uppercase + string.ascii_lowercase
DEVANAGARI_CONSONANTS = (*"कखगघङचछजझञटठडढणतथदधनपफबभमयरलवशषसह", "क्ष", "त्र", "ज्ञ")
DEVANAGARI_DIGITS = "०१२३४५६७८९"

CHARS74K_REDUCTION = 6
"""At their full 1200x900 the pictures would take 3.7 GB; the pen is still 8 pixels wide."""

_CHARS74K_FIRST_TEST_WRITER = 45
_FLIP_Y = np.array([1, -1], np.float32)
_BHMSDS_MARKS = {"dot": ".", "minus": "-", "plus": "+", "slash": "/"}
_HASY_LABELS = {
    **{plain: plain for plain in string.digits + "+-/<>[]"},
    **{f"\\{escaped}": escaped for escaped in "#$%"},
    r"\ast": "*",
    r"\cdot": "·",
    r"\div": "÷",
    r"\pounds": "£",
    r"\times": "\N{MULTIPLICATION SIGN}",
}


class Record(NamedTuple):
    """One glyph, and whether the set's official split keeps it for testing."""

    glyph: Bytes | Drawing
    label: str
    writer: str = ""
    is_test: bool = False


def mnist(folder: Path) -> Iterator[Record]:
    for part in ("train", "t10k"):
        for image, label in _idx_pairs(folder, part):
            yield Record(image, str(label), is_test=part == "t10k")


def emnist(folder: Path) -> Iterator[Record]:
    """ByClass's test files serve as training data here, so no EMNIST score may be quoted."""
    for image, label in _idx_pairs(folder, "emnist-byclass-test"):
        yield Record(image.T, LATIN[label])


def pendigits(folder: Path) -> Iterator[Record]:
    for part in ("tra", "tes"):
        for segment in file_named(folder, f"pendigits-orig.{part}").decode().split(".SEGMENT")[1:]:
            label, writer = segment.partition(".COMMENT")[2].split(maxsplit=2)[:2]
            strokes = [
                np.array(points.split(), np.float32).reshape(-1, 2) * _FLIP_Y
                for points in re.findall(r"\.PEN_DOWN([^.]*)", segment)
            ]
            # Each file numbers its writers from 1, though they are different people.
            yield Record(strokes, label, f"{part}-{int(writer):02}", part == "tes")


def swiss_numbers(folder: Path) -> Iterator[Record]:
    for match, data in matching(folder, r"(\d{4}_\w+)/(\d)/[^/]+\.png"):
        yield Record(_grey(data), match[2], match[1])


def bhmsds(folder: Path) -> Iterator[Record]:
    for match, data in matching(folder, r"symbols/(\w+)-\d+\.png"):
        yield Record(_grey(data), _BHMSDS_MARKS.get(match[1], match[1]))


def hasy(folder: Path) -> Iterator[Record]:
    """The digits and the signs of sums, of its 369 symbols."""
    if (folder / "labels.json").exists():
        labels = json.loads(file_named(folder, "labels.json"))
        rows = {file: (row["text"], row["writer"]) for file, row in labels.items()}
    else:
        table = csv.DictReader(file_named(folder, "hasy-data-labels.csv").decode().splitlines())
        wanted = (row for row in table if row["latex"] in _HASY_LABELS)
        rows = {row["path"]: (_HASY_LABELS[row["latex"]], row["user_id"]) for row in wanted}
    pictures = {match[0]: data for match, data in matching(folder, r"hasy-data/[^/]+\.png")}
    for file, (label, writer) in rows.items():
        yield Record(_grey(pictures[file]), label, writer)


def chars74k(folder: Path, reduction: int = CHARS74K_REDUCTION) -> Iterator[Record]:
    for match, data in matching(folder, r"Sample\d+/img(\d+)-(\d+)\.png"):
        yield _chars74k_record(_grey(data, reduction), LATIN[int(match[1]) - 1], int(match[2]))


def chars74k_strokes(folder: Path) -> Iterator[Record]:
    """From the set's own Trj files or, if it has none, from their conversion to JSON Lines."""
    scripts = matching(folder, r"img(\d+)[_-](\d+)\.m")
    for match, data in scripts:
        strokes = read_trajectory(data.decode("latin-1"))
        yield _chars74k_record(strokes, LATIN[int(match[1]) - 1], int(match[2]))
    if not scripts:
        for row in map(json.loads, file_named(folder, "trajectories.jsonl").splitlines()):
            strokes = [np.array(stroke, np.float32) for stroke in row["strokes"]]
            yield _chars74k_record(strokes, row["label"], row["writer"])


def latin_photo_chars(folder: Path) -> Iterator[Record]:
    for match, data in matching(folder, r"PNG/(?:CAP|SMALL|DIGIT)_(\w)_\d+\.png"):
        yield Record(_grey(data), match[1])


def dhcd(folder: Path) -> Iterator[Record]:
    for match, data in matching(folder, r"(Train|Test)/(character|digit)_(\d+)[^/]*/\d+\.png"):
        part, kind, number = match[1], match[2], int(match[3])
        label = DEVANAGARI_DIGITS[number] if kind == "digit" else DEVANAGARI_CONSONANTS[number - 1]
        yield Record(_grey(data), label, is_test=part == "Test")


def opencv(folder: Path) -> Iterator[Record]:
    cells = _grey(file_named(folder, "digits.png")).reshape(50, 20, 100, 20).swapaxes(1, 2)
    for row, column in np.ndindex(50, 100):
        yield Record(cells[row, column], str(row // 5), is_test=column >= 50)


def usps(folder: Path) -> Iterator[Record]:
    for row in np.loadtxt(io.BytesIO(file_named(folder, "zip.test")), ndmin=2):
        yield Record(_to_bytes((row[1:].reshape(16, 16) + 1) / 2), str(int(row[0])), is_test=True)


def nhcd(folder: Path) -> Iterator[Record]:
    """The 46 classes that NHCD shares with DHCD."""
    shared = {*DEVANAGARI_CONSONANTS, *DEVANAGARI_DIGITS}
    with np.load(io.BytesIO(file_named(folder, "nhcd.npz"))) as arrays:
        labels = arrays["classes"][arrays["labels"]].tolist()
        for image, label in zip(arrays["images"], labels, strict=True):
            if label in shared:
                yield Record(image, label, is_test=True)


def sklearn_digits() -> Iterator[Record]:
    from sklearn.datasets import load_digits  # Takes a second, which no other set should pay.

    digits = load_digits()
    for image, label in zip(digits.images, digits.target, strict=True):
        yield Record(_to_bytes(image / 16), str(label))


READERS: dict[str, Callable[[Path], Iterator[Record]]] = {
    "mnist": mnist,
    "pendigits": pendigits,
    "swiss-numbers": swiss_numbers,
    "bhmsds": bhmsds,
    "hasy": hasy,
    "chars74k": chars74k,
    "chars74k-strokes": chars74k_strokes,
    "emnist": emnist,
    "latin-photo-chars": latin_photo_chars,
    "dhcd": dhcd,
    "opencv": opencv,
    "usps": usps,
    "nhcd": nhcd,
}


def _idx_pairs(folder: Path, prefix: str) -> Iterator[tuple[Bytes, int]]:
    names = (f"{prefix}-images-idx3-ubyte", f"{prefix}-labels-idx1-ubyte")
    images, labels = (read_idx(file_named(folder, name), str(folder / name)) for name in names)
    if len(images) != len(labels):
        raise DataError(f"{folder} has {len(images)} images but {len(labels)} labels.")
    return zip(images, labels.tolist(), strict=True)


def _chars74k_record(glyph: Bytes | Drawing, label: str, writer: int) -> Record:
    return Record(glyph, label, f"{writer:03}", writer >= _CHARS74K_FIRST_TEST_WRITER)


def _grey(data: bytes, reduction: int = 1) -> Bytes:
    return np.asarray(Image.open(io.BytesIO(data)).convert("L").reduce(reduction))


def _to_bytes(fractions: Array) -> Bytes:
    return np.asarray(np.rint(fractions * 255), np.uint8)
