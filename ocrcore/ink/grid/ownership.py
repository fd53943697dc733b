"""Which of the blobs in a table are writing, and in which cell. Cells go by number; -1 is none."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...basics.arrays import Bools, Bytes, Floats, Ints
from ..blobs import Blobs
from ..filters import weighted_quantile

FAINT_PEN = 0.2
"""Ink paler than this share of the table's main pen shows through from the back."""
_SURE_PEN = 0.3
_OUTSIDE = 0.25
"""Ink beyond the border counts for this much, as numbers spill out more often than captions in."""
_STROKE, _LONE_STROKE, _GLYPH = 0.3, 0.4, 0.6
"""In glyph heights: the least extent of a stroke, of one alone in its cell, and of a glyph."""
_SMALL_PRINT = 0.22
"""In glyph heights: the least of a printed figure or letter."""
_IN_VIEW = 0.5
"""A glyph with less than this share off the rules may have lost a stroke to them."""
_AT_HOME = 0.7
"""A blob with less than this share in one cell lies across a rule."""


class Hand(NamedTuple):
    """Of a table's typical writing: its height, the depth and the breadth of its pen, and the
    share of it that lies across the rules."""

    height: float = 0
    pen: float = 0
    breadth: float = 0
    astray: float = 0


class Share(NamedTuple):
    """Pixels of one blob that go to one cell, and whether that is a guess."""

    cell: int
    pixels: Ints
    doubtful: bool = False


