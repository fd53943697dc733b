"""A picture is read whichever way up it is, and its boxes stay where the caller sees the ink."""

import numpy as np
import pytest

from ocrcore import OcrError, read, read_strokes
from ocrcore.result import orientation
from support.forms import GAPS, columns, table, texts
from support.handwriting import write
from support.paper import photo, written

TEXT = "20748\n3596"
PICTURE = photo(written(TEXT))


def lying(picture, turn):
    """The picture such that `turn` sets it upright."""
    return np.rot90(picture, -turn // 90)


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_a_given_turn_is_honoured_and_boxes_stay_on_the_ink(turn):
    picture = lying(PICTURE, turn)
    page = read(picture, turn=turn)
    assert (page.text, page.turn) == (TEXT, turn)
    assert page.box == (0, 0, *picture.shape[::-1])
    outside = picture.copy()
    for x, y, width, height in (map(round, glyph.box) for glyph in page.glyphs):
        outside[y : y + height, x : x + width] = 255
    assert outside.min() > 128


@pytest.mark.parametrize("turn", [45, -90, 360, "90", 90.5, True, [90]])
def test_any_other_turn_is_refused(turn):
    with pytest.raises(OcrError, match="0, 90, 180 or 270"):
        read(PICTURE, turn=turn)


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_the_turn_is_found(turn):
    page = read(lying(PICTURE, turn))
    assert (page.text, page.turn) == (TEXT, turn)


@pytest.mark.parametrize("turn", [90, 180, 270])
@pytest.mark.parametrize("sheet", [table(GAPS), columns(GAPS, 130)], ids=["ruled", "unruled"])
def test_the_turn_of_a_table_is_found(sheet, turn):
    page = read(lying(photo(sheet), turn))
    assert (texts(page), page.turn) == ([GAPS], turn)


def test_a_turn_of_0_keeps_a_picture_as_it_lies():
    assert read(lying(PICTURE, 180), turn=0).turn == 0


@pytest.mark.parametrize("text", ["6", "9", "806", "1", "0", "69 96", "1001"])
def test_upright_wins_where_both_ways_read_well(text):
    page = read(photo(written(text)))
    assert (page.text, page.turn) == (text, 0)


def test_a_drawing_is_never_turned():
    assert read_strokes([[(-x, -y) for x, y in stroke] for stroke in write(TEXT)]).turn == 0


def test_a_picture_that_reads_well_is_not_tried_another_way(monkeypatch):
    monkeypatch.setattr(orientation, "sample_clusters", pytest.fail)
    assert read(PICTURE).text == TEXT
