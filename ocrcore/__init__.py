"""Handwriting recognition on NumPy alone. The names in `__all__` are the whole public surface."""

from .basics.errors import ImageError, LimitError, ModelError, OcrError, SampleError, StrokeError
from .model import Model, load_model
from .reader import read, read_pages, read_strokes
from .result.explanation import Explanation, explain
from .result.page import Alternative, Box, Cell, Glyph, Line, Page, Table, Unread, Word
from .samples import Sample, load_samples, save_samples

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
