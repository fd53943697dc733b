"""A picture is read whichever way up it is, and its boxes stay where the caller sees the ink."""

import numpy as np
import pytest

from ocrcore import OcrError, read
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
