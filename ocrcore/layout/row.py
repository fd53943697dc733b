"""A level line of ink, and the measures against which its glyphs are judged."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from ..basics.maths import median
from ..basics.pieces import Bounds, Piece, union
from .clumps import is_dash

_MINUS = 0.6  # the width of one, in the height of the digits beside it


@dataclass(frozen=True, eq=False)
class Row:
    """The pieces of one line, turned back by `tilt` radians so that the line is level.

    A row that is `boxed` is a comb field, and so one word. One that is `low` is far lower than the
    writing around it.
    """

    pieces: Sequence[Piece]
    tilt: float = 0.0
    boxed: bool = False
    low: bool = False

    @property
    def drawn(self) -> bool:
        return self.pieces[0].drawn

    @property
    def level(self) -> float:
        """The y of its middle piece on the page."""
        return self.pieces[len(self.pieces) // 2].on_page(self.tilt).bounds.y

    @cached_property
    def height(self) -> float:
        """The height of a typical glyph. A flat shape alone gets the height that would suit it."""
        heights = [stack.height for stack in self.stacks]
        widest = max(stack.width for stack in self.stacks)
        if self.is_dashes:
            return widest / _MINUS
        typical = median(heights, heights)
        return 0.5 * widest if typical <= 0.02 * widest else typical

    @cached_property
    def is_dashes(self) -> bool:
        """Whether it is in a picture, and has only such ink as says "nothing" in a cell."""
        return self.low or (not self.drawn and all(is_dash(piece, 0.3) for piece in self.pieces))

    @cached_property
    def pen(self) -> float:
        """The width of the pen; 0 in a drawing."""
        thicknesses = [piece.thickness for piece in self.pieces]
        return 0.7 * median(thicknesses, [piece.bounds.height for piece in self.pieces])

    @cached_property
    def bodies(self) -> list[Bounds]:
        """The stacks of ink that are tall enough to be glyphs, left to right."""
        return [stack for stack in self.stacks if stack.height >= 0.5 * self.height]

    @cached_property
    def stacks(self) -> list[Bounds]:
        """Its pieces, merged where they stand over each other, left to right."""
        return _stack_up(piece.bounds for piece in self.pieces)


def _stack_up(parts: Iterable[Bounds]) -> list[Bounds]:
    """Merge bounds that share most of their columns, and return them left to right."""
    stacks: list[Bounds] = []
    for part in sorted(parts):
        if stacks and stacks[-1].right - part.left >= 0.5 * min(stacks[-1].width, part.width):
            part = union([stacks.pop(), part])
        stacks.append(part)
    return stacks
