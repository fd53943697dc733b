"""A page's tables as plain rows of entries, and many of them as one CSV."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .formats import Origin, csv_rows, inert
from .page import Cell, Page, Reason

UNREAD_SIGN = "?"


class Entry(NamedTuple):
    """What is kept of a `Cell`, whose glyphs are too bulky to hold for a pile of pages."""

    text: str
    confidence: float
    unread: tuple[Reason, ...]


class Sheet(NamedTuple):
    """Table `number`, from 1, of a page."""

    origin: Origin
    number: int
    rows: list[list[Entry]]


def sheets_of(page: Page, origin: Origin) -> list[Sheet]:
    return [
        Sheet(origin, number, [list(map(_entry, row)) for row in table.rows])
        for number, table in enumerate(page.tables, 1)
    ]


def table_csv(pages: Iterable[list[Sheet]]) -> Iterator[str]:
    """A row for each row of each table. It waits for all, as its header must span the widest."""
    rows = [
        (inert(sheet.origin.file), sheet.origin.page, sheet.number, number, *map(_csv_text, row))
        for sheets in pages
        for sheet in sheets
        for number, row in enumerate(sheet.rows, 1)
    ]
    header = ["file", "page", "table", "row"]
    columns = max(map(len, rows), default=0) - len(header)
    header += [f"column_{number}" for number in range(1, columns + 1)]
    yield csv_rows([header, *rows])


def _entry(cell: Cell) -> Entry:
    reasons = dict.fromkeys(unread.reason for unread in cell.unread)
    return Entry(cell.text, cell.confidence, tuple(reasons))


def _csv_text(entry: Entry) -> str:
    return inert(f"{entry.text} {UNREAD_SIGN}".lstrip() if entry.unread else entry.text)
