"""Every measure, by name. docs/data.md defines each in words."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from pathlib import Path

import ocrcore
from ocrcore import Model

from . import accuracy, corrections, line_sets, paper, real_lines, tables
from .line_sets import LineSet
from .measure import Measure
from .numbers import APART, TOUCHING
from .scores import digits_only, without_spaces, without_spaces_or_case
from .trial import Result, Trial

# The set does not say how each word was made; these lists are model-labelled, by looking.
_PAINTED_WORDS = ("001", "002", "003", "004", "015", "017")
_SCANNED_WORDS = tuple(f"{number:03}" for number in range(70, 79))


def _exact(model: str, title: str, lines: LineSet) -> Measure:
    return Measure(model, f"{title} exact", partial(real_lines.exact, lines=lines), has_peers=True)


def _characters(title: str, lines: LineSet) -> Measure:
    run = partial(real_lines.characters, lines=lines)
    return Measure("latin", f"{title}, characters", run, has_peers=True)


def _real_numbers(name: str, title: str, lines: LineSet) -> dict[str, Measure]:
    share = partial(real_lines.share_sure, lines=lines)
    exact = partial(real_lines.exact_when_sure, lines=lines)
    return {
        name: _exact("digits", title, lines),
        f"{name}-sure": Measure("digits", f"every glyph {real_lines.SURE} sure", share),
        f"{name}-sure-exact": Measure("digits", "of those, exact", exact),
    }


def _drawn_numbers(name: str, lines: LineSet) -> dict[str, Measure]:
    gain = partial(real_lines.pattern_gain, lines=lines)
    return {
        f"{name}-painted": _exact("digits", "as pictures,", replace(lines, painted=True)),
        f"{name}-pattern": Measure("digits", "errors cut by a pattern", gain),
    }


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
    **_real_numbers("cheque-amounts", "cheque amounts, digits", line_sets.CHEQUES),
    **_real_numbers("cheque-amounts-b", "another bank's, digits", line_sets.CHEQUES_B),
    **_real_numbers("unipen-numbers", "real numbers as strokes,", line_sets.UNIPEN_NUMBERS),
    **_drawn_numbers("unipen-numbers", line_sets.UNIPEN_NUMBERS),
    **_real_numbers("crohme-arithmetic", "real sums as strokes,", line_sets.SUMS),
    **_drawn_numbers("crohme-arithmetic", line_sets.SUMS),
    "word-calibration": Measure(
        "digits", "ECE on real numbers", real_lines.word_calibration, show="{:.4f}".format
    ),
    "stray-spaces": Measure("digits", "real numbers that gain a space", real_lines.stray_spaces),
    "numbers-as-letters": Measure(
        "digits", "real numbers unread as letters", real_lines.taken_for_letters
    ),
    "corrections": Measure("digits", "later errors cut by corrections", corrections.gain),
    "corrections-cost": Measure(
        "digits",
        "MNIST lost to ten corrections",
        corrections.cost,
        show=lambda share: f"{100 * share:.2f} points",
    ),
    **paper.MEASURES,
    **tables.MEASURES,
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
    "word-photos": _exact("latin", "photos of words,", line_sets.WORD_PHOTOS),
    "printed-words": _exact("latin", "hand-printed words,", line_sets.PRINTED_WORDS),
    "mixed-words": _characters("partly joined words", line_sets.MIXED_WORDS),
    "cursive-words": _characters("cursive words", line_sets.CURSIVE_WORDS),
    "sentences": _characters("sentences", line_sets.SENTENCES),
    "vocabulary": Measure(
        "latin",
        f"words from a list of {real_lines.VOCABULARY_SIZE:,}, exact",
        partial(real_lines.exact_with_vocabulary, lines=line_sets.PRINTED_AND_MIXED_WORDS),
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
