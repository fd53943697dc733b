"""What differs between writing systems, as data that a model carries."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Script:
    """How the glyphs of an alphabet sit in a line.

    Attributes:
        widest: the greatest width of a glyph, in the row's unit.
        headline: whether a headline joins the letters of a word.
        joined: whether the pen often stays down from one narrow letter to the next.
    """

    widest: float = 1.6
    headline: bool = False
    joined: bool = False
