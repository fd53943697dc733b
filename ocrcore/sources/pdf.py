"""The pages of a PDF, rendered by PDFium. Imported only when there is one to render."""

from __future__ import annotations

import math
import threading
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager

import numpy as np
import pypdfium2 as pdfium
from pypdfium2 import raw

from .. import limits
from ..basics.arrays import Bytes
from ..basics.errors import ImageError
from .paged import check_page_count
from .picture import Picture, check_size, from_array, too_many_pixels

_DAMAGED = "The PDF is damaged or cut short. Copy, scan or export it again."
_LOCKED = "The PDF is locked. Open it with its password, and save or print a copy without one."
_POINTS_PER_INCH = 72
_USUAL_DPI = 200  # for a page that is no scan; A4 and Letter then need no reduction
_LEAST_DPI_OF_DRAWING = 150  # so that a pen's strokes on top of a coarse picture stay whole
_SCAN_SHARE = 0.25  # pictures that cover less of the page are logos and the like
_INSET = 0.02  # in pixels: an image that a rounding error takes past the edge would be resampled
_START_OF_JPEG_SCAN, _END_OF_JPEG = b"\xff\xda", b"\xff\xd9"
_MOST_BYTES = 9  # for each pixel: four deep channels, and a row's predictor
_PDFIUM = threading.Lock()  # it must never run in two threads, even on different documents


class PdfFile:
    """It is opened anew for each page, as PDFium keeps all that it has parsed until it closes."""

    def __init__(self, data: bytes) -> None:
        # PDFium would show a file that breaks off as it was before its last changes.
        if data.rfind(b" obj") > max(map(data.rfind, (b"trailer", b"startxref", b"%%EOF"))):
            raise ImageError(_DAMAGED)
        self._data = data
        with _opened(data) as document:
            self._pages = len(document)
        check_page_count(self._pages)

    def __len__(self) -> int:
        return self._pages

    def page(self, index: int) -> Picture:
        """The page as a viewer shows it: cropped, turned, and with its annotations."""
        with _opened(self._data) as document, closing(document[index]) as page:
            parts = list(page.get_objects())
            images = [part for part in parts if part.type == raw.FPDF_PAGEOBJ_IMAGE]
            _check_images(images)
            has_drawing = len(parts) > len(images) or raw.FPDFPage_GetAnnotCount(page) > 0
            width, height = _pixel_size(page.get_size(), images, has_drawing)
            check_size(width, height)
            return Picture(_render(page, width, height), width, height)


@contextmanager
def _opened(data: bytes) -> Iterator[pdfium.PdfDocument]:
    try:
        with _PDFIUM, closing(pdfium.PdfDocument(data)) as document:
            yield document
    except pdfium.PdfiumError as error:
        is_locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
        raise ImageError(_LOCKED if is_locked else _DAMAGED) from error


def _check_images(images: list[pdfium.PdfImage]) -> None:
    pixels = sum(math.prod(image.get_px_size()) for image in images)
    if pixels > limits.MAX_PIXELS:
        raise too_many_pixels(f"{pixels / 1e6:.0f} megapixels")
    if not all(map(_is_whole, images)):
        raise ImageError(_DAMAGED)


def _is_whole(image: pdfium.PdfImage) -> bool:
    """PDFium leaves a blank, and says nothing, where it cannot decode an image."""
    if not image.get_metadata().bits_per_pixel:
        return False
    match image.get_filters():
        case ["DCTDecode"]:
            jpeg = bytes(image.get_data())
            return jpeg.rfind(_END_OF_JPEG) > jpeg.rfind(_START_OF_JPEG_SCAN)
        case ["FlateDecode"]:
            columns, rows = image.get_px_size()
            inflater = zlib.decompressobj()
            try:
                size = len(inflater.decompress(image.get_data(), _MOST_BYTES * columns * rows))
            except zlib.error:
                return False
            return inflater.eof or size >= columns * rows * image.get_metadata().bits_per_pixel // 8
    return True


def _pixel_size(
    points: tuple[float, float], images: list[pdfium.PdfImage], has_drawing: bool
) -> tuple[int, int]:
    dpi = _scan_dpi(images, math.prod(points)) or _USUAL_DPI
    if has_drawing:
        dpi = max(dpi, _LEAST_DPI_OF_DRAWING)
    width, height = (round(side * dpi / _POINTS_PER_INCH) for side in points)
    # A page's size is often rounded to whole points, and so is a little off its scan's shape.
    sizes = (image.get_px_size()[::order] for image in images for order in (1, -1))
    near = (size for size in sizes if math.dist(size, (width, height)) < dpi / _POINTS_PER_INCH)
    return next(near, (width, height))


def _scan_dpi(images: list[pdfium.PdfImage], page_area: float) -> float | None:
    """The finest resolution in which a good share of the page is pictured, if any is.

    Scanners may store a page in strips, or as sharp ink over a coarse background.
    """
    covered = 0.0
    for dpi, area in sorted(map(_dpi_and_area, images), reverse=True):
        covered += area
        if covered >= _SCAN_SHARE * page_area:
            return dpi
    return None


def _dpi_and_area(image: pdfium.PdfImage) -> tuple[float, float]:
    matrix, part = image.get_matrix(), image
    while part := part.container:
        matrix = matrix.multiply(part.get_matrix())
    a, b, c, d, _, _ = matrix.get()
    area = abs(a * d - b * c)
    if not 0 < area < math.inf:
        return 0, 0
    columns, rows = image.get_px_size()
    return _POINTS_PER_INCH * max(columns / math.hypot(a, b), rows / math.hypot(c, d)), area


def _render(page: pdfium.PdfPage, width: int, height: int) -> Bytes:
    """Rendered at exactly this size, which `page.render` would round up, and then reduced."""
    across = (width - 2 * _INSET) / page.get_width()
    down = (height - 2 * _INSET) / page.get_height()
    matrix = raw.FS_MATRIX(across, 0, 0, down, _INSET, _INSET)
    clip = raw.FS_RECTF(0, 0, width, height)
    with closing(pdfium.PdfBitmap.new_native(width, height, raw.FPDFBitmap_BGR)) as bitmap:
        bitmap.fill_rect((255, 255, 255, 255), 0, 0, width, height)
        raw.FPDF_RenderPageBitmapWithMatrix(bitmap, page, matrix, clip, raw.FPDF_ANNOT)
        colours = from_array(bitmap.to_numpy()).pixels[..., ::-1]
        is_grey = (colours == colours[..., :1]).all()
        return np.array(colours[..., 0] if is_grey else colours, order="C")
