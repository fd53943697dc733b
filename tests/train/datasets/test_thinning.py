import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from ocrcore_train.datasets.thinning import thin
from support.paths import farthest

strokes = st.lists(st.tuples(st.integers(0, 20), st.integers(0, 20)), min_size=1).map(np.array)


@given(st.lists(strokes, min_size=1, max_size=4))
def test_each_stroke_keeps_its_ends_and_stays_within_the_tolerance(drawing):
    for stroke, thinned in zip(drawing, thin(drawing, 2), strict=True):
        np.testing.assert_equal(thinned[[0, -1]], stroke[[0, -1]])
        assert farthest(stroke, thinned) <= 2 + 1e-9


def test_only_corners_and_turning_points_stay():
    stroke = np.array([(0, 0), (5, 0), (10, 0), (10, 5), (10, 20), (10, 15), (10, 10)])
    assert thin([stroke], 1)[0].tolist() == [[0, 0], [10, 0], [10, 20], [10, 10]]
