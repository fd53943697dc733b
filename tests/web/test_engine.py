"""The engine's promises: the library's answers, in order, whatever befalls the worker."""

import json

import numpy as np
import pytest

import ocrcore
from ocrcore.shape.published import NAMES
from ocrcore_train.datasets import load
from ocrcore_train.datasets.glyph_set import GlyphSet
from ocrcore_train.fitting.from_glyphs import learn
from support.engine import encoded, run, text_of_strokes
from support.handwriting import paint, write
from support.page_ui import visit
from support.picture_files import saved
from support.small_digits import small_digits

READ_PICTURES = """
    const [pictures, model] = JSON.parse(argument);
    const texts = [];
    for (const rows of pictures) {
        const rgba = Uint8ClampedArray.from(rows.flat().flatMap((grey) => [grey, grey, grey, 255]));
        texts.push((await engine.read(new ImageData(rgba, rows[0].length), {model})).text);
    }
    return texts;
"""


def texts_of(tab, pictures, model):
    return run(tab, READ_PICTURES, json.dumps([np.array(pictures).tolist(), model]))


@pytest.fixture(scope="module")
def tab(browser, site_url):
    with browser.new_context() as context:
        yield visit(context.new_page(), site_url)


@pytest.fixture(scope="module")
def real_digits():
    ink, labels = small_digits(300, side=44, margin=8)
    return GlyphSet("real", list(255 - (255 * ink).astype(np.uint8)), labels, np.full(300, ""))


def test_pyodide_reads_real_pictures_as_cpython_does(tab, real_digits):
    pictures = real_digits.glyphs
    expected = [ocrcore.read(picture).text for picture in pictures]
    assert len(set(expected)) >= 10
    assert texts_of(tab, pictures, "digits") == expected


def test_pyodide_reads_real_drawings_as_cpython_does(tab, data_dir):
    drawings = [[s.tolist() for s in glyph] for glyph in load("pendigits", "test").glyphs[:400]]
    source = "return Promise.all(JSON.parse(argument).map((each) => engine.readStrokes(each)))"
    found = run(tab, source, json.dumps(drawings))
    expected = [ocrcore.read_strokes(drawing) for drawing in drawings]
    assert [page["text"] for page in found] == [page.text for page in expected]
    confidences = [page.confidence for page in expected]
    assert [page["confidence"] for page in found] == pytest.approx(confidences, abs=0.01)


@pytest.mark.parametrize("features", NAMES)
def test_a_model_of_published_features_runs_in_pyodide(tab, real_digits, features, tmp_path):
    few = real_digits.only("012")
    model = learn(few.take(np.arange(30)), name="mine", features=features)
    model.save(path := tmp_path / "mine.npz")
    name = run(
        tab, "return engine.addModel(file(argument, 'mine.npz'))", encoded(path.read_bytes())
    )
    pictures = few.glyphs[30:42]
    expected = [ocrcore.read(picture, model).text for picture in pictures]
    assert len(set(expected)) > 1
    assert texts_of(tab, pictures, name) == expected


def test_a_pattern_and_a_vocabulary_guide_as_in_the_library(tab):
    options = [{"pattern": r"\d \d"}, {"vocabulary": ["2 5", "99"]}, {"vocabulary": ["407"]}, {}]
    source = """
        const pages = argument[1].map((options) => engine.readStrokes(argument[0], options));
        return (await Promise.all(pages)).map(({text, unread}) => [text, unread.length]);
    """
    expected = [ocrcore.read_strokes(write("25"), **each) for each in options]
    found = run(tab, source, [write("25"), options])
    assert found == [[page.text, len(page.unread)] for page in expected]
    assert [text for text, _ in found] == ["2 5", "2 5", "25", "25"]


def test_a_vocabulary_is_sent_again_only_when_it_has_changed(tab):
    source = """
        let sent = 0;
        const post = Worker.prototype.postMessage;
        Worker.prototype.postMessage = function (message) {
            sent += message.json.includes("4711");
            post.call(this, message);
        };
        const vocabulary = ["4711", "25"];
        await engine.readStrokes(argument, {vocabulary});
        await engine.readStrokes(argument, {vocabulary: [...vocabulary]});
        const unchanged = sent;
        vocabulary[1] = "26";
        await engine.readStrokes(argument, {vocabulary});
        Worker.prototype.postMessage = post;
        return [unchanged, sent];
    """
    assert run(tab, source, write("25")) == [1, 2]


