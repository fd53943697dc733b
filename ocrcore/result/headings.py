"""Among headings or names, what hardly reads as digits is letters too."""

from collections.abc import Iterator, Mapping, Sequence

from ..layout.cells import TableInk
from ..layout.row import Row
from .assembly import RowReading
from .page import Unread, enclose

_HARDLY = 0.3
_MOST = 0.6


def set_labels_aside(
    tables: Sequence[TableInk], read: Mapping[Row, RowReading]
) -> dict[Row, RowReading]:
    """New readings for such cells of each table's first row and of its columns."""
    return {row: _as_letters(read[row]) for table in tables for row in _labels(table, read)}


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
