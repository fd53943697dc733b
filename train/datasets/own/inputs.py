"""Which reader each of the user's paths needs."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from .. import DataError, load, load_lines
from ..archives import DAMAGE, gunzip, is_archive
from ..glyphs import NAMES
from ..idx import is_idx
from ..lines import LINE_SETS
from .drawings import read_json
from .folders import read_folder
from .idx_pairs import read_idx_pairs
from .intake import Collector, Intake, LineIntake
from .table import PICTURE_NAME, read_table
from .text import decode_text
from .transcripts import is_part_of_a_pair, read_container, read_named

_WORKBOOKS = {".xlsx", ".xls", ".ods", ".numbers"}
_OTHER_ARCHIVES = {".7z", ".rar", ".zst"}
_JSON = {".json", ".jsonl", ".ndjson"}


def read_inputs(paths: Sequence[Path], encoding: str | None = None) -> Intake:
    """Everything in these folders, archives, files and public sets, as one collection."""
    intake = Intake()
    idx_files: dict[Path, bytes] = {}
    for path in dict.fromkeys(paths):
        if path.is_dir() or is_archive(path):
            read_folder(path, intake, idx_files)
        elif path.exists():
            data = _content(path)
            if is_idx(data):
                idx_files[path] = data
            else:
                _read_text(decode_text(data, path, encoding), path, intake)
        elif str(path) in NAMES:
            _read_public_set(str(path), intake)
        else:
            raise DataError(f"{path} does not exist, nor is it one of: {', '.join(NAMES)}.")
    read_idx_pairs(idx_files, intake)
    return intake


def read_lines(paths: Sequence[Path], encoding: str | None = None) -> LineIntake:
    """The same for whole lines: pictures beside .gt.txt files, CSV, JSON Lines and public sets."""
    intake = LineIntake()
    halves = []
    for path in dict.fromkeys(paths):
        if path.is_dir() or is_archive(path):
            read_container(path, encoding, intake)
        elif path.exists() and is_part_of_a_pair(path.name):
            halves.append(path)
        elif path.exists():
            if is_idx(data := _content(path)):
                raise DataError(f"{path} is an IDX file, which holds single glyphs and no lines.")
            _read_text(decode_text(data, path, encoding), path, intake)
        elif str(path) in LINE_SETS:
            _read_public_lines(str(path), intake)
        else:
            raise DataError(f"{path} does not exist, nor is it one of: {', '.join(LINE_SETS)}.")
    read_named(halves, encoding, intake)
    return intake


def _content(path: Path) -> bytes:
    if path.suffix.lower() in _WORKBOOKS:
        raise DataError(f'{path} is a workbook. Save its sheet as "CSV UTF-8", and name that.')
    if path.suffix.lower() in _OTHER_ARCHIVES:
        raise DataError(f"{path} is not a zip or tar archive. Unpack it, and name the folder.")
    if PICTURE_NAME.search(path.name):
        raise DataError(f"{path} is one picture. Name a folder with a sub-folder for each class.")
    try:
        return gunzip(path.read_bytes())
    except DAMAGE as error:
        raise DataError(f"{path} cannot be read: {error}") from error


def _read_text(text: str, path: Path, intake: Collector) -> None:
    if not text.strip():
        raise DataError(f"{path} is empty.")
    suffixes = {suffix.lower() for suffix in path.suffixes}
    is_json = suffixes & _JSON or text.lstrip().startswith('{"')
    (read_json if is_json else read_table)(text, path, intake)


def _read_public_set(name: str, intake: Intake) -> None:
    glyph_set = load(name, "development")
    if not len(glyph_set):
        raise DataError(f"{name} is for measuring only, and is never trained on.")
    rows = zip(glyph_set.glyphs, glyph_set.labels.tolist(), glyph_set.writers.tolist(), strict=True)
    for number, row in enumerate(rows, 1):
        intake.add(f"{name}, sample {number}", *row)


def _read_public_lines(name: str, intake: LineIntake) -> None:
    if not (lines := load_lines(name, "train")):
        raise DataError(f"{name} is for measuring only, and is never trained on.")
    intake.lines += lines
    intake.origins += [f"{name}, line {number}" for number in range(1, len(lines) + 1)]
