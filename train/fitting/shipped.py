"""The settings of the models that ship, and the data that goes into each."""

from __future__ import annotations

import string

from ocrcore.segment.script import Script
from ocrcore.shape.features import FeatureSettings

from ..generate.allographs import ALLOGRAPHS
from ..generate.texts import latin_text, number_text
from .epochs import Schedule
from .ngrams import latin_language, number_language
from .settings import GlyphSettings, LineSettings, Use

PRINT = "generated print"

DIGITS = LineSettings(
    "digits",
    labels="+" + string.digits + ".,-/=()×÷:%$",
    isolated_labels="+" + string.digits,
    script=Script(widest=1.7),
    glyphs={
        "mnist": Use(240_000, repeats=2),
        "pendigits": Use(30_000),
        "swiss-numbers": Use(35_000),
        "bhmsds": Use(12_000),
        "unipen-characters": Use(35_000),
        ALLOGRAPHS: Use(20_000),
        PRINT: Use(5_000),
    },
    hands={
        "unipen-characters": 8,
        "pendigits": 3,
        "swiss-numbers": 3,
        "mnist": 2,
        "bhmsds": 0.4,
        "hasy": 0.3,
        ALLOGRAPHS: 2,
    },
    make_text=number_text,
    generated_lines={
        "written": 70_000,
        "printed": 4_000,
        "blurred": 14_000,
        "letters": 7_000,
        "crossed-out": 3_500,
        "illegible": 6_500,
    },
    real_lines={"unipen-numbers": 7_000},
    drawn_share=0.33,
    pruner_size=64,
    beams=(5.5, 4.25),
    map_sizes=(640, 256),
    schedule=Schedule(epochs=8, glyphs=280),
    language=number_language,
    space_cost=0.4,
)

LATIN = LineSettings(
    "latin",
    labels=string.digits + string.ascii_uppercase + string.ascii_lowercase + ".,-':;!?()/@",
    isolated_labels=string.digits + string.ascii_letters,
    script=Script(widest=2.5, joined=True),
    glyphs={
        "emnist": Use(110_000, repeats=0, small_scans=0.2),
        "chars74k": Use(130_000, repeats=10, small_scans=0.1),
        "chars74k-strokes": Use(50_000),
        "latin-photo-chars": Use(35_000, repeats=2, small_scans=0.2),
        "unipen-characters": Use(60_000),
        ALLOGRAPHS: Use(10_000),
        PRINT: Use(8_000),
    },
    hands={
        "unipen-characters": 8,
        "chars74k-strokes": 1.5,
        "emnist": 1.5,
        "latin-photo-chars": 0.5,
        ALLOGRAPHS: 0.3,
    },
    make_text=latin_text,
    generated_lines={"written": 24_000, "printed": 4_500, "crossed-out": 600, "illegible": 500},
    real_lines={"unipen-words": 52_000, "unipen-sentences": 1_500, "unipen-numbers": 700},
    drawn_share=0.6,
    pruner_size=96,
    beams=(4.0, 4.0),
    map_sizes=(832, 384),
    schedule=Schedule(epochs=6.5, noise=0.4, glyphs=288),
    language=latin_language,
)

DEVANAGARI = GlyphSettings(
    "devanagari",
    FeatureSettings(size=32, grid=8),
    Script(widest=2.0, headline=True),
    lines=10_000,
    code_size=192,
    map_size=1280,
    glyphs={
        "dhcd": Use(240_000, repeats=2, line_share=8),
        ALLOGRAPHS: Use(34_000, line_share=1.3),
    },
)

SHIPPED = {settings.name: settings for settings in (DIGITS, LATIN, DEVANAGARI)}
