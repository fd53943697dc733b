"""Centre, size and deskew glyphs from their image moments, in one resampling."""

from typing import NamedTuple

import numpy as np

from ..basics.arrays import Floats

EXTENT_SIGMAS = 4.2
"""The width and height of a glyph, in standard deviations of its ink."""

MAX_SLANT = 1.2
"""The most shear removed, in columns a row. Flat shapes report slants that mean nothing."""

_STICK = 0.05  # a stick's variance across its lean is under this share of that along it
_PIXEL_VARIANCE = 1 / 12  # of a unit square: it keeps a one-pixel line from having no width


class Moments(NamedTuple):
    """The centroid and covariance of the ink of each glyph, in pixel indices. Each is (n,)."""

    x: Floats
    y: Floats
    xx: Floats
    xy: Floats
    yy: Floats


def moments(stack: Floats) -> Moments:
    """Measure an (n, height, width) stack of ink."""
    _, height, width = stack.shape
    powers = np.arange(3, dtype=np.float32)
    y_powers = np.arange(height, dtype=np.float32)[:, None] ** powers
    x_powers = np.arange(width, dtype=np.float32)[:, None] ** powers
    raw = y_powers.T @ (stack @ x_powers)  # raw[n, i, j] is the sum of ink * y**i * x**j
    raw /= np.maximum(raw[:, :1, :1], 1e-6)
    x, y = raw[:, 0, 1], raw[:, 1, 0]
    return Moments(x, y, raw[:, 0, 2] - x * x, raw[:, 1, 1] - x * y, raw[:, 2, 0] - y * y)


def measure_lean(stack: Floats) -> Floats:
    """(2, n): how far each glyph leans right, in columns a row, and 1 if it is a stick, else 0."""
    _, _, xx, xy, yy = moments(stack)
    lean = np.clip(-xy / (yy + _PIXEL_VARIANCE), -MAX_SLANT, MAX_SLANT)
    return np.array([lean, xx + lean * xy < _STICK * yy])


def normalise(stack: Floats, size: int, *, deskew: bool) -> Floats:
    """Resample (n, height, width) ink to (n, size, size), centred, upright and filling the frame.

    An aspect ratio r becomes sqrt(sin(pi r / 2)): narrow glyphs are widened, but a 1 stays narrow.
    """
    x, y, xx, xy, yy = moments(stack)
    yy = np.maximum(yy, 0) + _PIXEL_VARIANCE
    slant = np.clip(xy / yy, -MAX_SLANT, MAX_SLANT) if deskew else np.zeros_like(xy)
    xx = np.maximum(xx - 2 * slant * xy + slant * slant * yy, 0) + _PIXEL_VARIANCE

    width, height = EXTENT_SIGMAS * np.sqrt(xx), EXTENT_SIGMAS * np.sqrt(yy)
    aspect = np.minimum(width, height) / np.maximum(width, height)
    short_side = size * np.sqrt(np.sin(np.pi / 2 * aspect))
    x_step = width / np.where(width < height, short_side, size)
    y_step = height / np.where(width < height, size, short_side)

    offsets = np.arange(size, dtype=np.float32) - (size - 1) / 2
    down = y_step[:, None] * offsets
    row_centres = x[:, None] + slant[:, None] * down
    return warp(stack, y[:, None] + down, row_centres, x_step[:, None] * offsets)


def warp(stack: Floats, rows: Floats, row_centres: Floats, across: Floats) -> Floats:
    """Sample each glyph bilinearly along level rows, with zero outside the stack.

    Output [n, v, u] is stack[n] at y = rows[n, v] and x = row_centres[n, v] + across[n, u].
    Because rows stay level, they are blended whole and only x needs a look-up for each pixel.
    """
    count, height, width = stack.shape
    padded = np.zeros((count, height + 3, width + 3), np.float32)
    padded[:, 1:-2, 1:-2] = stack

    y = np.clip(rows + 1, 0, height + 1)
    y_whole = np.floor(y)
    row_index = y_whole.astype(np.intp) + (height + 3) * np.arange(count)[:, None]
    all_rows = padded.reshape(-1, width + 3)
    blended = _blend(all_rows.take(row_index, 0), all_rows[1:].take(row_index, 0), y - y_whole)

    x = (row_centres + 1)[:, :, None] + across[:, None, :]
    np.clip(x, 0, width + 1, out=x)
    x_whole = np.floor(x)
    x -= x_whole
    index = x_whole.astype(np.intp)
    index += (width + 3) * np.arange(rows.size).reshape(count, -1, 1)
    pixels = blended.ravel()
    return _blend(pixels.take(index), pixels[1:].take(index), x)


def _blend(first: Floats, second: Floats, share: Floats) -> Floats:
    """first + share * (second - first), computed in the memory of `second`."""
    second -= first
    second *= share if share.ndim == second.ndim else share[..., None]
    second += first
    return second
