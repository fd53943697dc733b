"""The UNIPEN text format (Guyon et al. 1994): pen components, and segments that label them.

A file is a run of statements, each a `.KEYWORD` at the start of a line and all up to the next.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ocrcore.basics.arrays import Array

_KEYWORD = re.compile(r"^\.([A-Z][A-Z_]*)", re.MULTILINE)
_SEGMENT = re.compile(r'\s*(\S+)\s+(\S+)(?:\s+([^\s"]+))?(?:\s+"(.*)")?\s*', re.DOTALL)
_SPAN = re.compile(r"([0-9]+)(?::([0-9]+))?(?:-([0-9]+)(?::([0-9]+))?)?")
_ESCAPES = {"n": "\n", "t": "\t"}
_MM_PER_INCH = 25.4
_USUAL_PER_INCH = 508


class Component(NamedTuple):
    """The points between two pen statements, still as text, and the declarations then in force."""

    is_down: bool
    numbers: str
    declared: dict[str, str]

    def points(self) -> Array:
        """(n, 2) of x and y as recorded, y upward."""
        columns = self.declared.get("COORD", "X Y").split()
        table = np.array(self.numbers.split(), float).reshape(-1, len(columns))
        if not np.isfinite(table).all():
            raise ValueError("a coordinate is not finite")
        return table[:, [columns.index("X"), columns.index("Y")]]


class Segment(NamedTuple):
    """A labelled stretch of ink. `delineation` is such as "3,5-7:20": components, and points."""

    level: str
    delineation: str
    quality: str
    label: str
    components: list[Component]

    @property
    def declared(self) -> dict[str, str]:
        """The declarations in force at its first point, such as WRITER_ID and STYLE."""
        return next(self._parts())[0].declared

    def strokes(self) -> list[Array]:
        """Its points with the pen down, y upward."""
        strokes = (part.points()[points] for part, points in self._parts() if part.is_down)
        return [stroke for stroke in strokes if len(stroke)]

    def _parts(self) -> Iterator[tuple[Component, slice]]:
        for span in self.delineation.split(","):
            if not (match := _SPAN.fullmatch(span)):
                raise ValueError(f"{self.delineation!r} is no delineation")
            first, start, last, end = (int(group) if group else None for group in match.groups())
            if last is None:
                last, end = first, start
            numbers = range(first or 0, (last or 0) + 1)
            if not numbers or numbers[-1] >= len(self.components):
                raise ValueError(f"there are no components {span}")
            for number in numbers:
                stop = end + 1 if number == last and end is not None else None
                yield self.components[number], slice(start if number == first else None, stop)


def read_segments(text: str, included: Callable[[str], str]) -> list[Segment]:
    """The segments of a file. `included` gives the text of a file that it names.

    Components are numbered from 0 in each set, and those without points are not counted.
    """
    declared: dict[str, str] = {}
    components: list[Component] = []
    segments = []
    for keyword, arguments in _statements(text, included):
        if keyword in ("PEN_DOWN", "PEN_UP"):
            if arguments:
                components.append(Component(keyword == "PEN_DOWN", arguments, declared))
        elif keyword == "SEGMENT":
            segments.append(_segment(arguments, components))
        elif keyword == "START_SET":
            components = []
        else:
            declared = declared | {keyword: arguments}
    return segments


def points_per_mm(declared: dict[str, str]) -> Array:
    """The tablet's resolution along x and y; where it is not declared, 20."""

    def along(axis: str) -> float:
        if per_mm := declared.get(f"{axis}_POINTS_PER_MM"):
            return float(per_mm)
        return float(declared.get(f"{axis}_POINTS_PER_INCH", _USUAL_PER_INCH)) / _MM_PER_INCH

    return np.array([along("X"), along("Y")])


def _statements(
    text: str, included: Callable[[str], str], within: tuple[str, ...] = ()
) -> Iterator[tuple[str, str]]:
    _, *parts = _KEYWORD.split(text)
    for keyword, arguments in zip(parts[::2], map(str.strip, parts[1::2]), strict=True):
        if keyword != "INCLUDE":
            yield keyword, arguments
        elif arguments in within:
            raise ValueError(f"{arguments} includes itself")
        else:
            yield from _statements(included(arguments), included, (*within, arguments))


def _segment(arguments: str, components: list[Component]) -> Segment:
    if not (match := _SEGMENT.fullmatch(arguments)):
        raise ValueError(f"{arguments[:60]!r} is no segment")
    level, delineation, quality, quoted = match.groups("")
    label = re.sub(r"\\(.)", lambda escape: _ESCAPES.get(escape[1], escape[1]), quoted)
    return Segment(level, delineation, quality, label, components)
