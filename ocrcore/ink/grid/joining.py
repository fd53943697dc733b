"""From chains, which break off at crossings and in writing, to rules that run right through."""

import numpy as np

from ...basics.arrays import Floats
from .chains import Chains
from .mesh import Rules

BESIDE, IN_LINE = 5, 12
"""Chains are one rule if they run this close side by side, or this close end to end."""


def join_chains(chains: Chains) -> Rules:
    """Join the chains that are parts of one rule. Where it does not show, it follows the others."""
    stations = np.arange(chains.across.shape[1])
    seen = (stations >= chains.first[:, None]) & (stations <= chains.last[:, None])
    courses, guides, ends = chains.across.copy(), chains.across.copy(), chains.ends.copy()
    rules = [0]
    for chain in range(1, len(chains)):
        own = seen[chain]
        offsets = (courses[rules][:, own] - courses[chain, own]).mean(axis=1)
        nearest = int(abs(offsets).argmin())
        rule = rules[nearest]
        new = own & ~seen[rule]
        if abs(offsets[nearest]) < (IN_LINE if 2 * new.sum() > own.sum() else BESIDE):
            courses[rule, new] = courses[chain, new]
            seen[rule] |= new
            ends[:, rule] = min(ends[0, [rule, chain]]), max(ends[1, [rule, chain]])
        else:
            guides[chain] = _between(courses[rules], offsets)
            rules.append(rule := chain)
        known, guide = seen[rule], guides[rule]
        courses[rule] = guide + np.interp(stations, stations[known], (courses[rule] - guide)[known])
    middle = int(chains.first[0] + chains.last[0]) // 2
    rules.sort(key=lambda rule: courses[rule, middle])
    return Rules(_smoothed(courses[rules]), ends[:, rules], chains.depth[rules])


def _smoothed(courses: Floats) -> Floats:
    """Without the jolts that writing gives a course, and without its steps from pixel to pixel."""
    for far in (3, 2) * (courses.shape[1] > 6):
        own = courses[:, far:-far]
        near = (courses[:, far - 1 : -far - 1] + courses[:, far + 1 : 1 - far]) / 2
        wide = (courses[:, : -2 * far] + courses[:, 2 * far :]) / 2
        own[:] = own.clip(np.minimum(near, wide), np.maximum(near, wide))
    courses[:, 1:-1] = (courses[:, :-2] + courses[:, 1:-1] + courses[:, 2:]) / 3
    return courses


def _between(courses: Floats, offsets: Floats) -> Floats:
    """A course like those of the nearest rule on each side, given how far off the rules are."""
    weights = np.zeros(len(offsets))
    for side in (offsets, -offsets):
        nearest = np.where(side > 0, side, np.inf).argmin()
        weights[nearest] += (side[nearest] > 0) / abs(side[nearest])
    course: Floats = (courses * weights[:, None]).sum(axis=0) / weights.sum()
    return course
