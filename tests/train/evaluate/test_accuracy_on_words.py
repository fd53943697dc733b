"""`latin` keeps its accuracy."""

import pytest

from support.measures import measured

FLOORS = {
    "chars74k": 0.85,
    "chars74k-strokes": 0.80,
    "latin-words": 0.96,
    "word-photos": 0.69,
    "printed-words": 0.69,
    "mixed-words": 0.85,
    "cursive-words": 0.88,
    "sentences": 0.78,
    "vocabulary": 0.86,
}


@pytest.mark.parametrize("name", FLOORS)
def test_accuracy_holds(name, data_dir):
    assert measured(name) >= FLOORS[name]
