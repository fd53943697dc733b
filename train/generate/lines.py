"""Whole lines to train on: real ones varied, generated ones, and ink that is not to be read."""

from __future__ import annotations

import string
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

import numpy as np

from ocrcore.basics.arrays import Floats
from ocrcore.sources import load_picture
from ocrcore.sources.picture import grey

from ..datasets import LabelledLine
from ..datasets.glyph_set import Drawing
from ..datasets.lines import Writing
from .allographs import MARKS, draw_template
from .augment import vary_drawing
from .compose import scribble
from .hands import Hands, stretched
from .penmanship import write_line
from .scans import ink_of_print, ink_of_strokes, out_of_focus, rescanned, scan
from .texts import THIN_SPACE, cased_word, heading

Rng = np.random.Generator

_SMALL_LETTERS = 1.4  # they are enlarged, or a pen that suits capitals would blot them
_OTHER_SIGNS = "#&*<>{}~"
_LOPSIDED_DIGITS = "23457"


class TrainingLine(NamedTuple):
    """Writing, and what is known of it.

    Attributes:
        text: None where only its kind is to be learned.
        true_spaces: whether the spaces of the text are where the writer left them.
        foreign: a kind among `FOREIGN_KINDS`, and the range of x that it covers.
        unlabelled: the columns of the labels that the text leaves out.
    """

    writing: Writing
    text: str | None
    true_spaces: bool = True
    foreign: tuple[str, float, float] | None = None
    unlabelled: tuple[int, ...] = ()


Maker = Callable[[Rng], TrainingLine]


@dataclass(frozen=True)
class Scribe:
    """Makes lines in the hands of some writers. `drawn_share` of them stay strokes."""

    hands: Hands
    make_text: Callable[[Rng], str]
    drawn_share: float

    def written(self, rng: Rng) -> TrainingLine:
        text, drawn = self.make_text(rng), rng.random() < self.drawn_share
        strokes = self._strokes(text, rng, drawn)
        if rng.random() < 0.12:
            strokes += _stray(strokes, rng)
        return TrainingLine(_presented(strokes, rng, drawn), text.replace(THIN_SPACE, ""))

    def printed(self, rng: Rng) -> TrainingLine:
        text, height = self.make_text(rng).replace(THIN_SPACE, ""), rng.uniform(13, 42)
        return TrainingLine(scan(ink_of_print(text, height, rng), height, rng), text)

    def blurred(self, rng: Rng) -> TrainingLine:
        """A short text so far out of focus that its loops nearly fill: mostly print."""
        text, height = self.make_text(rng).split()[0].replace(THIN_SPACE, ""), rng.uniform(15, 40)
        if not text.isalnum() or rng.random() < 0.5:
            text = str(rng.choice([*filter(str.isalpha, text), *string.digits]))
        if rng.random() < 0.7:
            ink, blur = ink_of_print(text, height, rng), rng.uniform(0.05, 0.14)
        else:
            strokes = self._strokes(text, rng, drawn=False)
            ink, blur = ink_of_strokes(strokes, height, rng), rng.uniform(0.04, 0.08)
        return TrainingLine(out_of_focus(ink, blur * height, rng), text)

    def real(self, line: LabelledLine, rng: Rng, *, true_spaces: bool) -> TrainingLine:
        """A real drawn line, a little varied."""
        assert isinstance(line.writing, list)
        size = _SMALL_LETTERS if any(map(str.islower, line.text)) else 1
        strokes = [size * path for path in _varied(line.writing, rng)]
        writing = _presented(strokes, rng, rng.random() < self.drawn_share)
        return TrainingLine(writing, line.text, true_spaces or " " not in line.text)

    def crossed_out(self, rng: Rng) -> TrainingLine:
        drawn = rng.random() < self.drawn_share / 2
        strokes = self._strokes(self.make_text(rng).split()[0][:8], rng, drawn)
        return self._foreign("crossed-out", strokes + _strike(strokes, rng), rng, drawn)

    def illegible(self, rng: Rng) -> TrainingLine:
        """Scribbles, ticks, signs that no model knows, and digits that are the wrong way up."""
        drawn, kind = rng.random() < self.drawn_share, rng.random()
        if kind < 0.08:
            strokes = stretched(scribble(rng), rng.uniform(0.7, 3.5), 1)
        elif kind < 0.16:
            strokes = [_zigzag(rng)]
        elif kind < 0.28:
            strokes = vary_drawing(draw_template(str(rng.choice(MARKS)), rng), rng)
        elif kind < 0.34:
            strokes = self._strokes(str(rng.choice(list(_OTHER_SIGNS))), rng, drawn)
        else:
            count, turn = (rng.integers(2, 7), -np.eye(2)) if kind < 0.87 else (1, _quarter(rng))
            digits = "".join(rng.choice(list(_LOPSIDED_DIGITS), count))
            strokes = [path @ turn for path in self._strokes(digits, rng, drawn)]
        return self._foreign("illegible", strokes, rng, drawn)

    def letters(self, words: Sequence[LabelledLine], rng: Rng) -> TrainingLine:
        """A real word, a word set from real letters, or print."""
        drawn, kind = rng.random() < self.drawn_share, rng.random()
        if kind < 0.35:
            height = rng.uniform(11, 36)
            label = ink_of_print(heading(rng), height, rng)
            return self._beside_number("letters", label, height, rng, rng.uniform(0.9, 2.4))
        real = words[int(rng.integers(len(words)))].writing
        assert isinstance(real, list)
        text = cased_word(rng)
        strokes = _varied(real, rng) if kind < 0.65 else self._strokes(text, rng, drawn=True)
        return self._foreign("letters", strokes, rng, drawn)

    def _strokes(self, text: str, rng: Rng, drawn: bool) -> Drawing:
        return write_line(text, self.hands.pick(rng, drawn=drawn), rng)

    def _foreign(self, kind: str, strokes: Drawing, rng: Rng, drawn: bool) -> TrainingLine:
        if drawn:
            return TrainingLine(strokes, None, foreign=(kind, -inf, inf))
        height = _height(rng)
        return self._beside_number(kind, ink_of_strokes(strokes, height, rng), height, rng, 1.0)

    def _beside_number(
        self, kind: str, ink: Floats, height: float, rng: Rng, size: float
    ) -> TrainingLine:
        """Foreign ink alone, or before or after writing `size` times as tall."""
        if rng.random() < 0.55:
            return TrainingLine(scan(ink, height, rng), None, foreign=(kind, -inf, inf))
        strokes = self._strokes(self.make_text(rng).split()[0][:8], rng, drawn=False)
        parts = [ink, ink_of_strokes(strokes, height * size, rng)][:: rng.choice([1, 1, -1])]
        tallest = max(map(len, parts))
        above = [int((tallest - len(part)) * rng.uniform(0.4, 0.7)) for part in parts]
        both = np.hstack(
            [
                np.pad(p, ((a, tallest - len(p) - a), (0, 0)))
                for p, a in zip(parts, above, strict=True)
            ]
        )
        border = parts[0].shape[1]
        left, right = (-inf, border) if parts[0] is ink else (border, inf)
        return TrainingLine(scan(both, height, rng), None, foreign=(kind, left, right))


