"""What differs between writing systems, as data that a model carries."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Script:
    """How the glyphs of an alphabet sit in a line.

    Attributes:
        widest: the greatest width of a glyph made of several pieces, in line heights.
        cut_cost: the log odds against parting two glyphs through ink, for each of the two.
        headline: whether a headline joins the letters of a word.
        marks: whether . , - and / are read, from their place and size in the line.
        zones: for scripts with case, the top and bottom of each label above the baseline, in
            heights of a capital.
        look_alikes: groups of labels whose shapes hardly tell them apart.
    """

    widest: float = 1.6
    cut_cost: float = 0.5
    headline: bool = False
    marks: bool = False
    zones: dict[str, tuple[float, float]] = field(default_factory=dict)
    look_alikes: tuple[tuple[str, ...], ...] = ()
