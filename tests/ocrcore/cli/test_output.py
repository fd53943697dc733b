import errno
import io
import os
import sys
from pathlib import Path

import pytest

from ocrcore.cli import output
from support.pages import page_of, page_with_tables

openpyxl = pytest.importorskip("openpyxl")

TABLE = page_with_tables([["12", ""], ["6÷2", "7"]])
XLSX = ["--format", "xlsx", "-o", "out.xlsx"]


@pytest.fixture
def old_file(reads_as):
    """An earlier output beside a picture. Gives a check that it is unchanged, and alone."""
    reads_as(TABLE)
    Path("out.xlsx").write_text("old")
    return lambda: (Path("out.xlsx").read_bytes(), len(list(Path().iterdir()))) == (b"old", 2)


@pytest.mark.parametrize("name", ["text", "json", "csv", "hocr", "table"])
def test_a_file_gets_what_would_be_printed(read, reads_as, name):
    reads_as(TABLE)
    assert read("a.png", "--format", name, "-o", "out") == (0, "", "")
    assert Path("out").read_bytes().decode() == read("a.png", "--format", name)[1]


@pytest.mark.usefixtures("old_file")
def test_a_workbook_has_the_files_that_were_read(read):
    assert read("a.png", "gone.png", "a.png", *XLSX)[:2] == (1, "")
    sheets = openpyxl.load_workbook("out.xlsx")
    assert [list(sheet.values) for sheet in sheets] == 2 * [[(12, None), ("6÷2", 7)]]


def test_the_old_file_stays_when_nothing_is_read(read, old_file):
    code, _, err = read("gone.png", *XLSX)
    assert (code, old_file()) == (1, True)
    assert "out.xlsx was not written" in err


@pytest.mark.parametrize(
    ("error", "code"), [(KeyboardInterrupt(), 130), (OSError(errno.ENOSPC, "Disk full"), 2)]
)
def test_the_old_file_stays_when_writing_breaks_off(read, old_file, monkeypatch, error, code):
    def break_off(file, chunk):
        file.write(chunk[:10])
        raise error

    monkeypatch.setattr(output, "_put", break_off)
    assert (read("a.png", *XLSX)[0], old_file()) == (code, True)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--format", "xlsx"], "add -o"),
        (["-o", "out.xlsx"], "Add --format xlsx"),
        (["-o", "b.png"], "--annotate"),
        (["-o", "."], "takes a file"),
        (["-o", "gone/out.csv"], "folder that exists"),
        (["--vocabulary", "./out.xlsx", *XLSX], "its input"),
    ],
)
def test_an_unfit_output_is_refused_before_reading(read, old_file, arguments, message):
    code, out, err = read("a.png", *arguments)
    assert (code, out, old_file()) == (2, "", True)
    assert message in err


def test_a_replaced_file_keeps_its_permissions_and_its_link(read, reads_as):
    reads_as(page_of(["42"]))
    Path("private").touch(0o600)
    Path("link").symlink_to("private")
    read("a.png", "-o", "link")
    assert (Path("private").read_text(), Path("private").stat().st_mode & 0o777) == ("42\n", 0o600)


def test_a_named_pipe_is_written_to_and_not_replaced(read, reads_as):
    reads_as(page_of(["42"]))
    os.mkfifo("pipe")
    with os.fdopen(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as pipe:
        read("a.png", "-o", "pipe")
        assert pipe.read() == b"42\n"


@pytest.mark.parametrize(
    ("encoding", "is_terminal", "expected"),
    [
        ("cp1252", True, b"6\xf72\n"),
        ("ascii", True, b"6\\xf72\n"),
        ("ascii", False, "6÷2\n".encode()),
    ],
)
def test_a_terminal_gets_its_own_encoding(
    read, reads_as, monkeypatch, encoding, is_terminal, expected
):
    reads_as(page_of(["6÷2"]))
    stream = io.TextIOWrapper(io.BytesIO(), encoding)
    stream.isatty = lambda: is_terminal
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", stream)
        read("a.png")
    assert stream.buffer.getvalue() == expected
