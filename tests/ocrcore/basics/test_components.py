import numpy as np
import pytest
from skimage.measure import label as skimage_label

from ocrcore.basics.components import connect, find_runs, label


@pytest.mark.parametrize("density", [0, 0.1, 0.4, 0.6, 1])
@pytest.mark.parametrize("shape", [(1, 1), (1, 40), (40, 1), (97, 131)])
def test_labels_equal_scikit_images(shape, density):
    mask = np.random.default_rng(0).random(shape) < density
    expected, expected_count = skimage_label(mask, connectivity=2, return_num=True)
    labels, count = label(mask)
    assert count == expected_count
    np.testing.assert_array_equal(labels, expected)


def test_runs_list_the_pixels_in_reading_order():
    mask = np.random.default_rng(1).random((30, 20)) < 0.5
    np.testing.assert_array_equal(find_runs(mask).pixels(), mask.nonzero())


def test_a_long_shuffled_chain_is_one_component():
    chain = np.random.default_rng(2).permutation(100_000)
    component, count = connect(len(chain) + 1, chain[:-1], chain[1:])
    assert count == 2
    assert component[:-1].max() == 0
