"""The `ocrcore-train` command. Each sub-command is a module of `commands`."""

from __future__ import annotations

import argparse
import importlib
import io
import sys
from collections.abc import Sequence

from ocrcore import OcrError

COMMANDS = ("build", "evaluate", "fit", "reproduce", "benchmark")

_TRAIN_EXTRA = {
    "matplotlib",
    "platformdirs",
    "pooch",
    "scipy",
    "skimage",
    "sklearn",
    "spellchecker",
    "threadpoolctl",
}
_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run one sub-command and return its exit code."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # Not every console has every script.
    try:
        args = _parser().parse_args(argv)
        return int(args.run(args))
    except (OcrError, OSError) as error:
        return _fail(str(error))
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] not in _TRAIN_EXTRA:
            raise
        return _fail(
            f"{error.name} is not installed. Training needs the train extra: "
            'in a clone of the project, run pip install ".[train]".'
        )
    except KeyboardInterrupt:
        return _INTERRUPTED


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="ocrcore-train", description="Train and measure handwriting models."
    )
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in COMMANDS:
        importlib.import_module(f".commands.{name}", __package__).add_command(subparsers)
    return parser


def _fail(message: str) -> int:
    print(f"ocrcore-train: {message}", file=sys.stderr)
    return 1
