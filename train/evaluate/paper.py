"""Measures on the paper that people have: generated kinds of it, written sums, and forms."""

from __future__ import annotations

from functools import partial

import numpy as np

from ocrcore import Box, Page

from ..datasets import LabelledPicture, load
from ..generate.materials import Hand
from ..generate.paper_photos import KINDS, generate_pages
from .measure import Measure
from .scores import digits_only, edit_distance, without_spaces
from .trial import (
    NoSuchSplitError,
    Reading,
    Result,
    Trial,
    progress,
    share_exact,
    share_of_characters,
)

_PAGES = 100
_FORMS = tuple(f"forms-{number:02}" for number in range(1, 11))
_ONE_LINE_SUMS = ("arithmetic-01", "arithmetic-02", "arithmetic-03")


def generated(trial: Trial, kind: str) -> Result:
    """The share of a kind's pages whose lines are all exact, spaces aside."""
    pages = generate_pages(kind, _hands(trial.split), min(trial.limit or _PAGES, _PAGES))
    readings = [
        Reading(pixels, _lines(text), _lines(trial.read(pixels, one_line=False)))
        for pixels, text in progress(pages)
    ]
    return share_exact(readings)


def column_sums(trial: Trial) -> Result:
    """The share of sums with the digits of all three rows exact. Carries are not labelled."""
    readings = []
    for picture in progress(trial.pictures("column-sums")):
        text = trial.read(picture.writing, one_line=False)
        rows = nearest_lines(picture.text.split(), [digits_only(line) for line in text.split("\n")])
        readings.append(Reading(picture.writing, picture.text, "\n".join(rows), picture.name))
    return share_exact(readings)


def nearest_lines(rows: list[str], lines: list[str]) -> list[str]:
    """For each row the line that is most like it, keeping their order and using none twice."""
    if not rows or not lines:
        return []
    first = min(lines[: max(len(lines) - len(rows), 0) + 1], key=partial(edit_distance, rows[0]))
    return [first, *nearest_lines(rows[1:], lines[lines.index(first) + 1 :])]


def field_photos(trial: Trial, stems: tuple[str, ...]) -> Result:
    """The share of characters in the labelled parts of some photos that people posted."""
    everything = Trial(trial.model, trial.split).pictures("field-photos")
    pictures = [picture for picture in everything if picture.name.startswith(stems)][: trial.limit]
    if not pictures:
        raise NoSuchSplitError(f"field-photos has no picture named {stems[0]}")
    readings = [
        Reading(
            one.writing, without_spaces(one.text), _labelled(trial.page(one.writing), one), one.name
        )
        for one in progress(pictures)
    ]
    return share_of_characters(readings, [picture.ordered for picture in pictures])


def _hands(split: str) -> list[Hand]:
    """The pen digits of each writer who wrote all ten."""
    digits = load("pendigits", split)
    writers = (digits.take(digits.writers == writer) for writer in np.unique(digits.writers))
    hands = (
        {digit: [list(glyph) for glyph in own.only([digit]).glyphs] for digit in "0123456789"}
        for own in writers
    )
    return [hand for hand in hands if all(hand.values())]


def _lines(text: str) -> str:
    return text.replace(" ", "")


def _labelled(page: Page, picture: LabelledPicture) -> str:
    """The glyphs whose middles lie in the picture's regions, or all if it names none."""

    def is_labelled(box: Box) -> bool:
        x, y = (box.x + box.width / 2) / page.box.width, (box.y + box.height / 2) / page.box.height
        regions = picture.regions or [[0, 0, 1, 1]]
        return any(left <= x <= right and top <= y <= low for left, top, right, low in regions)

    return "".join(glyph.text for glyph in page.glyphs if is_labelled(glyph.box))


MEASURES = {
    **{
        f"paper-{kind}": Measure(
            "digits", f"generated, {kind}, exact", partial(generated, kind=kind), has_peers=True
        )
        for kind in KINDS
    },
    "column-sums": Measure("digits", "column sums, all rows exact", column_sums, has_peers=True),
    "field-forms": Measure("digits", "forms, characters", partial(field_photos, stems=_FORMS)),
    "field-sums": Measure(
        "digits", "photos of one-line sums, characters", partial(field_photos, stems=_ONE_LINE_SUMS)
    ),
}
