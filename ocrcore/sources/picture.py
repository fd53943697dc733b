"""An array of any kind, turned into upright 8-bit pixels of a workable size."""

from __future__ import annotations

import math
import os
from dataclasses import dataclass
from typing import IO, TypeAlias

import numpy as np

from .. import limits
from ..basics.arrays import Array, Bytes, Floats
from ..basics.errors import ImageError, LimitError
from .transparency import flatten, premultiply

FileSource: TypeAlias = "str | os.PathLike[str] | bytes | bytearray | memoryview | IO[bytes]"

_USUAL_WHITES = (1, 255, 65535)
_BAND_PIXELS = 500_000  # converted at a time, so that a huge array is never copied whole
_COLOUR_SAMPLE_PIXELS = 60_000


@dataclass(frozen=True, eq=False)
class Picture:
    """A picture that is ready to be read.

    Attributes:
        pixels: (h, w) grey or (h, w, 3) RGB; upright, opaque, at most `limits.WORKING_PIXELS`.
            They may be the caller's own array, so they are never written to.
        width: of the upright original, before any reduction.
        height: likewise.
    """

    pixels: Bytes
    width: int
    height: int


def from_array(image: object) -> Picture:
    """The picture in an array or a nested list."""
    array = _checked_array(image)
    height, width = array.shape[:2]
    return Picture(_pixels(array), width, height)


def grey(pixels: Bytes) -> Bytes:
    """(h, w) grey levels, mixed from the channels so that ink stands out whatever its colour.

    Fixed weights would all but lose yellow ink on white paper, or red ink on green.
    """
    if pixels.ndim == 2:
        return pixels
    weights = np.rint(256 * _contrast_axis(pixels)).astype(int)
    heaviest = np.abs(weights).argmax()  # takes up the rounding, so that grey stays as it is
    weights[heaviest] += np.sign(weights[heaviest]) * (256 - np.abs(weights).sum())
    total = np.full(pixels.shape[:2], 128, np.uint16)
    for channel, weight in enumerate(weights):
        levels = pixels[..., channel] if weight >= 0 else ~pixels[..., channel]
        total += levels * np.uint16(abs(weight))
    return (total >> 8).astype(np.uint8)


def check_size(width: int, height: int) -> None:
    """Refuse a picture of no pixels, or of too many."""
    if width == 0 or height == 0:
        raise ImageError(f"The picture is empty: it has {width} x {height} pixels.")
    if width * height > limits.MAX_PIXELS:
        raise too_many_pixels(f"{width} x {height} pixels")


def too_many_pixels(amount: str) -> LimitError:
    return LimitError(
        f"The picture has {amount}; the limit is {limits.MAX_PIXELS / 1e6:g} megapixels. "
        "Crop it or scale it down."
    )


def reduction(width: int, height: int) -> int:
    """The smallest whole factor that brings a picture down to `limits.WORKING_PIXELS`."""
    factor = 1
    while math.ceil(width / factor) * math.ceil(height / factor) > limits.WORKING_PIXELS:
        factor += 1
    return factor


def _checked_array(image: object) -> Array:
    try:
        array = np.asarray(image)
    except (TypeError, ValueError) as error:
        raise ImageError("The picture must be rows of numbers, all of one length.") from error
    if array.ndim == 0:
        raise ImageError(
            f"Expected an array, a path, bytes or a PIL image, not {type(image).__name__}."
        )
    if array.dtype.kind not in "buif":
        raise ImageError(f"Pixels must be real numbers or booleans, not {array.dtype}.")
    if not (array.ndim == 2 or (array.ndim == 3 and 1 <= array.shape[2] <= 4)):
        raise ImageError(
            f"An array of shape {array.shape} is no picture. Pass one picture, as (height, width) "
            "or (height, width, channels) with 1 to 4 channels."
        )
    check_size(array.shape[1], array.shape[0])
    return array


