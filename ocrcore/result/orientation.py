"""Finding which way up a picture is, from how well a sample of its ink reads each way."""

from collections.abc import Callable, Iterable, Sequence
from itertools import islice

from ..basics.pieces import Bounds
from ..layout.arrangement import Layout
from ..layout.row import Row
from ..layout.turns import Cluster, likely_turns, sample_clusters
from .assembly import RowReading
from .coordinates import Frame
from .page import Box, Page, Unread, Word

RowReader = Callable[[Sequence[Row], Frame], Sequence[RowReading]]

_MARGIN = 0.5
"""A turn must add this many well-read glyphs, times the root of the number of glyphs tried."""
_SIGN, _LONE, _FLAT = 0.5, 0.85, 0.6
"""What a sign, a glyph with no neighbour, and one wider than tall are worth. A 1 on its side is a
fine minus, and a number on its side is a column of lone, flat glyphs."""
_FAR = 1e9
_ANYWHERE = Frame(Bounds(-_FAR, -_FAR, _FAR, _FAR), Box(-_FAR, -_FAR, 2 * _FAR, 2 * _FAR))


def find_turn(layout: Layout, upright: Page, read_rows: RowReader, *, headline: bool) -> int:
    """The degrees anticlockwise that make a picture read plainly better than it did `upright`."""
    words = [word for line in upright.lines for word in line.words]
    if _legibility(words, upright.unread) > 0.9:
        return 0
    clusters = sample_clusters(layout)
    if not clusters:
        return 0
    glyphs = sum(cluster.glyphs for cluster in clusters)
    needed = _MARGIN * glyphs**0.5
    best, turn = _well_read(clusters, 0, read_rows, headline) + needed, 0
    for other in likely_turns(clusters):
        if best < glyphs and (score := _well_read(clusters, other, read_rows, headline)) > best:
            best, turn = score, other
    return turn


def _well_read(
    clusters: Sequence[Cluster], turn: int, read_rows: RowReader, headline: bool
) -> float:
    """About how many of the clusters' glyphs are read well once they are turned."""
    rows = [cluster.rows(turn, headline=headline) for cluster in clusters]
    readings = iter(read_rows([row for own in rows for row in own], _ANYWHERE))
    total = 0.0
    for cluster, own in zip(clusters, rows, strict=True):
        read = list(islice(readings, len(own)))
        words = [word for reading in read for word in reading.words]
        total += cluster.glyphs * _legibility(
            words, [u for reading in read for u in reading.unread]
        )
    return total


def _legibility(words: Iterable[Word], unread: Iterable[Unread]) -> float:
    """From 0 to 1: how much of some ink, by its length, was read as writing and with confidence."""
    worth, length = 0.0, sum(max(each.box[2:]) for each in unread)
    for word in words:
        sure = word.confidence ** (1 / len(word.glyphs)) * (_LONE if len(word.glyphs) == 1 else 1)
        for glyph in word.glyphs:
            width, height = glyph.box[2:]
            kind = _SIGN if not glyph.text[0].isalnum() else _FLAT if width > 1.15 * height else 1
            worth += sure * kind * max(width, height)
            length += max(width, height)
    return worth / length if length else 0.0
