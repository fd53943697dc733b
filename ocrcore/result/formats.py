"""Pages as text, JSON, CSV or hOCR, written one page at a time so that output can stream."""

from __future__ import annotations

import csv
import html
import io
import json
import math
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from .page import Box, Glyph, Line, Page, Word

JSON_VERSION = 1

_CSV_COLUMNS = ("file", "page", "line", "word", "text", "confidence", "x", "y", "width", "height")
_FORMULA_START = re.compile(r"[\t\r\n]|\s*[-=+@\uff0d\uff1d\uff0b\uff20]")  # full-width ones too
_NUMBER = re.compile(r"[-+]?[0-9.,]*")
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_HOCR_HEADER = """\
<!DOCTYPE html>
<html xmlns="http://www.w3.org/1999/xhtml">
<head>
<meta http-equiv="Content-Type" content="text/html; charset=utf-8"/>
<meta name="ocr-system" content="ocrcore"/>
<meta name="ocr-capabilities" content="ocr_page ocr_line ocrx_word ocrx_cinfo ocrp_wconf"/>
<title>ocrcore</title>
</head>
<body>
"""


@dataclass(frozen=True)
class Origin:
    """Where a page came from: page `page` of `pages`, in file `position` of `files`, from 1."""

    file: str
    page: int = 1
    pages: int = 1
    position: int = 1
    files: int = 1

    def __str__(self) -> str:
        return self.file if self.pages == 1 else f"{self.file}, page {self.page}"


@dataclass(frozen=True)
class Format:
    """A document is `header`, then each page's `render` with `separator` between, then `footer`."""

    render: Callable[[Page, Origin], str]
    header: str = ""
    separator: str = ""
    footer: str = ""

    def document(self, rendered: Iterable[str]) -> Iterator[str]:
        yield self.header
        for index, page in enumerate(rendered):
            yield self.separator + page if index else page
        yield self.footer


def _text(page: Page, origin: Origin) -> str:
    alone = origin.files == origin.pages == 1
    return f"{page.text}\n" if alone else f"==> {origin} <==\n{page.text}\n"


def _json(page: Page, origin: Origin) -> str:
    entry = {"file": origin.file, "page": origin.page, **page.to_dict()}
    return json.dumps(entry, ensure_ascii=False) + "\n"  # whole lines keep clear of a progress bar


def _csv(page: Page, origin: Origin) -> str:
    """A row for each word; a blank page has one empty row, so that no file goes missing."""
    source = (inert(origin.file), origin.page)
    rows = [
        (*source, line_number, word_number, *_word_cells(word))
        for line_number, line in enumerate(page.lines, 1)
        for word_number, word in enumerate(line.words, 1)
    ]
    return csv_rows(rows or [source + ("",) * (len(_CSV_COLUMNS) - len(source))])


def _word_cells(word: Word) -> tuple[object, ...]:
    left, top, right, bottom = _corners(word.box)
    return inert(word.text), f"{word.confidence:.4f}", left, top, right - left, bottom - top


def csv_rows(rows: Iterable[Iterable[object]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


def inert(cell: str) -> str:
    """The cell, behind an apostrophe if a spreadsheet would otherwise run it as a formula."""
    return f"'{cell}" if _FORMULA_START.match(cell) and not _NUMBER.fullmatch(cell) else cell


def _hocr(page: Page, origin: Origin) -> str:
    key = f"{origin.position}_{origin.page}"
    image = origin.file.replace('"', "%22").replace(";", "%3B")  # these would end the property
    # A page's number must be unique in the document, and only one file's pages have an order.
    number = f"; ppageno {origin.page - 1}" if origin.files == 1 else ""
    title = _xml(f'image "{image}"; bbox {_bbox(page.box)}{number}')
    lines = "".join(_hocr_line(line, f"{key}_{n}") for n, line in enumerate(page.lines, 1))
    return f'<div class="ocr_page" id="page_{key}" title="{title}">\n{lines}</div>\n'


def _hocr_line(line: Line, key: str) -> str:
    words = " ".join(_hocr_word(word, f"{key}_{n}") for n, word in enumerate(line.words, 1))
    title = f"bbox {_bbox(line.box)}"
    return f'<span class="ocr_line" id="line_{key}" title="{title}">{words}</span><br/>\n'


def _hocr_word(word: Word, key: str) -> str:
    title = f"bbox {_bbox(word.box)}; x_wconf {100 * word.confidence:.0f}"
    glyphs = "".join(map(_hocr_glyph, word.glyphs))
    return f'<span class="ocrx_word" id="word_{key}" title="{title}">{glyphs}</span>'


def _hocr_glyph(glyph: Glyph) -> str:
    title = f"x_bboxes {_bbox(glyph.box)}; x_confs {100 * glyph.confidence:.1f}"
    return f'<span class="ocrx_cinfo" title="{title}">{_xml(glyph.text)}</span>'


def _xml(text: str) -> str:
    return html.escape(_NOT_IN_XML.sub("\N{REPLACEMENT CHARACTER}", text))


def _bbox(box: Box) -> str:
    return " ".join(map(str, _corners(box)))


def _corners(box: Box) -> tuple[int, int, int, int]:
    """Left, top, right and bottom of the whole pixels that a box touches."""
    right, bottom = round(box.x + box.width, 6), round(box.y + box.height, 6)
    return math.floor(box.x), math.floor(box.y), math.ceil(right), math.ceil(bottom)


FORMATS = {
    "text": Format(_text, separator="\n"),
    "json": Format(
        _json,
        header=f'{{"format": "ocrcore-pages", "version": {JSON_VERSION}, "pages": [\n',
        separator=",",
        footer="]}\n",
    ),
    "csv": Format(_csv, header=csv_rows([_CSV_COLUMNS])),
    "hocr": Format(_hocr, header=_HOCR_HEADER, footer="</body>\n</html>\n"),
}
