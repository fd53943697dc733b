import contextlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ocrcore_train.datasets.trajectories import read_trajectory

coordinates = st.integers(0, 4800).map(lambda quarters: quarters / 4)
drawings = st.lists(st.lists(st.tuples(coordinates, coordinates), min_size=1), min_size=1)


def script(strokes, end="\n"):
    def cell(axis):
        vectors = ("".join(f"{point[axis]:e}{end}" for point in stroke) for stroke in strokes)
        return "".join(f"[{vector}];{end}" for vector in vectors)

    return f"rows = {{{cell(1)}}};{end}cols = {{{cell(0)}}};{end}"


@given(drawings, st.sampled_from(["\n", "\r\n"]))
def test_written_strokes_are_read_back(strokes, end):
    np.testing.assert_equal(read_trajectory(script(strokes, end)), strokes)


@given(drawings, st.integers(0, 200), st.text("[]{};x1 ", max_size=3))
def test_damage_gives_points_or_a_value_error(strokes, place, junk):
    text = script(strokes)
    with contextlib.suppress(ValueError):
        found = read_trajectory(text[:place] + junk + text[place + 1 :])
        assert all(stroke.ndim == 2 and stroke.shape[1] == 2 for stroke in found)


@pytest.mark.parametrize(
    "text", ["", "rows = {[1];};", "rows = {[1 2];}; cols = {[1];};", "rows = {[a]}; cols = {[1]}"]
)
def test_rows_and_cols_that_do_not_pair_up_are_refused(text):
    with pytest.raises(ValueError, match=r"rows and cols|shorter|longer|inhomogeneous|convert"):
        read_trajectory(text)
