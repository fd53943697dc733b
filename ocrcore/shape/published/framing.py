"""Put ink into the frames that the publications' data came in, by area resampling.

Frames hold whole grey levels from 0 to WHITE, as those data do. That also keeps rounding noise out
of flat areas, where a block's normalisation would magnify it.
"""

import numpy as np

from ...basics.arrays import Bools, Floats
from ..normalise import moments

WHITE = 255

MNIST_SIDE = 28
MNIST_DIGIT_SIDE = 20
MNIST_CENTRE = 14.5
"""Where a digit's centre of mass lies: on pixel 14, so half a pixel past the middle."""

FAINT = 0.25
"""Ink below this share of a glyph's darkest does not count towards its size."""


def like_mnist(ink: Floats, side: int = MNIST_SIDE) -> Floats:
    """(n, h, w) ink as MNIST frames it, the whole frame resampled to (n, side, side).

    The longer side of each glyph takes 20 of the 28 pixels, and the centre of mass is centred.
    """
    _, sizes = _bounds(ink > FAINT * ink.max(axis=(1, 2), keepdims=True))
    mnist_pixel = sizes.max(axis=0) / MNIST_DIGIT_SIDE
    centre = moments(ink)
    top, left = np.stack([centre.y, centre.x]) + 0.5 - MNIST_CENTRE * mnist_pixel
    length = MNIST_SIDE * mnist_pixel
    return _resample(ink, (top, length), (left, length), side)


def fill_frame(inked: Bools, side: int) -> Floats:
    """Each bounding box of (n, h, w), stretched to (n, side, side) whatever its aspect."""
    (top, left), (height, width) = _bounds(inked)
    return _resample(inked.astype(np.float32), (top, height), (left, width), side)


def _bounds(inked: Bools) -> tuple[Floats, Floats]:
    """Tops and lefts, then heights and widths, each (2, n). A blank's box is its whole picture."""
    profiles = inked.max(axis=2), inked.max(axis=1)
    starts = np.stack([profile.argmax(axis=1) for profile in profiles])
    stops = np.stack([profile.shape[1] - profile[:, ::-1].argmax(axis=1) for profile in profiles])
    return starts.astype(np.float64), (stops - starts).astype(np.float64)


def _resample(
    ink: Floats, rows: tuple[Floats, Floats], columns: tuple[Floats, Floats], side: int
) -> Floats:
    """The window of each glyph, given as (start, length) on either axis, as side x side means."""
    row_shares = _shares(*rows, ink.shape[1], side)
    column_shares = _shares(*columns, ink.shape[2], side)
    frames: Floats = np.rint(WHITE * (row_shares @ ink @ column_shares.swapaxes(1, 2)))
    return frames


def _shares(starts: Floats, lengths: Floats, pixels: int, side: int) -> Floats:
    """(n, side, pixels): the share of each output pixel that each input pixel covers."""
    steps = (lengths / side)[:, None, None]
    borders = starts[:, None, None] + steps * np.arange(side + 1)[:, None]
    covered_up_to_border = np.clip(borders - np.arange(pixels), 0, 1)
    shares: Floats = np.diff(covered_up_to_border, axis=1) / steps
    return shares.astype(np.float32)
