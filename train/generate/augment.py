"""Generate variations of glyphs: other slants, proportions, pens, and the wobble of a mouse."""

import numpy as np
from scipy import ndimage
from skimage.morphology import skeletonize

from ocrcore.basics.arrays import Floats
from ocrcore.ink.filters import dilate
from ocrcore.shape.isolated import area_weights
from ocrcore.shape.raster import SIDE

from ..datasets.glyph_set import Drawing

TURN = np.radians(7)  # each of these is a standard deviation
_SHEAR = 0.2
_STRETCH = 0.17
_WOBBLE = 0.035  # of the glyph's size
_FINE_PEN_SHARE = 0.15
_COARSE_SHARE = 0.15
_KNOTS = 4  # the wobble is a smooth field with this many bends across the glyph


def vary_drawing(drawing: Drawing, rng: np.random.Generator) -> Drawing:
    """The drawing as another hand might have made it, about 1 tall and centred on the origin."""
    points = np.concatenate(drawing)
    centre = (points.min(axis=0) + points.max(axis=0)) / 2
    size = max(float(np.ptp(points, axis=0).max()), 1e-9)
    linear = _linear_maps(1, TURN, rng)[0]
    waves, phases = rng.normal(0, 4, (2, 3)), rng.uniform(0, 2 * np.pi, 3)
    pushes = rng.normal(0, _WOBBLE * rng.uniform(0.3, 1.3), (3, 2))
    tremor = rng.choice([0, 0, 0.006, 0.014])
    stride = rng.choice([1, 1, 1, 2, 4])  # a fast mouse reports few points
    varied = []
    for stroke in drawing:
        path = (stroke - centre) / size
        if len(path) > 6 * stride:
            path = np.concatenate([path[:-1:stride], path[-1:]])
        path = path + np.sin(path @ waves + phases) @ pushes + rng.normal(0, tremor, path.shape)
        varied.append((path + rng.normal(0, 0.025, 2)) @ linear)  # strokes may fail to meet
    return varied


def vary_stack(stack: Floats, rng: np.random.Generator, turn: float = TURN) -> Floats:
    """Bend (n, height, width) ink and change its pen, giving (n, SIDE, SIDE)."""
    bent = _bend(stack, turn, rng)
    varied = _vary_pen(bent, rng)
    fine = np.flatnonzero(rng.random(len(stack)) < _FINE_PEN_SHARE)
    if len(fine):
        varied[fine] = _fine_pen(bent[fine])
    coarse = rng.random(len(stack)) < _COARSE_SHARE
    varied[coarse] = _coarsen(varied[coarse], int(rng.integers(11, 21)), rng)
    return varied


def shrink_stack(stack: Floats, rng: np.random.Generator) -> Floats:
    """Varied glyphs as a scanned form has them: tiny, in a pen one jagged pixel wide."""
    count = len(stack)
    bent = _bend(stack, TURN, rng)
    thin = rng.random((count, 1, 1)) < 0.7
    small = _reduce(np.where(thin, _fine_pen(bent), bent), int(rng.integers(12, 24)))
    small *= rng.uniform(0.8, 1.3, small.shape)
    faintest, ramp = rng.uniform((0.05, 0.35), (0.35, 0.8), (count, 2)).T[:, :, None, None]
    return _padded(np.clip((small - faintest) / ramp, 0, 1))


def _linear_maps(count: int, turn: float, rng: np.random.Generator) -> Floats:
    """(count, 2, 2) matrices that turn, shear and stretch row vectors (x, y)."""
    boldness = rng.uniform(0.3, 1.35, count)  # mild variations keep the cues in proportion
    angles = rng.normal(0, turn * boldness)
    cos, sin = np.cos(angles), np.sin(angles)
    stretch = np.exp(rng.normal(0, _STRETCH * boldness))
    shear = rng.normal(0, _SHEAR * boldness)
    shaping = np.array([[stretch, np.zeros(count)], [shear, np.ones(count)]]).transpose(2, 0, 1)
    maps: Floats = shaping @ np.array([[cos, sin], [-sin, cos]]).transpose(2, 0, 1)
    return maps


