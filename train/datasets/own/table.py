"""A CSV of picture paths and labels, as spreadsheets save it."""

from __future__ import annotations

import csv
import io
import os
import re
import unicodedata
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from tqdm import tqdm

from ocrcore import OcrError
from ocrcore.sources.files import read_bytes

from .. import DataError
from .intake import Collector

PICTURE_NAME = re.compile(r"\.(png|jpe?g|gif|bmp|webp|tiff?|p[bgp]m|avif|heic)$", re.IGNORECASE)

_DELIMITERS = ",;\t|"
_LABEL_HEADINGS = (
    *("label", "class", "character", "char", "letter", "symbol", "digit"),
    *("text", "transcription", "transcript", "ground truth"),
)
_WRITER_HEADINGS = ("writer", "writer id", "author", "person")
_ROWS_TO_INSPECT = 200


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


def read_table(text: str, path: Path, intake: Collector) -> None:
    """The delimiter and the path column are the ones under which cells name pictures."""
    tables = [_rows(text, delimiter, path) for delimiter in _DELIMITERS]
    votes = [_path_votes(rows, path.parent) for rows in tables]
    rows, vote = max(zip(tables, votes, strict=True), key=lambda pair: pair[1].total())
    if not vote:
        raise DataError(
            f"{path} has no column of picture paths beside a column of labels. Its rows should "
            "look like: pictures/1.png,A"
        )
    path_column = vote.most_common(1)[0][0]
    first = next(n for n, row in enumerate(rows) if _weight(row.cell(path_column), path.parent))
    header, body = _header(rows[:first]), rows[first:]
    writer_column = _named_column(header, _WRITER_HEADINGS)
    label_column = _label_column(header, body, {path_column, writer_column}, path)

    for row in tqdm(body, "Reading pictures", leave=False, disable=None):
        file, label = row.cell(path_column), row.cell(label_column)
        origin = f"{path.name}, line {row.line} ({file})"
        if "\n" in label:
            raise DataError(f'{origin}: a quote is left open. Write the label " as """".')
        if header and any(row.cells[len(header) :]):
            intake.skip(origin, "it has more cells than the header; put its label in quotes")
        elif not (picture := _find(file, path.parent)):
            intake.skip(origin, f"there is no such file, seen from {path.absolute().parent}")
        else:
            try:
                intake.add_picture(origin, read_bytes(picture), label, row.cell(writer_column))
            except OcrError as error:
                intake.skip(origin, error)


def _rows(text: str, delimiter: str, path: Path) -> list[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows, line = [], 1
    try:
        for cells in reader:
            rows.append(Row(line, [_plain(cell) for cell in cells]))
            line = reader.line_num + 1
    except csv.Error as error:
        raise DataError(
            f"{path}, line {line}: not CSV, or a quote is left open ({error})."
        ) from None
    return [row for row in rows if any(row.cells)]


def _plain(cell: str) -> str:
    """Without padding, or the ="007" by which spreadsheets keep a number as text."""
    return re.sub(r'^="(.*)"$', r"\1", cell.strip().lstrip("\ufeff"))


def _path_votes(rows: list[Row], folder: Path) -> Counter[int]:
    votes: Counter[int] = Counter()
    for row in rows[:_ROWS_TO_INSPECT]:
        if len(row.cells) > 1:
            votes += {column: _weight(cell, folder) for column, cell in enumerate(row.cells)}
    return votes


def _weight(cell: str, folder: Path) -> int:
    """How surely a cell is a picture's path: files that exist outweigh any that only look so."""
    return _ROWS_TO_INSPECT if _find(cell, folder) else int(bool(PICTURE_NAME.search(cell)))


def _find(cell: str, folder: Path) -> Path | None:
    """The file that a cell names, though it was written on another system."""
    name = cell.replace("\\", "/")
    spellings = (cell, name, *(unicodedata.normalize(form, name) for form in ("NFC", "NFD")))
    paths = (folder / spelling for spelling in dict.fromkeys(spellings))
    # Unlike Path.is_file, os.path.isfile does not raise for a long note taken for a name.
    return next(filter(os.path.isfile, paths), None)


def _header(preamble: list[Row]) -> list[str]:
    """The headings among the rows above the data, where a title or a sep= line may also stand."""
    rows = [[re.sub(r"[\s_]+", " ", cell.lower()) for cell in row.cells] for row in preamble]
    named = [cells for cells in rows if _named_column(cells, _LABEL_HEADINGS) is not None]
    wide = [cells for cells in rows if sum(map(bool, cells)) > 1]
    return (named or wide or [[]])[-1]


def _named_column(header: list[str], headings: tuple[str, ...]) -> int | None:
    names = (name for heading in headings for name in (heading, f"{heading}s"))
    return next((header.index(name) for name in names if name in header), None)


def _label_column(header: list[str], body: list[Row], taken: set[int | None], path: Path) -> int:
    named = _named_column(header, _LABEL_HEADINGS)
    if named is not None and named not in taken:
        return named
    free = {column for row in body for column, cell in enumerate(row.cells) if cell} - taken
    if len(free) != 1:
        raise DataError(
            f"{path}: it is unclear which column holds the labels. Add a header row that calls "
            'it "label", and any column of writers "writer".'
        )
    return free.pop()
