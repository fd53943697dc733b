"""A figure that touches the rule of a sum or of a fraction is one blob with it. Part the two."""

from collections.abc import Sequence

import numpy as np

from ..basics.arrays import Bools
from ..basics.pieces import Bounds, Piece, join
from .clumps import gap_across
from .sums import SHORTEST_RULE, THICKEST_RULE


def part_rules(pieces: Sequence[Piece], height: float) -> list[Piece]:
    """The pieces, with each rule between rows of glyphs about `height` tall as one by itself."""
    return [part for piece in pieces for part in _parted(piece, pieces, height)]


def _parted(piece: Piece, pieces: Sequence[Piece], height: float) -> list[Piece]:
    if (
        piece.drawn
        or piece.bounds.width < SHORTEST_RULE * height
        or piece.bounds.height < 0.6 * height
    ):
        return [piece]
    on_rule = _find_rule(piece, height)
    if on_rule is None or on_rule.all():
        return [piece]
    rule, figures = piece.part(on_rule), _side_by_side(piece.part(~on_rule))
    glyphs = [figure for figure in figures if figure.bounds.height > THICKEST_RULE * height]
    crossed = any(abs(glyph.bounds.y - rule.bounds.y) < glyph.bounds.height / 4 for glyph in glyphs)
    others = [other.bounds for other in pieces if other is not piece]
    if crossed or not _is_between_rows(rule.bounds, others + [g.bounds for g in glyphs], height):
        return [piece]
    burrs = [each for each in figures if each not in glyphs and not _may_be_a_point(each, rule)]
    return [join([rule, *burrs]), *(figure for figure in figures if figure not in burrs)]


def _may_be_a_point(figure: Piece, rule: Piece) -> bool:
    """Whether it stands out from the rule by about a pen's breadth, as its rough edge does not."""
    breadth = rule.amount / rule.bounds.width
    return figure.bounds.height > 0.7 * breadth and figure.bounds.width < 2.5 * figure.bounds.height


def _find_rule(piece: Piece, height: float) -> Bools | None:
    """The points of a thin straight band that is all the ink in most of the piece's columns."""
    x, y = piece.points.T
    step = 1.5 * piece.pitch
    column = ((x - x.min()) / step).astype(np.intp)
    top, bottom = np.full(column.max() + 1, np.inf), np.full(column.max() + 1, -np.inf)
    np.minimum.at(top, column, y)
    np.maximum.at(bottom, column, y)
    bare = np.flatnonzero((top <= bottom) & (bottom - top < THICKEST_RULE * height))
    if len(bare) < max(len(top) / 2, 4):
        return None
    along, middle = x.min() + (bare + 0.5) * step, (top[bare] + bottom[bare]) / 2
    line = np.interp(along, along[[0, -1]], middle[[0, -1]])
    straight = abs(middle - line) < THICKEST_RULE * height
    if straight.sum() < len(top) / 2:
        return None
    spans = bottom[bare] - top[bare]
    reach = np.median(spans) / 2 + piece.pitch
    on_rule: Bools = abs(y - np.interp(x, along[straight], middle[straight])) <= reach
    return on_rule | np.isin(column, bare[straight & (spans < 3 * reach)])  # more may be a point


def _side_by_side(piece: Piece) -> list[Piece]:
    order = np.argsort(piece.points[:, 0])
    blanks = np.flatnonzero(np.diff(piece.points[order, 0]) > 2 * piece.pitch)
    return [piece.part(chosen) for chosen in np.split(order, blanks + 1)]


def _is_between_rows(rule: Bounds, others: list[Bounds], height: float) -> bool:
    drops = [
        (other.y - rule.y) / height
        for other in others
        if other.height > 0.5 * height and gap_across(other, rule) < 0
    ]
    return any(-1.3 < drop < -0.3 for drop in drops) and any(0.3 < drop < 1.3 for drop in drops)
