"""How much a picture holds of dark and of light strokes, breadth by breadth.

Strokes are ridges. A small window finds those of up to four pixels. They are then closed and the
picture is halved, so the next level finds only broader ones. A step, such as a shadow's edge, is no
ridge.
"""

from dataclasses import dataclass

import numpy as np

from ..basics.arrays import Bytes
from .blobs import Blobs
from .filters import bare_share, close_open_ended, dilate, erode, halve, peaks, quantile

BROAD = 3
"""From this level on, ridges are so broad that light and shade make them too."""


@dataclass(frozen=True, eq=False)
class Ridges:
    """The strokes of one breadth and one polarity.

    Attributes:
        picture: their contrast at each pixel.
        evidence: their length in breadths, by the cube of their contrast. The cube lets a few pen
            strokes outweigh a whole page of grain or ruling.
        contrast: of the clearest, beyond the grain.
        grain: the contrast that is found nearly everywhere, both dark and light.
    """

    picture: Bytes
    evidence: float
    contrast: float
    grain: float

    def evidence_inside(self) -> float:
        """The evidence of those that end within the picture, as shadows and desks do not."""
        blobs = Blobs(self.picture > self.picture.max() // 4)
        weight = blobs.total(blobs.at(self.picture).astype(np.float32) ** 3)
        return self.evidence * float(weight[blobs.near_edge(2) == 0].sum() / weight.sum())


def sieve(grey: Bytes) -> tuple[list[Ridges], list[Ridges]]:
    """The dark and the light ridges of each level, the finest first."""
    pyramid = [np.array([grey, ~grey])]
    levels: list[list[Ridges]] = []
    while True:
        closed = close_open_ended(pyramid[-1], 2)
        levels.append(_measure(closed - pyramid[-1], pyramid))
        if min(closed.shape[1:]) < 16:
            return [dark for dark, _ in levels], [light for _, light in levels]
        pyramid.append(halve(closed))


def _measure(ridges: Bytes, pyramid: list[Bytes]) -> list[Ridges]:
    level = len(pyramid) - 1
    blocks = peaks(ridges, 2)
    grain = quantile(np.minimum(blocks[0], blocks[1]), bare_share(pyramid[0].shape[1:]))
    contrast = blocks.astype(np.float32)
    if level >= BROAD:  # a stroke has sharp edges, and shading has not
        finer = pyramid[level - 2]
        edges = dilate(peaks(dilate(finer, 1) - erode(finer, 1), 4), 1)
        contrast *= edges[:, : blocks.shape[1], : blocks.shape[2]] > 0.6 * contrast + grain
    # Even smooth shading makes faint ridges, the more so the wider the window.
    clear = np.maximum(contrast.reshape(2, -1) - (1.5 * grain + 6 + 2 * level), 0)
    evidence, clearest = (clear * clear * clear).sum(axis=1).tolist(), clear.max(axis=1).tolist()
    return [Ridges(ridges[side], evidence[side], clearest[side], grain) for side in (0, 1)]
