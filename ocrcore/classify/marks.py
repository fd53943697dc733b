"""Read . , - and / from their place and size beside the digits.

Normalisation erases just what tells them apart: without it a comma, a slash and a 1 are one shape.
"""

from collections.abc import Sequence

from ..basics.arrays import Floats
from ..basics.maths import median, ramp
from ..basics.pieces import Bounds, Piece, join
from ..layout.row import Row
from ..segment.lattice import Candidate

SMALL_MARKS = (".", ",", "-")
MARKS = (*SMALL_MARKS, "/")

_TALL = frozenset("123456789")
_SURE = 0.97  # place and size never prove a mark outright
_LIKELY = 0.5
_TRACE = 1e-9  # not zero, so that a correction can turn one small mark into another


def weigh_marks(chances: Floats, labels: Sequence[str], candidate: Candidate, row: Row) -> bool:
    """Revise a candidate's probabilities, in place, by where it stands in its row.

    Returns what `is_small_mark` would, which is known by then.
    """
    if _is_bars(candidate, row):
        chances[:-1] *= 1e-4
    elif (flatness := _low_and_flat(candidate, row)) > 0:
        chances[[column for column, label in enumerate(labels) if label in _TALL]] *= 1 - flatness
    for label, prior in (("+", _plus_prior), ("1", _one_prior)):
        if label in labels and chances[labels.index(label)] > 1e-4:
            chances[labels.index(label)] *= prior(candidate, row)
    chances[-1] = max(chances[-1], 1 - chances[:-1].sum())

    point = labels.index(MARKS[0])
    small = _small_mark_chances(candidate, row)
    if total := sum(small):
        scale = _SURE / max(total, 1)
        chances *= 1 - scale * total
        chances[point : point + 3] = [scale * chance + _TRACE for chance in small]
    as_stick = [labels.index("1"), -1] if "1" in labels else [-1]
    stick = sum(chances[column] for column in as_stick)
    if stick > 0.5 and (share := _slash_share(candidate, row)):
        chances[point + 3] = share * stick
        chances[as_stick] *= 1 - share
    return total > _LIKELY


def is_small_mark(candidate: Candidate, row: Row) -> bool:
    """Whether it stands as a point, a comma or a minus does."""
    return bool(sum(_small_mark_chances(candidate, row)) > _LIKELY)


def _small_mark_chances(candidate: Candidate, row: Row) -> tuple[float, float, float]:
    """The probabilities that a candidate is a point, a comma and a minus."""
    bounds = candidate.bounds
    if row.drawn and len(row.pieces) == 1 and bounds.width > 4 * bounds.height:
        return 0.0, 0.0, float(row.pieces[0].is_bar)  # a minus, before its digits
    if not candidate.is_whole or bounds.height > 0.75 * row.height:
        return 0.0, 0.0, 0.0
    beside = row.neighbours(bounds.x, taller_than=1.2 * bounds.height)
    if not beside:
        return 0.0, 0.0, 0.0
    line_top = sum(body.top for body in beside) / len(beside)
    line_height = sum(body.height for body in beside) / len(beside)
    width, height = bounds.width / line_height, bounds.height / line_height
    top, middle = (bounds.top - line_top) / line_height, (bounds.y - line_top) / line_height
    pen = row.pen / line_height

    distance = min(max(body.left - bounds.right, bounds.left - body.right) for body in beside)
    belongs = ramp(distance / line_height, 1.5, 1.0)
    covered = max(_share_of_columns(bounds, body) for body in beside)
    if row.pen:  # a speck is smaller than the pen's own dot
        belongs *= ramp(sum(piece.amount for piece in candidate.pieces) / row.pen**2, 0.35, 0.6)

    length = max(width, height) - pen
    flat = ramp(width - pen, 0.1, 0.2) * ramp((width + 0.02) / (height + 0.02), 1.4, 2.2)
    tail = ramp(height - pen, 0.08, 0.2) * ramp(middle, 0.75, 0.95) * (1 - flat)
    point = ramp(length, 0.35, 0.2) * ramp(middle, 0.55, 0.72) * ramp(middle, 1.4, 1.2)
    point *= (1 - tail) * (1 - flat) * (1 - 0.7 * covered)
    comma = tail * ramp(top, 0.4, 0.6) * ramp(top, 1.3, 1.1) * (1 - 0.5 * covered)
    comma *= ramp(height, 0.75, 0.55) * (1 if beside[0].x < bounds.x else 0.1)
    minus = flat * ramp(height - pen, 0.35, 0.22) * ramp(middle, 0.1, 0.28) * ramp(middle, 1.1, 0.9)
    minus *= ramp(covered + 0.3 * ramp(middle, 0.7, 0.9), 0.6, 0.3)  # not the foot of a 1
    return belongs * point, belongs * comma, belongs * minus


