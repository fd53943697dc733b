"""The result of reading: a page of lines, of words, of glyphs."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from ..basics.errors import OcrError
from .evidence import Evidence


class Box(NamedTuple):
    """An upright rectangle in the caller's coordinates, y downward."""

    x: float
    y: float
    width: float
    height: float


class Alternative(NamedTuple):
    """Another reading of a glyph, with its probability."""

    text: str
    confidence: float


Reason = Literal["letters", "crossed-out", "not-allowed", "illegible"]


class Unread(NamedTuple):
    """Ink that looks like writing but is not in the text, and why."""

    box: Box
    reason: Reason


@dataclass(frozen=True)
class Glyph:
    """One character. `alternatives` are the next best readings, likeliest first."""

    text: str
    box: Box
    confidence: float
    alternatives: tuple[Alternative, ...] = ()
    _evidence: Evidence | None = field(default=None, repr=False, compare=False)


@dataclass(frozen=True)
class Word:
    """Glyphs with no space between them, left to right."""

    glyphs: tuple[Glyph, ...]
    _confidence: float | None = field(default=None, repr=False, compare=False)

    @property
    def text(self) -> str:
        return "".join(glyph.text for glyph in self.glyphs)

    @property
    def confidence(self) -> float:
        """The probability that the whole word is right."""
        if self._confidence is None:
            return math.prod(glyph.confidence for glyph in self.glyphs)
        return self._confidence

    @property
    def box(self) -> Box:
        return enclose(glyph.box for glyph in self.glyphs)


@dataclass(frozen=True)
class Line:
    """The words of one line, left to right."""

    words: tuple[Word, ...]

    @property
    def glyphs(self) -> tuple[Glyph, ...]:
        return tuple(glyph for word in self.words for glyph in word.glyphs)

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)

    @property
    def box(self) -> Box:
        return enclose(word.box for word in self.words)


@dataclass(frozen=True)
class Cell:
    """A place in a table. Its words and its unread ink are the page's too."""

    box: Box
    words: tuple[Word, ...] = ()
    unread: tuple[Unread, ...] = ()
    _certainty: float = field(default=1.0, repr=False, compare=False)

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)

    @property
    def glyphs(self) -> tuple[Glyph, ...]:
        return tuple(glyph for word in self.words for glyph in word.glyphs)

    @property
    def confidence(self) -> float:
        """The probability that its text is all that it holds; 0 if some of its ink is unread."""
        words = math.prod(word.confidence for word in self.words)
        return 0.0 if self.unread else self._certainty * words


@dataclass(frozen=True)
class Table:
    """Rows of cells, top to bottom, all of one length."""

    box: Box
    rows: tuple[tuple[Cell, ...], ...]


@dataclass(frozen=True)
class Page:
    """All the text, that of tables included, in lines from top to bottom.

    `box` is the whole picture, or the extent of a drawing. `turn` is how many degrees
    anticlockwise set the writing upright; boxes are on the picture as it was given.
    """

    lines: tuple[Line, ...]
    box: Box
    turn: int = 0
    unread: tuple[Unread, ...] = ()
    tables: tuple[Table, ...] = ()

    @property
    def glyphs(self) -> tuple[Glyph, ...]:
        """Every glyph, in reading order."""
        return tuple(glyph for line in self.lines for glyph in line.glyphs)

    @property
    def text(self) -> str:
        return "\n".join(line.text for line in self.lines)

    @property
    def confidence(self) -> float:
        """The mean confidence of the glyphs; 0 for a blank page."""
        glyphs = self.glyphs
        return sum(glyph.confidence for glyph in glyphs) / len(glyphs) if glyphs else 0.0

    def to_dict(self) -> dict[str, Any]:
        """The page as plain data, ready for `json.dumps`."""
        lines = [
            {**_located(line), "words": [_word_dict(word) for word in line.words]}
            for line in self.lines
        ]
        tables = [
            {"box": table.box._asdict(), "rows": [list(map(_cell_dict, row)) for row in table.rows]}
            for table in self.tables
        ]
        return {
            **_located(self),
            "confidence": self.confidence,
            "lines": lines,
            "turn": self.turn,
            "unread": list(map(_unread_dict, self.unread)),
            "tables": tables,
        }


def evidence_of(glyph: Glyph) -> Evidence:
    if not isinstance(glyph, Glyph) or glyph._evidence is None:
        raise OcrError("Expected a glyph of a page that read or read_strokes returned.")
    return glyph._evidence


def enclose(boxes: Iterable[Box]) -> Box:
    """The smallest box around one box or more."""
    lefts, tops, rights, bottoms = zip(*((x, y, x + w, y + h) for x, y, w, h in boxes), strict=True)
    return Box(min(lefts), min(tops), max(rights) - min(lefts), max(bottoms) - min(tops))


def _located(part: Page | Line | Word | Glyph | Cell) -> dict[str, Any]:
    return {"text": part.text, "box": part.box._asdict()}


def _word_dict(word: Word) -> dict[str, Any]:
    glyphs = list(map(_glyph_dict, word.glyphs))
    return {**_located(word), "confidence": word.confidence, "glyphs": glyphs}


def _glyph_dict(glyph: Glyph) -> dict[str, Any]:
    alternatives = [alternative._asdict() for alternative in glyph.alternatives]
    return {**_located(glyph), "confidence": glyph.confidence, "alternatives": alternatives}


def _cell_dict(cell: Cell) -> dict[str, Any]:
    return {
        **_located(cell),
        "confidence": cell.confidence,
        "glyphs": list(map(_glyph_dict, cell.glyphs)),
        "unread": list(map(_unread_dict, cell.unread)),
    }


def _unread_dict(unread: Unread) -> dict[str, Any]:
    return {"box": unread.box._asdict(), "reason": unread.reason}
