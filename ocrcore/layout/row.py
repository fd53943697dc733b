"""A level line of ink, and the measures against which its glyphs are judged."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf

from ..basics.maths import median
from ..basics.pieces import Bounds, Piece, union


@dataclass(frozen=True, eq=False)
class Row:
    """The pieces of one line, turned back by `tilt` radians so that the line is level."""

    pieces: Sequence[Piece]
    tilt: float = 0.0

    @property
    def drawn(self) -> bool:
        return self.pieces[0].drawn

    @cached_property
    def height(self) -> float:
        """The height of a typical glyph. A flat shape alone gets the height that would suit it."""
        heights = [stack.height for stack in self._stacks]
        widest = max(stack.width for stack in self._stacks)
        typical = median(heights, heights)
        return typical if typical > 0.02 * widest else 0.5 * widest

    @cached_property
    def pen(self) -> float:
        """The width of the pen; 0 in a drawing."""
        thicknesses = [piece.thickness for piece in self.pieces]
        return 0.7 * median(thicknesses, [piece.bounds.height for piece in self.pieces])

    @cached_property
    def bodies(self) -> list[Bounds]:
        """The stacks of ink that are tall enough to be glyphs, left to right."""
        return [stack for stack in self._stacks if stack.height >= 0.5 * self.height]

    def neighbours(self, x: float, taller_than: float = 0.0) -> list[Bounds]:
        """The nearest body on each side of `x`, where there is one, passing over a low one."""
        after = bisect(self.bodies, x, key=lambda body: body.x)
        sides = self.bodies[max(after - 2, 0) : after][::-1], self.bodies[after : after + 2]
        tall = ([body for body in side if body.height > taller_than] for side in sides)
        return [side[0] for side in tall if side]

    def height_at(self, x: float) -> float:
        """The typical height, or less where the writing has shrunk."""
        return min(self.height, max((body.height for body in self.neighbours(x)), default=inf))

    def pieces_near(self, x: float) -> list[Piece]:
        """The nearest few pieces on each side of `x`."""
        after = bisect(self._in_order, x, key=lambda piece: piece.bounds.x)
        return self._in_order[max(after - 5, 0) : after + 4]

    @cached_property
    def _in_order(self) -> list[Piece]:
        return sorted(self.pieces, key=lambda piece: piece.bounds.x)

    @cached_property
    def _stacks(self) -> list[Bounds]:
        return _stack_up(piece.bounds for piece in self.pieces)


def _stack_up(parts: Iterable[Bounds]) -> list[Bounds]:
    """Merge bounds that share most of their columns, and return them left to right."""
    stacks: list[Bounds] = []
    for part in sorted(parts):
        if stacks and stacks[-1].right - part.left >= 0.5 * min(stacks[-1].width, part.width):
            part = union([stacks.pop(), part])
        stacks.append(part)
    return stacks
