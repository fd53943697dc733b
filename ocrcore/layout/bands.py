"""Find the lines among level clumps: by projection, one size of writing after another."""

from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..basics.maths import median
from ..basics.pieces import Bounds, Piece, join, split, union
from .clumps import Clump, gap_across, gap_down, is_dash, shared_rows, typical_height

_ANCHOR_HEIGHTS = (0.55, 1.9)  # of the typical height: clumps of this size found the lines
_TALL = 1.5  # likewise: taller writing is of another size
_DOT = 0.1  # of the typical height: nothing smaller is a line of its own
_SMALL = 0.28  # likewise: smaller writing is a line of its own, even beside the other
_LOOK_BACK = 3  # a part of a line is at most this many places from the rest, top to bottom


class _Claim(NamedTuple):
    """A line that passes a clump: at which `y`, and how far to its side the nearest glyph is."""

    y: float
    gap: float
    line: int


def find_lines(clumps: list[Clump]) -> list[list[Clump]]:
    """The lines, top to bottom. Only dots and blots that are near no line are in none of them."""
    lines: list[list[Clump]] = []
    dots: list[Clump] = []
    main = typical_height(clumps) if clumps else 0.0
    while clumps:
        height = _leading_height(clumps)
        if height == 0:
            lines += [[clump] for clump in clumps]
            break
        found, left_over = _lines_of_height(clumps, dots, height)
        lines += found
        dots = [clump for clump in left_over if not _is_more_than_a_dot(clump, height)]
        clumps = [clump for clump in left_over if _is_more_than_a_dot(clump, height)]
    return [line for line in _reunite(sorted(lines, key=level_of)) if not _is_a_blot(line, main)]


def _leading_height(clumps: list[Clump]) -> float:
    """The typical height, or that of far taller words: the lines of small print would cut them."""
    height = typical_height(clumps)
    tall = [clump for clump in clumps if clump.bounds.height > _TALL * height]
    heights = [] if clumps[0].pieces[0].drawn else [glyph.height for glyph in _in_words(tall)]
    return median(heights, [each**2 for each in heights]) if heights else height


def level_of(line: list[Clump]) -> float:
    """The y along which a line runs."""
    return median([clump.bounds.y for clump in line])


def _is_more_than_a_dot(clump: Clump, height: float) -> bool:
    is_a_dash = clump.pieces[0].drawn and clump.bounds.width > 3 * _DOT * height
    return is_a_dash or (clump.is_stroke and clump.bounds.height > _DOT * height)


def _is_a_blot(line: list[Clump], height: float) -> bool:
    """Whether a line of a picture is one small blob, too stubby or too flat to be a glyph."""
    ink = join(line[0].pieces)
    width, tall = ink.bounds.width, ink.bounds.height
    if ink.drawn or len(line) > 3 or any(clump.is_stroke for clump in line[1:]):
        return False
    if max(width, tall) > height or tall > 0.45 * height:
        return False
    return tall < 5 * ink.thickness or (tall < width and _is_straight(ink))


def _lines_of_height(
    clumps: list[Clump], dots: list[Clump], height: float
) -> tuple[list[list[Clump]], list[Clump]]:
    """The lines of writing about `height` tall, and the clumps that are in none of them."""
    low, high = (share * height for share in _ANCHOR_HEIGHTS)
    anchors = [clump for clump in clumps if low <= clump.bounds.height <= high]
    others = [clump for clump in clumps if not low <= clump.bounds.height <= high] + dots
    lines = [line for band in _bands(anchors) for line in _follow(band, height)]

    left_over = []
    claims = _claims(lines, others, height)
    # Two lines seldom touch at every glyph. The halves of an 8 among whole glyphs look so.
    joins = Counter(claim.line for own in claims.values() if len(own) > 1 for claim in own)
    halves = {line for line, count in joins.items() if count >= max(len(lines[line]), 2)}
    for index, clump in enumerate(others):
        near = sorted(claims[index], key=lambda claim: abs(claim.y - clump.bounds.y))
        if not near or clump.bounds.height > 3.5 * height:
            left_over.append(clump)
        elif len(near) == 1 or clump.bounds.height < low:
            lines[near[0].line].append(clump)
        elif min(c.gap for c in near) < 2 * height and not halves >= {c.line for c in near}:
            _share_out(clump, sorted(near), lines)
        else:  # a large glyph beside small lines joins none of them to another
            left_over.append(clump)
    return lines, left_over


def _bands(anchors: list[Clump]) -> Iterator[list[Clump]]:
    """Project the anchors onto the rows, and part them where that profile is empty.

    Only the middle of each is projected, so that tails and ascenders do not fill the valleys.
    """
    band: list[Clump] = []
    inked_to = -np.inf
    for anchor in sorted(anchors, key=lambda a: a.bounds.y - 0.3 * a.bounds.height):
        if band and anchor.bounds.y - 0.3 * anchor.bounds.height > inked_to:
            yield band
            band = []
        band.append(anchor)
        inked_to = max(inked_to, anchor.bounds.y + 0.3 * anchor.bounds.height)
    yield band


def _follow(band: list[Clump], height: float) -> list[list[Clump]]:
    """The lines in a band. Sloping lines share one, and are told apart by following each."""
    band = sorted(band, key=lambda clump: clump.bounds.x)
    if union(clump.bounds for clump in band).height < 2 * height:
        return [band]
    lines: list[list[Clump]] = []
    for clump in band:
        fits = [
            sum(shared_rows(last.bounds, clump.bounds) for last in line[-2:]) / len(line[-2:])
            for line in lines
        ]
        if fits and max(fits) > 0.3:
            lines[fits.index(max(fits))].append(clump)
        else:
            lines.append([clump])
    return lines


