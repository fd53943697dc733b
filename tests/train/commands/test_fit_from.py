"""`ocrcore-train fit --from`, and stopping `fit`."""

import json

import numpy as np
import pytest
from sklearn.neural_network import MLPClassifier

import ocrcore
from ocrcore_train.cli import main
from support.handwriting import FONT, paint, write

# A hand whose 7 the model takes for something else, and a sign that it has never seen.
ODD_HAND = {**FONT, "7": FONT["T"], "Δ": [[(0, 100), (40, 0), (80, 100), (0, 100)]]}


def texts(count, alphabet):
    rng = np.random.default_rng(0)
    return ["".join(rng.choice(list(alphabet), 4)) for _ in range(count)]


def write_drawings(path, labelled):
    rows = ({"label": label, "strokes": write(text, font=ODD_HAND)} for text, label in labelled)
    path.write_text("\n".join(map(json.dumps, rows)))
    return str(path)


def test_a_model_learns_a_hand_and_a_new_label_and_forgets_nothing(tmp_path, capsys):
    lines = [(text, text) for text in texts(40, "0237Δ")] + [("22", "86945163")]
    data, output = write_drawings(tmp_path / "lines.jsonl", lines), tmp_path / "mine.npz"
    odd = write("27Δ0", font=ODD_HAND)
    assert ocrcore.read_strokes(odd).text != "27Δ0"

    assert main(["fit", "--from", "digits", data, "-o", str(output)]) == 0
    assert ocrcore.read_strokes(odd, output).text == "27Δ0"
    assert ocrcore.read_strokes(write("(1+4)/56=9.8"), output).text == "(1+4)/56=9.8"
    printed = capsys.readouterr()
    assert "Of 4 held-out lines" in printed.out
    assert "4 (100.0%) after" in printed.out
    assert "1 of the lines could not be aligned" in printed.err
    assert "86945163" in (tmp_path / "mine-report.html").read_text("utf-8")


def test_pictures_beside_transcripts_may_leave_their_marks_unlabelled(tmp_path, capsys):
    for number, text in enumerate(texts(10, "0238")):
        paint(write(f"{text[:2]}.{text[2:]}-"), 32, pen=3).save(tmp_path / f"{number}.png")
        (tmp_path / f"{number}.gt.txt").write_text(text)
    output = tmp_path / "out.npz"
    options = ["--from", "digits", "--unlabelled", ".-", "-o", str(output)]
    assert main(["fit", str(tmp_path), *options]) == 0
    assert "aligned" not in capsys.readouterr().err
    assert ocrcore.read(paint(write("32.80-"), 32, pen=3), output).text == "32.80-"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--unlabelled", "."], "need --from"),
        (["--from", "digits", "--no-deskew"], "keeps the model's features"),
        (["--from", "greek"], "Cannot open the model"),
        (["--from", "digits"], "No line could be aligned"),
    ],
)
def test_what_cannot_be_fitted_is_named(tmp_path, capsys, options, cause):
    data = write_drawings(tmp_path / "lines.jsonl", [("1", "23456789")])
    assert main(["fit", data, *options, "-o", str(tmp_path / "out.npz")]) == 1
    assert cause in capsys.readouterr().err
    assert not (tmp_path / "out.npz").exists()


def test_ctrl_c_inside_the_perceptron_stops_fit_and_spares_the_old_file(tmp_path, monkeypatch):
    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(MLPClassifier, "_backprop", interrupted)
    data = write_drawings(tmp_path / "glyphs.jsonl", [(c, c) for c in "23" * 3])
    (tmp_path / "old.npz").write_bytes(b"the old model")
    assert main(["fit", data, "-o", str(tmp_path / "old.npz")]) == 130
    assert (tmp_path / "old.npz").read_bytes() == b"the old model"
