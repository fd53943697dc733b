"""Putting a page together from the readings of its rows."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..basics.pieces import union
from ..layout.arrangement import Layout
from ..layout.cells import CellInk, TableInk
from ..layout.row import Row
from .coordinates import Frame
from .page import Cell, Line, Page, Table, Unread, Word, enclose

IN_DOUBT = 0.7
"""The probability that a cell has the right ink or form, where that had to be guessed."""


class RowReading(NamedTuple):
    """What one row of ink gave: its words, left to right, and the ink that is in none of them.

    `certainty` is the probability that they are right, going by the cells around them alone.
    """

    words: tuple[Word, ...] = ()
    unread: tuple[Unread, ...] = ()
    certainty: float = 1.0

    @property
    def confidence(self) -> float:
        """The probability that its words are right, going by their ink alone."""
        return math.prod(word.confidence for word in self.words)


def assemble(layout: Layout, read: Mapping[Row, RowReading], frame: Frame) -> Page:
    """The page of a layout, given a reading for each of its rows."""
    lines: list[Line] = []
    unread = [Unread(frame.box(bounds), "illegible") for bounds in layout.left_out]
    unread += [each for line in layout.lines for row in line for each in _unread(row, read, frame)]
    tables, waiting = [], list(layout.lines)
    for ink in layout.tables:
        middle = ink.bounds.y
        while waiting and waiting[0][0].level < middle:
            lines.append(_line(waiting.pop(0), read))
        rows = _cells(ink, read, frame)
        unread += [each for cells in rows for cell in cells for each in cell.unread]
        if comb := _as_comb(rows):
            lines.append(Line((comb,)))
            continue
        lines += [Line(tuple(word for cell in cells for word in cell.words)) for cells in rows]
        tables += _tables(ink, rows)
    lines += [_line(line, read) for line in waiting]
    written = tuple(line for line in lines if line.words)
    return Page(written, frame.whole, frame.turn, tuple(unread), tuple(tables))


def _line(rows: Sequence[Row], read: Mapping[Row, RowReading]) -> Line:
    return Line(tuple(word for row in rows for word in read[row].words))


def _unread(row: Row, read: Mapping[Row, RowReading], frame: Frame) -> tuple[Unread, ...]:
    """What is left out of a row's text: the whole row, if all of it passed for stray marks."""
    if read[row].words or read[row].unread:
        return read[row].unread
    ink = union(piece.on_page(row.tilt).bounds for piece in row.pieces)
    return (Unread(frame.box(ink), "illegible"),)


def _cells(ink: TableInk, read: Mapping[Row, RowReading], frame: Frame) -> list[tuple[Cell, ...]]:
    def cell(own: CellInk) -> Cell:
        words = tuple(word for row in own.rows for word in read[row].words)
        unread = [each for row in own.rows for each in _unread(row, read, frame)]
        unread += [Unread(frame.box(bounds), "illegible") for bounds in own.left_out]
        certainty = min((read[row].certainty for row in own.rows), default=1.0)
        if own.doubtful or len(own.rows) > 1:
            certainty = min(certainty, IN_DOUBT)
        return Cell(frame.box(own.bounds), words, tuple(unread), certainty)

    return [tuple(map(cell, cells)) for cells in ink.cells]


def _as_comb(rows: list[tuple[Cell, ...]]) -> Word | None:
    """The word in a single row of boxes that turn out to hold a character each."""
    filled = [cell for cell in rows[0] if cell.words or cell.unread]
    if len(rows) > 1 or not filled or any(len(cell.glyphs) != 1 for cell in filled):
        return None
    return Word(tuple(c.glyphs[0] for c in filled), math.prod(c.confidence for c in filled))


def _tables(ink: TableInk, rows: list[tuple[Cell, ...]]) -> list[Table]:
    """The table of some cells. Without rules there is one only if enough of them were read."""
    if not ink.ruled:
        rows = _without_outliers(rows)
        for _ in range(2):
            rows = list(zip(*_without_litter(rows), strict=True))
        filled = [cell for cells in rows for cell in cells if cell.words or cell.unread]
        telling = [cell for cell in filled if not cell.words or not _is_sticks(cell)] or filled
        legible = [cell for cell in telling if cell.confidence > 0.5]
        if len(rows) < 2 or len(rows[0]) < 2 or 3 * len(legible) < len(telling):
            return []
    return [Table(enclose(cell.box for cells in rows for cell in cells), tuple(rows))]


def _is_sticks(cell: Cell) -> bool:
    """Whether all of its text might as well be bits of a rule."""
    return not cell.text.strip("1-./")


def _without_outliers(rows: list[tuple[Cell, ...]]) -> list[tuple[Cell, ...]]:
    """The rows but for any whose one entry is alone in an outer column, as a sheet's corner is."""
    filled = [[at for at, cell in enumerate(row) if cell.words or cell.unread] for row in rows]
    counts = Counter(column for columns in filled for column in columns)
    outliers = [[side] for side in (0, len(rows[0]) - 1) if counts[side] == 1 and len(rows) > 5]
    return [row for row, columns in zip(rows, filled, strict=True) if columns not in outliers]


def _without_litter(rows: list[tuple[Cell, ...]]) -> list[tuple[Cell, ...]]:
    """The rows but for outer ones with only a few scraps, such as the edge of a sheet leaves."""

    def is_litter(cells: tuple[Cell, ...]) -> bool:
        filled = [cell for cell in cells if cell.words or cell.unread]
        if any(cell.words for cell in filled) and 5 * len(filled) > len(cells):
            return False
        is_scrap = (cell.confidence < 0.5 or _is_sticks(cell) for cell in filled)
        return 2 * len(filled) <= len(cells) and all(is_scrap)

    kept = [number for number, cells in enumerate(rows) if not is_litter(cells)]
    return rows[kept[0] : kept[-1] + 1] if kept else []
