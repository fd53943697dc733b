"""How column sums and the labelled parts of photos are scored."""

import pytest

import ocrcore
from support.handwriting import FONT, pixels, write
from train.datasets import LabelledPicture
from train.evaluate import paper
from train.evaluate.trial import Trial


@pytest.mark.parametrize(
    ("lines", "nearest"),
    [
        (["11", "75", "1", "57", "132"], ["75", "57", "132"]),
        (["175", "57", "132"], ["175", "57", "132"]),
        (["132", "57", "75"], ["132", "57", "75"]),
        (["75", "132"], ["75", "132"]),
    ],
)
def test_each_row_of_a_sum_gets_a_line_of_its_own_in_order(lines, nearest):
    assert paper.nearest_lines(["75", "57", "132"], lines) == nearest


@pytest.mark.parametrize(("regions", "share"), [([], 0), ([[0, 0.5, 1, 1]], 1)])
def test_only_the_labelled_regions_of_a_form_count(monkeypatch, regions, share):
    form = LabelledPicture("forms-01.jpg", pixels(write("208\n35")), "35", regions=regions)
    monkeypatch.setattr(Trial, "pictures", lambda *_: [form])
    assert paper.MEASURES["field-forms"].run(Trial(ocrcore.load_model("digits"))).value == share


def test_a_generated_kind_is_read_up_to_the_limit(monkeypatch):
    hand = {digit: [write(digit, font=FONT)] for digit in "0123456789"}
    monkeypatch.setattr(paper, "_hands", lambda _: [hand])
    result = paper.MEASURES["paper-plain"].run(Trial(ocrcore.load_model("digits"), limit=2))
    assert (result.value, result.counts) == (1, "0 of 2 wrong")
