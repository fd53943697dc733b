"""The shipped models keep their accuracy on the real sets, through the public API."""

from functools import cache

import pytest

import ocrcore
from ocrcore_train.evaluate import MEASURES, Trial

FLOORS = {
    "mnist": 0.995,
    "pendigits": 0.985,
    "usps": 0.978,
    "numbers-apart": 0.94,
    "numbers-touching": 0.90,
    "numbers-painted": 0.80,
    "digit-photos": 0.90,
    "cheque-amounts": 0.60,
    "cheque-amounts-b": 0.65,
    "unipen-numbers": 0.55,
    "unipen-numbers-painted": 0.55,
    "crohme-arithmetic": 0.40,
    "crohme-arithmetic-painted": 0.40,
    "corrections": 0.30,
    "chars74k": 0.85,
    "latin-words": 0.95,
    "word-photos": 0.50,
    "printed-words": 0.30,
    "mixed-words": 0.30,
    "dhcd": 0.991,
    "nhcd": 0.90,
    "devanagari-words": 0.88,
    "devanagari-painted": 1.0,
}
CEILINGS = {"calibration": 0.02, "corrections-cost": 0.002, "numbers-as-letters": 0.01}


@cache
def trial(model):
    return Trial(ocrcore.load_model(model), "test")


def measured(name):
    measure = MEASURES[name]
    value = measure.run(trial(measure.model)).value
    return round(value, 12)  # A count exactly on its bound must not cross it by rounding.


@pytest.mark.parametrize("name", FLOORS)
def test_accuracy_holds(name, data_dir):
    assert measured(name) >= FLOORS[name]


@pytest.mark.parametrize("name", CEILINGS)
def test_costs_stay_low(name, data_dir):
    assert measured(name) < CEILINGS[name]
