import numpy as np
import pytest

from ocrcore import ModelError
from ocrcore.shape.published import NAMES, extractor
from support.small_digits import small_digits

LENGTHS = {"opencv": 64, "opencv-hellinger": 64, "chars74k": 441, "phog": 840}

every_name = pytest.mark.parametrize("name", NAMES)


@pytest.fixture(scope="module")
def ink():
    return small_digits(30, side=32, margin=0)[0]


@every_name
@pytest.mark.parametrize("count", [1, 30])
def test_each_glyph_gets_one_float32_row(name, count, ink):
    features = extractor(name)(ink[:count])
    assert (features.shape, features.dtype) == ((count, LENGTHS[name]), np.float32)


@every_name
def test_padding_and_neighbours_in_the_batch_change_nothing(name, ink):
    padded = np.pad(ink, ((0, 0), (7, 1), (2, 13)))
    alone = [extractor(name)(glyph[None])[0] for glyph in ink]
    change = np.linalg.norm(extractor(name)(padded) - alone, axis=1) / np.linalg.norm(alone, axis=1)
    assert np.median(change) < 1e-6
    assert change.max() < 0.1  # a grey level that rounds the other way can move a vote


@every_name
@pytest.mark.filterwarnings("error")
def test_a_blank_a_dot_and_a_dash_have_finite_features(name):
    ink = np.zeros((3, 9, 9), np.float32)
    ink[1, 0, 0] = ink[2, 4] = 1
    features = extractor(name)(ink)
    assert np.isfinite(features).all()
    assert not features[0].any()


def test_an_unknown_name_is_answered_with_the_known_ones():
    with pytest.raises(ModelError, match=r"'sift'.*opencv.*phog"):
        extractor("sift")
