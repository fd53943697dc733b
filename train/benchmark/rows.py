"""The rows of the benchmark's table."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from skimage.feature import hog

import ocrcore

from ..datasets import LabelledLine, LabelledPicture, load, load_lines, load_pictures
from ..datasets.glyph_set import Drawing, GlyphSet
from ..evaluate.peers import PEERS, Peer, installed_peers
from ..evaluate.scores import digits_only
from ..generate.painting import paint
from . import jobs, scenes
from .jobs import OURS
from .meters import Timing, Work, in_new_process, race

_GLYPHS = 3000
_LINES = 60
_PHOTOS = 3
_WARM_UP_SIZE, _WARM_UP_PIXELS = 2, 10_000
_TANGLES, _TANGLED_STROKES = 3, 60


class Row(NamedTuple):
    measure: str
    ours: str
    beside: str
    result: str


def all_rows() -> Iterator[Row]:
    """The data is loaded at once; each row is measured when it is asked for."""
    mnist, digits = load("mnist", "test"), load("pendigits", "test")
    cheques, numbers = (load_lines(name, "test") for name in ("cheque-amounts-b", "unipen-numbers"))
    grids = load_pictures("grid-photos", "test")
    peers = installed_peers()
    return chain(
        line_rows("`read` on a cheque amount", _spread(cheques, 1 + _LINES), peers),
        line_rows("`read_strokes` on a real number", _spread(numbers, 1 + _LINES), peers),
        photo_rows(_spread(grids, _PHOTOS), [OURS, *peers]),
        predict_rows(mnist),
        tangle_rows([line.writing for line in numbers if isinstance(line.writing, list)]),
        growth(digits, grids),
    )


def line_rows(
    measure: str, lines: Sequence[LabelledLine], peers: Mapping[str, Peer]
) -> Iterator[Row]:
    """Strokes are painted for the peers beforehand, and only peers are told that it is one line."""

    def ours(index: int) -> str:
        sample = lines[index].writing
        page = ocrcore.read_strokes(sample) if isinstance(sample, list) else ocrcore.read(sample)
        return page.text

    def theirs(peer: Peer, index: int) -> str:
        return peer.read(pictures[index], one_line=True)

    pictures = [paint(sample) if isinstance(sample, list) else sample for sample, *_ in lines]
    contenders = {name: partial(theirs, peer) for name, peer in peers.items()}
    timings = race({OURS: ours, **contenders}, range(len(lines)))
    yield speed_row(measure, timings, [line.text for line in lines[1:]])


def photo_rows(grids: Sequence[LabelledPicture], readers: Sequence[str]) -> Iterator[Row]:
    files = [scenes.resized(grids[0].writing, _WARM_UP_PIXELS), *(grid.writing for grid in grids)]
    costs = {name: in_new_process(partial(jobs.text_of_page, name), files) for name in readers}
    truths = ["".join(cell or "" for row in grid.cells for cell in row) for grid in grids]
    timings = {name: timing for name, (timing, _) in costs.items()}
    yield speed_row("`read` on a photo of a table", timings, truths)

    ours, *theirs = (_megabytes(peak) for _, peak in costs.values())
    beside = "; ".join(map("{} {}".format, readers[1:], theirs))
    yield Row("The same: peak memory of the process", ours, beside, "")


def speed_row(measure: str, timings: Mapping[str, Timing], truths: Sequence[str]) -> Row:
    """The share of digits found shows that the work was done."""
    cells = {
        name: f"{_time(timing.seconds)} ({_share_found(truths, timing.results):.0%} of digits)"
        for name, timing in timings.items()
    }
    beside = "; ".join(f"{name} {cells.get(name, 'not installed')}" for name in PEERS)
    speedups = (
        f"{timing.seconds / timings[OURS].seconds:.1f}x as fast as {name}"
        for name, timing in timings.items()
        if name != OURS
    )
    return Row(measure, cells[OURS], beside, "; ".join(speedups))


def predict_rows(mnist: GlyphSet, count: int = _GLYPHS) -> Iterator[Row]:
    def skimage_hog(glyphs: list[Any]) -> None:
        for glyph in glyphs:
            hog(glyph, orientations=9, pixels_per_cell=(4, 4))  # default blocks: faster than 1 or 2

    contenders: dict[str, Work] = {OURS: ocrcore.load_model().predict, "hog": skimage_hog}
    ours, theirs = race(contenders, [mnist.glyphs[-10:], mnist.glyphs[:count]]).values()
    yield Row(
        f"`Model.predict` on {count:,} glyphs",
        _time(ours.seconds),
        f"`skimage.feature.hog` alone {_time(theirs.seconds)}",
        f"{theirs.seconds / ours.seconds:.1f}x as fast",
    )


def tangle_rows(lines: Sequence[Drawing], count: int = _TANGLED_STROKES) -> Iterator[Row]:
    sizes = [_WARM_UP_SIZE] + [count] * _TANGLES
    pairs = [
        (scenes.tangle(size, seed), scenes.writing(lines, size, seed))
        for seed, size in enumerate(sizes)
    ]
    contenders: dict[str, Work] = {
        "tangle": lambda pair: ocrcore.read_strokes(pair[0]).text,
        "writing": lambda pair: ocrcore.read_strokes(pair[1]).text,
    }
    tangled, written = (timing.seconds for timing in race(contenders, pairs).values())
    beside = f"{count} strokes of real numbers {_time(written)}"
    yield Row(
        f"{count} tangled strokes", _time(tangled), beside, f"{tangled / written:.1f}x the time"
    )


def growth(digits: GlyphSet, grids: Sequence[LabelledPicture]) -> Iterator[Row]:
    def photo(megapixels: int, seed: int) -> bytes:
        return scenes.resized(grids[seed].writing, megapixels * 1_000_000)

    drawn, pdf, table = (
        partial(scene, digits) for scene in (scenes.drawn_digits, scenes.pdf, scenes.table)
    )
    yield from growth_rows("drawn digits", jobs.glyphs_in_drawing, drawn, (100, 1000, 4900))
    yield from growth_rows("tangled strokes", jobs.glyphs_in_drawing, scenes.tangle, (100, 1000))
    yield from growth_rows("pages of a PDF", jobs.glyphs_in_pages, pdf, (10, 100))
    yield from growth_rows("cells of a table", jobs.glyphs_in_cells, table, (100, 1000))
    yield from growth_rows("megapixels of a photo", jobs.glyphs_in_picture, photo, (2, 12))


def growth_rows(
    unit: str, job: Work, make: Callable[[int, int], Any], sizes: Sequence[int]
) -> Iterator[Row]:
    """Each size in a new process, against the first. `make(size, seed)` is an input."""
    first = None
    for size in sizes:
        timing, peak = in_new_process(job, [make(_WARM_UP_SIZE, 0), make(size, 1)])
        seconds, memory = first = first or (timing.seconds, peak)
        ours = f"{_time(timing.seconds)}, {_megabytes(peak)} ({timing.results[0]:,} glyphs read)"
        if size == sizes[0]:
            yield Row(f"{size:,} {unit}", ours, "", "")
        else:
            ratios = f"{timing.seconds / seconds:.1f}x the time, {peak / memory:.1f}x the memory"
            yield Row(f"{size:,} {unit}", ours, f"{size / sizes[0]:.0f}x the work", ratios)


def _spread(items: Sequence[Any], count: int) -> list[Any]:
    return [items[index] for index in np.unique(np.arange(count) * len(items) // count)]


def _share_found(truths: Sequence[str], readings: Sequence[str]) -> float:
    """In any order and among any others, as a photo often shows part of the next table."""
    wanted = [Counter(digits_only(truth)) for truth in truths]
    found = (digits & Counter(text) for digits, text in zip(wanted, readings, strict=True))
    return sum(map(Counter.total, found)) / sum(map(Counter.total, wanted))


def _time(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"


def _megabytes(count: int) -> str:
    return f"{count / 1e6:.0f} MB"
