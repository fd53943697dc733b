"""Every measure, by name. docs/data.md defines each in words."""

from __future__ import annotations

from functools import partial
from pathlib import Path

import ocrcore
from ocrcore import Model

from . import accuracy, corrections
from .measure import Measure
from .numbers import APART, TOUCHING
from .scores import digits_only, without_spaces, without_spaces_or_case
from .trial import Result, Trial

# The set does not say how each word was made; these lists are model-labelled, by looking.
_PAINTED_WORDS = ("001", "002", "003", "004", "015", "017")
_SCANNED_WORDS = tuple(f"{number:03}" for number in range(70, 79))


MEASURES = {
    "mnist": Measure("digits", "MNIST", partial(accuracy.isolated, name="mnist")),
    "pendigits": Measure("digits", "pendigits, as strokes", accuracy.pendigits),
    "usps": Measure("digits", "USPS, never trained on", partial(accuracy.isolated, name="usps")),
    "calibration": Measure(
        "digits",
        "ECE on pendigits",
        accuracy.calibration,
        show="{:.4f}".format,
    ),
    "numbers-apart": Measure(
        "digits",
        "generated numbers as strokes, exact",
        partial(accuracy.numbers, gaps=APART),
        has_peers=True,
    ),
    "numbers-touching": Measure(
        "digits",
        "touching numbers as strokes, exact",
        partial(accuracy.numbers, gaps=TOUCHING),
        has_peers=True,
    ),
    "numbers-painted": Measure(
        "digits",
        "touching numbers as pictures, exact",
        partial(accuracy.numbers, gaps=TOUCHING, painted=True),
        has_peers=True,
    ),
    "digit-photos": Measure(
        "digits",
        "photos, share of digits",
        partial(accuracy.characters, name="digit-photos", clean=digits_only),
        has_peers=True,
    ),
    "cheque-amounts": Measure(
        "digits",
        "cheque amounts, digits exact",
        accuracy.exact_amounts,
        has_peers=True,
    ),
    "corrections": Measure("digits", "later errors cut by corrections", corrections.gain),
    "corrections-cost": Measure(
        "digits",
        "MNIST lost to ten corrections",
        corrections.cost,
        show=lambda share: f"{100 * share:.2f} points",
    ),
    "chars74k": Measure(
        "latin", "Chars74K, 62 classes", partial(accuracy.isolated, name="chars74k")
    ),
    "chars74k-strokes": Measure(
        "latin", "the same, as strokes", partial(accuracy.drawn, name="chars74k-strokes")
    ),
    "latin-words": Measure(
        "latin",
        "words, share of characters, no case",
        partial(accuracy.characters, name="latin-words", clean=without_spaces_or_case),
    ),
    "dhcd": Measure("devanagari", "DHCD", partial(accuracy.isolated, name="dhcd")),
    "nhcd": Measure(
        "devanagari", "NHCD, never trained on", partial(accuracy.isolated, name="nhcd")
    ),
    "devanagari-words": Measure(
        "devanagari",
        "words, share of characters",
        partial(accuracy.characters, name="devanagari-words", clean=without_spaces),
    ),
    "devanagari-painted": Measure(
        "devanagari",
        "words painted on a screen, exact",
        partial(accuracy.exact_words, stems=_PAINTED_WORDS),
    ),
    "devanagari-scanned": Measure(
        "devanagari",
        "words in pen on clean white, exact",
        partial(accuracy.exact_words, stems=_SCANNED_WORDS),
    ),
}


def evaluate(
    name: str,
    model: Model | Path | str | None = None,
    *,
    split: str = "test",
    limit: int | None = None,
) -> Result:
    """Take one measure, by default of the shipped model that it is for."""
    measure = MEASURES[name]
    return measure.run(Trial(ocrcore.load_model(model or measure.model), split, limit))
