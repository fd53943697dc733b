"""Strokes as JSON Lines, and the samples that the page exports."""

from __future__ import annotations

import json
import re
from pathlib import Path
from typing import Any

import numpy as np

import ocrcore
from ocrcore import OcrError, Sample, SampleError

from .intake import Collector

_EXPORT_MARK = re.compile(r'"format"\s*:\s*"ocrcore-samples"')
_EXAMPLE = '{"label": "A", "strokes": [[[x, y], ...], ...]}'


def read_json(text: str, path: Path, intake: Collector) -> None:
    if _EXPORT_MARK.search(text):
        try:
            samples = ocrcore.load_samples(text.encode())
        except SampleError as error:
            raise SampleError(f"{path}: {error}") from error
        for number, sample in enumerate(samples, 1):
            _add(f"{path.name}, sample {number}", sample, "", intake)
        return
    for place, row in _rows(text):
        origin = f"{path.name}, {place}"
        try:
            _add(origin, *_parse(row, intake), intake)
        except OcrError as error:
            intake.skip(origin, error)


def _rows(text: str) -> list[tuple[str, Any]]:
    """Each line's value, or each item if the lines were saved as one array."""
    whole = _value(text)
    if isinstance(whole, list):
        return [(f"item {number}", row) for number, row in enumerate(whole, 1)]
    lines = enumerate(text.split("\n"), 1)
    return [(f"line {number}", _value(line)) for number, line in lines if line.strip()]


def _value(text: str) -> Any:
    try:
        return json.loads(text.strip().lstrip("\ufeff"))
    except (ValueError, RecursionError):
        return None


def _parse(row: Any, intake: Collector) -> tuple[Sample, str]:
    if not isinstance(row, dict) or "label" not in row:
        raise SampleError(f"it should be one JSON object like {_EXAMPLE}")
    label, writer = row["label"], row.get("writer")
    label = intake.label_of_number(label) if type(label) in (int, float) else label
    writer = str(writer).removesuffix(".0") if type(writer) is float else writer
    sample = Sample.from_dict({"version": 1, **row, "label": label})
    return sample, "" if writer is None else str(writer)


def _add(origin: str, sample: Sample, writer: str, intake: Collector) -> None:
    if sample.image is not None:
        intake.add(origin, sample.image, sample.label, writer)
    else:
        strokes = [np.asarray(stroke, float) for stroke in sample.strokes or () if len(stroke)]
        intake.add(origin, strokes, sample.label, writer)
