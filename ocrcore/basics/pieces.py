"""Ink as clouds of points: what drawings and pictures both become before they are segmented."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .arrays import Bools, Floats, Ints


class Bounds(NamedTuple):
    """The edges of some ink."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.top + self.bottom) / 2

    def moved(self, right: float, down: float) -> Bounds:
        return Bounds(self.left + right, self.top + down, self.right + right, self.bottom + down)

    def scaled(self, factor: float) -> Bounds:
        return Bounds(*(factor * edge for edge in self))

    def holds(self, other: Bounds) -> bool:
        """Whether the middle of the other lies within."""
        return self.left < other.x < self.right and self.top < other.y < self.bottom


@dataclass(frozen=True, eq=False)
class Piece:
    """A stroke, a connected blob of ink, or a part cut from either.

    Attributes:
        points: (n, 2) x and y, n >= 1. The pixel in row r and column c is at (c + 0.5, r + 0.5).
        weights: (n,) how fully each point is inked, above 0 and up to 1.
        pitch: the distance between neighbouring points.
        drawn: True if the points follow the path of a pen in order, False if they are pixels.
        home: (n, 2) where the points are on the page, if they were moved to set them in line.
    """

    points: Floats
    weights: Floats
    pitch: float
    drawn: bool = False
    home: Floats | None = None

    def part(self, chosen: Bools | Ints) -> Piece:
        """The piece made of the chosen points."""
        home = None if self.home is None else self.home[chosen]
        return Piece(self.points[chosen], self.weights[chosen], self.pitch, self.drawn, home)

    def turned(self, angle: float) -> Piece:
        """The piece rotated about the origin, clockwise as seen, by `angle` radians."""
        if angle == 0:
            return self
        cos, sin = math.cos(angle), math.sin(angle)
        rotation = np.array([[cos, sin], [-sin, cos]], self.points.dtype)
        return Piece(self.points @ rotation, self.weights, self.pitch, self.drawn, self.home)

    def moved(self, right: float, down: float, tilt: float) -> Piece:
        """A piece of a row with this `tilt`, set elsewhere in it. It keeps its `home`."""
        if not right and not down:
            return self
        points = self.points + np.array([right, down], self.points.dtype)
        return Piece(points, self.weights, self.pitch, self.drawn, self.on_page(tilt).points)

    def on_page(self, tilt: float) -> Piece:
        """A piece of a row with this `tilt`, back where its ink is. Boxes are taken from that."""
        if self.home is None:
            return self.turned(tilt)
        return Piece(self.home, self.weights, self.pitch, self.drawn)

    @cached_property
    def bounds(self) -> Bounds:
        x, y = self.points.T
        rim = 0.0 if self.drawn else self.pitch / 2
        return Bounds(
            float(x.min()) - rim, float(y.min()) - rim, float(x.max()) + rim, float(y.max()) + rim
        )

    @cached_property
    def amount(self) -> float:
        """How much ink: the length of a pen's path, or the area of pixels."""
        return float(self.weights.sum()) * self.pitch ** (1 if self.drawn else 2)

    @property
    def moments(self) -> tuple[float, float, float]:
        """The sums of x times x, x times y and y times y over its points, from their middle."""
        x, y = (self.points - self.points.mean(axis=0)).T
        return float(x @ x), float(x @ y), float(y @ y)

    @property
    def is_bar(self) -> bool:
        """Whether it is a pen's path that runs more or less straight across."""
        return self.drawn and self.amount < 1.2 * self.bounds.width

    @property
    def thickness(self) -> float:
        """Roughly the width of the pen, or up to twice that for loops; 0 for a pen's path."""
        return 0.0 if self.drawn else self.amount / (self.bounds.width + self.bounds.height)


def union(parts: Iterable[Bounds]) -> Bounds:
    """The bounds around one or more bounds."""
    lefts, tops, rights, bottoms = zip(*parts, strict=True)
    return Bounds(min(lefts), min(tops), max(rights), max(bottoms))


def join(pieces: Sequence[Piece]) -> Piece:
    """One piece with all the points of several."""
    if len(pieces) == 1:
        return pieces[0]
    points = np.concatenate([piece.points for piece in pieces])
    weights = np.concatenate([piece.weights for piece in pieces])
    return Piece(points, weights, max(piece.pitch for piece in pieces), pieces[0].drawn)


def split(piece: Piece, part_numbers: Ints) -> list[Piece]:
    """The parts of a piece, by rising number, given the number of the part of each point."""
    order = np.argsort(part_numbers, kind="stable")
    ends = np.flatnonzero(np.diff(part_numbers[order])) + 1
    return [piece.part(chosen) for chosen in np.split(order, ends)]
