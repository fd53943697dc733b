"""Reading many files, in this process or in several. Results come in the order of the files."""

from __future__ import annotations

import multiprocessing
import os
import signal
from collections import deque
from collections.abc import Generator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice

from .. import Model, load_model, load_samples, read
from ..basics.errors import OcrError, SampleError
from ..result.annotate import annotate, encode
from ..result.formats import FORMATS, Origin
from ..sources.files import open_file
from ..sources.paged import PagedFile
from .inputs import Input

_QUEUED_PER_WORKER = 4
_THREAD_SETTINGS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


@dataclass(frozen=True)
class Settings:
    """How to read, in a form that is cheap to send to a worker."""

    model: str
    samples: str | None
    allow: str | None
    format: str
    annotation_suffix: str | None


@dataclass(frozen=True)
class Result:
    """A page as finished output, or why there is none. A `Page` itself is too bulky to send."""

    origin: Origin
    output: str = ""
    annotation: bytes = b""
    warnings: frozenset[str] = frozenset()
    error: str = ""


def read_all(inputs: list[Input], settings: Settings, jobs: int) -> Generator[list[Result]]:
    """The results of each input, one for each of its pages."""
    tasks = (
        (item, Origin(item.name, position=position, files=len(inputs)), settings)
        for position, item in enumerate(inputs, 1)
    )
    workers = min(jobs, len(inputs))
    if workers <= 1:
        yield from (_read_file(*task) for task in tasks)
        return

    for name in _THREAD_SETTINGS:  # the workers fill the cores already
        os.environ.setdefault(name, "1")
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"))
    try:
        # The first tasks start the workers, which inherit this and so leave Ctrl-C to us.
        on_interrupt = signal.signal(signal.SIGINT, signal.SIG_IGN)
        first = islice(tasks, _QUEUED_PER_WORKER * workers)
        queued = deque(pool.submit(_read_file, *task) for task in first)
        signal.signal(signal.SIGINT, on_interrupt)
        while queued:
            yield queued.popleft().result()
            queued.extend(pool.submit(_read_file, *task) for task in islice(tasks, 1))
    except BrokenProcessPool as error:
        raise OcrError("A worker was killed, perhaps for memory. Use fewer --jobs.") from error
    finally:
        for worker in multiprocessing.active_children():
            worker.terminate()
        pool.shutdown()


@cache
def prepare_model(source: str, export: str | None) -> Model:
    """The model, having learned those of the samples that were made with it."""
    model = load_model(source)
    if export is None:
        return model
    samples = load_samples(export)
    own = [sample for sample in samples if sample.model in ("", model.name)]
    if samples and not own:
        others = ", ".join(sorted({sample.model for sample in samples}))
        raise SampleError(f"The samples are for {others}, not {model.name}. Choose with --model.")
    return model.adapt(own)


def _read_file(item: Input, origin: Origin, settings: Settings) -> list[Result]:
    try:
        file = open_file(item.source)
    except OcrError as error:
        return [Result(origin, error=str(error))]
    numbers = range(1, len(file) + 1)
    return [_read_page(file, replace(origin, page=n, pages=len(file)), settings) for n in numbers]


def _read_page(file: PagedFile, origin: Origin, settings: Settings) -> Result:
    try:
        picture = file.page(origin.page - 1)
        page = read(picture, prepare_model(settings.model, settings.samples), allow=settings.allow)
    except OcrError as error:
        return Result(origin, error=str(error))
    except MemoryError:
        return Result(origin, error="There is too little memory. Scale the picture down.")
    output = FORMATS[settings.format].render(page, origin)
    if settings.annotation_suffix is None:
        return Result(origin, output)
    image, problems = annotate(picture, page)
    return Result(origin, output, encode(image, settings.annotation_suffix), frozenset(problems))
