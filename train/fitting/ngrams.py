"""Count which labels follow which, as the tables of a `Language`."""

from __future__ import annotations

import string
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from ocrcore.basics.arrays import Floats
from ocrcore.classify.language import STEP, Language, Ngrams

from ..generate.texts import THIN_SPACE, english_words, latin_token, number_text

_TEXTS = 60_000
_SMOOTHING = 12.0  # a history seen this often is believed as much as the shorter one
# Chosen on validation data. Real digits are split in two more often than generated ones, and most
# signs are rarer than the generated texts have them.
_DIGIT_COST, _RARE_SIGN_COST = 0.75, 1.75
_SIGN_COSTS = {".": -0.5, ",": 0, "-": 0.25, "+": 0.5, "=": 0.5, "/": 0.875}
_DIGIT = 27  # the class of all digits, beside those of the letters
_AFTER_A_LETTER, _AFTER_A_WORD = 0.5, 2.625  # what a digit costs there, in log odds
_LOG_ODDS = (-3.0, 2.0)  # the bounds of any entry, before its weight


def latin_language(labels: Sequence[str]) -> Language:
    """Letters whatever their case, from an English word list; and kinds, from generated texts."""
    rng = np.random.default_rng(0)
    words = [(word, min(count, 10**6) ** 0.4 / 20) for word, count in english_words().items()]
    tokens = [(latin_token(rng), 1.0) for _ in range(_TEXTS)]

    def letter(label: str) -> int:  # punctuation parts words as a space does
        return _DIGIT if label.isdigit() else string.ascii_lowercase.find(label.lower()) + 1

    def kind(label: str) -> int:
        kinds = [
            string.ascii_lowercase,
            string.ascii_uppercase,
            string.digits,
            ".,",
            ":;!?",
            "'",
            "(",
            ")",
        ]
        return next((at + 1 for at, each in enumerate(kinds) if label in each), len(kinds) + 1)

    spelling = _count(words, labels, letter, 4, 0.6)
    # A word list says nothing of digits, nor of what follows punctuation.
    spelling.table[..., _DIGIT] = spelling.table[..., _DIGIT, :] = spelling.table[..., 0, 0] = 0
    letters = slice(1, _DIGIT)
    spelling.table[..., letters, _DIGIT] = -round(_AFTER_A_LETTER / STEP)
    spelling.table[letters, letters, letters, _DIGIT] = -round(_AFTER_A_WORD / STEP)
    cases = _count(tokens, labels, kind, 3, 0.7)
    # A glyph alone may be any: ending there takes back what starting with it gained.
    spelling.table[0, 0, :, 0] = -spelling.table[0, 0, 0]
    cases.table[0, 1:4, 0] = -cases.table[0, 0, 1:4]
    return Language((spelling, cases))


def number_language(labels: Sequence[str]) -> Language:
    """Where signs stand among digits, from generated texts. It favours no digit over another."""
    rng = np.random.default_rng(0)
    texts = [
        (word, 1.0)
        for _ in range(_TEXTS)
        for word in number_text(rng).replace(THIN_SPACE, "").split()
    ]
    signs = [label for label in labels if not label.isdigit()]
    ngrams = _count(texts, labels, lambda c: 1 if c.isdigit() else 2 + signs.index(c), 4, 0.5)
    costs = [0, _DIGIT_COST, *(_SIGN_COSTS.get(sign, _RARE_SIGN_COST) for sign in signs)]
    ngrams.table[:] -= np.rint(np.array(costs) / STEP).astype(np.int8)
    return Language((ngrams,))


def _count(
    texts: Iterable[tuple[str, float]],
    labels: Sequence[str],
    class_of: Callable[[str], int],
    order: int,
    weight: float,
) -> Ngrams:
    """How much likelier each class is after a history than it is at all. Class 0 is a word's edge.

    The classifier has already learned how common each label is, so that is left out.
    """
    classes = {label: class_of(label) for label in labels}
    stream, weights = [0] * order, [0.0] * order
    for text, count in texts:
        stream += [*(classes[c] for c in text), *[0] * (order - 1)]
        weights += [count] * (len(text) + 1) + [0.0] * (order - 2)
    windows = np.lib.stride_tricks.sliding_window_view(stream, order)
    counts = np.zeros((max(classes.values()) + 1,) * order)
    np.add.at(counts, tuple(windows.T), weights[order - 1 :])

    overall = counts.reshape(-1, len(counts)).sum(axis=0) + 1
    chances: Floats = overall / overall.sum()
    for forgotten in reversed(range(order - 1)):
        seen = counts.sum(axis=tuple(range(forgotten)))
        chances = (seen + _SMOOTHING * chances) / (seen.sum(axis=-1, keepdims=True) + _SMOOTHING)
    odds = np.clip(np.log(chances * overall.sum() / overall), *_LOG_ODDS)
    for axis in range(1, order - 1):  # nothing is remembered from before an edge
        before_edge = (slice(None),) * axis + (0,)
        odds[before_edge] = odds[(0,) * (axis + 1)]
    return Ngrams(
        np.array([*classes.values(), 0], np.uint8), np.rint(weight * odds / STEP).astype(np.int8)
    )