def varied_line(line: TrainingLine, rng: Rng) -> TrainingLine:
    """A user's line as it might also have come out: strokes as strokes, a picture as a picture."""
    if isinstance(line.writing, list):
        return line._replace(writing=_varied(line.writing, rng))
    return line._replace(writing=rescanned(grey(load_picture(line.writing).pixels), rng))


def _presented(strokes: Drawing, rng: Rng, drawn: bool) -> Writing:
    if drawn:
        return strokes
    height = _height(rng)
    return scan(ink_of_strokes(strokes, height, rng), height, rng)


def _height(rng: Rng) -> float:
    return float(np.exp(rng.uniform(np.log(15), np.log(58))))


def _varied(strokes: Drawing, rng: Rng) -> Drawing:
    """A real line, about 1 tall, with another slant, width and wobble."""
    points = np.concatenate(strokes)
    size = max(3.8 * points[:, 1].std(), np.ptp(points[:, 0]) / 25, 1e-9)
    shape = np.array(
        [[np.exp(rng.normal(0, 0.13)), rng.normal(0, 0.015)], [rng.normal(0, 0.14), 1]]
    )
    waves, pushes = rng.normal(0, 3, (2, 3)), rng.normal(0, 0.018, (3, 2))
    paths = [(path - points[0]) / size for path in strokes]
    return [
        (path + np.sin(path @ waves) @ pushes + rng.normal(0, 0.012, 2)) @ shape for path in paths
    ]


def _stray(strokes: Drawing, rng: Rng) -> Drawing:
    """A tap or a slip of the pen, away from where a point would be; or a closing flourish."""
    (left, _), (right, _) = (each(np.concatenate(strokes), axis=0) for each in (np.min, np.max))
    if rng.random() < 0.35 and right - left > 1.2:
        wave = stretched([_zigzag(rng, 0.5)], rng.uniform(0.5, 1.1), rng.uniform(0.2, 0.42))[0]
        return [wave + np.array([right + rng.uniform(0.1, 0.4), rng.uniform(0.05, 0.55)])]
    start = np.array([rng.uniform(left - 0.5, right + 0.5), rng.uniform(-0.5, 0.3)])
    if rng.random() < 0.35:
        far = rng.uniform(1.7, 5)
        start = np.array([right + far if rng.random() < 0.6 else left - far, rng.uniform(0, 1.2)])
    return [np.array([start, start + rng.normal(0, 0.035, 2)])]


def _strike(strokes: Drawing, rng: Rng) -> Drawing:
    """What crosses a word out: a line or a few, a cross, or a zigzag."""
    (left, _), (right, _) = (each(np.concatenate(strokes), axis=0) for each in (np.min, np.max))
    ends, kind = np.array([left - rng.uniform(0, 0.3), right + rng.uniform(0, 0.3)]), rng.random()
    if kind < 0.65:
        heights = [rng.normal(0.52, 0.1, 2) for _ in range(rng.choice([1, 1, 1, 2, 3]))]
    elif kind < 0.8:
        heights = [rng.normal((0, 1), 0.1), rng.normal((1, 0), 0.1)]
    else:
        return [stretched([_zigzag(rng)], np.ptp(ends), rng.uniform(0.4, 1))[0] + (ends[0], 0.15)]
    return [np.column_stack([ends, each]) for each in heights]


def _zigzag(rng: Rng, across: float = 0.25) -> Floats:
    """To and fro, 1 tall: up and down along the line or, in a share of cases, `across` and back."""
    is_across = rng.random() < across
    count = rng.integers(5, 10 if is_across else 18)
    along, swing = np.cumsum(rng.uniform(0.04, 0.25, count)), np.arange(count) % 2
    points = np.column_stack([along, swing]) + rng.normal(0, (0.1 * is_across, 0.1), (count, 2))
    return stretched([points[:, ::-1]], rng.uniform(1, 3), 1)[0] if is_across else points


def _quarter(rng: Rng) -> Floats:
    turn: Floats = rng.choice([-1, 1]) * np.array([[0.0, 1], [-1, 0]])
    return turn
