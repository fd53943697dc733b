"""The work that is measured. Each job can be sent to a new process, and tells what it has read."""

from __future__ import annotations

from functools import cache

import ocrcore

from ..datasets.glyph_set import Drawing
from ..evaluate.peers import PEERS, Peer

OURS = "ocrcore"


def text_of_page(reader: str, file: bytes) -> str:
    if reader == OURS:
        return ocrcore.read(file).text
    return _peer(reader).read(file, one_line=False)


def glyphs_in_drawing(strokes: Drawing) -> int:
    return len(ocrcore.read_strokes(strokes).glyphs)


def glyphs_in_picture(file: bytes) -> int:
    return len(ocrcore.read(file).glyphs)


def glyphs_in_pages(file: bytes) -> int:
    return sum(len(page.glyphs) for page in ocrcore.read_pages(file))


def glyphs_in_cells(file: bytes) -> int:
    tables = ocrcore.read(file).tables
    return sum(len(cell.glyphs) for table in tables for row in table.rows for cell in row)


@cache
def _peer(name: str) -> Peer:
    return PEERS[name]()
