"""Reading many files, in this process or in several. Results come in the order of the files."""

from __future__ import annotations

import multiprocessing
import os
import signal
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice
from typing import Any

from .. import Model, load_model, load_samples, read
from ..basics.errors import OcrError, SampleError
from ..result.annotate import annotate, encode
from ..result.formats import Origin
from ..sources.files import open_file
from ..sources.paged import PagedFile
from .inputs import Input
from .notices import about_tables, about_unread
from .output import WRITERS

_QUEUED_PER_WORKER = 4
_THREAD_SETTINGS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


@dataclass(frozen=True)
class Settings:
    """How to read, in a form that is cheap to send to a worker."""

    model: str
    samples: str | None
    options: dict[str, Any]
    format: str
    annotation_suffix: str | None


@dataclass(frozen=True)
class Result:
    """A page as finished output, or why there is none. A `Page` itself is too bulky to send."""

    origin: Origin
    output: object = None
    notice: str = ""
    annotation: bytes = b""
    warnings: frozenset[str] = frozenset()
    error: str = ""


def read_all(inputs: list[Input], settings: Settings, jobs: int) -> Generator[Iterable[Result]]:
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
        queued = deque(pool.submit(_read_whole_file, *task) for task in first)
        signal.signal(signal.SIGINT, on_interrupt)
        while queued:
            yield queued.popleft().result()
            queued.extend(pool.submit(_read_whole_file, *task) for task in islice(tasks, 1))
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


def _read_whole_file(item: Input, origin: Origin, settings: Settings) -> list[Result]:
    return list(_read_file(item, origin, settings))


def _read_file(item: Input, origin: Origin, settings: Settings) -> Iterator[Result]:
    try:
        file = open_file(item.source)
    except OcrError as error:
        yield Result(origin, error=str(error))
        return
    for number in range(1, len(file) + 1):
        yield _read_page(file, replace(origin, page=number, pages=len(file)), settings)


def _read_page(file: PagedFile, origin: Origin, settings: Settings) -> Result:
    try:
        picture = file.page(origin.page - 1)
        page = read(picture, prepare_model(settings.model, settings.samples), **settings.options)
    except OcrError as error:
        return Result(origin, error=str(error))
    except MemoryError:
        return Result(origin, error="There is too little memory. Scale the picture down.")
    writer = WRITERS[settings.format]
    notices = [*about_unread(page), *(about_tables(page) if writer.tables_only else ())]
    result = Result(origin, writer.render(page, origin), " ".join(notices))
    if settings.annotation_suffix is None:
        return result
    image, problems = annotate(picture, page)
    annotation = encode(image, settings.annotation_suffix)
    return replace(result, annotation=annotation, warnings=frozenset(problems))
