"""`ocrcore-train benchmark`: our speed and memory beside the peers', in one run, on one core."""

from __future__ import annotations

import argparse
import platform
from typing import Any

_COLUMNS = ("Measure", "Ours", "Beside", "Result")


def add_command(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "benchmark",
        help="measure speed and memory beside the peers",
        description="Print processor time and memory on one core, beside the installed peers. "
        "Needs the sets cheque-amounts-b, unipen, grid-photos, mnist and pendigits, the documents "
        "extra, and a quiet machine for up to three minutes.",
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    # Imported here, as the other commands and the measured processes must not pay for them.
    import numpy as np
    from threadpoolctl import threadpool_limits

    from ..benchmark.rows import all_rows

    rows = all_rows()
    python, machine = platform.python_version(), f"{platform.system()} {platform.machine()}"
    print(f"CPython {python}, NumPy {np.__version__}, {machine}, one core; mean processor time.\n")
    print("|", " | ".join(_COLUMNS), "|")
    print("|---" * len(_COLUMNS) + "|")
    with threadpool_limits(1):
        for row in rows:
            print("|", " | ".join(row), "|", flush=True)
    return 0
