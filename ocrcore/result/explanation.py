"""What the recogniser saw when it read a glyph."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..basics.arrays import Floats
from ..shape.hog import hog
from ..shape.normalise import normalise
from ..shape.raster import rasterise
from .page import Glyph, evidence_of

_COLUMNS = 32  # of the profile, in one line height
_MOST_COLUMNS = 2000


@dataclass(frozen=True, eq=False)
class Explanation:
    """The stages of reading one glyph.

    Attributes:
        profile: the ink in each column of the glyph's line, along its slant, with its peak at 1.
        cuts: where the line could have been parted, as positions in `profile`.
        span: where this glyph starts and stops in `profile`.
        crop: (height, width) ink from 0 to 1, as it was cut out.
        normalised: the crop centred, sized and deskewed.
        hog: (rows, columns, orientations). Bin k holds gradients that point at
            2 pi k / orientations, y downward; strokes run across them. A model that names a
            published extractor classifies that extractor's features instead.
        probabilities: of each label, likeliest first. What they lack of 1 is the probability that
            the ink is no single glyph.
    """

    profile: Floats
    cuts: tuple[float, ...]
    span: tuple[float, float]
    crop: Floats
    normalised: Floats
    hog: Floats
    probabilities: dict[str, float]

    def to_dict(self) -> dict[str, Any]:
        """The same values as plain data, ready for `json.dumps`."""
        return {
            name: value if isinstance(value, dict) else np.asarray(value).tolist()
            for name, value in vars(self).items()
        }


def explain(glyph: Glyph) -> Explanation:
    """The intermediate values behind a glyph of a page that was read."""
    evidence = evidence_of(glyph)
    lattice, settings = evidence.lattice, evidence.recogniser.features
    slices, row = lattice.slices, lattice.row_of[evidence.candidate]
    own = slices.row_of == row
    points, weights = (each[own.repeat(slices.sizes)] for each in (slices.points, slices.weights))
    x, pitches = points[:, 0] - slices.slants[row] * points[:, 1], slices.pitches[own]
    lefts, _, rights, _ = slices.edges[own].T
    left, pitch = float(lefts.min()), float(pitches.max())
    step = max(slices.rows[row].height / _COLUMNS, float(rights.max() - left) / _MOST_COLUMNS)
    if not slices.cloud.drawn:  # whole pixels to a column, or the profile would ripple
        step = pitch * float(np.ceil(step / pitch))
    lengths = np.where(pitches > 0, pitches, step).repeat(slices.sizes[own])
    profile = np.bincount(((x - left) / step).astype(np.intp), weights * lengths)
    cuts = (((rights[:-1] + lefts[1:]) / 2 - left) / step).tolist()
    start, stop = ((lattice.edges[evidence.candidate, ::2] - left) / step).tolist()

    crop = rasterise([evidence.pieces])
    normalised = normalise(crop, settings.size, deskew=settings.deskew)
    chances = zip(evidence.recogniser.labels, evidence.chances.tolist(), strict=True)
    return Explanation(
        profile=profile / profile.max(),
        cuts=tuple(sorted(cuts)),
        span=(start, stop),
        crop=crop[0],
        normalised=normalised[0],
        hog=hog(normalised, settings.grid, settings.orientations)[0],
        probabilities=dict(sorted(chances, key=lambda chance: -chance[1])),
    )
