"""How much a picture holds of dark and of light strokes, breadth by breadth.

Strokes are ridges. A small window finds those of up to four pixels. They are then closed and the
picture is halved, so the next level finds only broader ones. A step, such as a shadow's edge, is no
ridge.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..basics.arrays import Bytes, Floats
from .blobs import Blobs
from .filters import bare_share, close_open_ended, dilate, erode, halve, peaks, quantile

BROAD = 3
"""From this level on, ridges are so broad that light and shade make them too."""


@dataclass(frozen=True, eq=False)
class Ridges:
    """The strokes of one breadth and one polarity.

    Attributes:
        picture: their contrast at each pixel of the level.
        blocks: their contrast beyond the grain, in blocks of 4 x 4 of those pixels.
        evidence: their length in breadths, by the cube of their contrast. The cube lets a few pen
            strokes outweigh a whole page of grain or ruling.
        contrast: of the clearest, beyond the grain.
        grain: the contrast that is found nearly everywhere, both dark and light.
    """

    picture: Bytes
    blocks: Floats
    evidence: float
    contrast: float
    grain: float

    def evidence_inside(self) -> float:
        """The evidence of those that end within the picture, as shadows and desks do not."""
        blobs = Blobs(self.picture > self.picture.max() // 4)
        weight = blobs.total(blobs.at(self.picture).astype(np.float32) ** 3)
        return self.evidence * float(weight[blobs.near_edge(2) == 0].sum() / weight.sum())


class Levels(NamedTuple):
    """The ridges of each level, the finest first. Index it with whether they are light."""

    dark: list[Ridges]
    light: list[Ridges]


def measure_ridges(grey: Bytes) -> Levels:
    """The dark and the light ridges of a picture."""
    pyramid = [np.array([grey, ~grey])]
    levels = Levels([], [])
    while True:
        closed = close_open_ended(pyramid[-1], 2)
        pictures = closed - pyramid[-1]
        blocks, grain = _beyond_grain(pictures, pyramid)
        if len(pyramid) > 2 and _is_a_ground(pictures[0], blocks[0], levels):
            blocks[0] = 0
        for side, picture, clear in zip(levels, pictures, blocks, strict=True):
            evidence = float((clear * clear * clear).sum())
            side.append(Ridges(picture, clear, evidence, float(clear.max()), grain))
        if min(closed.shape[1:]) < 16:
            return levels
        pyramid.append(halve(closed))


def _beyond_grain(ridges: Bytes, pyramid: list[Bytes]) -> tuple[Floats, float]:
    """How far each block of the last level's dark and light ridges exceeds the grain, and that."""
    level = len(pyramid) - 1
    blocks = peaks(ridges, 2)
    grain = quantile(np.minimum(blocks[0], blocks[1]), bare_share(pyramid[0].shape[1:]))
    contrast = blocks.astype(np.float32)
    if level >= BROAD:  # a stroke has sharp edges, and shading has not
        finer = pyramid[level - 2]
        edges = dilate(peaks(dilate(finer, 1) - erode(finer, 1), 4), 1)
        contrast *= edges[:, : blocks.shape[1], : blocks.shape[2]] > 0.6 * contrast + grain
    # Even smooth shading makes faint ridges, the more so the wider the window.
    return np.maximum(contrast - (1.5 * grain + 6 + 2 * level), 0), grain


def _is_a_ground(picture: Bytes, blocks: Floats, finer: Levels) -> bool:
    """Whether dark ridges have finer writing on them, as highlighter and shaded cells do.

    A marker's own texture is no writing: it has as many light ridges as dark ones.
    """
    level, contrast = len(finer.dark), float(blocks.max())
    if not contrast:
        return False
    rows, columns = (picture > 0.6 * picture.max()).nonzero()
    dark, light = (
        np.max(
            [peaks(side[k].blocks, level - k - 2)[rows, columns] for k in range(level - 1)[:BROAD]],
            axis=0,
        )
        for side in finer
    )
    written = np.count_nonzero(dark > max(12, 0.25 * contrast))
    return bool(written > 0.15 * len(rows) and (dark**3).sum() > 2 * (light**3).sum())
