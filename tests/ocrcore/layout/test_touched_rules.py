"""A rule between two rows is parted from the figures that touch it."""

import numpy as np
import pytest

from ocrcore.basics.pieces import Piece, join
from ocrcore.layout.grouping import find_rows
from ocrcore.layout.touched_rules import part_rules

HEIGHT = 40


def block(left, top, width, height):
    x, y = np.meshgrid(np.arange(width) + left + 0.5, np.arange(height) + top + 0.5)
    return Piece(np.column_stack([x.ravel(), y.ravel()]), np.ones(x.size), 1.0)


def stems(top, lefts=(20, 60, 100)):
    return [block(left, top, 4, HEIGHT) for left in lefts]


RULE = block(0, 100, 130, 3)


@pytest.mark.parametrize(("row", "top"), [(1, 60), (2, 103)])
def test_a_figure_that_touches_the_rule_of_a_sum_stays_in_its_row(row, top):
    rows = [stems(0), stems(52), stems(112)]
    rows[row][1] = join([RULE, block(60, top, 4, HEIGHT)])
    found = find_rows([piece for row in rows for piece in row], headline=False)
    assert [len(row.pieces) for row in found] == [3, 3, 3]
    assert all(piece.bounds.width < 10 for row in found for piece in row.pieces)


def test_no_ink_is_lost_in_the_parting():
    pieces = [join([RULE, block(60, 60, 4, HEIGHT)]), *stems(112)]
    parted = part_rules(pieces, HEIGHT)
    assert len(parted) == len(pieces) + 1
    assert sum(piece.amount for piece in parted) == sum(piece.amount for piece in pieces)


@pytest.mark.parametrize(("top", "others"), [(60, []), (82, stems(52) + stems(112))])
def test_a_tail_in_one_row_and_a_stroke_through_a_figure_stay_whole(top, others):
    pieces = [join([RULE, block(40, top, 4, HEIGHT)]), *others]
    assert part_rules(pieces, HEIGHT) == pieces


def test_a_point_that_touches_the_rule_is_not_taken_with_it():
    pieces = [join([RULE, block(60, 60, 4, HEIGHT), block(80, 95, 5, 5)]), *stems(112)]
    widths = sorted(piece.bounds.width for piece in part_rules(pieces, HEIGHT))
    assert widths == pytest.approx([4, 4, 4, 4, 5, 130], abs=1)


def test_a_sum_of_only_four_blobs_is_no_broken_glyph():
    pieces = [block(60, 14, 4, HEIGHT), block(60, 58, 4, HEIGHT), RULE, block(60, 106, 4, HEIGHT)]
    assert len(find_rows(pieces, headline=False)) == 3