def _claims(
    lines: list[list[Clump]], others: list[Clump], height: float
) -> dict[int, list[_Claim]]:
    """For each of `others`, the lines that pass by it."""
    order = sorted(range(len(others)), key=lambda index: others[index].bounds.y)
    ys = [others[index].bounds.y for index in order]
    claims, in_words = defaultdict(list), _in_words(others)
    for number, line in enumerate(lines):
        extent = union(anchor.bounds for anchor in line)
        xs = [anchor.bounds.x for anchor in line]
        for index in order[
            bisect(ys, extent.top - 1.5 * height) : bisect(ys, extent.bottom + height)
        ]:
            other = others[index].bounds
            after = bisect(xs, other.x)
            beside = union(anchor.bounds for anchor in line[max(after - 1, 0) : after + 1])
            if other.height > height:
                passes = other.top < beside.y < other.bottom
            elif other in in_words:
                passes = beside.top < other.y < beside.bottom and in_words[other] > _SMALL * height
            else:
                above = 1.5 if other.height < _DOT * height else 0.8
                passes = beside.top - above * height < other.y < beside.bottom + 0.4 * height
            if passes:
                claims[index].append(_Claim(beside.y, gap_across(beside, other), number))
    return claims


def _in_words(clumps: list[Clump]) -> dict[Bounds, float]:
    """The clumps that stand three or more abreast as glyphs do, and so are no marks of a line.

    With each goes the height of the tallest such clump at its level.
    """
    glyphs = [c for c in clumps if c.is_stroke and c.bounds.height > 0.25 * c.bounds.width]
    found: dict[Bounds, float] = {}
    for band in _bands(glyphs) if len(glyphs) > 2 else ():
        boxes, abreast = sorted(clump.bounds for clump in band), set[Bounds]()
        for three in zip(boxes, boxes[1:], boxes[2:], strict=False):
            low, _, high = sorted(box.height for box in three)
            gaps = gap_across(*three[:2]), gap_across(*three[1:])
            if high < 2 * low and -0.3 * high < min(gaps) <= max(gaps) < 1.2 * high:
                abreast.update(three)
        found |= dict.fromkeys(abreast, max((box.height for box in abreast), default=0))
    return found


def _share_out(clump: Clump, claims: list[_Claim], lines: list[list[Clump]]) -> None:
    """Cut ink that joins several lines midway between them, and give each line its part."""
    ys = np.array([claim.y for claim in claims])
    borders = (ys[1:] + ys[:-1]) / 2
    for piece in clump.pieces:
        for part in split(piece, borders.searchsorted(piece.points[:, 1])):
            claim = claims[borders.searchsorted(part.points[0, 1])]
            lines[claim.line].append(Clump(part.bounds, [part]))


def _reunite(lines: list[list[Clump]]) -> list[list[Clump]]:
    """Join what projection parted: a high dot, a deep comma, or tall and hanging letters."""
    whole: list[list[Clump]] = []
    for line in lines:
        for index in reversed(range(max(len(whole) - _LOOK_BACK, 0), len(whole))):
            lesser, greater = sorted([line, whole[index]], key=_bulk)
            if _is_part_of(lesser, greater):
                del whole[index]
                line = greater + lesser
        whole.append(line)
    return sorted(whole, key=level_of)


def _bulk(line: list[Clump]) -> float:
    return sum(clump.bounds.height * (clump.bounds.height + clump.bounds.width) for clump in line)


def _is_part_of(part: list[Clump], line: list[Clump]) -> bool:
    """Whether `part` is marks about the line, or goes on beside it and nowhere stands over it."""
    height = typical_height(line)
    is_writing = bool(_in_words(part))
    if is_writing and typical_height(part) < 0.4 * height:
        return False
    bodies = [clump.bounds for clump in line if clump.bounds.height >= 0.3 * height]
    bodies.sort(key=lambda body: body.x)
    xs = [body.x for body in bodies]
    goes_on, marks = False, 0
    for clump in part:
        own = clump.bounds
        after = bisect(xs, own.x)
        near = bodies[max(after - 2, 0) : after + 2]
        beside = [body for body in near if shared_rows(own, body) > 0.25]
        if _is_mark(clump, union(near), height):
            marks += 1
        elif any(_stands_over(own, body, beside) for body in near):
            return False
        else:
            goes_on |= any(gap_across(own, body) < 1.5 * height for body in beside)
    return goes_on or (marks == len(part) and not is_writing)


def _stands_over(own: Bounds, body: Bounds, beside: list[Bounds]) -> bool:
    """Whether two are in one column, and not the halves of an 8 that a neighbour spans."""
    if shared_rows(own, body) > 0.25 or gap_across(own, body) > -0.4 * min(own.width, body.width):
        return False
    return not any(min(shared_rows(own, each), shared_rows(body, each)) > 0.5 for each in beside)


def _is_mark(clump: Clump, glyphs: Bounds, height: float) -> bool:
    """Whether a clump by some glyphs is too slight or too plain to be a glyph of another line."""
    own, gap = clump.bounds, gap_down(clump.bounds, glyphs)
    if gap_across(own, glyphs) > height or gap > (1.6 if own.y < glyphs.y else 0.6) * height:
        return False
    if max(own.height, own.width) < 0.33 * height:
        return True
    if own.height > (0.8 if gap < 0.1 * height else 0.62) * height:
        return False
    return (
        not clump.is_stroke or all(map(is_dash, clump.pieces)) or _is_straight(join(clump.pieces))
    )


def _is_straight(piece: Piece) -> bool:
    """Whether the ink spreads far less across its main direction than along it."""
    xx, xy, yy = piece.moments
    spread, bias = xx + yy, np.hypot(xx - yy, 2 * xy)
    return bool(spread - bias < 0.14 * (spread + bias))
