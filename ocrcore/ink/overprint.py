"""A stamp or a grid that lies over the writing in another colour."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..basics.arrays import Bools, Bytes, Floats
from ..basics.pieces import Bounds
from .blobs import Blobs
from .coverage import InkBlobs
from .filters import dilate, quantile, weighted_quantile
from .paper import Shade
from .tints import TwoInks, find_two_inks

_PALE, _SOLID = 0.45, 140
"""A grid under this share of the pen's depth is no obstacle, and one over this depth is print."""
_FEWEST_RULES = 5
_LARGER = 1.3
"""A stamp's frame is this many times as tall as the glyphs under it."""
_SMALLEST_STAMP = 56
_CRUMB = 0.8
"""What is left of a stamp is paler than this share of the pen."""
_BRIDGE = 3
"""Each ink is grown by this much, to join it up where the other crosses."""


class Overprint(NamedTuple):
    """Ink of another colour.

    Attributes:
        area: a mask of where it lies.
        pen_share: the share of the pen in each pixel of the blobs.
        stamps: the boxes of those parts that hold lettering.
    """

    area: Bools
    pen_share: Floats
    stamps: Sequence[Bounds] = ()

    def lift(self, blobs: InkBlobs, shade: Shade) -> None:
        """Leave only the pen."""
        chosen = blobs.at(self.area)
        left = blobs.depth[chosen] * np.clip((self.pen_share[chosen] - 0.3) / 0.3, 0, 1)
        is_erased = blobs.at(shade.depth) < blobs.depth
        # Thin lines lose their colour here and there, so erased ink returns only beside the pen's.
        beside_pen = dilate(blobs.mask(~is_erased & (self.pen_share > 0.5)), 2)
        left *= (~is_erased | blobs.at(beside_pen))[chosen]
        shade.depth[self.area] = 0
        shade.depth[blobs.rows[chosen], blobs.columns[chosen]] = left
        if self.stamps:
            shade.doubt[self.area] = _CRUMB * shade.pen()


def find_overprint(
    colours: Bytes, blobs: InkBlobs, rules: Sequence[Floats], reach: int
) -> Overprint | None:
    """The grid or the stamps among blobs that were found before the `rules` were erased."""
    may_be_grid = len(rules) >= _FEWEST_RULES
    if colours.ndim == 2 or not (may_be_grid or _may_be_stamped(blobs)):
        return None
    inks = find_two_inks(colours, blobs, reach)
    if inks is None:
        return None
    grid = _grid(inks, blobs, rules) if may_be_grid else None
    return grid or (_stamps(inks, blobs) if _may_be_stamped(blobs) else None)


def _may_be_stamped(blobs: InkBlobs) -> bool:
    """Whether a blob is shaped like a frame, and towers over the rest or has most of the ink."""
    shaped = (blobs.width > 0.85 * blobs.height) & (blobs.width < 5 * blobs.height)
    shaped &= blobs.height > np.maximum(12 * blobs.breadth, _SMALLEST_STAMP)
    if not shaped.any():
        return False
    towers = blobs.height > _LARGER * weighted_quantile(blobs.height, blobs.area, 0.25)
    return bool((shaped & (towers | (blobs.area > blobs.area.sum() / 2))).any())


def _grid(inks: TwoInks, blobs: InkBlobs, rules: Sequence[Floats]) -> Overprint | None:
    """All of the rules' colour, if they are pale and yet about as deep as the writing."""
    on_rules = np.zeros(blobs.shape, bool)
    x, y = np.concatenate(rules).astype(np.intp).T
    on_rules[y.clip(0, blobs.shape[0] - 1), x.clip(0, blobs.shape[1] - 1)] = True
    ruled = blobs.at(on_rules)
    if not ruled.any() or (depth := quantile(blobs.core[ruled], 0.6)) > _SOLID:
        return None
    over = int(inks.share_of_second[ruled].mean() > 0.5)
    pen_share = inks.share_of(1 - over)
    written = blobs.depth[pen_share > 0.6]
    if not inks.is_coloured(over) or (pen_share[ruled] > 0.5).mean() > 0.4 or not len(written):
        return None
    if depth < _PALE * quantile(written, 0.85):
        return None
    # A pen of the grid's own colour shows by its depth. Crossings are as deep, but small.
    deep = Blobs(blobs.mask(blobs.depth > 1.5 * depth))
    is_far_deeper = deep.most(deep.at(blobs.mask(blobs.depth > 2.2 * depth)))
    is_pen = (deep.extent > 7) & (is_far_deeper | ~deep.is_straight)
    return Overprint(~dilate(deep.mask(is_pen[deep.owner]), 1), pen_share)


def _stamps(inks: TwoInks, blobs: InkBlobs) -> Overprint | None:
    """Coloured frames over the writing, and the lettering in them if that crosses it too."""
    layers = [Blobs(dilate(blobs.mask(inks.share_of(ink) > 0.5), _BRIDGE)) for ink in (0, 1)]
    if not all(layer.count for layer in layers):
        return None
    over = int(layers[1].height.max() > layers[0].height.max())
    layer, written = layers[over], layers[1 - over]
    glyph_height = weighted_quantile(written.height, written.area, 0.75)
    frames = (layer.height > _LARGER * glyph_height) & (layer.width > 0.85 * layer.height)
    frames &= (layer.width < 3.5 * layer.height) & (layer.length < 9 * layer.extent)
    if not frames.any() or not inks.has_own_hue(over):
        return None

    # One ink can look like two, paler at its edges or where it is thin. Then neither is ever alone.
    if blobs.at(layer.mask())[inks.share_of(over) < 0.5].mean() > 0.75:
        return None

    pen = written.mask((written.height > glyph_height / 2)[written.owner])
    on_pen = layer.at(pen)
    lifted, stamps = np.zeros(layer.count, bool), []
    for number in frames.nonzero()[0].tolist():
        box = Bounds(*layer.edges[:, number].tolist())
        x, y = (layer.columns - box.x) / box.width, (layer.rows - box.y) / box.height
        inner, within = np.hypot(x, y) < 0.33, np.maximum(abs(x), abs(y)) < 0.55
        if pen[layer.window(number)].mean() < 0.03 or not _goes_round(x[within], y[within]):
            continue
        lifted[number] = True
        if np.count_nonzero(on_pen & inner) > 0.05 * np.count_nonzero(inner):
            lifted |= layer.total(within) == layer.area
            stamps.append(box)
    if not lifted.any():
        return None
    return Overprint(layer.mask(lifted[layer.owner]), inks.share_of(1 - over), stamps)


def _goes_round(x: Floats, y: Floats) -> bool:
    """Whether points in a box of side 1 come near its rim at every hour of the clock."""
    hours = (np.arctan2(y, x) * (6 / np.pi) + 6).astype(np.intp) % 12
    return bool(np.bincount(hours[np.hypot(x, y) > 0.38], minlength=12).all())
