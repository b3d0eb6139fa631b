"""A zero may be left unwritten, once the rest of its step is there."""

from collections.abc import Sequence

from geodlab.checking.judging import Judgement
from geodlab.checking.reading import Entries
from geodlab.checking.track import FLOAT_NOISE, half_unit
from geodlab.numerals import Reading
from geodlab.sheets.formulas import Cell
from geodlab.sheets.sheet import Sheet


def _is_zero(cell: Cell, step: Sequence[Cell], entries: Entries, judgement: Judgement) -> bool:
    """Whether it comes to zero with as many decimals as the student gives to the other numbers of its kind.

    In coarse work, a number that is near to zero may have come out as zero.
    """
    if not cell.unit.counts_figures:
        return False
    written = [entries.readings[each].decimals for each in step if each.role == cell.role and each in entries.readings]
    decimals = min(max(written, default=cell.unit.decimals), cell.unit.least_decimals)
    estimate = judgement.own.estimate(cell.formula)
    if estimate.admits(0.0, (half_unit(decimals) + cell.unit.slack) * FLOAT_NOISE):
        return True
    is_coarse = any(mark.is_near for mark in judgement.marks.values())
    return is_coarse and judgement.band.holds(cell, Reading(0.0, decimals), estimate)


def accept_blank_zeros(sheet: Sheet, entries: Entries, judgement: Judgement) -> None:
    if len(entries.texts) == len(entries.asked):
        return
    marks = judgement.marks
    for cells in sheet.steps(entries.depth).values():
        unwritten = [cell for cell in cells if not marks[cell].is_written]
        if len(unwritten) == len(cells) or any(marks[cell].status == "unreadable" for cell in unwritten):
            continue
        if all(_is_zero(cell, cells, entries, judgement) for cell in unwritten):
            for cell in unwritten:
                marks[cell].status = "correct"
                marks[cell].earns = True
