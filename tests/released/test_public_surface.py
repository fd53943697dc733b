"""Whatever release d058218 called public keeps working. Names may be added, but none removed."""

import inspect
import operator
from importlib import metadata
from pathlib import Path

import pytest

import ocrcore
import ocrcore.cli
import ocrcore_train.cli
import ocrcore_web.cli

ERRORS = "ImageError LimitError ModelError SampleError StrokeError"
NAMES = f"""
    Alternative Box Explanation Glyph Line Model OcrError Page Sample Word {ERRORS}
    explain load_model load_samples read read_strokes save_samples
"""
CALLS = {
    "read": lambda image, model="digits", *, allow=None: ...,
    "read_strokes": lambda strokes, model="digits", *, allow=None: ...,
    "load_model": lambda model="digits": ...,
    "explain": lambda glyph: ...,
    "load_samples": lambda source: ...,
    "save_samples": lambda samples, path: ...,
    "Model.predict": lambda self, images, *, allow=None: ...,
    "Model.adapt": lambda self, samples: ...,
    "Model.save": lambda self, path: ...,
    "Sample": lambda label, strokes=None, image=None, model="", small=False: ...,
    "Sample.from_glyph": lambda glyph, label: ...,
    "Sample.from_dict": lambda data: ...,
    "Box": lambda x, y, width, height: ...,
    "Alternative": lambda text, confidence: ...,
    "Glyph": lambda text, box, confidence, alternatives=(): ...,
    "Word": lambda glyphs: ...,
    "Line": lambda words: ...,
    "Page": lambda lines, box: ...,
}
STAGES = "profile cuts span crop normalised hog probabilities"
COMMANDS = {
    "ocrcore": ocrcore.cli,
    "ocrcore-train": ocrcore_train.cli,
    "ocrcore-web": ocrcore_web.cli,
}
COMMAND_LINES = [
    "ocrcore read",
    "ocrcore read a b - --model m --allow 01 --samples s --annotate out --jobs 0",
    *(f"ocrcore read a -j 2 --format {name}" for name in ("text", "json", "csv", "hocr")),
    "ocrcore-train build",
    "ocrcore-train build latin -o m --tuning --seed 1",
    "ocrcore-train build devanagari --output m",
    *(f"ocrcore-train build digits --only {name}" for name in ("mnist", "sklearn-digits")),
    "ocrcore-train evaluate --split test",
    "ocrcore-train evaluate digits --model m --split validation --peers --mistakes m --limit 1",
    "ocrcore-train fit a b --output m --report r --no-deskew --no-refit --encoding cp1252",
    *(
        f"ocrcore-train fit a -o m --features {name}"
        for name in ("hog", "opencv", "opencv-hellinger", "chars74k", "phog")
    ),
    *(f"ocrcore-train reproduce {name}" for name in ("opencv", "chars74k", "phog", "choices")),
    "ocrcore-train reproduce phog --plot p.png",
    "ocrcore-train benchmark",
    "ocrcore-web build",
    "ocrcore-web build --out d --model a --model b",
    "ocrcore-web serve",
    "ocrcore-web serve --out d --model a --host localhost --port 0",
]


@pytest.fixture(scope="module")
def page():
    return ocrcore.read(Path(__file__).parent / "d058218/numbers.png")


def test_every_name_is_still_exported():
    assert set(NAMES.split()) <= set(ocrcore.__all__) <= set(vars(ocrcore))
    assert all(issubclass(getattr(ocrcore, name), ocrcore.OcrError) for name in ERRORS.split())


@pytest.mark.parametrize("name", CALLS)
def test_arguments_keep_their_names_places_and_defaults(name):
    now = inspect.signature(operator.attrgetter(name)(ocrcore)).parameters
    then = inspect.signature(CALLS[name]).parameters
    for place, old in enumerate(then.values()):
        assert old.default in (old.empty, now[old.name].default)
        if old.kind is not old.KEYWORD_ONLY:
            assert (list(now)[place], now[old.name].kind) == (old.name, old.kind)
    assert all(now[added].default is not inspect.Parameter.empty for added in now.keys() - then)


def test_results_keep_their_attributes(page):
    glyph = page.glyphs[0]
    for thing, names in [
        (page, "text lines glyphs box confidence to_dict"),
        (page.lines[0], "text words glyphs box"),
        (page.lines[0].words[0], "text glyphs box"),
        (glyph, "text box confidence alternatives"),
        (ocrcore.explain(glyph), f"{STAGES} to_dict"),
        (ocrcore.Sample.from_glyph(glyph, "4"), "label strokes image model small to_dict"),
        (ocrcore.load_model(), "name labels"),
    ]:
        assert set(names.split()) <= set(dir(thing))


def test_plain_data_keeps_its_keys(page):
    glyph = page.glyphs[0]
    pictured = ocrcore.Sample.from_glyph(glyph, "4").to_dict()
    drawn = ocrcore.Sample(".", [[(0, 0)]], small=True).to_dict()
    assert page.to_dict().keys() >= {"text", "box", "confidence", "lines"}
    assert ocrcore.explain(glyph).to_dict().keys() >= set(STAGES.split())
    assert pictured["image"].keys() >= {"width", "height", "data"}
    assert drawn.keys() >= {"version", "label", "model", "small", "strokes"}


@pytest.mark.parametrize("name", ["digits", "latin", "devanagari"])
def test_the_shipped_models_keep_their_names(name):
    assert ocrcore.load_model(name).name == name


@pytest.mark.parametrize("name", COMMANDS)
def test_the_commands_are_installed(name):
    assert metadata.entry_points(group="console_scripts")[name].load() is COMMANDS[name].main


@pytest.mark.parametrize("line", COMMAND_LINES)
def test_command_lines_are_still_understood(line):
    name, *arguments = line.split()
    _, unknown = COMMANDS[name]._parser().parse_known_args(arguments)
    assert unknown == []
