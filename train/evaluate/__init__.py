"""The accuracy of a model on the public sets, measured through ocrcore's public API alone."""

from .catalogue import MEASURES, evaluate
from .measure import Measure
from .trial import NoSuchSplitError, Result, Trial

__all__ = ["MEASURES", "Measure", "NoSuchSplitError", "Result", "Trial", "evaluate"]
