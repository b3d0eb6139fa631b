"""A zero may be left unwritten, once the rest of its step is there."""

from geodlab.checking.judging import Judgement
from geodlab.checking.marks import Marks
from geodlab.checking.reading import Entries
from geodlab.checking.rounding import judge_with_habits
from geodlab.checking.track import half_unit
from geodlab.sheets.formulas import Cell
from geodlab.sheets.sheet import Sheet


def _accept_plain_zeros(sheet: Sheet, depth: str, marks: Marks) -> None:
    for cells in sheet.steps(depth).values():
        blank = [cell for cell in cells if marks[cell].status == "blank"]
        is_zero = [abs(marks[cell].expected) < half_unit(cell.unit.least_decimals) for cell in blank]
        written = [cell for cell in cells if marks[cell].is_written]
        if all(is_zero) and written and len(written) + len(blank) == len(cells):
            for cell in blank:
                marks[cell].status = "correct"
                marks[cell].earns = True


def _count_refused(marks: Marks) -> int:
    return sum(mark.is_written and not mark.earns for mark in marks.values())


def _gaps_in_finished_work(sheet: Sheet, depth: str, marks: Marks) -> list[Cell]:
    """The blank numbers that take working out, if their steps are otherwise there. No angle is taken for zero."""
    computed = sheet.computed(depth)
    gaps = []
    for cells in sheet.steps(depth).values():
        blank = [cell for cell in cells if cell in computed and marks[cell].status == "blank"]
        is_begun = any(marks[cell].is_written for cell in cells)
        has_unreadable = any(marks[cell].status == "unreadable" for cell in cells)
        if blank and (has_unreadable or not is_begun):
            return []
        gaps += [cell for cell in blank if cell.unit.counts_figures]
    return gaps


def judge_with_blank_zeros(sheet: Sheet, entries: Entries) -> tuple[Entries, Judgement]:
    """A student who keeps few digits has zeros where others have none. So the gaps are also tried with 0 written in.

    Returns the entries as they were taken, and their judgement.
    """
    judgement = judge_with_habits(sheet, entries)
    if len(entries.texts) == len(entries.asked):
        return entries, judgement
    _accept_plain_zeros(sheet, entries.depth, judgement.marks)
    gaps = _gaps_in_finished_work(sheet, entries.depth, judgement.marks)
    if not gaps:
        return entries, judgement

    zeros = {cell.id: "0" for cell in gaps}
    filled = Entries(sheet, {**entries.answers, **zeros}, entries.depth)
    with_zeros = judge_with_habits(sheet, filled)
    marks = with_zeros.marks
    if not all(marks[cell].earns for cell in gaps) or _count_refused(marks) > _count_refused(judgement.marks):
        return entries, judgement
    _accept_plain_zeros(sheet, entries.depth, marks)
    return filled, with_zeros
