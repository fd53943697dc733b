"""Measuring time and memory. No input is measured twice, so no cache can answer for it."""

from __future__ import annotations

import multiprocessing
import resource
import statistics
import sys
import time
import tracemalloc
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import Any, NamedTuple

from threadpoolctl import threadpool_limits

import ocrcore

from ..evaluate.peers import PEERS, PeerImage

OURS = "ocrcore"

Work = Callable[[Any], Any]


class Timing(NamedTuple):
    """The median time of a call, and what each call returned."""

    seconds: float
    results: list[Any]


def race(contenders: Mapping[str, Work], inputs: Sequence[Any]) -> dict[str, Timing]:
    """Give each input to each contender in turn. The first input only warms them up."""
    seconds, results = defaultdict(list), defaultdict(list)
    for item in inputs:
        for name, work in contenders.items():
            start = time.perf_counter()
            results[name].append(work(item))
            seconds[name].append(time.perf_counter() - start)
    return {
        name: Timing(statistics.median(seconds[name][1:]), results[name][1:]) for name in contenders
    }


def allocated_bytes(work: Work, item: Any) -> int:
    """The most that Python and NumPy hold at once for one call. Tracing slows it: never time it."""
    tracemalloc.start()
    try:
        work(item)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def reader(name: str, *, one_line: bool) -> Callable[[PeerImage], str]:
    """Picture to text, by us or by a peer. Only a peer is told whether it is one line."""
    if name == OURS:
        return lambda image: ocrcore.read(image).text
    return partial(PEERS[name]().read, one_line=one_line)


def read_in_new_process(name: str, pages: Sequence[PeerImage]) -> tuple[Timing, int]:
    """One reader's `race` over the pages, and the peak resident bytes of its whole process."""
    # A spawned process would inherit this one's peak; one forked from a small server does not.
    with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as process:
        return process.submit(_read_here, name, pages).result()


def _read_here(name: str, pages: Sequence[PeerImage]) -> tuple[Timing, int]:
    with threadpool_limits(1):
        timing = race({name: reader(name, one_line=False)}, pages)[name]
    processes = (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)  # Tesseract runs as a child
    peak = max(resource.getrusage(process).ru_maxrss for process in processes)
    return timing, peak * (1 if sys.platform == "darwin" else 1024)
