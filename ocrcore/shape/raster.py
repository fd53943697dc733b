"""Paint groups of pieces as small pictures of ink, one group a glyph."""

from collections.abc import Sequence

import numpy as np

from ..basics.arrays import Floats, Ints
from ..basics.pieces import Piece

SIDE = 36
_MARGIN = 3
_PEN_RADIUS = 1.4
_STAMP = np.arange(-1, 3)  # the pixels that the pen can reach, from the one up and left of it


def rasterise(groups: Sequence[Sequence[Piece]]) -> Floats:
    """Paint n groups, all drawn or all of pixels, as (n, SIDE, SIDE) ink from 0 to 1."""
    pieces = [piece for group in groups for piece in group]
    return rasterise_points(
        np.concatenate([piece.points for piece in pieces]),
        np.concatenate([piece.weights for piece in pieces]),
        np.array([sum(len(piece.points) for piece in group) for group in groups]),
        np.array([group[0].pitch for group in groups]),
        drawn=pieces[0].drawn,
    )


def rasterise_points(
    points: Floats, weights: Floats, counts: Ints, pitches: Floats, *, drawn: bool
) -> Floats:
    """Paint glyphs whose points follow one another, given the count and the pitch of each.

    A drawing is scaled to fill the frame and gets a pen of fixed width, so that its own size
    does not matter. Pixels are only ever reduced.
    """
    starts = counts.cumsum() - counts
    x, y = points.T
    left, top = np.minimum.reduceat(x, starts), np.minimum.reduceat(y, starts)
    x, y = x - left.repeat(counts), y - top.repeat(counts)
    pixel_size = np.maximum.reduceat(np.maximum(x, y), starts) / (SIDE - 2 * _MARGIN)

    pitch = pitches.astype(x.dtype)
    if drawn:
        pixel_size[pixel_size == 0] = 1
    else:
        pixel_size = np.maximum(pixel_size, pitch)
    divisor = pixel_size.repeat(counts)
    x, y = (x / divisor).astype(np.float32), (y / divisor).astype(np.float32)
    column, row = np.floor(x), np.floor(y)
    corners = (np.arange(len(counts)) * SIDE * SIDE + (_MARGIN - 1) * (SIDE + 1)).repeat(counts)
    index = corners + (row * SIDE + column).astype(np.intp)

    stack = np.zeros((len(counts), SIDE, SIDE), np.float32)
    if drawn:
        _stamp_pen(stack.ravel(), index, x - column, y - row)
    else:
        weights = weights.astype(np.float32, copy=False)
        # A point is a square, and each pixel gets the part that it covers: this leaves no moiré.
        across = (pixel_size / pitch).astype(np.float32).repeat(counts)
        right, down = (np.clip((at - 0.5) * across + 0.5, 0, 1) for at in (x - column, y - row))
        _spread(stack.ravel(), index, right, down, weights)
        stack /= np.maximum(stack.max(axis=(1, 2), keepdims=True), 1e-6)
    return stack


def _stamp_pen(pixels: Floats, index: Ints, right: Floats, down: Floats) -> None:
    """Press a round, soft-edged pen at each point: `right` and `down` of the pixel `index`."""
    offsets = _STAMP.astype(np.float32)[:, None]
    distance = np.sqrt(((offsets - down) ** 2)[:, None] + (offsets - right) ** 2)
    cover = np.minimum(_PEN_RADIUS + 0.5 - distance, 1)
    reached = (_STAMP[:, None] * SIDE + _STAMP)[:, :, None] + index
    np.maximum.at(pixels, reached.ravel(), cover.ravel())


def _spread(pixels: Floats, index: Ints, right: Floats, down: Floats, weights: Floats) -> None:
    """Share each point's weight among the four pixels around it."""
    lower = weights * down
    for row_start, row_weights in ((0, weights - lower), (SIDE, lower)):
        right_weights = row_weights * right
        np.add.at(pixels[row_start:], index, row_weights - right_weights)
        np.add.at(pixels[row_start + 1 :], index, right_weights)
