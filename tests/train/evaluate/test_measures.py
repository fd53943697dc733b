import json
import math

import numpy as np
import pytest
from PIL import Image

import ocrcore
from ocrcore_train.cli import main
from ocrcore_train.evaluate import MEASURES, Trial, evaluate
from ocrcore_train.generate import painting
from support.data_files import idx, png, store, unipen
from support.handwriting import paint, write


def store_pendigits(root, digits):
    """`digits` are (label, writer, the digit that was drawn)."""
    rows = [
        (label, writer, [np.multiply(stroke, (1, -1)) for stroke in write(shape)])
        for label, writer, shape in digits
    ]
    store(root / "pendigits", {f"pendigits-orig.{part}": unipen(rows) for part in ("tra", "tes")})


def store_mnist(root, labels, shapes):
    images = idx([paint(write(shape)).resize((76, 96)) for shape in shapes])
    for part in ("train", "t10k"):
        files = {f"{part}-images-idx3-ubyte": images, f"{part}-labels-idx1-ubyte": idx(labels)}
        store(root / "mnist", files)


def store_pictures(folder, rows):
    """`rows` are (the text that was written, its entry in labels.json)."""
    files = {f"{n}.png": png(paint(write(text))) for n, (text, _) in enumerate(rows)}
    index = dict(zip(files, (entry for _, entry in rows), strict=True))
    store(folder, files | {"labels.json": json.dumps(index).encode()})


def table(capsys):
    output, errors = capsys.readouterr()
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in output.splitlines()]
    return {row[0]: dict(zip(rows[0], row, strict=True)) for row in rows[2:]}, errors


def test_isolated_accuracy_counts_and_keeps_the_mistakes(own_data):
    store_mnist(own_data, [0, 3, 8, 5], "0382")
    result = evaluate("mnist")
    assert result.value == 0.75
    assert [(mistake.truth, mistake.text) for mistake in result.mistakes] == [("5", "2")]


def test_a_limit_spreads_over_the_whole_set(own_data):
    store_mnist(own_data, [0, 0, 5, 5], "0022")
    assert evaluate("mnist", limit=2).counts == "1 of 2 wrong"


def test_photos_are_scored_on_digits_and_as_a_bag_where_they_have_no_order(own_data):
    rows = [
        ("23-58", {"text": "2 3R58"}),
        ("302", {"text": "230", "ordered": False}),
        ("302", {"text": "230"}),
    ]
    store_pictures(own_data / "digit-photos", rows)
    assert evaluate("digit-photos").value == pytest.approx(1 - 2 / 10)


def test_junk_in_one_photo_cannot_cost_more_than_its_own_digits(own_data):
    rows = [("23580", {"text": "7"}), ("302", {"text": "302"})]
    store_pictures(own_data / "digit-photos", rows)
    assert evaluate("digit-photos").value == 0.75


def test_generated_numbers_are_scored_against_their_labels(own_data):
    store_pendigits(own_data, [("3", 1, "3"), ("9", 2, "2")])
    result = evaluate("numbers-apart", limit=6)
    assert result.value == 0.5
    assert all(set(mistake.truth) == {"9"} for mistake in result.mistakes)


def test_the_painted_numbers_are_the_touching_ones(own_data):
    store_pendigits(own_data, [("9", 1, "2")])
    drawn, painted = (evaluate(f"numbers-{kind}", limit=3) for kind in ("touching", "painted"))
    pictures = [painting.paint(mistake.sample) for mistake in drawn.mistakes]
    assert len(pictures) == 3
    np.testing.assert_equal([mistake.sample for mistake in painted.mistakes], pictures)


def test_a_peer_gets_pictures_and_only_its_digits_count(own_data):
    class Peer:
        def read(self, image, *, one_line, letters):
            assert not letters
            return " .".join(ocrcore.read(image).text)

    store_pendigits(own_data, [("3", 1, "3")])
    trial = Trial(ocrcore.load_model(), limit=3, peer=Peer())
    assert MEASURES["numbers-apart"].run(trial).value == 1


def test_the_replay_counts_errors_after_each_writers_first_and_starts_afresh_for_each(own_data):
    odd_writer, usual_writer = [("9", 1, "2")] * 4, [("2", 2, "2")] * 2
    store_pendigits(own_data, odd_writer + usual_writer)
    result = evaluate("corrections")
    assert (result.value, result.counts) == (1, "3 later errors become 0")


def test_with_nothing_to_correct_the_replay_gives_no_figure(own_data):
    store_pendigits(own_data, [("2", 1, "2")] * 2)
    assert math.isnan(evaluate("corrections").value)


def test_corrections_that_spoil_other_peoples_digits_show_as_a_cost(own_data):
    store_pendigits(own_data, [("9", 1, "2")] * 4)
    store_mnist(own_data, [2, 0], "20")
    assert evaluate("corrections-cost").value == 0.5


def test_the_table_names_a_missing_set_and_measures_the_others(own_data, tmp_path, capsys):
    store_mnist(own_data, [0, 5], "02")
    assert main(["evaluate", "mnist", "usps", "--mistakes", str(tmp_path / "sheet.png")]) == 1
    rows, errors = table(capsys)
    assert list(rows["mnist"].values()) == ["mnist", "MNIST", "50.00%", "1 of 2 wrong"]
    assert rows["usps"]["Result"] == ""
    assert "usps is missing" in errors
    with Image.open(tmp_path / "sheet.png") as sheet:
        assert sheet.height > 100


def test_a_set_for_measuring_is_never_shown_for_validation(own_data, capsys):
    store_pictures(own_data / "digit-photos", [("2", {"text": "2"})])
    assert main(["evaluate", "digit-photos", "--split", "validation"]) == 0
    row = table(capsys)[0]["digit-photos"]
    assert (row["Result"], row["Counts"]) == ("", "no validation split")


def test_an_unknown_measure_lists_the_known_ones(capsys):
    assert main(["evaluate", "minst"]) == 1
    assert "cheque-amounts" in capsys.readouterr().err
