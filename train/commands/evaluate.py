"""`ocrcore-train evaluate`: the measures as a Markdown table."""

from __future__ import annotations

import argparse
import math
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

import ocrcore
from ocrcore import Model, OcrError

from ..datasets import DataError
from ..evaluate.catalogue import MEASURES
from ..evaluate.measure import Measure
from ..evaluate.peers import PEERS, Peer, installed_peers
from ..evaluate.sheet import draw_mistakes
from ..evaluate.trial import NoSuchSplitError, Result, Trial

_MODELS = list(dict.fromkeys(measure.model for measure in MEASURES.values()))
_COLUMNS = {"Measure": max(map(len, MEASURES)), "What": 35, "Result": 12, "Counts": 32}


def add_command(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "evaluate",
        help="measure accuracy on the test sets",
        description="Print each measure. The sets lie under OCRCORE_DATA.",
    )
    parser.add_argument(
        "measures",
        nargs="*",
        metavar="MEASURE",
        help=f"any of {', '.join(MEASURES)}; or {', '.join(_MODELS)} for all of that model's",
    )
    parser.add_argument("--model", metavar="PATH", help="a model to take the shipped one's place")
    parser.add_argument(
        "--split", choices=["validation", "test"], default="test", help="tune on validation only"
    )
    parser.add_argument("--peers", action="store_true", help=f"add {' and '.join(PEERS)}")
    parser.add_argument(
        "--mistakes", type=Path, metavar="SHEET.png", help="draw the misread samples"
    )
    parser.add_argument(
        "--limit", type=_positive, metavar="N", help="at most N samples a measure, evenly spread"
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    """A set that cannot be read is reported and the others still measured; the code is then 1."""
    own_model = ocrcore.load_model(args.model) if args.model else None
    names = _chosen_measures(args.measures, own_model)
    if args.mistakes and (args.mistakes.suffix != ".png" or not args.mistakes.parent.is_dir()):
        raise OcrError(f"--mistakes needs a .png file in a folder that exists: {args.mistakes}")
    peers = installed_peers() if args.peers else {}
    trials = {
        model: Trial(own_model or ocrcore.load_model(model), args.split, args.limit)
        for model in {MEASURES[name].model for name in names}
    }

    widths = [*_COLUMNS.values(), *map(len, peers)]
    _print_row([*_COLUMNS, *peers], widths)
    _print_row(["-" * width for width in widths], widths)
    results, problems = {}, []
    for name in names:
        measure, trial = MEASURES[name], trials[MEASURES[name].model]
        try:
            results[name] = measure.run(trial)
            cells = _cells(measure, results[name]) + _peer_cells(measure, trial, peers)
        except NoSuchSplitError:
            cells = ["", f"no {args.split} split"]
        except DataError as error:
            cells = ["", "data not available"]
            problems.append(str(error))
        _print_row([name, measure.title, *cells], widths)

    for problem in dict.fromkeys(problems):
        print(problem, file=sys.stderr)
    if args.mistakes:
        draw_mistakes(results).save(args.mistakes)
    return 1 if problems else 0


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def _chosen_measures(asked: list[str], own_model: Model | None) -> list[str]:
    known = [*_MODELS, *MEASURES]
    if not asked and own_model and own_model.name not in _MODELS:
        raise OcrError(f"Name what to measure {own_model.name!r} on: {', '.join(known)}.")
    if unknown := [name for name in asked if name not in known]:
        raise OcrError(f"There is no measure {unknown[0]!r}. Choose from: {', '.join(known)}.")
    wanted = set(asked or ([own_model.name] if own_model else _MODELS))
    return [name for name, measure in MEASURES.items() if wanted & {name, measure.model}]


def _cells(measure: Measure, result: Result) -> list[str]:
    return ["" if math.isnan(result.value) else measure.show(result.value), result.counts]


def _peer_cells(measure: Measure, trial: Trial, peers: dict[str, Peer]) -> list[str]:
    if not measure.has_peers:
        return []
    return [measure.show(measure.run(replace(trial, peer=peer)).value) for peer in peers.values()]


def _print_row(cells: list[str], widths: list[int]) -> None:
    cells = cells + [""] * (len(widths) - len(cells))
    print("|", " | ".join(map(str.ljust, cells, widths)), "|", flush=True)
