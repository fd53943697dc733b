"""The grey in which a colour picture shows its ink best."""

import numpy as np

from ..basics.arrays import Bytes

_SAMPLED_ROWS = 24
_CHANNEL_GAIN = 1.3
"""One channel replaces the mixture only if it shows marks this much more strongly."""


def best_grey(pixels: Bytes) -> Bytes:
    """A mixture of the channels, which has the least noise, unless the ink all but vanishes in it.

    Yellow on white does, and red on green. Then it is the channel with the steepest steps. Either
    way it stays in proportion to the light, so a shadow dims ink and paper alike.
    """
    if pixels.ndim == 2:
        return np.ascontiguousarray(pixels)
    rows = pixels[:: 1 + len(pixels) // _SAMPLED_ROWS].reshape(-1, 3)
    if (rows[:, 0] != rows[:, 1]).any() or (rows[:, 2] != rows[:, 1]).any():
        greys = np.array([*rows.T, mixed_grey(rows[None])[0]], np.float32)
        steps = (greys[:, 3:] - greys[:, :-3]) ** 2
        strength = np.einsum("cp,cp->c", steps, steps) ** 0.25
        if strength.max() > _CHANNEL_GAIN * strength[-1]:
            return np.ascontiguousarray(pixels[..., strength.argmax()])
    return np.ascontiguousarray(mixed_grey(pixels))


def mixed_grey(pixels: Bytes) -> Bytes:
    """The mixture alone, which is the same for any part of a picture."""
    if pixels.ndim == 2:
        return pixels
    red, green, blue = (pixels[..., channel].astype(np.uint16) for channel in range(3))
    red += blue
    green += green
    return ((red + green) >> 2).astype(np.uint8)
