"""Generated texts of the kinds that people write in forms, on notes and in tables."""

from __future__ import annotations

import string
from collections.abc import Callable, Mapping
from functools import cache

import numpy as np

from ocrcore.basics.arrays import Floats

Rng = np.random.Generator

THIN_SPACE = "_"
"""A gap between thousands. It is written, but is no part of the text that is read."""

# In a form, 9 is any digit, 1 any but zero, 0 a zero more often than not, z three zeros
# and o an operator.
_NUMBER_FORMS = {
    "9": 17,
    "-|-|-|+|=|×|1|1|9.|9-|9/|(9|9+|9=|9:|9,|/|/": 3.4,
    "19|199|99|999": 14,
    "1999|9999|19999|99999|199900|19000|9999999|99999999": 22,
    "1.900|19.900|199.000|199.999|1,900|19,999|1.990.000|1,999,900|19.000|19z|19.z|199.z|19,z": 14,
    "19_z|199_999|1_999|19_999|199_z|1_990_z|19_900": 4,
    "19.900.|1.999.-|19.z-|199.z=|1999,|199.999.|19.z.-|1900-|19z=|199.": 6,
    "9.9|9.99|19.9|19.99|199.90|.9|.99|9,9|9,99|19,99|199,9|1,999.99|0.999|9.9999": 10,
    "-1|-19|-9.9|-19,9|+1|+19|+9.99|-199|19.|1-|19/|(19|1+|19=": 4,
    "9/9|19/99|99/99/99|9/99/1999|99/99/1909|9/9/99|99.99.99|99-99-99|1909-99-99": 8,
    "999-9999|(999) 999-9999|(999)999-9999|999-999-9999|+19 999 9999|99999-9999|(199)": 5,
    "9:99|19:90|19:99:99|9:9|19%|9.9%|1%|100%|$19|$9.99|$1,900|$199.90|19$|$.99": 6,
    "9o9|19o9|19o19|9o9=19|19o19=199|9.9o9.99|9o9o9|(9o9)o9|19o(19o9)|(19o9)o(9o19)=9.99": 11,
    "((19o9)o199)o9|199o(19o(9o199))|(199o19)o19=-9.99|199o199=19999|9o1=9|9o9o9o9": 3,
}
_OPERATORS = "+++--××÷/"
_UNLIKE_DIGITS = "abcdefhkmnprstuvwyABCDEFGHKLMNPRTUVWY"
_AFTER_WORDS = ".,.,:;!?"


def number_text(rng: Rng) -> str:
    """A number, an amount, a date or a sum; now and then several."""
    count = rng.choice([1, 2, 3], p=[0.84, 0.13, 0.03])
    return " ".join(_number(rng) for _ in range(count))[:20].strip()


def latin_text(rng: Rng) -> str:
    """A few words, names or codes, with some punctuation."""
    count = rng.choice([1, 2, 3], p=[0.6, 0.3, 0.1])
    return " ".join(latin_token(rng) for _ in range(count))[:20].strip()


def latin_token(rng: Rng) -> str:
    """What stands between two spaces."""
    makers: Mapping[Callable[[], str], float] = {
        lambda: cased_word(rng): 55,
        lambda: cased_word(rng) + _one_of(_AFTER_WORDS, rng): 10,
        lambda: cased_word(rng) + _one_of("-/@.", rng) + word(rng): 4,
        lambda: f"({cased_word(rng)})": 2,
        lambda: cased_word(rng) + _one_of(["'s", "'t", "'ll"], rng): 2,
        lambda: _letters(string.ascii_uppercase + string.digits, rng): 9,
        lambda: _letters(string.ascii_uppercase, rng): 4,
        lambda: _letters(string.ascii_lowercase, rng): 3,
        lambda: _one_of(string.ascii_letters + string.digits, rng): 5,
        lambda: "".join(c for c in _number(rng) if c in "0123456789.,-/:()") or "0": 8,
    }
    return list(makers)[_draw(np.array(list(makers.values())), rng)]()


def text_of_labels(labels: str, rng: Rng) -> str:
    """A text for any alphabet: of a shipped model's kind if its labels allow, or else random."""
    for text in latin_text(rng), number_text(rng):
        if set(text) <= {*labels, " ", THIN_SPACE}:
            return text
    return _letters(labels, rng)


def heading(rng: Rng) -> str:
    """What a form prints beside a field or above a column: words, short forms, or a letter."""
    kind = rng.random()
    if kind < 0.12:
        return _one_of(_UNLIKE_DIGITS, rng)
    if kind < 0.27:
        shorts = (word(rng)[: rng.integers(2, 4)].capitalize() for _ in range(rng.integers(1, 3)))
        return ".".join(shorts) + "."
    return " ".join(cased_word(rng) for _ in range(rng.choice([1, 1, 2]))) + ":" * (kind > 0.75)


def cased_word(rng: Rng) -> str:
    plain = word(rng)
    return [plain, plain.capitalize(), plain.upper()][_draw(np.array([4, 3, 3]), rng)]


def word(rng: Rng) -> str:
    words, running_weights = _drawable_words()
    return words[int(running_weights.searchsorted(rng.random() * running_weights[-1]))]


@cache
def english_words() -> dict[str, int]:
    """Words in small letters, each with its count in film subtitles: pyspellchecker's list."""
    from spellchecker import SpellChecker

    counts = SpellChecker(language="en").word_frequency.dictionary
    return {word: count for word, count in counts.items() if word.isascii() and word.isalpha()}


@cache
def _drawable_words() -> tuple[list[str], Floats]:
    counts = {word: count for word, count in english_words().items() if len(word) < 11}
    return list(counts), np.cumsum(np.array(list(counts.values())) ** 0.6)


def _number(rng: Rng) -> str:
    forms = list(_NUMBER_FORMS)[_draw(np.array(list(_NUMBER_FORMS.values())), rng)]
    choices = {"9": string.digits, "1": "1" + string.digits[1:], "0": "0" * 12 + string.digits}
    choices["o"] = _OPERATORS
    form = _one_of(forms.split("|"), rng)
    return "".join(_one_of(choices.get(c, c), rng) for c in form).replace("z", "000")


def _letters(alphabet: str, rng: Rng) -> str:
    return "".join(_one_of(alphabet, rng) for _ in range(rng.integers(2, 7)))


def _one_of(choices: str | list[str], rng: Rng) -> str:
    return choices[rng.integers(len(choices))]


def _draw(weights: Floats, rng: Rng) -> int:
    return int(weights.cumsum().searchsorted(rng.random() * weights.sum()))
