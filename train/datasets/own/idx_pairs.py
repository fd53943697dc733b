"""IDX files of images, each with its IDX file of labels."""

from __future__ import annotations

from pathlib import Path

from ocrcore.basics.arrays import Array

from .. import DataError
from ..archives import gunzip
from ..idx import read_idx
from .intake import Intake, glyph_picture


def read_idx_pairs(files: dict[Path, bytes], intake: Intake) -> None:
    arrays = {path: read_idx(data, str(path)) for path, data in files.items()}
    label_files = {path: array for path, array in arrays.items() if array.ndim == 1}
    image_files = {path: array for path, array in arrays.items() if array.ndim != 1}
    if label_files and not image_files:
        raise DataError(f"{next(iter(label_files))} holds labels alone. Name the images too.")
    for path, images in image_files.items():
        if images.ndim not in (3, 4):
            raise DataError(f"{path} has shape {images.shape}, not (images, height, width).")
        is_only_pair = len(image_files) == len(label_files) == 1
        labels = next(iter(label_files.values())) if is_only_pair else _labels(path, label_files)
        if labels.shape != images.shape[:1]:
            raise DataError(f"{path} has {len(images)} images, but there are {len(labels)} labels.")
        if path.name.lower().startswith("emnist"):
            images = images.swapaxes(1, 2)  # EMNIST alone stores its images transposed.
        for number, (image, label) in enumerate(zip(images, labels.tolist(), strict=True), 1):
            intake.add(f"{path.name}, image {number}", glyph_picture(image), str(label))


def _labels(images: Path, label_files: dict[Path, Array]) -> Array:
    """The labels whose file is named as MNIST's are, among those given or beside the images."""
    stem = images.name.removesuffix(".gz").replace("images", "labels").replace("idx3", "idx1")
    for path in (images.with_name(stem), images.with_name(f"{stem}.gz")):
        if path in label_files:
            return label_files[path]
        if path != images and path.is_file():
            return read_idx(gunzip(path.read_bytes()), str(path))
    raise DataError(f"The labels of {images} were not found. Name both files.")
