"""Runs the benchmark, and prints its tables."""

from __future__ import annotations

import argparse
import os
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path
from statistics import median

import numpy as np
from playwright.sync_api import Playwright, sync_playwright
from tqdm import tqdm, trange

from .. import chromium
from ..build import build
from . import inputs, sites, timings

FRAME_MS = 1000 / 60
OURS, STOCK, ONNX = "ours", "stock Pyodide + NumPy", "ONNX Runtime Web"
COLUMNS = ("Measure", "Ours", "Beside", "Ratio")
NUMBERS_PER_RUN, PHOTOS_PER_RUN = 12, 2

Row = tuple[str, ...]
Timelines = dict[str, timings.Timeline]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m ocrcore_web.benchmark", description=__doc__)
    parser.add_argument(
        "--runs",
        type=int,
        default=5,
        help="visits to each site; each adds numbers and photos too (default: 5)",
    )
    runs = max(parser.parse_args().runs, 1)
    data = Path(os.environ.get("OCRCORE_DATA", ""))
    with ExitStack() as stack:
        playwright = stack.enter_context(sync_playwright())
        if not chromium.executable(playwright):
            sys.exit(chromium.MISSING)
        folders = _write_sites(Path(stack.enter_context(tempfile.TemporaryDirectory())), data)
        served = {name: stack.enter_context(sites.served(path)) for name, path in folders.items()}
        first, repeat = _visit(playwright, served, runs)
        # The bytes are counted before a picture has more of the site fetched.
        rows = [*_start_up(first, repeat), *_bytes(served)]
        rows += _answers(playwright, served[OURS], data, runs)
    _print_table(COLUMNS, rows)
    steps = [
        (step, _duration(at), _duration(repeat[OURS][step])) for step, at in first[OURS].items()
    ]
    _print_table(("From navigation to", "Empty cache", "Repeat visit"), steps)


def _write_sites(root: Path, data: Path) -> dict[str, Path]:
    folders = {OURS: root / "ours", STOCK: root / "stock"}
    build(folders[OURS])
    sites.write_stock_pyodide(folders[STOCK])
    if _is_at_hand(data, "peers/mnist.onnx", ONNX):
        folders[ONNX] = root / "onnx"
        sites.write_onnx_runtime(folders[ONNX], data / "peers/mnist.onnx")
    return folders


def _is_at_hand(data: Path, file: str, purpose: str) -> bool:
    if not (found := (data / file).is_file()):
        print(f"{purpose} is left out: there is no {file} in OCRCORE_DATA.", file=sys.stderr)
    return found


def _visit(
    playwright: Playwright, served: dict[str, sites.Site], runs: int
) -> tuple[Timelines, Timelines]:
    """The median timeline of each site, on a first visit and on a second."""
    visits: dict[str, list[list[timings.Timeline]]] = {name: [] for name in served}
    for _ in trange(runs, desc="Start-up", leave=False, disable=None):
        for name, site in served.items():  # In turns, so that a busy spell slows all alike.
            visits[name].append(timings.visits(playwright, site.url, 1 if name == STOCK else 2))

    def medians(visit: int) -> Timelines:
        return {
            name: {
                step: median(run[visit][step] for run in all_runs) for step in all_runs[0][visit]
            }
            for name, all_runs in visits.items()
        }

    return medians(0), medians(-1)


def _start_up(*visits: Timelines) -> Iterator[Row]:
    first, repeat = ({name: each[name][timings.FIRST_DIGIT] for name in each} for each in visits)
    measure = "Navigation to the first digit"
    yield _row(f"{measure}, empty cache", first[OURS], STOCK, first[STOCK])
    if ONNX in first:
        yield _row(f"{measure}, empty cache", first[OURS], ONNX, first[ONNX])
        yield _row(f"{measure}, repeat visit", repeat[OURS], f"{ONNX}, first visit", first[ONNX])
        yield _row(f"{measure}, repeat visit", repeat[OURS], f"{ONNX}, repeat visit", repeat[ONNX])


def _bytes(served: dict[str, sites.Site]) -> Iterator[Row]:
    megabytes = {name: site.gzip_bytes() / 1e6 for name, site in served.items()}
    ours = megabytes.pop(OURS)
    for name, theirs in megabytes.items():
        figures = f"{ours:.2f} MB", f"{name}: {theirs:.2f} MB", f"{ours / theirs:.2f}x"
        yield "Bytes to the first digit, gzip", *figures


def _answers(playwright: Playwright, site: sites.Site, data: Path, runs: int) -> Iterator[Row]:
    with timings.settled(playwright, site.url) as page:
        if _is_at_hand(data, inputs.NUMBERS, "Drawing"):
            numbers = inputs.long_numbers(data, NUMBERS_PER_RUN * runs)
            times = [
                timings.pointer_up_to_text(page, each) for each in _counted(numbers, "Numbers")
            ]
            measure = f"Pointer-up to text, last stroke of {len(times)} long numbers"
            for name, share in (("median", 50), ("95th percentile", 95)):
                delay = float(np.percentile(times, share))
                yield _row(f"{measure}, {name}", delay, "one 60 Hz frame", FRAME_MS)
        if _is_at_hand(data, inputs.PHOTOS, "The photo of a table"):
            photos = inputs.grid_photos(data, PHOTOS_PER_RUN * runs)
            times = [timings.file_to_cells(page, each) for each in _counted(photos, "Photos")]
            yield (
                f"File to cells, {len(times)} photos of a grid, median",
                _duration(median(times)),
                "",
                "",
            )


def _counted(items: list[inputs.T], name: str) -> Iterable[inputs.T]:
    return tqdm(items, desc=name, leave=False, disable=None)


def _row(measure: str, ours: float, peer: str, theirs: float) -> Row:
    return measure, _duration(ours), f"{peer}: {_duration(theirs)}", f"{ours / theirs:.2f}x"


def _duration(milliseconds: float) -> str:
    return f"{milliseconds:.1f} ms" if milliseconds < 100 else f"{milliseconds / 1000:.2f} s"


def _print_table(columns: Row, rows: Iterable[Row]) -> None:
    for row in (columns, ("---",) * len(columns), *rows):
        print("|", " | ".join(row), "|")
    print()


if __name__ == "__main__":
    main()
