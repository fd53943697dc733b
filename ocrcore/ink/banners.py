"""Dark bands with light lettering, such as the heading row of a printed table.

They are repainted as dark lettering on paper, so that no later step need know of them.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..basics.arrays import Bools, Bytes, Window
from .blobs import Blobs
from .colour import mixed_grey
from .filters import close, dilate, enlarge, erode, quantile

_SMALLEST_SIDE, _COARSE_SIDE = 150, 300
"""In pixels: of a picture that may hold a band, and of the copy in which bands are sought."""
_DARK = 0.66
"""A band keeps no more than this share of the paper's light."""
_SOLID = 0.75
"""Lettering leaves this share of a band dark. Bold print, once it is run together, has less."""
_LIGHT = 0.4
"""Lettering is this far on the way from a band's light to the paper's."""
_FEWEST_LETTERS = 3


class Repainted(NamedTuple):
    """A picture without its banners, and the same with their outlines, which may be rules."""

    bare: Bytes
    outlined: Bytes


def repaint_banners(pixels: Bytes) -> Repainted:
    """Both pictures are the very same array if it has none."""
    if min(pixels.shape[:2]) < _SMALLEST_SIDE:
        return Repainted(pixels, pixels)
    bare = outlined = pixels
    step = max(max(pixels.shape) // _COARSE_SIDE, 2)
    for window, near, paper in _dark_bands(pixels, step):
        grey = mixed_grey(pixels[window])
        near, paper = enlarge(near, grey.shape), enlarge(paper, grey.shape)
        ground = close(dilate(erode(grey, step + 3), step + 3), step)
        tone = quantile(grey[near] / np.maximum(paper[near], 1), 0.35)
        limit = (tone + _LIGHT * (1 - tone)) * paper
        is_solid = close(grey, step) < limit  # unlike the writing that touches a band
        band = near & (ground < limit) & _filled(is_solid, 6 * step)
        ground = np.maximum(ground, (tone * paper).astype(np.uint8))
        lift = (grey.astype(np.float32) - ground) / np.maximum(paper - ground, 1)
        lettering = _lettering(_shrunk(band, 2), lift > _LIGHT)
        if not lettering.any():
            continue
        if bare is pixels:
            bare, outlined = pixels.copy(), pixels.copy()
        depth = np.where(lift < -_LIGHT, -lift, lift * dilate(lettering, 2))  # a pen stays dark
        dark = (paper * (1 - depth.clip(0, 1))).astype(np.uint8)
        for picture, area in ((bare, dilate(band, 2)), (outlined, _shrunk(band, 2))):
            np.copyto(np.atleast_3d(picture[window]), dark[..., None], where=area[..., None])
    return Repainted(bare, outlined)


def _dark_bands(pixels: Bytes, step: int) -> Iterator[tuple[Window, Bools, Bytes]]:
    """The window around each and, at every `step`th pixel of it, what is near it and the paper."""
    coarse = mixed_grey(pixels[::step, ::step])
    paper = close(coarse, max(coarse.shape) // 7)
    is_dark = coarse < np.float32(_DARK) * paper
    solid = dilate(_shrunk(dilate(is_dark, 1), 4), 3)
    if not solid.any():
        return
    bands = Blobs(solid)
    is_band = bands.total(bands.at(is_dark)) > _SOLID * bands.area
    is_band &= bands.extent > 2.5 * bands.breadth
    is_band &= bands.near_edge(1) < bands.length / 3  # or it is the desk
    for number in is_band.nonzero()[0].tolist():
        near = dilate(bands.mask(bands.owner == number), 4)
        around = Blobs(near)
        yield around.window(0, step), near[around.window(0)], paper[around.window(0)]


def _lettering(band: Bools, is_light: Bools) -> Bools:
    """The light marks that lie within a band, unlike the rules between its cells.

    There are none unless most wind, which glints and the holes in broad digits do not.
    """
    if not (marks := band & is_light).any():
        return marks
    blobs = Blobs(marks)
    within = blobs.total(~blobs.at(_shrunk(band, 1))) == 0
    winds = within & (blobs.height > 5) & (blobs.length > 1.1 * np.hypot(blobs.width, blobs.height))
    letters = np.maximum(blobs.width / blobs.height, 1)[winds].sum()
    is_writing = blobs.area[winds].sum() > 0.5 * blobs.area[within].sum()
    return blobs.mask(within[blobs.owner] & is_writing & (letters >= _FEWEST_LETTERS))


def _filled(mask: Bools, reach: int) -> Bools:
    """The mask without its holes and bays."""
    return _shrunk(dilate(np.pad(mask, reach), reach), reach)[reach:-reach, reach:-reach]


def _shrunk(mask: Bools, margin: int) -> Bools:
    shrunk: Bools = ~dilate(~mask, margin)
    return shrunk
