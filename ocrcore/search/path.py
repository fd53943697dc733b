"""Choose the candidates that together explain a row's ink best."""

from collections import defaultdict
from collections.abc import Iterator
from math import exp, inf, log, log1p
from typing import NamedTuple

from ..basics.maths import ramp
from ..basics.pieces import Bounds
from ..classify.odds import Odds
from ..classify.recogniser import Recogniser
from ..layout.row import Row
from ..segment.lattice import Candidate, Lattice

# Costs are in log odds, chosen on validation data.
_WORST_GLYPH_COST = 12.0
_GAP_COST = 12.0  # for a blank of one line height inside a glyph
_OVERLAP_COST = 3.0  # for a glyph that stands in the next one's place
_SMALL_COST = 6.0  # for a glyph, other than a mark, far smaller than its neighbours
_LOST_MARK_COST = 3.0  # for leaving out what looks like a mark, or taking it into a glyph
_SKIP_COST = 1.0  # for leaving out a dot,
_SKIP_SIZE_COST = 5.0  # more for each line height of a larger piece,
_SKIP_TALL_COST = 3.0  # more as it nears the height of a small letter,
_SKIP_CUT_COST = 1.5  # and more if it was cut off other ink
_TALLEST_SKIPPED = 0.5  # in line heights: taller ink is always read as something
_USUAL_WIDTH = 0.7  # in line heights: doubt about cut ink counts more if it is wider than this
_STICK_TRUST = 0.6  # for each cut side of a narrow glyph: any zigzag can be cut into 1s


class Choice(NamedTuple):
    """The number of a candidate on the best path, and how far other paths agree with it."""

    number: int
    certainty: float


class Path(NamedTuple):
    """The chosen candidates, left to right, and the log odds of that choice."""

    score: float
    choices: list[Choice]


class _Step(NamedTuple):
    start: int
    stop: int
    score: float
    candidate: int | None  # None leaves the slices out


def best_path(lattice: Lattice, odds: Odds, recogniser: Recogniser) -> Path:
    """The best way through a lattice."""
    steps = _steps(lattice, odds, recogniser)
    end = len(lattice.slices)
    best, arrival = {0: 0.0}, dict[int, _Step]()
    # The log of the summed odds of all ways from the start to a border, and from it to the end.
    before, after = (defaultdict(lambda: -inf, {border: 0.0}) for border in (0, end))
    for step in steps:
        if best[step.start] + step.score > best.get(step.stop, -inf):
            best[step.stop], arrival[step.stop] = best[step.start] + step.score, step
        before[step.stop] = _log_add(before[step.stop], before[step.start] + step.score)
    for step in reversed(steps):
        after[step.start] = _log_add(after[step.start], after[step.stop] + step.score)

    # Paths that shift a cut a little agree with the best one, so certainty is counted by slice:
    # the share of all paths that read this slice as part of that label.
    labels = odds.chances[:, :-1].argmax(axis=1).tolist()
    support = defaultdict[tuple[int, int], float](float)
    for step in steps:
        share = exp(before[step.start] + step.score + after[step.stop] - after[0])
        if step.candidate is not None and share > 1e-4:
            for index in range(step.start, step.stop):
                support[index, labels[step.candidate]] += share

    choices, border = [], end
    while border:
        step = arrival[border]
        border = step.start
        if step.candidate is not None:
            certainty = support[(step.start + step.stop) // 2, labels[step.candidate]]
            candidate = lattice.candidates[step.candidate]
            if candidate.bounds.width < 0.35 * lattice.row.height:
                certainty *= _STICK_TRUST**candidate.cut_sides
            choices.append(Choice(step.candidate, min(certainty, 1.0)))
    return Path(best[end], choices[::-1])


def _steps(lattice: Lattice, odds: Odds, recogniser: Recogniser) -> list[_Step]:
    """Every way to read a run of slices or to leave it out, by rising start."""
    lost_marks = [0.0] * len(lattice.slices)  # the cost of not reading each slice as a mark
    for candidate, chance in zip(lattice.candidates, odds.as_mark.tolist(), strict=True):
        if len(candidate.pieces) == 1:
            lost_marks[candidate.start] = _LOST_MARK_COST * chance
    steps = [*_readings(lattice, odds, recogniser, lost_marks), *_omissions(lattice, lost_marks)]
    if recogniser.script.marks:
        steps += _flourishes(lattice, lost_marks)
    return sorted(steps, key=lambda step: step.start)


def _readings(
    lattice: Lattice, odds: Odds, recogniser: Recogniser, lost_marks: list[float]
) -> Iterator[_Step]:
    row, chances, as_mark = lattice.row, odds.chances, odds.as_mark.tolist()
    # Doubt between look-alikes counts half: it is little reason to part the ink another way.
    likeliest = ((chances * (chances @ recogniser.alike))[:, :-1].max(axis=1) ** 0.5).tolist()
    usual_heights = (chances @ recogniser.heights).tolist()
    for number, candidate in enumerate(lattice.candidates):
        cost = -log(likeliest[number] + exp(-_WORST_GLYPH_COST))
        if not candidate.is_whole:  # or one doubtful glyph would cost less than two in its place
            cost *= max(candidate.bounds.width / row.height / _USUAL_WIDTH, 0.4) ** 0.5
        cost += recogniser.script.cut_cost * candidate.cut_sides + _GAP_COST * candidate.gap
        if as_mark[number] < 0.9 * likeliest[number]:
            cost += _misfit(candidate, row, usual_heights[number])
            if len(candidate.pieces) > 1:
                cost += sum(lost_marks[candidate.start : candidate.stop])
        yield _Step(candidate.start, candidate.stop, -cost, number)


def _omissions(lattice: Lattice, lost_marks: list[float]) -> Iterator[_Step]:
    """Each low slice, left out."""
    for at, piece in enumerate(lattice.slices):
        if piece.bounds.height < _TALLEST_SKIPPED * lattice.row.height:
            cost = _skip_cost(piece.bounds, lattice.row) + _SKIP_CUT_COST * lattice.were_cut[at]
            yield _Step(at, at + 1, -cost - lost_marks[at], None)


def _flourishes(lattice: Lattice, lost_marks: list[float]) -> Iterator[_Step]:
    """Each low piece that was cut, left out at one cost, however many slices it has."""
    for each in lattice.candidates:
        is_low = each.bounds.height < _TALLEST_SKIPPED * lattice.row.height
        if is_low and not each.is_whole and not each.cut_sides:
            cost = _skip_cost(each.bounds, lattice.row) + sum(lost_marks[each.start : each.stop])
            yield _Step(each.start, each.stop, -cost, None)


def _misfit(candidate: Candidate, row: Row, usual_height: float) -> float:
    """The cost of a place and size that do not suit a glyph."""
    bounds = candidate.bounds
    size = max(bounds.width, bounds.height) / (usual_height * row.height_at(bounds.x))
    cost = _SMALL_COST * ramp(size, 0.7, 0.25) ** 2
    return cost + _OVERLAP_COST * ramp(candidate.overlap, 0.15, 0.5)


def _skip_cost(bounds: Bounds, row: Row) -> float:
    size = max(0.5 * bounds.width, bounds.height) - row.pen
    cost = _SKIP_COST + _SKIP_SIZE_COST * min(max(size, 0) / row.height, 0.7)
    return cost + _SKIP_TALL_COST * ramp(bounds.height / row.height, 0.3, _TALLEST_SKIPPED)


def _log_add(a: float, b: float) -> float:
    return max(a, b) + log1p(exp(-abs(a - b)))
