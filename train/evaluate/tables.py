"""Measures on tables, each read from the whole photo. A cell must be right and in its place."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

import ocrcore
from ocrcore import Box, Model, Page
from ocrcore.result.page import Cell

from ..datasets import LabelledPicture
from ..generate.tables import generate_tables
from . import turning
from .measure import Measure
from .real_lines import SURE
from .trial import NoSuchSplitError, Reading, Result, Trial, progress

GENERATED, WITH_SIGNS = "generated", "generated with signs"
_SETS = ("grid-photos", "printed-grid-photos", "field-photos", GENERATED)
_GENERATED_TABLES = 100


class Outcome(NamedTuple):
    """Of one scored cell: whether its text is right, and whether a user is told to check it."""

    is_right: bool
    is_marked: bool


class TableAttempt(NamedTuple):
    """What the measures need of a picture's page, which is too large to keep."""

    reading: Reading
    has_shape: bool
    outcomes: list[Outcome]

    @property
    def is_whole(self) -> bool:
        return self.has_shape and all(outcome.is_right for outcome in self.outcomes)


def attempt(picture: LabelledPicture, page: Page) -> TableAttempt:
    """Compare a page with a picture's cells. One that was not found is wrong, and unmarked."""
    rows = labelled_rows(picture, page)
    found = {(r, c): cell for r, cells in enumerate(rows) for c, cell in enumerate(cells)}
    outcomes = [
        Outcome(cell.text == truth, cell.confidence < SURE)
        if (cell := found.get((r, c)))
        else Outcome(False, False)
        for r, truths in enumerate(picture.cells)
        for c, truth in enumerate(truths)
        if truth is not None
    ]
    truth = " / ".join(
        "|".join("?" if text is None else text for text in row) for row in picture.cells
    )
    text = " / ".join("|".join(cell.text for cell in cells) for cells in rows)
    has_shape = list(map(len, rows)) == list(map(len, picture.cells))
    return TableAttempt(Reading(picture.writing, truth, text, picture.name), has_shape, outcomes)


def labelled_rows(picture: LabelledPicture, page: Page) -> Sequence[Sequence[Cell]]:
    """The cells that the labels speak of.

    They are those in the picture's regions, or else the table within its corners, or the largest.
    """
    if picture.regions:
        rows = (
            [cell for cell in cells if _in_regions(cell.box, picture, page)]
            for table in page.tables
            for cells in table.rows
        )
        return [cells for cells in rows if cells]
    tables = page.tables
    if picture.corners:
        x, y = np.mean(picture.corners, axis=0)
        tables = tuple(table for table in tables if _holds(table.box, x, y))
    return max(tables, key=lambda table: table.box.width * table.box.height).rows if tables else ()


def _holds(box: Box, x: float, y: float) -> bool:
    return 0 < x - box.x < box.width and 0 < y - box.y < box.height


def _in_regions(box: Box, picture: LabelledPicture, page: Page) -> bool:
    x, y = (box.x + box.width / 2) / page.box.width, (box.y + box.height / 2) / page.box.height
    for _ in range(picture.turn // 90):
        x, y = y, 1 - x
    return any(
        left < x < right and top < y < bottom for left, top, right, bottom in picture.regions
    )


def table_pictures(trial: Trial, name: str) -> Iterator[LabelledPicture]:
    """The pictures of a set that have cells."""
    if name in (GENERATED, WITH_SIGNS):
        digits = Trial(trial.model, trial.split).glyphs("pendigits")
        count = min(trial.limit or _GENERATED_TABLES, _GENERATED_TABLES)
        return generate_tables(
            digits, count, seed=int(trial.split == "test"), signs=name == WITH_SIGNS
        )
    pictures = [each for each in Trial(trial.model, trial.split).pictures(name) if each.cells]
    kept = min(trial.limit or len(pictures), len(pictures))
    return (pictures[index * len(pictures) // kept] for index in range(kept))


@lru_cache(maxsize=len(_SETS) + 1)
def _read(model: Model, split: str, limit: int | None, name: str) -> list[TableAttempt]:
    pictures = progress(table_pictures(Trial(model, split, limit), name))
    return [attempt(picture, ocrcore.read(picture.writing, model)) for picture in pictures]


def _attempts(trial: Trial, name: str) -> list[TableAttempt]:
    """Each set is read once, however many measures ask."""
    return _read(trial.model, trial.split, trial.limit, name)


def _share(flags: Sequence[bool], things: str, mistakes: Sequence[Reading] = ()) -> Result:
    share = sum(flags) / len(flags) if flags else math.nan
    return Result(share, f"{sum(flags):,} of {len(flags):,} {things}", mistakes)


def cells_right(trial: Trial, name: str) -> Result:
    attempts = _attempts(trial, name)
    rights = [outcome.is_right for each in attempts for outcome in each.outcomes]
    return _share(rights, "cells", [each.reading for each in attempts if not each.is_whole])


def tables_that(trial: Trial, name: str, test: Callable[[TableAttempt], bool]) -> Result:
    attempts = _attempts(trial, name)
    mistakes = [each.reading for each in attempts if not test(each)]
    return _share([test(each) for each in attempts], "tables", mistakes)


def marked(trial: Trial, *, only_wrong: bool) -> Result:
    """Over all the sets that have the trial's split."""
    outcomes = []
    for name in _SETS:
        try:
            outcomes += [outcome for each in _attempts(trial, name) for outcome in each.outcomes]
        except NoSuchSplitError:
            continue
    return _share(
        [each.is_marked for each in outcomes if not (only_wrong and each.is_right)], "cells"
    )


def _measure(title: str, run: Callable[..., Result], **arguments: object) -> Measure:
    return Measure("digits", title, partial(run, **arguments))


MEASURES = {
    "grid-photos": _measure("photos of grids, cells", cells_right, name="grid-photos"),
    "grid-photos-whole": _measure(
        "grids with every cell right",
        tables_that,
        name="grid-photos",
        test=lambda each: each.is_whole,
    ),
    "printed-grid-photos": _measure(
        "newspaper grids, cells", cells_right, name="printed-grid-photos"
    ),
    "field-tables": _measure("tables that people posted, cells", cells_right, name="field-photos"),
    "generated-tables": _measure("generated tables, cells", cells_right, name=GENERATED),
    "generated-tables-shape": _measure(
        "generated tables of the right shape",
        tables_that,
        name=GENERATED,
        test=lambda each: each.has_shape,
    ),
    "generated-decimals": _measure(
        "generated tables with points and dashes, cells", cells_right, name=WITH_SIGNS
    ),
    "cells-wrong-marked": _measure(
        "wrong cells marked doubtful or unread", marked, only_wrong=True
    ),
    "cells-marked": _measure("all cells so marked", marked, only_wrong=False),
    **turning.MEASURES,
}
