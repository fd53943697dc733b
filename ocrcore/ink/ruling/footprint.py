"""What lies on straight lines and beside them. It is only looked at here, and never changed."""

import numpy as np

from ...basics.arrays import Bools, Bytes, Ints
from ...basics.components import find_runs, ranges
from ..filters import slide_along
from .straights import Straights, usual

_DARKER = 0.3
"""A pen has inked a pixel deeper than its line by this share of the line, or of what is left."""
_PALE = 0.65
"""On a line paler than this share of the pen, every pixel of a stroke is that much deeper."""
_HEAVIER = 1.25
"""A station with this many times its line's usual ink has a stroke lying along it."""


class Footprint:
    """The pixels on some lines and just beside them, in a picture indexed [across, along]."""

    def __init__(self, lines: Straights, depth: Bytes, faintest: float = 0) -> None:
        self._depth, self._lines = depth, lines
        self._level = lines.depth[lines.line]
        self._faintest = np.maximum(0.5 * self._level, faintest)
        half = lines.thickness[lines.line] / 2
        self._top = np.ceil(lines.across - half - 0.6).astype(np.intp)
        self._bottom = np.floor(lines.across + half + 0.6).astype(np.intp)

    def beside(self, distance: Ints | int) -> Bools:
        """(2, stations): whether there is ink so far above and so far below the line."""
        rows = np.array([self._top - distance, self._bottom + distance])
        inside = (rows >= 0) & (rows < len(self._depth))
        inked: Bools = inside & (self._depth[rows * inside, self._lines.along] > self._faintest)
        return inked

    def crossed(self) -> Bools:
        """The stations at which a stroke passes from one side of the line to the other."""
        above, below = slide_along(self.beside(2), 2)
        crossed: Bools = above & below
        return crossed

    def pixels(self, margin: int) -> tuple[tuple[Ints, Ints], Ints]:
        """An index of the lines' pixels and `margin` more to each side, and their stations."""
        top = np.maximum(self._top - margin, 0)
        heights = np.maximum(np.minimum(self._bottom + margin + 1, len(self._depth)) - top, 0)
        stations = np.arange(len(top)).repeat(heights)
        return (ranges(top, heights), self._lines.along[stations]), stations

    def cups(self, widest: float) -> Bools:
        """Stations where a curve, such as the foot of a 0, dips into the line and out again.

        The stroke is hidden there. It shows by leaning away from both ends of a short gap.
        """
        hidden = np.zeros(len(self._level), bool)
        for near, far in zip(self.beside(1), self.beside(3), strict=True):
            gaps = find_runs(~near[None])
            gaps = gaps.part((gaps.starts > 0) & (gaps.stops < len(near)) & (gaps.lengths < widest))
            before, after = gaps.starts - 1, gaps.stops
            same_line = self._lines.line[before] == self._lines.line[after]
            far = slide_along(far, 1)
            hidden[gaps.part(same_line & ~far[before] & ~far[after]).pixels()[1]] = True
        return hidden

    def hung(self, glyph_height: float) -> Bools:
        """The stations that letters hang from, and those within most of a letter's width."""
        above, below = self.beside(3)
        hung = below & ~slide_along(above, 3)
        near: Bools = slide_along(hung, int(0.7 * glyph_height) + 1)
        return near

    def writing(
        self, spared: Bools | bool = False, pen: float = 255
    ) -> tuple[tuple[Ints, Ints], Bytes]:
        """The lines' pixels, and their depth where writing may lie or a station is `spared`.

        Where the pen is darker than the line, its pixels show themselves. Where it is not, all
        that a stroke touches is kept, though no deeper than the `pen`.
        """
        pixels, stations = self.pixels(0)
        values = self._depth[pixels]
        level = self._level[stations]
        darker = values > level + 10 + _DARKER * np.minimum(level, 255 - level)
        mass = np.bincount(stations, values, len(self._level))
        bare = usual(mass, self._lines.line, self._lines.length)
        is_heavier = mass > _HEAVIER * bare[self._lines.line]
        darker &= is_heavier[stations]  # a fine line is darker where it falls on one row of pixels
        hiding = self.beside(1).any(axis=0) | is_heavier | spared
        hiding[stations[darker & (level < _PALE * pen)]] = False
        return pixels, np.minimum(values, int(pen)) * (darker | hiding[stations])
