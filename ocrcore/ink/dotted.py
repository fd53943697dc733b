"""Dotted and dashed lines, whose bits would pass for points and minuses.

Coordinates are `along` and `across` the lines, so the same code serves level and upright ones.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..basics.arrays import Bools, Bytes, Floats, Ints
from ..basics.components import connect, ranges
from .blobs import Blobs
from .colour import mixed_grey
from .filters import close, dilate, enlarge, quantile

_SMALLEST_PICTURE = 30_000
_DARK, _DEEP = 0.75, 0.6
"""In the paper's light: a bit's edge, and its middle. The crumbs of a faint rule are paler."""
_RULE = 0.55
"""The share of the light that a line takes once it is made solid."""
_THICKEST = 9
_FEWEST_BITS, _SURE_STEPS = 6, 8
"""Of any line; and the even steps that one line must have for a picture's lines to be believed."""
_HIDDEN = 10
"""Writing may hide so many bits of a line."""
_MOST_BITS = 20_000


class Dotted(NamedTuple):
    """The pixels of some lines' bits, and the share of each pixel's light that solid lines take."""

    bits: Bools
    lines: Floats

    def erased(self, pixels: Bytes) -> Bytes:
        """The picture without the lines."""
        erased = pixels.copy()
        for channel in np.atleast_3d(erased).transpose(2, 0, 1):
            np.copyto(channel, close(channel, _THICKEST // 2 + 2), where=self.bits)
        return erased

    def joined(self, pixels: Bytes) -> Bytes:
        """The picture with solid lines in their place."""
        joined, on_line = self.erased(pixels), self.lines > 0
        for channel in np.atleast_3d(joined).transpose(2, 0, 1):
            paper = close(channel, _THICKEST // 2 + 2)[on_line]
            channel[on_line] = paper * (1 - self.lines[on_line])
        return joined


class _Line(NamedTuple):
    """The middles of a line's bits, and how many of its steps are as long as the next."""

    along: Floats
    across: Floats
    even_steps: int

    def draw(self, picture: Floats) -> None:
        """Draw it smooth, and on for a step at each end. The picture is indexed [along, across]."""
        order = self.along.argsort()
        parts = np.array_split(order, max(len(order) // _FEWEST_BITS, 2))
        knots = np.array([(self.along[part].mean(), self.across[part].mean()) for part in parts])
        knots[[0, -1]] += 2 * (knots[[0, -1]] - knots[[1, -2]])
        step = quantile(np.diff(self.along[order]), 0.5)
        start, stop = max(self.along.min() - step, 0), min(self.along.max() + step, len(picture))
        along = np.arange(int(start), int(stop))
        middle = np.interp(along, *knots.T)
        across = (middle.astype(np.intp) + np.arange(-2, 3)[:, None]).clip(0, picture.shape[1] - 1)
        depth = _RULE * (2 - abs(across + 0.5 - middle)).clip(0, 1)
        picture[along, across] = np.maximum(picture[along, across], depth)


def find_dotted(pixels: Bytes) -> Dotted | None:
    """The level and the upright lines of evenly spaced bits, if there are any."""
    if pixels.shape[0] * pixels.shape[1] < _SMALLEST_PICTURE:
        return None
    grey = mixed_grey(pixels)
    paper = close(grey[::4, ::4], 3)
    is_dark = grey < enlarge((paper * np.float32(_DARK)).astype(np.uint8), grey.shape)
    if not is_dark.any():
        return None
    blobs = Blobs(is_dark)
    x, y = middles = (blobs.edges[:2] + blobs.edges[2:]) / 2
    columns, rows = middles.astype(np.intp)
    is_deep = grey[rows, columns] < _DEEP * paper[rows // 4, columns // 4]
    level, upright = (are_bits & is_deep for are_bits in _are_bits(blobs))
    found = list(_lines(level, x, y, blobs.width)), list(_lines(upright, y, x, blobs.height))
    if not any(line.even_steps >= _SURE_STEPS for each in found for line in each):
        return None

    lines = np.zeros(grey.shape, np.float32)
    for each, view in zip(found, (lines.T, lines), strict=True):
        for line in each:
            line.draw(view)
    is_bit = blobs.total(blobs.at(dilate(lines > 0, 1))) > 0.6 * blobs.area
    bits, others = (blobs.mask(chosen[blobs.owner]) for chosen in (is_bit, ~is_bit))
    return Dotted(dilate(bits, 2) & ~others, lines)


def _are_bits(blobs: Blobs) -> tuple[Bools, Bools]:
    """Which may be bits of level lines, and of upright ones: dots, or dashes too short for a 1."""
    thickness = np.minimum(blobs.width, blobs.height)
    glyphs = thickness[~blobs.is_straight & (thickness > 6)]
    longest_dash = 0.7 * quantile(glyphs, 0.7) if len(glyphs) > 2 else 0
    is_solid = (thickness <= _THICKEST) & (blobs.area > 0.55 * blobs.width * blobs.height)
    is_dot = is_solid & (blobs.extent < 1.7 * thickness) & (blobs.extent > 1)
    is_dash = is_solid & (blobs.extent < longest_dash) & (blobs.extent > 1)
    is_level = blobs.width > blobs.height
    return is_dot | is_dash & is_level, is_dot | is_dash & ~is_level


def _lines(are_bits: Bools, along: Floats, across: Floats, length: Ints) -> Iterator[_Line]:
    """Those of one direction, given the middle and the length of every blob."""
    bits = are_bits.nonzero()[0]
    if not _FEWEST_BITS <= len(bits) < _MOST_BITS:
        return
    a, b = _following(bits, along, across, 2.2 * length + 8, 0.3)
    steps = np.zeros(len(along))
    steps[a] = along[b] - along[a]
    is_even = abs(steps[b] - steps[a]) <= 0.2 * steps[a]
    if not len(evens := a[is_even]):
        return
    slope = (across[b[is_even]] - across[evens]).sum() / steps[evens].sum()
    reach = np.full(len(along), _HIDDEN * quantile(steps[evens], 0.5))
    paired = np.bincount(np.append(a, b)).nonzero()[0]
    links = _following(paired, along, across - slope * along, reach, 0.05)
    line, count = connect(len(along), *links)
    even, sizes = np.bincount(line[evens], minlength=count), np.bincount(line)
    for number in ((sizes >= _FEWEST_BITS) & (even > 0.2 * sizes)).nonzero()[0].tolist():
        yield _Line(along[line == number], across[line == number], even[number])


def _following(
    bits: Ints, along: Floats, across: Floats, reach: Floats, slope: float
) -> tuple[Ints, Ints]:
    """Pairs of bits that are each other's nearest, within the first's `reach` and a `slope`."""
    bits = bits[across[bits].argsort()]
    spread = 1.5 + slope * reach[bits]
    starts, stops = (across[bits].searchsorted(across[bits] + side) for side in (-spread, spread))
    a, b = bits.repeat(stops - starts), bits[ranges(starts, stops - starts)]
    step = along[b] - along[a]
    fits = (step > 1) & (step < reach[a]) & (abs(across[b] - across[a]) < 1.5 + slope * step)
    nearest_last = fits.nonzero()[0][(-step[fits]).argsort()]
    a, b = a[nearest_last], b[nearest_last]
    following, preceding = np.full((2, len(along)), -1)
    following[a], preceding[b] = b, a
    is_mutual = (following[a] == b) & (preceding[b] == a)
    return a[is_mutual], b[is_mutual]
