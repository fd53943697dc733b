"""Which way up a picture is."""

from numbers import Integral

from ..basics.errors import OcrError

TURNS = (0, 90, 180, 270)
"""Degrees anticlockwise."""


def check_turn(turn: object) -> int | None:
    """The turn that a caller asks for, or None if it is to be found."""
    if turn is None:
        return None
    if isinstance(turn, bool) or not isinstance(turn, Integral) or int(turn) not in TURNS:
        raise OcrError(
            f"turn must be 0, 90, 180 or 270 degrees anticlockwise, or None to find it, "
            f"not {turn!r}."
        )
    return int(turn)
