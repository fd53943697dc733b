"""The public handwriting sets, read from their upstream formats under `OCRCORE_DATA`."""

from .errors import DataError, MissingDataError
from .glyphs import full_size_chars74k, load
from .lines import LabelledLine, load_lines
from .pictures import LabelledPicture, load_pictures
from .sources import SOURCES, locate

__all__ = [
    "SOURCES",
    "DataError",
    "LabelledLine",
    "LabelledPicture",
    "MissingDataError",
    "full_size_chars74k",
    "load",
    "load_lines",
    "load_pictures",
    "locate",
]
