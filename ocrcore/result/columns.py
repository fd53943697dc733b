"""The cells of a column tend to have one form, so one that differs may well be misread.

A form is a text with any digits in place of its own: `12.50` and `3.2` have one, `1250` another.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise, starmap

from ..layout.cells import TableInk
from ..layout.row import Row
from .assembly import IN_DOUBT, RowReading
from .page import Word

Readings = Mapping[Row, RowReading]
Reread = Callable[[Sequence[Row], str], Sequence[RowReading]]
"""Reads some rows again, expecting a pattern."""

_DIGITS = "[0-9]+"
_SHORTEST_COLUMN, _SMALLEST_TABLE = 5, 10
"""In cells. Those of a shorter column are compared with the whole table, which says less."""
_USUAL = 0.6
"""The least share of the cells that have the usual form."""
_LOSES, _GAINS = 0.04, 0.005
"""The shares of cells that lose a sign, and that gain one or a space, in validation tables."""
_UNSEEN = 0.3
"""A form that no other cell has is taken to be as common as if so many had it."""


def revise_odd_cells(tables: Sequence[TableInk], read: Readings, reread: Reread) -> Readings:
    """New readings for the cells that lack their column's form.

    Each is doubted as far as its form is rare, or is read in the usual form if that is likelier.
    """
    revised, odd = {}, defaultdict(list)
    for table in tables:
        for row, usual, share in _odd_cells(table, read):
            form = _form(read[row])
            misread = _LOSES if _DIGITS in form and len(form) <= len(usual) else _GAINS
            revised[row] = read[row]._replace(certainty=share / (share + misread))
            if not any(starmap(_stand_apart, pairwise(read[row].words))):
                odd[usual].append(row)
    for usual, rows in odd.items():
        for row, again in zip(rows, reread(rows, usual), strict=True):
            is_likelier = (
                again.confidence > read[row].confidence and again.unread == read[row].unread
            )
            if is_likelier and _form(again) == usual:
                revised[row] = again._replace(certainty=IN_DOUBT)
    return revised


def _odd_cells(table: TableInk, read: Readings) -> Iterator[tuple[Row, str, float]]:
    """The ink of each, its column's usual form, and about how many cells in one have its own."""
    columns = [
        {row: _form(read[row]) for cell in cells for row in cell.rows if read[row].words}
        for cells in zip(*table.cells, strict=True)
    ]
    everywhere = Counter(form for column in columns for form in column.values())
    for column in columns:
        is_short = len(column) < _SHORTEST_COLUMN
        if is_short and everywhere.total() < _SMALLEST_TABLE:
            continue
        counts = everywhere if is_short else Counter(column.values())
        [(usual, count)] = counts.most_common(1)
        if _DIGITS in usual and count >= _USUAL * counts.total():
            for row, form in column.items():
                if form != usual:
                    yield row, usual, (counts[form] - 1 + _UNSEEN) / counts.total()


def _stand_apart(word: Word, following: Word) -> bool:
    """Whether a whole glyph would fit between them, on a picture that may be turned."""
    a, b = word.glyphs[-1].box, following.glyphs[0].box
    gaps = b.x - a.x - a.width, a.x - b.x - b.width, b.y - a.y - a.height, a.y - b.y - b.height
    return max(gaps) > max(a.width, a.height, b.width, b.height)


def _form(reading: RowReading) -> str:
    """As a pattern."""
    text = " ".join(word.text for word in reading.words)
    return _DIGITS.join(map(re.escape, re.split(_DIGITS, text)))
