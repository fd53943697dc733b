"""The sets of pen strokes that carry their own splits: UNIPEN's four, and CROHME's sums."""

from __future__ import annotations

import json
import lzma
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ocrcore.basics.arrays import Array

from .archives import file_named
from .cache import cached, runs
from .glyph_set import PenLine
from .splits import in_named_split
from .unipen_release import read_release

_SUMS = "crohme-arithmetic"


def load_pen_lines(name: str, split: str) -> list[PenLine]:
    arrays = cached(name, lambda folder: _pack(list(_read(name, folder))))
    rows = json.loads(arrays["rows"].tobytes())
    strokes = runs(arrays["points"], arrays["point_counts"].tolist())
    drawings = runs(strokes, arrays["stroke_counts"].tolist())
    lines = [PenLine(drawing, *row) for drawing, row in zip(drawings, rows, strict=True)]
    chosen = in_named_split(split, [line.split for line in lines])
    return [lines[index] for index in np.flatnonzero(chosen)]


def _read(name: str, folder: Path) -> Iterator[PenLine]:
    if name == _SUMS:
        return _converted(folder, "lines.jsonl.xz")
    kind = name.removeprefix("unipen-")
    if (folder / f"{kind}.jsonl.xz").exists():
        return _converted(folder, f"{kind}.jsonl.xz")
    return read_release(folder, kind)


def _converted(folder: Path, file: str) -> Iterator[PenLine]:
    """JSON Lines in which a stroke is its first point and then the steps from point to point."""
    for row in map(json.loads, lzma.decompress(file_named(folder, file)).splitlines()):
        strokes = [np.array(steps, np.float32).reshape(-1, 2).cumsum(0) for steps in row["steps"]]
        writer, style = str(row.get("writer", "")), row.get("style", "").strip("?")
        yield PenLine(strokes, row["text"], writer, style, row["split"])


def _pack(lines: list[PenLine]) -> dict[str, Array]:
    strokes = [stroke for line in lines for stroke in line.strokes]
    return {
        "points": np.concatenate(strokes),
        "point_counts": np.array([len(stroke) for stroke in strokes]),
        "stroke_counts": np.array([len(line.strokes) for line in lines]),
        "rows": np.frombuffer(json.dumps([line[1:] for line in lines]).encode(), np.uint8),
    }
