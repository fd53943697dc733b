"""Among headings, names or units, or in small print, what hardly reads as digits is letters too."""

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
    labels = [row for table in tables for row in (*_labels(table, read), *_units(table, read))]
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


def _units(table: TableInk, read: Mapping[Row, RowReading]) -> Iterator[Row]:
    """The rows of a column in which most numbers have something small and doubtful after them."""
    for cells in zip(*table.cells, strict=True):
        rows = [row for cell in cells for row in cell.rows if read[row].words]
        with_units = [row for row in rows if _ends_in_a_unit(read[row])]
        if len(with_units) >= max(len(rows) / 2, 2):
            yield from with_units


def _ends_in_a_unit(reading: RowReading) -> bool:
    *numbers, last = reading.words
    return len(numbers) == 1 and (
        last.confidence < 0.5
        and numbers[0].confidence > 1 - _HARDLY
        and last.box.height < _SMALL * numbers[0].box.height
    )


def _as_letters(reading: RowReading) -> RowReading:
    """All but its sure numbers, which a unit such as kg may stand beside."""
    kept = tuple(word for word in reading.words if word.confidence > 1 - _HARDLY)
    rest = [word.box for word in reading.words if word.confidence <= 1 - _HARDLY]
    rest += [each.box for each in reading.unread]
    return RowReading(kept, (Unread(enclose(rest), "letters"),)) if rest else reading