def _pixels(array: Array) -> Bytes:
    height, width = array.shape[:2]
    colour, alpha = _split_alpha(array)
    colour_range = _black_and_white(colour)
    factor = reduction(width, height)
    if factor == 1 and alpha is None:
        return _to_bytes(colour, *colour_range)

    alpha_range = (0.0, 1.0) if alpha is None else _black_and_white(alpha)
    rows = factor * math.ceil(_BAND_PIXELS / (width * factor))
    bands = []
    for top in range(0, height, rows):
        band = _to_bytes(colour[top : top + rows], *colour_range)
        if alpha is not None:
            band = premultiply(band, _to_bytes(alpha[top : top + rows], *alpha_range))
        bands.append(_reduce(band, factor))
    pixels = np.concatenate(bands)
    return pixels if alpha is None else flatten(pixels)


def _split_alpha(array: Array) -> tuple[Array, Array | None]:
    """Grey or RGB, and the alpha channel if it varies: a constant one shapes nothing."""
    if array.ndim == 2:
        return array, None
    channels = array.shape[2]
    colour = array[..., 0] if channels < 3 else array[..., :3]
    alpha = array[..., -1]
    return colour, alpha if channels in (2, 4) and alpha.min() != alpha.max() else None


def _black_and_white(levels: Array) -> tuple[float, float]:
    """The values that stand for black and for white, which an array's type does not tell."""
    highest = float(levels.max())
    if levels.dtype == np.uint8:
        return 0, 1 if highest == 1 else 255  # a mask of zeros and ones, or plain bytes
    black = min(float(levels.min()), 0)
    span = highest - black
    if not math.isfinite(span):
        raise ImageError("The array holds NaN or infinity. Replace those values with the paper's.")
    # An unusual range (-1 to 1, 0 to 16, 12 bits in 16) is stretched to fill the scale.
    span = next((white for white in _USUAL_WHITES if white / 4 <= span <= white), span or 1)
    return black, black + span


def _to_bytes(levels: Array, black: float, white: float) -> Bytes:
    if levels.dtype == np.uint8 and white == 255:
        return levels
    scaled = levels.astype(np.promote_types(levels.dtype, np.float32))
    scaled -= black
    scaled /= white - black
    scaled *= 255
    return np.rint(scaled, out=scaled).astype(np.uint8)  # type: ignore[no-any-return]


def _reduce(pixels: Bytes, factor: int) -> Bytes:
    """The mean of each square of `factor` pixels a side; those at the far edges may be smaller."""
    if factor == 1:
        return pixels
    columns = _mean_of_rows(pixels, factor).swapaxes(0, 1)
    means = _mean_of_rows(columns, factor).swapaxes(0, 1)
    return np.rint(means).astype(np.uint8, order="C")


def _mean_of_rows(array: Array, count: int) -> Floats:
    total = array[::count].astype(np.float32)
    for offset in range(1, count):
        rows = array[offset::count]
        total[: len(rows)] += rows
    total[:-1] /= count
    total[-1] /= len(array) % count or count
    return total


def _contrast_axis(pixels: Bytes) -> Floats:
    """The direction in RGB along which sharp edges are strongest; its magnitudes sum to 1."""
    stride = 1 + math.isqrt(pixels.size // (3 * _COLOUR_SAMPLE_PIXELS))
    sample = pixels[::stride, ::stride].astype(np.float32)
    steps = (sample[:, 1:] - sample[:, :-1]).reshape(-1, 3)
    strong = steps * np.einsum("ij,ij->i", steps, steps)[:, None]  # so that ink outweighs noise
    scatter = np.einsum("ij,ik->jk", strong, steps) + 1  # with no edge at all: plain brightness
    axis: Floats = scatter[scatter.diagonal().argmax()]
    for _ in range(4):  # power iteration, as np.linalg is left out of the browser's runtime
        axis = scatter @ (axis / np.abs(axis).sum())
    return axis / math.copysign(np.abs(axis).sum(), axis.sum())
