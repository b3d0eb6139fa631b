"""Only real work is carried forward: numbers that merely agree with each other earn nothing."""

from collections import Counter

from geodlab.checking.marks import GROUNDLESS, OTHER_DATA, Marks
from geodlab.checking.reading import Entries
from geodlab.language import _
from geodlab.sheets.formulas import Cell

# Fewer wrong cells than this may well be separate slips, and fewer entries than this may be alike by chance.
_FEWEST_WRONG = 3
_FEWEST_ENTRIES = 7


def _filler(marks: Marks, entries: Entries) -> str | None:
    """The text that fills most of the cells and is wrong in some, as when a student types 1 everywhere."""
    texts = Counter(entries.texts.values())
    if texts.total() < _FEWEST_ENTRIES:
        return None
    commonest, uses = texts.most_common(1)[0]
    if uses <= texts.total() / 2:
        return None
    is_ever_wrong = any(text == commonest and not marks[cell].earns for cell, text in entries.texts.items())
    return commonest if is_ever_wrong else None


def _is_mostly_wrong(marks: Marks) -> bool:
    """Whether the wrong cells outnumber those that were worked out rightly. Copies and zeros take no working."""
    off_method = {cell for cell, mark in marks.items() if mark.is_off_method}
    wrong = 0
    worked_out = 0
    for cell, mark in marks.items():
        if (mark.status == "wrong" and not mark.earns) or mark.repeats in off_method:
            wrong += 1
        elif mark.status == "correct" and mark.value != 0 and not cell.is_copy:
            worked_out += 1
    return wrong >= _FEWEST_WRONG and wrong > worked_out


def _zeros_stand_in(marks: Marks) -> bool:
    """Whether zeros stand in for the work: in several wrong cells, or carried through most of a stage."""
    wrong = [mark for mark in marks.values() if mark.status == "wrong"]
    if all(mark.slip and mark.value for mark in wrong):
        return False  # a coefficient 100 times too large honestly rounds every correction to zero
    if sum(mark.value == 0 for mark in wrong) > 1:
        return True
    written = Counter(cell.stage for cell, mark in marks.items() if mark.is_written)
    zeros = Counter(cell.stage for cell, mark in marks.items() if mark.status == "carried" and mark.value == 0)
    return any(count > written[stage] / 2 for stage, count in zeros.items())


def withhold_from_nonsense(marks: Marks, entries: Entries) -> None:
    filler = _filler(marks, entries)
    is_nonsense = filler is not None or _is_mostly_wrong(marks)
    zeros_stand_in = _zeros_stand_in(marks)
    for cell, mark in marks.items():
        is_groundless = is_nonsense or (zeros_stand_in and mark.value == 0)
        is_filler = filler is not None and entries.texts.get(cell) == filler
        if mark.status == "carried" and is_groundless:
            mark.status = "wrong"
            mark.slip = GROUNDLESS
            mark.explanation = _(
                "This agrees with your earlier numbers, but too many of those are wrong for it to count."
            )
            mark.earns = False
        elif is_filler or (is_nonsense and mark.repeats):
            mark.earns = False


def withhold_from_other_data(marks: Marks, explanation: str) -> None:
    """Nothing is carried from other data, and the one cause is told once."""
    first: Cell | None = None
    for cell, mark in marks.items():
        if mark.status in ("wrong", "carried"):
            mark.status = "wrong"
            mark.slip = OTHER_DATA
            mark.explanation = explanation
            mark.earns = False
            mark.origin = None
            mark.repeats = first
            first = first or cell
    if first:
        marks[first].is_off_method = True
