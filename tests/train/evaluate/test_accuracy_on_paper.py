"""`digits` keeps its accuracy on whole pages: difficult paper, turns and tables."""

import pytest

from ocrcore_train.generate.paper_photos import KINDS
from support.measures import measured

pytestmark = pytest.mark.usefixtures("data_dir")

LIMIT = 30
FLOORS = {
    "column-sums": 0.75,
    "field-forms": 0.90,
    "field-sums": 0.95,
    "grid-photos": 0.975,
    "grid-photos-whole": 0.70,
    "printed-grid-photos": 0.96,
    "field-tables": 0.90,
    "generated-tables": 0.93,
    "generated-tables-shape": 0.90,
    "generated-decimals": 0.90,
    "cells-wrong-marked": 0.45,
}
CEILINGS = {"cells-marked": 0.15, "turned-photos": 0.03}


def test_every_kind_of_paper_is_read():
    shares = {kind: measured(f"paper-{kind}", LIMIT) for kind in KINDS}
    assert min(shares.values()) >= 0.65, shares
    assert sum(shares.values()) / len(shares) >= 0.88, shares


@pytest.mark.parametrize("name", FLOORS)
def test_accuracy_holds(name):
    assert measured(name, LIMIT) >= FLOORS[name]


@pytest.mark.parametrize("name", CEILINGS)
def test_costs_stay_low(name):
    assert measured(name, LIMIT) < CEILINGS[name]


def test_upright_pictures_are_seldom_turned():
    assert measured("upright-turned", 15) < 0.02
