"""Long thin lines, however faint or bent, found as chains of short straight stretches.

Coordinates are `along` and `across` the lines, so the same code serves level and upright ones.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...basics.arrays import Array, Bools, Bytes, Floats, Ints
from ...basics.components import connect
from ..filters import slide_along

STRIP = 4
"""So many pixels along a line are averaged, which lifts a faint one out of the grain."""
STEP = 4 * STRIP
"""The distance between stations. The stretch at a station reaches to the one on each side."""
_STRIPS = 2 * STEP // STRIP
_FEWEST_STRIPS = 6
"""A stretch has a crest in at least this many of its strips."""
_SLOPES = np.arange(-7, 8) / 16
"""Up to 24 degrees either way."""
_LONGEST_LINK = 3
"""In stations: a chain passes over a crossing or a break."""
_MOST_CHAINS = 500
"""Only so many of the longest are kept, which bounds the work."""
_FAINTEST, _ABOVE_GRAIN = 4, 2.5
_CLUTTER = 0.65
"""On its clearer side, a line has crests like its own for at most this share of its way."""
_RINGING = 8
"""Beside a step, such as a sheet's edge, a camera leaves a dip of up to one part in so many."""
_TILE = 64


@dataclass(frozen=True, eq=False)
class Chains:
    """Lines of one direction, longest first. Station k is at `k * STEP` along them.

    Attributes:
        across: (chains, stations) where each lies, carried straight on beyond its ends.
        first, last: the stations at which each starts and ends.
        ends: (2, chains) the same more exactly, in pixels along them.
        depth: how much of the paper's light each lacks, up to 255.
    """

    across: Floats
    first: Ints
    last: Ints
    ends: Floats
    depth: Floats

    def __len__(self) -> int:
        return len(self.first)

    def part(self, chosen: Bools | Ints) -> Chains:
        """The chosen chains."""
        first, last, ends = self.first[chosen], self.last[chosen], self.ends[:, chosen]
        return Chains(self.across[chosen], first, last, ends, self.depth[chosen])

    def within(self, starts: Floats, stops: Floats) -> Chains:
        """What there is of each chain between its own start and stop, longest first."""
        ends = self.ends.clip(starts, stops)
        first = np.maximum(self.first, np.ceil(ends[0] / STEP)).astype(np.intp)
        last = np.minimum(self.last, ends[1] // STEP).astype(np.intp)
        order = (first - last).argsort(kind="stable")[: np.count_nonzero(last > first)]
        return Chains(self.across, first, last, ends, self.depth).part(order)


def across_at(courses: Floats, along: Array) -> Floats:
    """Where each of (lines, stations) courses lies at its own row of places `along` it."""
    place = along / STEP
    station = np.minimum(np.maximum(place, 0), courses.shape[1] - 2).astype(np.intp)
    index = station + courses.shape[1] * np.arange(len(courses))[:, None]
    before, after = courses.take(index), courses.take(index + 1)
    across: Floats = before + (after - before) * (place - station)
    return across


def crossings(level: Floats, upright: Floats) -> tuple[Floats, Floats]:
    """The x and the y, each (level, upright), at which courses cross."""
    x = upright[:, upright.shape[1] // 2][None].repeat(len(level), axis=0)
    for _ in range(3):
        y = across_at(level, x)
        x = across_at(upright, y.T).T
    return x, across_at(level, x)


def find_crests(grey: Bytes, reach: int) -> Bytes:
    """(strips, across): the depth along the middle of dark lines up to twice `reach` thick.

    `grey` is indexed [along, across]. Everything else is 0.
    """
    count = len(grey) // STRIP
    strips = np.zeros((count, grey.shape[1]), np.uint16)
    for offset in range(STRIP):
        strips += grey[offset : count * STRIP : STRIP]
    # What is dark up to the picture's edge goes on beyond it: a sliver of desk is no line.
    lit = slide_along(np.pad(strips, ((0, 0), (reach, reach)), "edge"), reach)
    paper = slide_along(lit, reach, np.minimum)[:, reach:-reach]
    light = np.maximum(paper, max(int(paper.max()) // 4, 1))
    depth = (np.divide(paper - strips, light, dtype=np.float32) * 255).astype(np.uint8)
    ridge = slide_along(depth, 2)
    is_line = _RINGING * (paper - strips) > lit[:, reach:-reach] - paper
    crests: Bytes = depth * ((depth > _grain(depth)) & (depth > ridge // 2) & is_line)
    return crests


def _grain(depth: Bytes) -> Bytes:
    """The depth that the paper's grain, or the weave of a cloth, reaches around each place."""
    sides = _TILE // STRIP, _TILE
    rows, columns = (
        np.minimum(np.arange(0, -(-length // side) * side, side // 8), length - 1)
        for length, side in zip(depth.shape, sides, strict=True)
    )
    tiles = depth[rows][:, columns].reshape(len(rows) // 8, 8, -1, 8).swapaxes(1, 2)
    usual = np.sort(tiles.reshape(*tiles.shape[:2], 64), kind="stable")[..., 24]
    grain = np.minimum(_FAINTEST + _ABOVE_GRAIN * usual, 255).astype(np.uint8)
    spread: Bytes = grain.repeat(sides[0], axis=0).repeat(sides[1], axis=1)
    return spread[: len(depth), : depth.shape[1]]


def find_chains(crests: Bytes) -> Chains:
    """The lines that crests form."""
    station, across, slope = _stretches(crests)
    chain, count = connect(len(station), *_links(station, across, slope))
    sizes = np.bincount(chain, minlength=count)
    longest = (-sizes).argsort(kind="stable")[: min(np.count_nonzero(sizes > 1), _MOST_CHAINS)]
    order, stops = chain.argsort(kind="stable"), sizes.cumsum()
    first, last = order[(stops - sizes)[longest]], order[stops[longest] - 1]

    stations = np.arange(len(crests) * STRIP // STEP + 2)
    courses = np.empty((len(longest), len(stations)))
    for course, number in zip(courses, longest.tolist(), strict=True):
        own = order[stops[number] - sizes[number] : stops[number]]
        course[:] = np.interp(stations, station[own], across[own])
    rise = (across[last] - across[first]) / (station[last] - station[first])
    beyond = stations - stations.clip(station[first, None], station[last, None])
    courses += rise[:, None] * beyond
    return _clear_chains(courses, station[first], station[last], crests)


def widened(crests: Bytes) -> Bytes:
    """The deepest crest within 2 pixels across, which is as near as a course keeps to its line."""
    return slide_along(crests, 2)


def crests_on(courses: Floats, crests: Bytes, *offsets: int) -> Bytes:
    """(offsets, lines, strips): what `widened` crests show on each course, once it is shifted."""
    strips = np.arange(len(crests))
    across = across_at(courses, STRIP * (strips[None] + 0.5)).astype(np.intp)
    shifted = np.add.outer(offsets, across).clip(0, crests.shape[1] - 1)
    near: Bytes = crests[strips, shifted]
    return near


def _clear_chains(courses: Floats, first: Ints, last: Ints, crests: Bytes) -> Chains:
    """Those that have bare paper on a side, as the threads of a cloth and the grain have not."""
    along = STRIP * (np.arange(len(crests)) + 0.5)
    within = (along > STEP * (first[:, None] - 1.5)) & (along < STEP * (last[:, None] + 1.5))
    seen = within * crests_on(courses, widened(crests), 0, -9, 9)
    ranked, count = np.sort(seen[0], kind="stable"), np.count_nonzero(seen[0], axis=1)
    depth = ranked[np.arange(len(ranked)), -1 - count * 6 // 10].astype(float)
    on = seen[0] > 0.4 * depth[:, None]
    flanks = (seen[1:] > 0.4 * depth[:, None]) & (seen[1:] < 3 * depth[:, None])
    ends = np.array([along[on.argmax(axis=1)], along[::-1][on[:, ::-1].argmax(axis=1)]])
    clutter = np.minimum(*(flank.sum(axis=1) for flank in flanks))
    return Chains(courses, first, last, ends, depth).part(clutter < _CLUTTER * on.sum(axis=1))


def _stretches(crests: Bytes) -> tuple[Ints, Floats, Floats]:
    """The station, place and slope of each straight stretch of crest, by station.

    One sum ranks them: its high bits count the strips with a crest, the middle ones add up their
    depth, and the lowest hold the number of the slope.
    """
    margin, breadth = STEP // 2, crests.shape[1]
    votes = np.zeros((len(crests) + _STRIPS, breadth + 2 * margin), np.int32)
    votes[_STRIPS // 2 : -_STRIPS // 2, margin:-margin] = crests
    is_crest = votes > 0
    for _ in range(2):  # a thick line is as deep all over, and this makes its middle the best
        votes[:, 1:-1] += votes[:, :-2] + votes[:, 2:]
    votes = votes << 4 | is_crest.astype(np.int32) << 20

    count = len(crests) * STRIP // STEP + 1
    strips = [votes[strip :: STEP // STRIP][:count].copy() for strip in range(_STRIPS)]
    along = STRIP * (np.arange(_STRIPS) + 0.5) - STEP
    best = np.zeros((count, breadth), np.int32)
    for number, shifts in enumerate(
        np.rint(margin + _SLOPES[:, None] * along).astype(int).tolist()
    ):
        total = np.full_like(best, number)
        for strip, shift in zip(strips, shifts, strict=True):
            total += strip[:, shift : shift + breadth]
        np.maximum(best, total, out=best)

    is_best = (best >= _FEWEST_STRIPS << 20) & (best == slide_along(best, 3))
    is_best[:, 1:] &= best[:, 1:] != best[:, :-1]
    station, across = is_best.nonzero()
    found = best[station, across]
    return station, across + 0.5, _SLOPES[found & 15]


def _links(station: Ints, across: Floats, slope: Floats) -> tuple[Ints, Ints]:
    """Pairs of stretches that continue each other. Each has at most one link on each side."""
    apart = 1e6  # keeps the places of one station from those of the next
    place = station * apart + across
    following = np.full(len(place), -1)
    is_head = np.ones(len(place), bool)
    for gap in range(1, _LONGEST_LINK + 1):
        tails, heads = (following < 0).nonzero()[0], is_head.nonzero()[0]
        if not len(heads):
            break
        aim = place[tails] + gap * (apart + STEP * slope[tails])
        nearest = heads[((place[heads][1:] + place[heads][:-1]) / 2).searchsorted(aim)]
        bend = slope[nearest] - slope[tails]
        miss = abs(place[nearest] - aim - gap * STEP * bend / 2)
        fits = (miss < 2 + gap / 2) & (abs(bend) < 0.2)
        order = (-miss[fits]).argsort()  # where two aim at one, the closer is written last
        preceding = np.full(len(place), -1)
        preceding[nearest[fits][order]] = tails[fits][order]
        linked = (preceding >= 0).nonzero()[0]
        following[preceding[linked]], is_head[linked] = linked, False
    tails = (following >= 0).nonzero()[0]
    return tails, following[tails]
