"""From a path, bytes or a stream to a file's pages. Imported only when there is a file."""

from __future__ import annotations

import io
import os
import re
from pathlib import Path
from typing import IO

from .. import limits
from ..basics.errors import ImageError, LimitError
from .decode import PictureFile
from .paged import PagedFile, needing_documents_extra
from .picture import FileSource

_PDF = re.compile(rb"[^\0]{0,1024}%PDF")  # some text may come first, but no picture's header


def open_file(source: FileSource) -> PagedFile:
    """A PDF or a picture file, known by its content."""
    data = read_bytes(source)
    if not _PDF.match(data):
        return PictureFile(data)
    with needing_documents_extra("a PDF", instead="PNG"):
        from .pdf import PdfFile
    return PdfFile(data)


def read_bytes(source: FileSource) -> bytes:
    """The content of a file, unless it is empty or over the limit."""
    if isinstance(source, str | os.PathLike):
        data = _read_path(Path(source))
    elif isinstance(source, bytes | bytearray | memoryview):
        _check_file_size(len(source))
        data = bytes(source)
    else:
        data = _read_stream(source)
    if not data:
        raise ImageError("The file is empty. Save or copy the picture again.")
    return data


def _read_path(path: Path) -> bytes:
    try:
        _check_file_size(path.stat().st_size)
        with path.open("rb") as stream:
            return _read_stream(stream)
    except (OSError, ValueError) as error:
        if re.match(r"(https?|data):", str(path)):
            raise ImageError("Addresses are not fetched. Pass a file, or its bytes.") from None
        reason = getattr(error, "strerror", error)
        raise ImageError(f"Cannot open {str(path)!r}: {reason}.") from error


def _read_stream(stream: IO[bytes]) -> bytes:
    if isinstance(stream, io.TextIOBase):
        raise ImageError('The file is open as text. Open it with mode "rb".')
    content = io.BytesIO()
    try:
        while chunk := stream.read(1 << 20):
            content.write(chunk)
            _check_file_size(content.tell())
    except (OSError, ValueError) as error:
        raise ImageError(f"Cannot read the file: {error}") from error
    return content.getvalue()


def _check_file_size(size: int) -> None:
    if size > limits.MAX_FILE_BYTES:
        raise LimitError(
            f"The file is larger than the limit of {limits.MAX_FILE_BYTES / 1e6:g} MB. "
            "Split it, scale the picture down, or save it as JPEG."
        )
