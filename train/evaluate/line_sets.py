"""Which real lines are measured, and what of their text is compared."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..datasets import LabelledLine
from .scores import Cleaner, digits_only, without_spaces

_WORDS, _SENTENCES = 1000, 200


@dataclass(frozen=True)
class LineSet:
    """The lines of a set that have one of `styles` and none of `without`, thinned to `size`."""

    name: str
    clean: Cleaner = without_spaces
    without: str = ""
    styles: tuple[str, ...] = ()
    size: int | None = None
    painted: bool = False

    def holds(self, line: LabelledLine) -> bool:
        is_in_style = not self.styles or line.style in self.styles
        return is_in_style and set(self.without).isdisjoint(line.text)


UNIPEN_NUMBERS = LineSet("unipen-numbers", without="<>*")
SUMS = LineSet("crohme-arithmetic", without=">")
PAINTED_UNIPEN_NUMBERS = replace(UNIPEN_NUMBERS, painted=True)
PAINTED_SUMS = replace(SUMS, painted=True)
CHEQUES = LineSet("cheque-amounts", digits_only)
CHEQUES_B = LineSet("cheque-amounts-b", digits_only)
REAL_NUMBERS = (UNIPEN_NUMBERS, SUMS, CHEQUES, CHEQUES_B)

PRINTED_WORDS = LineSet("unipen-words", styles=("printed",), size=_WORDS)
MIXED_WORDS = LineSet("unipen-words", styles=("mixed",), size=_WORDS)
CURSIVE_WORDS = LineSet("unipen-words", styles=("cursive",), size=_WORDS)
PRINTED_AND_MIXED_WORDS = LineSet("unipen-words", styles=("printed", "mixed"), size=_WORDS)
SENTENCES = LineSet("unipen-sentences", size=_SENTENCES)
WORD_PHOTOS = LineSet("word-photos")