def _plus_prior(candidate: Candidate, row: Row) -> float:
    """How far the place of a cross bears out a plus. A crossed 4 or 7 can look just like one."""
    if candidate.cut_sides:
        return 0.01
    return 0.1 + 0.9 * ramp(candidate.bounds.height / row.height, 1.0, 0.75)


def _one_prior(candidate: Candidate, row: Row) -> float:
    """How far the size of a stick bears out a 1. Zeros are often written small; ones are not."""
    return (
        0.01
        + 0.99 * ramp(candidate.bounds.height / row.height_at(candidate.bounds.x), 0.5, 0.8) ** 2
    )


def _low_and_flat(candidate: Candidate, row: Row) -> float:
    """How surely its size makes it a flourish or a sign. Of the digits, only 0 is written so."""
    bounds = candidate.bounds
    low = ramp(bounds.height / row.height, 0.7, 0.5)
    return 0.999 * low * ramp(bounds.width / (bounds.height + 1e-9 * row.height), 0.9, 1.3)


def _is_bars(candidate: Candidate, row: Row) -> bool:
    """Whether it is only one flat stroke or two, as = is, which normalisation turns into a 2."""
    return (
        candidate.is_whole
        and len(candidate.pieces) <= 2
        and all(
            piece.bounds.height < min(0.35 * row.height, 0.75 * piece.bounds.width)
            for piece in candidate.pieces
        )
    )


def _slash_share(candidate: Candidate, row: Row) -> float:
    """How much of the probability that a candidate is a 1 belongs to a slash.

    A slash is straight, stands before a digit, and leans further than the digits around it;
    the taller it is than they are, the less it need lean.
    """
    bounds = candidate.bounds
    tall = bounds.height > 0.7 * row.height
    if not tall or bounds.width < 0.2 * bounds.height or candidate.cut_sides:
        return 0.0
    lean, crookedness = _lean(join(candidate.pieces))
    straight = ramp(crookedness - 0.35 * row.pen / bounds.height, 0.045, 0.03)
    if not straight:
        return 0.0
    others = [
        piece
        for piece in row.pieces_near(bounds.x)
        if piece.bounds.height > 0.5 * row.height and piece not in candidate.pieces
    ]
    if not any(piece.bounds.x > bounds.x for piece in others):
        return 0.0
    usual_lean = median([_lean(piece)[0] for piece in others])
    extra_height = bounds.height / median([piece.bounds.height for piece in others]) - 1
    evidence = lean - max(usual_lean, 0) + 0.8 * min(extra_height, 0.4)
    if not any(piece.bounds.x < bounds.x for piece in others):
        evidence -= 0.4  # numbers start with a 1 far more often than with a slash
    return _SURE * straight * ramp(lean, 0.2, 0.3) * max(ramp(evidence, 0.22, 0.48), 0.001)


def _lean(piece: Piece) -> tuple[float, float]:
    """How far ink leans right, in columns a row, and how far it strays from that, in heights."""
    points = piece.points - piece.points.sum(axis=0) / len(piece.points)
    (xx, xy), (_, yy) = (points.T @ points / len(points)).tolist()
    lean = -xy / yy if yy else 0.0
    return lean, max(xx + lean * xy, 0) ** 0.5 / piece.bounds.height


def _share_of_columns(mark: Bounds, body: Bounds) -> float:
    """The share of a mark's columns that a glyph also occupies."""
    if mark.width == 0:
        return float(body.left < mark.x < body.right)
    return max(min(mark.right, body.right) - max(mark.left, body.left), 0) / mark.width