@dataclass(frozen=True, eq=False)
class CellBlobs:
    """The blobs of a table once its rules are lifted.

    Attributes:
        cells: the cell that each pixel lies in.
        home, share: the cell that holds most of each blob, and how much of it.
        peak, mean: the depth of each blob's deepest pixel, and of all its pixels.
        clear: the share of each that lies off the rules. What is left of a rule has little.
        above_grain: whether each stands out from the grain, in the table.
    """

    blobs: Blobs
    cells: Ints
    home: Ints
    share: Floats
    peak: Floats
    mean: Floats
    clear: Floats
    above_grain: Bools

    @staticmethod
    def of(blobs: Blobs, cells: Ints, depth: Bytes, on_rule: Bools, grain: int) -> CellBlobs:
        """`cells`, `depth` and `on_rule` have a value for each pixel of the blobs."""
        home, share = _homes(blobs, cells)
        peak, clear = blobs.most(depth).astype(float), blobs.total(~on_rule) / blobs.area
        mean, above_grain = blobs.total(depth) / blobs.area, (home >= 0) & (peak > 2 * grain)
        return CellBlobs(blobs, cells, home, share, peak, mean, clear, above_grain)

    @property
    def inked(self) -> Bools:
        """The blobs above the grain that are not just a part of a rule."""
        return self.above_grain & (self.clear > 0.2)

    def hand(self, side: float) -> Hand:
        """The measures of the writing, in cells whose shorter `side` is given."""
        blobs = self.blobs
        glyphs = self.inked & (blobs.height > max(0.1 * side, 6)) & (self.clear > 0.4)
        if not glyphs.any():
            return Hand()
        weight = glyphs * np.minimum(blobs.extent, side) * self.peak
        height, pen = (weighted_quantile(each, weight, 0.5) for each in (blobs.height, self.peak))
        astray = float(weight[self.share < _AT_HOME].sum() / weight.sum())
        return Hand(height, pen, weighted_quantile(blobs.breadth, weight, 0.3), astray)

    def with_commas_raised(self, hand: Hand) -> CellBlobs:
        """A low mark that reaches down over a rule hangs from the writing above it."""
        blobs, highest = self.blobs, self.cells[self.blobs.first]
        is_small = (blobs.height < _GLYPH * hand.height) & (blobs.width < _STROKE * hand.height)
        hangs = is_small & (self.share < 0.95) & (highest >= 0) & (highest != self.home)
        home, share = np.where(hangs, highest, self.home), np.where(hangs, 1, self.share)
        return replace(self, home=home, share=share)

    def sort(self, hand: Hand) -> tuple[Bools, Bools]:
        """The blobs that are writing, and those that are like glyphs but too faint to trust."""
        blobs, home, peak = self.blobs, self.home, self.peak
        size = blobs.extent / hand.height
        tall = blobs.height > _GLYPH * hand.height
        strokes = self.inked & (size > _STROKE) & (peak > FAINT_PEN * hand.pen)
        founding = strokes & (self.clear > 0.4) & (size > _LONE_STROKE)
        founding &= tall | (peak > _SURE_PEN * hand.pen)
        founding |= self._are_glyphs_on_rules(hand) | self._are_small_print(hand)

        own_pen = np.zeros(self.cells.max() + 2)
        np.maximum.at(own_pen, home[founding], peak[founding])
        alike = self.inked & (own_pen[home] > 0) & (peak > 0.4 * own_pen[home])
        kept = founding & (tall | alike) | alike & strokes
        kept |= self._dots(kept, alike, own_pen[home], hand)
        faint = self.inked & tall & ~kept & (self.clear > 0.6) & (peak > 0.7 * FAINT_PEN * hand.pen)
        faint &= self.mean > 0.4 * FAINT_PEN * hand.pen  # grain has only a few deep pixels
        return kept, faint | self._are_dittos(own_pen[home] == 0, hand)

    def _are_dittos(self, is_alone: Bools, hand: Hand) -> Bools:
        """Pairs of upright strokes that are alone in a cell, and each too short to be a glyph."""
        blobs = self.blobs
        ticks = is_alone & self.inked & (self.clear > 0.9) & (self.peak > 0.6 * hand.pen)
        ticks &= blobs.height > np.maximum(1.2 * blobs.width, 0.2 * hand.height)
        are_dittos: Bools = ticks & (np.bincount(self.home + 1, ticks)[self.home + 1] == 2)
        return are_dittos

    def _dots(self, strokes: Bools, alike: Bools, own_pen: Floats, hand: Hand) -> Bools:
        """Points, commas and short dashes, given the depth of the pen in each blob's cell.

        Less is asked of one between glyphs: blur pales a point, and it often sits on the rule.
        """
        blobs, size = self.blobs, self.blobs.area / hand.breadth**2
        aside, off = (
            self._distances(strokes, at) / hand.height for at in (blobs.columns, blobs.rows)
        )
        beside = alike & (size > 0.5) & (aside < np.where(self.clear > 0.95, 0.6, 0.1))
        is_round = (blobs.height > 0.7 * hand.breadth) & (blobs.width < 2 * blobs.height)
        between = (aside < -0.3) & (size > 0.3) & (self.peak > 0.3 * own_pen) & self.above_grain
        dots: Bools = (off < 0.35) & (beside & (self.clear > 0.4) | between & is_round)
        return dots

    def _are_glyphs_on_rules(self, hand: Hand) -> Bools:
        """Blobs of a glyph's height and depth that wind or branch, as no scrap of a rule does."""
        blobs = self.blobs
        fits = (self.home >= 0) & (abs(blobs.height / hand.height - 1) < 1 - _GLYPH)
        winds = (blobs.width > 2.5 * blobs.breadth) & (blobs.length > 1.25 * blobs.height)
        are_glyphs: Bools = fits & winds & (self.clear > 0.05) & (self.peak > 0.6 * hand.pen)
        return are_glyphs

    def _are_small_print(self, hand: Hand) -> Bools:
        """Low blobs, well off the rules, that are dark and curl as no speck or scratch does."""
        blobs = self.blobs
        fits = self.inked & (blobs.height > max(_SMALL_PRINT * hand.height, 7)) & (self.clear > 0.9)
        curls = (blobs.length > 1.4 * blobs.extent) & (blobs.height > 3 * blobs.breadth)
        are_print: Bools = fits & curls & (self.peak > 0.6 * hand.pen)
        return are_print

    def near_misses(self, kept: Bools, hand: Hand) -> list[int]:
        """The cells with a dark stroke that was taken for a part of a rule, and may be a 1."""
        upright = (self.blobs.height > _GLYPH * hand.height) & (self.peak > 0.6 * hand.pen)
        cells: list[int] = self.home[upright & ~kept & (self.home >= 0)].tolist()
        return cells

    def pixels(self, blob: int) -> Ints:
        first = int(self.blobs.first[blob])
        return np.arange(first, first + int(self.blobs.area[blob]))

    def shares(self, kept: Bools, hand: Hand) -> Iterator[Share]:
        """Each kept blob with its cell. One that joins the numbers of two cells is cut."""
        is_hidden = (self.clear < _IN_VIEW) & (self.blobs.height > _GLYPH * hand.height)
        is_unsure = (is_hidden | (self.peak < _SURE_PEN * hand.pen)).tolist()
        for blob in kept.nonzero()[0].tolist():
            pixels, home = self.pixels(blob), int(self.home[blob])
            if self.share[blob] > 0.9:
                yield Share(home, pixels, is_unsure[blob])
            elif others := self._other_glyphs(blob, hand):
                cells = self.cells[pixels]
                yield Share(home, pixels[(cells[:, None] != others).all(axis=1)], doubtful=True)
                yield from (Share(cell, pixels[cells == cell], doubtful=True) for cell in others)
            elif self.share[blob] < _AT_HOME:
                yield Share(self._nearest_writing(blob, kept, hand), pixels, doubtful=True)
            else:
                yield Share(home, pixels, is_unsure[blob])

    def _cells_under(self, blob: int) -> list[int]:
        return sorted(set(self.cells[self.pixels(blob)].tolist()) - {-1})

    def _other_glyphs(self, blob: int, hand: Hand) -> list[int]:
        """The cells besides its home in which a blob too large for one glyph has a glyph."""
        blobs, pixels = self.blobs, self.pixels(blob)
        height, width = blobs.height[blob], blobs.width[blob]
        if width < 1.15 * max(hand.height, height) and height < 1.55 * hand.height:
            return []
        others = []
        for cell in self._cells_under(blob):
            part = pixels[self.cells[pixels] == cell]
            tall = np.ptp(blobs.rows[part]) > 0.5 * hand.height
            if cell != self.home[blob] and tall and len(part) > hand.height * hand.breadth:
                others.append(cell)
        return others

    def _nearest_writing(self, blob: int, kept: Bools, hand: Hand) -> int:
        """The cell of a glyph on a rule: that of the glyph right beside it, or else its home."""
        blobs, pixels = self.blobs, self.pixels(blob)
        best, gap = int(self.home[blob]), 0.4 * hand.height
        left, right = blobs.columns[pixels].min(), blobs.columns[pixels].max()
        for cell in self._cells_under(blob):
            for other in (kept & (self.home == cell) & (self.share >= _AT_HOME)).nonzero()[0]:
                own = self.pixels(other)
                apart = max(left - blobs.columns[own].max(), blobs.columns[own].min() - right)
                rise = abs(blobs.rows[own].mean() - blobs.rows[pixels].mean())
                if apart < gap and rise < 0.4 * hand.height:
                    best, gap = cell, apart
        return best

    def _distances(self, strokes: Bools, places: Ints) -> Floats:
        """How far each blob is from the span of its cell's strokes, given each pixel's place."""
        home, high = self.home, self.blobs.most(places)
        low = high - self.blobs.span(places)
        lowest, highest = np.full(home.max() + 2, np.inf), np.zeros(home.max() + 2)
        np.minimum.at(lowest, home[strokes], low[strokes])
        np.maximum.at(highest, home[strokes], high[strokes])
        distances: Floats = np.maximum(lowest[home] - high, low - highest[home])
        return distances


def _homes(blobs: Blobs, cells: Ints) -> tuple[Ints, Floats]:
    count = int(cells.max()) + 2
    keys = np.sort(blobs.owner.astype(np.int64) * count + cells + 1, kind="stable")
    starts = np.diff(keys, prepend=-1).nonzero()[0]
    sizes = np.diff(starts, append=len(keys))
    claims = sizes * np.where(keys[starts] % count, 1, _OUTSIDE)
    order = claims.argsort(kind="stable")  # the best claim to a blob is written last
    blob, cell = np.divmod(keys[starts][order], count)
    home, held = np.zeros(blobs.count, np.intp), np.zeros(blobs.count)
    home[blob], held[blob] = cell - 1, sizes[order]
    return home, held / blobs.area
