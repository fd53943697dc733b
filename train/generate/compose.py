"""Generate lines of writing from isolated glyphs, knowing whose each point of ink is."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from PIL import Image, ImageDraw
from scipy import ndimage

from ocrcore.basics.arrays import Floats
from ocrcore.basics.pieces import Piece, split
from ocrcore.segment.script import Script
from ocrcore.sources.strokes import trace

from ..datasets.glyph_set import Drawing

_LOOSE_GAPS = (0.05, 0.4)  # in line heights
_TIGHT_GAPS = (-0.16, 0.08)


@dataclass(frozen=True)
class GeneratedLine:
    """Pieces of ink, and for each of their points in turn, how much of it each glyph inked.

    `shares` is (points, glyphs). Joining strokes are nobody's.
    """

    pieces: list[Piece]
    shares: Floats
    labels: list[str]


def draw_line(
    drawings: Sequence[Drawing], labels: Sequence[str], rng: np.random.Generator
) -> GeneratedLine:
    """Set drawings side by side, often so close that they cross."""
    gaps = _LOOSE_GAPS if rng.random() < 0.35 else _TIGHT_GAPS
    glyphs, x = [], 0.0
    for drawing in drawings:
        points = np.concatenate(drawing)
        top, height = _place(rng)
        width, own_height = np.ptp(points, axis=0)
        scale = height / max(own_height, width / 2, 1e-9)
        glyphs.append([(path - points.min(axis=0)) * scale + (x, top) for path in drawing])
        x += width * scale + rng.uniform(*gaps)

    traced = [(trace(path), owner) for owner, glyph in enumerate(glyphs) for path in glyph]
    owners = np.concatenate([np.full(len(piece.points), owner) for piece, owner in traced])
    shares = np.eye(len(glyphs), dtype=np.float32)[owners]
    return GeneratedLine([piece for piece, _ in traced], shares, list(labels))


def paint_line(
    inks: Sequence[Floats], labels: Sequence[str], script: Script, rng: np.random.Generator
) -> GeneratedLine:
    """Paint glyphs side by side, often touching or joined, with a pen that may skip."""
    size = rng.uniform(22, 44)
    gaps = _LOOSE_GAPS if rng.random() < 0.15 else _TIGHT_GAPS
    if script.headline:
        gaps = (-0.12, 0.1) if rng.random() < 0.5 else (0, 0.5)
    stretch = np.exp(rng.normal(-0.12 if script.headline else 0, 0.2))
    placed: list[tuple[str, Floats, int, int]] = []
    x = size / 2
    for ink, label in zip(inks, labels, strict=True):
        top, height = _place(rng, hung=script.headline)
        patch = _resized(ink, height * size, stretch)
        placed.append((label, patch, round(x), round((0.5 + top) * size)))
        x += max(patch.shape[1] + size * rng.uniform(*gaps), 0.15 * size)

    shape = int(3 * size), max(left + patch.shape[1] for _, patch, left, _ in placed) + int(size)
    layers = np.zeros((len(placed), *shape), np.float32)
    for layer, (_, patch, left, top) in zip(layers, placed, strict=True):
        layer[top : top + patch.shape[0], left : left + patch.shape[1]] = patch
    joins = (
        _headline(layers, labels, size, rng) if script.headline else _ligatures(layers, size, rng)
    )
    ink = _wear(np.maximum(layers.max(axis=0), joins), rng)

    rows, columns = np.nonzero(ink > 0.12)
    slant = rng.uniform(-0.55, 0.1) if rng.random() < 0.4 and not script.headline else 0.0
    points = np.stack([columns + slant * rows, rows], axis=1).astype(np.float32) + 0.5
    blobs = ndimage.label(ink > 0.12, np.ones((3, 3)))[0][rows, columns]
    pieces = split(Piece(points, ink[rows, columns], 1.0), blobs) if len(points) else []
    shares = layers[:, rows, columns].T[np.argsort(blobs, kind="stable")]
    return GeneratedLine(pieces, shares, [label for label, *_ in placed])


def scribble(rng: np.random.Generator) -> Drawing:
    """A tangle, a zigzag or a coil: ink that is no glyph."""
    time = np.linspace(0, 1, 160)[:, None]
    if rng.random() < 0.3:
        return [rng.random((rng.integers(7, 24), 2)) * (rng.uniform(0.5, 1.5), 1)]
    turns = rng.uniform(3, 10) * np.array([1, *rng.uniform(0.2, 1.6, 2)])
    sizes = rng.normal(0, 1, (3, 2)) * np.array([[1], [rng.random()], [rng.random()]])
    waves = np.sin(2 * np.pi * (time[:, :, None] * turns[:, None] + rng.random((3, 2))))
    return [(waves * sizes).sum(axis=1) + time * rng.normal(0, 2.5, 2)]


def _place(rng: np.random.Generator, *, hung: bool = False) -> tuple[float, float]:
    """The top and the height of a glyph, in a line that runs from 0 down to 1."""
    height = float(np.clip(rng.normal(0.97, 0.13), 0.6, 1.25))
    if hung:
        return float(rng.uniform(-0.02, 0.02)), height
    return float(np.clip(1 - height + rng.normal(0, 0.06), -0.4, 0.8)), height


def _resized(ink: Floats, height: float, stretch: float) -> Floats:
    picture = Image.fromarray(ink)
    picture = picture.crop(Image.fromarray(ink > 0.2).getbbox())
    scale = height / max(picture.height, picture.width / 2)
    size = max(round(picture.width * scale * stretch), 1), max(round(picture.height * scale), 1)
    return np.asarray(picture.resize(size, Image.Resampling.BILINEAR))


def _pen(paths: Sequence[Floats], width: float, shape: tuple[int, ...]) -> Floats:
    """Anti-aliased ink along paths."""
    fine = 3
    picture = Image.new("L", (fine * shape[1], fine * shape[0]))
    draw = ImageDraw.Draw(picture)
    for path in paths:
        points = [(x, y) for x, y in (fine * path).tolist()]
        draw.line(points, 255, max(round(fine * width), 1))
        for end in (points[0], points[-1]):
            draw.circle(end, fine * width / 2, 255)
    return np.asarray(picture.reduce(fine), np.float32) / 255


def _ligatures(layers: Floats, size: float, rng: np.random.Generator) -> Floats:
    """The strokes of a hand that does not lift its pen, mostly from top to top, and stray marks."""
    paths = []
    eagerness = rng.choice([0, 0, 0.3, 0.8])
    for first, second in pairwise(layers):
        if rng.random() < eagerness and first.max() > 0.5 < second.max():
            start = _extreme(first, (1, -2 if rng.random() < 0.7 else 2))
            stop = _extreme(second, (-rng.random(), -1))
            paths.append(np.array([start, (start + stop) / 2 + (0, rng.normal(1, 1.5)), stop]))
    for _ in range(rng.choice([0, 0, 0, 1, 3])):
        start = np.array([rng.uniform(0, layers.shape[2]), size * rng.uniform(0.4, 1.6)])
        paths.append(np.array([start, start + size * rng.normal(0, (0.14, 0.05))]))
    if rng.random() < 0.15:  # what is left of a ruled line
        y = size * rng.normal(1.5, 0.04)
        starts = rng.uniform(0, layers.shape[2], 4)
        paths += [np.array([(x, y), (x + size * rng.uniform(0.1, 0.6), y)]) for x in starts]
    return _pen(paths, size * rng.uniform(0.04, 0.08), layers.shape[1:])


def _headline(
    layers: Floats, labels: Sequence[str], size: float, rng: np.random.Generator
) -> Floats:
    """A line along the tops of the letters, but not over digits."""
    y = size * rng.uniform(0.54, 0.6)
    paths = []
    for layer, label in zip(layers, labels, strict=True):
        if not label.isdigit() and layer.any():
            ends = np.flatnonzero(layer.any(axis=0))[[0, -1]] + size * rng.uniform(0.1, 0.3, 2) * (
                -1,
                1,
            )
            paths.append(np.column_stack([ends, (y, y)]))
    return _pen(paths, size * rng.uniform(0.04, 0.1), layers.shape[1:])


def _extreme(layer: Floats, direction: tuple[float, float]) -> Floats:
    """The inked (x, y) that lies furthest in a direction."""
    points = np.argwhere(layer > 0.5)[:, ::-1].astype(np.float64)
    furthest: Floats = points[(points @ direction).argmax()]
    return furthest


def _wear(ink: Floats, rng: np.random.Generator) -> Floats:
    """Let the pen fade in places, and the camera blur."""
    if rng.random() < 0.4:
        fading = ndimage.gaussian_filter(rng.standard_normal(ink.shape, np.float32), 2)
        ink = ink * np.clip(0.9 + rng.uniform(0.1, 0.35) * fading / fading.std(), 0, 1)
    if rng.random() < 0.3:
        ink = np.clip(1.4 * ndimage.gaussian_filter(ink, rng.uniform(0.5, 1.0)) - 0.15, 0, 1)
    return ink
