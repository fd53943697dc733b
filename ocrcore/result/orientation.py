"""Finding which way up a picture is, from how well a sample of its ink reads each way."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import islice

from ..basics.pieces import Bounds
from ..layout.arrangement import Layout
from ..layout.row import Row
from ..layout.turns import Cluster, likely_turns, sample_clusters
from .assembly import RowReading
from .coordinates import Frame
from .page import Box, Glyph, Page, Unread, evidence_of

RowReader = Callable[[Sequence[Row], Frame], Sequence[RowReading]]

# Log odds for each glyph, fitted by logistic regression on turned validation pictures.
_FOR_EACH_NINE = 2.5  # of its confidence: 0.99 has two
_IF_REVERSIBLE = 1.5  # the same, for a glyph that is also one when it is turned
_SIGN = -0.7
_LETTERS = 1.7
_RUNS_ACROSS = 0.4
_DISCOUNT = 0.3  # glyphs of one hand err together, so their sum is divided by this power of them

_REVERSIBLE = frozenset("01689")
_SUREST = 0.997
_MARGIN = 2.8
"""The log odds by which a turn must beat upright."""
_READS_WELL, _FAMILIAR = 1.5, 0.03
"""With such log odds and so little strangeness for each glyph, no other turn is tried."""
_FEWEST_GLYPHS = 1.5

_FAR = 1e9
_ANYWHERE = Frame(Bounds(-_FAR, -_FAR, _FAR, _FAR), Box(-_FAR, -_FAR, 2 * _FAR, 2 * _FAR))


def find_turn(layout: Layout, upright: Page, read_rows: RowReader, *, headline: bool) -> int:
    """The degrees anticlockwise that make a picture read plainly better than it did `upright`."""
    read, unread = _telling_ink(layout, upright)
    as_it_lies = _odds_of_a_glyph(read, unread)
    if read:  # print is letters either way up
        as_it_lies = min(as_it_lies, _odds_of_a_glyph(read, ()))
    if as_it_lies > _READS_WELL and _strangeness(read, unread) < _FAMILIAR:
        return 0
    clusters = sample_clusters(layout)
    glyphs = sum(cluster.glyphs for cluster in clusters)
    if glyphs < _FEWEST_GLYPHS:
        return 0
    needed = _MARGIN * glyphs**_DISCOUNT
    odds = {turn: _odds(clusters, turn, read_rows, headline) for turn in likely_turns(clusters)}
    best = max(odds, key=odds.__getitem__)
    if odds[best] < glyphs * as_it_lies:  # which spares most pictures a second upright reading
        return 0
    return best if odds[best] > _odds(clusters, 0, read_rows, headline) + needed else 0


def _telling_ink(layout: Layout, page: Page) -> tuple[Sequence[Glyph], Sequence[Unread]]:
    """That of the largest table if some are ruled, as what lies around one may be anything."""
    if not page.tables or not any(table.ruled for table in layout.tables):
        return page.glyphs, page.unread
    table = max(page.tables, key=lambda table: table.box.width * table.box.height)
    cells = [cell for row in table.rows for cell in row]
    glyphs = [glyph for cell in cells for glyph in cell.glyphs]
    return glyphs, [each for cell in cells for each in cell.unread]


def _strangeness(glyphs: Sequence[Glyph], unread: Sequence[Unread]) -> float:
    """The share of some ink that is illegible, as lopsided digits are when they are turned."""
    illegible = sum(each.reason == "illegible" for each in unread)
    strange = sum(evidence_of(glyph).strangeness for glyph in glyphs)
    return (illegible + strange) / max(len(glyphs), 1)


def _odds(clusters: Sequence[Cluster], turn: int, read_rows: RowReader, headline: bool) -> float:
    """The log odds that the clusters are upright once they are turned."""
    rows = [cluster.rows(turn, headline=headline) for cluster in clusters]
    readings = iter(read_rows([row for own in rows for row in own], _ANYWHERE))
    total = 0.0
    for cluster, own in zip(clusters, rows, strict=True):
        read = list(islice(readings, len(own)))
        glyphs = (glyph for reading in read for word in reading.words for glyph in word.glyphs)
        odds = _odds_of_a_glyph(glyphs, (each for reading in read for each in reading.unread))
        if cluster.glyphs > _FEWEST_GLYPHS:
            odds += _RUNS_ACROSS * cluster.wideness * (-1 if turn % 180 else 1)
        total += cluster.glyphs * odds
    return total


def _odds_of_a_glyph(glyphs: Iterable[Glyph], unread: Iterable[Unread]) -> float:
    """The mean over some ink, each part counting by its length."""
    parts = [(glyph.box, _worth(glyph)) for glyph in glyphs]
    parts += [(each.box, _LETTERS * (each.reason == "letters")) for each in unread]
    length = sum(max(box.width, box.height) for box, _ in parts)
    return sum(max(box.width, box.height) * odds for box, odds in parts) / (length or 1)


def _worth(glyph: Glyph) -> float:
    if not glyph.text[0].isalnum():
        return _SIGN
    nines = -math.log10(1 - min(glyph.confidence, _SUREST))
    return nines * (_IF_REVERSIBLE if glyph.text in _REVERSIBLE else _FOR_EACH_NINE)
