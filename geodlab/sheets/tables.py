"""The layout of a table: what stands where. How it looks is the views' business."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from geodlab.sheets.formulas import Cell, Formula
from geodlab.sheets.units import Unit


class Wide(NamedTuple):
    """Text across several columns."""

    text: str
    columns: int


class Number(NamedTuple):
    """A result that is only shown, and is no cell of a sheet."""

    value: float
    unit: Unit


Entry = str | Wide | Number | Cell | None
"""What stands in one place of a row. None leaves the place empty."""
RowStyle = Literal["", "heading", "opening", "result"]


@dataclass(frozen=True)
class Row:
    """A "heading" row names the columns below it; "opening" starts a block, and "result" closes one."""

    entries: Sequence[Entry]
    style: RowStyle = ""


@dataclass(frozen=True)
class Control:
    """A check of the arithmetic: in each pair, the cell must also equal the formula beside it."""

    text: str
    pairs: Sequence[tuple[Cell, Formula]]
    closed_by: Sequence[str] = ()
    """The roles of the numbers that may be moved by one unit of their last decimal, so that it holds exactly."""
    must_close: bool = False
    """Whether the student is told to make it hold exactly."""


@dataclass
class Table:
    """Rows under a title, with the notes and the controls that are printed below them."""

    id: str
    """The name by which a user picks the table, such as "4" or "accuracy"."""
    title: str
    rows: list[Row]
    notes: list[str] = field(default_factory=list)
    controls: list[Control] = field(default_factory=list)
    instructions: list[str] = field(default_factory=list)
    """How to fill in the blank form. A solved table, or one step of it, leaves these out."""

    def cells(self) -> Iterator[Cell]:
        """The cells of a sheet that stand in the table, row by row."""
        for row in self.rows:
            for entry in row.entries:
                if isinstance(entry, Cell):
                    yield entry


def heading(*entries: Entry) -> Row:
    """A row that names the columns below it."""
    return Row(entries, "heading")


def blanks(count: int) -> list[Entry]:
    """Empty places, to fill a row out to the width of its table."""
    return [None] * count


def listing(table_id: str, title: str, rows: Sequence[tuple[str, Cell]]) -> Table:
    """Single results, each with its name and symbol."""
    return Table(table_id, title, [Row([name, cell.symbol, cell]) for name, cell in rows])


def column_of(table_id: str, title: str, cells: Sequence[Cell]) -> Table:
    """Cells one under another, each with its symbol."""
    return Table(table_id, title, [Row([cell.symbol, cell]) for cell in cells])
