"""Which of the blobs in a table are writing, and in which cell."""

import numpy as np

from ...basics.arrays import Bools, Bytes, Floats, Ints
from ..blobs import Blobs
from ..filters import weighted_quantile

FAINT_PEN, _SURE_PEN = 0.2, 0.3
"""In shares of the table's main pen: less shows through from the back, and more is writing."""
_OUTSIDE = 0.25
"""Ink beyond the border counts for this much, as numbers spill out more often than captions in."""
_SHORTEST_STROKE = 0.3
"""In glyph heights."""


class CellBlobs:
    """Which blobs are writing, and whose.

    Attributes:
        places: the number of the cell that each pixel is given to, or -1.
        doubtful, height, astray: as in `Contents`.
    """

    def __init__(
        self, blobs: Blobs, places: Ints, depth: Bytes, on_rule: Bools, grain: int, side: float
    ) -> None:
        self._blobs = blobs
        home, share = _homes(blobs, places)
        peak = blobs.most(depth)
        clear = blobs.total(~on_rule) / blobs.area
        inked = (home >= 0) & (peak > 2 * grain) & (clear > 0.2)
        glyphs = inked & (blobs.height > max(0.15 * side, 6)) & (clear > 0.4)
        self.places, self.height, self.pen, self.astray = np.full(len(places), -1), 0.0, 0.0, 0.0
        self.doubtful: set[int] = set()
        if not glyphs.any():
            return
        weight = glyphs * np.minimum(blobs.extent, side) * peak.astype(float)
        self.height = height = weighted_quantile(blobs.height, weight, 0.5)
        self.pen = pen = weighted_quantile(peak, weight, 0.5)
        self.astray = float(weight[share < 0.7].sum() / weight.sum())

        sized = inked & (blobs.extent > _SHORTEST_STROKE * height)
        strokes = sized & (peak > FAINT_PEN * pen)
        # Ink that would be alone in its cell must be more of a glyph than ink beside other ink.
        founding = strokes & (clear > 0.4) & (peak > _SURE_PEN * pen)
        founding &= blobs.extent > 1.3 * _SHORTEST_STROKE * height
        cell_pen = np.zeros(places.max() + 2)
        np.maximum.at(cell_pen, home[founding], peak[founding])
        beside = inked & (cell_pen[home] > 0) & (peak > 0.4 * cell_pen[home])
        breadth = weighted_quantile(blobs.breadth, weight, 0.3)
        dots = beside & (blobs.area > 0.5 * breadth**2) & (clear > 0.4)
        kept = founding | beside & strokes
        aside, off = (
            self._distances(kept, home, at) / height for at in (blobs.columns, blobs.rows)
        )
        kept |= dots & (off < 0.35) & (aside < np.where(clear > 0.95, 0.6, 0.1))
        lost = strokes & ~kept & (blobs.height > 0.6 * height)

        joins = (
            kept & (share < 0.75) & ((blobs.width > 1.2 * height) | (blobs.height > 1.6 * height))
        )
        cut = joins[blobs.owner] & (places >= 0)
        self.places = np.where(cut, places, np.where(kept, home, -1)[blobs.owner])
        torn = kept & ~joins & (share < 0.6)
        self.doubtful = {*home[lost].tolist(), *places[(torn | joins)[blobs.owner]].tolist()} - {-1}

    def _distances(self, strokes: Bools, home: Ints, places: Ints) -> Floats:
        """How far each blob is from the span of its cell's strokes, given each pixel's place."""
        high = self._blobs.most(places)
        low = high - self._blobs.span(places)
        lowest, highest = np.full(home.max() + 2, np.inf), np.zeros(home.max() + 2)
        np.minimum.at(lowest, home[strokes], low[strokes])
        np.maximum.at(highest, home[strokes], high[strokes])
        distances: Floats = np.maximum(lowest[home] - high, low - highest[home])
        return distances

    def parts(self) -> list[tuple[int, Ints]]:
        """The cell and the pixels of each blob, or of each part of a blob that was shared out."""
        kept = (self.places >= 0).nonzero()[0]
        key = self.places[kept].astype(np.int64) * self._blobs.count + self._blobs.owner[kept]
        order = key.argsort(kind="stable")
        parts = np.split(kept[order], np.diff(key[order]).nonzero()[0] + 1)
        return [(int(self.places[part[0]]), part) for part in parts if len(part)]


def _homes(blobs: Blobs, places: Ints) -> tuple[Ints, Floats]:
    """The place that holds most of each blob, and the share that it holds."""
    count = int(places.max()) + 2
    keys = np.sort(blobs.owner.astype(np.int64) * count + places + 1, kind="stable")
    starts = np.diff(keys, prepend=-1).nonzero()[0]
    sizes = np.diff(starts, append=len(keys))
    claims = sizes * np.where(keys[starts] % count, 1, _OUTSIDE)
    order = claims.argsort(kind="stable")  # the best claim to a blob is written last
    blob, place = np.divmod(keys[starts][order], count)
    home, held = np.zeros(blobs.count, np.intp), np.zeros(blobs.count)
    home[blob], held[blob] = place - 1, sizes[order]
    return home, held / blobs.area
