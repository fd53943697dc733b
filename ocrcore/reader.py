"""The whole way from a picture or a drawing to a page of text."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import accumulate, groupby
from typing import Any

import numpy as np

from . import limits
from .basics.arrays import Bytes, Floats
from .basics.errors import LimitError
from .classify.odds import encode_candidates, score_candidates
from .classify.recogniser import Allow, Recogniser
from .ink import find_ink
from .ink.grid import find_grids
from .ink.margins import ink_around
from .ink.printing import simplify_print
from .layout.arrangement import Layout, arrange
from .layout.grouping import find_rows
from .layout.row import Row
from .layout.turns import check_turn
from .model import ModelSource, load_model
from .result.assembly import RowReading, assemble
from .result.columns import revise_odd_cells
from .result.coordinates import Frame
from .result.glyphs import row_readings
from .result.headings import set_labels_aside
from .result.orientation import find_turn
from .result.page import Box, Page
from .search.decoder import Expectation, decode
from .search.guides import make_guide
from .segment.headline import level
from .segment.lattice import Lattice, propose
from .shape.place import measure_place
from .sources import ImageSource, load_pages, load_picture
from .sources.strokes import Strokes, check_strokes, trace_all

_POINTS_AT_ONCE = 20_000


def read(
    image: ImageSource,
    model: ModelSource = "digits",
    *,
    allow: Allow = None,
    pattern: str | None = None,
    vocabulary: Iterable[str] | None = None,
    turn: int | None = None,
) -> Page:
    """Read the handwriting in a picture: an array, a path, a file's bytes or a PIL image.

    Boxes are in pixels of the picture as a viewer shows it. `allow` restricts the labels, as a
    string of them or a list. `pattern`, a regular expression, and `vocabulary`, a list, say what
    each line is expected to be; ink that plainly does not fit is read as it is. `turn` is how
    many degrees anticlockwise set the writing upright: 0, 90, 180 or 270, or None to find out.
    """
    recogniser = load_model(model)._recogniser
    expectation = Expectation(recogniser.allowed(allow), make_guide(pattern, vocabulary))
    turn = check_turn(turn)
    picture = load_picture(image)
    headline = recogniser.script.headline
    anything = Expectation(recogniser.allowed(None))  # a sample of the ink fits no pattern
    glance = partial(_read_rows, recogniser=recogniser.hasty(), expectation=anything)

    def read_turned(turn: int) -> tuple[Layout, Page]:
        layout = _lay_out(np.rot90(picture.pixels, turn // 90), headline)
        frame = Frame.of(picture, turn)
        return layout, _read_layout(layout, frame, recogniser, expectation)

    layout, page = read_turned(turn or 0)
    if turn is None and (found := find_turn(layout, page, glance, headline=headline)):
        layout, page = read_turned(found)
    return page


def read_pages(file: ImageSource, model: ModelSource = "digits", **options: Any) -> Iterator[Page]:
    """Read each page of a PDF, a TIFF or a single picture, one at a time. Options are `read`'s."""
    loaded = load_model(model)
    return (read(picture, loaded, **options) for picture in load_pages(file))


def read_strokes(
    strokes: Strokes,
    model: ModelSource = "digits",
    *,
    allow: Allow = None,
    pattern: str | None = None,
    vocabulary: Iterable[str] | None = None,
) -> Page:
    """Read a drawing, `[[(x, y), ...], ...]` in any unit with y downward.

    Boxes are in the unit of the strokes. The options are as in `read`.
    """
    recogniser = load_model(model)._recogniser
    expectation = Expectation(recogniser.allowed(allow), make_guide(pattern, vocabulary))
    paths = check_strokes(strokes)
    if not paths:
        return Page((), Box(0, 0, 0, 0))
    frame = Frame.around(np.concatenate(paths))
    rows = find_rows(trace_all(paths), headline=recogniser.script.headline)
    is_illegible = not rows and any(len(path) > 1 and np.ptp(path, axis=0).any() for path in paths)
    layout = Layout([[row] for row in rows], left_out=[frame.extent] * is_illegible)
    return _read_layout(layout, frame, recogniser, expectation)


def _lay_out(pixels: Bytes, headline: bool) -> Layout:
    """The tables and lines of an upright picture. Ruled tables are lifted off it first."""
    pixels, outlined = simplify_print(pixels)
    grids = find_grids(outlined, headline=headline)
    if grids.ground:
        ink = ink_around(pixels, grids.tables, grids.ground, headline=headline)
    else:
        ink = find_ink(pixels, headline=headline)
    return arrange(ink, grids, headline=headline)


def _read_layout(
    layout: Layout, frame: Frame, recogniser: Recogniser, expectation: Expectation
) -> Page:
    """Unless the caller says what to expect, the other cells of a column do."""

    def reread(rows: Sequence[Row], pattern: str) -> list[RowReading]:
        guided = expectation._replace(guide=make_guide(pattern, None))
        return _read_rows(rows, frame, recogniser, guided)

    rows = layout.rows
    read = dict(zip(rows, _read_rows(rows, frame, recogniser, expectation), strict=True))
    read |= set_labels_aside(layout.tables, read)
    if expectation.guide is None:
        read |= revise_odd_cells(layout.tables, read, reread)
    return assemble(layout, read, frame)


def _read_rows(
    rows: Sequence[Row], frame: Frame, recogniser: Recogniser, expectation: Expectation
) -> list[RowReading]:
    """One reading for each row, in their order."""
    _check_glyph_count(rows)
    readings = []
    for batch in _batches(rows):
        lattice, place = likely_candidates(batch, recogniser)
        codes = encode_candidates(lattice, recogniser)
        scores = score_candidates(lattice, codes, place, recogniser)
        words = decode(lattice, codes, scores, recogniser, expectation)
        readings += row_readings(words, lattice, frame, recogniser)
    return readings


def likely_candidates(rows: Sequence[Row], recogniser: Recogniser) -> tuple[Lattice, Floats]:
    """The candidates of some rows that are worth classifying, and the place of each."""
    script = recogniser.script
    lattice = propose(list(map(level, rows)) if script.headline else rows, script)
    place = measure_place(lattice)
    kept = recogniser.pruner.keep(lattice, place)
    return lattice.part(kept), place[kept]


def _batches(rows: Sequence[Row]) -> Iterator[list[Row]]:
    """Many rows take hardly more steps than one, but their arrays should stay in the cache."""
    points = accumulate(sum(len(piece.points) for piece in row.pieces) for row in rows)
    for _, batch in groupby(rows, lambda _: next(points) // _POINTS_AT_ONCE):
        yield list(batch)


def _check_glyph_count(rows: Sequence[Row]) -> None:
    count = sum(max(body.width / row.height, 1) for row in rows for body in row.bodies)
    if count > limits.MAX_GLYPHS:
        raise LimitError(
            f"There are about {count:,.0f} glyphs, and the limit is {limits.MAX_GLYPHS:,}. "
            "Read the writing in parts."
        )
