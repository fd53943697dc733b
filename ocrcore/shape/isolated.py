"""Pictures of single glyphs, of any size and polarity, as a stack of ink."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ..basics.arrays import Bools, Bytes, Floats
from ..basics.threshold import otsu

MAX_SIDE = 36
"""Larger glyphs are reduced to this, as normalisation samples them without smoothing."""

_PAPER_MARGIN = 0.2  # this share of the way from paper to ink still counts as paper


def ink_stack(pictures: Sequence[Bytes] | Bytes) -> Floats:
    """Turn n grey pictures into (n, height, width) ink from 0 to 1, padded with zeros."""
    if isinstance(pictures, np.ndarray) and max(pictures.shape[1:]) <= MAX_SIDE:
        return _small_inks(pictures)
    small: dict[tuple[int, ...], list[int]] = defaultdict(list)
    inks: list[tuple[list[int], Floats]] = []
    for index, picture in enumerate(pictures):
        if max(picture.shape) <= MAX_SIDE:
            small[picture.shape].append(index)
        else:
            inks.append(([index], _large_ink(picture)[None]))
    inks += [(same, _small_inks(np.stack([pictures[i] for i in same]))) for same in small.values()]

    height, width = (max(ink.shape[axis] for _, ink in inks) for axis in (1, 2))
    stack = np.zeros((len(pictures), height, width), np.float32)
    for indices, ink in inks:
        stack[indices, : ink.shape[1], : ink.shape[2]] = ink
    return stack


def _small_inks(pictures: Bytes) -> Floats:
    """A batch of one shape. Small pictures have too few pixels for a histogram to pay."""
    levels = pictures.reshape(len(pictures), -1)
    middle = (levels.min(axis=1, keepdims=True) >> 1) + (levels.max(axis=1, keepdims=True) >> 1)
    return _ink(pictures, levels > middle)


def _large_ink(picture: Bytes) -> Floats:
    ink: Floats = _ink(picture[None], picture.reshape(1, -1) > otsu(picture))[0]
    rows, columns = (np.flatnonzero(ink.max(axis=axis) > 0.5) for axis in (1, 0))
    if rows.size:
        ink = ink[max(rows[0] - 1, 0) : rows[-1] + 2, max(columns[0] - 1, 0) : columns[-1] + 2]
    scale = MAX_SIDE / max(ink.shape)
    if scale >= 1:
        return ink
    ink = area_weights(ink.shape[0], scale) @ ink @ area_weights(ink.shape[1], scale).T
    ink /= max(float(ink.max()), 1e-6)
    return ink


def _ink(pictures: Bytes, is_light: Bools) -> Floats:
    """Stretch each picture from its paper's level to its ink's, given its (n, pixels) light side.

    The paper is the side that holds most of the picture, and above all most of its border.
    """
    count, height, width = pictures.shape
    levels = pictures.reshape(count, -1).astype(np.float32)
    light_side = is_light.astype(np.float32)
    light_count, light_vote = (light_side @ _votes(height, width)).T
    light_sum = np.einsum("np,np->n", levels, light_side)
    light = light_sum / np.maximum(light_count, 1)
    dark = (levels.sum(axis=1) - light_sum) / np.maximum(height * width - light_count, 1)

    paper, pen = np.where(light_vote > 0.5, (light, dark), (dark, light))
    blank = (light_count == 0) | (light_count == height * width)
    levels -= (paper + _PAPER_MARGIN * (pen - paper))[:, None]
    levels /= np.where(blank, np.inf, (1 - _PAPER_MARGIN) * (pen - paper))[:, None]
    return np.clip(levels, 0, 1, out=levels).reshape(pictures.shape)


def _votes(height: int, width: int) -> Floats:
    """(pixels, 2): ones, and each pixel's say in which side is paper."""
    border = np.ones((height, width), np.float32)
    border[1:-1, 1:-1] = 0
    border[:: max(height - 1, 1), :: max(width - 1, 1)] = (height + width) / 8
    say = 0.6 * border / border.sum() + 0.4 / border.size
    return np.stack([np.ones(say.size, np.float32), say.ravel()], axis=1)


def area_weights(length: int, scale: float) -> Floats:
    """(reduced length, length): how much of each reduced pixel each pixel covers."""
    edges = np.arange(length + 1, dtype=np.float32) * np.float32(scale)
    reduced = np.arange(min(int(length * scale) + 1, MAX_SIDE), dtype=np.float32)[:, None]
    weights: Floats = np.diff(np.clip(edges, reduced, reduced + 1))
    return weights
