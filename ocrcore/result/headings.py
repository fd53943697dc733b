"""Among headings or names, or in small print, what hardly reads as digits is letters too."""

from collections.abc import Iterator, Mapping, Sequence

from ..basics.maths import median
from ..layout.cells import TableInk
from ..layout.row import Row
from .assembly import RowReading
from .page import Unread, enclose

_HARDLY = 0.3
_MOST = 0.6
_SMALL, _SCARCELY = 0.65, 0.1
"""Small print is lower than this share of the writing, and less sure than this as digits."""


def set_labels_aside(
    tables: Sequence[TableInk], read: Mapping[Row, RowReading]
) -> dict[Row, RowReading]:
    """New readings for such rows of a page, and such cells of a first row or of a column."""
    labels = [row for table in tables for row in _labels(table, read)]
    return {row: _as_letters(read[row]) for row in [*labels, *_small_print(read)]}


def _small_print(read: Mapping[Row, RowReading]) -> list[Row]:
    """Rows far lower than those that read well. Their letters are too blurred to be told."""
    doubts = {row: each.confidence for row, each in read.items() if each.words}
    sure = [row.height for row, confidence in doubts.items() if confidence > 1 - _HARDLY]
    lowest = _SMALL * median(sure) if sure else 0
    return [
        row for row in doubts if row.height < lowest and doubts[row] < _SCARCELY and not row.drawn
    ]


def _labels(table: TableInk, read: Mapping[Row, RowReading]) -> Iterator[Row]:
    for cells in (table.cells[0], *zip(*table.cells[1:], strict=True)):
        rows = [row for cell in cells for row in cell.rows if read[row].words or read[row].unread]
        unlikely = [row for row in rows if read[row].unread or read[row].confidence < _HARDLY]
        has_letters = any(each.reason == "letters" for row in rows for each in read[row].unread)
        if has_letters and len(unlikely) >= _MOST * len(rows):
            yield from (row for row in unlikely if read[row].confidence < _HARDLY)


def _as_letters(reading: RowReading) -> RowReading:
    box = enclose(part.box for parts in (reading.words, reading.unread) for part in parts)
    return RowReading(unread=(Unread(box, "letters"),))
