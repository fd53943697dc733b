"""Settle case and look-alikes (c/C, o/O/0, l/I/1) from the line and the word around a glyph."""

from collections.abc import Mapping, Sequence

import numpy as np

from ..basics.arrays import Floats
from ..basics.pieces import Bounds

_SPREAD = 0.13  # of a glyph's top and bottom about their usual places, in heights of a capital
_MIXED_WORD = 0.03  # no kind is less likely than this, so that a clear shape wins: B2B, iPod
_STRAY = 0.1  # the weight of a long tail, for glyphs that are far from their usual place
_NEARBY = 12  # glyphs that share one baseline and size: lines bend, and writing grows

# Kinds are capital, small, other. A capital may start a word; a digit seldom follows a letter.
_FIRST_TO_SECOND = np.array([[0.46, 0.50, 0.04], [0.04, 0.92, 0.04], [0.05, 0.05, 0.90]])
_ONE_TO_NEXT = np.array([[0.90, 0.05, 0.05], [0.02, 0.95, 0.03], [0.04, 0.04, 0.92]])


def apply_context(
    chances: Floats,
    glyphs: Sequence[Bounds],
    words: Sequence[slice],
    labels: Sequence[str],
    zones: Mapping[str, tuple[float, float]],
) -> Floats:
    """Revise the (glyphs, labels + 1) probabilities of one line; "no glyph" keeps its share."""
    if len(glyphs) < 2:
        return chances
    any_glyph = chances[:, :-1].sum(axis=1, keepdims=True)
    odds = chances[:, :-1].astype(np.float64) / (any_glyph + 1e-30)
    places = np.array([zones.get(label, (1.0, 0.0)) for label in labels])
    edges = np.array([(glyph.top, glyph.bottom) for glyph in glyphs])
    for group in np.array_split(np.arange(len(glyphs)), -(-len(glyphs) // _NEARBY)):
        odds[group] *= _place_likelihoods(odds[group], edges[group], places)

    kinds = np.array([0 if label.isupper() else 1 if label.islower() else 2 for label in labels])
    for word in words:
        odds[word] *= _kind_likelihoods(odds[word] @ np.eye(3)[kinds])[:, kinds]
    odds *= any_glyph / (odds.sum(axis=1, keepdims=True) + 1e-300)
    return np.concatenate([odds, chances[:, -1:]], axis=1)


def _place_likelihoods(odds: Floats, edges: Floats, places: Floats) -> Floats:
    """(glyphs, labels): how well each label's usual top and bottom fit each glyph's.

    Nobody knows where the baseline is or how tall a capital is. Each glyph suggests both, once for
    each place that it might have, and the suggestions are weighed by how well all glyphs fit.
    """
    distinct = np.array(sorted({(top, bottom) for top, bottom in places.tolist()}))
    place_of = (places[:, None] == distinct).all(axis=2).argmax(axis=1)
    place_odds = odds @ np.eye(len(distinct))[place_of]

    heights = np.maximum(edges[:, 1] - edges[:, 0], 1e-3 * np.ptp(edges) + 1e-300)
    capitals = (heights[:, None] / (distinct[:, 0] - distinct[:, 1])).ravel()
    baselines = (edges[:, 1:] + capitals.reshape(len(edges), -1) * distinct[:, 1]).ravel()
    # [suggestion, glyph, top or bottom], measured as `places` are.
    measured = (baselines[:, None, None] - edges) / capitals[:, None, None]
    misfit = (((measured[:, :, None] - distinct) / _SPREAD) ** 2).sum(axis=3)
    fits = np.exp(-misfit / 2) + _STRAY / (1 + misfit / 4) ** 2
    glyph_fits = (fits * place_odds).sum(axis=2, keepdims=True) + 1e-12
    others_fit = glyph_fits.prod(axis=1, keepdims=True) / glyph_fits
    likelihoods: Floats = (fits * others_fit).sum(axis=0)[:, place_of]
    likelihoods /= likelihoods.max(axis=1, keepdims=True)
    return likelihoods


def _kind_likelihoods(kind_odds: Floats) -> Floats:
    """(glyphs, 3): what the rest of a word says of each glyph's kind, by forward and backward."""
    kind_odds = kind_odds + 1e-30
    steps = [_FIRST_TO_SECOND, *[_ONE_TO_NEXT] * len(kind_odds)]
    before, after = np.ones_like(kind_odds), np.ones_like(kind_odds)
    for at in range(1, len(kind_odds)):
        before[at] = (before[at - 1] * kind_odds[at - 1]) @ steps[at - 1]
        before[at] /= before[at].sum()
    for at in reversed(range(len(kind_odds) - 1)):
        after[at] = steps[at] @ (after[at + 1] * kind_odds[at + 1])
        after[at] /= after[at].sum()
    likelihoods: Floats = before * after
    likelihoods /= likelihoods.max(axis=1, keepdims=True)
    return np.maximum(likelihoods, _MIXED_WORD)
