"""Measures of finding which way up a picture is."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ocrcore.sources import load_picture

from ..datasets import LabelledPicture
from .measure import Measure
from .scores import digits_only
from .trial import NoSuchSplitError, Reading, Result, Trial, progress, share_of_characters

_UPRIGHT_SETS = (
    "cheque-amounts",
    "cheque-amounts-b",
    "column-sums",
    "digit-photos",
    "field-photos",
    "grid-photos",
    "printed-grid-photos",
)


def loss_when_turned(trial: Trial) -> Result:
    """The share of digits read in photos of plain numbers when upright, less that when turned."""
    plain = [each for each in trial.pictures("field-photos") if each.name.startswith("plain")]
    upright, turned = [], []
    pictures = [*trial.pictures("digit-photos"), *plain]
    for picture in progress(pictures):
        first, *others = _each_way(trial, picture)
        upright.append(first)
        turned += others
    before = share_of_characters(upright, [picture.ordered for picture in pictures])
    after = share_of_characters(turned, [each.ordered for each in pictures for _ in range(3)])
    counts = f"{before.value:.1%} upright, {after.value:.1%} turned"
    return Result(before.value - after.value, counts, after.mistakes)


def _each_way(trial: Trial, picture: LabelledPicture) -> Iterator[Reading]:
    """Upright, and then at each quarter turn."""
    pixels, truth = load_picture(picture.writing).pixels, digits_only(picture.text)
    for quarters in range(4):
        lying = np.rot90(pixels, picture.turn // 90 + quarters)
        yield Reading(lying, truth, digits_only(trial.page(lying).text), picture.name)


def wrongly_turned(trial: Trial) -> Result:
    """The share of upright pictures that get turned, over the sets that have the trial's split."""
    pictures = []
    for name in _UPRIGHT_SETS:
        try:
            pictures += [picture for picture in trial.pictures(name) if not picture.turn]
        except NoSuchSplitError:
            continue
    turns = ((picture, trial.page(picture.writing).turn) for picture in progress(pictures))
    mistakes = [Reading(each.writing, "0", str(turn), each.name) for each, turn in turns if turn]
    return Result(
        len(mistakes) / len(pictures), f"{len(mistakes):,} of {len(pictures):,}", mistakes
    )


MEASURES = {
    "turned-photos": Measure(
        "digits",
        "digits lost when photos are turned",
        loss_when_turned,
        show=lambda share: f"{100 * share:.2f} points",
    ),
    "upright-turned": Measure("digits", "upright pictures that get turned", wrongly_turned),
}
