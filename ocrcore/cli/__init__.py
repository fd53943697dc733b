"""The `ocrcore` command."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import closing
from importlib import metadata
from pathlib import Path

from tqdm import tqdm

from ..basics.errors import OcrError
from ..classify.model_file import SHIPPED
from ..result.formats import FORMATS, Format
from .batch import Result, Settings, prepare_model, read_all
from .destination import Destination
from .inputs import STANDARD_INPUT, find_inputs

_SOME_FAILED, _CANNOT_RUN = 1, 2
_INTERRUPTED, _PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE


class _Report:
    """Messages on standard error, and the exit code that they add up to."""

    def __init__(self) -> None:
        self.exit_code = 0
        self._warned: set[str] = set()

    def complain(self, message: str) -> None:
        _say(message)
        self.exit_code = _SOME_FAILED

    def warn_once(self, messages: frozenset[str]) -> None:
        for message in sorted(messages - self._warned):
            _say(message)
        self._warned |= messages


def main(argv: Sequence[str] | None = None) -> int:
    args = _parser().parse_args(argv)
    try:
        return _read(args)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # Python flushes standard output as it exits, and would report the pipe once more.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _PIPE_CLOSED
    except (OcrError, OSError) as error:
        _say(str(error))
        return _CANNOT_RUN


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="ocrcore", description="Read handwriting.")
    version = f"ocrcore {metadata.version('ocrcore')}"
    parser.add_argument("--version", action="version", version=version)
    read = parser.add_subparsers(required=True, metavar="COMMAND").add_parser(
        "read",
        help="read the handwriting in pictures",
        description="Read the handwriting in pictures, and print it.",
        epilog="Exit code: 0 if all was read, 1 if a file was not, 2 if the command cannot run.",
    )
    option = read.add_argument
    option("files", nargs="*", metavar="FILE", help="a picture, a folder, or - for standard input")
    option("--model", default="digits", help=f"{', '.join(SHIPPED)} or a file (default: digits)")
    option("--allow", metavar="CHARACTERS", help="read only these, such as 0123456789")
    option("--samples", metavar="FILE", help="first learn the corrections in this export")
    option("--format", choices=FORMATS, default="text", help="what to print (default: text)")
    option(
        "--annotate",
        type=Path,
        metavar="PATH",
        help="save the pictures with boxes and text: to a folder, or one to a .png, .jpg or .webp",
    )
    option(
        "--jobs",
        "-j",
        type=_job_count,
        default=1,
        metavar="N",
        help="files to read at once; 0 for one on each core (default: 1)",
    )
    return parser


def _job_count(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"expected a whole number, 0 or more, not {text!r}")
    return int(text) or os.cpu_count() or 1


def _read(args: argparse.Namespace) -> int:
    if not args.files and sys.stdin.isatty():
        raise OcrError("Nothing to read. Name a picture or a folder: ocrcore read photo.jpg")
    # A bad model, export or --allow is said once, here, and not for each file.
    prepare_model(args.model, args.samples).predict([], allow=args.allow)
    report = _Report()
    inputs = find_inputs(args.files or [STANDARD_INPUT], report.complain)
    destination = Destination(args.annotate, inputs) if args.annotate else None
    suffix = destination.suffix if destination else None
    settings = Settings(args.model, args.samples, args.allow, args.format, suffix)

    hidden = len(inputs) < 2 or not sys.stderr.isatty()
    with (
        closing(read_all(inputs, settings, args.jobs)) as files,
        tqdm(files, total=len(inputs), unit="file", leave=False, disable=hidden) as progress,
    ):
        results = (result for pages in progress for result in pages)
        _deliver(results, FORMATS[args.format], destination, report)
    return report.exit_code


def _deliver(
    results: Iterable[Result], form: Format, destination: Destination | None, report: _Report
) -> None:
    _print(form.header)
    separator = ""
    for result in results:
        if result.error:
            report.complain(f"{result.origin}: {result.error}")
            continue
        _print(separator + result.output)
        separator = form.separator
        report.warn_once(result.warnings)
        if destination:
            try:
                destination.save(result.annotation, result.origin)
            except OSError as error:
                report.complain(f"{result.origin}: Cannot save the annotated picture. {error}")
    _print(form.footer)


def _print(text: str) -> None:
    """Write UTF-8 whatever the locale, and around the progress bar."""
    with tqdm.external_write_mode():
        sys.stdout.buffer.write(text.encode(errors="backslashreplace"))
        sys.stdout.buffer.flush()


def _say(message: str) -> None:
    tqdm.write(f"ocrcore: {message}", file=sys.stderr)
