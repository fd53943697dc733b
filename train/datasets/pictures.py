"""Sets of whole pictures with their text. No shipped weight is fitted on them."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from .archives import matching
from .errors import DataError
from .sources import locate, missing
from .splits import in_named_split

_NAMES = (
    "cheque-amounts",
    "cheque-amounts-b",
    "column-sums",
    "devanagari-words",
    "digit-photos",
    "field-photos",
    "grid-photos",
    "latin-words",
    "printed-grid-photos",
    "word-photos",
)
_CHEQUES_FOR_TUNING = 400  # the first of cheque-amounts, whose labels name no split


@dataclass(frozen=True)
class LabelledPicture:
    """A file's name and content, and what is written in it."""

    name: str
    writing: bytes = field(repr=False)
    text: str = ""
    ordered: bool = True
    """Whether the characters have one reading order."""
    notes: str = ""
    cells: list[list[str | None]] = field(default_factory=list)
    """A table's rows: "" is an empty cell, and None one that is not scored."""
    corners: list[list[float]] = field(default_factory=list)
    """The table's four corners in pixels, clockwise from the top left."""
    regions: list[list[float]] = field(default_factory=list)
    """If any, all that is labelled: left, top, right, bottom, as shares of the upright picture."""
    turn: int = 0
    """The degrees anticlockwise that set the picture upright."""


def load_pictures(name: str, split: str) -> list[LabelledPicture]:
    """One split of a set of pictures, in the order of its labels.json. Splits are as in `load`."""
    if name not in _NAMES:
        names = ", ".join(_NAMES)
        raise DataError(f"There is no set of pictures named {name!r}. Choose from: {names}.")
    folder = locate(name)
    rows = _labels(name, folder / "labels.json")
    files = {match[0]: data for match, data in matching(folder, r"[^/]+\.(?i:png|jpe?g)")}
    if absent := [file for file in rows if file not in files]:
        raise missing(name, f"lacks {len(absent)} of its pictures, first {absent[0]}")
    splits = [row.get("split", "test") for row in rows.values()]
    if name == "cheque-amounts":
        splits[:_CHEQUES_FOR_TUNING] = ["validation"] * min(_CHEQUES_FOR_TUNING, len(splits))
    pictures = [_picture(file, files[file], row) for file, row in rows.items()]
    return [pictures[index] for index in np.flatnonzero(in_named_split(split, splits))]


def _labels(name: str, path: Path) -> dict[str, dict[str, Any]]:
    problem = f'{path} must map each file to its {{"text": ...}} or {{"cells": ...}}'
    try:
        rows: dict[str, dict[str, Any]] = json.loads(path.read_bytes())
        unlabelled = [file for file, row in rows.items() if not row.keys() & {"text", "cells"}]
    except FileNotFoundError as error:
        raise missing(name, "lacks labels.json") from error
    except (AttributeError, ValueError) as error:
        raise DataError(f"{problem} ({error}).") from error
    if unlabelled:
        raise DataError(f"{problem}, but {unlabelled[0]} has neither.")
    return rows


def _picture(file: str, content: bytes, row: dict[str, Any]) -> LabelledPicture:
    known = row.keys() & {"text", "ordered", "notes", "cells", "corners", "regions", "turn"}
    return LabelledPicture(file, content, **{key: row[key] for key in known})
