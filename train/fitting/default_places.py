"""Fit the default weights for places, which serve every model that knows shapes alone."""

from __future__ import annotations

import base64
import re
import textwrap
from dataclasses import replace

import numpy as np

from ocrcore.classify.defaults import MAP_SIZE, MARKS
from ocrcore.segment.script import Script

from .building import LineBuild
from .from_lines import Found, fit_places
from .shipped import DIGITS, LATIN

_LINES = ((DIGITS, 6_000), (LATIN, 3_000))
_ANY_GLYPH = "g"
_MODULE = '''"""The weights of `defaults`: float16 in Base64, from `ocrcore-train build places`."""

PACKED = """
{}
"""
'''


def default_weights_module(split: str, seed: int) -> str:
    """The source of `ocrcore.classify.default_weights`: as code, it reaches the browser too."""
    found = [
        Found(line._replace(text=re.sub(r"[^-.,/ ]", _ANY_GLYPH, line.text or "")), row)
        for settings, count in _LINES
        for fewer in [replace(settings, generated_lines={"written": count})]
        for line, row in LineBuild(fewer, split, seed).lines("written")
    ]
    rng = np.random.default_rng(seed)
    places = fit_places(found, [_ANY_GLYPH, *MARKS], Script(widest=2.0), MAP_SIZE, rng)
    layers = [np.vstack([each.weights, each.bias]) for each in (*places.feature_map, places.svm)]
    packed = base64.b64encode(b"".join(layer.astype("<f2").tobytes() for layer in layers))
    return _MODULE.format("\n".join(textwrap.wrap(packed.decode(), 100)))
