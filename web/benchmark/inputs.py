"""The real writing that the page is timed on, from the data folder. See docs/data.md."""

from __future__ import annotations

import json
import lzma
import zipfile
from collections.abc import Sequence
from pathlib import Path
from typing import TypeVar

import numpy as np

Stroke = list[list[float]]
T = TypeVar("T")

NUMBERS = "unipen/numbers.jsonl.xz"
PHOTOS = "grid-photos/pictures.zip"
SHORTEST_NUMBER = 8

_CORNER = np.array([30, 40])
_ROOM = np.array([480, 80])  # On the pad, in CSS pixels.


def long_numbers(data: Path, count: int) -> list[list[Stroke]]:
    """Drawings by UNIPEN's test writers, scaled to fit the pad."""
    with lzma.open(data / NUMBERS, "rt", encoding="utf-8") as lines:
        rows = [row for row in map(json.loads, lines) if row["split"] == "test"]
    long = [row for row in rows if len(row["text"].replace(" ", "")) >= SHORTEST_NUMBER]
    return [_on_the_pad(row["steps"]) for row in _evenly_spread(long, count)]


def grid_photos(data: Path, count: int) -> list[bytes]:
    with zipfile.ZipFile(data / PHOTOS) as archive:
        return [archive.read(name) for name in _evenly_spread(sorted(archive.namelist()), count)]


def _on_the_pad(steps: list[list[int]]) -> list[Stroke]:
    strokes = [np.cumsum(np.reshape(each, (-1, 2)), axis=0) for each in steps]
    points = np.concatenate(strokes)
    scale = (_ROOM / np.maximum(np.ptp(points, axis=0), 1)).min()
    return [((stroke - points.min(axis=0)) * scale + _CORNER).tolist() for stroke in strokes]


def _evenly_spread(items: Sequence[T], count: int) -> list[T]:
    count = min(count, len(items))
    return [items[index * len(items) // count] for index in range(count)]
