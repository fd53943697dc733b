"""Scans in pure black and white, which render every grey as a screen of dots."""

from ..basics.arrays import Bytes
from .filters import blur, quantile

_SAMPLED_ROWS = 40
_SMALLEST_SIDE = 200
_RESTLESS = 0.005
"""Where more than this share of the pixels are lone dots, they are a screen."""
_INK = 100
"""Once smoothed, writing differs from its paper by so many levels, and mere noise does not."""


def descreen(pixels: Bytes) -> Bytes:
    """The picture smoothed back to greys if it is such a scan; else the very same array."""
    if pixels.ndim > 2 or min(pixels.shape) < _SMALLEST_SIDE:
        return pixels
    rows = pixels[:: len(pixels) // _SAMPLED_ROWS]
    is_white = rows == 255
    if not (is_white | (rows == 0)).all():
        return pixels
    middle = is_white[:, 1:-1]
    is_dot = (middle != is_white[:, :-2]) & (middle != is_white[:, 2:])
    if is_dot.mean() < _RESTLESS:
        return blur(blur(pixels))  # or a tilted line would be a stair of thick and thin steps
    smooth = blur(blur(blur(blur(pixels))))
    paper = quantile(smooth[::4, ::4], 0.5)
    return smooth if max(paper - smooth.min(), smooth.max() - paper) > _INK else pixels
