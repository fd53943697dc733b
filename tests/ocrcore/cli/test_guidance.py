"""`--pattern`, `--vocabulary` and `--allow`, from the command line to the text."""

from pathlib import Path

import pytest

from support.handwriting import paint, write


@pytest.fixture
def oval():
    """A picture of 4, an oval and 7, and the arguments that read it with letters too."""
    paint(write("407")).save("a.png")
    return "a.png", "--model", "latin"


def test_a_pattern_chooses_between_look_alikes(read, oval):
    assert read(*oval, "--pattern", r"\d{3}")[:2] == (0, "407\n")
    assert read(*oval, "--pattern", r"\d[A-Z]\d")[:2] == (0, "4O7\n")


@pytest.mark.parametrize("entry", ["407", "4O7"])
def test_a_vocabulary_chooses_between_look_alikes(read, oval, entry):
    Path("words.txt").write_text(f"Bern\r\n{entry}\r\n", encoding="utf-16")
    assert read(*oval, "--vocabulary", "words.txt")[:2] == (0, f"{entry}\n")


def test_a_bad_pattern_is_said_once_before_anything_is_read(read, oval):
    code, out, err = read("a.png", *oval, "--pattern", "(?=4)")
    assert (code, out, err.count("look-ahead")) == (2, "", 1)


def test_allow_does_not_drop_a_point_in_silence(read):
    paint(write("12.50")).save("a.png")
    assert "1 not-allowed" in read("a.png", "--allow", "0123456789")[2]
