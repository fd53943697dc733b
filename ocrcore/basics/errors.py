"""What bad input raises. Every message names the cause and, where there is one, the fix."""


class OcrError(Exception):
    """The base of every error that ocrcore raises for bad input."""


class ImageError(OcrError):
    """A picture cannot be opened, or an array is no picture."""


class StrokeError(OcrError):
    """Strokes are not lists of finite (x, y) points."""


class ModelError(OcrError):
    """A model is unknown, damaged, foreign or too new, or lacks what was asked of it."""


class SampleError(OcrError):
    """A labelled sample, or a file of them, is malformed or too new."""


class LimitError(OcrError):
    """The input is larger than `ocrcore.limits` allows."""
