from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def _in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def read(capsys):
    """Runs the command, and gives its exit code, output and messages."""
    from ocrcore.cli import main  # not above, as this file is loaded in Pyodide too

    return lambda *arguments: (main(["read", *arguments]), *capsys.readouterr())


@pytest.fixture
def reads_as(monkeypatch):
    """Makes `a.png`, and has the command find the given page in every picture."""

    def arrange(page):
        Path("a.png").write_bytes(b"P5 1 1 255 \xff")
        monkeypatch.setattr("ocrcore.cli.batch.read", lambda *_, **__: page)

    return arrange
