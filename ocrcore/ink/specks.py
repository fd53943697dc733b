"""Which blobs a pen made, and which are specks, smudges, show-through or the sheet's edge."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..basics.arrays import Bools
from ..basics.pieces import Bounds
from .blobs import Blobs
from .coverage import InkBlobs
from .creases import fades_away
from .faint_words import faintest_word, find_faint_words, find_neighbours, word_boxes
from .filters import dilate, quantile
from .hand import Hand, find_signs
from .paper import Shade

_FAINTEST = 20
_FAINT_PEN = 0.25
"""A blob fainter than this share of the main pen shows through from the back, or is a crease."""
_ABOVE_GRAIN, _FAINT_ABOVE_GRAIN = 1.6, 2.2
"""How many times as deep as the grain a blob must be, and one under half as deep as the pen."""
_EVEN = 0.75
"""A pen keeps to this share of its peak along a stroke."""
_SHORTEST_STROKE, _SLENDER = 8, 2.8
"""A stroke is at least so many pixels long, and so many times as long as it is broad."""
_MANY_SPECKS = 20
_GLYPH_LENGTH = 10
"""In breadths: small print passes for specks, but specks seldom run together into such a stroke."""
_FINE_PEN = 2.5


class BlobKinds(NamedTuple):
    """What the blobs are.

    Attributes:
        by_hand: which are strokes of the main hand and, if there is one, of a smaller or paler.
        dots: which are dots or short dashes of either.
        doubtful: the boxes of what may be glyphs, but also creases or show-through.
    """

    by_hand: list[Bools]
    dots: Bools
    doubtful: Sequence[Bounds] = ()

    @property
    def strokes(self) -> Bools:
        return self.by_hand[0] | self.by_hand[-1]


def sort_blobs(blobs: InkBlobs, shade: Shade, pen: float) -> BlobKinds:
    """Judge each blob by the main hand and, around words that differ from that, by theirs."""
    above_grain, as_deep_as_a_pen = _stand_out(blobs, shade, pen)
    inked = above_grain & ~_shading(blobs)
    elongated = _elongated(blobs, inked & as_deep_as_a_pen)
    if not elongated.any():
        elongated = _blurred_glyphs(blobs, inked & as_deep_as_a_pen)
    inked &= ~_surroundings(blobs, elongated, pen)
    elongated &= inked
    if blobs.height[elongated].max(initial=0) < min(_SHORTEST_STROKE - 1, blobs.shape[0] / 2):
        return BlobKinds([np.zeros(blobs.count, bool)], np.zeros(blobs.count, bool))

    own = elongated & (blobs.usual_core < 1.5 * pen)  # unlike the print beside a pencil
    hand = Hand.of(blobs, own if own.any() else elongated)
    pale_lines = _elongated(blobs, inked) & blobs.is_straight & (blobs.peak < 0.7 * hand.peak)
    marks, inked = inked, inked & ~fades_away(blobs, pale_lines, shade)
    strokes, dots = _written_by(hand, blobs, inked & as_deep_as_a_pen, elongated)
    strokes |= _glyphs_at_the_edge(blobs, shade, hand)
    kinds = _with_second_hand(BlobKinds([strokes], dots), hand, blobs, inked, pen)
    kinds.by_hand[-1] |= find_neighbours(blobs, marks & ~kinds.strokes, kinds.strokes)
    caught = _glyphs_caught_in(~kinds.strokes, blobs, hand)
    return kinds._replace(doubtful=[*kinds.doubtful, *caught])


def _glyphs_caught_in(dropped: Bools, blobs: InkBlobs, hand: Hand) -> list[Bounds]:
    """The boxes of glyphs that hang on a crease or on the picture's edge, and go with it."""
    is_deep = dropped[blobs.owner] & (blobs.depth > 0.6 * hand.peak)
    if np.count_nonzero(is_deep) < hand.extent * hand.breadth:
        return []
    cores = Blobs(blobs.mask(is_deep))
    glyphs = (cores.height > 0.6 * hand.extent) & (cores.height < 1.5 * hand.height)
    glyphs &= (cores.breadth < 2 * hand.breadth) & ~cores.is_straight
    return [Bounds(*edges) for edges in cores.edges.T[glyphs].tolist()]


