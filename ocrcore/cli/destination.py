"""Where annotated pictures are saved, without ever costing the user a file."""

from __future__ import annotations

import contextlib
import itertools
import os
from pathlib import Path

from ..basics.errors import OcrError
from ..result.annotate import FILE_FORMATS, is_annotation
from ..result.formats import Origin
from .inputs import ANNOTATED_ENDING, PICTURE_NAME, STANDARD_INPUT, Input

_LONGEST_STEM_BYTES = 200  # file systems allow names of 255


class Destination:
    """The value of `--annotate`: a picture's name for one input, or a folder for any number."""

    def __init__(self, path: Path, inputs: list[Input]) -> None:
        self._path = path
        self._is_file = bool(PICTURE_NAME.fullmatch(path.name)) and not path.is_dir()
        if self._is_file:
            _check_file(path, inputs)
        elif path.is_file():
            raise OcrError(f"--annotate takes a folder or a picture's name, and {path} is neither.")
        self._folder = path.parent if self._is_file else path
        self._folder.mkdir(parents=True, exist_ok=True)

    @property
    def suffix(self) -> str:
        return self._path.suffix if self._is_file else ".png"

    def save(self, content: bytes, origin: Origin) -> None:
        if self._is_file and origin.pages == 1:
            self._path.write_bytes(content)
            return
        if self._is_file:
            stem, ending = self._path.stem, self._path.suffix
        else:
            stem = "stdin" if origin.file == STANDARD_INPUT else Path(origin.file).stem
            ending = ANNOTATED_ENDING
        stem = os.fsdecode(stem.encode()[:_LONGEST_STEM_BYTES].decode(errors="ignore").encode())
        if origin.pages > 1:
            stem += f".page{origin.page}"
        _write_new(self._folder, stem, ending, content)


def _check_file(path: Path, inputs: list[Input]) -> None:
    if path.suffix.lower() not in FILE_FORMATS:
        raise OcrError(f"--annotate writes {', '.join(FILE_FORMATS)}; it cannot write {path}.")
    if len(inputs) > 1:
        raise OcrError(f"{len(inputs)} pictures cannot all go to {path}. Give --annotate a folder.")
    if not path.exists():
        return
    sources = (item.source for item in inputs if isinstance(item.source, Path))
    if any(source.exists() and source.samefile(path) for source in sources):
        raise OcrError(f"--annotate would overwrite its input, {path}. Give it another name.")
    # `--annotate a.png b.png`, typed as if it were a switch, must not destroy a.png.
    if not is_annotation(path):
        raise OcrError(
            f"--annotate would overwrite {path}, which it did not write. Use a new name."
        )


def _write_new(folder: Path, stem: str, ending: str, content: bytes) -> None:
    """Write under the first free name of stem, stem-2, stem-3..."""
    for name in itertools.chain([stem], (f"{stem}-{n}" for n in itertools.count(2))):
        with contextlib.suppress(FileExistsError), (folder / (name + ending)).open("xb") as file:
            file.write(content)
            return
