"""`digits` keeps its accuracy on numbers, and `devanagari` on its sets."""

import pytest

from support.measures import measured

pytestmark = pytest.mark.usefixtures("data_dir")

FLOORS = {
    "mnist": 0.995,
    "pendigits": 0.985,
    "usps": 0.98,
    "numbers-apart": 0.95,
    "numbers-touching": 0.935,
    "numbers-painted": 0.85,
    "digit-photos": 0.965,
    "cheque-amounts": 0.805,
    "cheque-amounts-sure": 0.35,
    "cheque-amounts-sure-exact": 0.945,
    "cheque-amounts-b": 0.80,
    "cheque-amounts-b-sure": 0.24,
    "cheque-amounts-b-sure-exact": 0.955,
    "unipen-numbers": 0.82,
    "unipen-numbers-sure": 0.70,
    "unipen-numbers-sure-exact": 0.955,
    "unipen-numbers-painted": 0.78,
    "unipen-numbers-pattern": 0.25,
    "crohme-arithmetic": 0.875,
    "crohme-arithmetic-sure": 0.75,
    "crohme-arithmetic-sure-exact": 0.955,
    "crohme-arithmetic-painted": 0.775,
    "crohme-arithmetic-pattern": 0.50,
    "corrections": 0.30,
    "dhcd": 0.991,
    "nhcd": 0.90,
    "devanagari-words": 0.92,
    "devanagari-painted": 1.0,
}
CEILINGS = {
    "calibration": 0.02,
    "word-calibration": 0.14,
    "corrections-cost": 0.002,
    "stray-spaces": 0.06,
    "numbers-as-letters": 0.01,
}


@pytest.mark.parametrize("name", FLOORS)
def test_accuracy_holds(name):
    assert measured(name) >= FLOORS[name]


@pytest.mark.parametrize("name", CEILINGS)
def test_costs_stay_low(name):
    assert measured(name) < CEILINGS[name]
