"""The shipped models keep their accuracy on the real sets, through the public API."""

from functools import cache

import pytest

import ocrcore
from ocrcore_train.evaluate import MEASURES, Trial

# Targets that the model card reports as missed: these must not fall further.
FLOORS = {"latin-words": 0.95}


@cache
def trial(model):
    return Trial(ocrcore.load_model(model), "test")


@pytest.mark.parametrize("name", [name for name, m in MEASURES.items() if m.target is not None])
def test_accuracy_holds(name, data_dir):
    measure = MEASURES[name]
    value = measure.run(trial(measure.model)).value
    assert value >= FLOORS[name] if name in FLOORS else measure.is_met(value), value
