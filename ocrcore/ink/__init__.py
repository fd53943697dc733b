"""From pixels to clean ink.

In: a grey or RGB picture. Out: one piece for each blob that a pen made, without the paper, its
ruling and its specks.
"""

from collections.abc import Sequence

import numpy as np

from ..basics.arrays import Bytes, Window
from ..basics.pieces import Bounds, Piece, union
from .colour import best_grey
from .filters import close
from .polarity import find_patches, ink_is_light, is_on_the_rim
from .ridges import Levels, measure_ridges
from .separation import Ink, ink_in, separate_ink

__all__ = ["Ink", "find_ink"]


def find_ink(pixels: Bytes, *, headline: bool = False) -> Ink:
    """The handwriting and the ruling in a grey or RGB picture.

    Writing whose polarity is not the page's is read by itself, and painted over. If it is light and
    lies along the edge, it is taken for a camera's watermark and left out.

    Args:
        pixels: (height, width) or (height, width, 3).
        headline: whether letters hang from a line of their own, which is then not ruling.
    """
    grey = best_grey(pixels)
    levels = measure_ridges(grey)
    light = ink_is_light(grey, levels) and not _is_only_a_watermark(grey, levels)
    pieces: list[Piece] = []
    watermarks: list[Bounds] = []
    for window in find_patches(grey, levels[not light], light=not light):
        patch = ink_in(grey, window, light=not light, headline=headline).pieces
        may_be_watermark = not light and is_on_the_rim(window, grey.shape)
        if not (_is_lettering(patch) or (may_be_watermark and _is_a_word(patch))):
            continue
        grey = _painted_over(grey, window, light=not light)
        if may_be_watermark:
            watermarks.append(union(piece.bounds for piece in patch))
        else:
            pieces += patch
    if pieces or watermarks:
        levels = measure_ridges(grey)
    ink = separate_ink(pixels, grey, levels, light=light, headline=headline)
    return ink._replace(pieces=[*ink.pieces, *pieces], left_out=[*ink.left_out, *watermarks])


def _is_only_a_watermark(grey: Bytes, levels: Levels) -> bool:
    """Whether all the light strokes lie along the edge of a picture that has dark writing."""
    windows = find_patches(grey, levels.light, light=True)
    if not windows or not all(is_on_the_rim(window, grey.shape) for window in windows):
        return False
    dark = find_patches(_painted_over(grey, *windows, light=True), levels.dark, light=False)
    return any(ink_in(grey, window, light=False).pieces for window in dark)


def _is_lettering(pieces: Sequence[Piece]) -> bool:
    """Whether most of the ink is several open shapes of one size, as glints and grain are not."""
    tallest = max((piece.bounds.height for piece in pieces), default=0)
    glyphs = [piece for piece in pieces if piece.bounds.height > 0.55 * tallest]
    if len(glyphs) < 3 or sum(p.amount for p in glyphs) < 0.7 * sum(p.amount for p in pieces):
        return False
    return sum(p.amount < 0.65 * p.bounds.width * p.bounds.height for p in glyphs) > len(glyphs) / 2


def _is_a_word(pieces: Sequence[Piece]) -> bool:
    """Whether the ink is a low, open strip, as bold letters are that have run together."""
    if not pieces:
        return False
    box, ink = union(piece.bounds for piece in pieces), sum(piece.amount for piece in pieces)
    return box.width > 3 * box.height and 0.25 < ink / (box.width * box.height) < 0.65


def _painted_over(grey: Bytes, *windows: Window, light: bool) -> Bytes:
    """The picture without the light or the dark strokes in some windows."""
    painted, flip = grey.copy(), np.uint8(255 * light)
    for window in windows:
        part = grey[window]
        painted[window] = close(part ^ flip, min(part.shape) // 6 + 1) ^ flip
    return painted
