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
_RULED_ALL_OVER = 12
_PLAINLY_PALER = 0.65


def erase(ruling: Ruling, shade: Shade, *, headline: bool) -> None:
    """Clear it from `shade.depth`, and note in `shade.doubt` where crumbs of it may be left."""
    _clear(ruling.teeth, shade.depth.T, shade.doubt.T, ruling.writing)
    _clear(ruling.level, shade.depth, shade.doubt, ruling.writing, headline=headline)
    _clear(ruling.upright, shade.depth.T, shade.doubt.T, ruling.writing)
    depths = np.concatenate([ruling.level.depth, ruling.upright.depth])
    if len(depths) >= _RULED_ALL_OVER:  # where the sheet curves, some of its lines were not found
        pale = _CROSSING * quantile(depths, 0.5)
        if pale < _PLAINLY_PALER * ruling.writing.pen:
            np.maximum(shade.doubt, int(pale), out=shade.doubt)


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
