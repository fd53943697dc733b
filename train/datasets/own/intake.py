"""What has been read of the user's data so far, and what had to be left out."""

from __future__ import annotations

import math
import re
import unicodedata
from abc import ABC, abstractmethod
from dataclasses import dataclass, field

import numpy as np
from PIL import Image

from ocrcore.basics.arrays import Bytes
from ocrcore.basics.errors import ImageError
from ocrcore.sources import ImageSource, load_picture
from ocrcore.sources.picture import grey

from .. import DataError, LabelledLine
from ..glyph_set import Drawing
from ..readers import Record

_MAX_SIDE = 320  # ample for one glyph, and thousands of photos still fit in memory
_SPACES = re.compile(r"[^\S\n]+")
_INVISIBLE = dict.fromkeys(map(ord, "\N{ZERO WIDTH SPACE}\N{ZERO WIDTH NO-BREAK SPACE}"))


@dataclass
class Collector(ABC):
    """Where each sample came from, and a line for everything that was skipped."""

    origins: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)

    @abstractmethod
    def add(self, origin: str, ink: Bytes | Drawing, label: str, writer: str = "") -> None:
        """Keep pixels or strokes with their label, or say why not."""

    @abstractmethod
    def add_picture(self, origin: str, file: bytes, label: str, writer: str = "") -> None:
        """The same for a file's content. It raises an `OcrError` if that is no picture."""

    @abstractmethod
    def label_of_number(self, number: float) -> str:
        """The text of a label that JSON gives as a number."""

    def skip(self, origin: str, reason: object) -> None:
        self.skipped.append(f"{origin}: {reason}")

    def _accept(self, origin: str, ink: Bytes | Drawing, label: str) -> str:
        """The label as it is kept, or "" if the sample is skipped."""
        # macOS spells é as e and an accent; both spellings must be one class.
        label = unicodedata.normalize("NFC", label).strip()
        if not label:
            self.skip(origin, "it has no label")
        elif "\n" in label:
            self.skip(origin, f"its label {label!r} has more than one line")
        elif any(unicodedata.category(character) in ("Cc", "Cs") for character in label):
            self.skip(origin, f"its label {label!a} holds a control code or is not Unicode")
        elif not _has_ink(ink):
            self.skip(origin, "it is blank")
        else:
            self.origins.append(origin)
            return label
        return ""


@dataclass
class Intake(Collector):
    """Single glyphs."""

    records: list[Record] = field(default_factory=list)

    def add(self, origin: str, ink: Bytes | Drawing, label: str, writer: str = "") -> None:
        if label := self._accept(origin, ink, label):
            self.records.append(Record(ink, label, writer.strip()))

    def add_picture(self, origin: str, file: bytes, label: str, writer: str = "") -> None:
        self.add(origin, glyph_picture(file), label, writer)

    def label_of_number(self, number: float) -> str:
        return str(number).removesuffix(".0")


@dataclass
class LineIntake(Collector):
    """Whole lines. A file is kept as it is, so that fitting sees what reading will."""

    lines: list[LabelledLine] = field(default_factory=list)

    def add(self, origin: str, ink: Bytes | Drawing, label: str, writer: str = "") -> None:
        self._keep(origin, ink, LabelledLine(ink, label, writer))

    def add_picture(self, origin: str, file: bytes, label: str, writer: str = "") -> None:
        self._keep(origin, load_picture(file).pixels, LabelledLine(file, label, writer))

    def label_of_number(self, number: float) -> str:
        if isinstance(number, float):
            raise DataError(f"its label {number} may have lost zeros; put it in quotes")
        return str(number)

    def _keep(self, origin: str, ink: Bytes | Drawing, line: LabelledLine) -> None:
        spaced = _SPACES.sub(" ", line.text.translate(_INVISIBLE))
        if text := self._accept(origin, ink, spaced):
            self.lines.append(line._replace(text=text, writer=line.writer.strip()))


def glyph_picture(source: ImageSource) -> Bytes:
    """A picture of any kind that `ocrcore.read` takes, grey and of a modest size."""
    try:
        pixels = grey(load_picture(source).pixels)
    except OSError as error:
        raise ImageError(str(error)) from error
    factor = math.ceil(max(pixels.shape) / _MAX_SIDE)
    return pixels if factor == 1 else np.asarray(Image.fromarray(pixels).reduce(factor))


def _has_ink(glyph: Bytes | Drawing) -> bool:
    return bool(glyph) if isinstance(glyph, list) else bool(glyph.min() < glyph.max())
