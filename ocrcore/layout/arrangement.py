"""What stands where on a picture: its tables, its comb fields and its other lines."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..basics.pieces import Bounds
from ..ink import Ink
from ..ink.grid import Grids
from .blanks import close_up_dates
from .cells import TableInk
from .fields import fill_fields, join_groups, set_among
from .grouping import find_rows
from .row import Row
from .ruled import rows_of_boxes, ruled_table
from .sizes import part_by_size
from .unruled import find_unruled_tables


@dataclass(frozen=True, eq=False)
class Layout:
    """The ink of a page, ready to be read.

    Attributes:
        lines: the writing that is in no table, top to bottom. A comb field is a row of its own.
        left_out: what looks like writing, but is in no row.
    """

    lines: Sequence[Sequence[Row]]
    tables: Sequence[TableInk] = ()
    left_out: Sequence[Bounds] = ()

    @property
    def rows(self) -> list[Row]:
        """All that there is to read."""
        groups = [*self.lines, *(table.rows for table in self.tables)]
        return [row for group in groups for row in group]


def arrange(ink: Ink, grids: Grids, *, headline: bool) -> Layout:
    """The layout of a picture's grids, and of the ink that is outside its ruled tables."""
    tables = [ruled_table(grid, headline=headline) for grid in grids.tables]
    boxes = [*ink.combs, *(row for grid in grids.combs for row in rows_of_boxes(grid))]
    fields, pieces = fill_fields(boxes, ink.pieces)
    combs, loose = join_groups([field for field in fields if field.is_comb], pieces)
    pieces = close_up_dates(loose, ink.rules)
    tables += [field.table(headline=headline) for field in fields if not field.is_comb]
    tables = [table for table in tables if any(table.cells)]
    unruled, rest = find_unruled_tables(pieces, ink.rules, headline=headline)
    if any(table.bounds.holds(ruled.bounds) for table in unruled for ruled in tables):
        unruled, rest = [], pieces  # what lies on both sides of a table is not one itself
    tables = sorted(tables + unruled, key=lambda table: table.bounds.top)
    lines = set_among(find_rows(rest, headline=headline), combs)
    parted = [[part for row in line for part in part_by_size(row)] for line in lines]
    return Layout(parted, tables, ink.left_out)
