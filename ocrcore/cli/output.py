"""What the command can write, and where it goes: to standard output, or whole to a file."""

from __future__ import annotations

import os
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, NamedTuple

from tqdm import tqdm

from ..basics.errors import OcrError
from ..result.formats import FORMATS, Origin
from ..result.page import Page
from ..result.sheets import sheets_of, table_csv
from ..result.workbook import workbook
from .inputs import PICTURE_NAME

Write = Callable[[str | bytes], None]


class Writer(NamedTuple):
    """`render` makes a part of each page, perhaps in a worker; `document` joins the parts."""

    render: Callable[[Page, Origin], Any]
    document: Callable[[Iterable[Any]], Iterator[str | bytes]]
    tables_only: bool = False


WRITERS = {
    **{name: Writer(form.render, form.document) for name, form in FORMATS.items()},
    "table": Writer(sheets_of, table_csv, tables_only=True),
    "xlsx": Writer(sheets_of, workbook, tables_only=True),
}


def check_output(path: Path | None, format_name: str, sources: Iterable[str | None]) -> None:
    """Refuse an `--output` that does not suit the format, or that would cost the user a file."""
    if path is None:
        if format_name == "xlsx":
            raise OcrError("--format xlsx needs a file to write: add -o numbers.xlsx")
        return
    if path.is_dir() or not path.parent.is_dir():
        raise OcrError(f"--output takes a file in a folder that exists, and {path} is none.")
    if path.suffix.lower() == ".xlsx" and format_name != "xlsx":
        raise OcrError(f"{path} would hold {format_name}, not a workbook. Add --format xlsx")
    if PICTURE_NAME.fullmatch(path.name):  # `-o *.png` must not destroy the first picture
        raise OcrError(f"--output writes no pictures, and so not {path}. --annotate does.")
    if os.path.realpath(path) in (os.path.realpath(source) for source in sources if source):
        raise OcrError(f"--output would overwrite its input, {path}. Give it another name.")


@contextmanager
def open_output(path: Path | None, keep: Callable[[], bool]) -> Iterator[Write]:
    """A file takes its name only if it is finished, and `keep` then agrees."""
    if path is None:
        yield _print
        return
    is_device = (
        path.exists() and not path.is_file()
    )  # such as /dev/null, which must not be replaced
    with path.open("wb") if is_device else _draft(path.resolve(), keep) as file:
        yield lambda chunk: _put(file, chunk)


@contextmanager
def _draft(path: Path, keep: Callable[[], bool]) -> Iterator[IO[bytes]]:
    draft = path.with_name(f".ocrcore-{os.urandom(4).hex()}.part")
    try:
        with draft.open("xb") as file:
            if path.exists():
                shutil.copymode(path, draft)
            yield file
        if keep():
            draft.replace(path)
    except OSError as error:
        raise OcrError(f"Cannot write {path}: {error.strerror}.") from error
    finally:
        draft.unlink(missing_ok=True)


def _print(chunk: str | bytes) -> None:
    """A terminal gets its own encoding, and a pipe UTF-8 whatever the locale."""
    with tqdm.external_write_mode():
        _put(sys.stdout.buffer, chunk, sys.stdout.encoding if sys.stdout.isatty() else "utf-8")


def _put(file: IO[bytes], chunk: str | bytes, encoding: str = "utf-8") -> None:
    file.write(chunk.encode(encoding, "backslashreplace") if isinstance(chunk, str) else chunk)
    file.flush()
