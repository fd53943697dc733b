"""`ocrcore-train build`: make a shipped model again from its data sets."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

from ocrcore.classify.model_file import SHIPPED

from ..datasets import DataError, load

_PLACES = "places"
_FIRST_MODEL_SETS = ("mnist", "sklearn-digits")


def add_command(subparsers: Any) -> None:
    parser = subparsers.add_parser("build", help="train one of the shipped models again")
    parser.add_argument(
        "model",
        nargs="?",
        default="digits",
        choices=[*SHIPPED, _PLACES],
        help=f"{_PLACES} is the module of default weights for models that know shapes alone",
    )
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
    # scikit-learn takes seconds to import, which --help should not.
    from ..fitting import building, default_places, from_glyphs, shipped

    output = args.output or Path(
        "default_weights.py" if args.model == _PLACES else f"{args.model}.npz"
    )
    if not output.parent.is_dir():
        raise DataError(f"Cannot write {output}: the folder {output.parent} does not exist.")
    if args.only and args.model != "digits":
        raise DataError(f"--only makes a digits model; {args.only} has no {args.model} glyphs.")

    split = "train" if args.tuning else "development"
    if args.model == _PLACES:
        output.write_text(default_places.default_weights_module(split, args.seed))
    elif args.only:
        glyphs = load(args.only, split)
        from_glyphs.learn(glyphs, name=args.model, marks=True, seed=args.seed).save(output)
    else:
        building.build(shipped.SHIPPED[args.model], split, args.seed).save(output)
    print(f"Wrote {output} ({output.stat().st_size / 1000:.0f} kB).")
    return 0
