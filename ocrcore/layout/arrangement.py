"""What stands where on a picture: its tables, its comb fields and its other lines."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..basics.pieces import Bounds
from ..ink import Ink
from ..ink.grid import Grids
from .cells import TableInk
from .grouping import find_rows
from .row import Row
from .ruled import comb_fields, ruled_table
from .unruled import find_unruled_tables


@dataclass(frozen=True, eq=False)
class Layout:
    """The ink of a page, ready to be read.

    Attributes:
        lines: the rows of writing that are in no table, top to bottom.
        combs: the rows of boxes, in each of which the writing is one word.
        left_out: what looks like writing, but is in no row.
    """

    lines: Sequence[Row]
    tables: Sequence[TableInk] = ()
    combs: Sequence[Bounds] = ()
    left_out: Sequence[Bounds] = ()

    @property
    def rows(self) -> list[Row]:
        """All that there is to read."""
        return [*self.lines, *(row for table in self.tables for row in table.rows)]


def arrange(ink: Ink, grids: Grids, *, headline: bool) -> Layout:
    """The layout of a picture's grids, and of the ink that is outside its ruled tables."""
    tables = [ruled_table(grid, headline=headline) for grid in grids.tables]
    combs = [field for grid in grids.combs for field in comb_fields(grid)]
    pieces = grids.plain_to_see(ink.pieces)
    if not combs:  # their boxes, one row above another, would pass for columns
        unruled, pieces = find_unruled_tables(pieces, ink.rules, headline=headline)
        tables += unruled
    tables = sorted(filter(_has_cells, tables), key=lambda table: table.bounds.top)
    return Layout(find_rows(pieces, headline=headline), tables, combs, ink.left_out)


def _has_cells(table: TableInk) -> bool:
    return any(table.cells)
