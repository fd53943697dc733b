"""Sort pieces of ink into rows, in reading order."""

from collections.abc import Sequence

from ..basics.pieces import Piece, union
from .bands import find_lines
from .clumps import Clump, gather, is_dash, typical_height
from .fractions import find_fractions, set_in_line
from .projection import estimate_tilt
from .rings import without_rings
from .row import Row
from .sums import find_underlines, lift_carries
from .touched_rules import part_rules


def find_rows(pieces: Sequence[Piece], *, headline: bool) -> list[Row]:
    """The lines that the pieces form, top to bottom.

    Only rings, underlines, and dots, dashes and blots that are near no line are left out.
    A stacked fraction is set in line, so take a piece's box from `piece.on_page(row.tilt)`.
    """
    pieces = pieces if headline else without_rings(pieces)
    clumps = gather(pieces)
    if not any(clump.bounds.width + clump.bounds.height for clump in clumps):
        return []
    height = typical_height(clumps)
    if height == 0:  # only dashes and taps, which are writing if they keep to one line
        spread = union(piece.bounds for piece in pieces).height
        return [Row(pieces)] if spread < 3 * max(piece.bounds.width for piece in pieces) else []
    if _is_one_sign(pieces):
        return [Row(pieces)]
    tilt = estimate_tilt(pieces, height, headline=headline)
    level = [piece.turned(-tilt) for piece in pieces]
    pieces = level if headline else part_rules(level, height)

    fractions = {} if headline else {each.bar: each for each in find_fractions(pieces)}
    aside = {piece for fraction in fractions.values() for piece in fraction.pieces}
    aside |= set() if headline else find_underlines(pieces, height)
    if tilt or aside or len(pieces) > len(level):
        clumps = gather([piece for piece in pieces if piece not in aside])
        clumps += [Clump(fraction.bounds, fraction.pieces) for fraction in fractions.values()]

    rows = []
    for line in lift_carries(find_lines(clumps)):
        ink = [piece for clump in line for piece in clump.pieces]
        own = [fractions[piece] for piece in ink if piece in fractions]
        rows.append(Row(set_in_line(ink, own, tilt) if own else ink, tilt))
    return rows


def _is_one_sign(pieces: Sequence[Piece]) -> bool:
    """Whether the ink is a lone -, = or ÷, which has no tall glyph to hold its parts together."""
    if len(pieces) > 3:
        return False
    bars = [piece for piece in pieces if is_dash(piece)]
    width = max((bar.bounds.width for bar in bars), default=0.0)
    small = all(piece in bars or piece.bounds.height < 0.35 * width for piece in pieces)
    return small and union(piece.bounds for piece in pieces).height < 1.5 * width
