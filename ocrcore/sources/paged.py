"""What files of pages have in common, whichever library decodes them."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol

from .. import limits
from ..basics.errors import ImageError, LimitError
from .picture import Picture


class PagedFile(Protocol):
    """An opened file, whose pages are decoded one at a time."""

    def __len__(self) -> int: ...

    def page(self, index: int) -> Picture: ...


def each_page(file: PagedFile) -> Iterator[Picture]:
    """The pages in order. If one of several cannot be decoded, the error names it."""
    for index in range(len(file)):
        try:
            yield file.page(index)
        except (ImageError, LimitError) as error:
            if len(file) == 1:
                raise
            raise type(error)(f"Page {index + 1}: {error}") from error


def check_page_count(pages: int) -> None:
    if pages > limits.MAX_PAGES:
        raise LimitError(f"The file has {pages} pages; the limit is {limits.MAX_PAGES}. Split it.")


def check_one_page(pages: int) -> None:
    if pages > 1:
        raise ImageError(
            f"The file holds {pages} pages or frames, and this reads one picture. Give its path or "
            "its bytes to `ocrcore.read_pages`, or use the command `ocrcore read`."
        )


@contextmanager
def needing_documents_extra(kind: str, instead: str) -> Iterator[None]:
    """Around the import of a library that may not be installed."""
    try:
        yield
    except ImportError as error:
        raise ImageError(
            f"This is {kind}, which needs the extra ocrcore[documents]: in a clone of the project, "
            f'run pip install ".[documents]". Or export it as {instead}.'
        ) from error
