"""What a model is made from."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ocrcore.classify.language import Language
from ocrcore.segment.script import Script
from ocrcore.shape.features import FeatureSettings

from .epochs import Schedule


class Use(NamedTuple):
    """How much is made of a set of isolated glyphs.

    Attributes:
        variations: how many to generate.
        repeats: how often each glyph is also used as it is.
        line_share: its share of the lines that teach what is no glyph.
        small_scans: for each variation, how many glyphs to generate only a dozen pixels tall.
    """

    variations: int
    repeats: int = 1
    line_share: float = 1.0
    small_scans: float = 0.0


@dataclass(frozen=True)
class GlyphSettings:
    """A model that learns shapes from isolated glyphs, and takes the default weights for places.

    Attributes:
        lines: how many lines to generate, from which the model learns what is no glyph.
        code_size: principal components kept.
        map_size: width of the feature map.
        epochs: passes over the examples while the map is learned.
        glyphs: the data sets of a shipped model, by name.
    """

    name: str
    features: FeatureSettings = field(default_factory=FeatureSettings)
    script: Script = field(default_factory=Script)
    lines: int = 600
    code_size: int = 128
    map_size: int = 512
    epochs: int = 12
    glyphs: Mapping[str, Use] = field(default_factory=dict)


@dataclass(frozen=True)
class LineSettings:
    """A model that learns shapes and places together, from whole lines.

    Attributes:
        glyphs: sets of isolated glyphs, of which those in `isolated_labels` are used.
        hands: the sets whose glyphs generated lines are set in, each with its share.
        generated_lines: how many lines of each kind that a `Scribe` makes.
        real_lines: how many varied copies to make of the lines of each set.
        drawn_share: of the lines that stay strokes. The others are painted and scanned.
        pruner_size: width of the pruner's map.
        beams: the pruner's, in training and in reading.
        space_cost: log odds, for a model whose generated lines have more spaces than real ones.
        map_sizes: the widths of the layers of the feature map.
    """

    name: str
    labels: str
    isolated_labels: str
    script: Script
    glyphs: Mapping[str, Use]
    hands: Mapping[str, float]
    make_text: Callable[[np.random.Generator], str]
    generated_lines: Mapping[str, int]
    real_lines: Mapping[str, int]
    drawn_share: float
    pruner_size: int
    beams: tuple[float, float]
    map_sizes: tuple[int, ...]
    schedule: Schedule
    language: Callable[[Sequence[str]], Language] | None = None
    features: FeatureSettings = field(default_factory=FeatureSettings)
    code_size: int = 160
    space_cost: float = 0.0
