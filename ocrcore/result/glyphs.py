"""The words that the search chose, as the caller's words and glyphs."""

from __future__ import annotations

from collections.abc import Iterable
from typing import cast

from ..basics.pieces import union
from ..classify.recogniser import Recogniser
from ..search.words import Choice, LeftOut, RowWords
from ..segment.lattice import Lattice
from .assembly import RowReading
from .coordinates import Frame
from .evidence import Evidence
from .page import Alternative, Box, Glyph, Reason, Unread, Word

_ALTERNATIVES = 3


def row_readings(
    rows: Iterable[RowWords], lattice: Lattice, frame: Frame, recogniser: Recogniser
) -> list[RowReading]:
    slices, labels = lattice.slices.on_page(), recogniser.labels
    starts, stops = lattice.starts.tolist(), lattice.stops.tolist()

    def box(first: int, last: int) -> Box:
        return frame.box(union(slices[starts[first] : stops[last]]))

    def glyph(choice: Choice) -> Glyph:
        candidate, column, chances, strangeness = choice
        listed = chances.tolist()
        ranked = sorted(range(len(listed)), key=listed.__getitem__, reverse=True)
        others = [at for at in ranked[: 1 + _ALTERNATIVES] if at != column and listed[at] > 1e-20]
        return Glyph(
            labels[column],
            box(candidate, candidate),
            listed[column],
            tuple(Alternative(labels[at], listed[at]) for at in others[:_ALTERNATIVES]),
            Evidence(recogniser, lattice, candidate, chances, strangeness),
        )

    def unread(ink: LeftOut) -> Unread:
        return Unread(box(ink.candidates[0], ink.candidates[-1]), cast(Reason, ink.reason))

    return [
        RowReading(
            tuple(Word(tuple(map(glyph, word.choices)), word.confidence) for word in words),
            tuple(map(unread, left_out)),
        )
        for words, left_out in rows
    ]
