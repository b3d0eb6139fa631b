"""A number may be moved by one unit to close a sum, and a sum that the student is told to close should be closed."""

from geodlab.checking.judging import Judgement
from geodlab.checking.marks import LEFT_OPEN, Marks
from geodlab.checking.reading import Entries
from geodlab.checking.track import FLOAT_NOISE
from geodlab.kinds import MM_PER_METRE
from geodlab.language import _
from geodlab.sheets.closures import closures_of
from geodlab.sheets.formulas import Cell, Values, evaluate
from geodlab.sheets.sheet import Sheet


def _last_place(cell: Cell, entries: Entries) -> float:
    return 10.0 ** -cell.unit.decimals_counted(entries.readings[cell].decimals)


def accept_moves_that_close(sheet: Sheet, entries: Entries, judgement: Judgement) -> None:
    moved = {}
    for cell, mark in judgement.marks.items():
        if mark.is_near and abs(mark.miss) <= mark.tolerance + _last_place(cell, entries):
            moved[cell] = mark
    if not moved:
        return
    for closure in closures_of(sheet):
        remainder = abs(evaluate(closure.remainder, judgement.own.values))
        for cell in moved.keys() & closure.cells:
            unit = _last_place(cell, entries)
            if cell.unit.in_millimetres:
                unit /= MM_PER_METRE  # lengths are added up in metres
            if remainder < unit / 2:
                moved[cell].slip = ""


def remark_on_open_sum(sheet: Sheet, marks: Marks, values: Values) -> None:
    """It costs nothing, since every number in the sum is rightly rounded."""
    pairs = [pair for control in sheet.controls if control.must_close for pair in control.pairs]
    for total, required in pairs:
        mark = marks.get(total)
        if not mark or mark.status != "correct" or mark.slip:
            continue
        if abs(mark.value - evaluate(required, values)) * FLOAT_NOISE >= total.unit.last_digit:
            mark.slip = LEFT_OPEN
            mark.explanation = _(
                "A sum {symbol} is left open by rounding. Move a correction in it by one unit, so that it closes."
            ).format(symbol=total.symbol)
            return
