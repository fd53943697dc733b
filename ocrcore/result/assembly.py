"""Putting a page together from the readings of its rows."""

from collections.abc import Iterable
from typing import NamedTuple

from .page import Line, Unread, Word


class RowReading(NamedTuple):
    """What one row of ink gave: its words, left to right, and the ink that is in none of them."""

    words: tuple[Word, ...] = ()
    unread: tuple[Unread, ...] = ()


def lines_of(readings: Iterable[RowReading]) -> tuple[Line, ...]:
    """A line for each row that has words."""
    return tuple(Line(reading.words) for reading in readings if reading.words)
