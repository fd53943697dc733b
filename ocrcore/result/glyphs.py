"""The words that the search chose, as the caller's words and glyphs."""

from __future__ import annotations

from collections.abc import Iterable
from typing import cast

from ..basics.pieces import union
from ..classify.recogniser import Recogniser
from ..search.words import Choice, LeftOut, WordReading
from ..segment.lattice import Lattice
from .assembly import RowReading
from .coordinates import Frame
from .evidence import Evidence
from .page import Alternative, Box, Glyph, Reason, Unread, Word

_ALTERNATIVES = 3


def row_reading(
    words: Iterable[WordReading],
    left_out: Iterable[LeftOut],
    lattice: Lattice,
    frame: Frame,
    recogniser: Recogniser,
) -> RowReading:
    def box(candidates: Iterable[int]) -> Box:
        pieces = (piece for candidate in candidates for piece in lattice.pieces(candidate))
        return frame.box(union(piece.on_page(lattice.row.tilt).bounds for piece in pieces))

    def glyph(choice: Choice) -> Glyph:
        candidate, column, chances, strangeness = choice
        labels = recogniser.labels
        ranked = (-chances).argsort(kind="stable")[: 1 + _ALTERNATIVES].tolist()
        others = [other for other in ranked if other != column and chances[other] > 1e-20]
        return Glyph(
            labels[column],
            box([candidate]),
            float(chances[column]),
            tuple(Alternative(labels[at], float(chances[at])) for at in others[:_ALTERNATIVES]),
            Evidence(recogniser, lattice, candidate, chances, strangeness),
        )

    return RowReading(
        tuple(Word(tuple(map(glyph, word.choices)), word.confidence) for word in words),
        tuple(Unread(box(each.candidates), cast(Reason, each.reason)) for each in left_out),
    )
