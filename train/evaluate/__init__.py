"""The accuracy of a model on the public sets, measured through ocrcore's public API alone."""

from .measures import MEASURES, evaluate
from .trial import NoSuchSplitError, Result, Trial

__all__ = ["MEASURES", "NoSuchSplitError", "Result", "Trial", "evaluate"]
