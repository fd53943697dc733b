"""The result of reading: a page of lines, of words, of glyphs."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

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

    @property
    def text(self) -> str:
        return "".join(glyph.text for glyph in self.glyphs)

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
class Page:
    """The lines, top to bottom. `box` is the whole picture, or the extent of a drawing."""

    lines: tuple[Line, ...]
    box: Box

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
        return {**_located(self), "confidence": self.confidence, "lines": lines}


def evidence_of(glyph: Glyph) -> Evidence:
    if not isinstance(glyph, Glyph) or glyph._evidence is None:
        raise OcrError("Expected a glyph of a page that read or read_strokes returned.")
    return glyph._evidence


def enclose(boxes: Iterable[Box]) -> Box:
    """The smallest box around one box or more."""
    lefts, tops, rights, bottoms = zip(*((x, y, x + w, y + h) for x, y, w, h in boxes), strict=True)
    return Box(min(lefts), min(tops), max(rights) - min(lefts), max(bottoms) - min(tops))


def _located(part: Page | Line | Word | Glyph) -> dict[str, Any]:
    return {"text": part.text, "box": part.box._asdict()}


def _word_dict(word: Word) -> dict[str, Any]:
    glyphs = [
        {
            **_located(glyph),
            "confidence": glyph.confidence,
            "alternatives": [alternative._asdict() for alternative in glyph.alternatives],
        }
        for glyph in word.glyphs
    ]
    return {**_located(word), "glyphs": glyphs}
