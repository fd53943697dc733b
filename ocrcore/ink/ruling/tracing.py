"""The search for lines: shear the ink until they lie flat, and chain its long runs."""

import numpy as np

from ...basics.arrays import Bools, Bytes, Floats, Ints
from ...basics.components import Runs, find_runs, label_runs, ranges
from .straights import Straights, means, usual

_SLOPES = np.arange(-12, 13, dtype=np.float32) * 0.04
"""Up to 25 degrees either way."""
_STRIP, _STRIP_LENGTH, _STRIPS = 64, 4096, 6
_WAVY = 0.08
"""A line that strays by more pixels than this from its own course, on average, is not printed."""
_LONG = 40
"""A chain this many times as long as it is thick is a line, whatever writing does to its looks."""


class StraightSearch:
    """Finds the lines in the `mask` of a picture of depths."""

    def __init__(self, depth: Bytes, mask: Bools) -> None:
        self.mask, self.depth = mask, depth
        self._y, self._x = y, x = np.divmod(mask.ravel().nonzero()[0], mask.shape[1])
        tops, self._lefts = (y == 0) | ~mask[y - 1, x], (x == 0) | ~mask[y, x - 1]
        breadth = len(y) / (1 + np.count_nonzero(tops) + np.count_nonzero(self._lefts))
        self._shortest = max(16, int(5 * breadth))
        self._slope = _main_slope(x[tops], y[tops], _slopes(mask), expected=0)

    def level(self) -> Straights:
        """The lines within some degrees of the main level direction."""
        return _find_lines(self._x, self._y, self.depth, self._slope, self._shortest, slender=5)

    def upright(self) -> Straights:
        """The same for the main upright direction, which perspective may turn from square."""
        y, x = self._y[self._lefts], self._x[self._lefts]
        lean = _main_slope(y, x, _slopes(self.mask.T), expected=-self._slope)
        return _find_lines(self._y, self._x, self.depth.T, lean, self._shortest, slender=5)

    def stubs(self) -> Straights:
        """The lines square to the level ones, however short."""
        leans = _slopes(self.mask.T)
        lean = float(leans[abs(leans + self._slope).argmin()])
        return _find_lines(self._y, self._x, self.depth.T, lean, self._shortest // 2, slender=2)


def _slopes(picture: Bools) -> Floats:
    """The slopes that keep the sheared copy of even a long, thin picture small."""
    slopes: Floats = _SLOPES[abs(_SLOPES) <= 3 * len(picture) / picture.shape[1]]
    return slopes


def _main_slope(along: Ints, across: Ints, slopes: Floats, expected: float) -> float:
    """The slope at which the given points on the edges of marks best fall into lines.

    They are compared within the busiest strips, so narrow that a bend does no harm.
    """
    sampled = (along % 3 == 0) & (across < _STRIP_LENGTH)
    strip, along = np.divmod(along[sampled], _STRIP)
    busiest = np.bincount(strip, minlength=1).argsort(kind="stable")[-_STRIPS:]
    points, rank = (strip[:, None] == busiest).nonzero()
    across = across[sampled][points]
    span = int(across.max(initial=0)) + _STRIP
    bins = (across + (_STRIP + 1) / 2 - slopes[:, None] * along[points]).astype(np.intp)
    bins += (np.arange(len(slopes))[:, None] * len(busiest) + rank) * span
    company = np.bincount(bins.ravel())[bins]
    prior = 1 / (1 + 2 * abs(slopes - expected))
    return float(slopes[((company * company).sum(axis=1, dtype=np.int64) * prior).argmax()])


def _find_lines(
    along: Ints, across: Ints, depth: Bytes, slope: float, shortest: int, slender: int
) -> Straights:
    """The lines among inked pixels, of which `depth` is the picture, indexed [across, along].

    They are made of runs of at least `shortest`, and are `slender` times as long as thick.
    """
    shift = np.rint(slope * np.arange(depth.shape[1])).astype(np.intp)
    shift -= shift.max() + 2
    sheared = np.zeros((len(depth) - shift.min() + 2, depth.shape[1]), bool)
    sheared[across - shift[along], along] = True
    runs = _long_runs(sheared, shortest)
    if not len(runs.rows):
        return Straights.none()
    length, stations, station = _chain(runs)
    line = np.arange(len(length)).repeat(length)

    rows, columns = runs.pixels()
    inked = sheared[rows, columns]
    station, columns = station[inked], columns[inked]
    rows = rows[inked] + shift[columns]
    counts = np.bincount(station, minlength=len(line))
    # A ragged line varies by a pixel. More than that is a stroke that runs along most of it.
    least, typical = usual(counts, line, length, 0.2), usual(counts, line, length)
    thickness = np.where(typical - least > 1, least, typical)
    peaks = np.zeros(len(line), np.uint8)
    np.maximum.at(peaks, station, depth[rows, columns])

    # Where writing thickens a line, its middle is carried over from the clean stations.
    clean = (abs(counts - thickness[line]) <= 1 + thickness[line] // 4) & (counts > 0)
    if not clean.any():
        return Straights.none()
    offsets = np.bincount(station, rows - slope * columns, len(line))[clean] / counts[clean]
    place = np.arange(len(line)) + 1e9 * line  # so far apart that no line borrows from the next
    course = _smooth(np.interp(place, place[clean], offsets), line, length, 8)
    middle = course + slope * stations

    # The flank of a broad stroke makes a chain too, but has ink beside it all the way.
    beside = middle - shift[stations] + np.multiply.outer((-1, 1), thickness[line] / 2 + 1.5)
    flanked = sheared[beside.round().astype(np.intp) % len(sheared), stations].any(axis=0)
    is_long = length > _LONG * thickness
    is_line = is_long | (means(flanked, line, length) <= 0.8)
    is_line &= means(counts > 0, line, length) >= 0.9

    stop = length.cumsum()
    ends = np.array([stations, middle])[:, [stop - length, stop - 1]]
    wavy = ~is_long & (_waviness(course, line, length) > _WAVY)
    depths, leaves = usual(peaks, line, length), _leaves(ends, depth.shape)
    lines = Straights(line, stations, middle, length, thickness, depths, wavy, ends, leaves)
    return lines.part(is_line & (length >= slender * thickness))


def _long_runs(sheared: Bools, shortest: int) -> Runs:
    """The runs that may belong to lines.

    With a row more on each side, even a hairline that drifts from the slope has long runs. A short
    one that lies wholly against a far longer one is writing that touches a line, and is left out.
    """
    thickened = sheared.copy()
    thickened[1:-1] |= sheared[:-2] | sheared[2:]
    runs = find_runs(thickened)
    runs = runs.part(runs.lengths >= shortest)
    stride, lengths = sheared.shape[1] + 1, runs.lengths
    starts, stops = runs.rows * stride + runs.starts, runs.rows * stride + runs.stops
    bulges = np.zeros(len(starts), bool)
    for step in (-stride, stride):
        other = starts.searchsorted(starts + step, side="right") - 1
        bulges |= (other >= 0) & (stops[other] >= stops + step) & (lengths[other] > 2 * lengths)
    return runs.part(~bulges | (lengths > 3 * shortest))


def _chain(runs: Runs) -> tuple[Ints, Ints, Ints]:
    """Join touching runs: each chain's length, each station's column, and each pixel's station."""
    chain, count = label_runs(runs)
    start, stop = np.full(count, runs.stops.max()), np.zeros(count, np.intp)
    np.minimum.at(start, chain, runs.starts)
    np.maximum.at(stop, chain, runs.stops)
    length = stop - start
    first_stations = (length.cumsum() - stop)[chain] + runs.starts
    return length, ranges(start, length), ranges(first_stations, runs.lengths)


def _smooth(values: Floats, line: Ints, length: Ints, radius: int) -> Floats:
    """Each station's mean over its neighbours on the same line."""
    stop = length.cumsum()[line]
    index = np.arange(len(line))
    sums = np.zeros(len(line) + 1)
    values.cumsum(out=sums[1:])
    low = np.maximum(index - radius, stop - length[line])
    high = np.minimum(index + radius + 1, stop)
    mean: Floats = (sums[high] - sums[low]) / (high - low)
    return mean


def _waviness(course: Floats, line: Ints, length: Ints) -> Floats:
    """How far each line strays from a smoother course, once its own slope is taken off."""
    stop = length.cumsum()
    rise = (course[stop - 1] - course[stop - length]) / length
    bend = course - rise[line] * np.arange(len(line))
    return means(abs(bend - _smooth(bend, line, length, 12)), line, length)


def _leaves(ends: Floats, shape: tuple[int, ...]) -> Bools:
    """Whether each end is at the picture's end or, for a line that slopes out, at its side."""
    along, across = ends
    at_end = np.minimum(along, shape[1] - 1 - along) < 2 + 0.03 * shape[1]
    at_side = np.minimum(across, shape[0] - 1 - across) < 2
    leaves: Bools = at_end | at_side & (abs(across[1] - across[0]) > 4)
    return leaves
