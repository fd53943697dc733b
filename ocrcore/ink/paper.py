"""The paper under the ink: its light and its grain."""

from dataclasses import dataclass

import numpy as np

from ..basics.arrays import Bytes
from .desk import find_desk
from .filters import bare_share, close, dilate, enlarge, peaks, weighted_quantile

_FAINTEST = 8
_GRAIN = 2.0
"""Grain seldom rises above its pedestal by more than this many times the pedestal."""
_PATTERN = 1.5
"""Nor does a printed pattern pass this many times the peak that nearly all small blocks reach."""
_TILE_SAMPLES = 16


@dataclass(frozen=True, eq=False)
class Shade:
    """How much of the paper's light each pixel lacks, which is the same in sun and in shadow.

    Attributes:
        depth: 0 on bare paper, 255 for black.
        floor: the depth that the paper's own grain or pattern may reach, at each pixel.
        doubt: the depth that crumbs of erased ruling or of the sheet's edge may reach.
    """

    depth: Bytes
    floor: Bytes
    doubt: Bytes

    def pen(self) -> float:
        """The depth in the middle of a typical stroke, or 0 if nothing rises above the grain."""
        blocks = peaks(self.depth * (self.depth > self.floor + self.floor // 4), 2)
        levels = np.arange(256.0)
        counts = np.bincount(blocks.ravel(), minlength=256)
        return weighted_quantile(levels, counts * levels * levels, 0.5)


def measure_shade(grey: Bytes, reach: int) -> Shade:
    """Compare a dark-on-light picture with the bare paper that closing its marks leaves."""
    paper = close(grey, reach)
    # Bright marks would make the paper between them look inked, so they are closed in turn.
    paper = np.maximum(~close(~paper, max(reach, 8)), grey)
    # In the darkest parts a ratio would only magnify noise, so their light is taken to be more.
    light = np.maximum(paper, max(int(paper.max()) // 3, 1))
    ratio = np.divide(paper - grey, light, dtype=np.float32)
    ratio *= 255
    depth = ratio.astype(np.uint8)
    doubt = np.zeros(grey.shape, np.uint8)
    if (desk := find_desk(grey, reach)) is not None:
        depth *= ~desk
        doubt[dilate(desk, min(grey.shape) // 30)] = 255
    pedestal, floor = _measure_grain(depth, tile=max(8 * reach, 4 * _TILE_SAMPLES))
    depth -= np.minimum(depth, pedestal)
    return Shade(depth, floor, doubt)


def _measure_grain(depth: Bytes, tile: int) -> tuple[Bytes, Bytes]:
    """The pedestal, and how far above it the grain may reach, judged tile by tile.

    The paper's level rides on its brightest grain, so bare paper has a depth too: the pedestal.
    """
    tiles = [max(side // tile, 1) for side in depth.shape]
    bare = bare_share(depth.shape)
    pedestal = _quantiles(depth, tiles, bare)
    grain = _GRAIN * pedestal + _FAINTEST
    if min(depth.shape) > 24:  # a lone small glyph has ink in most blocks
        pattern = _PATTERN * _quantiles(peaks(depth, 2), tiles, bare / 2.5)
        grain = np.maximum(grain, pattern - pedestal + _FAINTEST)
    # A tile that is partly bare understates its grain, so its neighbours may raise it somewhat.
    floor = np.minimum(dilate(grain, 1), np.clip(3 * grain, 50, 200)).astype(np.uint8)
    return enlarge(pedestal, depth.shape), enlarge(floor, depth.shape)


def _quantiles(depth: Bytes, tiles: list[int], share: float) -> Bytes:
    """A quantile of each tile, from an even sample of its pixels."""
    rows, columns = (
        np.arange(side, 2 * side * count * _TILE_SAMPLES, 2 * side) // (2 * count * _TILE_SAMPLES)
        for count, side in zip(tiles, depth.shape, strict=True)
    )
    samples = depth[rows][:, columns].reshape(tiles[0], _TILE_SAMPLES, tiles[1], _TILE_SAMPLES)
    ordered = np.sort(samples.swapaxes(1, 2).reshape(*tiles, -1), kind="stable")
    return ordered[..., int(share * _TILE_SAMPLES**2)]