def _bend(stack: Floats, turn: float, rng: np.random.Generator) -> Floats:
    count = len(stack)
    maps = _linear_maps(count, turn, rng)
    low, high = _extents(stack)
    reach = (np.abs(maps) * (high - low + 1)[:, :, None]).sum(axis=1).max(axis=1)
    scale = (SIDE - 4) / reach
    backward = (np.linalg.inv(maps) / scale[:, None, None]).astype(np.float32)

    axis = np.arange(SIDE, dtype=np.float32) - (SIDE - 1) / 2
    spread = ndimage.zoom(np.eye(_KNOTS, dtype=np.float32), (SIDE / _KNOTS, 1), order=2)
    sway = (high - low).max(axis=1) * _WOBBLE * rng.uniform(0.3, 1.5, count)
    knots = (rng.normal(size=(2, count, _KNOTS, _KNOTS)) * sway[:, None, None]).astype(np.float32)
    source = spread @ knots @ spread.T
    source += ((low + high) / 2).T.astype(np.float32)[:, :, None, None]
    source += backward[:, 0].T[:, :, None, None] * axis
    source += backward[:, 1].T[:, :, None, None] * axis[:, None]
    return _sample(stack, source[0], source[1])


def _extents(stack: Floats) -> tuple[Floats, Floats]:
    """The first and last inked (x, y) of each glyph."""
    inked = [stack.max(axis=axis) > 0.3 for axis in (1, 2)]
    low = np.stack([line.argmax(axis=1) for line in inked], axis=1)
    high = np.stack([line.shape[1] - 1 - line[:, ::-1].argmax(axis=1) for line in inked], axis=1)
    return low.astype(np.float32), high.astype(np.float32)


def _sample(stack: Floats, x: Floats, y: Floats) -> Floats:
    """Bilinear samples of each glyph at its own points, zero outside."""
    count, height, width = stack.shape
    pixels = np.pad(stack, ((0, 0), (1, 2), (1, 2))).ravel()
    x, y = np.clip(x + 1, 0, width + 1), np.clip(y + 1, 0, height + 1)
    column, row = np.floor(x), np.floor(y)
    index = (row * (width + 3) + column).astype(np.intp)
    index += (height + 3) * (width + 3) * np.arange(count)[:, None, None]
    right, down = x - column, y - row
    upper, lower = (
        pixels[start:].take(index) * (1 - right) + pixels[start + 1 :].take(index) * right
        for start in (0, width + 3)
    )
    blended: Floats = upper * (1 - down) + lower * down
    return blended


def _vary_pen(stack: Floats, rng: np.random.Generator) -> Floats:
    """Blur, then cut at a high level for a thinner pen or at a low one for a fatter."""
    count = len(stack)
    blurred = _blur(stack, 1.0)
    # Levels are relative to the ridge of the nearest stroke, so that thin strokes do not vanish.
    ridge = np.maximum(dilate(blurred, 2), 0.45 * blurred.max(axis=(1, 2), keepdims=True))
    level = rng.uniform(0.18, 0.78, (count, 1, 1)).astype(np.float32)
    softness = rng.uniform(0.3, 0.6, (count, 1, 1)).astype(np.float32)
    softness = np.minimum(softness, 1.9 * level)
    varied: Floats = np.clip((blurred / (ridge + 1e-6) - level) / softness + 0.5, 0, 1)
    return varied


def _fine_pen(stack: Floats) -> Floats:
    """Redraw the middle of each stroke as a hairline."""
    tall = np.pad(stack > 0.4, ((0, 0), (0, 1), (0, 0))).reshape(-1, SIDE)
    skeletons = skeletonize(tall).reshape(len(stack), -1, SIDE)[:, :SIDE]
    hairlines: Floats = np.minimum(1.8 * _blur(skeletons.astype(np.float32), 0.6), 1)
    return hairlines


def _coarsen(stack: Floats, side: int, rng: np.random.Generator) -> Floats:
    """Glyphs as a poor camera gives them: `side` pixels across, and unevenly inked."""
    small = _reduce(stack, side)
    small *= rng.uniform(1, 1.5, small.shape)
    return _padded(np.clip(1.15 * small - 0.15, 0, 1))


def _reduce(stack: Floats, side: int) -> Floats:
    """(n, side, side), with the darkest pixel of each at 1."""
    weights = area_weights(SIDE, side / SIDE)[:side]
    small: Floats = weights @ stack @ weights.T
    small /= small.max(axis=(1, 2), keepdims=True) + 1e-6
    return small


def _padded(small: Floats) -> Floats:
    lack = SIDE - small.shape[1]
    return np.pad(small, ((0, 0), (0, lack), (0, lack))).astype(np.float32)


def _blur(stack: Floats, sigma: float) -> Floats:
    weights = ndimage.gaussian_filter1d(np.eye(SIDE, dtype=np.float32), sigma, mode="constant")
    blurred: Floats = weights @ stack @ weights
    return blurred
