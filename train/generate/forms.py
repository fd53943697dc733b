"""Generated scans of the parts of forms that have a box for each digit."""

from __future__ import annotations

import numpy as np

from ocrcore.basics.arrays import Bytes, Floats

from ..datasets.glyph_set import Drawing
from .materials import BLACK, Hand, Sheet, extent, moved, write

Rng = np.random.Generator

_LABELS = ["Day:", "MONTH", "Roll number", "Votes", "Code :"]
_LABEL_ROOM = 4.5  # in glyph heights, as are all lengths here


def comb_field(hand: Hand, random: Rng) -> tuple[Bytes, str]:
    """A row of boxes, some of them empty, perhaps after a printed label."""
    count, (width, height) = int(random.integers(2, 9)), _box(random)
    left = random.choice([random.uniform(0.05, 0.8), _LABEL_ROOM])
    top, spare = random.uniform(0.05, 0.8, 2)
    xs = left + width * np.arange(count + 1)
    sheet = _sheet(xs[-1] + spare, height + top + spare, random)
    if left == _LABEL_ROOM:
        label, x = str(random.choice(_LABELS)), left - random.uniform(0.2, 0.7)
        size = max(random.uniform(0.5, 0.7), 11 / sheet.unit)
        sheet.ink(sheet.lettering(label, x, top + height / 2, size, "rm"), BLACK)
    _rule(sheet, _rails(xs, [top, top + height]), _walls(xs, top, top + height), random)
    strokes, text = _filled(hand, xs, top, height, random)
    sheet.pen(strokes, breadth=max(random.uniform(0.05, 0.14), 1.2 / sheet.unit))
    return sheet.photo(), text


def stacked_fields(hand: Hand, random: Rng) -> tuple[Bytes, str]:
    """Two rows of boxes with a caption between them, cut out of a larger frame."""
    count, (width, height) = int(random.integers(3, 6)), _box(random)
    xs = random.uniform(0.1, 0.6) + width * np.arange(count + 1)
    first = random.choice([-0.1, random.uniform(0.1, 0.5)])  # the cut may miss the upper rule
    tops = [first, first + height + random.uniform(1.2, 2)]
    sheet = _sheet(xs[-1] + random.uniform(0.1, 0.6), tops[1] + height + 0.3, random)
    rails = _rails(xs + np.where(xs == xs[0], -1, 0), [*tops, *np.add(tops, height)])
    walls = [wall for top in tops for wall in _walls(xs[:-1], top, top + height)]
    _rule(sheet, [*rails, *_walls(xs[-1:], -1, 99)], walls, random)
    size = max(0.45, 11 / sheet.unit)
    sheet.ink(sheet.lettering("(write in words)", xs[-1] - 0.2, tops[1] - 0.5, size, "rm"), BLACK)
    rows = [_filled(hand, xs, top, height, random) for top in tops]
    strokes = [stroke for row, _ in rows for stroke in row]
    sheet.pen(strokes, breadth=max(random.uniform(0.05, 0.14), 1.2 / sheet.unit))
    return sheet.photo(), "\n".join(text for _, text in rows)


def _box(random: Rng) -> tuple[float, float]:
    return random.uniform(1.15, 1.9), random.uniform(1.4, 2.6)


def _sheet(width: float, height: float, random: Rng) -> Sheet:
    """At any resolution, and half of the time with a pale pattern printed on it."""
    sheet = Sheet(width, height, random, unit=np.exp(random.uniform(np.log(17), np.log(80))))
    if random.random() < 0.5:
        sheet.ink(
            (6 * sheet.texture(sheet.unit * 0.7)).clip(0, 1), (random.uniform(0.86, 0.95),) * 3
        )
    return sheet


def _rails(xs: Floats, ys: list[float]) -> Drawing:
    return [np.array([(xs[0], y), (xs[-1], y)]) for y in ys]


def _walls(xs: Floats, top: float, bottom: float) -> Drawing:
    return [np.array([(x, top), (x, bottom)]) for x in xs]


def _rule(sheet: Sheet, frame: Drawing, walls: Drawing, random: Rng) -> None:
    """Print the lines a little askew. The walls may be finer and paler than the frame."""
    breadth, lean = random.uniform(0.04, 0.17), random.normal(0, 0.008)
    share = random.choice([1, random.uniform(0.4, 0.8)])
    for paths, own in ((frame, 1), (walls, share)):
        askew = [path @ np.array([[1, lean], [-lean, 1]]) for path in paths]
        sheet.ink(sheet.path(askew, own * breadth) * own**0.5, BLACK)


def _filled(hand: Hand, xs: Floats, top: float, height: float, random: Rng) -> tuple[Drawing, str]:
    """A digit in each box, but perhaps for the first few. Now and then one touches a wall."""
    boxes = range(random.integers(len(xs) - 2) * (random.random() < 0.4), len(xs) - 1)
    strokes, text = [], "".join(random.choice(list("0123456789"), len(boxes)))
    for box, digit in zip(boxes, text, strict=True):
        glyph = write(digit, hand, random)
        room = np.array([xs[box + 1] - xs[box] - extent(glyph)[2], height - 1])
        x, y = room * random.normal(0.5, 0.17, 2).clip(0.05, 0.95)
        strokes += moved(glyph, xs[box] + x, top + y)
    return strokes, text
