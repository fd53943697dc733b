"""Other recognisers to measure ours beside. Both are optional, and both run on one core."""

from __future__ import annotations

import io
import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from typing import Protocol

import numpy as np
from PIL import ExifTags, Image, ImageOps

from ocrcore import OcrError
from ocrcore.basics.arrays import Bytes

PeerImage = bytes | Bytes


class Peer(Protocol):
    def read(self, image: PeerImage, *, one_line: bool, letters: bool = False) -> str:
        """The text of a file's content, or of an array.

        `one_line`: it is one cropped line. `letters`: it may hold more than numbers.
        """


class Tesseract:
    """The `tesseract` command with its English model, kept to digits and signs for numbers."""

    _WHITELIST = "0123456789.,-+/=()\N{MULTIPLICATION SIGN}÷:%$ "
    _LINE, _BLOCK = "7", "6"  # page segmentation modes

    def __init__(self) -> None:
        if shutil.which("tesseract") is None:
            raise OcrError(
                "Tesseract is not installed. Install it with `apt install tesseract-ocr` "
                "or `brew install tesseract`."
            )

    def read(self, image: PeerImage, *, one_line: bool, letters: bool = False) -> str:
        mode = self._LINE if one_line else self._BLOCK
        whitelist = [] if letters else ["-c", f"tessedit_char_whitelist={self._WHITELIST}"]
        result = subprocess.run(
            ["tesseract", "stdin", "stdout", "--psm", mode, *whitelist],
            input=_upright_file(image),
            capture_output=True,
            env=os.environ | {"OMP_THREAD_LIMIT": "1"},
            check=False,
        )
        if result.returncode != 0:
            raise OcrError(f"Tesseract failed: {result.stderr.decode(errors='replace').strip()}")
        return result.stdout.decode().strip()


class RapidOcr:
    """RapidOCR with the models in its wheel: the recogniser, and for a page the detector too."""

    def __init__(self) -> None:
        try:
            import cv2
            import onnxruntime  # noqa: F401 (RapidOCR needs an engine but does not depend on one)
            from rapidocr import RapidOCR
        except ImportError as error:
            raise OcrError(
                'RapidOCR is not installed. In the checkout, run `pip install ".[peers]"`.'
            ) from error
        cv2.setNumThreads(1)
        self._engine = RapidOCR(
            params={
                "Global.log_level": "error",
                "Global.use_cls": False,  # no test picture is upside down
                "EngineConfig.onnxruntime.intra_op_num_threads": 1,
                "EngineConfig.onnxruntime.inter_op_num_threads": 1,
            }
        )

    def read(self, image: PeerImage, *, one_line: bool, letters: bool = False) -> str:
        result = self._engine(_upright(image), use_det=not one_line)
        return "\n".join(getattr(result, "txts", None) or ())


PEERS: dict[str, Callable[[], Peer]] = {"Tesseract": Tesseract, "RapidOCR": RapidOcr}


def installed_peers() -> dict[str, Peer]:
    """The peers that start. How to install each of the others is said on standard error."""
    peers = {}
    for name, start in PEERS.items():
        try:
            peers[name] = start()
        except OcrError as error:
            print(error, file=sys.stderr)
    return peers


def _upright_file(image: PeerImage) -> bytes:
    """An upright JPEG as it is; anything else as plain pixels, since Tesseract ignores EXIF."""
    if not isinstance(image, np.ndarray):
        with Image.open(io.BytesIO(image)) as file:
            if file.format == "JPEG" and file.getexif().get(ExifTags.Base.Orientation, 1) == 1:
                return image
    pixels = io.BytesIO()
    _upright(image).save(pixels, "PPM")
    return pixels.getvalue()


def _upright(image: PeerImage) -> Image.Image:
    if isinstance(image, np.ndarray):
        return Image.fromarray(image)
    with Image.open(io.BytesIO(image)) as file:
        upright = ImageOps.exif_transpose(file)
    if upright.has_transparency_data:
        paper = Image.new("RGBA", upright.size, "white")
        upright = Image.alpha_composite(paper, upright.convert("RGBA"))
    return upright if upright.mode in ("L", "RGB") else upright.convert("RGB")