def _with_second_hand(
    main: BlobKinds, hand: Hand, blobs: InkBlobs, inked: Bools, pen: float
) -> BlobKinds:
    """Add words that are smaller or paler than the main `hand`, or note them if too faint."""
    strokes, dots, elongated = main.strokes, main.dots, _elongated(blobs, inked)
    lesser = ~strokes | (blobs.peak < 0.6 * hand.peak) | (blobs.extent < 0.4 * hand.extent)
    candidates = elongated & lesser & (blobs.breadth < 2 * hand.breadth)
    candidates &= (blobs.near_edge(1) == 0) | (blobs.extent < hand.extent)  # or it is a crease
    is_large = blobs.height > np.maximum(blobs.width, max(0.7 * hand.extent, 16))
    is_large &= (blobs.height < 8 * hand.extent) & (blobs.near_edge(1) == 0)
    words = find_faint_words(blobs, candidates, is_large & (blobs.usual_core > _EVEN * blobs.peak))
    legible = words & (blobs.peak >= faintest_word(pen))
    by_hand = [strokes]
    if 2 * np.count_nonzero(legible) > np.count_nonzero(words):
        hand = Hand.of(blobs, words)
        inked &= _near(blobs, words, hand)[0] & lesser
        more_strokes, more_dots = _written_by(hand, blobs, inked, elongated & inked)
        by_hand, dots = [strokes, more_strokes | words], dots | more_dots
    doubtful = (words | candidates & is_large) & ~(strokes | by_hand[-1])
    return BlobKinds(by_hand, dots, word_boxes(blobs, doubtful))


def _written_by(hand: Hand, blobs: InkBlobs, inked: Bools, elongated: Bools) -> tuple[Bools, Bools]:
    """Which of the inked blobs are strokes of this hand, and which are its dots."""
    marks, inked = inked, inked & ~_unlike(blobs, hand) & ~_cut_off(blobs, hand)
    # A blotted 0 or 8 is not elongated, but it is as large as its neighbours.
    needed = np.where(elongated, min(0.3 * hand.extent, 8 * hand.breadth), 0.7 * hand.extent)
    strokes = inked & (blobs.extent >= needed)
    # Blur pales a dot more than a line. A fine pen's, of a pixel or two, also lacks its full size.
    depth, size = (0.3, 0.3) if hand.breadth < _FINE_PEN else (0.48, 0.55)
    dots = inked & ~strokes & (blobs.peak >= depth * hand.peak)
    dots &= blobs.area >= size * hand.breadth**2
    if np.count_nonzero(dots) > 1:
        strokes |= _broken_strokes(blobs, dots, hand)
        dots &= ~strokes
    if dots.any():
        dots &= ~_dirt(blobs, strokes, dots, hand)
    return strokes, dots | find_signs(blobs, marks & ~strokes & ~dots, strokes, hand)


def _broken_strokes(blobs: InkBlobs, bits: Bools, hand: Hand) -> Bools:
    """Short dashes that all but meet, one under another, as a fine 1 does in a coarse scan."""
    bits = bits & (blobs.height > np.maximum(1.5 * blobs.width, 2.5 * hand.breadth))
    left, top, right, bottom = blobs.edges[:, bits][:, :_MANY_SPECKS]
    meet = (left[:, None] <= right) & (right[:, None] >= left)
    meet &= abs(top[:, None] - bottom) <= 1 + hand.breadth
    meet &= bottom[:, None] - top > 0.5 * hand.extent
    broken = np.zeros(blobs.count, bool)
    broken[bits.nonzero()[0][:_MANY_SPECKS]] = meet.any(axis=0) | meet.any(axis=1)
    return broken


