"""The settings of the models that ship, and the data that goes into each."""

from __future__ import annotations

import string
from typing import NamedTuple

from ocrcore.segment.script import Script
from ocrcore.shape.features import FeatureSettings

from .settings import Settings

ALLOGRAPHS = "generated allographs"


class NamedSet(NamedTuple):
    """A data set by name, with the `TrainingSet` settings for it."""

    data_set: str
    variations: int
    line_share: float
    repeats: int = 1


class Shipped(NamedTuple):
    """`labels` are taken from the data sets; None takes all that they have."""

    settings: Settings
    labels: str | None
    named_sets: tuple[NamedSet, ...]


_LATIN_ZONES = {
    **dict.fromkeys(string.digits + string.ascii_uppercase + "bdhkl", (1.0, 0.0)),
    **dict.fromkeys("acemnorsuvwxz", (0.56, 0.0)),
    **dict.fromkeys("gpqy", (0.56, -0.42)),
    "f": (1.0, -0.12),
    "i": (0.86, 0.0),
    "j": (0.86, -0.42),
    "t": (0.92, 0.0),
}
_LATIN_LOOK_ALIKES = (
    *((c, c.upper()) for c in "ckmpsuvwxyz"),
    ("o", "O", "0"),
    ("i", "I"),
    ("l", "I", "1"),
)

SHIPPED = {
    "digits": Shipped(
        Settings(
            "digits",
            script=Script(cut_cost=0.05, marks=True),
            lines=30_000,
            epochs=14,
            code_size=160,
            map_size=1024,
        ),
        string.digits + "+",
        (
            NamedSet("mnist", 260_000, 3, repeats=2),
            NamedSet("pendigits", 60_000, 5),
            NamedSet("swiss-numbers", 50_000, 3),
            NamedSet("bhmsds", 20_000, 1),
            NamedSet(ALLOGRAPHS, 36_000, 2),
        ),
    ),
    "latin": Shipped(
        Settings(
            "latin",
            script=Script(widest=1.9, zones=_LATIN_ZONES, look_alikes=_LATIN_LOOK_ALIKES),
            lines=8_000,
            small_scans=0.35,
            code_size=160,
            map_size=2048,
        ),
        None,
        (
            NamedSet("emnist", 170_000, 4, repeats=0),
            NamedSet("chars74k", 130_000, 2, repeats=10),
            NamedSet("chars74k-strokes", 60_000, 2),
            NamedSet("latin-photo-chars", 50_000, 2, repeats=2),
            NamedSet(ALLOGRAPHS, 16_000, 0.5),
        ),
    ),
    "devanagari": Shipped(
        Settings(
            "devanagari",
            FeatureSettings(size=32, grid=8),
            Script(widest=2.0, cut_cost=0.7, headline=True),
            lines=10_000,
            code_size=192,
            map_size=1280,
        ),
        None,
        (NamedSet("dhcd", 240_000, 8, repeats=2), NamedSet(ALLOGRAPHS, 34_000, 1.3)),
    ),
}
