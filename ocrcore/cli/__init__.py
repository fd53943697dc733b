"""The `ocrcore` command."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from importlib import metadata
from itertools import chain
from pathlib import Path
from typing import Any

from tqdm import tqdm

from .. import read_strokes
from ..basics.errors import OcrError
from ..classify.model_file import SHIPPED
from .batch import Result, Settings, prepare_model, read_all
from .destination import Destination
from .inputs import STANDARD_INPUT, find_inputs
from .notices import Report, about_allow, say
from .output import WRITERS, check_output, open_output
from .vocabulary import read_vocabulary

_SOME_FAILED, _CANNOT_RUN = 1, 2
_INTERRUPTED, _PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE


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
        say(str(error))
        return _CANNOT_RUN


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="ocrcore", description="Read handwriting.")
    version = f"ocrcore {metadata.version('ocrcore')}"
    parser.add_argument("--version", action="version", version=version)
    read = parser.add_subparsers(required=True, metavar="COMMAND").add_parser(
        "read",
        help="read the handwriting in pictures",
        description="Read the handwriting in pictures and PDFs, and print it.",
        epilog="Exit code: 0 if all was read, 1 if a file was not, 2 if the command cannot run.",
    )
    option = read.add_argument
    option("files", nargs="*", metavar="FILE", help="a picture, a PDF, a folder, or - for stdin")
    option("--model", default="digits", help=f"{', '.join(SHIPPED)} or a file (default: digits)")
    option("--allow", metavar="CHARACTERS", help="read only these, such as 0123456789")
    option("--pattern", metavar="REGEX", help=r"what each line should match, such as '\d{5}'")
    option("--vocabulary", metavar="FILE", help="what each line may be, one entry a line")
    option(
        "--turn",
        type=int,
        choices=(0, 90, 180, 270),
        help="degrees anticlockwise that set the writing upright (default: find out)",
    )
    option("--samples", metavar="FILE", help="first learn the corrections in this export")
    option("--format", choices=WRITERS, default="text", help="what to write (default: text)")
    option("--output", "-o", type=Path, metavar="FILE", help="write to this file; xlsx needs one")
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
    check_output(args.output, args.format, [*args.files, args.model, args.samples, args.vocabulary])
    report = Report()
    report.warn_once(about_allow(args.allow or ""))
    options = _reading_options(args)
    inputs = find_inputs(args.files or [STANDARD_INPUT], report.complain)
    destination = Destination(args.annotate, inputs) if args.annotate else None
    suffix = destination.suffix if destination else None
    settings = Settings(args.model, args.samples, options, args.format, suffix)

    hidden = len(inputs) < 2 or not sys.stderr.isatty()
    with (
        open_output(args.output, keep=lambda: report.some_read) as write,
        closing(read_all(inputs, settings, args.jobs)) as files,
        tqdm(files, total=len(inputs), unit="file", leave=False, disable=hidden) as progress,
    ):
        parts = _parts(chain.from_iterable(progress), destination, report)
        for chunk in WRITERS[args.format].document(parts):
            write(chunk)
    if args.output and not report.some_read:
        say(f"Nothing was read, so {args.output} was not written.")
    return _SOME_FAILED if report.some_failed else 0


def _reading_options(args: argparse.Namespace) -> dict[str, Any]:
    """The keywords for `read`. A bad one, model or export is said here, and not for each file."""
    vocabulary = None if args.vocabulary is None else read_vocabulary(Path(args.vocabulary))
    guides = {"allow": args.allow, "pattern": args.pattern, "vocabulary": vocabulary}
    options: dict[str, Any] = {name: value for name, value in guides.items() if value is not None}
    read_strokes([], prepare_model(args.model, args.samples), **options)
    return options if args.turn is None else {**options, "turn": args.turn}


def _parts(
    results: Iterable[Result], destination: Destination | None, report: Report
) -> Iterator[object]:
    """The output of each page that was read. On the way, say what must be said, and annotate."""
    for result in results:
        if result.error:
            report.complain(f"{result.origin}: {result.error}")
            continue
        report.some_read = True
        yield result.output
        if result.notice:
            say(f"{result.origin}: {result.notice}")
        report.warn_once(result.warnings)
        if destination:
            try:
                destination.save(result.annotation, result.origin)
            except OSError as error:
                report.complain(f"{result.origin}: Cannot save the annotated picture. {error}")
