"""Work that is sound in itself, but on a slightly different sheet or on other data."""

from collections.abc import Sequence

from geodlab.checking.marks import Marks
from geodlab.checking.prediction import Predictor
from geodlab.sheets.formulas import Cell
from geodlab.sheets.sheet import Rival, Sheet
from geodlab.sheets.steps import FIRST_STAGE

# Fewer wrong cells than this may well be separate slips.
_FEWEST_WRONG = 3
_FEWEST_FOR_A_NEIGHBOUR = 2
# A neighbour's variant is named if it gives this share of the numbers that come straight from the measurements.
_SHARE_FOR_A_NEIGHBOUR = 0.75


def first_cells(sheet: Sheet, marks: Marks) -> list[Cell]:
    """The written numbers that come straight from the measurements."""
    written = [cell for cell, mark in marks.items() if mark.is_written and cell.stage == FIRST_STAGE]
    later = set(sheet.downstream(written, stop_at=()))
    return [cell for cell in written if cell not in later]


def variant_solved_instead(predictor: Predictor, first: Sequence[Cell]) -> str:
    """The title of the variant whose measurements give these numbers, if it is not the sheet's own."""
    marks = predictor.written
    most_fitting = sum(marks[cell].earns for cell in first)
    if len(first) - most_fitting < _FEWEST_FOR_A_NEIGHBOUR:
        return ""
    most_fitting = max(most_fitting + _FEWEST_FOR_A_NEIGHBOUR - 1, int(_SHARE_FOR_A_NEIGHBOUR * len(first)))
    found = ""
    for title, values in predictor.sheet.neighbours().items():
        predicted = predictor.if_used(dict(zip(predictor.sheet.measurements, values, strict=True)))
        fitting = 0
        for cell in first:
            mark = marks[cell]
            if abs(mark.value - predicted.get(cell, mark.expected)) <= mark.tolerance:
                fitting += 1
        if fitting > most_fitting:
            found = title
            most_fitting = fitting
    return found


def rests_on_other_data(marks: Marks, first: Sequence[Cell]) -> bool:
    """Whether most of those numbers are wrong, for no few reasons, as in someone else's solution."""
    failing = [marks[cell] for cell in first if marks[cell].status != "correct"]
    causes = [mark for mark in failing if mark.is_charged and mark.status == "wrong"]
    if len(failing) == _FEWEST_WRONG and len(first) > _FEWEST_WRONG:
        return False  # three slips, among so few numbers that three are most of them
    return len(causes) >= _FEWEST_WRONG and len(failing) > len(first) / 2


def carry_through(rival: Rival, rival_marks: Marks, marks: Marks, cause: Cell) -> None:
    """Put down to the cause each later wrong number that is right on the sheet which the student really worked."""
    by_id = {rival.own_ids.get(cell.id, cell.id): mark for cell, mark in rival_marks.items()}
    for cell, mark in marks.items():
        if cell.index <= cause.index or mark.earns:
            continue
        on_rival = by_id.get(cell.id)
        is_blank_or_zero = not mark.is_written or mark.value == 0
        has_dropped_out = on_rival is None and is_blank_or_zero
        is_right_on_rival = on_rival is not None and on_rival.earns
        if has_dropped_out or is_right_on_rival:
            mark.carry_from(cause)
