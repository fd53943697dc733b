"""Telling printed lines from straight strokes: ruled and squared paper, underlines, boxes, combs.

No line is ruling by its looks alone, since a 1 is a line too. It is ruling if it is too long for
the writing around it, too faint for the pen, or a part of a printed frame.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...basics.arrays import Bools, Bytes
from ...basics.pieces import Bounds, union
from ..blobs import Blobs
from ..filters import quantile, slide_along, weighted_quantile
from .boxes import find_frames, find_teeth
from .combs import Comb, find_combs
from .footprint import Footprint
from .straights import Straights, means
from .tracing import StraightSearch

_LONGEST_LEVEL = 2.5
_LONGEST_UPRIGHT = 4
"""The longest level and upright strokes, in glyph heights. One glyph may tower over the rest."""
_FAINT_LINE = 0.5
"""A line fainter than this share of the pen is ruling as soon as it is longer than a glyph."""
_ROOMY = 0.8
"""Writing fills no more than this share of the height of its boxes."""
SLENDER = 12
"""Ruling is at least this many times as long as it is thick."""
HAIRLINE = 50
"""Few strokes are this many times as long as they are thick."""


@dataclass(frozen=True)
class Writing:
    """The height and the depth of a typical glyph."""

    height: float
    pen: float


@dataclass(frozen=True)
class Ruling:
    """The lines that are no strokes, and the writing among them.

    Attributes:
        teeth: the short lines of combs that are open at the top.
        rails, walls: those of the level and the upright lines that make the boxes of `combs`.
    """

    level: Straights
    upright: Straights
    teeth: Straights
    writing: Writing
    rails: Straights
    walls: Straights
    combs: Sequence[Sequence[Bounds]]


def choose_ruling(
    search: StraightSearch, writing: Writing | None, *, tall: bool, headline: bool
) -> Ruling | None:
    """The ruling among a picture's straight lines. Upright ones count in frames, or if `tall`."""
    level = search.level()
    may_frame = len(level) > 1 and not level.wavy.all()
    upright = search.upright() if tall or may_frame else Straights.none()
    framing = find_frames(level, upright, search.mask, degree=3 if headline else 2)
    combs = (
        [] if headline else _made_for_writing(find_combs(level, upright), search, level, upright)
    )
    rails, walls = _lines_of(combs, level, upright)
    framing = framing[0] | rails, framing[1] & ~_stand_in(combs, upright) | walls
    ruler_like = (level.length > SLENDER * level.thickness) & ~level.wavy
    doubtful = framing[0] | level.spanning | ruler_like
    if not doubtful.any() and not (tall and upright):
        return None

    crossing = framing[1] | upright.spanning & (upright.length > 30 * upright.thickness)
    writing = writing or _measure_writing(
        search.depth * search.mask, level.part(doubtful), upright, crossing
    )
    rules, margins = _choose(level, upright, framing, writing)
    if rules and not framing[0].any():
        rules = rules.part(~_are_strikes(rules, search.depth, writing))
    teeth = Straights.none()
    if headline:
        rules = rules.part(~_are_headlines(rules, search.depth, writing))
    elif not framing[0].any() and not rules.leaves.any(axis=0).all():
        stubs = search.stubs()
        teeth = stubs.part(find_teeth(rules, stubs, writing.height))
    boxes = [comb.boxes for comb in combs]
    return Ruling(rules, margins, teeth, writing, level.part(rails), upright.part(walls), boxes)


def _lines_of(combs: list[Comb], level: Straights, upright: Straights) -> tuple[Bools, Bools]:
    rails, walls = np.zeros(len(level), bool), np.zeros(len(upright), bool)
    for comb in combs:
        rails[comb.rails] = walls[comb.walls] = True
    return rails, walls


def _stand_in(combs: list[Comb], upright: Straights) -> Bools:
    """Which lines lie within a comb. If not its walls they are 1s, even from rail to rail."""
    y, x = upright.ends.mean(axis=1)
    within = np.zeros(len(upright), bool)
    for left, top, right, bottom in (union(comb.boxes) for comb in combs):
        within |= (x > left + 2) & (x < right - 2) & (y > top) & (y < bottom)
    return within


def _made_for_writing(
    combs: list[Comb], search: StraightSearch, level: Straights, upright: Straights
) -> list[Comb]:
    """The combs but for a few 1s that reach from line to line, as the other writing does too."""
    if all(comb.is_closed for comb in combs):
        return combs
    rails, walls = _lines_of(combs, level, upright)
    rest = _measure_writing(search.depth * search.mask, level.part(rails), upright, walls)
    return [c for c in combs if c.is_closed or 0 < rest.height < _ROOMY * c.boxes[0].height]


