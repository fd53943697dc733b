"""Tables as an Excel workbook, with the cells that need checking coloured."""

from __future__ import annotations

import io
import itertools
import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from pathlib import PurePath

from xlsxwriter import Workbook
from xlsxwriter.format import Format as Style
from xlsxwriter.worksheet import Worksheet

from .sheets import UNREAD_SIGN, Entry, Sheet

_DOUBTFUL_BELOW = 0.9
_DOUBTFUL, _UNREAD = "#FFEB9C", "#FFC7CE"
_PLAIN_NUMBER = re.compile(r"-?(0|[1-9][0-9]*|(?=\.))(\.(?P<decimals>[0-9]+))?")
_MOST_DIGITS = 15  # Excel turns any further ones into zeros
_AS_TEXT, _AS_TYPED = "@", "General"
_NOT_IN_NAME = re.compile(r"[][:*?/\\'\x00-\x1f\ud800-\udfff\ufffe-\U0010ffff]")
_LONGEST_NAME = 31
_NARROWEST, _WIDEST = 8, 40  # columns, in characters


def workbook(pages: Iterable[list[Sheet]]) -> Iterator[bytes]:
    """An .xlsx file with a sheet for each table."""
    file = io.BytesIO()
    book = Workbook(file, {"in_memory": True})

    @cache
    def style(number_format: str, colour: str | None) -> Style:
        fill = {"bg_color": colour} if colour else {}
        return book.add_format({"num_format": number_format, **fill})

    taken = {"history"}  # Excel keeps this name for itself
    for sheet in itertools.chain.from_iterable(pages):
        name = next(name for name in _names(sheet) if name.casefold() not in taken)
        taken.add(name.casefold())
        _fill(book.add_worksheet(name), sheet.rows, style)
    if not book.worksheets():
        book.add_worksheet("No tables")
    book.close()
    yield file.getvalue()


def _names(sheet: Sheet) -> Iterator[str]:
    """Names for a sheet, best first. A long file name keeps its end, where scans differ."""
    stem = _NOT_IN_NAME.sub("_", PurePath(sheet.origin.file).stem)
    place = f" page {sheet.origin.page}" if sheet.origin.pages > 1 else ""
    place += f" table {sheet.number}" if sheet.number > 1 else ""
    for copy in itertools.chain([""], (f" ({n})" for n in itertools.count(2))):
        yield (stem + place + copy)[-_LONGEST_NAME:].strip() or "_"


def _fill(
    worksheet: Worksheet, rows: list[list[Entry]], style: Callable[[str, str | None], Style]
) -> None:
    for column, entries in enumerate(zip(*rows, strict=True)):
        longest = max(len(entry.text) for entry in entries)
        worksheet.set_column(column, column, min(max(longest + 2, _NARROWEST), _WIDEST))
        for row, entry in enumerate(entries):
            value, number_format = _value(entry)
            _write(worksheet, (row, column), value, style(number_format, _colour(entry)))
            if entry.unread:
                worksheet.write_comment(row, column, f"Unread ink: {', '.join(entry.unread)}")


def _write(worksheet: Worksheet, place: tuple[int, int], value: str | float, style: Style) -> None:
    if isinstance(value, float):
        worksheet.write_number(*place, value, style)
    elif not value:
        worksheet.write_blank(*place, None, style)
    elif value.startswith("<r>"):  # which XlsxWriter would take for its own XML
        worksheet.write_rich_string(*place, value[0], value[1], value[2:], style)
    else:
        worksheet.write_string(*place, value, style)


def _value(entry: Entry) -> tuple[str | float, str]:
    """A value and its number format. It is a number only if no digit or sign is lost."""
    if not entry.text:
        return UNREAD_SIGN if entry.unread else "", _AS_TYPED
    number = _PLAIN_NUMBER.fullmatch(entry.text)
    if not number or sum(map(str.isdigit, entry.text)) > _MOST_DIGITS:
        return entry.text, _AS_TEXT
    # General would drop the last zero of 12.50, and show 12 digits as 1.2E+11. It suits the rest,
    # as it never rounds what is typed over a misread cell.
    if (entry.text.endswith("0") and number["decimals"]) or len(entry.text) > 11:
        return float(entry.text), f"0.{'0' * len(number['decimals'] or '')}".rstrip(".")
    return float(entry.text), _AS_TYPED


def _colour(entry: Entry) -> str | None:
    if entry.unread:
        return _UNREAD
    return _DOUBTFUL if entry.confidence < _DOUBTFUL_BELOW else None
