"""Pictures of lines beside .gt.txt files of their text, as Tesseract and kraken train on them."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from tqdm import tqdm

from ocrcore import OcrError

from .. import DataError
from ..archives import DAMAGE, Entry, entries, natural_order
from .folders import LIST_ENDINGS
from .intake import LineIntake
from .table import PICTURE_NAME
from .text import decode_text

_TRANSCRIPT_NAME = re.compile(r"\.gt\.txt$", re.IGNORECASE)
_VERSIONS = ("", ".raw", ".nrm", ".bin")  # of one line, from the least processed to the most


def is_part_of_a_pair(name: str) -> bool:
    return bool(_TRANSCRIPT_NAME.search(name) or PICTURE_NAME.search(name))


def read_container(path: Path, encoding: str | None, intake: LineIntake) -> None:
    """Every pair in a folder or an archive, at any depth."""
    files: dict[str, bytes] = {}
    lists = []
    for name, read in entries(path):
        if is_part_of_a_pair(name):
            files |= _content(Entry(str(path / name), read), intake)
        elif name.lower().endswith(LIST_ENDINGS):
            lists.append(name)
    if not any(map(_TRANSCRIPT_NAME.search, files)):
        unpack = "" if path.is_dir() else "unpack it and "
        advice = f"To use {lists[0]}, {unpack}name it." if lists else "Put x.gt.txt beside x.png."
        raise DataError(f"{path} has no .gt.txt file with the text of a line. {advice}")
    _read_pairs(files, encoding, intake)


def read_named(paths: Iterable[Path], encoding: str | None, intake: LineIntake) -> None:
    """The pairs of which either file is named, as by a shell's *.png."""
    files: dict[str, bytes] = {}
    for entry in _with_partners(list(paths)):
        files |= _content(entry, intake)
    _read_pairs(files, encoding, intake)


def _with_partners(paths: list[Path]) -> Iterator[Entry]:
    wanted = {_line_of(str(path))[0] for path in paths}
    for folder in dict.fromkeys(path.parent for path in paths):
        for path in folder.iterdir():
            if is_part_of_a_pair(path.name) and _line_of(str(path))[0] in wanted:
                yield Entry(str(path), path.read_bytes)


def _content(entry: Entry, intake: LineIntake) -> dict[str, bytes]:
    try:
        return {entry.name: entry.read()}
    except DAMAGE as error:
        intake.skip(entry.name, error)
        return {}


def _line_of(name: str) -> tuple[str, str]:
    """What the files of one line share of their names, and which version of it this one is."""
    stem = PICTURE_NAME.sub("", _TRANSCRIPT_NAME.sub("", unicodedata.normalize("NFC", name)))
    version = next((ending for ending in _VERSIONS[1:] if stem.endswith(ending)), "")
    return stem.removesuffix(version), version


def _read_pairs(files: dict[str, bytes], encoding: str | None, intake: LineIntake) -> None:
    lines = defaultdict(list)
    for name in sorted(files, key=natural_order):
        lines[_line_of(name)[0]].append(name)
    for names in tqdm(lines.values(), "Reading pictures", leave=False, disable=None):
        origin = names[0]
        try:
            origin, picture = _pair(names)
            text = decode_text(files[origin], Path(Path(origin).name), encoding)
            origin = picture
            intake.add_picture(origin, files[picture], text)
        except OcrError as error:
            intake.skip(origin, error)


def _pair(names: list[str]) -> tuple[str, str]:
    """The transcript and the picture among the files of one line."""
    texts = [name for name in names if _TRANSCRIPT_NAME.search(name)]
    pictures = {name: _line_of(name)[1] for name in names if name not in texts}
    if not texts:
        raise DataError("there is no .gt.txt file beside it")
    if not pictures:
        raise DataError("there is no picture beside it")
    if len(texts) > 1 or len(set(pictures.values())) < len(pictures):
        files = ", ".join(Path(name).name for name in names)
        raise DataError(f"it is unclear which of {files} belong together")
    return texts[0], min(pictures, key=lambda name: _VERSIONS.index(pictures[name]))
