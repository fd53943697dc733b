import numpy as np
from skimage.feature import canny
from skimage.transform import resize

from ocrcore.shape.published import phog
from support.small_digits import small_digits


def plain_phog(image):
    """The descriptor block by block, on scikit-image's edges."""
    down, right = np.gradient(image.astype(float))
    degrees = np.degrees(np.arctan2(down, right)) % 360
    votes = np.hypot(down, right) * canny(image / 255)
    for side in (28, 14, 7):
        for top in range(0, 56, side):
            for left in range(0, 56, side):
                block = np.s_[top : top + side, left : left + side]
                counts = np.histogram(degrees[block], 10, (0, 360), weights=votes[block])[0]
                clipped = np.minimum(counts / (np.linalg.norm(counts) or 1), 0.2)
                yield from clipped / (np.linalg.norm(clipped) or 1)


def test_enlarging_agrees_with_scikit_images_resize():
    digits = small_digits(20, side=28, margin=0)[0]
    expected = [resize(digit, (56, 56), order=1, mode="edge") for digit in digits]
    np.testing.assert_allclose(phog.enlarge(digits), expected, atol=1e-6)


def test_the_pyramid_agrees_with_a_plain_one_on_scikit_images_edges():
    digits = np.rint(small_digits(100, side=28, margin=4)[0] * 255)
    expected = [list(plain_phog(image)) for image in phog.enlarge(digits)]
    agrees = np.isclose(phog.describe(digits), expected, atol=1e-4).all(axis=1)
    assert agrees.mean() >= 0.98  # a tie between two edge pixels may go either way
