import numpy as np
from skimage.measure import centroid

from ocrcore.shape.published.framing import like_mnist


def test_a_glyph_is_20_pixels_long_and_its_centre_of_mass_is_on_pixel_14():
    ink = np.zeros((1, 60, 50), np.float32)
    ink[0, 2:42, 3:9] = ink[0, 36:42, 3:25] = 1
    framed = like_mnist(ink)[0] / 255
    np.testing.assert_allclose(centroid(framed), (14, 14), atol=0.05)
    np.testing.assert_allclose(framed.max(axis=1).sum(), 20, atol=0.01)
    np.testing.assert_allclose(framed.sum(), ink.sum() / 4, rtol=1e-3)
