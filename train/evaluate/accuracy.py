"""Measures of how well glyphs, numbers and whole pictures are read."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..datasets import LabelledPicture, load
from ..generate.painting import paint
from . import scores
from .numbers import generate_numbers
from .scores import Cleaner
from .trial import Reading, Result, Trial, progress, readings_of, share_exact, share_of_characters

NUMBER_COUNT = 1000


def isolated(trial: Trial, name: str) -> Result:
    glyph_set = trial.glyphs(name)
    labels = trial.model.predict(map(np.asarray, glyph_set.glyphs))
    return share_exact(readings_of(glyph_set, labels))


def drawn(trial: Trial, name: str) -> Result:
    glyph_set = trial.glyphs(name)
    return share_exact(readings_of(glyph_set, map(trial.read, progress(glyph_set.glyphs))))


def pendigits(trial: Trial) -> Result:
    digits, pages = trial.pendigits
    return share_exact(readings_of(digits, (page.text for page in pages)))


def calibration(trial: Trial) -> Result:
    digits, pages = trial.pendigits
    are_right = [page.text == label for page, label in zip(pages, digits.labels, strict=True)]
    error = scores.calibration_error([page.confidence for page in pages], are_right)
    return Result(error, f"{len(pages):,} digits")


def numbers(trial: Trial, gaps: tuple[float, float], *, painted: bool = False) -> Result:
    """Our text must be exact, with no stray space or mark; of a peer's only the digits count."""
    count = min(trial.limit or NUMBER_COUNT, NUMBER_COUNT)
    readings = []
    for strokes, truth in progress(generate_numbers(load("pendigits", trial.split), gaps, count)):
        sample = paint(strokes) if painted else strokes
        text = trial.read(sample)
        readings.append(Reading(sample, truth, scores.digits_only(text) if trial.peer else text))
    return share_exact(readings)


def exact_words(trial: Trial, stems: Collection[str]) -> Result:
    """Some of the Devanagari words, named by their files' stems."""
    words = replace(trial, limit=None).pictures("devanagari-words")
    chosen = [word for word in words if Path(word.name).stem in stems]
    lines = progress(chosen[: trial.limit])
    return share_exact([_read(trial, one, scores.without_spaces, one_line=True) for one in lines])


def characters(trial: Trial, name: str, clean: Cleaner) -> Result:
    pictures = trial.pictures(name)
    readings = [_read(trial, picture, clean, one_line=False) for picture in progress(pictures)]
    return share_of_characters(readings, [picture.ordered for picture in pictures])


def _read(trial: Trial, picture: LabelledPicture, clean: Cleaner, *, one_line: bool) -> Reading:
    text = trial.read(picture.writing, one_line=one_line)
    return Reading(picture.writing, clean(picture.text), clean(text), picture.name)
