"""Generated paper, light and desks for generated handwriting, with NumPy alone.

A sheet is a float picture of how much light each point gives back, from 0 to 1.
"""

import numpy as np

from .handwriting import pixels, write

GLYPH = 40
MARGIN = 50


def written(text, *, pen=3.5, gap=0.25, darkness=0.85):
    """A sheet with glyphs GLYPH tall, of which the first line starts MARGIN from its top left."""
    return 1 - darkness * (1 - pixels(write(text, gap), GLYPH, pen, MARGIN) / 255)


def photo(sheet, grain=2.0, seed=0):
    """A grey or RGB sheet as a camera's bytes."""
    noise = np.random.default_rng(seed).normal(0, grain, sheet.shape)
    return (230 * sheet + noise).clip(0, 255).astype(np.uint8)


def ruled(sheet, *, rows=(), columns=(), darkness=0.5, thickness=2, within=np.s_[:, :]):
    """The sheet with lines printed along some rows and columns, `within` a part of it."""
    lines = np.zeros(sheet.shape)
    for row in rows:
        lines[row : row + thickness] = darkness
    for column in columns:
        lines[:, column : column + thickness] = darkness
    printed = sheet.copy()
    printed[within] *= 1 - lines[within]
    return printed


def boxed(sheet, top, bottom, columns, darkness=0.8):
    """The sheet with a box, or with a comb if there are more than two `columns`."""
    within = np.s_[top : bottom + 2, columns[0] : columns[-1] + 2]
    return ruled(sheet, rows=(top, bottom), columns=columns, darkness=darkness, within=within)


def turned(sheet, degrees, *, bend=0.0, outside=1.0):
    """The sheet turned about its middle, and bowed by `bend` pixels."""
    height, width = sheet.shape
    y, x = np.mgrid[:height, :width] - np.array([height, width])[:, None, None] / 2
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    rows = cos * y - sin * x + height / 2 + bend * np.cos(np.pi * x / width)
    columns = cos * x + sin * y + width / 2
    padded = np.pad(sheet, 2, constant_values=outside)
    rows, columns = (rows + 2).clip(0, height + 2), (columns + 2).clip(0, width + 2)
    r, c = rows.astype(int), columns.astype(int)
    upper, lower = (
        padded[row, c] + (columns - c) * (padded[row, c + 1] - padded[row, c]) for row in (r, r + 1)
    )
    return upper + (rows - r) * (lower - upper)


def on_desk(sheet, level, streaks=0.0):
    """The sheet lying askew on a desk of that brightness, streaked like wood."""
    present = turned(np.pad(np.ones(sheet.shape), 60), 6, outside=0)
    wood = 1 + streaks * np.random.default_rng(0).normal(size=(len(present), 1))
    return turned(np.pad(sheet, 60), 6, outside=0) + (1 - present) * level * wood


def shadowed(sheet, start, stop, softness=1.0):
    """The sheet with a slanting shadow between two shares of its width."""
    y, x = np.mgrid[: sheet.shape[0], : sheet.shape[1]]
    across = x + 0.4 * (y - len(sheet) / 2)
    after_start, after_stop = (
        np.tanh((across - share * sheet.shape[1]) / softness) for share in (start, stop)
    )
    return sheet * (1 - 0.28 * (after_start - after_stop))


def corner_shadow(scene, depth, softness):
    """The scene with a shadow over its lower right."""
    y, x = np.indices(scene.shape) / np.array(scene.shape)[:, None, None]
    return scene * (1 - depth * (1 + np.tanh((x + y - 1.15) * 300 / softness)) / 2)
