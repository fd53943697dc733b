"""Chars74K's Trj files: MATLAB scripts that set `rows` and `cols` to a vector for each stroke."""

import re

import numpy as np

from .glyph_set import Drawing


def read_trajectory(script: str) -> Drawing:
    """The strokes, y downward. Raises ValueError unless rows and cols pair up."""
    pairs = zip(_vectors(script, "cols"), _vectors(script, "rows"), strict=True)
    strokes = [np.array(pair, np.float32).T for pair in pairs if any(pair)]
    if not strokes:
        raise ValueError("a trajectory has no rows and cols")
    return strokes


def _vectors(script: str, name: str) -> list[list[str]]:
    cell = re.search(rf"\b{name}\s*=\s*\{{([^}}]*)\}}", script)
    vectors = re.findall(r"\[([^\]]*)\]", cell[1]) if cell else []
    return [re.findall(r"[^\s,;]+", vector) for vector in vectors]
