"""What the command's arguments stand for: files, the pictures in folders, and standard input."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from ..basics.errors import OcrError
from ..sources.files import read_bytes

STANDARD_INPUT = "-"
ANNOTATED_ENDING = ".annotated.png"

PICTURE_NAME = re.compile(
    r".*\.(a?png|jpe?g|jpe|jfif|mpo|webp|bmp|gif|tiff?|avif|jp2|p[bgpn]m|pdf|hei[cf]|hif)",
    re.IGNORECASE | re.DOTALL,
)

Complain = Callable[[str], None]


@dataclass(frozen=True)
class Input:
    """A file to read, under the name that output gives it."""

    name: str
    source: Path | bytes


def find_inputs(arguments: list[str], complain: Complain) -> list[Input]:
    """The files that the arguments name, in order. What yields none is complained of."""
    inputs = []
    for argument in arguments:
        try:
            inputs += _expand(argument, complain)
        except OcrError as error:
            complain(f"{_printable(argument)}: {error}")
    return inputs


def _expand(argument: str, complain: Complain) -> list[Input]:
    if argument == STANDARD_INPUT:
        return [Input(argument, read_bytes(sys.stdin.buffer))]
    if not os.path.isdir(argument):  # noqa: PTH112 (Path would take "" for ".", and can raise)
        return [Input(_printable(argument), Path(argument))]
    paths = sorted(_pictures_under(argument, complain), key=_natural_order)
    if not paths:
        raise OcrError("The folder holds no pictures. Name files of an unusual ending one by one.")
    return [Input(_printable(str(path)), path) for path in paths]


def _pictures_under(folder: str, complain: Complain) -> Iterator[Path]:
    def unreadable(error: OSError) -> None:
        complain(f"{_printable(error.filename)}: {error.strerror}.")

    for parent, folders, names in os.walk(folder, onerror=unreadable):
        folders[:] = [name for name in folders if not name.startswith(".")]
        for name in filter(PICTURE_NAME.fullmatch, names):
            if not name.startswith(".") and not name.endswith(ANNOTATED_ENDING):
                yield Path(parent, name)


def _natural_order(path: Path) -> tuple[list[str | int], Path]:
    """A sort key that puts scan2 before scan10."""
    parts = re.split(r"([0-9]+)", str(path).casefold())
    return [int(part) if index % 2 else part for index, part in enumerate(parts)], path


def _printable(name: str) -> str:
    """A file name as valid Unicode, whatever bytes it holds and whatever the locale."""
    return name.encode(errors="surrogateescape").decode(errors="backslashreplace")
