"""Loading a model, and what callers can do with one."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import islice
from pathlib import Path
from typing import TypeAlias, TypeGuard

import numpy as np

from .basics.arrays import Array, Bytes, Floats
from .basics.errors import ImageError, ModelError, SampleError
from .classify import model_file
from .classify.corrections import Glyphs, learn_corrections
from .classify.recogniser import Allow, Recogniser
from .samples import Sample, sample_height, sample_ink
from .shape.isolated import ink_stack
from .shape.normalise import measure_lean
from .sources import ImageSource, load_picture
from .sources.picture import grey

ModelSource: TypeAlias = "Model | str | os.PathLike[str] | bytes"

_BATCH = 256


class Model:
    """A trained recogniser of one alphabet. Get one from `load_model`; it never changes."""

    def __init__(self, recogniser: Recogniser) -> None:
        self._recogniser = recogniser

    def __repr__(self) -> str:
        return f"<ocrcore.Model {self.name!r}, {len(self.labels)} labels>"

    @property
    def name(self) -> str:
        return self._recogniser.name

    @property
    def labels(self) -> tuple[str, ...]:
        """Every text that a glyph can be read as."""
        return self._recogniser.labels

    def predict(self, images: Iterable[ImageSource] | Array, *, allow: Allow = None) -> list[str]:
        """The label of each picture of one isolated glyph, of any size and polarity."""
        recogniser = self._recogniser
        allowed = recogniser.allowed(allow)
        labels = []
        for stack in _ink_batches(images):
            codes = recogniser.encode(stack)
            scores = recogniser.scores(codes)
            if recogniser.corrections:
                alone = Glyphs(codes, measure_lean(stack)[0], np.full(len(codes), np.nan))
                scores = recogniser.corrections.apply(alone, scores)
            columns = np.where(allowed, scores[:, : len(allowed)], -np.inf).argmax(axis=1)
            labels += [self.labels[column] for column in columns.tolist()]
        return labels

    def adapt(self, samples: Iterable[Sample]) -> Model:
        """A new model that has also learned these corrections. Their labels may be new."""
        samples = list(samples)
        if not all(isinstance(sample, Sample) for sample in samples):
            raise SampleError("adapt takes a list of ocrcore.Sample.")
        if not samples:
            return self
        before = self._recogniser
        new = dict.fromkeys(s.label for s in samples if s.label not in before.labels)
        language = before.language.with_labels(len(new))
        after = replace(before, labels=(*before.labels, *new), language=language)

        inks = [sample_ink(sample) for sample in samples]
        codes = np.concatenate([after.encode(ink) for ink in inks])
        leans, sticks = np.concatenate([measure_lean(ink) for ink in inks], axis=1)
        glyphs = Glyphs(codes, leans, np.array([sample_height(sample) for sample in samples]))
        columns = np.array([after.labels.index(sample.label) for sample in samples])
        if old := before.corrections:
            glyphs = Glyphs(*map(np.concatenate, zip(old.glyphs, glyphs, strict=True)))
            sticks, columns = np.append(old.sticks, sticks), np.append(old.columns, columns)
        corrections = learn_corrections(glyphs, sticks, columns, after.scores(glyphs.codes))
        return Model(replace(after, corrections=corrections))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the model as one `.npz` file."""
        if self._recogniser.corrections:
            raise ModelError(
                "A model file cannot hold corrections. Keep them with ocrcore.save_samples, and "
                "adapt the model again after loading it."
            )
        draft = Path(f"{os.fspath(path)}.part")  # so that a full disk cannot ruin an older file
        try:
            draft.write_bytes(model_file.to_bytes(self._recogniser))
            draft.replace(path)
        except OSError as error:
            raise ModelError(f"Cannot write the model to {path}: {error.strerror}.") from error


def load_model(model: ModelSource = "digits") -> Model:
    """A shipped model by its name, or a model file by its path or its bytes."""
    if isinstance(model, Model):
        return model
    if isinstance(model, bytes | bytearray | memoryview):
        return Model(model_file.from_bytes(bytes(model), "The file"))
    if not isinstance(model, str | os.PathLike):
        raise ModelError(f"A model is a name, a path or a Model, not {type(model).__name__}.")
    return _shipped(model) if model in model_file.SHIPPED else _from_path(Path(model))


@cache
def _shipped(name: str) -> Model:
    return _from_path(Path(__file__).parent / "models" / f"{name}.npz")


def _from_path(path: Path) -> Model:
    try:
        with path.open("rb") as file:
            data = file.read(model_file.MAX_BYTES)
    except OSError as error:
        raise ModelError(
            f"Cannot open the model {str(path)!r}: {error.strerror}. Give the path of a model "
            f"file, or one of: {', '.join(model_file.SHIPPED)}."
        ) from error
    return Model(model_file.from_bytes(data, str(path)))


def _ink_batches(images: Iterable[ImageSource] | Array) -> Iterator[Floats]:
    is_one = isinstance(images, np.ndarray) and images.ndim < 3 and images.dtype != object
    if is_one or isinstance(images, str | bytes) or not isinstance(images, Iterable):
        raise ImageError("predict takes a list of pictures. For one picture, pass [picture].")
    if _is_grey(images, ndim=3):
        for start in range(0, len(images), _BATCH):
            yield ink_stack(images[start : start + _BATCH])
        return
    pictures = (i if _is_grey(i, ndim=2) else grey(load_picture(i).pixels) for i in images)
    while batch := list(islice(pictures, _BATCH)):
        yield ink_stack(batch)


def _is_grey(image: object, ndim: int) -> TypeGuard[Bytes]:
    """Whether it is already what `ink_stack` takes, and small enough to need no checks."""
    if not isinstance(image, np.ndarray) or image.dtype != np.uint8 or image.ndim != ndim:
        return False
    return bool(0 < image.shape[-1] * image.shape[-2] <= 65536)
