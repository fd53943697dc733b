import numpy as np
import pytest
from skimage.filters import threshold_otsu

from ocrcore.basics.threshold import otsu


@pytest.mark.parametrize("seed", range(20))
def test_otsu_equals_scikit_images(seed):
    random = np.random.default_rng(seed)
    modes = random.choice(random.uniform(0, 255, 3), (40, 30))
    values = random.normal(modes, random.uniform(1, 30)).clip(0, 255).astype(np.uint8)
    assert otsu(values) == threshold_otsu(values)


@pytest.mark.parametrize("levels", [[0], [77], [255], [0, 255], [10, 11]])
def test_otsu_of_one_or_two_levels_equals_scikit_images(levels):
    values = np.array([levels * 3], np.uint8)
    assert otsu(values) == threshold_otsu(values)
