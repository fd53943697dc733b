"""Telling printed lines from straight strokes: ruled and squared paper, underlines, boxes, combs.

No line is ruling by its looks alone, since a 1 is a line too. It is ruling if it is too long for
the writing around it, too faint for the pen, or a part of a printed frame.
"""

from dataclasses import dataclass

import numpy as np

from ..basics.arrays import Bools, Bytes, Floats
from .blobs import Blobs
from .coverage import TRACE
from .erase import Band
from .filters import dilate, quantile, weighted_quantile
from .frames import find_frames, find_teeth
from .paper import Shade
from .straights import Lines, means
from .tracing import LineSearch

_LONGEST_LEVEL = 2.5
_LONGEST_UPRIGHT = 4
"""The longest level and upright strokes, in glyph heights. One glyph may tower over the rest."""
_FAINT_LINE = 0.5
"""A line fainter than this share of the pen is ruling as soon as it is longer than a glyph."""
_SLENDER = 12
"""Ruling is at least this many times as long as it is thick."""
_HAIRLINE = 50
"""Few strokes are this many times as long as they are thick."""
_CUP = 0.5
"""The widest stretch of a curve that can hide in a line, in glyph heights."""
_CROSSING = 1.7
"""Where two lines cross they are up to this many times as deep."""


@dataclass(frozen=True)
class _Writing:
    """The height and the depth of a typical glyph."""

    height: float
    pen: float


def erase_ruling(shade: Shade, blobs: Blobs, pen: float, *, headline: bool) -> list[Floats]:
    """Clear the ruling from `shade.depth`, and return the (x, y) points along each line."""
    wide, tall = _suspects(blobs)
    if not wide and not tall:
        return []
    search = LineSearch(shade.depth, shade.depth > np.maximum(shade.floor, int(TRACE * pen)))
    level = search.level()
    may_frame = len(level) > 1 and not level.wavy.all()
    upright = search.upright() if tall or may_frame else Lines.none()
    framing = find_frames(level, upright, search.mask, degree=3 if headline else 2)
    ruler_like = (level.length > _SLENDER * level.thickness) & ~level.wavy
    doubtful = framing[0] | level.spanning | ruler_like
    if not doubtful.any() and not (tall and upright):
        return []

    crossing = framing[1] | upright.spanning & (upright.length > 30 * upright.thickness)
    writing = _measure_writing(shade.depth * search.mask, level.part(doubtful), upright, crossing)
    rules, margins = _choose(level, upright, framing, writing)
    if headline:
        rules = rules.part(~_are_headlines(rules, shade, writing))
    elif not framing[0].any() and not rules.leaves.any(axis=0).all():
        stubs = search.stubs()
        _erase(stubs.part(find_teeth(rules, stubs, writing.height)), shade, writing, upright=True)
    _erase(rules, shade, writing, headline=headline)
    _erase(margins, shade, writing, upright=True)
    return [*_paths(rules), *(path[:, ::-1] for path in _paths(margins))]


def _paths(lines: Lines) -> list[Floats]:
    points = np.column_stack([lines.along, lines.across]) + 0.5
    return [points[lines.line == line] for line in range(len(lines))]


def _suspects(blobs: Blobs) -> tuple[bool, bool]:
    """Whether some blob is too wide for a glyph or like a box, and whether one is too tall.

    Most writing on plain paper has neither, and is spared the search for lines.
    """
    height, width, breadth = blobs.height, blobs.width, blobs.breadth
    if not (blobs.extent > 7 * breadth).any():
        return False, False
    usual = weighted_quantile(height, blobs.extent, 0.25)
    hairline = height > np.where(height > 0.93 * blobs.shape[0], _HAIRLINE / 2, _HAIRLINE) * breadth
    tall = (height > 2 * usual) & (height > _SLENDER * breadth) | hairline
    wide = (width > np.minimum(1.7 * height, 0.7 * blobs.shape[1])) & (width > _SLENDER * breadth)
    return bool(wide.any() or _boxy(blobs).any()), bool(tall.any())


def _boxy(blobs: Blobs) -> Bools:
    """Blobs with stroke enough to go round their box, and corners or yet more stroke inside."""
    half_round = blobs.width + blobs.height
    diagonals = blobs.span(blobs.rows + blobs.columns), blobs.span(blobs.rows - blobs.columns)
    cornered = np.minimum(*diagonals) > 0.77 * half_round
    needed = np.where(cornered, 1.4, 2.3) * half_round
    boxy: Bools = (blobs.length > needed) & (blobs.width > 6 * blobs.breadth)
    return boxy


