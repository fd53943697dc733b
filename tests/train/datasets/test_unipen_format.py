import contextlib
import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ocrcore_train.datasets.unipen_format import points_per_mm, read_segments

INK = ".PEN_DOWN\n0 0\n1 1\n2 2\n.PEN_UP\n3 3\n.PEN_DOWN\n.PEN_UP\n.PEN_DOWN\n4 4\n5 5\n"
points = st.tuples(st.integers(-9999, 9999), st.integers(-9999, 9999))
components = st.lists(st.tuples(st.booleans(), st.lists(points, min_size=1)), min_size=1)


def segments(text, **files):
    return read_segments(text, files.__getitem__)


def written(ink, label="a", end="\n"):
    lines = [f".SEGMENT WORD 0-{len(ink) - 1} OK {json.dumps(label, ensure_ascii=False)}"]
    for is_down, path in ink:
        lines += [".PEN_DOWN" if is_down else ".PEN_UP", *(f"\t{x} {y}" for x, y in path), ".DT 5"]
    return end.join(lines)


@given(components, st.text('ab .\\"\t\né'), st.sampled_from(["\n", "\r\n", " \n\n"]))
def test_written_ink_and_labels_are_read_back(ink, label, end):
    (segment,) = segments(written(ink, label, end))
    assert (segment.level, segment.quality, segment.label) == ("WORD", "OK", label)
    np.testing.assert_equal(segment.strokes(), [path for is_down, path in ink if is_down])


@given(components, st.integers(0, 80), st.text('.-:,"9 \nA', max_size=3))
def test_damage_gives_points_or_a_value_error(ink, place, junk):
    text = written(ink)
    with contextlib.suppress(ValueError):
        for segment in segments(text[:place] + junk + text[place + 1 :]):
            assert all(stroke.shape[1:] == (2,) and len(stroke) for stroke in segment.strokes())


@pytest.mark.parametrize(
    ("delineation", "xs"),
    [
        ("0-2", [[0, 1, 2], [4, 5]]),
        ("2,0", [[4, 5], [0, 1, 2]]),
        ("0:1-2:0", [[1, 2], [4]]),
        ("0:1-0:1", [[1]]),
        ("0-0:0", [[0]]),
        ("1", []),
    ],
)
def test_a_delineation_counts_pen_ups_but_no_empty_component(delineation, xs):
    (segment,) = segments(f'{INK}.SEGMENT WORD {delineation} ? "a"')
    assert [stroke[:, 0].tolist() for stroke in segment.strokes()] == xs


@pytest.mark.parametrize("delineation", ["3", "2-1", "?", "0-99999999999"])
def test_a_delineation_outside_the_ink_is_refused(delineation):
    with pytest.raises(ValueError, match=r"no components|no delineation"):
        segments(f'{INK}.SEGMENT WORD {delineation} ? "a"')[0].strokes()


def test_each_set_has_its_own_numbers_and_ink_keeps_the_declarations_of_its_time():
    text = "".join(
        f'.START_SET\n.WRITER_ID {n}\n.SEGMENT WORD 0 ? "a"\n.PEN_DOWN\n{n} 0\n' for n in (7, 8)
    )
    found = [(one.declared["WRITER_ID"], one.strokes()[0][0, 0]) for one in segments(text)]
    assert found == [("7", 7), ("8", 8)]


def test_nested_includes_declare_the_columns_and_the_resolution():
    doc = ".COORD T Y X\n.X_POINTS_PER_INCH 254\n.Y_POINTS_PER_MM 40"
    ink = ".INCLUDE doc\n.PEN_DOWN\n9 2 1"
    (segment,) = segments('.INCLUDE ink\n.SEGMENT WORD 0 ? "a"', ink=ink, doc=doc)
    assert segment.strokes()[0].tolist() == [[1, 2]]
    assert points_per_mm(segment.declared) == pytest.approx([10, 40])


def test_a_file_that_includes_itself_is_refused():
    with pytest.raises(ValueError, match="includes itself"):
        segments(".INCLUDE a", a=".INCLUDE b", b=".INCLUDE a")
