"""Score the candidates of a lattice, and never encode the same stroke twice."""

from __future__ import annotations

import numpy as np

from ..basics.arrays import Floats
from ..segment.lattice import Lattice
from ..shape.candidates import CandidateInk
from ..shape.place import lean_of
from .corrections import Glyphs
from .recogniser import Recogniser
from .svm import NEVER, SPACE, STRAY

_BY_SHAPE = 0.85  # the weight of its shape alone, in the scores of a glyph that fills its row


def encode_candidates(lattice: Lattice, recogniser: Recogniser) -> Floats:
    ink = CandidateInk(lattice)
    if not ink.drawn:
        return np.concatenate([recogniser.encode(s) for s in ink.stacks(np.arange(len(ink)))])
    keys, known = ink.fingerprints(), recogniser.known_codes
    codes = {key: code for key in keys if (code := known.get(key)) is not None}
    new = np.array([at for at, key in enumerate(keys) if key not in codes], np.intp)
    fresh = (code for stack in ink.stacks(new) for code in recogniser.encode(stack))
    codes.update(zip((keys[at] for at in new.tolist()), fresh, strict=True))
    known.clear()
    known.update(codes)
    return np.array([codes[key] for key in keys])


def score_candidates(
    lattice: Lattice, codes: Floats, place: Floats, recogniser: Recogniser
) -> Floats:
    """(candidates, labels + EXTRA_COLUMNS), with the user's corrections."""
    scores = recogniser.scores(codes, place)
    scores[~lattice.may_be_stray, STRAY] = 10 * NEVER
    if (is_lone := lattice.is_lone).any():
        scores[is_lone] = _by_shape(scores[is_lone], codes[is_lone], recogniser)
    scores[np.array([row.boxed for row in lattice.slices.rows])[lattice.row_of], SPACE] = NEVER
    if recogniser.script.headline:
        scores[lattice.after_headline, SPACE] = -NEVER
    if recogniser.corrections:
        return recogniser.corrections.apply(Glyphs(codes, lean_of(place), lattice.heights), scores)
    return scores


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