def _glyphs_at_the_edge(blobs: InkBlobs, shade: Shade, hand: Hand) -> Bools:
    """Near the sheet's edge nothing else is believed, but what has all the measures of the hand."""
    is_near = blobs.most(blobs.at(shade.doubt)) == 255
    is_tall = (blobs.height > 0.6 * hand.extent) & (blobs.height < 1.7 * hand.extent)
    is_penned = (blobs.peak > 0.8 * hand.peak) & (abs(np.log(blobs.breadth / hand.breadth)) < 0.4)
    glyphs: Bools = is_near & is_tall & is_penned & (blobs.near_edge(1) == 0)
    return glyphs


def _stand_out(blobs: InkBlobs, shade: Shade, pen: float) -> tuple[Bools, Bools]:
    """Blobs of which a fair part is deeper than grain and printed lines, and than show-through."""
    margin = np.where(blobs.depth > pen / 2, _ABOVE_GRAIN, _FAINT_ABOVE_GRAIN)
    grain = np.maximum(margin * blobs.at(shade.floor), np.maximum(blobs.at(shade.doubt), _FAINTEST))
    sure = blobs.depth >= grain
    fair = np.minimum(0.1 * blobs.area, 2 * blobs.breadth**2)
    return blobs.total(sure) >= fair, blobs.total(sure & (blobs.depth >= _FAINT_PEN * pen)) >= fair


def _shading(blobs: InkBlobs) -> Bools:
    """Blobs that are broad, pale and soft at the edge, or a sponge of grain run together."""
    soft = blobs.total(blobs.depth) < 0.72 * blobs.area * blobs.peak
    pale = blobs.peak < np.where(blobs.breadth > min(blobs.shape) / 8, 140, 90)
    sponge = blobs.length > 6 * (blobs.width + blobs.height)
    shading: Bools = soft & pale & (blobs.breadth > 8) | sponge
    return shading


def _elongated(blobs: InkBlobs, inked: Bools) -> Bools:
    """Those of the inked blobs that are too long to be dots, or that fill the picture."""
    needed = np.maximum(_SLENDER * blobs.breadth, _SHORTEST_STROKE)
    elongated: Bools = inked & (blobs.extent >= np.minimum(needed, 0.6 * max(blobs.shape)))
    specks = blobs.extent[inked & ~elongated]
    if len(specks) > _MANY_SPECKS:  # among so many, some run together
        is_long = blobs.extent >= 4 * quantile(specks, 0.5)
        winds = ~is_long & ~blobs.is_straight & (blobs.length > _GLYPH_LENGTH * blobs.breadth)
        is_print = np.count_nonzero(elongated & winds) > 0.25 * len(specks)
        elongated &= is_long | winds & is_print
    return elongated


def _blurred_glyphs(blobs: InkBlobs, inked: Bools) -> Bools:
    """Those whose deepest part is a stroke, though blur has filled their loops. A blot's is not."""
    is_deep = inked[blobs.owner] & (blobs.depth > _EVEN * blobs.peak[blobs.owner])
    if not is_deep.any():
        return inked
    cores = Blobs(blobs.mask(is_deep))
    is_stroke = cores.extent >= np.maximum(_SLENDER * cores.breadth, _SHORTEST_STROKE)
    glyphs: Bools = blobs.most(blobs.at(cores.mask(is_stroke[cores.owner])))
    return glyphs


