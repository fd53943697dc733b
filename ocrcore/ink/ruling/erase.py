"""Taking ruling out of a picture while the strokes that cross it stay whole."""

import numpy as np

from ...basics.arrays import Bytes
from ..filters import quantile
from ..paper import Shade
from .choice import Ruling, Writing
from .footprint import Footprint
from .straights import Straights

_CUP = 0.5
"""The widest stretch of a curve that can hide in a line, in glyph heights."""
_CROSSING = 1.7
"""Where two lines cross they are up to this many times as deep."""
_NO_INK = 254
_RULED_ALL_OVER = 12
_PLAINLY_PALER = 0.65


def erase(ruling: Ruling, shade: Shade, *, headline: bool) -> None:
    """Clear it from `shade.depth`, and note in `shade.doubt` where crumbs of it may be left."""
    _clear(ruling.teeth, shade.depth.T, shade.doubt.T, ruling.writing)
    _clear(ruling.level, shade.depth, shade.doubt, ruling.writing, headline=headline)
    _clear(ruling.upright, shade.depth.T, shade.doubt.T, ruling.writing)
    _clear_walls(ruling.walls, shade.depth.T, shade.doubt.T, ruling.writing)
    _distrust(ruling.rails, shade.depth, shade.doubt)
    depths = np.concatenate([ruling.level.depth, ruling.upright.depth])
    if len(depths) >= _RULED_ALL_OVER:  # where the sheet curves, some of its lines were not found
        pale = _CROSSING * quantile(depths, 0.5)
        if pale < _PLAINLY_PALER * ruling.writing.pen:
            np.maximum(shade.doubt, int(pale), out=shade.doubt)


def _clear_walls(walls: Straights, depth: Bytes, doubt: Bytes, writing: Writing) -> None:
    """People keep off a wall, so what is left of one goes unless a stroke crosses it there."""
    if not walls:
        return
    footprint = Footprint(walls, depth, 0.25 * writing.pen)
    pixels, stations = footprint.pixels(0)
    is_pen = depth[pixels] > _CROSSING * walls.depth[walls.line[stations]]
    depth[pixels] *= footprint.crossed()[stations] | is_pen
    _distrust(walls, depth, doubt)


def _distrust(lines: Straights, depth: Bytes, doubt: Bytes) -> None:
    """Have no scrap believed that lies wholly along the lines."""
    if lines:
        pixels = Footprint(lines, depth).pixels(1)[0]
        depth[pixels], doubt[pixels] = np.minimum(depth[pixels], _NO_INK - 1), _NO_INK


def _clear(
    lines: Straights, depth: Bytes, doubt: Bytes, writing: Writing, *, headline: bool = False
) -> None:
    if not lines:
        return
    footprint = Footprint(lines, depth, 0.25 * writing.pen)
    hidden = footprint.hung(writing.height) if headline else footprint.cups(_CUP * writing.height)
    spared = hidden & (lines.depth > 0.6 * writing.pen)[lines.line]
    pixels, left = footprint.writing(spared, writing.pen)
    depth[pixels] = left
    pixels, stations = footprint.pixels(2)
    doubt[pixels] = np.minimum(_CROSSING * lines.depth, 255)[lines.line[stations]]
