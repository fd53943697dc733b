"""The product that stands in for BLAS."""

import numpy as np
import pytest

from ocrcore.basics.products import PackedWeights


@pytest.mark.parametrize("seed", range(10))
def test_it_agrees_with_the_plain_product_at_any_scale(seed):
    rng = np.random.default_rng(seed)
    inputs, outputs, count = rng.integers(1, (900, 40, 30))
    weights = (rng.normal(size=(inputs, outputs)) * rng.lognormal(0, 3, outputs)).astype("f")
    rows = (rng.normal(size=(count, inputs)) * rng.lognormal(0, 3, (count, 1))).astype("f")
    most = np.outer(np.linalg.norm(rows, axis=1), np.linalg.norm(weights, axis=0))
    assert (abs(PackedWeights(weights).times(rows) - rows @ weights) < 1e-4 * most).all()


@pytest.mark.parametrize("inputs", [3, 5000])
def test_the_largest_products_of_either_sign_leave_their_neighbours_alone(inputs):
    weights = np.ones((inputs, 1), np.float32) * np.array([1, -1, 0, 1, -1, -1], np.float32)
    rows = np.ones(inputs, np.float32) * np.array([[1], [-1], [0]], np.float32)
    np.testing.assert_allclose(PackedWeights(weights).times(rows), rows @ weights, rtol=2e-3)
