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
    slices = lattice.slices
    x = slices.points[:, 0] - slices.slant * slices.points[:, 1]
    lefts, _, rights, _ = slices.edges.T
    left, pitch = float(lefts.min()), float(slices.pitches.max())
    step = max(lattice.row.height / _COLUMNS, float(rights.max() - left) / _MOST_COLUMNS)
    if not lattice.row.drawn:  # whole pixels to a column, or the profile would ripple
        step = pitch * float(np.ceil(step / pitch))
    lengths = np.where(slices.pitches > 0, slices.pitches, step).repeat(np.diff(slices.offsets))
    profile = np.bincount(((x - left) / step).astype(np.intp), slices.weights * lengths)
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
