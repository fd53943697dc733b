"""Measuring processor time and memory. No input is measured twice, so no cache can answer."""

from __future__ import annotations

import multiprocessing
import resource
import statistics
import sys
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import Any, NamedTuple

from threadpoolctl import threadpool_limits

Work = Callable[[Any], Any]

_PROCESSES = (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)  # Tesseract runs as a child


class Timing(NamedTuple):
    """The mean processor time of a call, and what each call returned."""

    seconds: float
    results: list[Any]


def processor_seconds() -> float:
    return sum(usage.ru_utime + usage.ru_stime for usage in map(resource.getrusage, _PROCESSES))


def race(contenders: Mapping[str, Work], inputs: Sequence[Any]) -> dict[str, Timing]:
    """Give each input to each contender in turn. The first input only warms them up."""
    seconds, results = defaultdict(list), defaultdict(list)
    for item in inputs:
        for name, work in contenders.items():
            start = processor_seconds()
            results[name].append(work(item))
            seconds[name].append(processor_seconds() - start)
    return {
        name: Timing(statistics.mean(seconds[name][1:]), results[name][1:]) for name in contenders
    }


def in_new_process(work: Work, inputs: Sequence[Any]) -> tuple[Timing, int]:
    """One contender's `race`, and the peak resident bytes of its whole process."""
    # A spawned process would inherit this one's peak; one forked from a small server does not.
    with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as process:
        return process.submit(_race_here, work, inputs).result()


def _race_here(work: Work, inputs: Sequence[Any]) -> tuple[Timing, int]:
    with threadpool_limits(1):
        (timing,) = race({"": work}, inputs).values()
    peak = max(resource.getrusage(process).ru_maxrss for process in _PROCESSES)
    return timing, peak * (1 if sys.platform == "darwin" else 1024)
