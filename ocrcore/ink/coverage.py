"""Which pixels are inked, and how fully."""

from functools import cached_property

import numpy as np

from ..basics.arrays import Floats
from .blobs import Blobs
from .filters import dilate
from .paper import Shade

TRACE = 0.14
"""Nothing fainter than this share of the main pen is ink at all."""
EDGE = 0.3
"""A stroke ends where the depth falls to this share of its own core's."""
_CORE = 0.95
"""From this share of the core's depth on, a pixel is fully covered."""
_ONE_PEN = 0.7
"""One pen made a blob: a part under this share of its peak is pale, not solid, however lone."""
_BARE = 0.4
"""Coverage is counted from this share of the depth at the stroke's edge."""


class InkBlobs(Blobs):
    """The blobs of whatever stands out from the paper.

    Each stroke is measured against the deepest ink near it, so a faint pen is as solid as a strong
    one on the same sheet, and a pale pattern falls away from the strokes that cross it.

    Attributes:
        depth: of each pixel.
        core: the greatest depth near each pixel.
        peak: the deepest pixel of each blob.
    """

    def __init__(self, shade: Shade, pen: float, reach: int) -> None:
        core = dilate(shade.depth, reach // 2)
        edge = np.multiply(core, int(256 * EDGE), dtype=np.uint16) >> 8
        # However strong a pattern is, the middle of the pen's strokes must stay.
        floor = np.minimum(np.maximum(shade.floor, int(TRACE * pen)), int(pen / 2))
        np.maximum(edge, floor, out=edge)
        super().__init__(shade.depth > edge)
        self.depth, self.core, self._edge = (self.at(layer) for layer in (shade.depth, core, edge))
        self.peak = self.most(self.depth)

    @cached_property
    def usual_core(self) -> Floats:
        """Each blob's mean depth along its middle. Crossing creases peak at far more."""
        return self.total(self.core) / self.area

    def coverage(self) -> Floats:
        """How fully each pixel is inked, above 0 and up to 1."""
        bare = np.float32(_BARE) * self._edge
        core = np.maximum(self.core, np.float32(_ONE_PEN) * self.peak[self.owner])
        full = np.maximum(_CORE * core, self._edge + np.float32(1))
        return np.minimum((self.depth - bare) / (full - bare), 1)
