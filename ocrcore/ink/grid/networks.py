"""Which chains hang together, and so may be the rules of one table."""

from collections.abc import Iterator

import numpy as np

from ...basics.arrays import Bools, Floats
from ...basics.components import connect
from ...basics.maths import median
from .chains import STEP, Chains, crossings

Network = tuple[Chains, Chains]
"""Level chains, and upright ones."""

_SHORT_BY = 14
"""A line that stops so many pixels before another still meets it."""
_BRIDGES = 0.35
"""Two things are apart if at most this share of their lines, by length, joins them."""


def find_networks(level: Chains, upright: Chains) -> Iterator[Network]:
    """The sets of chains that hang together, each chain meeting two others or more."""
    if min(len(level), len(upright)) < 2:
        return
    x, y = crossings(level.across, upright.across)
    meets = _within(x, level.ends) & _within(y.T, upright.ends).T
    while True:
        core = meets & (meets.sum(axis=0) > 1) & (meets.sum(axis=1) > 1)[:, None]
        if (core == meets).all():
            break
        meets = core
    rows, columns = meets.nonzero()
    network = connect(len(level) + len(upright), rows, columns + len(level))[0]
    for number in (np.bincount(network) > 4).nonzero()[0].tolist():
        chosen = network == number
        across, down = level.part(chosen[: len(level)]), upright.part(chosen[len(level) :])
        if parts := _parted(across, down) or [part[::-1] for part in _parted(down, across)]:
            yield from (each for part in parts for each in find_networks(*part))
        else:
            yield across, down


def _within(along: Floats, ends: Floats) -> Bools:
    within: Bools = (along > ends[0, :, None] - _SHORT_BY) & (along < ends[1, :, None] + _SHORT_BY)
    return within


def _parted(level: Chains, upright: Chains) -> list[Network]:
    """The left and the right part of a network that only a few level lines bridge, or nothing.

    The two borders of a table also run past a merged column alone, and do not count as bridges.
    """
    numbers = np.arange(len(upright))
    top, bottom = (upright.across[numbers, end] for end in (upright.first, upright.last))
    lean = median(
        ((bottom - top) / (STEP * np.maximum(upright.last - upright.first, 1))).tolist(),
        np.ptp(upright.ends, axis=0).tolist(),
    )
    y = level.across[np.arange(len(level)), (level.first + level.last) // 2]
    starts, stops = level.ends - lean * y
    places = np.arange(starts.min(), stops.max(), STEP / 2)
    passing = (starts[:, None] < places) & (stops[:, None] > places)
    counts = (passing * (stops - starts)[:, None]).sum(axis=0)
    rims = np.minimum(np.maximum.accumulate(counts), np.maximum.accumulate(counts[::-1])[::-1])
    framed = passing[y.argmin()] & passing[y.argmax()]
    narrowness = np.where(framed | (rims == 0), 1, counts / np.maximum(rims, 1))
    if narrowness.min() > _BRIDGES:
        return []
    cut = places[narrowness.argmin()]
    on_left = (top + bottom - lean * STEP * (upright.first + upright.last)) / 2 < cut
    if on_left.all() or not on_left.any():
        return []
    far, x = np.full(len(level), np.inf), cut + lean * y
    return [
        (level.within(-far, x), upright.part(on_left)),
        (level.within(x, far), upright.part(~on_left)),
    ]
