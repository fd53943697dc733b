import cv2
import numpy as np
import pytest

from ocrcore.shape.published import tutorial
from ocrcore.shape.published.gradients import sobel
from support.small_digits import small_digits


@pytest.fixture(scope="module")
def cells():
    """Without a margin, so that the borders matter."""
    return np.rint(small_digits(200, side=20, margin=0)[0] * 255)


def opencv_skew(cell):
    moments = cv2.moments(cell)
    return moments["mu11"] / moments["mu02"]


def opencv_deskew(cell):
    skew = opencv_skew(cell)
    to_source = np.array([[1, skew, -10 * skew], [0, 1, 0]])
    return cv2.warpAffine(cell, to_source, (20, 20), flags=cv2.WARP_INVERSE_MAP | cv2.INTER_LINEAR)


def opencv_sobel(cell):
    return cv2.Sobel(cell, cv2.CV_32F, 0, 1), cv2.Sobel(cell, cv2.CV_32F, 1, 0)


def test_skew_is_the_ratio_of_opencvs_moments(cells):
    np.testing.assert_allclose(tutorial.skew(cells), [opencv_skew(c) for c in cells], atol=1e-5)


def test_deskew_is_opencvs_warp_rounded_to_whole_levels(cells):
    expected = [opencv_deskew(cell) for cell in cells]
    np.testing.assert_allclose(tutorial.deskew(cells), expected, atol=0.51)


def test_sobel_equals_opencvs(cells):
    expected = np.stack([opencv_sobel(cell) for cell in cells], axis=1)
    np.testing.assert_array_equal(sobel(cells, "reflect"), expected)


def test_hog_sums_opencvs_gradient_by_direction_and_quadrant(cells):
    top_or_left, bottom_or_right = slice(0, 10), slice(10, 20)
    for cell, histograms in zip(cells, tutorial.hog(cells), strict=True):
        down, right = np.float64(opencv_sobel(cell))
        degrees, magnitude = np.degrees(np.arctan2(down, right)) % 360, np.hypot(down, right)
        expected = [
            np.histogram(degrees[rows, columns], 16, (0, 360), weights=magnitude[rows, columns])[0]
            for columns in (top_or_left, bottom_or_right)
            for rows in (top_or_left, bottom_or_right)
        ]
        np.testing.assert_allclose(histograms, np.ravel(expected), rtol=1e-6, atol=1e-6)


def test_a_cell_with_one_inked_row_is_not_deskewed():
    cell = np.zeros((1, 20, 20), np.float32)
    cell[0, 3, 4:15] = 255
    np.testing.assert_array_equal(tutorial.deskew(cell), cell)


def test_hellinger_is_l1_then_square_root_then_l2(cells):
    histograms = tutorial.hog(cells)
    expected = [
        cv2.normalize(np.sqrt(cv2.normalize(row, None, norm_type=cv2.NORM_L1)), None).ravel()
        for row in histograms
    ]
    np.testing.assert_allclose(tutorial.hellinger(histograms), expected, atol=1e-6)
