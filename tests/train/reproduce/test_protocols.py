"""Each protocol from the command line, on scikit-learn's bundled digits in place of its data."""

import numpy as np
import pytest
from PIL import Image

from ocrcore_train.cli import main
from ocrcore_train.datasets.glyph_set import GlyphSet
from ocrcore_train.datasets.readers import Record
from ocrcore_train.reproduce import chars74k, choices, opencv, phog
from support.small_digits import small_digits


def digits(count, side, margin):
    ink, labels = small_digits(count, side, margin)
    pictures = list(np.rint(255 * ink).astype(np.uint8))
    return GlyphSet("digits", pictures, labels, np.full(count, ""))


def halves(glyphs):
    """A stand-in for `load`, with every other glyph for testing."""
    is_test = np.arange(len(glyphs)) % 2 == 1
    return lambda name, split: glyphs.take(is_test if split == "test" else ~is_test)


def tables(capsys, *arguments):
    """Each table that the command prints, as {row: {column: cell}}."""
    assert main(["reproduce", *map(str, arguments)]) == 0
    found = []
    for block in capsys.readouterr().out.split("\n\n"):
        if block.startswith("|"):
            lines = [[c.strip() for c in line.split("|")[1:-1]] for line in block.splitlines()]
            found.append({row[0]: dict(zip(lines[0], row, strict=True)) for row in lines[2:]})
    return found


def points(cell):
    return float(cell.removesuffix("%"))


def test_opencv_prints_published_reproduced_and_ours(monkeypatch, capsys):
    monkeypatch.setattr(opencv, "load", halves(digits(400, side=20, margin=3)))
    (table,) = tables(capsys, "opencv")
    assert table["Tutorial, linear SVM"]["Published"] == "93.8%"
    assert len(table) == 2
    assert all(points(row[c]) > 80 for row in table.values() for c in ("Reproduced", "Ours"))


def test_chars74k_prints_eight_classifiers_twice_and_every_class(monkeypatch, capsys):
    glyphs = digits(200, side=60, margin=8)
    dark_on_light = [Record(255 - picture, "") for picture in glyphs.glyphs]
    monkeypatch.setattr(chars74k, "load", lambda name, split: glyphs)
    monkeypatch.setattr(chars74k, "full_size_chars74k", lambda: dark_on_light)
    holdout, by_class, folds = tables(capsys, "chars74k")
    assert list(by_class) == list("0123456789")
    assert (holdout["7-NN"]["Published"], folds["7-NN"]["Published"]) == ("74.1%", "73.1%")
    assert len(holdout) == len(folds) == 8
    for row in (*holdout.values(), *folds.values()):
        assert row["Reproduced"] == row["Precision"] == row["Recall"]
        assert min(points(row["Reproduced"]), points(row["Ours"])) > 70


def test_phog_prints_five_shares_with_timings_and_draws_a_plot(monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(phog, "load", halves(digits(600, side=28, margin=4)))
    monkeypatch.setattr(phog, "OF_EACH_DIGIT", 22)
    monkeypatch.setattr(phog, "SPLITS", 1)
    accuracy, seconds = tables(capsys, "phog", "--plot", tmp_path / "plot.png")
    assert list(accuracy) == ["10%", "20%", "30%", "40%", "50%"]
    for column in ("Reproduced", "Ours", "PHOG, 1-NN", "Baseline, reproduced"):
        assert points(accuracy["50%"][column]) > max(80, points(accuracy["10%"][column]))
    assert list(seconds) == ["Baseline", "PHOG, 1-NN", "PHOG", "Ours"]
    with Image.open(tmp_path / "plot.png") as plot:
        assert len(plot.getcolors(2**24)) > 10


@pytest.mark.parametrize("path", ["plot.txt", "absent/plot.png"])
def test_a_plot_that_cannot_be_written_is_refused_before_the_work(path, capsys, tmp_path):
    assert main(["reproduce", "phog", "--plot", str(tmp_path / path)]) == 1
    printed = capsys.readouterr()
    assert "--plot needs" in printed.err
    assert not printed.out


def test_a_missing_set_is_named_with_where_to_get_it(monkeypatch, capsys, tmp_path):
    monkeypatch.setenv("OCRCORE_DATA", str(tmp_path))
    assert main(["reproduce", "chars74k"]) == 1
    assert "EnglishHnd.tgz" in capsys.readouterr().err


def test_choices_prints_our_accuracy_and_then_differences(monkeypatch, capsys):
    monkeypatch.setattr(choices, "load", halves(digits(300, side=28, margin=4)))
    monkeypatch.setattr(choices, "GLYPHS", 120)
    (table,) = tables(capsys, "choices")
    whole, *undone = (row["USPS"] for row in table.values())
    assert points(whole) > 80
    assert len(undone) == 5
    assert all(cell[0] in "+-" and abs(points(cell)) < 15 for cell in undone)
