"""The memory of a started Python, which the page restores."""

from pathlib import Path

from ocrcore_web import cache
from ocrcore_web.bytecode import unzip
from ocrcore_web.snapshot import started_python


def test_what_is_in_the_memory_is_not_shipped_again_as_a_module():
    left = unzip(started_python() / "modules")
    assert "ocrcore/shape/published/phog.pyc" in left
    assert not {"os.pyc", "numpy/__init__.pyc", "ocrcore/reader.pyc"} & left.keys()


def test_the_memory_tells_nothing_of_the_machine_that_saved_it():
    memory = (started_python() / "memory").read_bytes()
    assert b"/lib/python314.zip" in memory
    for private in (cache.root(), Path(__file__).parents[2]):
        assert str(private).encode() not in memory
