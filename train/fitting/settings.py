"""What a model is made from."""

from dataclasses import dataclass, field

from ocrcore.segment.script import Script
from ocrcore.shape.features import FeatureSettings

from ..datasets.glyph_set import GlyphSet


@dataclass(frozen=True)
class TrainingSet:
    """A set of glyphs, and how much is made of it.

    Attributes:
        variations: how many to generate.
        line_share: its share of the generated lines.
        repeats: how often each glyph is also used as it is.
    """

    glyphs: GlyphSet
    variations: int
    line_share: float = 1.0
    repeats: int = 1


@dataclass(frozen=True)
class Settings:
    """The settings of a model and of its training.

    Attributes:
        lines: how many lines to generate, from which the model learns what is no glyph.
        small_scans: for each variation, how many glyphs to generate only a dozen pixels tall.
            Without them, a jagged stroke looks like a scrap that was cut off.
        code_size: principal components kept.
        map_size: width of the feature map.
        epochs: passes over the examples while the map is learned.
    """

    name: str
    features: FeatureSettings = field(default_factory=FeatureSettings)
    script: Script = field(default_factory=Script)
    lines: int = 600
    small_scans: float = 0.0
    code_size: int = 128
    map_size: int = 512
    epochs: int = 12
