"""Measures on real lines: how well they are read, and how far their confidence can be trusted."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable

from ..datasets import load_lines
from . import line_sets, scores
from .line_sets import LineSet
from .trial import Attempt, Result, Trial, share_exact, share_of_characters

SURE = 0.9
VOCABULARY_SIZE = 1000


def exact(trial: Trial, lines: LineSet) -> Result:
    return share_exact([attempt.reading for attempt in trial.attempts(lines)])


def characters(trial: Trial, lines: LineSet) -> Result:
    readings = [attempt.reading for attempt in trial.attempts(lines)]
    return share_of_characters(readings, [True] * len(readings))


def share_sure(trial: Trial, lines: LineSet) -> Result:
    attempts = trial.attempts(lines)
    sure = sum(attempt.least_confidence >= SURE for attempt in attempts)
    return Result(sure / len(attempts), f"{sure:,} of {len(attempts):,}")


def exact_when_sure(trial: Trial, lines: LineSet) -> Result:
    sure = [one.reading for one in trial.attempts(lines) if one.least_confidence >= SURE]
    return share_exact(sure) if sure else Result(math.nan, "none is sure")


def word_calibration(trial: Trial) -> Result:
    attempts = _pooled(trial, line_sets.REAL_NUMBERS)
    error = scores.calibration_error(
        [attempt.confidence for attempt in attempts],
        [attempt.reading.is_right for attempt in attempts],
    )
    return Result(error, f"{len(attempts):,} numbers")


def stray_spaces(trial: Trial) -> Result:
    """The sums stay out: their labels never have spaces, though their writers leave them."""
    attempts = _pooled(trial, (line_sets.UNIPEN_NUMBERS, line_sets.CHEQUES, line_sets.CHEQUES_B))
    unspaced = [attempt for attempt in attempts if " " not in attempt.label]
    return _share_of_faults(unspaced, lambda attempt: attempt.word_count > 1)


def taken_for_letters(trial: Trial) -> Result:
    painted = (line_sets.PAINTED_UNIPEN_NUMBERS, line_sets.PAINTED_SUMS)
    attempts = _pooled(trial, (*line_sets.REAL_NUMBERS, *painted))
    return _share_of_faults(attempts, lambda attempt: "letters" in attempt.unread)


def pattern_gain(trial: Trial, lines: LineSet) -> Result:
    """The share of errors that go when each line is read with the form of its own text."""
    before = len(exact(trial, lines).mistakes)
    guided = [trial.attempt(one, lines, pattern=form_of(one.text)) for one in trial.lines(lines)]
    mistakes = [attempt.reading for attempt in guided if not attempt.reading.is_right]
    counts = f"{before} errors become {len(mistakes)}"
    return Result(1 - len(mistakes) / before if before else math.nan, counts, mistakes)


def exact_with_vocabulary(trial: Trial, lines: LineSet) -> Result:
    """The vocabulary is the texts of the lines that are read, filled up with others of the set."""
    words = trial.lines(lines)
    texts = dict.fromkeys(line.text for line in [*words, *load_lines(lines.name, "all")])
    vocabulary = sorted(list(texts)[:VOCABULARY_SIZE])
    guided = [trial.attempt(word, lines, vocabulary=vocabulary) for word in words]
    return share_exact([attempt.reading for attempt in guided])


def form_of(text: str) -> str:
    """A pattern with any digit for each digit. Labelled spaces are unreliable, so optional."""
    escaped = re.sub(r"[$()*+.?\[\\\]^{|}]", r"\\\g<0>", text)
    return re.sub(r" +", " ?", re.sub(r"[0-9]", r"\\d", escaped))


def _pooled(trial: Trial, sets: Iterable[LineSet]) -> list[Attempt]:
    return [attempt for lines in sets for attempt in trial.attempts(lines)]


def _share_of_faults(attempts: list[Attempt], is_fault: Callable[[Attempt], bool]) -> Result:
    faults = [attempt.reading for attempt in attempts if is_fault(attempt)]
    return Result(len(faults) / len(attempts), f"{len(faults):,} of {len(attempts):,}", faults)
