"""The NumPy stages agree with scikit-image."""

import numpy as np
import pytest
from skimage import filters, measure, transform

from ocrcore.shape.hog import sobel
from ocrcore.shape.normalise import moments, warp


@pytest.fixture
def stack():
    return np.random.default_rng(0).random((5, 20, 17), np.float32) ** 4


def test_moments(stack):
    for glyph, (x, y, xx, xy, yy) in zip(stack, np.transpose(moments(stack)), strict=True):
        central = measure.moments_central(glyph.astype(float), order=2) / glyph.sum()
        assert (y, x) == pytest.approx(measure.centroid(glyph), abs=1e-4)
        assert (xx, xy, yy) == pytest.approx(central[[0, 1, 2], [2, 1, 0]], abs=1e-3)


def test_warp(stack):
    steps = np.tile(np.arange(28, dtype=np.float32), (len(stack), 1))
    ours = warp(stack, 0.9 * steps - 2.3, 0.3 * steps - 6.1, 0.7 * steps)
    backward = np.array([[0.7, 0.3, -6.1], [0, 0.9, -2.3], [0, 0, 1]])
    theirs = [
        transform.warp(g, backward, output_shape=(28, 28), order=1, clip=False) for g in stack
    ]
    np.testing.assert_allclose(ours, theirs, atol=1e-5)


def test_sobel(stack):
    squares = stack[:, :17]
    for ours, axis in zip(sobel(squares), (1, 0), strict=True):
        theirs = [4 * filters.sobel(glyph, axis=axis, mode="constant") for glyph in squares]
        np.testing.assert_allclose(ours.transpose(2, 0, 1), theirs, atol=1e-5)
