"""The way back from the ink's coordinates to the caller's."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from ..basics.arrays import Floats
from ..basics.pieces import Bounds
from ..layout.cells import around
from ..sources.picture import Picture
from .page import Box


@dataclass(frozen=True)
class Frame:
    """How the ink lies on what the caller gave.

    Attributes:
        extent: of the ink's coordinates, before any turn.
        whole: the same in the caller's.
        turn: the degrees anticlockwise by which the picture was turned before its ink was found.
    """

    extent: Bounds
    whole: Box
    turn: int = 0

    @staticmethod
    def of(picture: Picture, turn: int) -> Frame:
        """The frame of a picture's pixels, which may be fewer than the caller's."""
        height, width = picture.pixels.shape[:2]
        return Frame(Bounds(0, 0, width, height), Box(0, 0, picture.width, picture.height), turn)

    @staticmethod
    def around(points: Floats) -> Frame:
        """The frame of a drawing's points."""
        extent = around(points)
        return Frame(extent, Box(extent.left, extent.top, extent.width, extent.height))

    def box(self, bounds: Bounds) -> Box:
        """The caller's box for some bounds, kept within the extent."""
        bounds = self._turned_back(bounds)
        left, right = (min(max(x, self.extent.left), self.extent.right) for x in bounds[::2])
        top, bottom = (min(max(y, self.extent.top), self.extent.bottom) for y in bounds[1::2])
        x_scale, y_scale = self._scales
        return Box(
            left * x_scale, top * y_scale, (right - left) * x_scale, (bottom - top) * y_scale
        )

    @cached_property
    def _scales(self) -> list[float]:
        sides = (self.whole.width, self.extent.width), (self.whole.height, self.extent.height)
        return [theirs / ours if ours else 1.0 for theirs, ours in sides]

    def _turned_back(self, bounds: Bounds) -> Bounds:
        left, top, right, bottom = bounds
        width, height = self.extent.width, self.extent.height
        match self.turn:
            case 90:
                return Bounds(width - bottom, left, width - top, right)
            case 180:
                return Bounds(width - right, height - bottom, width - left, height - top)
            case 270:
                return Bounds(top, height - right, bottom, height - left)
        return bounds
