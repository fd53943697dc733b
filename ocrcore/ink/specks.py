"""Which marks a pen made, and which are specks, smudges, show-through or the sheet's edge."""

from dataclasses import dataclass

import numpy as np

from ..basics.arrays import Bools
from .coverage import Marks
from .filters import dilate, quantile, weighted_quantile
from .paper import Shade

_FAINTEST = 20
_FAINT_PEN = 0.25
"""A mark fainter than this share of the main pen shows through from the back, or is a crease."""
_ABOVE_GRAIN, _FAINT_ABOVE_GRAIN = 1.6, 2.2
"""How many times as deep as the grain a mark must be, and one under half as deep as the pen."""
_SHORTEST_STROKE = 8
_MANY_SPECKS = 20
_FINE_PEN = 2.5


@dataclass(frozen=True)
class _Hand:
    """The measures of the smaller, finer and fainter strokes, so that a second pen counts too."""

    extent: float
    breadth: float
    peak: float


def sift(marks: Marks, shade: Shade, pen: float) -> tuple[Bools, Bools]:
    """Which marks are strokes, and which are dots or short dashes of the same pen."""
    inked = _stand_out(marks, shade, pen) & ~_shading(marks)
    strokes = _elongated(marks, inked)
    inked &= ~_surroundings(marks, strokes, pen)
    strokes &= inked
    if marks.height[strokes].max(initial=0) < min(_SHORTEST_STROKE - 1, marks.shape[0] / 2):
        return np.zeros(marks.count, bool), np.zeros(marks.count, bool)  # nothing is a glyph

    weight = strokes * np.minimum(marks.length, 3 * marks.extent) * marks.peak
    measures = marks.extent, marks.breadth, marks.peak
    hand = _Hand(*(weighted_quantile(measure, weight, 0.3) for measure in measures))
    inked &= ~_unlike(marks, hand)
    # A blotted 0 or 8 is not elongated, but it is as large as its neighbours.
    needed = np.where(strokes, min(0.3 * hand.extent, 8 * hand.breadth), 0.7 * hand.extent)
    strokes = inked & (marks.extent >= needed)
    # A fine pen's dot is a pixel or two, and shows neither its full depth nor its full size.
    share = 0.3 if hand.breadth < _FINE_PEN else 0.6
    dots = inked & ~strokes & (marks.peak >= share * hand.peak)
    dots &= marks.area >= share * hand.breadth**2
    if dots.any():
        dots &= ~_dirt(marks, strokes, dots, hand)
    return strokes, dots


def _stand_out(marks: Marks, shade: Shade, pen: float) -> Bools:
    """Marks of which a fair part is deeper than grain, show-through and printed lines can be."""
    margin = np.where(marks.depth > pen / 2, _ABOVE_GRAIN, _FAINT_ABOVE_GRAIN)
    grain = np.maximum(margin * marks.at(shade.floor), max(_FAINT_PEN * pen, _FAINTEST))
    sure = marks.depth >= np.maximum(grain, marks.at(shade.doubt))
    fair: Bools = marks.total(sure) >= np.minimum(0.1 * marks.area, 2 * marks.breadth**2)
    return fair


def _shading(marks: Marks) -> Bools:
    """Marks that are broad, pale and soft at the edge, or a sponge of grain run together."""
    soft = marks.total(marks.depth) < 0.72 * marks.area * marks.peak
    pale = marks.peak < np.where(marks.breadth > min(marks.shape) / 8, 140, 90)
    sponge = marks.length > 6 * (marks.width + marks.height)
    shading: Bools = soft & pale & (marks.breadth > 8) | sponge
    return shading


def _elongated(marks: Marks, inked: Bools) -> Bools:
    """Those of the inked marks that are too long to be dots, or that fill the picture."""
    needed = np.maximum(2.8 * marks.breadth, _SHORTEST_STROKE)
    elongated: Bools = inked & (marks.extent >= np.minimum(needed, 0.6 * max(marks.shape)))
    specks = marks.extent[inked & ~elongated]
    if len(specks) > _MANY_SPECKS:  # among so many, some run together
        elongated &= marks.extent >= 4 * quantile(specks, 0.5)
    return elongated


def _surroundings(marks: Marks, strokes: Bools, pen: float) -> Bools:
    """Marks that lie against the picture's edge like a sliver of the desk, a finger or a shadow.

    In a tight crop the writing touches the edge too, but is hollow, or as dark as the pen.
    """
    height, width = marks.shape
    contact = marks.near_edge(1)
    if max(height, width) <= 32 or not contact.any():
        return np.zeros(marks.count, bool)
    solid = np.minimum(marks.height, marks.width) < 3.5 * marks.breadth
    leaning = contact > np.clip(2 * marks.breadth, 0.2 * marks.extent, 0.4 * marks.extent)
    slivers = solid & leaning | (contact > 0.7 * marks.length)
    tallest = marks.height[strokes & ~(slivers & solid)].max(initial=0)
    is_filled = (marks.area > 0.4 * height * width).any()
    if min(height, width) <= 64 or width < height / 2 or tallest > 0.85 * height or is_filled:
        slivers &= (marks.peak < 0.8 * pen) | (marks.height < 0.12 * height)
    return slivers


def _unlike(marks: Marks, hand: _Hand) -> Bools:
    """Marks paler than the writing that are also far broader, or are scratches or bits of line."""
    smudge = marks.breadth > 3 * hand.breadth
    long_and_flat = marks.width > np.maximum(4 * marks.height, hand.extent)
    fine_and_straight = (marks.breadth < 0.6 * hand.breadth) & (marks.length < 1.3 * marks.extent)
    pale, very_pale = marks.peak < 0.8 * hand.peak, marks.peak < 0.6 * hand.peak
    scratch = (marks.extent >= _SHORTEST_STROKE) & (marks.extent < hand.extent / 3)
    return pale & (smudge | long_and_flat) | very_pale & (fine_and_straight | scratch)


def _dirt(marks: Marks, strokes: Bools, dots: Bools, hand: _Hand) -> Bools:
    """Dots far from all writing. Where such dirt would explain the near ones, those of its size."""
    side = int(hand.extent / 2) + 1
    rows, columns = marks.rows // side, marks.columns // side
    written = np.zeros([length // side + 1 for length in marks.shape], bool)
    on_stroke = strokes[marks.owner]
    written[rows[on_stroke], columns[on_stroke]] = True
    is_near = dilate(written, 2)
    dirt: Bools = dots & ~is_near[rows[marks.first], columns[marks.first]]

    far, near = np.count_nonzero(dirt), np.count_nonzero(dots & ~dirt)
    expected_near = far * np.count_nonzero(is_near) / (1 + np.count_nonzero(~is_near))
    crowded = far + near > 4 + 1.5 * np.count_nonzero(strokes)
    if crowded or (far > 2 and expected_near > 0.3 * near):
        dirt |= marks.area <= 1.5 * quantile(marks.area[dots if crowded else dirt], 0.8)
    return dirt
