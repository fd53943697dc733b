"""Generated tables on sheets of paper, with NumPy alone. Sheets are as in `paper`."""

from functools import cache

import numpy as np

from .handwriting import pixels, write
from .paper import ruled

GLYPH, WIDTH, HEIGHT, MARGIN = 28, 110, 52, 60
CELLS = [["27", "305", "7"], ["48", "9", "260"], ["3", "72", "54"], ["85", "6", "290"]]
GAPS = [["27", "", "7"], ["", "9", "260"], ["3", "72", ""], ["", "", "290"]]


@cache
def _patch(text, glyph):
    return 1 - pixels(write(text), glyph, 2.6, 3) / 255


def inscribed(sheet, text, x, y, *, darkness=0.85, glyph=GLYPH):
    """The sheet with a text whose top left is at x and y."""
    ink = _patch(text, glyph)
    marked = sheet.copy()
    marked[y - 3 : y - 3 + ink.shape[0], x - 3 : x - 3 + ink.shape[1]] *= 1 - darkness * ink
    return marked


def borders(cells, width=WIDTH):
    """The y of each level rule, and the x of each upright one."""
    rows = [MARGIN + HEIGHT * row for row in range(len(cells) + 1)]
    return rows, [MARGIN + width * column for column in range(len(cells[0]) + 1)]


def columns(cells, width=WIDTH, indent=14, drop=12):
    """A sheet with texts in rows and columns, and no rules."""
    ys, xs = borders(cells, width)
    sheet = np.ones((ys[-1] + MARGIN, xs[-1] + MARGIN))
    for y, texts in zip(ys, cells, strict=False):
        for x, text in zip(xs, texts, strict=False):
            sheet = inscribed(sheet, text, x + indent, y + drop) if text else sheet
    return sheet


def grid(cells, width=WIDTH, *, darkness=0.8, rows=np.s_[:], walls=np.s_[:]):
    """The rules for some cells, or a slice of those of each direction, on a blank sheet."""
    ys, xs = borders(cells, width)
    sheet = np.ones((ys[-1] + MARGIN, xs[-1] + MARGIN))
    within = np.s_[ys[0] : ys[-1] + 2, xs[0] : xs[-1] + 2]
    return ruled(sheet, rows=ys[rows], columns=xs[walls], darkness=darkness, within=within)


def table(cells, width=WIDTH, **rules):
    return columns(cells, width) * grid(cells, width, **rules)


def texts(page):
    """The texts of the cells of each table."""
    return [[[cell.text for cell in row] for row in found.rows] for found in page.tables]
