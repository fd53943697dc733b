"""A model on disk: one `.npz` without pickles. docs/library.md describes the format."""

from __future__ import annotations

import io
import json
import math
import zipfile
import zlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict
from itertools import count, takewhile
from typing import Any

import numpy as np

from ..basics.arrays import Array, Floats
from ..basics.errors import ModelError
from ..segment.script import Script
from ..shape import published
from ..shape.features import FeatureSettings, extract
from ..shape.place import PLACE_SIZE
from .defaults import MARKS, default_pruner, with_default_places
from .language import Language, Ngrams
from .pruning import Pruner
from .recogniser import Recogniser
from .svm import EXTRA_COLUMNS, Affine, Classifier

SHIPPED = ("digits", "latin", "devanagari")
FORMAT = "ocrcore-model"
VERSION = 2
MAX_BYTES = 200_000_000


def quantise(weights: Floats) -> tuple[Array, Floats]:
    """Whole numbers from -127 to 127, and for each column the step that they count."""
    steps = np.maximum(np.abs(weights).max(axis=0), 1e-12).astype(np.float32) / 127
    return np.rint(weights / steps).astype(np.int8), steps


def to_bytes(recogniser: Recogniser) -> bytes:
    """The file for a recogniser. Projection and maps are stored in 8 bits, the SVMs in 32."""
    header = {
        "format": FORMAT,
        "version": VERSION,
        "name": recogniser.name,
        "trained_on": recogniser.trained_on,
        "labels": recogniser.labels,
        "features": asdict(recogniser.features),
        "script": asdict(recogniser.script),
        "beam": recogniser.pruner.beam,
    }
    arrays: dict[str, Any] = {"header": np.frombuffer(json.dumps(header).encode(), np.uint8)}
    layers = {"projection": recogniser.projection}
    for prefix, classifier in (
        ("", recogniser.classifier),
        ("pruner_", recogniser.pruner.classifier),
    ):
        layers |= {f"{prefix}map{n}": layer for n, layer in enumerate(classifier.feature_map)}
        layers[f"{prefix}svm"] = classifier.svm
    for name, layer in layers.items():
        arrays[f"{name}_weights"], arrays[f"{name}_bias"] = layer.weights, layer.bias
        if not name.endswith("svm"):
            arrays[f"{name}_weights"], arrays[f"{name}_steps"] = quantise(layer.weights)
    for n, ngrams in enumerate(recogniser.language.ngrams):
        arrays[f"ngrams{n}_classes"], arrays[f"ngrams{n}_table"] = ngrams.classes, ngrams.table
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
    stored = header["script"]
    script = Script(float(stored["widest"]), bool(stored["headline"]), bool(stored.get("joined")))
    projection = _layer(arrays, "projection")
    _check_widths([projection], extract(np.zeros((1, 8, 8), np.float32), features).shape[1])
    code_size = len(projection.bias)

    if header["version"] == 1:
        classifier = _from_version_1(header, arrays, code_size)
        labels += MARKS if stored["marks"] else ()
        pruner = default_pruner()
    else:
        classifier = _classifier(arrays, "", code_size + PLACE_SIZE)
        pruner = Pruner(
            _classifier(arrays, "pruner_", PLACE_SIZE), _positive(header["beam"], "beam")
        )
    if len(classifier.svm.bias) != len(labels) + EXTRA_COLUMNS:
        raise ValueError("its weights do not fit its labels")
    about = str(header["name"]), tuple(map(str, header["trained_on"]))
    language = _language(arrays, len(labels))
    return Recogniser(*about, labels, features, script, projection, classifier, pruner, language)


def _from_version_1(
    header: Mapping[str, Any], arrays: Mapping[str, Array], code_size: int
) -> Classifier:
    """Version 1 knew shapes alone, and had a column for "no glyph"."""
    feature_map, svm = _layer(arrays, "feature_map"), _layer(arrays, "svm")
    _check_widths([feature_map, svm], code_size)
    sharpness, marks = _positive(header["sharpness"], "calibration"), header["script"]["marks"]
    return with_default_places(Classifier((feature_map,), svm), sharpness, marks=bool(marks))


def _classifier(arrays: Mapping[str, Array], prefix: str, inputs: int) -> Classifier:
    feature_map = [_layer(arrays, name) for name in _numbered(arrays, f"{prefix}map", "_bias")]
    svm = _layer(arrays, f"{prefix}svm")
    _check_widths([*feature_map, svm], inputs)
    if len(svm.bias) <= EXTRA_COLUMNS:
        raise ValueError("its weights do not fit its labels")
    return Classifier(tuple(feature_map), svm)


def _language(arrays: Mapping[str, Array], label_count: int) -> Language:
    tables = []
    for name in _numbered(arrays, "ngrams", "_table"):
        classes, table = arrays[f"{name}_classes"].astype(np.intp), arrays[f"{name}_table"]
        fits = classes.shape == (label_count + 1,) and table.dtype == np.int8 and table.ndim > 1
        if not (fits and 0 <= classes.min() <= classes.max() < min(table.shape)):
            raise ValueError("its n-grams do not fit its labels")
        tables.append(Ngrams(classes, table))
    return Language(tuple(tables))


def _numbered(arrays: Mapping[str, Array], stem: str, ending: str) -> Iterator[str]:
    return takewhile(lambda name: name + ending in arrays, (f"{stem}{n}" for n in count()))


def _layer(arrays: Mapping[str, Array], name: str) -> Affine:
    weights = arrays[f"{name}_weights"].astype(np.float32)
    if not name.endswith("svm"):
        weights *= arrays[f"{name}_steps"]
    bias = arrays[f"{name}_bias"].astype(np.float32)
    if not (np.isfinite(weights).all() and np.isfinite(bias).all()):
        raise ValueError("some weights are not finite")
    return Affine(weights, bias)


def _check_widths(layers: Sequence[Affine], inputs: int) -> None:
    for layer in layers:
        if layer.bias.ndim != 1 or layer.weights.shape != (inputs, len(layer.bias)):
            raise ValueError("its weights do not fit its features and labels")
        inputs = len(layer.bias)


def _positive(value: Any, what: str) -> float:
    if not 0 < float(value) < math.inf:
        raise ValueError(f"its {what} is not a positive number")
    return float(value)
