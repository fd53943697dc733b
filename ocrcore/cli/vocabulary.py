"""The file of `--vocabulary`: one entry a line, as an editor or a spreadsheet saves it."""

from __future__ import annotations

import json
import re
import unicodedata
from pathlib import Path

from ..basics.errors import OcrError

_INVISIBLE = re.compile("[\x1a\u200b\u200e\u200f\u2060\ufeff]")  # \x1a ends a file of DOS
_CONTROL = re.compile("[\0-\x08]")
_QUOTED = re.compile(r'"((?:[^"]|"")*)"')  # as a spreadsheet saves a cell that has a comma


def read_vocabulary(path: Path) -> list[str]:
    entries = [entry for line in _text(path).splitlines() if (entry := _entry(line))]
    if not entries:
        raise OcrError(f"The vocabulary {path} is empty. Write one entry on each line.")
    return entries


def _text(path: Path) -> str:
    """UTF-8, -16 or -32, with or without a mark. To guess a code page would garble entries."""
    try:
        data = path.read_bytes()
        text = data.decode(json.detect_encoding(data)).rstrip("\0")
    except OSError as error:
        raise OcrError(f"Cannot open the vocabulary {path}: {error.strerror}.") from error
    except UnicodeDecodeError as error:
        raise _not_text(path, error.object[: error.start].count(b"\n")) from error
    if control := _CONTROL.search(text):
        raise _not_text(path, text.count("\n", 0, control.start()))
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", text))


def _not_text(path: Path, lines_before: int) -> OcrError:
    return OcrError(
        f"Line {lines_before + 1} of the vocabulary {path} is not Unicode text. Save the file as "
        "plain text in UTF-8, with one entry on each line."
    )


def _entry(line: str) -> str:
    if quoted := _QUOTED.fullmatch(line.strip()):
        line = quoted[1].replace('""', '"')
    return " ".join(line.split())
