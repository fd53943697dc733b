import numpy as np
import pytest
from skimage import feature

from ocrcore.shape.published.canny import canny
from support.small_digits import small_digits


def digits():
    return small_digits(100, side=56, margin=4)[0]


def faint_noise():
    """Not square, and so faint that hysteresis decides about most edges."""
    return np.random.default_rng(0).random((40, 30, 45), np.float32) * 0.3


@pytest.mark.parametrize("make", [digits, faint_noise])
def test_edges_agree_with_scikit_images_but_for_ties(make):
    images = make()
    expected = np.stack([feature.canny(image) for image in images])
    assert (canny(images) != expected).sum() < 0.001 * expected.sum()
