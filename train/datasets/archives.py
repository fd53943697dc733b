"""The files of a folder or an archive, read alike and never unpacked to disk."""

from __future__ import annotations

import gzip
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from .errors import DataError

DAMAGE = (OSError, EOFError, lzma.LZMAError, tarfile.TarError, zipfile.BadZipFile, zlib.error)
"""What reading a broken or cut-off file may raise."""

_ARCHIVE_ENDINGS = (".zip", ".tar", ".tgz", ".tar.gz", ".tar.xz", ".txz", ".tar.bz2")
_ZIP_NAME_IS_UTF8 = 0x800
_ZIP_ENCRYPTED = 0x1
_ZIP_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA)


class Entry(NamedTuple):
    """A file's path inside its container, with forward slashes. Read it before taking the next."""

    name: str
    read: Callable[[], bytes]


def is_archive(path: Path) -> bool:
    return path.name.lower().endswith(_ARCHIVE_ENDINGS) and path.is_file()


def entries(path: Path) -> Iterator[Entry]:
    """Every file in a folder or an archive, without the hidden ones that systems leave behind."""
    reader = _folder if path.is_dir() else _zip if path.suffix.lower() == ".zip" else _tar
    try:
        yield from (entry for entry in reader(path) if not _is_litter(entry.name))
    except DAMAGE as error:
        raise DataError(f"{path} is damaged or cut short ({error}). Copy it again.") from error


def matching(folder: Path, pattern: str) -> list[tuple[re.Match[str], bytes]]:
    """The gunzipped files, in a folder or its archives, whose path ends with the pattern.

    They come in natural order, and once each where a set lies both packed and unpacked.
    """
    wanted = re.compile(f"(?:^|(?<=/))(?:{pattern})$")
    found = {}
    for container in [folder, *sorted(filter(is_archive, folder.iterdir()))]:
        for entry in entries(container):
            if match := wanted.search(entry.name.removesuffix(".gz")):
                found[match[0]] = (match, gunzip(entry.read()))
    return [found[name] for name in sorted(found, key=natural_order)]


def file_named(folder: Path, name: str) -> bytes:
    """The first file that is `matching` this name."""
    found = matching(folder, re.escape(name))
    if not found:
        raise FileNotFoundError(name)
    return found[0][1]


def gunzip(data: bytes) -> bytes:
    """The content of gzip data; any other data as it is."""
    return gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data


def natural_order(name: str) -> list[str | int]:
    """A sort key that puts 9 before 10."""
    parts = re.split(r"([0-9]+)", name)
    return [int(part) if index % 2 else part for index, part in enumerate(parts)]


def _is_litter(name: str) -> bool:
    # A folder may be named "." or "..." after its label, so only known folders count as litter.
    *folders, file = name.split("/")
    return (
        file.startswith(".")
        or file.lower() in {"thumbs.db", "desktop.ini"}
        or not {"__MACOSX", ".git", ".ipynb_checkpoints"}.isdisjoint(folders)
    )


def _folder(path: Path, prefix: str = "") -> Iterator[Entry]:
    for child in sorted(path.iterdir()):
        if not child.is_dir():
            yield Entry(prefix + child.name, child.read_bytes)
        elif not path.resolve().is_relative_to(child.resolve()):  # a link upward never ends
            yield from _folder(child, f"{prefix}{child.name}/")


def _zip(path: Path) -> Iterator[Entry]:
    with zipfile.ZipFile(path) as archive:
        for member in archive.infolist():
            if member.flag_bits & _ZIP_ENCRYPTED or member.compress_type not in _ZIP_METHODS:
                raise DataError(f"{path} has a password or a rare compression. Unpack it first.")
            name = _zip_name(member).replace("\\", "/")
            if not name.endswith("/"):
                yield Entry(name, partial(archive.read, member))


def _zip_name(member: zipfile.ZipInfo) -> str:
    if member.flag_bits & _ZIP_NAME_IS_UTF8:
        return member.filename
    # macOS and Info-ZIP write UTF-8 names without saying so; zipfile then takes them for cp437.
    try:
        return member.filename.encode("cp437").decode("utf-8")
    except UnicodeError:
        return member.filename


def _tar(path: Path) -> Iterator[Entry]:
    with tarfile.open(path) as archive:
        for member in archive:
            if member.isfile() and (file := archive.extractfile(member)):
                yield Entry(member.name.removeprefix("./"), file.read)
