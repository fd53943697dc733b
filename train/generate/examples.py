"""The examples that a model is fitted on, as stacks of ink with a label each."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from ocrcore.basics.arrays import Array, Bytes, Floats
from ocrcore.layout.row import Row
from ocrcore.segment.lattice import Lattice, propose
from ocrcore.segment.script import Script
from ocrcore.shape.isolated import ink_stack
from ocrcore.shape.raster import SIDE, rasterise
from ocrcore.sources.strokes import trace

from ..datasets.glyph_set import Drawing, GlyphSet
from .augment import TURN, shrink_stack, vary_drawing, vary_stack
from .compose import GeneratedLine, draw_line, paint_line, scribble

NO_GLYPH = ""

Batch = tuple[Floats, Array]
"""(n, height, width) ink and n labels."""

_BATCH = 128
_GLYPHS_IN_LINE = 4
_REJECTS_FROM_LINE = 8
# Overlap is the ink that a candidate and a glyph share, over the ink of either.
_GOOD_OVERLAP = 0.6  # the best candidate for a glyph is an example of it from here up
_BAD_SHARE = 0.72  # a candidate with less than this share of the best overlap is no glyph


class Pool:
    """A set of glyphs, ready to be varied."""

    def __init__(self, glyphs: GlyphSet) -> None:
        self.labels = glyphs.labels
        self._glyphs = glyphs.glyphs
        self._drawn = np.array([isinstance(glyph, list) for glyph in glyphs.glyphs])
        starts = range(0, len(glyphs), _BATCH)
        self._ink = np.concatenate(
            [_as_bytes(to_ink(self._glyphs[s : s + _BATCH])) for s in starts]
        )
        _, classes, counts = np.unique(self.labels, return_inverse=True, return_counts=True)
        odds = counts[classes] ** -0.7  # rare classes are varied more, but not to equality
        self._cumulative_odds = np.cumsum(odds) / odds.sum()

    def originals(self) -> Iterator[Batch]:
        for start in range(0, len(self.labels), _BATCH):
            batch = slice(start, start + _BATCH)
            yield self._ink[batch] / np.float32(255), self.labels[batch]

    def variations(
        self, count: int, rng: np.random.Generator, turn: float = TURN
    ) -> Iterator[Batch]:
        for start in range(0, count, _BATCH):
            chosen = self._choose(min(_BATCH, count - start), rng)
            ink = self._ink[chosen] / np.float32(255)
            if self._drawn[chosen].all() and rng.random() < 0.6:
                ink = to_ink([self._varied_drawing(index, rng) for index in chosen])
                yield ink, self.labels[chosen]
            else:
                yield vary_stack(ink, rng, turn), self.labels[chosen]

    def small_scans(self, count: int, rng: np.random.Generator) -> Iterator[Batch]:
        for start in range(0, count, _BATCH):
            chosen = self._choose(min(_BATCH, count - start), rng)
            yield shrink_stack(self._ink[chosen] / np.float32(255), rng), self.labels[chosen]

    def lines(self, count: int, script: Script, rng: np.random.Generator) -> Iterator[Batch]:
        """What the segmenter proposes in generated lines: glyphs as cut out, and rejects."""
        turn = TURN / 4 if script.headline else TURN  # letters hang straight from a headline
        varied = (
            pair
            for ink, labels in self.variations(count * _GLYPHS_IN_LINE, rng, turn)
            for pair in zip(ink, labels.tolist(), strict=True)
        )
        for _ in range(count):
            chosen = self._choose(_GLYPHS_IN_LINE, rng)
            if self._drawn[chosen].all() and not script.headline and rng.random() < 0.3:
                drawings = [self._varied_drawing(index, rng) for index in chosen]
                line = draw_line(drawings, self.labels[chosen].tolist(), rng)
            else:
                inks, labels = zip(*islice(varied, _GLYPHS_IN_LINE), strict=True)
                line = paint_line(inks, labels, script, rng)
            yield from _from_line(line, script, rng)

    def _choose(self, count: int, rng: np.random.Generator) -> Array:
        return np.asarray(self._cumulative_odds[:-1].searchsorted(rng.random(count)))

    def _varied_drawing(self, index: int, rng: np.random.Generator) -> Drawing:
        drawing = self._glyphs[index]
        assert isinstance(drawing, list)
        return vary_drawing(drawing, rng)


def to_ink(glyphs: Sequence[Bytes | Drawing]) -> Floats:
    """Pictures and drawings as one (n, SIDE, SIDE) stack, by the functions that reading uses."""
    stack = np.zeros((len(glyphs), SIDE, SIDE), np.float32)
    drawings = {at: glyph for at, glyph in enumerate(glyphs) if isinstance(glyph, list)}
    pictures = {at: glyph for at, glyph in enumerate(glyphs) if not isinstance(glyph, list)}
    if drawings:
        groups = [[trace(np.asarray(path, float)) for path in d] for d in drawings.values()]
        stack[list(drawings)] = rasterise(groups)
    if pictures:
        ink = ink_stack(list(pictures.values()))
        stack[list(pictures), : ink.shape[1], : ink.shape[2]] = ink
    return stack


def scribbles(count: int, script: Script, rng: np.random.Generator) -> Iterator[Batch]:
    """Generated scribbles, whole and as the segmenter would cut them up."""
    for _ in range(count):
        pieces = [trace(path) for path in scribble(rng)]
        lattice = propose([Row(pieces)], script)
        parts = [lattice.pieces(index) for index in rng.integers(len(lattice), size=2).tolist()]
        ink = rasterise([pieces, *parts])
        yield vary_stack(ink, rng) if rng.random() < 0.3 else ink, np.full(len(ink), NO_GLYPH)


def _as_bytes(ink: Floats) -> Bytes:
    return np.rint(255 * ink).astype(np.uint8)


def _from_line(line: GeneratedLine, script: Script, rng: np.random.Generator) -> Iterator[Batch]:
    if not any(piece.bounds.height for piece in line.pieces):
        return
    lattice = propose([Row(line.pieces)], script)
    overlaps = _overlaps(line, lattice)
    chosen = {
        int(best): label
        for best, overlap, label in zip(
            overlaps.argmax(0), overlaps.max(0), line.labels, strict=True
        )
        if overlap >= _GOOD_OVERLAP
    }
    rejects = np.flatnonzero((overlaps <= _BAD_SHARE * overlaps.max(axis=0)).all(axis=1))
    # Scraps are many and easy; candidates of a glyph's size teach more.
    urgency = rng.random(len(rejects)) ** (1 / (lattice.heights[rejects] + 0.1))
    chosen |= dict.fromkeys(rejects[urgency.argsort()[-_REJECTS_FROM_LINE:]].tolist(), NO_GLYPH)
    if chosen:
        ink = rasterise([lattice.pieces(index) for index in chosen])
        yield ink, np.array(list(chosen.values()))


def _overlaps(line: GeneratedLine, lattice: Lattice) -> Floats:
    """(candidates, glyphs)."""
    places = _places(np.concatenate([piece.points for piece in line.pieces]))
    order = places.argsort()
    shares = np.column_stack([line.shares, line.shares.max(axis=1)])  # last: any glyph's ink
    own_shares = shares[order[places.searchsorted(_places(lattice.slices.points), sorter=order)]]
    running = np.pad(own_shares.cumsum(axis=0), ((1, 0), (0, 0)))[lattice.slices.offsets]
    held = running[lattice.stops] - running[lattice.starts]
    common, own, totals = held[:, :-1], held[:, -1:], running[-1, :-1] + 1e-6
    # A 1 beside an 8 is little of their ink, but is still a glyph too many.
    strangers = (common / totals > 0.8).sum(axis=1, keepdims=True) > 1
    overlaps: Floats = np.where(strangers, 0, common / (own + totals - common))
    return overlaps


def _places(points: Floats) -> Floats:
    """One number for each point, by which to find it again after cutting."""
    return points.astype(np.float64) @ (1, 1000 * np.pi)
