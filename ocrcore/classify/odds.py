"""Score the candidates of all rows in one batch, and never encode the same stroke twice."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy as np

from ..basics.arrays import Floats
from ..segment.lattice import Lattice
from ..shape.candidates import CandidateInk
from ..shape.place import lean_of
from .corrections import Glyphs
from .recogniser import Recogniser
from .svm import NEVER, SPACE, STRAY

_BY_SHAPE = 0.85  # the weight of its shape alone, in the scores of a glyph that fills its row


def encode_candidates(lattices: Sequence[Lattice], recogniser: Recogniser) -> Floats:
    """The codes of the candidates, lattice after lattice."""
    ink = CandidateInk(lattices)
    if not ink.drawn:
        return np.concatenate([recogniser.encode(s) for s in ink.stacks(np.arange(len(ink)))])
    keys, known = ink.fingerprints(), dict(recogniser.last_drawing)
    new = np.array([at for at, key in enumerate(keys) if key not in known], np.intp)
    codes = (code for stack in ink.stacks(new) for code in recogniser.encode(stack))
    known.update(zip((keys[at] for at in new.tolist()), codes, strict=True))
    recogniser.last_drawing.clear()
    recogniser.last_drawing.update({key: known[key] for key in keys})
    return np.array([known[key] for key in keys])


def score_candidates(
    lattices: Sequence[Lattice], places: Sequence[Floats], recogniser: Recogniser
) -> list[Floats]:
    """For each lattice, (candidates, labels + EXTRA_COLUMNS), with the user's corrections."""
    codes, place = encode_candidates(lattices, recogniser), np.concatenate(places)
    scores = recogniser.scores(codes, place)
    scores[~np.concatenate([lattice.may_be_stray for lattice in lattices]), STRAY] = 10 * NEVER
    is_lone = np.concatenate([each.stops - each.starts == len(each.slices) for each in lattices])
    if is_lone.any():
        scores[is_lone] = _by_shape(scores[is_lone], codes[is_lone], recogniser)
    is_boxed = np.repeat([lattice.row.boxed for lattice in lattices], list(map(len, lattices)))
    scores[is_boxed, SPACE] = NEVER
    if recogniser.script.headline:
        scores[np.concatenate([lattice.after_headline for lattice in lattices]), SPACE] = -NEVER
    if recogniser.corrections:
        heights = np.concatenate([lattice.heights for lattice in lattices])
        scores = recogniser.corrections.apply(Glyphs(codes, lean_of(place), heights), scores)
    borders = accumulate(map(len, lattices), initial=0)
    return [scores[start:stop] for start, stop in pairwise(borders)]


def _by_shape(scores: Floats, codes: Floats, recogniser: Recogniser) -> Floats:
    """The scores of glyphs that fill their rows, and so have no place to speak of.

    Such a glyph is as likely as before to be a letter or a digit, but its shape says which one.
    """
    columns = [at for at, label in enumerate(recogniser.labels) if label.isalnum()]
    if columns:
        in_line, alone = scores[:, columns], recogniser.scores(codes)[:, columns]
        mixed = in_line + _BY_SHAPE * (alone - in_line)
        scores[:, columns] = mixed + _log_total(in_line) - _log_total(mixed)
    return scores


def _log_total(scores: Floats) -> Floats:
    total: Floats = np.logaddexp.reduce(scores, axis=1, keepdims=True)
    return total
