"""Which glyphs of a word are not the model's to read: letters, crossed-out writing, scribbles.

An O alone is a fine 0, so neighbours decide together. The kinds of a word's glyphs form a chain
that seldom changes, and each glyph brings its own odds.
"""

import numpy as np

from ..basics.arrays import Floats

# In log odds, chosen on validation data.
# The rarity of each kind is in every glyph's odds, but is due once for a word. In pictures less of
# it is given back, as blotted digits look like letters.
_RARITY_IF_DRAWN, _RARITY = np.array([[2.2, 1.5, 0], [1.4, 1.5, 0]])
_CHANGE = 9.0  # the most cost of a change of kind inside a word
_TRUST = 0.8  # neighbours err together, so each glyph's odds count for less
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
