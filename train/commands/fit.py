"""`ocrcore-train fit`: read the user's data, validate, fit and report."""

from __future__ import annotations

import argparse
import os
import shlex
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from ocrcore import Model, OcrError, load_model
from ocrcore.shape import published

from ..datasets import DataError
from ..datasets.archives import natural_order
from ..datasets.glyph_set import GlyphSet
from ..datasets.glyphs import collect
from ..datasets.own.inputs import read_inputs, read_lines
from ..datasets.own.intake import Intake
from ..evaluate.adaptation import Adaptation, hold_out_lines, reread
from ..evaluate.report import render_report
from ..evaluate.validation import SMALL_CLASS, Validation, guess, hold_out, small_classes

_SKIPS_TO_PRINT = 50


def add_command(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "fit",
        help="train a model of your own alphabet, or teach one your own lines",
        description="Train a model on labelled glyphs or, with --from, fit one further on labelled "
        "lines. Validate it and write a report.",
    )
    parser.add_argument(
        "data",
        nargs="+",
        type=Path,
        metavar="DATA",
        help="a folder or archive with one sub-folder a class, a CSV of paths and labels, IDX "
        "files, strokes as JSON Lines, the page's export, or a public set such as mnist or "
        "sklearn-digits; with --from, also pictures beside .gt.txt files; several are merged",
    )
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="MODEL.npz", help="the model to write"
    )
    parser.add_argument(
        "--from",
        dest="start",
        metavar="MODEL",
        help="a model's name or file to start from; each label is then a whole line's text",
    )
    parser.add_argument(
        "--unlabelled",
        default="",
        metavar="CHARACTERS",
        help="with --from: characters that are written, but that the labels leave out",
    )
    parser.add_argument(
        "--report", type=Path, metavar="FILE.html", help="default: MODEL-report.html"
    )
    parser.add_argument(
        "--features", choices=["hog", *published.NAMES], default="hog", help="default: hog, our own"
    )
    parser.add_argument(
        "--no-deskew",
        dest="deskew",
        action="store_false",
        help="keep the slant, where it tells glyphs apart (as / and |)",
    )
    parser.add_argument(
        "--no-refit",
        dest="refit",
        action="store_false",
        help="save the model that was validated, rather than fit again on every sample; "
        "--from always does so",
    )
    parser.add_argument("--encoding", help="of a CSV or JSON file that is not Unicode: cp1252, ...")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    _check_output(args.output, ".npz")
    report = args.report or args.output.with_name(f"{args.output.stem}-report.html")
    _check_output(report, ".html")
    if args.start and (args.features != "hog" or not args.deskew):
        raise OcrError("--from keeps the model's features: leave out --features and --no-deskew.")
    if args.unlabelled and not args.start:
        raise OcrError("--unlabelled is for whole lines, which need --from MODEL.")

    model, page = _fit_lines(args) if args.start else _fit_glyphs(args)
    model.save(args.output)
    report.write_text(page, encoding="utf-8", errors="backslashreplace")
    print(f"Wrote {args.output} and {report}.")
    print(f"Try it: ocrcore read --model {shlex.quote(str(args.output))} PICTURE")
    return 0


def _fit_glyphs(args: argparse.Namespace) -> tuple[Model, str]:
    """A model of the user's alphabet, and its report."""
    intake = read_inputs(args.data, args.encoding)
    _warn_of_skips(intake.skipped)
    glyph_set, _ = collect(", ".join(path.absolute().name for path in args.data), intake.records)
    sizes = _class_sizes(intake, glyph_set.name)
    counts = f"{len(glyph_set):,} samples of {len(sizes):,} classes"
    print(f"Read {counts}.", flush=True)
    if small := small_classes(sizes):
        _warn(f"Too few samples (under {SMALL_CLASS}) to learn well: {', '.join(small)}")

    held, writers = hold_out(glyph_set)
    model = _learn(glyph_set.take(~held), args)
    guesses = [
        guess(model, record.glyph, origin, record.label)
        for record, origin, is_held in zip(intake.records, intake.origins, held, strict=True)
        if is_held
    ]
    validation = Validation(sizes, writers, guesses)
    print(validation.summary, flush=True)

    notes = [f"{counts}, from {glyph_set.name}.", f"Features: {args.features}."]
    if args.refit and guesses:
        model = _learn(glyph_set, args)
        notes.append("After validation, the saved model was fitted again on every sample.")
    return model, render_report(args.output.name, validation, intake.skipped, notes)


def _fit_lines(args: argparse.Namespace) -> tuple[Model, str]:
    """The first model, fitted further on the user's lines, and its report."""
    from ..fitting.adapting import fit_further

    first = load_model(args.start)
    intake = read_lines(args.data, args.encoding)
    _warn_of_skips(intake.skipped)
    lines, origins = intake.lines, intake.origins
    if not lines:
        raise DataError("Found no labelled line. `ocrcore-train fit --help` lists the layouts.")
    print(f"Read {len(lines):,} lines.", flush=True)

    held, kept = hold_out_lines(lines)
    model, unaligned = fit_further(
        first, [lines[at] for at in kept], args.output.stem, args.unlabelled
    )
    if len(unaligned) == len(kept):
        raise DataError(
            "No line could be aligned with its label. Each picture or drawing must hold one line, "
            "and its label every character that --unlabelled does not name."
        )
    held_out, misfits = (
        [reread(first, model, lines[at], origins[at]) for at in numbers]
        for numbers in (held, [kept[at] for at in unaligned])
    )
    adaptation = Adaptation(held_out, misfits, args.unlabelled)
    print(adaptation.summary, flush=True)
    if misfits:
        _warn(f"{len(misfits):,} of the lines could not be aligned; the report lists them.")
    notes = [f"{first.name}, fitted further on {len(kept):,} of {len(lines):,} lines."]
    return model, adaptation.report(args.output.name, intake.skipped, notes)


def _check_output(path: Path, suffix: str) -> None:
    """Before the training, which a mistyped path must not waste."""
    if path.suffix.lower() != suffix or path.is_dir():
        raise OcrError(f"Cannot write {path}: name a file that ends in {suffix}.")
    if not path.parent.is_dir() or not os.access(path if path.exists() else path.parent, os.W_OK):
        raise OcrError(f"Cannot write {path}: its folder must exist and allow writing.")


def _class_sizes(intake: Intake, name: str) -> Counter[str]:
    sizes = Counter(sorted((record.label for record in intake.records), key=natural_order))
    if len(sizes) < 2:
        found = f"only the class {next(iter(sizes))!r}" if sizes else "no usable sample"
        raise DataError(
            f"Found {found} in {name}, and a model needs two classes or more. "
            "`ocrcore-train fit --help` lists the layouts that are read."
        )
    return sizes


def _learn(glyph_set: GlyphSet, args: argparse.Namespace) -> Model:
    from ..fitting.from_glyphs import learn

    return learn(glyph_set, name=args.output.stem, features=args.features, deskew=args.deskew)


def _warn_of_skips(skipped: list[str]) -> None:
    for line in skipped[:_SKIPS_TO_PRINT]:
        _warn(f"Left out {line}")
    if len(skipped) > _SKIPS_TO_PRINT:
        _warn(f"Left out {len(skipped) - _SKIPS_TO_PRINT:,} more, which the report lists.")


def _warn(message: str) -> None:
    print(message, file=sys.stderr)
