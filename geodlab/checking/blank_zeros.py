"""A zero may be left unwritten, once the rest of its step is there."""

import math
from collections.abc import Mapping

from geodlab.checking.judging import Judgement
from geodlab.checking.reading import Entries
from geodlab.checking.track import half_unit
from geodlab.sheets.formulas import Cell, evaluate
from geodlab.sheets.sheet import Sheet
from geodlab.sheets.units import cut_off


def may_show_as_zero(sheet: Sheet, cell: Cell, value: float, written_decimals: Mapping[Cell, int]) -> bool:
    """Whether a value has no figure within the decimals that the student writes in numbers of its kind."""
    if not math.isfinite(value):
        return False
    if abs(value) < half_unit(cell.unit.least_decimals):
        return True
    shown = [written_decimals[each] for each in sheet.families.get(cell.family, ()) if each in written_decimals]
    decimals = max(shown, default=0)
    return decimals > 0 and cut_off(value, decimals) == 0  # whole numbers may only have dropped their zeros


def accept_blank_zeros(sheet: Sheet, entries: Entries, judgement: Judgement) -> None:
    marks = judgement.marks
    with_zeros = list(judgement.own.values)
    decimals = {cell: reading.decimals for cell, reading in entries.readings.items()}
    for cells in sheet.steps(entries.depth).values():
        unwritten = [cell for cell in cells if not marks[cell].is_written]
        if len(unwritten) == len(cells):
            continue
        zeros = []
        for cell in unwritten:
            # A student who has left a zero out goes on with zero, unless a spreadsheet keeps the true value.
            values = (marks[cell].expected, evaluate(cell.formula, with_zeros), sheet.values[cell.index])
            is_zero = any(may_show_as_zero(sheet, cell, value, decimals) for value in values)
            if marks[cell].status != "blank" or not is_zero:
                break
            zeros.append(cell)
            with_zeros[cell.index] = 0.0
        if zeros == unwritten:
            for cell in zeros:
                marks[cell].status = "correct"
                marks[cell].earns = True
