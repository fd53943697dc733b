"""Laying a partly transparent picture on a background against which its ink shows."""

from __future__ import annotations

import numpy as np

from ..basics.arrays import Array, Bools, Bytes

_MARK_CONTRAST = 48  # of 255, in any channel: what counts as another colour


def premultiply(colour: Bytes, alpha: Bytes) -> Bytes:
    """(h, w, channels + 1): the colour as it would show on black, then alpha."""
    return np.dstack([_scale(np.atleast_3d(colour), alpha[..., None]), alpha])


def flatten(premultiplied: Bytes) -> Bytes:
    """(h, w) or (h, w, 3) opaque pixels from what `premultiply` made."""
    colour, alpha = premultiplied[..., :-1], premultiplied[..., -1]
    flat = np.empty_like(colour)
    for channel, level in enumerate(_background(colour, alpha)):
        behind = _scale(~alpha, level)
        flat[..., channel] = np.minimum(colour[..., channel], ~behind) + behind
    return flat[..., 0] if flat.shape[2] == 1 else flat


def _background(colour: Bytes, alpha: Bytes) -> Bytes:
    """More of the paper if what shows is a written sheet; else the opposite of the ink."""
    visible = alpha > alpha.max() // 2
    if not visible.any():
        return np.full(colour.shape[2], 255, np.uint8)
    opacity = alpha[visible]
    is_mark = np.zeros(len(opacity), bool)
    commonest = np.empty(colour.shape[2], np.uint8)
    for channel in range(colour.shape[2]):
        levels = np.minimum(colour[..., channel][visible] * np.uint16(255) // opacity, 255)
        commonest[channel] = level = np.bincount(levels).argmax()
        is_mark |= np.abs(levels.astype(np.int16) - int(level)) > _MARK_CONTRAST

    # Writing keeps clear of its sheet's rim, whereas a second ink has its full share of the rim.
    marks_on_rim = is_mark[_rim(visible)[visible]]
    if marks_on_rim.sum() < 0.5 * is_mark.mean() * max(len(marks_on_rim), 1):
        return commonest
    return np.full_like(commonest, 0 if commonest.mean() > 160 else 255)


def _rim(region: Bools) -> Bools:
    """The pixels of a region that lie beside one outside it."""
    inner = region.copy()
    inner[1:] &= region[:-1]
    inner[:-1] &= region[1:]
    inner[:, 1:] &= region[:, :-1]
    inner[:, :-1] &= region[:, 1:]
    return region & ~inner


def _scale(levels: Array, share: Array) -> Bytes:
    """`levels` times `share` / 255, rounded."""
    return ((levels.astype(np.uint16) * share + 127) // 255).astype(np.uint8)
