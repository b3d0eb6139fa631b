"""Where in a workbook each cell of the student's sheet stands: under its own name, or in a row of the open tables."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from geodlab.checking.reading import DELETED
from geodlab.files.named_cells import NamedCells
from geodlab.sheets.formulas import Cell
from geodlab.sheets.sheet import Sheet
from geodlab.sheets.tables import Entry
from geodlab.views.open_tables import free_place
from geodlab.work.xlsx_answers import as_words

_MOST_FREE_ROWS = 100
_PLAIN_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


class _NamedRow(NamedTuple):
    """A row of the student's own sheet: its name, such as 3+4, and the entries from there on."""

    name: str
    entries: Sequence[Entry]


def _parts_of_name(name: str) -> list[str]:
    """The numbers and letters, sorted: the same for β3+β4, 4 + 3 and sin(3+4); for AB and lg BA; and for 6 and −6."""
    bare = re.sub(r"sin|lg|β|.*×", "", name.lower().translate(_PLAIN_DIGITS))
    return sorted(re.findall(r"[0-9]+|[^\W\d_]", bare))


class CellPlaces:
    """`keys` has the workbook's key for each asked cell that has a place there."""

    def __init__(self, cells: NamedCells, sheet: Sheet, depth: str) -> None:
        self._cells = cells
        self._sheet = sheet
        self._depth = depth
        asked = sheet.asked(depth)
        self.keys = {cell: cell.id for cell in asked if cell.id in cells}
        self._missing = {cell for cell in asked if cell not in self.keys}
        if self._missing:
            self._find_under_copies()
            for group, rows in self._rows_by_group().items():
                self._find_in_free_rows(group, rows)

    def _find_under_copies(self) -> None:
        """Find cells under the ids of their copies.

        Open tables ask for each misclosure as a free term, wherever the kind of its condition would put it.
        """
        asked = self._sheet.asked(self._depth)
        for cell in self._sheet.cells:
            source = cell.formula
            if not isinstance(source, Cell) or source not in self._missing:
                continue
            if cell not in asked and cell.id in self._cells:
                self.keys[source] = cell.id

    def _group_of(self, cell: Cell) -> str:
        """The longest beginning of the cell's id under which the workbook has free rows. It is empty if none has."""
        group = cell.id
        while group and free_place(group, 1, 0) not in self._cells:
            group = group.rpartition(".")[0]
        return group

    def _named_rows(self) -> Iterator[tuple[Cell, _NamedRow]]:
        """Each name in a table that is followed by a cell with no place of its own, with that cell."""
        for table in self._sheet.layouts[self._depth]:
            for row in table.rows:
                for column, entry in enumerate(row.entries):
                    if not isinstance(entry, str):
                        continue
                    following = next((each for each in row.entries[column + 1 :] if each), None)
                    if isinstance(following, Cell) and following in self._missing:
                        yield following, _NamedRow(entry, row.entries[column:])

    def _rows_by_group(self) -> dict[str, list[_NamedRow]]:
        rows: dict[str, list[_NamedRow]] = defaultdict(list)
        for cell, row in self._named_rows():
            group = self._group_of(cell)
            is_part_of_last = bool(rows[group]) and cell in rows[group][-1].entries  # as after a side's name
            if group and not is_part_of_last:
                rows[group].append(row)
        return rows

    def _free_rows(self, group: str) -> list[list[str]]:
        """The workbook's keys in each free row of the group. The first is that of the row's name."""
        rows = []
        for number in range(1, _MOST_FREE_ROWS):
            places: list[str] = []
            while (place := free_place(group, number, len(places))) in self._cells:
                places.append(place)
            if not places:
                break
            rows.append(places)
        return rows

    def _free_row_named(self, name: str, free: Sequence[list[str]]) -> list[str] | None:
        for places in free:
            typed_name = as_words(self._cells[places[0]])
            if _parts_of_name(typed_name) == _parts_of_name(name):
                return places
        return None

    def _find_in_free_rows(self, group: str, rows: Sequence[_NamedRow]) -> None:
        """Pair each free row with the row that it names. The others are taken in order, the filled ones first."""
        free = self._free_rows(group)
        unmatched = []
        for row in rows:
            places = self._free_row_named(row.name, free)
            if places:
                free.remove(places)
                self._pair(row, places)
            else:
                unmatched.append(row)
        filled = [places for places in free if self._holds_anything(places[1:])]
        empty = [places for places in free if places not in filled]
        for row, places in zip(unmatched, filled + empty, strict=False):
            self._pair(row, places)

    def _holds_anything(self, places: Sequence[str]) -> bool:
        return any(as_words(self._cells[place]) not in ("", DELETED) for place in places)

    def _pair(self, row: _NamedRow, places: Sequence[str]) -> None:
        for entry, place in zip(row.entries, places, strict=False):
            if isinstance(entry, Cell) and entry in self._missing:
                self.keys[entry] = place
