"""What a glyph remembers of how it was read."""

from dataclasses import dataclass

from ..basics.arrays import Floats
from ..basics.pieces import Piece
from ..classify.recogniser import Recogniser
from ..segment.lattice import Lattice


@dataclass(frozen=True, eq=False)
class Evidence:
    """What a glyph keeps so that it can be explained or learned from later."""

    recogniser: Recogniser
    lattice: Lattice
    candidate: int
    chances: Floats
    strangeness: float

    @property
    def pieces(self) -> list[Piece]:
        return self.lattice.pieces(self.candidate)
