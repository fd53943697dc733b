"""A folder or an archive with one sub-folder of pictures for each class."""

from __future__ import annotations

from pathlib import Path

from tqdm import tqdm

from ocrcore import OcrError
from ocrcore.basics.arrays import Bytes

from .. import DataError
from ..archives import DAMAGE, entries, gunzip, natural_order
from ..idx import is_idx
from .intake import Intake, glyph_picture

_SPLIT_FOLDERS = {"train", "training", "test", "testing", "val", "valid", "validation"}
LIST_ENDINGS = (".csv", ".tsv", ".jsonl", ".json")


def read_folder(path: Path, intake: Intake, idx_files: dict[Path, bytes]) -> None:
    """Add the pictures to the intake, and any IDX files to `idx_files`."""
    pictures: dict[str, Bytes] = {}
    lists = []
    for name, read in tqdm(entries(path), "Reading pictures", leave=False, disable=None):
        try:
            data = gunzip(read())
            if is_idx(data):
                idx_files[path / name.removesuffix(".gz")] = data  # once, if it lies there twice
            else:
                pictures[name] = glyph_picture(data)
        except (OcrError, *DAMAGE) as error:
            intake.skip(str(path / name), error)
            lists += [name] if name.lower().endswith(LIST_ENDINGS) else []

    labels = _labels(list(pictures), path)
    if lists and len(set(labels.values())) < 2:
        unpack = "" if path.is_dir() else "unpack it and "
        raise DataError(f"{path} has no folder for each class. To use {lists[0]}, {unpack}name it.")
    for name in sorted(pictures, key=natural_order):
        if name in labels:
            intake.add(str(path / name), pictures[name], labels[name])
        else:
            intake.skip(str(path / name), "it is not in a folder named after its class")


def _labels(names: list[str], path: Path) -> dict[str, str]:
    """Each picture's class: its first folder, below those that wrap or split the whole set."""
    folders = {name: name.split("/")[:-1] for name in names if "/" in name}
    while nested := {name: parts[1:] for name, parts in folders.items() if len(parts) > 1}:
        tops = {parts[0] for parts in folders.values()}
        if len(tops) == 1 or set(map(str.lower, tops)) <= _SPLIT_FOLDERS:
            folders = nested
        elif len(nested) == len(folders):
            raise DataError(
                f"In {path}, it is unclear which folder names the class of {next(iter(nested))}. "
                "Name each folder that directly holds the class folders, or list the pictures "
                "in a CSV."
            )
        else:
            break
    return {name: parts[0] for name, parts in folders.items()}
