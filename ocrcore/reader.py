"""The whole way from a picture or a drawing to a page of text."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np

from . import limits
from .basics.arrays import Bools, Bytes, Floats
from .basics.errors import LimitError
from .basics.pieces import union
from .classify.odds import Scorer
from .classify.recogniser import Allow, Recogniser
from .ink import find_ink
from .ink.grid import find_grids, paint_over
from .layout.arrangement import Layout, arrange
from .layout.grouping import find_rows
from .layout.row import Row
from .layout.turns import check_turn
from .model import ModelSource, load_model
from .result.assembly import RowReading, assemble
from .result.coordinates import Frame
from .result.evidence import Evidence
from .result.orientation import find_turn
from .result.page import Alternative, Box, Glyph, Line, Page, Unread, Word, evidence_of
from .search.context import apply_context
from .search.path import Path, best_path
from .search.words import find_words
from .segment.headline import level
from .segment.lattice import Lattice, may_be_several, propose, whole_pieces
from .sources import ImageSource, load_picture
from .sources.strokes import Strokes, check_strokes, trace

_ALTERNATIVES = 3
_SURELY_ONE = 0.98  # a piece that is this likely to be one glyph is not cut
_JUNK = 0.95  # beside real writing, a word this likely to be no glyphs is left out of a picture


def read(
    image: ImageSource,
    model: ModelSource = "digits",
    *,
    allow: Allow = None,
    turn: int | None = None,
) -> Page:
    """Read the handwriting in a picture: an array, a path, a file's bytes or a PIL image.

    Boxes are in pixels of the picture as a viewer shows it. `allow` restricts the labels, as a
    string of them or a list. `turn` is how many degrees anticlockwise set the writing upright:
    0, 90, 180 or 270, or None to find out.
    """
    recogniser = load_model(model)._recogniser
    allowed = recogniser.allowed(allow)
    turn = check_turn(turn)
    picture = load_picture(image)
    headline = recogniser.script.headline
    read_rows = partial(_read_rows, recogniser=recogniser, allowed=allowed)

    def read_turned(turn: int) -> tuple[Layout, Page]:
        layout = _lay_out(np.rot90(picture.pixels, turn // 90), headline)
        frame = Frame.of(picture, turn)
        return layout, assemble(layout, read_rows(layout.rows, frame), frame)

    layout, page = read_turned(turn or 0)
    if turn is None and (found := find_turn(layout, page, read_rows, headline=headline)):
        layout, page = read_turned(found)
    return page


def read_strokes(strokes: Strokes, model: ModelSource = "digits", *, allow: Allow = None) -> Page:
    """Read a drawing, `[[(x, y), ...], ...]` in any unit with y downward.

    Boxes are in the unit of the strokes. `allow` is as in `read`.
    """
    recogniser = load_model(model)._recogniser
    allowed = recogniser.allowed(allow)
    paths = check_strokes(strokes)
    if not paths:
        return Page((), Box(0, 0, 0, 0))
    frame = Frame.around(np.concatenate(paths))
    rows = find_rows([trace(path) for path in paths], headline=recogniser.script.headline)
    return assemble(Layout(rows), _read_rows(rows, frame, recogniser, allowed), frame)


def _lay_out(pixels: Bytes, headline: bool) -> Layout:
    """The tables and lines of an upright picture. Ruled tables are lifted off it first."""
    grids = find_grids(pixels, headline=headline)
    ink = find_ink(paint_over(pixels, grids.tables), headline=headline)
    return arrange(ink, grids, headline=headline)


def _read_rows(
    rows: Sequence[Row], frame: Frame, recogniser: Recogniser, allowed: Bools
) -> list[RowReading]:
    """One reading for each row, in their order. All are classified in one batch."""
    if not rows:
        return []
    _check_glyph_count(rows)
    if recogniser.script.headline:
        rows = [level(row) for row in rows]
    scorer = Scorer(recogniser, allowed, drawn=rows[0].drawn)
    lattices = [each for each in _lattices(rows, recogniser, scorer) if each.candidates]
    if not lattices:
        return [RowReading() for _ in rows]
    best: dict[Row, tuple[Path, Lattice, Floats]] = {}
    for lattice, odds in zip(lattices, scorer.in_lattices(lattices), strict=True):
        path = best_path(lattice, odds, recogniser)
        if lattice.row not in best or path.score > best[lattice.row][0].score:
            best[lattice.row] = path, lattice, odds.chances
    lines = [
        _line(*best[row], frame, recogniser) if row in best and best[row][0].choices else Line(())
        for row in rows
    ]
    return [RowReading(line.words) for line in lines] if rows[0].drawn else _without_junk(lines)


def _check_glyph_count(rows: Sequence[Row]) -> None:
    count = sum(max(body.width / row.height, 1) for row in rows for body in row.bodies)
    if count > limits.MAX_GLYPHS:
        raise LimitError(
            f"There are about {count:,.0f} glyphs, and the limit is {limits.MAX_GLYPHS:,}. "
            "Read the writing in parts."
        )


def _lattices(rows: Sequence[Row], recogniser: Recogniser, scorer: Scorer) -> list[Lattice]:
    """The candidates of each row. Only pieces that read badly whole are cut."""
    wholes = {row: whole_pieces(row, recogniser.script) for row in rows}
    wide = [piece for row in rows for piece in wholes[row] if may_be_several(piece, row)]
    no_glyph = scorer.alone(wide)[:, -1].tolist() if wide else []
    to_cut = {piece for piece, p in zip(wide, no_glyph, strict=True) if 1 - p < _SURELY_ONE}
    return [each for row in rows for each in propose(row, wholes[row], to_cut, recogniser.script)]


def _line(
    path: Path, lattice: Lattice, chances: Floats, frame: Frame, recogniser: Recogniser
) -> Line:
    labels, script = recogniser.labels, recogniser.script
    candidates = [lattice.candidates[choice.number] for choice in path.choices]
    chances = chances[[choice.number for choice in path.choices]]
    bounds = [candidate.bounds for candidate in candidates]
    words = find_words(bounds, lattice.row, headline=script.headline)
    if script.zones:
        chances = apply_context(chances, bounds, words, labels, script.zones)
    glyphs = [
        _glyph(Evidence(recogniser, lattice, candidate, own), choice.certainty, frame)
        for candidate, own, choice in zip(candidates, chances, path.choices, strict=True)
    ]
    return Line(tuple(Word(tuple(glyphs[word])) for word in words))


def _glyph(evidence: Evidence, certainty: float, frame: Frame) -> Glyph:
    labels, chances = evidence.recogniser.labels, evidence.chances[:-1]
    best, *others = (
        Alternative(labels[column], min(float(chances[column]), 1.0) * certainty)
        for column in (-chances).argsort(kind="stable")[: 1 + _ALTERNATIVES].tolist()
    )
    tilt = evidence.lattice.row.tilt
    bounds = union(piece.turned(tilt).bounds for piece in evidence.candidate.pieces)
    possible = tuple(other for other in others if other.confidence > 1e-20)
    return Glyph(best.text, frame.box(bounds), best.confidence, possible, evidence)


def _without_junk(lines: list[Line]) -> list[RowReading]:
    """Leave out smudges, folds and edges, unless there is nothing else in the picture."""

    def is_junk(word: Word) -> bool:
        return all(evidence_of(glyph).chances[-1] > _JUNK for glyph in word.glyphs)

    if all(is_junk(word) for line in lines for word in line.words):
        return [RowReading(line.words) for line in lines]
    return [
        RowReading(
            tuple(word for word in line.words if not is_junk(word)),
            tuple(Unread(word.box, "illegible") for word in line.words if is_junk(word)),
        )
        for line in lines
    ]
