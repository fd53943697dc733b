"""The measures of the shipped models on the test splits, through the public API."""

from functools import cache

import ocrcore
from ocrcore_train.evaluate import MEASURES, Trial


@cache
def _trial(model, limit):
    return Trial(ocrcore.load_model(model), "test", limit)


def measured(name, limit=None):
    """`limit` thins the larger sets evenly, so that the tests stay quick."""
    measure = MEASURES[name]
    value = measure.run(_trial(measure.model, limit)).value
    return round(value, 12)  # A count exactly on its bound must not cross it by rounding.
