"""Which samples are for training, which for choosing settings, and which for reporting."""

import math
from collections.abc import Sequence

import numpy as np

from ocrcore.basics.arrays import Bools

from .errors import DataError
from .glyph_set import GlyphSet

VALIDATION_SHARE = 1 / 6


def in_split(split: str, is_validation: Bools, is_test: Bools) -> Bools:
    """A mask of the samples in the named split."""
    masks = {
        "train": ~is_test & ~is_validation,
        "validation": is_validation,
        "development": ~is_test,
        "test": is_test,
        "all": np.ones_like(is_test),
    }
    if split not in masks:
        raise DataError(f"There is no split {split!r}. Choose from: {', '.join(masks)}.")
    return masks[split]


def in_named_split(split: str, own_splits: Sequence[str]) -> Bools:
    """`in_split`, for samples that each say "train", "validation" or "test"."""
    names = np.array(own_splits, str)
    return in_split(split, names == "validation", names == "test")


def validation_mask(glyph_set: GlyphSet, is_test: Bools) -> Bools:
    """Outside the test split: the last sixth of the writers or, without them, of each class."""
    writers = np.unique(glyph_set.writers[~is_test])
    if len(writers) > 1:
        return np.isin(glyph_set.writers, writers[-math.ceil(len(writers) * VALIDATION_SHARE) :])
    mask = np.zeros_like(is_test)
    for label in np.unique(glyph_set.labels):
        members = np.flatnonzero((glyph_set.labels == label) & ~is_test)
        count = max(round(len(members) * VALIDATION_SHARE), int(len(members) > 1))
        mask[members[len(members) - count :]] = True
    return mask
