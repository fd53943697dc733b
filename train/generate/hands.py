"""Real glyphs by writer, as pen paths from which lines in one hand can be set."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping

import numpy as np
from scipy import ndimage
from skimage.morphology import skeletonize

from ocrcore.basics.arrays import Bools, Bytes
from ocrcore.shape.isolated import ink_stack

from ..datasets.glyph_set import Drawing, GlyphSet

Hand = Callable[[str], Drawing]
"""Gives one of a writer's glyphs for a label."""

_NEIGHBOURS = ((0, 1), (1, 0), (0, -1), (-1, 0), (1, 1), (1, -1), (-1, 1), (-1, -1))
_SHORTEST_PATH = 5  # pixels of a skeleton; less is a spur


class Hands:
    """The writers of some sets, each set with its share of the lines."""

    def __init__(self, shares: Mapping[str, float], load: Callable[[str], GlyphSet]) -> None:
        self._writers: list[dict[str, list[Bytes | Drawing]]] = []
        self._anyone: dict[bool, dict[str, list[Bytes | Drawing]]] = {True: {}, False: {}}
        odds = []
        for name, share in shares.items():
            glyphs = load(name)
            writers: dict[str, dict[str, list[Bytes | Drawing]]] = defaultdict(dict)
            for glyph, label, writer in zip(
                glyphs.glyphs, glyphs.labels.tolist(), glyphs.writers.tolist(), strict=True
            ):
                writers[writer].setdefault(label, []).append(glyph)
                self._anyone[isinstance(glyph, list)].setdefault(label, []).append(glyph)
            self._writers += writers.values()
            sizes = np.array([min(len(each), 30) for each in writers.values()])
            odds += list(share * sizes / sizes.sum())
        self._odds = np.array(odds)
        self._drew = np.array([isinstance(next(iter(w.values()))[0], list) for w in self._writers])

    def pick(self, rng: np.random.Generator, *, drawn: bool) -> Hand:
        """One writer's hand. A label that the writer lacks is borrowed from anyone.

        With `drawn`, every glyph is a real pen's path, and none is traced from a picture.
        """
        odds = self._odds * (self._drew | (not drawn))
        own = self._writers[rng.choice(len(odds), p=odds / odds.sum())]

        def hand(label: str) -> Drawing:
            is_made_up = drawn or label not in self._anyone[False] or rng.random() < 0.6
            if label == "÷" and is_made_up:
                return _division_sign(hand, rng)
            if label == "×" and is_made_up:
                return _times_sign(hand)
            glyphs = own.get(label) or self._anyone[True].get(label) or self._anyone[False][label]
            glyph = glyphs[rng.integers(len(glyphs))]
            return glyph if isinstance(glyph, list) else trace_picture(glyph) or hand(label)

        return hand


def trace_picture(picture: Bytes) -> Drawing:
    """The middle lines of a pictured glyph's strokes."""
    ink = ndimage.zoom(np.pad(ink_stack([picture])[0], 1), 2, order=1)
    paths = _walk(skeletonize(ink > 0.5))
    return [
        ndimage.uniform_filter1d(np.array(path, float), 5, axis=0, mode="nearest")[::2]
        for path in paths
        if len(path) >= _SHORTEST_PATH
    ]


def _walk(skeleton: Bools) -> list[list[tuple[int, int]]]:
    """Paths that between them visit every pixel of a skeleton."""
    left = dict.fromkeys((x, y) for y, x in np.argwhere(skeleton).tolist())
    paths = []
    while left:
        path = [left.popitem()[0]]
        for _ in range(2):  # on from both ends
            while near := next(
                (
                    p
                    for dx, dy in _NEIGHBOURS
                    if (p := (path[-1][0] + dx, path[-1][1] + dy)) in left
                ),
                None,
            ):
                del left[near]
                path.append(near)
            path.reverse()
        paths.append(path)
    return paths


def stretched(drawing: Drawing, width: float, height: float) -> Drawing:
    """A drawing with its corner at the origin, and of this size."""
    points = np.concatenate(drawing)
    scale = (width, height) / np.maximum(np.ptp(points, axis=0), 1e-9)
    return [(path - points.min(axis=0)) * scale for path in drawing]


def _division_sign(hand: Hand, rng: np.random.Generator) -> Drawing:
    bar = [path + np.array([0, 0.5]) for path in stretched(hand("-"), 1, rng.uniform(0, 0.12))]
    size = rng.uniform(0.01, 0.2)
    for y in (0.1, 0.95):
        bar += [path + rng.normal((0.45, y), 0.08) for path in stretched(hand("."), size, size)]
    return bar


def _times_sign(hand: Hand) -> Drawing:
    """An x, if the writer makes it of two strokes."""
    return next((x for label in "xXxX" if len(x := hand(label)) == 2), hand("X"))
