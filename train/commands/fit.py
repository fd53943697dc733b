"""`ocrcore-train fit`: read the user's data, validate, fit and report."""

from __future__ import annotations

import argparse
import os
import shlex
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from ocrcore import Model, OcrError
from ocrcore.shape import published

from ..datasets import DataError
from ..datasets.archives import natural_order
from ..datasets.glyph_set import GlyphSet
from ..datasets.glyphs import collect
from ..datasets.own.inputs import read_inputs
from ..datasets.own.intake import Intake
from ..evaluate.report import render_report
from ..evaluate.validation import SMALL_CLASS, Validation, guess, hold_out, small_classes

_SKIPS_TO_PRINT = 50


def add_command(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "fit",
        help="train a model of your own alphabet",
        description="Train a model on labelled glyphs, validate it and write a report.",
    )
    parser.add_argument(
        "data",
        nargs="+",
        type=Path,
        metavar="DATA",
        help="a folder or archive with one sub-folder a class, a CSV of paths and labels, IDX "
        "files, strokes as JSON Lines, the page's export, or a public set such as mnist or "
        "sklearn-digits; several are merged",
    )
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="MODEL.npz", help="the model to write"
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
        help="save the model that was validated, rather than fit again on every sample",
    )
    parser.add_argument("--encoding", help="of a CSV or JSON file that is not Unicode: cp1252, ...")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    _check_output(args.output, ".npz")
    report = args.report or args.output.with_name(f"{args.output.stem}-report.html")
    _check_output(report, ".html")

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
    model.save(args.output)
    page = render_report(args.output.name, validation, intake.skipped, notes)
    report.write_text(page, encoding="utf-8", errors="backslashreplace")
    print(f"Wrote {args.output} and {report}.")
    print(f"Try it: ocrcore read --model {shlex.quote(str(args.output))} PICTURE")
    return 0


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
    from ..fitting.procedure import learn

    return learn(glyph_set, name=args.output.stem, features=args.features, deskew=args.deskew)


def _warn_of_skips(skipped: list[str]) -> None:
    for line in skipped[:_SKIPS_TO_PRINT]:
        _warn(f"Left out {line}")
    if len(skipped) > _SKIPS_TO_PRINT:
        _warn(f"Left out {len(skipped) - _SKIPS_TO_PRINT:,} more, which the report lists.")


def _warn(message: str) -> None:
    print(message, file=sys.stderr)
