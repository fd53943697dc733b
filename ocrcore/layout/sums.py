"""Column sums: the rule under one is no minus, and its carries are no digits of its rows."""

from collections.abc import Iterator, Sequence

import numpy as np

from ..basics.arrays import Floats
from ..basics.maths import median
from ..basics.pieces import Bounds, Piece, join, union
from .clumps import Clump, gap_across, is_dash, typical_height

SHORTEST_RULE = 1.4  # in glyph heights, as are the next three
THICKEST_RULE = 0.25
_WIDEST_SUM = 10
_APART = 2.5  # a wider blank parts two sums that stand side by side
_MOST_ROWS = 8


def find_underlines(pieces: Sequence[Piece], height: float) -> set[Piece]:
    """The long dashes that have glyphs about `height` tall standing on them, and none beside."""
    bars = [piece for piece in pieces if _may_be_a_rule(piece, height)]
    glyphs = [piece.bounds for piece in pieces if bars and piece.bounds.height > 0.5 * height]
    if not glyphs:
        return set()
    edges = np.array(glyphs).T
    return {bar for bar in bars if _underlines(bar.bounds, edges, height)}


def _may_be_a_rule(piece: Piece, height: float) -> bool:
    is_long = piece.bounds.width > SHORTEST_RULE * height
    return is_long and piece.thickness < THICKEST_RULE * height and is_dash(piece)


def _underlines(bar: Bounds, glyphs: Floats, height: float) -> bool:
    left, top, right, bottom = glyphs
    blank = np.maximum(left - bar.right, bar.left - right)
    over = (blank < 0) & (abs(bar.y - bottom - 0.5 * height) < 0.8 * height)
    quarter = (bottom - top) / 4
    beside = (blank < height) & (top + quarter < bar.y) & (bar.y < bottom - quarter)
    # A short bar that meets a glyph is its foot or its roof.
    meeting = (blank < 0) & (np.maximum(top - bar.bottom, bar.top - bottom) < 0.05 * height)
    is_stroke = bar.width < 2 * SHORTEST_RULE * height and meeting.any()
    return bool(over.any() and not is_stroke and not (beside & (right - left < bar.width)).any())


def lift_carries(lines: list[list[Clump]]) -> list[list[Clump]]:
    """The lines, with the small raised figures of each row of a sum in a line of their own."""
    if len(lines) < 3:
        return lines
    carries: set[Bounds] = set()
    for number in range(1, len(lines) - 1):
        height = typical_height(lines[number])
        for term in _signed_terms(lines[number], height):
            rows = _rows_of_sum(
                term, lines[max(number - _MOST_ROWS, 0) : number], lines[number + 1], height
            )
            carries.update(_carries(rows))
    parted = (
        [clump for clump in line if (clump.bounds in carries) == lifted]
        for line in lines
        for lifted in (True, False)
    )
    return [line for line in parted if line]


def _signed_terms(line: list[Clump], height: float) -> Iterator[list[Clump]]:
    """The short stretches of a line that start with a sign."""
    terms: list[list[Clump]] = []
    for clump in sorted(line, key=lambda clump: clump.bounds.left):
        if not terms or gap_across(terms[-1][-1].bounds, clump.bounds) > _APART * height:
            terms.append([])
        terms[-1].append(clump)
    for term in terms:
        is_short = term[-1].bounds.right - term[0].bounds.left < _WIDEST_SUM * height
        if len(term) > 1 and is_short and _is_sign(term[0], height):
            yield term


def _is_sign(clump: Clump, height: float) -> bool:
    """Whether it is flat like a minus, or has all its ink on the arms of a cross."""
    width, tall = clump.bounds.width, clump.bounds.height
    if width > 1.7 * tall or not 0.55 * tall < width:
        return width > 1.7 * tall and tall < 0.5 * height
    points = join(clump.pieces).points
    x, y = abs((points - np.sort(points, axis=0)[len(points) // 2]) / (width, tall)).T
    return bool(max((np.minimum(x, y) < 0.17).mean(), (abs(x - y) < 0.17).mean()) > 0.9)


def _rows_of_sum(
    term: list[Clump], above: list[list[Clump]], below: list[Clump], height: float
) -> list[list[Clump]]:
    """The figures of a signed term and of the rows stacked on it, if a result stands under it."""
    place = union(clump.bounds for clump in term)

    def in_columns(line: list[Clump]) -> list[Clump]:
        return [clump for clump in line if gap_across(clump.bounds, place) < height]

    rows = [term[1:]]
    for row in map(in_columns, reversed(above)):
        if not row or rows[-1][0].bounds.y - row[0].bounds.y > 3.5 * height:
            break
        rows.append(row)
    return rows if len(rows) > 1 and in_columns(below) else []


def _carries(rows: list[list[Clump]]) -> Iterator[Bounds]:
    """Figures that are smaller than those of their row, the more so the less they are raised."""
    for row in rows:
        tallest = max(clump.bounds.height for clump in row)
        figures = [clump.bounds for clump in row if clump.bounds.height >= 0.75 * tallest]
        height = median([figure.height for figure in figures])
        for own in (clump.bounds for clump in row):
            nearest = min(figures, key=lambda figure: abs(figure.x - own.x))
            rise, size = (nearest.y - own.y) / (height or 1), own.height / (height or 1)
            is_figure = size > 0.2 and own.width < 1.5 * own.height
            lowest = -0.2 if own.width < 0.8 * own.height else 0.0  # a small 0 stays in its row
            if is_figure and rise > lowest and size < min(0.58 + 0.6 * max(rise, 0), 0.75):
                yield own
