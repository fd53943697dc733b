import cv2
import numpy as np
from skimage.feature import hog

from ocrcore.shape.published import block_hog
from support.small_digits import small_digits


def test_the_441_values_agree_with_scikit_images_hog():
    frames = block_hog.frame(small_digits(100, side=40, margin=2)[0])
    expected = [
        hog(frame.astype(float), orientations=9, pixels_per_cell=(4, 4), cells_per_block=(1, 1))
        for frame in frames
    ]
    np.testing.assert_allclose(block_hog.describe(frames), expected, atol=1e-4)


def test_framing_agrees_with_opencvs_crop_and_area_resize():
    pictures = (small_digits(20, side=150, margin=11)[0] > 0.4).astype(np.float32)
    for picture, frame in zip(pictures, block_hog.frame(pictures), strict=True):
        x, y, width, height = cv2.boundingRect(picture.astype(np.uint8))
        crop = picture[y : y + height, x : x + width]
        expected = cv2.resize(crop, (28, 28), interpolation=cv2.INTER_AREA)
        np.testing.assert_allclose(frame, 255 * expected, atol=0.51)


def test_a_faint_smudge_falls_below_the_threshold():
    clean = np.zeros((1, 30, 30), np.float32)
    clean[0, 5:25, 5:9] = clean[0, 21:25, 5:20] = 1
    smudged = clean.copy()
    smudged[0, :4, 26:] = 0.15
    np.testing.assert_array_equal(block_hog.frame(smudged), block_hog.frame(clean))
