"""What has been read of the user's data so far, and what had to be left out."""

from __future__ import annotations

import math
import unicodedata
from dataclasses import dataclass, field

import numpy as np
from PIL import Image

from ocrcore.basics.arrays import Bytes
from ocrcore.basics.errors import ImageError
from ocrcore.sources import ImageSource, load_picture
from ocrcore.sources.picture import grey

from ..glyph_set import Drawing
from ..readers import Record

_MAX_SIDE = 320  # ample for one glyph, and thousands of photos still fit in memory


@dataclass
class Intake:
    """The samples, where each came from, and a line for everything that was skipped."""

    records: list[Record] = field(default_factory=list)
    origins: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)

    def add(self, origin: str, glyph: Bytes | Drawing, label: str, writer: str = "") -> None:
        # macOS spells é as e and an accent; both spellings must be one class.
        label = unicodedata.normalize("NFC", label).strip()
        if not label:
            self.skip(origin, "it has no label")
        elif any(unicodedata.category(character) in ("Cc", "Cs") for character in label):
            self.skip(origin, f"its label {label!a} holds a control code or is not Unicode")
        elif not _has_ink(glyph):
            self.skip(origin, "it is blank")
        else:
            self.records.append(Record(glyph, label, writer.strip()))
            self.origins.append(origin)

    def skip(self, origin: str, reason: object) -> None:
        self.skipped.append(f"{origin}: {reason}")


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
