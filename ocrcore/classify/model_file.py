"""A model on disk: one `.npz` without pickles. docs/library.md describes the format."""

from __future__ import annotations

import io
import json
import math
import zipfile
import zlib
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

import numpy as np

from ..basics.arrays import Array, Floats
from ..basics.errors import ModelError
from ..segment.script import Script
from ..shape import published
from ..shape.features import FeatureSettings, extract
from .recogniser import Recogniser
from .svm import Affine, Classifier

SHIPPED = ("digits", "latin", "devanagari")
FORMAT = "ocrcore-model"
VERSION = 1
MAX_BYTES = 200_000_000

_LAYERS = ("projection", "feature_map", "svm")


def quantise(weights: Floats) -> tuple[Array, Floats]:
    """Whole numbers from -127 to 127, and for each column the step that they count."""
    steps = np.maximum(np.abs(weights).max(axis=0), 1e-12).astype(np.float32) / 127
    return np.rint(weights / steps).astype(np.int8), steps


def to_bytes(recogniser: Recogniser) -> bytes:
    """The file for a recogniser. The two large layers are stored in 8 bits, the SVM in 32."""
    classifier = recogniser.classifier
    header = {
        "format": FORMAT,
        "version": VERSION,
        "name": recogniser.name,
        "trained_on": recogniser.trained_on,
        "labels": classifier.labels,
        "features": asdict(recogniser.features),
        "script": asdict(recogniser.script),
        "sharpness": classifier.sharpness,
    }
    arrays: dict[str, Any] = {"header": np.frombuffer(json.dumps(header).encode(), np.uint8)}
    for name in _LAYERS:
        layer = getattr(classifier, name)
        arrays[f"{name}_weights"], arrays[f"{name}_bias"] = layer.weights, layer.bias
        if name != "svm":
            arrays[f"{name}_weights"], arrays[f"{name}_steps"] = quantise(layer.weights)
    buffer = io.BytesIO()
    np.savez_compressed(buffer, **arrays)
    return buffer.getvalue()


def from_bytes(data: bytes, origin: str) -> Recogniser:
    """The recogniser in a file's bytes; `origin` names the file in errors."""
    foreign = ModelError(f"{origin} is not an ocrcore model. Make one with `ocrcore-train fit`.")
    if not data.startswith(b"PK"):
        raise foreign
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if "header.npy" not in archive.namelist():
                raise foreign
            if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
                raise ValueError(f"it unpacks to more than {MAX_BYTES:,} bytes")
            header = json.loads(_read_array(archive, "header.npy").tobytes())
            if not isinstance(header, dict) or header.get("format") != FORMAT:
                raise foreign
            _check_version(header, origin)
            arrays = {name[:-4]: _read_array(archive, name) for name in archive.namelist()}
        return _recogniser(header, arrays)
    except KeyError as error:
        raise ModelError(f"{origin} is damaged: it lacks {error}. Get a fresh copy.") from error
    except (
        *(zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError),
        *(AttributeError, MemoryError, OverflowError, TypeError, ValueError),
    ) as error:
        raise ModelError(f"{origin} is damaged ({error}). Get a fresh copy.") from error


def _read_array(archive: zipfile.ZipFile, name: str) -> Array:
    # Reading the member whole checks its CRC before anything in it is believed.
    return np.lib.format.read_array(io.BytesIO(archive.read(name)), allow_pickle=False)


def _check_version(header: Mapping[str, Any], origin: str) -> None:
    if header["version"] > VERSION:
        raise ModelError(
            f"{origin} has format version {header['version']}, newer than the {VERSION} that this "
            "ocrcore reads. Upgrade ocrcore."
        )
    if (name := header["features"]["name"]) not in ("hog", *published.NAMES):
        raise ModelError(f"{origin} needs features {name!r}, unknown here. Upgrade ocrcore.")


def _recogniser(header: Mapping[str, Any], arrays: Mapping[str, Array]) -> Recogniser:
    labels = tuple(header["labels"])
    if not all(isinstance(label, str) and label for label in labels):
        raise ValueError("a label is empty or not text")
    features = FeatureSettings(**header["features"])
    if not (4 <= features.size <= 128 and 0 < features.grid <= 32 and features.orientations <= 72):
        raise ValueError("its feature settings are out of range")
    script = _script(header["script"], labels)

    projection, feature_map, svm = layers = [_layer(arrays, name) for name in _LAYERS]
    widths = [extract(np.zeros((1, 8, 8), np.float32), features).shape[1]]
    widths += [len(projection.bias), len(feature_map.bias), len(labels) + 1]
    for layer, inputs, outputs in zip(layers, widths, widths[1:], strict=False):
        if layer.weights.shape != (inputs, outputs) or layer.bias.shape != (outputs,):
            raise ValueError("its weights do not fit its features and labels")
    sharpness = float(header["sharpness"])
    if not 0 < sharpness < math.inf:
        raise ValueError("its calibration is not a positive number")
    classifier = Classifier(labels, projection, feature_map, svm, sharpness)
    trained_on = tuple(map(str, header["trained_on"]))
    return Recogniser(str(header["name"]), trained_on, features, script, classifier)


def _script(stored: Mapping[str, Any], labels: tuple[str, ...]) -> Script:
    script = Script(
        float(stored["widest"]),
        float(stored["cut_cost"]),
        bool(stored["headline"]),
        bool(stored["marks"]),
        {label: (float(top), float(bottom)) for label, (top, bottom) in stored["zones"].items()},
        tuple(map(tuple, stored["look_alikes"])),
    )
    if not set(labels).issuperset(label for group in script.look_alikes for label in group):
        raise ValueError("its look-alikes are not among its labels")
    if not all(top > bottom for top, bottom in script.zones.values()):
        raise ValueError("a label's top is not above its bottom")
    return script


def _layer(arrays: Mapping[str, Array], name: str) -> Affine:
    weights = arrays[f"{name}_weights"].astype(np.float32)
    if name != "svm":
        weights *= arrays[f"{name}_steps"]
    bias = arrays[f"{name}_bias"].astype(np.float32)
    if not (np.isfinite(weights).all() and np.isfinite(bias).all()):
        raise ValueError("some weights are not finite")
    return Affine(weights, bias)
