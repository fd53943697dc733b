"""Picture files and PIL images, decoded by Pillow. Imported only when there is one to decode."""

from __future__ import annotations

import io
import math
import re
import struct
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from PIL import ExifTags, Image, UnidentifiedImageError

from ..basics.errors import ImageError, OcrError
from .paged import check_one_page, check_page_count, needing_documents_extra
from .picture import Picture, check_size, from_array, reduction, too_many_pixels

_DAMAGED = "The picture is damaged or cut short. Copy or export it again."
_POSTSCRIPT = "This is PostScript, not a picture. Export it as PNG."
_UNKNOWN = "This is no picture in a known format. Save it as JPEG, PNG, WebP, TIFF or PDF."
_SIGNATURES = {
    rb".*<svg": "This is an SVG drawing, which has no pixels. Export it as PNG.",
    rb"\xff\xd8\xff|\x89PNG|GIF8|II\*\0|MM\0\*|RIFF....WEBP": _DAMAGED,
}
_HEIC = re.compile(rb"....ftyp(hei|hev|mif1|msf1)", re.DOTALL)
_ONE_PAGE_FORMATS = ("MPO", "PSD")  # their other frames are previews, depth maps or layers
_UPRIGHT = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}
_WARNING_FILTERS = threading.Lock()  # they are global: two threads would restore each other's


class PictureFile:
    """An opened file, whose pages are decoded one at a time. An animation's frames are pages."""

    def __init__(self, data: bytes) -> None:
        with _pillow_errors():
            self._image = _open(data)
            if self._image.format == "EPS":  # a program, which Pillow would run in Ghostscript
                raise ImageError(_POSTSCRIPT)
            check_size(*self._image.size)
            self._frames = _page_frames(self._image)

    def __len__(self) -> int:
        return len(self._frames)

    def page(self, index: int) -> Picture:
        with _pillow_errors():
            self._image.seek(self._frames[index])
            size = self._image.size
            check_size(*size)
            self._image.draft(None, _working_size(*size))  # JPEG can decode straight to 1/2, 1/4...
            return _picture(self._image, size)


def decode(image: Image.Image) -> Picture:
    """The picture in a PIL image of one page."""
    with _pillow_errors():
        check_size(*image.size)
        if image.tell() == 0:  # a caller who has turned to a later page means that page
            check_one_page(len(_page_frames(image)))
        return _picture(image, image.size)


def _open(data: bytes) -> Image.Image:
    try:
        return Image.open(io.BytesIO(data))
    except UnidentifiedImageError:
        if not _HEIC.match(data):
            raise ImageError(_why_unreadable(data)) from None
    with needing_documents_extra("a HEIC photo", instead="JPEG"):
        from pillow_heif import HeifImageFile
    # Opened directly, as registering the format would change the caller's Pillow.
    return HeifImageFile(io.BytesIO(data))  # type: ignore[no-untyped-call]


def _why_unreadable(data: bytes) -> str:
    known = (why for start, why in _SIGNATURES.items() if re.match(start, data[:1024], re.DOTALL))
    return next(known, _UNKNOWN)


@contextmanager
def _pillow_errors() -> Iterator[None]:
    """Turn Pillow's errors into ours, and drop its warnings of odd metadata and large sizes."""
    with _WARNING_FILTERS, warnings.catch_warnings():
        warnings.filterwarnings("ignore", module=r"PIL\.")
        try:
            yield
        except (OcrError, MemoryError):
            raise
        except Image.DecompressionBombError as error:
            raise too_many_pixels("too many pixels") from error
        except Exception as error:  # on damaged data, decoders raise almost anything
            raise ImageError(f"{_DAMAGED} (Pillow says: {error})") from error


def _page_frames(image: Image.Image) -> list[int]:
    """Which frames of an image are pages."""
    count = 1 if image.format in _ONE_PAGE_FORMATS else getattr(image, "n_frames", 1)
    check_page_count(count)
    if count == 1 or image.format != "TIFF":
        return list(range(count))
    pages = []
    for frame in range(count):
        image.seek(frame)
        is_thumbnail = image.getexif().get(ExifTags.Base.NewSubfileType, 0) & 1
        if not is_thumbnail:
            pages.append(frame)
    image.seek(0)
    return pages or [0]


def _picture(image: Image.Image, size: tuple[int, int]) -> Picture:
    """The current frame, reduced and upright. `size` is the image's before any `draft`."""
    image.load()  # first, as Pillow itself turns a TIFF upright here and then forgets the tag
    orientation = _orientation(image)
    small = _in_plain_mode(image)
    if small.size != _working_size(*size):
        small = small.resize(_working_size(*size), Image.Resampling.BOX)
    if orientation in _UPRIGHT:
        small = small.transpose(_UPRIGHT[orientation])
    width, height = size[::-1] if orientation in (5, 6, 7, 8) else size
    return Picture(from_array(np.asarray(small)).pixels, width, height)


def _working_size(width: int, height: int) -> tuple[int, int]:
    factor = reduction(width, height)
    return math.ceil(width / factor), math.ceil(height / factor)


def _orientation(image: Image.Image) -> int:
    try:
        return int(image.getexif().get(ExifTags.Base.Orientation, 1))
    except (SyntaxError, TypeError, ValueError, struct.error):  # bad metadata, but good pixels
        return 1


def _in_plain_mode(image: Image.Image) -> Image.Image:
    """The image as grey or RGB, with any transparency as alpha, and deep grey kept deep."""
    if image.mode == "LAB":
        return image.getchannel("L")
    if image.mode in ("La", "RGBa"):
        return image.convert(image.mode.upper())
    if image.mode.startswith(("I", "F")):  # converting these to "L" would clip them at 255
        return Image.fromarray(np.asarray(image, np.float32))
    mode = "L" if image.mode in ("1", "L", "LA") else "RGB"
    if image.has_transparency_data:
        mode += "A"
    return image if image.mode == mode else image.convert(mode)