def _surroundings(blobs: InkBlobs, strokes: Bools, pen: float) -> Bools:
    """Blobs that lie against the picture's edge like a sliver of the desk, a finger or a shadow.

    In a tight crop the writing touches the edge too, but is hollow, or as dark as the pen.
    """
    height, width = blobs.shape
    contact = blobs.near_edge(1)
    if max(height, width) <= 32 or not contact.any():
        return np.zeros(blobs.count, bool)
    solid = np.minimum(blobs.height, blobs.width) < 3.5 * blobs.breadth
    leaning = contact > np.clip(2 * blobs.breadth, 0.2 * blobs.extent, 0.4 * blobs.extent)
    slivers = solid & leaning | (contact > 0.7 * blobs.length)
    tallest = blobs.height[strokes & ~(slivers & solid)].max(initial=0)
    is_filled = (blobs.area > 0.4 * height * width).any()
    if min(height, width) <= 64 or width < height / 2 or tallest > 0.85 * height or is_filled:
        slivers &= (blobs.peak < 0.8 * pen) | (blobs.height < 0.12 * height)
    return slivers


def _unlike(blobs: InkBlobs, hand: Hand) -> Bools:
    """Blobs paler than the writing that are far broader, or are scratches, creases or lines."""
    smudge = blobs.breadth > 3 * hand.breadth
    long_and_flat = blobs.width > np.maximum(4 * blobs.height, max(hand.extent, hand.height))
    across_the_page = blobs.extent > max(2 * hand.extent, 0.4 * min(blobs.shape))
    unlike_a_one = (blobs.breadth < 0.6 * hand.breadth) | (blobs.width > 0.7 * blobs.height)
    unlike_a_one |= blobs.peak < 0.45 * hand.peak
    is_a_line = blobs.is_straight & (blobs.extent > 2.2 * blobs.breadth)
    crease = is_a_line & unlike_a_one | across_the_page
    pale, very_pale = blobs.peak < 0.8 * hand.peak, blobs.peak < 0.6 * hand.peak
    scratch = (blobs.extent >= _SHORTEST_STROKE) & (blobs.extent < hand.extent / 3)
    crossed = (blobs.usual_core < _EVEN * blobs.peak) & (blobs.extent > 1.2 * hand.extent)
    runs_out = (blobs.near_edge(1) > 0) & (min(blobs.shape) > 2 * hand.extent)
    folds: Bools = (crossed | runs_out) & (blobs.usual_core < 0.6 * hand.peak)
    return folds | pale & (smudge | long_and_flat) | very_pale & (crease | scratch)


def _cut_off(blobs: InkBlobs, hand: Hand) -> Bools:
    """What reaches into a picture that is no tight crop: a solid thing, or the tip of a stroke."""
    if min(blobs.shape) < 3 * hand.extent:
        return np.zeros(blobs.count, bool)
    is_solid = blobs.breadth > 5 * hand.breadth
    is_tip = blobs.extent < np.where(blobs.is_straight, 0.6, 0.45) * hand.extent
    return (is_solid | is_tip) & (blobs.near_edge(1) > 0)


def _near(blobs: InkBlobs, strokes: Bools, hand: Hand) -> tuple[Bools, float]:
    """The blobs within about a glyph of some strokes, and the odds that a random place is."""
    side = int(hand.extent / 2) + 1
    rows, columns = blobs.rows // side, blobs.columns // side
    written = np.zeros([length // side + 1 for length in blobs.shape], bool)
    on_stroke = strokes[blobs.owner]
    written[rows[on_stroke], columns[on_stroke]] = True
    is_near = dilate(written, 2)
    odds = np.count_nonzero(is_near) / (1 + np.count_nonzero(~is_near))
    return is_near[rows[blobs.first], columns[blobs.first]], float(odds)


def _dirt(blobs: InkBlobs, strokes: Bools, dots: Bools, hand: Hand) -> Bools:
    """Dots far from all writing. Where such dirt would explain the near ones, those of its size."""
    is_near, odds = _near(blobs, strokes, hand)
    dirt = dots & ~is_near
    far, near = np.count_nonzero(dirt), np.count_nonzero(dots & ~dirt)
    crowded = far + near > 4 + 1.5 * np.count_nonzero(strokes)
    if crowded or (far > 2 and far * odds > 0.3 * near):
        dirt |= blobs.area <= 1.5 * quantile(blobs.area[dots if crowded else dirt], 0.8)
    return dirt
