"""Handwriting recognition on NumPy alone. The names in `__all__` are the whole public surface."""

from collections.abc import Iterator
from typing import Any

from .basics.errors import ImageError, LimitError, ModelError, OcrError, SampleError, StrokeError
from .model import Model, ModelSource, load_model
from .reader import read, read_strokes
from .result.explanation import Explanation, explain
from .result.page import Alternative, Box, Cell, Glyph, Line, Page, Table, Unread, Word
from .samples import Sample, load_samples, save_samples
from .sources import ImageSource, load_pages

__all__ = [
    "Alternative",
    "Box",
    "Cell",
    "Explanation",
    "Glyph",
    "ImageError",
    "LimitError",
    "Line",
    "Model",
    "ModelError",
    "OcrError",
    "Page",
    "Sample",
    "SampleError",
    "StrokeError",
    "Table",
    "Unread",
    "Word",
    "explain",
    "load_model",
    "load_samples",
    "read",
    "read_pages",
    "read_strokes",
    "save_samples",
]


def read_pages(file: ImageSource, model: ModelSource = "digits", **options: Any) -> Iterator[Page]:
    """Read each page of a PDF, a TIFF or a single picture, one at a time. Options are `read`'s."""
    loaded = load_model(model)
    return (read(picture, loaded, **options) for picture in load_pages(file))
