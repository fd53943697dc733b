"""The benchmark's method and arithmetic. No test here depends on how fast anything runs."""

import subprocess
import sys

import numpy as np
import pytest

from ocrcore_train.benchmark import jobs, meters, rows, scenes
from ocrcore_train.benchmark.jobs import OURS
from ocrcore_train.benchmark.meters import Timing
from ocrcore_train.datasets import LabelledLine, LabelledPicture
from ocrcore_train.datasets.glyph_set import GlyphSet
from ocrcore_train.generate.painting import paint
from support.data_files import png
from support.handwriting import write

LABELS = np.array(list("2345680"))
DRAWINGS = [[np.array(stroke) for stroke in write(label)] for label in LABELS]
DIGITS = GlyphSet("generated", DRAWINGS, LABELS, np.full(len(LABELS), ""))


def test_a_race_reports_the_mean_without_the_warm_up(monkeypatch):
    spent = []
    monkeypatch.setattr(meters, "processor_seconds", lambda: sum(spent))
    contenders = {"a": spent.append, "b": lambda n: spent.append(2 * n) or n}
    timings = meters.race(contenders, [900, 1, 50, 3])
    assert timings["a"].seconds == 18
    assert timings["b"] == Timing(36, [1, 50, 3])


def test_a_peer_that_runs_as_a_child_pays_for_its_time():
    start = meters.processor_seconds()
    subprocess.run([sys.executable, "-c", "import time\nwhile time.process_time() < 0.2: pass"])
    assert meters.processor_seconds() - start >= 0.19


def test_speed_is_given_against_each_peer_with_the_digits_found():
    timings = {OURS: Timing(2, ["12 34"]), "RapidOCR": Timing(5, ["5321"])}
    assert rows.speed_row("", timings, ["12-34"])[1:] == (
        "2.00 s (100% of digits)",
        "Tesseract not installed; RapidOCR 5.00 s (75% of digits)",
        "2.5x as fast as RapidOCR",
    )


def test_growth_is_given_against_the_smallest_size(monkeypatch):
    def quadratic(job, inputs):
        warm_up, (size, _) = inputs
        assert warm_up not in inputs[1:]
        return Timing(size**2, [size]), (8 + size) * 1_000_000

    monkeypatch.setattr(rows, "in_new_process", quadratic)
    *_, last = rows.growth_rows("pages", None, lambda *arguments: arguments, (2, 4, 20))
    assert last == (
        "20 pages",
        "400.00 s, 28 MB (20 glyphs read)",
        "10x the work",
        "100.0x the time, 2.8x the memory",
    )


def test_peak_memory_is_the_readers_own_and_not_its_parents():
    ballast = np.ones(400_000_000, np.uint8)
    photo = LabelledPicture("", png(paint(DRAWINGS[0])), cells=[["2", ""], [None, ""]])
    speed, memory = rows.photo_rows([photo], [OURS])
    assert speed.ours.endswith("(100% of digits)")
    assert 20e6 < 1e6 * int(memory.ours.removesuffix(" MB")) < ballast.nbytes


@pytest.mark.parametrize(
    ("scene", "job", "size"),
    [(scenes.drawn_digits, jobs.glyphs_in_drawing, 31), (scenes.table, jobs.glyphs_in_picture, 12)],
)
def test_a_scene_holds_as_many_digits_as_it_claims(scene, job, size):
    assert job(scene(DIGITS, size, seed=0)) == size


def test_each_page_of_the_pdf_holds_twenty_numbers():
    assert 2 * 20 * 3 <= jobs.glyphs_in_pages(scenes.pdf(DIGITS, 2, seed=0)) <= 2 * 20 * 6


def test_a_tangle_and_its_writing_have_as_many_strokes():
    assert len(scenes.tangle(6, seed=0)) == len(scenes.writing(DRAWINGS, 6, seed=0)) == 6
    (row,) = rows.tangle_rows(DRAWINGS, 3)
    assert row.result.endswith("x the time")


def test_a_peer_gets_strokes_as_a_picture():
    class Peer:
        def read(self, image, *, one_line):
            return "3" if one_line and image.dtype == np.uint8 else ""

    (row,) = rows.line_rows("", list(map(LabelledLine, DRAWINGS, LABELS))[:3], {"RapidOCR": Peer()})
    assert row.ours.endswith("(100% of digits)")
    assert row.beside.endswith("(50% of digits)")


def test_the_row_for_single_glyphs_runs():
    pictures = GlyphSet("painted", [paint(drawing) for drawing in DRAWINGS], LABELS, DIGITS.writers)
    (row,) = rows.predict_rows(pictures, 2)
    assert row.result.endswith("x as fast")
