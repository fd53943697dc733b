"""Filters on grey pictures, the last two axes of an array. They stay in bytes, to be fast."""

import numpy as np

from ..basics.arrays import Array, Bytes


def _pad(picture: Array, margin: int, value: int | None = None) -> Array:
    """The picture with a margin all around it: of `value`, or else of its own edge repeated."""
    *stack, height, width = picture.shape
    padded = np.empty((*stack, height + 2 * margin, width + 2 * margin), picture.dtype)
    if value is not None:
        padded.fill(value)
    inner = padded[..., margin:-margin, :]
    inner[..., margin:-margin] = picture
    if value is None:
        inner[..., :margin], inner[..., -margin:] = picture[..., :1], picture[..., -1:]
        padded[..., :margin, :], padded[..., -margin:, :] = inner[..., :1, :], inner[..., -1:, :]
    return padded


def _slide(padded: Array, radius: int, *picks: np.ufunc) -> Array:
    """Each of `picks` in turn, over every whole square window. The window doubles at each pass."""
    side = 2 * radius + 1
    flat = padded.ravel()  # on one long row each pass is a single tight loop
    for pick in picks:
        for stride in (1, padded.shape[-1]):
            covered = 1
            while covered < side:
                step = min(covered, side - covered)
                flat = pick(flat[: -step * stride], flat[step * stride :])
                covered += step
    *stack, height, width = padded.shape
    lost = 2 * radius * len(picks)
    shape = (*stack, height - lost, width - lost)
    return np.ndarray(shape, flat.dtype, flat, strides=padded.strides)


def slide_along(values: Array, radius: int, pick: np.ufunc = np.maximum) -> Array:
    """The highest, or the lowest, value within `radius` along the last axis."""
    edges = values[..., :1].repeat(radius, axis=-1), values[..., -1:].repeat(radius, axis=-1)
    values, covered = np.concatenate([edges[0], values, edges[1]], axis=-1), 1
    while step := min(covered, 2 * radius + 1 - covered):
        values, covered = pick(values[..., :-step], values[..., step:]), covered + step
    return values


def dilate(picture: Array, radius: int) -> Array:
    """The highest value within `radius` of each pixel, where none is below 0."""
    return _slide(_pad(picture, radius, 0), radius, np.maximum)


def erode(picture: Bytes, radius: int) -> Bytes:
    """The lowest value within `radius` of each pixel."""
    return _slide(_pad(picture, radius, 255), radius, np.minimum)


def close(grey: Bytes, radius: int) -> Bytes:
    """The picture without its dark marks narrower than the window. Steps stay where they are."""
    return erode(dilate(grey, radius), radius)


def close_open_ended(greys: Bytes, radius: int) -> Bytes:
    """`close` for a stack of pictures, taking what lies along an edge to go on beyond it."""
    padded = _pad(greys, 2 * radius)
    return _slide(padded, radius, np.maximum, np.minimum)


def peaks(pictures: Array, halvings: int) -> Array:
    """The highest value of each square block of 2 ** halvings pixels."""
    for _ in range(2):
        for _ in range(halvings):
            even, odd = pictures[..., ::2, :].copy(), pictures[..., 1::2, :]
            paired = even[..., : odd.shape[-2], :]
            np.maximum(paired, odd, out=paired)
            pictures = even
        pictures = pictures.swapaxes(-1, -2)
    return pictures


def halve(grey: Bytes) -> Bytes:
    """The mean of each block of 2 x 2 pixels. An odd last row or column is left out."""
    rows = np.add(grey[..., :-1:2, :], grey[..., 1::2, :], dtype=np.uint16)
    halved: Bytes = ((rows[..., :-1:2] + rows[..., 1::2]) >> 2).astype(np.uint8)
    return halved


def blur(grey: Bytes) -> Bytes:
    """The picture smoothed by [1 2 1] / 4 in both directions."""
    wide = _pad(grey, 1).astype(np.uint16)
    for _ in range(2):
        wide = wide[1:] + wide[:-1]
        wide = wide[:, 1:] + wide[:, :-1]
    return (wide >> 4).astype(np.uint8)


def enlarge(small: Array, shape: tuple[int, ...]) -> Array:
    """A small picture stretched to `shape`, in blocks."""
    for axis in (1, 0):
        count = small.shape[axis]
        edges = np.arange(0, (count + 1) * shape[axis], shape[axis]) // count
        small = small.repeat(edges[1:] - edges[:-1], axis=axis)
    return small


def bare_share(shape: tuple[int, ...]) -> float:
    """A share of a picture that is surely bare paper. A tiny one may be filled by its glyph."""
    return 0.25 if min(shape) > 24 else 0.04


def quantile(values: Array, share: float) -> float:
    """The value that `share` of the values lie below."""
    flat = values.flatten()
    flat.sort(kind="stable")  # for bytes this is a radix sort
    return float(flat[int(share * len(flat))])


def weighted_quantile(values: Array, weights: Array, share: float) -> float:
    """The value that `share` of the weight lies below."""
    order = values.argsort(kind="stable")
    mass = weights[order].cumsum()
    return float(values[order[mass.searchsorted(share * mass[-1])]])
