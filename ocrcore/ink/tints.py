"""Telling two inks apart by colour.

An ink takes a fixed mixture of red, green and blue from the light, however thinly it lies. Its tint
is how that mixture departs from grey. Where two inks cross, the tint lies between theirs.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..basics.arrays import Bytes, Floats, Ints
from .coverage import InkBlobs

_SAMPLE = 600
_LEAST_TINT = 0.12
"""Two tints differ if they are this far apart in a channel."""


@dataclass(frozen=True, eq=False)
class TwoInks:
    """The (2, 3) tints of the two inks that some blobs of a colour picture consist of."""

    tints: Floats
    colours: Bytes
    blobs: InkBlobs
    reach: int

    @cached_property
    def share_of_second(self) -> Floats:
        """For each pixel of the blobs: about 0 for the first ink, and 1 for the second."""
        own = _tints(self.colours, self.blobs.rows, self.blobs.columns, self.reach)
        return _share_of_second(own, self.tints)

    def share_of(self, ink: int) -> Floats:
        return self.share_of_second if ink else 1 - self.share_of_second

    def is_coloured(self, ink: int) -> bool:
        return bool(abs(self.tints[ink]).max() > _LEAST_TINT)

    def has_own_hue(self, ink: int) -> bool:
        """Whether an ink is coloured, and the other is not just a duller shade of it."""
        own, other = self.tints[ink], self.tints[1 - ink]
        shade = own @ other / (own @ own)
        is_duller = shade > 0.25 and abs(other - shade * own).max() < _LEAST_TINT / 2
        return self.is_coloured(ink) and not is_duller


def find_two_inks(colours: Bytes, blobs: InkBlobs, reach: int) -> TwoInks | None:
    """The inks, if a sample of the blobs' pixels falls clearly into two."""
    sample = slice(None, None, len(blobs.rows) // _SAMPLE + 1)
    tints = _tints(colours, blobs.rows[sample], blobs.columns[sample], reach)
    inks = _two_means(tints, blobs.depth[sample])
    return None if inks is None else TwoInks(inks, colours, blobs, reach)


def _tints(colours: Bytes, rows: Ints, columns: Ints, reach: int) -> Floats:
    """(n, 3): how the mixture of the light that is missing at some pixels departs from grey.

    Each is averaged with its neighbours, as cameras keep colour at half the resolution.
    """

    def around(distance: int) -> Floats:
        down, right = distance * np.array([[-1, -1, 1, 1], [-1, 1, -1, 1]])[:, :, None]
        height, width = colours.shape[:2]
        picked: Bytes = colours[
            (rows + down).clip(0, height - 1), (columns + right).clip(0, width - 1)
        ]
        return picked.astype(np.float32)

    far = around(reach + 1)
    paper = far[far.sum(axis=2).argmax(axis=0), np.arange(len(rows))]
    loss = 1 - (around(1).sum(axis=0) + 2.0 * colours[rows, columns]) / (6 * paper + 1)
    strength = loss.mean(axis=1, keepdims=True)
    tints: Floats = (loss - strength) / np.maximum(strength, 0.03)
    return tints


def _two_means(tints: Floats, weights: Bytes) -> Floats | None:
    """(2, 3): the tints of two inks, by two-means, if the samples fall clearly into two."""
    along = tints[:, tints.var(axis=0).argmax()]
    inks = tints[along.argsort()[len(along) * np.array([1, 24]) // 25]]
    for _ in range(4):
        if abs(inks[1] - inks[0]).max() < _LEAST_TINT:
            return None
        share = _share_of_second(tints, inks)
        members = np.array([share <= 0.5, share > 0.5]) * weights.astype(np.float32)
        inks = members @ tints / (members.sum(axis=1, keepdims=True) + 1)
    in_between = weights[abs(share - 0.5) < 0.15].sum() / weights.sum()
    return inks if in_between < 0.18 and (inks[0] != inks[1]).any() else None


def _share_of_second(tints: Floats, inks: Floats) -> Floats:
    """Where each tint lies on the way from the first ink, 0, to the second, 1."""
    step = inks[1] - inks[0]
    share: Floats = (tints - inks[0]) @ step / (step @ step)
    return share
