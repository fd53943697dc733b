"""`ocrcore-train reproduce`: published protocols, with our features on the same splits."""

from __future__ import annotations

import argparse
import importlib
from pathlib import Path
from typing import Any

from ocrcore import OcrError

PROTOCOLS = {
    "opencv": "OpenCV's tutorial on its sheet of digits",
    "chars74k": "Takahashi's HOG with four SVM kernels and k-NN, on Chars74K",
    "phog": "Zhang and Lei's PHOG on 4,000 digits of MNIST",
    "choices": "what each choice in our own pipeline is worth",
}


def add_command(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "reproduce",
        help="run a published method beside ours",
        description="Run a protocol and print Markdown tables. The sets lie under OCRCORE_DATA.",
    )
    protocols = parser.add_subparsers(title="protocols", dest="protocol", required=True)
    parsers = {
        name: protocols.add_parser(name, help=summary, description=summary)
        for name, summary in PROTOCOLS.items()
    }
    parsers["phog"].add_argument(
        "--plot", type=Path, default="phog.png", help="a .png, .svg or .pdf (default: phog.png)"
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    options = {"plot": _writable_plot(args.plot)} if "plot" in args else {}
    protocol = importlib.import_module(f"..reproduce.{args.protocol}", __package__)
    for block in protocol.report(**options):
        print(block, end="\n\n", flush=True)
    return 0


def _writable_plot(path: Path) -> Path:
    if path.suffix.lower() not in {".png", ".svg", ".pdf"} or not path.parent.is_dir():
        raise OcrError(f"--plot needs a .png, .svg or .pdf file in a folder that exists: {path}")
    return path
