"""From whatever a caller offers to pixels or pen paths.

In: an array, a file, a PIL image or strokes. Out: a `Picture` of upright 8-bit pixels, or checked
paths. Bad input ends here, with an error that names its cause.
"""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from ..basics.arrays import Array
from .picture import FileSource, Picture, from_array

if TYPE_CHECKING:
    from PIL.Image import Image

ImageSource: TypeAlias = "Picture | Array | Sequence[Sequence[Any]] | Image | FileSource"


def load_picture(image: ImageSource) -> Picture:
    """The picture in an array, nested list, path, bytes, binary file or PIL image."""
    if isinstance(image, Picture):
        return image
    if isinstance(image, np.ndarray) or not _needs_pillow(image):
        return from_array(image)
    from .decode import decode

    return decode(image)  # type: ignore[arg-type]


def _needs_pillow(image: object) -> bool:
    is_file = isinstance(image, str | os.PathLike | bytes | bytearray | memoryview)
    return is_file or hasattr(image, "read") or hasattr(image, "getbands")
