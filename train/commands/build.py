"""`ocrcore-train build`: make a shipped model again from its data sets."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

from ..fitting.shipped import ALLOGRAPHS, SHIPPED

_FIRST_MODEL_SETS = ("mnist", "sklearn-digits")


def add_command(subparsers: Any) -> None:
    parser = subparsers.add_parser("build", help="train one of the shipped models again")
    parser.add_argument("model", nargs="?", default="digits", choices=list(SHIPPED))
    parser.add_argument("-o", "--output", type=Path, help="where to write it (default: MODEL.npz)")
    parser.add_argument(
        "--only",
        choices=_FIRST_MODEL_SETS,
        help="a first digits model from one set: MNIST is downloaded, the other works offline",
    )
    parser.add_argument(
        "--tuning", action="store_true", help="leave the validation splits out, to measure on them"
    )
    parser.add_argument("--seed", type=int, default=0)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from ..datasets import DataError, load
    from ..fitting.procedure import fit_model, modest_settings
    from ..fitting.settings import TrainingSet
    from ..generate.allographs import allographs

    output = args.output or Path(f"{args.model}.npz")
    if not output.parent.is_dir():
        raise DataError(f"Cannot write {output}: the folder {output.parent} does not exist.")
    if args.only and args.model != "digits":
        raise DataError(f"--only makes a digits model; {args.only} has no {args.model} glyphs.")

    split = "train" if args.tuning else "development"
    settings, labels, named_sets = SHIPPED[args.model]
    if args.only:
        settings, training_sets = modest_settings(
            args.model, load(args.only, split), script=settings.script
        )
    else:
        sets = [
            allographs(args.model) if name == ALLOGRAPHS else load(name, split)
            for name, *_ in named_sets
        ]
        training_sets = [
            TrainingSet(glyphs.only(labels) if labels else glyphs, *named_set[1:])
            for glyphs, named_set in zip(sets, named_sets, strict=True)
        ]
    fit_model(settings, training_sets, args.seed).save(output)
    print(f"Wrote {output} ({output.stat().st_size / 1000:.0f} kB).")
    return 0
