"""UNIPEN train_r01_v07 as it is distributed, sorted into characters, numbers, words and sentences.

Its segments lie in `data/CATEGORY/DONOR/`, and the ink that they include in `include/`.
"""

from __future__ import annotations

import re
import sys
import zlib
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from tqdm import tqdm

from .archives import matching
from .glyph_set import Drawing, PenLine
from .thinning import thin
from .unipen_format import Segment, points_per_mm, read_segments

_LEFT_OUT_DONORS = ("kai", "lex", "lou", "phi", "scr")
_NUMBER = re.compile(r"(?=.*[0-9])[0-9 $%()*+,\-./:<=>]{2,}")
_SPLITS = ["test"] * 3 + ["validation"] * 2 + ["train"] * 15
_UNITS_PER_MM = 20
_ENCODING = "latin-1"


def read_release(folder: Path, kind: str) -> Iterator[PenLine]:
    """The lines of one kind. Segments whose ink cannot be read are counted on standard error."""
    unreadable = []
    for file, segment in _segments(folder, "1[a-d]" if kind == "characters" else "[678]"):
        _, category, donor, *_ = file.split("/")
        text = " ".join(segment.label.split())
        if not text or segment.quality == "BAD" or _kind(category, text) != kind:
            continue
        try:
            writer, style = (segment.declared.get(key, "") for key in ("WRITER_ID", "STYLE"))
            strokes = _drawing(segment)
        except ValueError as error:
            unreadable.append(f"{file}: {error}")
            continue
        split = _SPLITS[zlib.crc32(writer.encode(_ENCODING)) % len(_SPLITS)]
        style = style.lower().strip("?") if kind in ("words", "sentences") else ""
        yield PenLine(strokes, text, f"{donor}-{writer}", style, split)
    if unreadable:
        count, first = len(unreadable), unreadable[0]
        print(f"Left out {count:,} unreadable UNIPEN segments, first in {first}", file=sys.stderr)


def _kind(category: str, text: str) -> str:
    if category.startswith("1"):
        return "characters"
    if _NUMBER.fullmatch(text):
        return "numbers"
    return "sentences" if category == "8" else "words"


def _segments(folder: Path, categories: str) -> Iterator[tuple[str, Segment]]:
    """Each segment with its file, in the first category that has it: 7 repeats most of 6."""
    found = matching(folder, rf"include/.+|data/(?:{categories})/.+")
    files = {match[0]: content for match, content in found}
    names = sorted(name.split("/") for name in files if name.startswith("data/"))
    if not names:
        raise FileNotFoundError("the folders data and include")

    def text_of(name: str) -> str:
        if name not in files:
            raise FileNotFoundError(name)
        return files[name].decode(_ENCODING)

    seen = set()
    for parts in tqdm(names, "Decoding UNIPEN", leave=False, disable=None):
        file, donor = "/".join(parts), parts[2]
        if donor in _LEFT_OUT_DONORS:
            continue
        for segment in read_segments(text_of(file), lambda name: text_of(f"include/{name}")):
            if (key := (*parts[2:], segment.delineation, segment.label)) not in seen:
                seen.add(key)
                yield file, segment


def _drawing(segment: Segment) -> Drawing:
    """In whole units from its top left corner, y downward, thinned to within one unit."""
    scale = np.array([1, -1]) * (_UNITS_PER_MM / points_per_mm(segment.declared))
    if not (strokes := [stroke * scale for stroke in segment.strokes()]):
        raise ValueError(f"the pen is never down in {segment.delineation}")
    corner = np.concatenate(strokes).min(axis=0)
    thinned = thin([stroke - corner for stroke in strokes], tolerance=1)
    return [np.rint(stroke).astype(np.float32) for stroke in thinned]
