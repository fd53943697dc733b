"""The text of a file, in the encoding that it declares or that the user names."""

import codecs
from pathlib import Path

from .. import DataError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16's, with which it starts
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_PADDING = "\ufeff\x1a\0"  # byte-order marks, and what old programs end a file with


def decode_text(data: bytes, path: Path, encoding: str | None) -> str:
    """Text with "\\n" line ends. A code page is never guessed, as that would garble labels."""
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    codec = marked or encoding or _unmarked_unicode(data)
    try:
        text = data.decode(codec)
    except LookupError:
        raise DataError(f"--encoding {encoding} is unknown. Try one such as cp1252.") from None
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise DataError(
            f"{path}, line {line}: byte 0x{data[error.start]:02x} is not {codec} text. Save the "
            "file as UTF-8, or name its encoding: --encoding cp1252 for Western Windows."
        ) from None
    return text.strip(_PADDING).replace("\r\n", "\n").replace("\r", "\n")


def _unmarked_unicode(data: bytes) -> str:
    """In UTF-16, commas, quotes and line ends each carry a zero byte, on a telling side."""
    start = data.rstrip(b"\0")[:1000]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) <= len(start) // 10:
        return "utf-8"
    return "utf-16-le" if odd > even else "utf-16-be"
