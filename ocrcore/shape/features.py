"""From a stack of ink to one row of features a glyph, as a model's settings ask."""

from dataclasses import dataclass

import numpy as np

from ..basics.arrays import Floats
from .hog import hog
from .normalise import normalise

BATCH = 64
"""Glyphs worked on at once: few enough for every intermediate array to stay in the CPU's cache."""


@dataclass(frozen=True)
class FeatureSettings:
    """`name` is "hog", which the other fields adjust, or one of `published.NAMES`."""

    name: str = "hog"
    deskew: bool = True
    size: int = 28
    grid: int = 7
    orientations: int = 12


def extract(stack: Floats, settings: FeatureSettings) -> Floats:
    """Describe an (n, height, width) stack of ink, n >= 1, as (n, features) float32."""
    starts = range(0, len(stack), BATCH)
    return np.concatenate([_extract(stack[start : start + BATCH], settings) for start in starts])


def _extract(stack: Floats, settings: FeatureSettings) -> Floats:
    if settings.name != "hog":
        from . import published

        return published.extractor(settings.name)(stack)
    glyphs = normalise(stack, settings.size, deskew=settings.deskew)
    return hog(glyphs, settings.grid, settings.orientations).reshape(len(stack), -1)
