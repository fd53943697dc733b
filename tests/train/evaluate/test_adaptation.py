import numpy as np

import ocrcore
from ocrcore import Sample
from ocrcore_train.datasets import LabelledLine
from ocrcore_train.evaluate.adaptation import Adaptation, Reread, reread
from support.data_files import marked, png
from support.handwriting import write


def line(label, before, after, confidence=0.5, origin="x.png"):
    return Reread(LabelledLine(png(marked(0)), label), origin, before, after, confidence)


def test_a_line_is_read_by_both_models():
    first = ocrcore.load_model()
    taught = first.adapt([Sample("9", strokes=write("2"))])
    strokes = [np.array(stroke) for stroke in write("2")]
    assert reread(first, taught, LabelledLine(strokes, "9"), "here")[1:4] == ("here", "2", "9")


def test_spaces_and_unlabelled_characters_are_not_compared():
    held_out = [line("1250", "12.50", "12 50"), line("7", "1", "7-"), line("8", "8", "3")]
    assert "2 (66.7%) were read exactly before, and 2" in Adaptation(held_out, [], ".-").summary
    assert "1 (33.3%) were read exactly before, and 1" in Adaptation(held_out, []).summary


def test_the_report_shows_what_is_still_wrong_and_unaligned_but_not_what_was_mended():
    held_out = [
        line("1", "7", "1", origin="mended.png"),
        line("2", "7", "7", 0.2, "unsure.png"),
        line("3", "7", "7", 0.9, "sure.png"),
    ]
    adaptation = Adaptation(held_out, [line("4", "", "", origin="odd.png")])
    page = adaptation.report("my.npz", ["gone.png: it is blank"], [])
    places = [page.index(f">{name}.png") for name in ("sure", "unsure", "odd", "gone")]
    assert places == sorted(places)
    assert page.count("<img") == 3
    assert "mended.png" not in page


def test_lines_beyond_the_thumbnails_are_still_listed():
    unaligned = [line("1", "", "", origin=f"{number}.png") for number in range(130)]
    page = Adaptation([], unaligned).report("my.npz", [], [])
    assert page.count("<img") == 100
    assert all(f">{one.origin}" in page for one in unaligned)
    assert "No line was held out" in page


def test_users_text_stays_text():
    text = '"><script>'
    lines = [line(text, text, f"{text}!", origin=text)] * 101
    assert "<script>" not in Adaptation(lines, lines).report(text, [text], [text])
