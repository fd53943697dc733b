import pytest

import ocrcore
from ocrcore import Sample
from ocrcore_train.cli import main
from support.data_files import png, store
from support.handwriting import paint, write

CLASSES = {"<b>&": "A", "क्ष": "H", "ring": "O"}


def test_a_folder_becomes_a_model_that_reads_and_a_report(tmp_path, capsys):
    files = {
        f"{label}/{height}.png": png(paint(write(shape), height))
        for label, shape in CLASSES.items()
        for height in range(30, 54, 2 if shape != "O" else 8)
    }
    folder = store(tmp_path / "set", files | {"ring/broken.png": b"no picture"})
    assert main(["fit", str(folder), "-o", str(tmp_path / "my.npz"), "--no-refit"]) == 0

    output, warnings = capsys.readouterr()
    assert "Accuracy 100.0%: 5 of 5" in output
    report = (tmp_path / "my-report.html").read_text(encoding="utf-8")
    for problem in ("broken.png", "ring (3)"):
        assert problem in warnings
        assert problem in report
    assert ocrcore.read(paint(write("HOA")), tmp_path / "my.npz").text == "क्षring<b>&"


def test_an_export_of_very_few_drawings_and_pictures_is_enough(tmp_path, capsys):
    samples = [Sample("x", strokes=write("T"))] * 2 + [Sample("y", image=paint(write("O")))]
    ocrcore.save_samples(samples, tmp_path / "export.json")
    assert main(["fit", str(tmp_path / "export.json"), "-o", str(tmp_path / "my.npz")]) == 0
    assert "1 of 1 held-out" in capsys.readouterr().out
    assert ocrcore.read_strokes(write("OT"), tmp_path / "my.npz").text == "yx"


def test_one_class_is_not_an_alphabet(tmp_path, capsys):
    folder = store(tmp_path / "set", {"A/1.png": png(paint(write("A")))})
    assert main(["fit", str(folder), "-o", str(tmp_path / "my.npz")]) == 1
    assert "only the class 'A'" in capsys.readouterr().err
    assert not (tmp_path / "my.npz").exists()


@pytest.mark.parametrize("output", ["labels.csv", "no-folder/my.npz"])
def test_a_bad_output_path_is_refused_before_any_work(tmp_path, capsys, output):
    assert main(["fit", "unread-data", "-o", str(tmp_path / output)]) == 1
    assert "Cannot write" in capsys.readouterr().err
