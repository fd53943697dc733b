"""The rows of the benchmark's table, each with its target."""

from __future__ import annotations

import statistics
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from skimage.feature import hog

import ocrcore

from ..datasets import load
from ..datasets.glyph_set import GlyphSet
from ..evaluate.numbers import APART, generate_numbers
from ..evaluate.peers import PEERS, installed_peers
from ..evaluate.scores import bag_distance, digits_only
from ..generate.painting import paint
from . import scenes
from .meters import OURS, Timing, Work, allocated_bytes, race, read_in_new_process, reader

_RUNS = 3
_GLYPHS = 10_000
_LINES = 30
_SCALING_RUNS = 5
_FEW_PIXELS = 400_000  # ten times this is still not reduced on loading, which would flatter us

_PREDICT_SPEEDUP = 10
_LINE_SPEEDUP = 3
_PHOTO_MEGABYTES = 500
_GROWTH = 12


class Row(NamedTuple):
    """`is_met` is None where a peer that the target names is not installed."""

    measure: str
    ours: str
    beside: str
    result: str
    target: str
    is_met: bool | None


def all_rows() -> Iterator[Row]:
    """The data is loaded at once; each row is measured when it is asked for."""
    mnist, digits = load("mnist", "all"), load("pendigits", "test")
    readers = [OURS, *installed_peers()]
    return chain(
        predict_rows(mnist), line_rows(digits, readers), photo_rows(digits, readers), growth(digits)
    )


def predict_rows(mnist: GlyphSet, count: int = _GLYPHS) -> Iterator[Row]:
    def skimage_hog(glyphs: list[Any]) -> None:
        for glyph in glyphs:
            hog(glyph, orientations=9, pixels_per_cell=(4, 4))  # default blocks: faster than 1 or 2

    batches = [mnist.glyphs[run * count : (run + 1) * count] for run in range(_RUNS)]
    contenders: dict[str, Work] = {OURS: ocrcore.load_model().predict, "hog": skimage_hog}
    ours, theirs = race(contenders, [mnist.glyphs[-10:], *batches]).values()
    speedup = theirs.seconds / ours.seconds
    yield Row(
        f"`Model.predict` on {count:,} glyphs",
        _time(ours.seconds),
        f"`skimage.feature.hog` alone {_time(theirs.seconds)}",
        f"{speedup:.1f}x as fast",
        f"{_PREDICT_SPEEDUP}x",
        speedup >= _PREDICT_SPEEDUP,
    )


def line_rows(digits: GlyphSet, readers: list[str], count: int = _LINES) -> Iterator[Row]:
    drawings, texts = zip(*generate_numbers(digits, APART, 1 + count), strict=True)
    contenders = {name: reader(name, one_line=True) for name in readers}
    timings = race(contenders, [paint(drawing) for drawing in drawings])
    yield speed_row("`read` on a line of 3 to 6 digits", timings, texts[1:], _LINE_SPEEDUP)


def photo_rows(digits: GlyphSet, readers: list[str]) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        paths, texts = [Path(folder, f"{run}.jpg") for run in range(_RUNS)], []
        for run, path in enumerate(paths):
            photo, text = scenes.photo(digits, run)
            photo.save(path, quality=90)
            texts.append(text)
        warm_up, _ = scenes.painted_page(digits, 3, _RUNS)
        costs = {
            name: read_in_new_process(name, [warm_up, *map(Path.read_bytes, paths)])
            for name in readers
        }
    timings = {name: timing for name, (timing, _) in costs.items()}
    yield speed_row("`read` on a 12-megapixel JPEG", timings, texts, 1)

    megabytes = {name: peak / 1e6 for name, (_, peak) in costs.items()}
    ours = megabytes.pop(OURS)
    beside = "; ".join(f"{name} {peak:.0f} MB" for name, peak in megabytes.items())
    measure, target = "The same: peak memory of the process", f"under {_PHOTO_MEGABYTES} MB"
    yield Row(measure, f"{ours:.0f} MB", beside, "", target, ours < _PHOTO_MEGABYTES)


def speed_row(
    measure: str, timings: Mapping[str, Timing], truths: Sequence[str], target: float
) -> Row:
    """Us beside the faster peer. The share of digits read shows that the work was done."""
    cells = {
        name: f"{_time(timing.seconds)} ({_share_read(truths, timing.results):.0%} of digits)"
        for name, timing in timings.items()
    }
    beside = "; ".join(f"{name} {cells.get(name, 'not installed')}" for name in PEERS)
    if not PEERS.keys() <= timings.keys():
        return Row(measure, cells[OURS], beside, "", f"{target}x", None)
    speedup = min(timings[name].seconds for name in PEERS) / timings[OURS].seconds
    result = f"{speedup:.1f}x as fast as the faster"
    return Row(measure, cells[OURS], beside, result, f"{target}x", speedup >= target)


def growth(digits: GlyphSet) -> Iterator[Row]:
    def page(rows: int, seed: int) -> Any:
        return scenes.painted_page(digits, rows, seed)[0]

    yield growth_row(
        "Ten times the glyphs, drawn (6 to 60 numbers)",
        ocrcore.read_strokes,
        lambda times, seed: scenes.drawn_page(digits, 2 * times, seed),
    )
    yield growth_row(
        "Ten times the glyphs, on a page ten times as long",
        ocrcore.read,
        lambda times, seed: page(2 * times, seed),
    )
    yield growth_row(
        "Ten times the pixels (0.4 to 4 million), of 18 numbers",
        ocrcore.read,
        lambda times, seed: scenes.resized(page(6, seed), times * _FEW_PIXELS),
    )
    yield growth_row(
        "Ten times the pixels, of noise",
        ocrcore.read,
        lambda times, seed: scenes.noise(times * _FEW_PIXELS, seed),
    )


def growth_row(measure: str, work: Work, make: Callable[[int, int], Any]) -> Row:
    """`make(times, seed)` is an input of `times` the size; no seed is used twice."""
    pairs = [(make(1, 2 * run), make(10, 2 * run + 1)) for run in range(1 + _SCALING_RUNS + _RUNS)]
    timed, traced = pairs[:-_RUNS], pairs[-_RUNS:]
    contenders: dict[str, Work] = {
        "small": lambda pair: work(pair[0]),
        "large": lambda pair: work(pair[1]),
    }
    small, large = (timing.seconds for timing in race(contenders, timed).values())
    little, much = (
        statistics.median(allocated_bytes(one, pair) for pair in traced)
        for one in contenders.values()
    )
    return Row(
        measure,
        f"{_time(large)}, {much / 1e6:.1f} MB",
        f"a tenth: {_time(small)}, {little / 1e6:.1f} MB",
        f"{large / small:.1f}x the time, {much / little:.1f}x the memory",
        f"at most {_GROWTH}x",
        max(large / small, much / little) <= _GROWTH,
    )


def _share_read(truths: Sequence[str], readings: Sequence[str]) -> float:
    """In any order, as RapidOCR does not put the words of a tilted page into lines."""
    errors = sum(map(bag_distance, truths, map(digits_only, readings)))
    return max(0, 1 - errors / sum(map(len, truths)))


def _time(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"
