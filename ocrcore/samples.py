"""Labelled glyphs that people keep. They hold strokes or pixels, so they outlive any model."""

from __future__ import annotations

import binascii
import json
import math
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from .basics.arrays import Bytes, Floats
from .basics.errors import OcrError, SampleError
from .basics.pieces import union
from .classify.corrections import SMALL
from .result.page import Glyph, evidence_of
from .shape.isolated import ink_stack
from .shape.raster import rasterise
from .sources import load_picture
from .sources.picture import grey
from .sources.strokes import check_strokes, paths_of, trace

FORMAT = "ocrcore-samples"
VERSION = 1

_SMALL_MARKS = (".", ",", "-")


@dataclass(frozen=True, eq=False)
class Sample:
    """One glyph and its right label. Give either `strokes` or a picture as `image`.

    `model` names the model for which it was meant, so that one file can serve several. `small`
    is for ink that stood as a point, a comma or a minus does, and teaches only of such ink.
    """

    label: str
    strokes: list[list[list[float]]] | None = None
    image: Bytes | None = None
    model: str = ""
    small: bool = False
    _height: float | None = field(default=None, repr=False)
    """In the unit of the line that it stood in."""

    def __post_init__(self) -> None:
        if not isinstance(self.label, str) or not self.label.strip():
            raise SampleError(f"A sample's label must be some text, not {self.label!r}.")
        if not isinstance(self.model, str):
            raise SampleError(f"A sample's model must be a name, not {self.model!r}.")
        if not isinstance(self.small, bool):
            raise SampleError(f"A sample's `small` must be true or false, not {self.small!r}.")
        if not (self._height is None or _is_height(self._height)):
            raise SampleError(f"A sample's `height` must be a number, not {self._height!r}.")
        if self.strokes is not None and self.image is None:
            paths = [path.tolist() for path in check_strokes(self.strokes)]
            if not paths:
                raise SampleError("A sample's strokes have no points.")
            object.__setattr__(self, "strokes", paths)
        elif self.image is not None and self.strokes is None:
            object.__setattr__(self, "image", grey(load_picture(self.image).pixels).copy())
        else:
            raise SampleError("A sample takes either strokes or an image.")

    @classmethod
    def from_glyph(cls, glyph: Glyph, label: str) -> Sample:
        """The ink of a glyph that was read, with the label that it should have had."""
        evidence = evidence_of(glyph)
        pieces, model = evidence.pieces, evidence.recogniser.name
        height = round(float(evidence.lattice.heights[evidence.candidate]), 3)
        if not pieces[0].drawn:
            image = np.rint(255 * (1 - rasterise([pieces])[0])).astype(np.uint8)
            return cls(label, None, image, model, height < SMALL, height)
        bounds = union(piece.bounds for piece in pieces)
        scale = 100 / (max(bounds.width, bounds.height) or 1)
        paths = [path - bounds[:2] for piece in pieces for path in paths_of(piece)]
        strokes = [(scale * path).round(1).tolist() for path in paths]
        return cls(label, strokes, None, model, height < SMALL, height)

    def to_dict(self) -> dict[str, Any]:
        """The sample as plain data, ready for `json.dumps`."""
        data: dict[str, Any] = {"version": VERSION, "label": self.label, "model": self.model}
        if self.small:
            data["small"] = True
        if self._height is not None:
            data["height"] = self._height
        if self.image is None:
            return {**data, "strokes": self.strokes}
        height, width = self.image.shape
        pixels = binascii.b2a_base64(self.image.tobytes(), newline=False).decode()
        return {**data, "image": {"width": width, "height": height, "data": pixels}}

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Sample:
        """The inverse of `to_dict`. Unknown keys are ignored."""
        _check_version(data, "The sample")
        image = None if data.get("image") is None else _decode_image(data["image"])
        model, small = data.get("model", ""), data.get("small", False)
        return cls(
            data.get("label", ""), data.get("strokes"), image, model, small, data.get("height")
        )


def sample_ink(sample: Sample) -> Floats:
    """A sample as a stack of one glyph."""
    if sample.image is not None:
        return ink_stack([sample.image])
    return rasterise([[trace(np.array(path)) for path in sample.strokes or []]])


def sample_height(sample: Sample) -> float:
    """How tall a sample stood in its line; NaN if all that is known is that it was not small."""
    if sample._height is not None:
        return sample._height
    return 0.0 if sample.small or sample.label in _SMALL_MARKS else math.nan


def save_samples(samples: Iterable[Sample], path: str | os.PathLike[str]) -> None:
    """Write samples as JSON, in the format that the page exports and imports."""
    export = {"format": FORMAT, "version": VERSION, "samples": [s.to_dict() for s in samples]}
    draft = Path(f"{os.fspath(path)}.part")  # so that a full disk cannot ruin an older file
    try:
        draft.write_text(json.dumps(export), encoding="utf-8")
        draft.replace(path)
    except OSError as error:
        raise SampleError(f"Cannot write the samples to {path}: {error.strerror}.") from error


def load_samples(source: str | os.PathLike[str] | bytes) -> list[Sample]:
    """The samples in an export, given by its path or its bytes."""
    origin = "The file" if isinstance(source, bytes) else os.fspath(source)
    try:
        export = json.loads(source if isinstance(source, bytes) else Path(source).read_bytes())
    except OSError as error:
        raise SampleError(f"Cannot open {origin}: {error.strerror}.") from error
    except (ValueError, RecursionError) as error:
        raise SampleError(f"{origin} is damaged or not JSON ({error}). Export it again.") from error
    if not isinstance(export, dict) or export.get("format") != FORMAT:
        raise SampleError(f"{origin} is not an export of ocrcore samples.")
    _check_version(export, origin)
    if not isinstance(export.get("samples"), list):
        raise SampleError(f"{origin} is damaged: it has no list of samples. Export it again.")
    samples = []
    for number, data in enumerate(export["samples"], 1):
        try:
            samples.append(Sample.from_dict(data))
        except OcrError as error:
            raise SampleError(f"{origin} is damaged at sample {number}: {error}") from error
    return samples


def _is_height(value: object) -> bool:
    return isinstance(value, int | float) and 0 <= value < 1e9


def _check_version(data: object, origin: str) -> None:
    version = data.get("version") if isinstance(data, Mapping) else None
    if not isinstance(version, int):
        raise SampleError(f"{origin} has no format version.")
    if version > VERSION:
        raise SampleError(
            f"{origin} has format version {version}, newer than the {VERSION} that this ocrcore "
            "reads. Upgrade ocrcore."
        )


def _decode_image(image: Any) -> Bytes:
    try:
        pixels = np.frombuffer(binascii.a2b_base64(image["data"]), np.uint8)
        return pixels.reshape(image["height"], image["width"])
    except (KeyError, TypeError, ValueError) as error:
        raise SampleError("A sample's image needs a width, a height and data to match.") from error