def _measure_writing(
    depth: Bytes, level: Straights, upright: Straights, crossing: Bools
) -> Writing:
    """The writing as it would be if every doubtful line were ruling. `depth` is scratch.

    Without its level strokes a glyph is as tall as before. Upright lines stay, but for those
    `crossing` the page: they may be all there is, though they count for little.
    """
    for lines, picture in ((level, depth), (upright.part(crossing), depth.T)):
        if lines:
            pixels, left = Footprint(lines, picture).writing()
            picture[pixels] = left
    blobs = Blobs(depth > 0)
    glyphs = blobs.height > np.maximum(3 * blobs.breadth, 6)
    if not glyphs.any():
        return Writing(0, 0)
    ink = blobs.at(depth)
    if upright:
        depth.T[Footprint(upright, depth.T).pixels(0)[0]] = 0
    weight = ink.astype(np.float32) ** 2 * np.where(blobs.at(depth), 1, 0.02) * glyphs[blobs.owner]
    height = weighted_quantile(blobs.height, blobs.total(weight), 0.5)
    return Writing(height, weighted_quantile(ink, weight, 0.75))


def _choose(
    level: Straights, upright: Straights, framing: tuple[Bools, Bools], writing: Writing
) -> tuple[Straights, Straights]:
    """The level and the upright lines that are ruling."""
    rules = framing[0] | _too_long(level, writing, _LONGEST_LEVEL)
    margins = framing[1] | _too_long(upright, writing, _LONGEST_UPRIGHT) & (writing.height > 0)
    both = (level, rules), (upright, margins)

    # Several hairlines from edge to edge are ruling even with no writing to compare them to.
    hairlines = [lines.spanning & (lines.length > HAIRLINE * lines.thickness) for lines, _ in both]
    if sum(map(np.count_nonzero, hairlines)) > 2:
        rules |= hairlines[0]
        margins |= hairlines[1]

    # Where the ruling is plainly paler than the pen, so are its broken-off stretches.
    depths = np.concatenate(
        [lines.depth[chosen & (lines.length > writing.height)] for lines, chosen in both]
    )
    if len(depths) > 2 and (pale := 1.3 * quantile(depths, 0.7)) < 0.75 * writing.pen:
        for lines, chosen in both:
            chosen |= (lines.depth < pale) & (lines.length > 0.6 * writing.height) & ~lines.askew
    return level.part(rules), upright.part(margins)


def _too_long(lines: Straights, writing: Writing, longest: float) -> Bools:
    """Lines too long to be strokes. Less is enough if they are faint or run from edge to edge."""
    heights = np.where(lines.wavy, 2.5 * longest, longest)
    free = np.maximum(heights * writing.height, 1.5 * SLENDER * lines.thickness)
    allowed = np.where(lines.spanning, 0.55 * longest * writing.height, free)
    # Beside small print, the straight strokes of a pencil are faint and long too, but not square.
    faint = (lines.depth < _FAINT_LINE * writing.pen) & ~lines.askew
    if_faint = np.minimum(1.3 * writing.height, HAIRLINE * lines.thickness)
    too_long: Bools = lines.length > np.where(faint, if_faint, allowed)
    return too_long


def _are_strikes(lines: Straights, depth: Bytes, writing: Writing) -> Bools:
    """Lines that a pen drew through the middle of a word, and no further: they cross it out."""
    footprint = Footprint(lines, depth, 0.25 * writing.pen)
    sides = footprint.beside(round(0.2 * writing.height)) | footprint.beside(
        round(0.3 * writing.height)
    )
    above, below = slide_along(sides, round(0.5 * writing.height) + 1)
    through = means(above & below, lines.line, lines.length) > 0.75
    # The rule of a crowded sum has writing on both sides too, but cuts through none.
    through &= means(footprint.crossed(), lines.line, lines.length) > 0.03
    strikes: Bools = through & (lines.depth > _FAINT_LINE * writing.pen) & ~lines.spanning
    return strikes


def _are_headlines(lines: Straights, depth: Bytes, writing: Writing) -> Bools:
    """Lines that letters hang from for most of their length, or that a pen drew just above them."""
    footprint = Footprint(lines, depth, 0.25 * writing.pen)
    hung, above, below = (
        means(stations, lines.line, lines.length)
        for stations in (footprint.hung(writing.height), *footprint.beside(3))
    )
    floating = (above <= below + 0.05) & (lines.length < 10 * writing.height)
    dark = lines.depth > _FAINT_LINE * writing.pen
    if_on_page = (hung > 0.6) | dark & floating
    headlines: Bools = np.where(lines.spanning, dark & (hung > 0.85), if_on_page)
    return headlines