def _measure_writing(depth: Bytes, level: Lines, upright: Lines, crossing: Bools) -> _Writing:
    """The writing as it would be if every doubtful line were ruling. `depth` is spoiled.

    Without its level strokes a glyph is as tall as before. Upright lines stay, but for those
    `crossing` the page: they may be all there is, though they count for little.
    """
    for lines, picture in ((level, depth), (upright.part(crossing), depth.T)):
        if lines:
            Band(lines, picture).erase()
    blobs = Blobs(depth > 0)
    glyphs = blobs.height > np.maximum(3 * blobs.breadth, 6)
    if not glyphs.any():
        return _Writing(0, 0)
    ink = blobs.at(depth)
    if upright:
        depth.T[Band(upright, depth.T).pixels(0)[0]] = 0
    weight = ink.astype(np.float32) ** 2 * np.where(blobs.at(depth), 1, 0.02) * glyphs[blobs.owner]
    height = weighted_quantile(blobs.height, blobs.total(weight), 0.5)
    return _Writing(height, weighted_quantile(ink, weight, 0.75))


def _choose(
    level: Lines, upright: Lines, framing: tuple[Bools, Bools], writing: _Writing
) -> tuple[Lines, Lines]:
    """The level and the upright lines that are ruling."""
    rules = framing[0] | _too_long(level, writing, _LONGEST_LEVEL)
    margins = framing[1] | _too_long(upright, writing, _LONGEST_UPRIGHT) & (writing.height > 0)
    both = (level, rules), (upright, margins)

    # Several hairlines from edge to edge are ruling even with no writing to compare them to.
    hairlines = [lines.spanning & (lines.length > _HAIRLINE * lines.thickness) for lines, _ in both]
    if sum(map(np.count_nonzero, hairlines)) > 2:
        rules |= hairlines[0]
        margins |= hairlines[1]

    # Where the ruling is plainly paler than the pen, so are its broken-off stretches.
    depths = np.concatenate(
        [lines.depth[chosen & (lines.length > writing.height)] for lines, chosen in both]
    )
    if len(depths) > 2 and (pale := 1.3 * quantile(depths, 0.7)) < 0.75 * writing.pen:
        for lines, chosen in both:
            chosen |= (lines.depth < pale) & (lines.length > 0.6 * writing.height)
    return level.part(rules), upright.part(margins)


def _too_long(lines: Lines, writing: _Writing, longest: float) -> Bools:
    """Lines too long to be strokes. Less is enough if they are faint or run from edge to edge."""
    heights = np.where(lines.wavy, 2.5 * longest, longest)
    free = np.maximum(heights * writing.height, 1.5 * _SLENDER * lines.thickness)
    allowed = np.where(lines.spanning, 0.55 * longest * writing.height, free)
    faint = lines.depth < _FAINT_LINE * writing.pen
    if_faint = np.minimum(1.3 * writing.height, _HAIRLINE * lines.thickness)
    too_long: Bools = lines.length > np.where(faint, if_faint, allowed)
    return too_long


def _hung(band: Band, writing: _Writing) -> Bools:
    """The stations that letters hang from, and those within most of a letter's width."""
    above, below = band.beside(3)
    hung = below & ~dilate(above[None], 3)[0]
    near: Bools = dilate(hung[None], int(0.7 * writing.height) + 1)[0]
    return near


def _are_headlines(lines: Lines, shade: Shade, writing: _Writing) -> Bools:
    """Lines that letters hang from for most of their length, or that a pen drew just above them."""
    band = Band(lines, shade.depth, 0.25 * writing.pen)
    hung, above, below = (
        means(stations, lines.line, lines.length)
        for stations in (_hung(band, writing), *band.beside(3))
    )
    floating = (above <= below + 0.05) & (lines.length < 10 * writing.height)
    dark = lines.depth > _FAINT_LINE * writing.pen
    if_on_page = (hung > 0.6) | dark & floating
    headlines: Bools = np.where(lines.spanning, dark & (hung > 0.85), if_on_page)
    return headlines


def _erase(
    lines: Lines, shade: Shade, writing: _Writing, *, upright: bool = False, headline: bool = False
) -> None:
    if not lines:
        return
    depth, doubt = (shade.depth.T, shade.doubt.T) if upright else (shade.depth, shade.doubt)
    band = Band(lines, depth, 0.25 * writing.pen)
    hidden = _hung(band, writing) if headline else band.cups(_CUP * writing.height)
    band.erase(spared=hidden & (lines.depth > 0.6 * writing.pen)[lines.line], pen=writing.pen)
    pixels, stations = band.pixels(2)
    doubt[pixels] = np.minimum(_CROSSING * lines.depth, 255)[lines.line[stations]]
