"""Slices, candidates, and what is measured of them."""

import numpy as np
import pytest

from ocrcore import load_model
from ocrcore.ink import find_ink
from ocrcore.layout.row import Row
from ocrcore.reader import likely_candidates
from ocrcore.segment.lattice import propose
from ocrcore.segment.script import Script
from ocrcore.shape.candidates import CandidateInk
from ocrcore.shape.place import PLACE_SIZE, lean_of, measure_place
from ocrcore.shape.raster import rasterise
from ocrcore.sources.strokes import trace
from support.handwriting import pixels, write


def drawn(strokes):
    return Row([trace(np.array(stroke, float)) for stroke in strokes])


ROWS = [drawn(write("20.5", gap=-0.05)), Row(find_ink(pixels(write("2085", gap=0))).pieces)]


@pytest.mark.parametrize("row", ROWS)
def test_the_slices_hold_every_point_once(row):
    slices = propose([row], Script(joined=True)).slices
    assert len(slices) > 2 * len(row.pieces)
    points = np.concatenate([piece.points for piece in row.pieces])
    assert sorted(slices.points.tolist()) == sorted(points.tolist())
    rejoined = (piece.points.tolist() for piece in slices.pieces(0, len(slices)))
    assert sorted(rejoined) == sorted(piece.points.tolist() for piece in row.pieces)


@pytest.mark.parametrize("painted", [False, True])
def test_a_row_is_measured_alike_alone_and_among_others(painted):
    drawings = [write("1"), write("20.5", gap=-0.05), write("7 -3"), write("8")]
    rows = [
        Row(find_ink(pixels(strokes, 20 + 9 * number)).pieces) if painted else drawn(strokes)
        for number, strokes in enumerate(drawings)
    ]
    recogniser = load_model()._recogniser
    lattice, place = likely_candidates(rows, recogniser)
    for row, own in zip(rows, lattice.row_spans, strict=True):
        np.testing.assert_allclose(place[own], likely_candidates([row], recogniser)[1], atol=1e-3)


@pytest.mark.parametrize("row", ROWS)
def test_candidates_are_painted_as_their_pieces_are(row):
    lattice = propose([row], Script(joined=True))
    painted = np.concatenate(list(CandidateInk(lattice).stacks(np.arange(len(lattice)))))
    one_by_one = rasterise([lattice.pieces(candidate) for candidate in range(len(lattice))])
    np.testing.assert_allclose(painted, one_by_one, atol=1e-4)


def test_a_place_does_not_depend_on_the_size_or_the_origin_of_a_drawing():
    strokes = write("1,5/7")
    moved = [np.array(stroke) * 0.25 + (640, -96) for stroke in strokes]
    first, second = (measure_place(propose([drawn(each)], Script())) for each in (strokes, moved))
    assert first.shape[1] == PLACE_SIZE
    np.testing.assert_allclose(first, second, atol=0.02)


@pytest.mark.parametrize("lean", [-0.2, 0, 0.3, 0.6])
def test_the_lean_of_a_stick_is_among_the_measures(lean):
    place = measure_place(propose([drawn([[(100 * lean, 0), (0, 100)]])], Script()))
    assert lean_of(place) == pytest.approx([lean], abs=0.02)


def test_pruning_drops_most_candidates_and_keeps_a_way_through():
    row = ROWS[1]
    kept, place = likely_candidates([row], load_model()._recogniser)
    assert 4 <= len(kept) == len(place) < len(propose([row], Script())) / 2
    assert kept.best_totals(np.zeros(len(kept)))[0][-1] == 0
