"""Build a shipped model from its data sets. Each step has a random stream of its own."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import chain, cycle, islice

import numpy as np
from tqdm import tqdm

from ocrcore import Model
from ocrcore.classify.recogniser import Recogniser
from ocrcore.classify.svm import SPACE, Affine, Classifier

from ..datasets import LabelledLine, load, load_lines
from ..datasets.glyph_set import GlyphSet
from ..generate.allographs import ALLOGRAPHS, allographs
from ..generate.examples import Pool
from ..generate.hands import Hands
from ..generate.lines import Maker, Scribe, TrainingLine
from ..generate.scans import printed_glyphs
from . import from_glyphs, from_lines
from .epochs import Isolated
from .from_lines import Found
from .lattices import spell
from .settings import GlyphSettings, LineSettings
from .shipped import PRINT

_LONGEST_TEXT = 36
_HELD_OUT_LINES = 500


def build(settings: GlyphSettings | LineSettings, split: str, seed: int) -> Model:
    if isinstance(settings, LineSettings):
        return LineBuild(settings, split, seed).model()
    sets = [(glyphs_of(name, settings, split), use) for name, use in settings.glyphs.items()]
    return from_glyphs.fit_model(settings, sets, seed)


def glyphs_of(name: str, settings: GlyphSettings | LineSettings, split: str) -> GlyphSet:
    if name == ALLOGRAPHS:
        return allographs(settings.name)
    if name == PRINT and isinstance(settings, LineSettings):
        return printed_glyphs(PRINT, settings.isolated_labels)
    return load(name, _split_of(name, split))


def _split_of(name: str, split: str) -> str:
    """UNIPEN's validation writers are always left out, as they calibrate the confidence."""
    return "train" if name.startswith("unipen") and split == "development" else split


@dataclass(frozen=True)
class LineBuild:
    """The steps of building a model from lines."""

    settings: LineSettings
    split: str
    seed: int

    def model(self) -> Model:
        projection, isolated = self.isolated()
        found = list(chain.from_iterable(map(self.lines, self.kinds)))
        found = from_lines.tilted(found, self.rng("tilt"))
        start = from_lines.unfitted(
            self.settings, projection, self.places(found), self.rng("start")
        )
        examples, held_out = (
            from_lines.examples_of(each, start) for each in (found, self.held_out())
        )
        schedule = self.settings.schedule
        fitted = from_lines.fit_all_layers(
            start, examples, held_out, isolated, schedule, self.rng("fit")
        )
        return self.for_reading(fitted._recogniser)

    @property
    def kinds(self) -> list[str]:
        return [*self.settings.generated_lines, *self.settings.real_lines]

    def rng(self, step: str) -> np.random.Generator:
        return np.random.default_rng([self.seed, *step.encode()])

    def isolated(self) -> tuple[Affine, Isolated]:
        """The projection, and the codes of isolated glyphs and their variations."""
        settings, rng = self.settings, self.rng("isolated")
        pools = [
            (Pool(glyphs_of(name, settings, self.split).only(settings.isolated_labels)), use)
            for name, use in settings.glyphs.items()
        ]
        projection = from_glyphs.projection_of(pools, settings.features, settings.code_size, rng)
        batches = (
            batch for pool, use in pools for batch in from_glyphs.glyph_batches(pool, use, rng)
        )
        codes, columns = from_glyphs.encode(batches, settings.features, projection, settings.labels)
        return projection, Isolated(codes.astype(np.float16), columns)

    def lines(self, kind: str) -> list[Found]:
        """The lines of one of `kinds`."""
        settings, rng = self.settings, self.rng(kind)
        count = {**settings.generated_lines, **settings.real_lines}[kind]
        lines = islice(self._endless(kind, self._scribe, self.split, rng), count)
        return from_lines.find_all(
            tqdm(lines, kind, count, leave=False, disable=None), settings.script
        )

    def held_out(self) -> list[Found]:
        """Real and generated lines by UNIPEN's validation writers."""
        settings, rng = self.settings, self.rng("held out")
        hands = Hands({"unipen-characters": 1}, partial(load, split="validation"))
        scribe = replace(self._scribe, hands=hands)
        kinds = "written", next(iter(settings.real_lines))
        lines = (
            islice(self._endless(k, scribe, "validation", rng), _HELD_OUT_LINES) for k in kinds
        )
        return from_lines.find_all(chain.from_iterable(lines), settings.script)

    def places(self, found: list[Found]) -> Classifier:
        settings = self.settings
        arguments = list(settings.labels), settings.script, settings.pruner_size
        return from_lines.fit_places(found, *arguments, self.rng("places"))

    def for_reading(self, fitted: Recogniser) -> Model:
        """With the settings that differ between training and reading."""
        fitted.classifier.svm.bias[SPACE] -= self.settings.space_cost
        return Model(replace(fitted, pruner=replace(fitted.pruner, beam=self.settings.beams[1])))

    @cached_property
    def _scribe(self) -> Scribe:
        hands = Hands(self.settings.hands, lambda name: glyphs_of(name, self.settings, self.split))
        return Scribe(hands, self.settings.make_text, self.settings.drawn_share)

    def _endless(
        self, kind: str, scribe: Scribe, split: str, rng: np.random.Generator
    ) -> Iterator[TrainingLine]:
        if kind in self.settings.real_lines:
            lines = [line for line in load_lines(kind, _split_of(kind, split)) if self._fits(line)]
            for at in cycle(rng.permutation(len(lines))):
                # Of UNIPEN's spaces, only those in sentences can be relied on.
                yield scribe.real(lines[at], rng, true_spaces=kind == "unipen-sentences")
        makers: dict[str, Maker] = {
            "written": scribe.written,
            "printed": scribe.printed,
            "blurred": scribe.blurred,
            "crossed-out": scribe.crossed_out,
            "illegible": scribe.illegible,
        }
        if kind == "letters":
            words = load_lines("unipen-words", "train")
            makers[kind] = partial(scribe.letters, [w for w in words if w.text[1:].isalpha()])
        while True:
            yield makers[kind](rng)

    def _fits(self, line: LabelledLine) -> bool:
        is_short = 0 < len(line.text.strip()) <= _LONGEST_TEXT
        return is_short and spell(line.text, list(self.settings.labels)) is not None
