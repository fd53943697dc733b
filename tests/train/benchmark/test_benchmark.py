"""The benchmark's method and arithmetic. No test here depends on how fast anything runs."""

import itertools

import numpy as np
import pytest

import ocrcore
from ocrcore_train.benchmark import meters, rows, scenes
from ocrcore_train.benchmark.meters import OURS, Timing
from ocrcore_train.datasets.glyph_set import GlyphSet
from ocrcore_train.generate.painting import paint
from support.handwriting import write

LABELS = np.array(list("2345680"))
DRAWINGS = [[np.array(stroke) for stroke in write(label)] for label in LABELS]
DIGITS = GlyphSet("generated", DRAWINGS, LABELS, np.full(len(LABELS), ""))


@pytest.fixture
def spend(monkeypatch):
    """Stops the meters' clock, and gives the function that moves it on."""
    spent = []
    monkeypatch.setattr(meters.time, "perf_counter", lambda: sum(spent))
    return spent.append


def test_a_race_reports_the_median_without_the_warm_up(spend):
    timings = meters.race({"a": spend, "b": lambda n: spend(2 * n) or n}, [900, 1, 50, 3])
    assert timings["a"].seconds == 3
    assert timings["b"] == Timing(6, [1, 50, 3])


@pytest.mark.parametrize(("seconds", "is_met"), [(1, True), (2, False)])
def test_speed_is_judged_against_the_faster_peer(seconds, is_met):
    timings = {
        OURS: Timing(seconds, ["12 34"]),
        "Tesseract": Timing(40, [""]),
        "RapidOCR": Timing(4, ["1235"]),
    }
    row = rows.speed_row("", timings, ["1234"], target=3)
    assert row.is_met is is_met
    assert row.ours.endswith("(100% of digits)")
    assert row.beside == "Tesseract 40.00 s (0% of digits); RapidOCR 4.00 s (75% of digits)"


def test_there_is_no_verdict_without_both_peers():
    row = rows.speed_row("", {OURS: Timing(1, ["1"]), "Tesseract": Timing(9, ["1"])}, ["1"], 3)
    assert row.is_met is None
    assert "RapidOCR not installed" in row.beside


@pytest.mark.parametrize(
    ("time_power", "memory_power", "is_met"), [(1, 1, True), (2, 1, False), (1, 2, False)]
)
def test_growth_beyond_linear_is_caught_and_no_input_is_reused(
    spend, time_power, memory_power, is_met
):
    seeds = []

    def work(item):
        times, seed = item
        seeds.append(seed)
        spend(times**time_power)
        np.zeros(20_000 * times**memory_power)

    assert rows.growth_row("", work, lambda times, seed: (times, seed)).is_met is is_met
    assert len(set(seeds)) == len(seeds)


def test_peak_memory_is_the_readers_own_and_not_its_parents():
    ballast = np.ones(400_000_000, np.uint8)
    page, text = scenes.painted_page(DIGITS, 1, seed=0)
    timing, peak = meters.read_in_new_process(OURS, [page, page])
    assert timing.results[0].replace(" ", "") == text
    assert 20e6 < peak < ballast.nbytes


def test_the_scenes_hold_what_they_claim():
    photo, text = scenes.photo(DIGITS, seed=0)
    assert photo.width * photo.height == 12_000_000
    assert "".join(ocrcore.read(photo).text.split()) == text
    drawn = ocrcore.read_strokes(scenes.drawn_page(DIGITS, 2, seed=0))
    assert [len(line.words) for line in drawn.lines] == [3, 3]


def test_the_rows_for_glyphs_and_lines_run():
    pictures = GlyphSet("painted", [paint(drawing) for drawing in DRAWINGS], LABELS, DIGITS.writers)
    glyphs, line = itertools.chain(
        rows.predict_rows(pictures, 2), rows.line_rows(DIGITS, [OURS], 2)
    )
    assert glyphs.result.endswith("x as fast")
    assert line.ours.endswith("(100% of digits)")
