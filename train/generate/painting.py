"""Drawings painted by Pillow, so that measures and reports owe nothing to our own rasteriser."""

import numpy as np
from PIL import Image, ImageDraw

from ocrcore.basics.arrays import Bytes
from ocrcore.sources import load_picture

from ..datasets.glyph_set import Drawing

_HEIGHT, _PEN, _MARGIN = 64, 5, 12  # pixels
_MAX_ASPECT = 8
_OVERSAMPLING = 3  # Pillow does not smooth its lines


def paint(strokes: Drawing) -> Bytes:
    """The drawing in black on white, its ink 64 pixels high unless it is very flat."""
    points = np.concatenate(strokes)
    width, height = extent = np.ptp(points, axis=0)
    scale = _HEIGHT / (max(height, width / _MAX_ASPECT) or 1)
    columns, rows = (_OVERSAMPLING * (round(side * scale) + 2 * _MARGIN) for side in extent)
    picture = Image.new("L", (columns, rows), "white")
    pen, pen_width = ImageDraw.Draw(picture), _PEN * _OVERSAMPLING
    for stroke in strokes:
        path = (((stroke - points.min(axis=0)) * scale + _MARGIN) * _OVERSAMPLING).tolist()
        pen.line(path, "black", pen_width)
        for point in path:
            pen.circle(point, pen_width // 2, "black")
    return np.asarray(picture.reduce(_OVERSAMPLING))


def thumbnail(sample: Bytes | Drawing | bytes, size: tuple[int, int]) -> Image.Image:
    """A picture, drawing or file, scaled up or down to fit the size."""
    pixels = paint(sample) if isinstance(sample, list) else load_picture(sample).pixels
    picture = Image.fromarray(pixels)
    scale = min(size[0] / picture.width, size[1] / picture.height)
    width, height = (max(round(side * scale), 1) for side in picture.size)
    return picture.resize((width, height))
