"""How a reading is compared with the truth."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

import numpy as np

_CALIBRATION_BINS = 15

Cleaner = Callable[[str], str]
"""Keeps of a text what is compared."""


def digits_only(text: str) -> str:
    return re.sub(r"[^0-9]", "", text)


def without_spaces(text: str) -> str:
    return "".join(text.split())


def without_spaces_or_case(text: str) -> str:
    return without_spaces(text).upper()


def characters(text: str) -> list[str]:
    """The characters of a text. A Devanagari conjunct such as क्ष is one, as it is one class."""
    return re.findall(r".(?:\N{DEVANAGARI SIGN VIRAMA}.)*", text)


def edit_distance(truth: Sequence[str], reading: Sequence[str]) -> int:
    """The fewest insertions, deletions and substitutions that turn one into the other."""
    row = list(range(len(reading) + 1))
    for count, wanted in enumerate(truth, 1):
        above, row = row, [count]
        for index, found in enumerate(reading):
            row.append(min(above[index] + (wanted != found), above[index + 1] + 1, row[-1] + 1))
    return row[-1]


def bag_distance(truth: Sequence[str], reading: Sequence[str]) -> int:
    """The edit distance when order does not count."""
    shared = (Counter(truth) & Counter(reading)).total()
    return max(len(truth), len(reading)) - shared


def calibration_error(confidences: Sequence[float], are_right: Sequence[bool]) -> float:
    """ECE: the gap between confidence and accuracy in bins of equal width, weighted by count."""
    excess = np.subtract(confidences, are_right)
    excess_by_bin, _ = np.histogram(
        np.clip(confidences, 0, 1), _CALIBRATION_BINS, range=(0, 1), weights=excess
    )
    return float(np.abs(excess_by_bin).sum() / len(confidences))
