"""Judge a sheet with allowance for the student's own habits of rounding, and tell them of those habits once."""

from collections.abc import Sequence

from geodlab.checking.cutting import allow_for_cutting
from geodlab.checking.digits import Manner, allow_for_closing, manner_of_writing, written_too_short
from geodlab.checking.habits import CUT, ROUGH, SHORT, Habit, find_habits
from geodlab.checking.hidden_digits import covers_a_slip
from geodlab.checking.judging import Judgement, judge_cells
from geodlab.checking.marks import ROUNDING, Marks
from geodlab.checking.reading import Entries
from geodlab.checking.replay import allow_for_paper_work
from geodlab.checking.shortcuts import COARSE_CONSTANT, COARSE_RECIPROCAL, RECIPROCAL, RECIPROCALS, ROUNDED_EARLY
from geodlab.checking.track import half_unit
from geodlab.language import N_, _
from geodlab.sheets.formulas import Cell
from geodlab.sheets.sheet import Sheet

_REMARKS = {
    SHORT: N_("Too few digits are kept in numbers such as {symbols}."),
    CUT: N_("Digits are cut off, not rounded, in numbers such as {symbols}. Round to the nearest."),
    ROUGH: N_("Numbers such as {symbols} are a little off, as from a coarse table or from rounding on the way."),
    COARSE_CONSTANT: N_("Numbers such as {symbols} come from a coarse constant or table."),
    COARSE_RECIPROCAL: N_(
        "Numbers such as {symbols} come from a reciprocal with too few digits. Divide, or keep four significant "
        "figures in the reciprocal."
    ),
    ROUNDED_EARLY: N_("Numbers such as {symbols} are computed from values that were first rounded further."),
}
_MOST_EXAMPLES = 4
# Allowing for one habit can bring another to light.
_MOST_ROUNDS = 3


def _has_refusals(marks: Marks) -> bool:
    return any(mark.is_written and not mark.earns for mark in marks.values())


def _examples(cells: Sequence[Cell]) -> list[Cell]:
    """The first cell of each role, for the first few roles."""
    firsts: dict[str, Cell] = {}
    for cell in sorted(cells, key=lambda cell: cell.index):
        firsts.setdefault(cell.role, cell)
    by_symbol = {cell.symbol: cell for cell in reversed(firsts.values())}
    return sorted(by_symbol.values(), key=lambda cell: cell.index)[:_MOST_EXAMPLES]


def _remark(habits: Sequence[Habit]) -> str:
    sentences = []
    named: list[Cell] = []
    for kind, wording in _REMARKS.items():
        examples = _examples([cell for habit in habits if habit.kind == kind for cell in habit.cells])
        if examples:
            sentences.append(_(wording).format(symbols=", ".join(cell.symbol for cell in examples)))
            named += examples
    digits = "; ".join(f"{cell.symbol} — {cell.unit.digits_to_keep}" for cell in _examples(named))
    sentences.append(_("This is no mistake, but it costs accuracy. Decimals to keep: {digits}.").format(digits=digits))
    return " ".join(sentences)


def _with_closing(sheet: Sheet, entries: Entries, manner: Manner, judgement: Judgement) -> Judgement:
    if allow_for_closing(sheet, judgement.marks, entries, manner, judgement.own.values):
        return judge_cells(sheet, entries, manner)
    return judgement


def _by_reciprocals_alone(
    sheet: Sheet, entries: Entries, manner: Manner, judgement: Judgement
) -> tuple[Manner, Judgement, list[Habit]] | None:
    """The student as one who multiplies by reciprocals, if that leaves no sign of cutting."""
    manner = manner.copy()
    habits = find_habits(sheet, judgement, manner, only_kinds=RECIPROCALS)
    if not habits:
        return None
    judgement = judge_cells(sheet, entries, manner)
    if allow_for_cutting(sheet, judgement, entries, manner.copy()):
        return None
    return manner, judgement, habits


def _with_cutting(
    sheet: Sheet, entries: Entries, manner: Manner, judgement: Judgement
) -> tuple[Manner, Judgement, list[Habit]]:
    """Allow for digits cut off, unless reciprocals account for them: 0.3333 for a third looks just the same."""
    cutter = manner.copy()
    cut = allow_for_cutting(sheet, judgement, entries, cutter)
    if not cut:
        return manner, judgement, []
    by_reciprocals = _by_reciprocals_alone(sheet, entries, manner, judgement)
    if by_reciprocals:
        return by_reciprocals
    judgement = judge_cells(sheet, entries, cutter)
    # A number that passed only beside a refused one is now held to what is written before it.
    if allow_for_cutting(sheet, judgement, entries, cutter):
        judgement = judge_cells(sheet, entries, cutter)
    judgement = _with_closing(sheet, entries, cutter, judgement)  # a correction may be both cut and moved
    return cutter, judgement, [Habit(CUT, cut, cut[0])]


def _is_round_by_another_way(sheet: Sheet, judgement: Judgement, cell: Cell) -> bool:
    """A [pvv] of 302 has lost nothing if the scheme gives 302.00, whatever the squares add up to."""
    value = judgement.marks[cell].value
    rounding = half_unit(cell.unit.least_decimals)
    return any(judgement.own.estimate(way).admits(value, rounding) for way in sheet.other_ways(cell))


def judge_with_habits(sheet: Sheet, entries: Entries) -> Judgement:
    """If the student has habits of rounding, the first cell that shows one carries the one remark about them."""
    manner = manner_of_writing(sheet, entries)
    judgement = judge_cells(sheet, entries, manner)
    # Closing the sums is tried first, because a correction that was moved can look like one that was cut.
    judgement = _with_closing(sheet, entries, manner, judgement)
    # What gives the very numbers comes before what only makes room for them.
    habits = allow_for_paper_work(sheet, judgement, manner)
    if habits:
        judgement = judge_cells(sheet, entries, manner)
    if _has_refusals(judgement.marks):
        manner, judgement, found = _with_cutting(sheet, entries, manner, judgement)
        habits += found
    for _round in range(_MOST_ROUNDS):
        found = find_habits(sheet, judgement, manner) if _has_refusals(judgement.marks) else []
        if not found:
            break
        habits += found
        judgement = judge_cells(sheet, entries, manner)
    short = written_too_short(judgement.marks, manner)
    short = [cell for cell in short if not _is_round_by_another_way(sheet, judgement, cell)]
    if short:
        habits.append(Habit(SHORT, short, short[0]))
    if not habits and covers_a_slip(judgement, entries):
        manner.may_hide_digits = False
        stricter = judge_cells(sheet, entries, manner)
        # The allowance for hidden digits may have covered a habit, and not a slip.
        habits = allow_for_paper_work(sheet, stricter, manner)
        if not habits and not find_habits(sheet, stricter, manner):
            judgement = stricter

    habits = [habit for habit in habits if habit.kind != RECIPROCAL]  # that one is customary
    accepted = [habit.shown_in for habit in habits if judgement.marks[habit.shown_in].earns]
    if accepted:
        mark = judgement.marks[min(accepted, key=lambda cell: cell.index)]
        mark.slip = ROUNDING
        mark.explanation = _remark(habits)
    return judgement
