"""What fitting on a user's own lines has changed: the figures, and their report."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ocrcore import Model

from ..datasets import LabelledLine
from . import markup
from .scores import without_spaces
from .trial import Trial

_HELD_OUT = 10  # one in this many
_MOST_SHOWN = 100
_THUMBNAIL = (288, 72)


class Reread(NamedTuple):
    """A line as the first model read it, and as the fitted one does, with that one's confidence."""

    line: LabelledLine
    origin: str
    before: str
    after: str
    confidence: float


def hold_out_lines(lines: Sequence[LabelledLine]) -> tuple[list[int], list[int]]:
    """The numbers of a tenth of the lines, by whole writers if many are known, and of the rest."""
    writers = [line.writer for line in lines]
    groups = writers if len(set(writers)) >= _HELD_OUT else range(len(lines))
    held = set(list(dict.fromkeys(groups))[_HELD_OUT - 1 :: _HELD_OUT])
    numbers = [[at for at, g in enumerate(groups) if (g in held) == side] for side in (True, False)]
    return numbers[0], numbers[1]


def reread(first: Model, fitted: Model, line: LabelledLine, origin: str) -> Reread:
    before, after = (Trial(model).page(line.writing) for model in (first, fitted))
    confidence = math.prod(word.confidence for found in after.lines for word in found.words)
    return Reread(line, origin, before.text, after.text, confidence if after.text else 0.0)


@dataclass(frozen=True)
class Adaptation:
    """The lines that were held out, and those of the others that could not be aligned.

    Spaces are not compared, nor the characters in `unlabelled`, which the labels leave out.
    """

    held_out: Sequence[Reread]
    unaligned: Sequence[Reread]
    unlabelled: str = ""

    @property
    def wrong_before(self) -> list[Reread]:
        return [one for one in self.held_out if not self._is_exact(one.before, one.line)]

    @property
    def wrong_after(self) -> list[Reread]:
        return [one for one in self.held_out if not self._is_exact(one.after, one.line)]

    @property
    def summary(self) -> str:
        if not (count := len(self.held_out)):
            return "No line was held out, so the gain is unknown."
        before, after = count - len(self.wrong_before), count - len(self.wrong_after)
        return (
            f"Of {count:,} held-out lines, {before:,} ({before / count:.1%}) were read exactly "
            f"before, and {after:,} ({after / count:.1%}) after."
        )

    def report(self, name: str, skipped: list[str], notes: list[str]) -> str:
        """The HTML file. `notes` are sentences on how the model was made."""
        sections = [
            _sheet(
                "Held-out lines that are misread",
                "A confident mistake is often a wrong label in the data.",
                self.wrong_after,
            ),
            _sheet(
                "Lines that could not be aligned",
                "No way of cutting their ink spells their label, so nothing was learned from "
                "them. They are often mislabelled.",
                self.unaligned,
            ),
            markup.listing("Left out", skipped),
        ]
        return markup.document(name, self.summary, notes, sections)

    def _is_exact(self, reading: str, line: LabelledLine) -> bool:
        ignored = dict.fromkeys(map(ord, self.unlabelled))
        text, truth = (without_spaces(one).translate(ignored) for one in (reading, line.text))
        return text == truth


def _sheet(heading: str, explanation: str, lines: Sequence[Reread]) -> str:
    if not lines:
        return ""
    ordered = sorted(lines, key=lambda one: -one.confidence)
    shown, rest = ordered[:_MOST_SHOWN], ordered[_MOST_SHOWN:]
    others = [f"{one.origin}: {one.line.text} read as {one.after or 'nothing'}" for one in rest]
    return (
        f"<h2>{heading}</h2>\n<p>{len(lines):,}, the most confident reading first. {explanation}"
        f'</p>\n<div class="sheet lines">\n{"".join(map(_figure, shown))}</div>'
        + markup.listing(f"{heading}, continued", others)
    )


def _figure(one: Reread) -> str:
    remarks = [f"{one.confidence:.0%} sure", f"before: {one.before or 'nothing'}", one.origin]
    return markup.figure(one.line.writing, _THUMBNAIL, one.line.text, one.after, remarks)
