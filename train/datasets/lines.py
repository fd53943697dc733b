"""Sets of whole lines with their text and no glyph boxes, by name and split."""

from __future__ import annotations

from typing import NamedTuple

from ocrcore.basics.arrays import Bytes

from .errors import DataError
from .glyph_set import Drawing
from .pen_lines import load_pen_lines
from .pictures import load_pictures

Writing = Drawing | Bytes | bytes
"""A list of strokes, for `ocrcore.read_strokes`; or pixels or a file, for `ocrcore.read`."""

_DRAWN = ("unipen-numbers", "unipen-words", "unipen-sentences", "crohme-arithmetic")
_PICTURED = ("cheque-amounts", "cheque-amounts-b", "word-photos", "latin-words")
LINE_SETS = _DRAWN + _PICTURED


class LabelledLine(NamedTuple):
    """`style` is "printed", "mixed" or "cursive". Like `writer`, it is "" where unknown."""

    writing: Writing
    text: str
    writer: str = ""
    style: str = ""


def load_lines(name: str, split: str) -> list[LabelledLine]:
    """One split of a set of lines. Splits are as in `load`."""
    if name in _DRAWN:
        lines = load_pen_lines(name, split)
        return [LabelledLine(line.strokes, line.text, line.writer, line.style) for line in lines]
    if name in _PICTURED:
        return [LabelledLine(one.writing, one.text) for one in load_pictures(name, split)]
    names = ", ".join(LINE_SETS)
    raise DataError(f"There is no set of lines named {name!r}. Choose from: {names}.")
