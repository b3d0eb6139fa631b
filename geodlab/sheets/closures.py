"""The sums that a student may close by moving a number by one unit."""

from collections.abc import Sequence
from dataclasses import dataclass

from geodlab.sheets.formulas import Cell, Formula
from geodlab.sheets.sheet import Sheet


@dataclass(frozen=True)
class Closure:
    total: Cell
    remainder: Formula
    """By how much the total fails to close."""
    cells: Sequence[Cell]
    """The numbers in the sum that may be moved."""


def closures_of(sheet: Sheet) -> list[Closure]:
    closures = []
    for control in sheet.controls:
        if not control.closed_by:
            continue
        for total, formula in control.pairs:
            entering = {total, *formula.cells()}
            for end in list(entering):
                entering.update(sheet.upstream(end, stop_at=()))
            movable = [cell for cell in entering if cell.role in control.closed_by]
            closures.append(Closure(total, total - formula, sorted(movable, key=lambda cell: cell.index)))
    return closures
