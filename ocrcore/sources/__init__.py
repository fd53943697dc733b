"""From whatever a caller offers to pixels or pen paths.

In: an array, a file, a PIL image or strokes. Out: a `Picture` of upright 8-bit pixels, or checked
paths. Bad input ends here, with an error that names its cause.
"""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias, TypeGuard

from ..basics.arrays import Array
from .paged import PagedFile, check_one_page, each_page
from .picture import FileSource, Picture, from_array

if TYPE_CHECKING:
    from PIL.Image import Image

ImageSource: TypeAlias = "Picture | Array | Sequence[Sequence[Any]] | Image | FileSource"


def load_picture(image: ImageSource) -> Picture:
    """The picture in an array, nested list, path, bytes, binary file or PIL image."""
    if isinstance(image, Picture):
        return image
    if _is_file(image):
        file = _open(image)
        check_one_page(len(file))
        return file.page(0)
    if not hasattr(image, "getbands"):
        return from_array(image)
    from .decode import decode

    return decode(image)  # type: ignore[arg-type]


def load_pages(image: ImageSource) -> Iterator[Picture]:
    """Each page of a file, which is opened now and decoded as it is needed; or the one picture."""
    return each_page(_open(image)) if _is_file(image) else iter([load_picture(image)])


def _is_file(image: object) -> TypeGuard[FileSource]:
    is_path_or_content = isinstance(image, str | os.PathLike | bytes | bytearray | memoryview)
    return is_path_or_content or hasattr(image, "read")


def _open(source: FileSource) -> PagedFile:
    from .files import open_file

    return open_file(source)
