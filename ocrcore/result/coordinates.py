"""The way back from the ink's coordinates to the caller's."""

from dataclasses import dataclass

from ..basics.pieces import Bounds
from .page import Box


@dataclass(frozen=True)
class Frame:
    """How the ink lies on what the caller gave.

    Attributes:
        extent: of the ink's coordinates, before any turn.
        x_scale, y_scale: the caller's units in one of the ink's.
        turn: the degrees anticlockwise by which the picture was turned before its ink was found.
    """

    extent: Bounds
    x_scale: float = 1.0
    y_scale: float = 1.0
    turn: int = 0

    def box(self, bounds: Bounds) -> Box:
        """The caller's box for some bounds, kept within the extent."""
        bounds = self._turned_back(bounds)
        left, right = (min(max(x, self.extent.left), self.extent.right) for x in bounds[::2])
        top, bottom = (min(max(y, self.extent.top), self.extent.bottom) for y in bounds[1::2])
        width, height = (right - left) * self.x_scale, (bottom - top) * self.y_scale
        return Box(left * self.x_scale, top * self.y_scale, width, height)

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