def test_a_turn_that_is_given_is_used(tab):
    sideways = encoded(saved(paint(write("425")).rotate(-90, expand=True)))
    source = "return Promise.all([90, 0].map((turn) => engine.read(file(argument), {turn})))"
    turned, as_it_is = run(tab, source, sideways)
    assert (turned["turn"], turned["text"], as_it_is["turn"]) == (90, "425", 0)


def test_an_aborted_call_is_dropped_and_the_next_is_answered(tab):
    source = """
        let sent = 0;
        const post = Worker.prototype.postMessage;
        Worker.prototype.postMessage = function (message) { sent++; post.call(this, message); };
        const stale = new AbortController();
        const dropped = refusal(engine.readStrokes(argument[0], {signal: stale.signal}));
        const newer = engine.readStrokes(argument[1]);
        stale.abort();
        const outcome = [(await dropped).name, (await newer).text, sent];
        Worker.prototype.postMessage = post;
        return outcome;
    """
    assert run(tab, source, [write("2"), write("3")]) == ["AbortError", "3", 1]


def test_a_long_reading_that_is_no_longer_wanted_does_not_hold_up_the_next(tab):
    (worker,) = tab.workers
    worker.evaluate("() => { self.onmessage = () => { for (;;); }; }")
    source = """
        const states = new Set();
        engine.status.addEventListener("change", () => states.add(engine.status.state));
        const stale = new AbortController();
        const endless = refusal(engine.readStrokes(argument[0], {signal: stale.signal}));
        setTimeout(() => stale.abort(), 50);
        return [(await endless).name, (await engine.readStrokes(argument[1])).text, [...states]];
    """
    warnings = []
    tab.on("console", lambda message: warnings.append(message.text))
    assert run(tab, source, [write("2"), write("3")]) == ["AbortError", "3", []]
    assert not warnings  # as there would be, had the worker been given up for hung


@pytest.mark.parametrize(
    ("call", "name", "cause"),
    [
        ("readStrokes([[[0, NaN], [1, 2]]])", "StrokeError", "troke"),
        ("readStrokes('4')", "StrokeError", "troke"),
        ("readStrokes([], {model: 'greek'})", "ModelError", "digits"),
        ("readStrokes([], {pattern: '(?=1)1'})", "ModelError", "attern"),
        ("addModel(new File(['junk'], 'digits.npz'))", "ModelError", "model"),
        ("parseSamples('{')", "SampleError", "damaged"),
        ("setSamples('digits', [{version: 1}])", "SampleError", "ample"),
        ("explain({lines: []}, 0)", "Error", "did not come from"),
    ],
)
def test_bad_input_is_refused_with_its_cause_and_harms_nothing(tab, call, name, cause):
    refusal = run(tab, f"return refusal(engine.{call})")
    assert refusal["name"] == name
    assert cause in refusal["message"]
    assert text_of_strokes(tab, write("25")) == "25"


def test_a_model_is_adapted_with_exactly_the_samples_last_set(tab):
    source = """
        const sample = await engine.sampleOf(await engine.readStrokes(argument), 0, "Z");
        const texts = [];
        for (const samples of [[sample], [{...sample, label: "Q"}], []]) {
            await engine.setSamples("digits", samples);
            texts.push((await engine.readStrokes(argument)).text);
        }
        return texts;
    """
    assert run(tab, source, write("2")) == ["Z", "Q", "2"]


def test_a_page_can_be_explained_long_after_it_was_read(tab):
    source = """
        const page = await engine.readStrokes(argument);
        for (let later = 0; later < 12; later++) await engine.readStrokes([]);
        return Object.entries((await engine.explain(page, 1)).probabilities);
    """
    assert max(run(tab, source, write("25")), key=lambda pair: pair[1])[0] == "5"


CRASHES = {
    "an uncaught error": "setTimeout(() => { throw new Error('out of memory'); })",
    "a silent end": "setTimeout(() => self.close())",
    "an end in mid-call": "self.onmessage = () => self.close()",
}


@pytest.mark.parametrize("crash", CRASHES)
def test_a_crashed_worker_restarts_with_its_models_and_samples(tab, crash):
    teach = """
        const sample = await engine.sampleOf(await engine.readStrokes(argument), 0, "Z");
        await engine.setSamples("digits", [sample]);
    """
    run(tab, teach, write("2"))
    worker = tab.workers[-1]  # One that was stopped in an endless loop is listed a while longer.
    worker.evaluate(f"() => {{ {CRASHES[crash]}; }}")
    assert text_of_strokes(tab, write("20")) == "Z0"
    assert tab.workers[-1] is not worker
    run(tab, "await engine.setSamples('digits', [])")
