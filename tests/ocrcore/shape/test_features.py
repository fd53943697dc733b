"""Normalisation and HOG, on shapes whose answer is known."""

import numpy as np
import pytest

from ocrcore.shape.hog import hog
from ocrcore.shape.normalise import EXTENT_SIGMAS, moments, normalise
from ocrcore.shape.raster import rasterise
from ocrcore.sources.strokes import trace


def ink(*points):
    return rasterise([[trace(np.array(points, float))]])


def test_normalising_centres_sizes_and_straightens():
    x, y, _, xy, yy = moments(normalise(ink((40, 0), (0, 100)), 28, deskew=True))
    assert (x[0], y[0]) == pytest.approx((13.5, 13.5), abs=0.1)
    assert EXTENT_SIGMAS * yy[0] ** 0.5 == pytest.approx(28, abs=0.5)
    assert xy[0] / yy[0] == pytest.approx(0, abs=0.02)


def test_slant_stays_without_deskew():
    _, _, _, xy, yy = moments(normalise(ink((40, 0), (0, 100)), 28, deskew=False))
    assert xy[0] / yy[0] < -0.3


@pytest.mark.parametrize(
    ("degrees", "shares"), [(0, {0: 1}), (90, {3: 1}), (210, {7: 1}), (345, {11: 0.5, 0: 0.5})]
)
def test_a_gradient_is_shared_between_the_two_nearest_bins(degrees, shares):
    y, x = np.mgrid[:28, :28]
    slope = np.cos(np.radians(degrees)) * x + np.sin(np.radians(degrees)) * y
    middle = hog(slope[None].astype(np.float32), 7, 12)[0, 3, 3] ** 2
    expected = [shares.get(orientation, 0) for orientation in range(12)]
    np.testing.assert_allclose(middle / middle.sum(), expected, atol=1e-3)


def test_hog_has_unit_length_whatever_the_contrast():
    glyph = normalise(ink((0, 0), (60, 0), (20, 100)), 28, deskew=True)
    assert (hog(glyph, 7, 12) ** 2).sum() == pytest.approx(1, abs=1e-4)
    np.testing.assert_allclose(hog(glyph / 8, 7, 12), hog(glyph, 7, 12), atol=1e-4)


def test_a_blank_glyph_has_zero_features():
    assert not hog(normalise(np.zeros((1, 9, 9), np.float32), 28, deskew=True), 7, 12).any()
