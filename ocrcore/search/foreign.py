"""Which glyphs of a word are not the model's to read: letters, crossed-out writing, scribbles.

An O alone is a fine 0, so neighbours decide together. The kinds of a word's glyphs form a chain
that seldom changes, and each glyph brings its own odds.
"""

from itertools import groupby

import numpy as np

from ..basics.arrays import Floats
from ..classify.svm import FOREIGN_KINDS
from ..segment.lattice import Lattice

# In log odds, chosen on validation data.
# The rarity of each kind is in every glyph's odds, but is due once for a word. In pictures less of
# it is given back, as blotted digits look like letters.
_RARITY_IF_DRAWN, _RARITY = np.array([[2.2, 1.5, 0], [1.4, 1.5, 0]])
_CHANGE = 9.0  # the most cost of a change of kind inside a word
_TRUST = 0.8  # neighbours err together, so each glyph's odds count for less
_SURELY_FOREIGN = 0.9  # what it takes to set aside a single glyph of a picture
_SMALL, _ADJOINING = (
    0.62,
    0.25,
)  # in the row's height: the height of small print, and a gap within it
PLAINLY_NOT = -8.0
"""A word all of whose odds are lower is writing, and need not be asked about."""


def kind_chances(odds: Floats, space_odds: Floats, *, drawn: bool) -> Floats:
    """From (glyphs, kinds) log odds against writing, to (glyphs, 1 + kinds), writing first.

    The kind changes most readily where a space nearly comes before a glyph.
    """
    count, kinds = odds.shape
    rarity = _RARITY_IF_DRAWN if drawn else _RARITY
    own = np.ones((count, 1 + kinds))
    own[:, 1:] = np.exp(_TRUST * np.clip(odds + rarity, -30, 30))
    change = np.exp(np.clip(space_odds, -_CHANGE, 0))
    before, after = np.ones_like(own), np.ones_like(own)
    before[0, 1:] = np.exp(-rarity)
    for at in range(1, count):
        odds_before, odds_after = before[at - 1] * own[at - 1], after[-at] * own[-at]
        before[at] = odds_before / odds_before.sum() + change[at]
        after[-at - 1] = odds_after / odds_after.sum() + change[-at]
    chances: Floats = before * own * after
    chances /= chances.sum(axis=1, keepdims=True)
    return chances


def reasons_for(kinds: Floats, *, drawn: bool) -> list[str]:
    """Why each glyph of a word is not to be read, given its `kind_chances`; "" if it is.

    One foreign glyph in a drawing stays in the text, at its low confidence, so that whoever drew it
    can teach it.
    """
    is_foreign = kinds[:, 0] < 0.5
    if not is_foreign.any():
        return [""] * len(kinds)
    beside = np.append(is_foreign[1:], False) | np.append(False, is_foreign[:-1])
    is_foreign &= beside | ((kinds[:, 0] < 1 - _SURELY_FOREIGN) & (not drawn))
    reasons: list[str] = []
    for foreign, run in groupby(is_foreign.tolist()):
        own = kinds[len(reasons) :][: len(list(run))]
        reasons += [FOREIGN_KINDS[own[:, 1:].sum(axis=0).argmax()] if foreign else ""] * len(own)
    return reasons


def with_scraps(reasons: list[str], lattice: Lattice, candidates: list[int]) -> list[str]:
    """Small ink that adjoins letters is letters too. By large digits, print passes for marks."""
    rows, (left, top, right, bottom) = lattice.row_of[candidates], lattice.edges[candidates].T
    heights = np.array([row.height for row in lattice.slices.rows])[rows]
    adjoins = (
        (left[1:] - right[:-1] < _ADJOINING * heights[1:]) & (rows[1:] == rows[:-1])
    ).tolist()
    is_small, reasons = (bottom - top < _SMALL * heights).tolist(), reasons.copy()
    pairs = [(at, at + 1) for at, close in enumerate(adjoins) if close]
    for one, other in pairs + [pair[::-1] for pair in reversed(pairs)]:
        if reasons[one] == "letters" and is_small[one] and is_small[other] and not reasons[other]:
            reasons[other] = "letters"
    return reasons
