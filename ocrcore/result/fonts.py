"""Finding, among the machine's fonts, one that shows a label properly."""

from __future__ import annotations

import shutil
import subprocess
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from PIL import ImageFont, features

from ..basics.errors import OcrError

# For machines without fontconfig: Pillow looks these names up in the system's font folders.
_USUAL_FONTS = (
    "NotoSansDevanagari-Regular.ttf",
    "DejaVuSans.ttf",
    "Nirmala.ttf",  # Windows
    "Nirmala.ttc",
    "arial.ttf",
    "msyh.ttc",
    "Kohinoor.ttc",  # macOS
    "Arial Unicode.ttf",
)
_UNASSIGNED = "\U0010ffff"  # every font draws its "missing" sign for this

Font = ImageFont.FreeTypeFont | ImageFont.ImageFont


class FontError(OcrError):
    """A label cannot be drawn properly on this machine."""


@lru_cache(maxsize=1024)
def font_for(label: str, size: int) -> Font:
    """A font that has every character of the label, and joins them as their script demands."""
    if label.isascii():
        return ImageFont.load_default(size)
    script = unicodedata.name(max(label), "these").split()[0].title()
    if _needs_shaping(label) and not features.check("raqm"):
        raise FontError(
            f"Pillow cannot join {script} characters without the FriBiDi library. Install it "
            "(`apt install libfribidi0`, `brew install fribidi`)."
        )
    font = _installed_font(label)
    if font is None and unicodedata.category(max(label))[0] in "SP":  # a sign has no script
        raise FontError(
            f"No installed font has {label}. Install one, such as DejaVu Sans "
            "(`apt install fonts-dejavu-core`)."
        )
    if font is None:
        raise FontError(
            f"No installed font has {script} characters. Install one, such as "
            f'"Noto Sans {script}" from fonts.google.com/noto (or `apt install fonts-noto`).'
        )
    return font.font_variant(size=size)


def _needs_shaping(label: str) -> bool:
    return len(label) > 1 and any(
        unicodedata.category(character).startswith("M")
        or unicodedata.bidirectional(character) in ("R", "AL")
        for character in label
    )


@lru_cache(maxsize=1024)
def _installed_font(label: str) -> ImageFont.FreeTypeFont | None:
    for name in _candidates(label):
        try:
            font = ImageFont.truetype(name, 24, layout_engine=ImageFont.Layout.BASIC)
        except OSError:
            continue
        missing = bytes(font.getmask(_UNASSIGNED))
        if all(bytes(font.getmask(c)) != missing for c in label if c.isprintable() and c != " "):
            return ImageFont.truetype(font.path, 24)
    return None


def _candidates(label: str) -> Iterator[str]:
    if shutil.which("fc-match"):
        charset = " ".join(f"{ord(character):x}" for character in label)
        command = ["fc-match", "--format=%{file}", f"sans:charset={charset}"]
        yield subprocess.run(command, capture_output=True, text=True, check=False).stdout
    yield from _USUAL_FONTS
