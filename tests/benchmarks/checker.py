"""python -m tests.benchmarks.checker [PART…]: how well the checker marks simulated students."""

import statistics
import sys
from collections import Counter
from itertools import product

from geodlab.checking.marking import mark_sheet
from geodlab.course.assignments import Assignment
from geodlab.methods.registry import FIGURES
from geodlab.sheets.paper import key_of
from tests.support import handout_student, other_habits
from tests.support.fair_trials import (
    DEPTHS,
    crosses,
    is_marked_fairly,
    is_unremarked,
    marked,
    share_found_exactly,
    sheet_of,
)
from tests.support.plain_student import PlainStudent
from tests.support.slip_trials import GROUPS, LEAST_SIZE, SIZES, count_false_names, run_trials, shares_by_size
from tests.support.students import KINDS, fill_in
from tests.support.textbook_trials import STUDENTS, tally_of

TRIALS = 1000
VARIANTS = range(1, 71)
# Change this seed whenever the checker is adjusted to the trials that it draws, so that the figures stay fair.
SEED = "held out again"


def honest():
    assignments = GROUPS["variants"] + [Assignment(name, seed=str(seed)) for name in FIGURES for seed in range(20)]
    sheets = cells = refused = 0
    for assignment in assignments:
        sheet = assignment.sheet()
        for depth in ("full", "checkpoints"):
            students = [fill_in(sheet, kind, depth) for kind in KINDS]
            students += [PlainStudent(int(assignment.problem)).answers] if assignment.is_variant else []
            for answers in students:
                marking = mark_sheet(sheet, answers, depth)
                sheets, cells = sheets + 1, cells + len(marking.marks)
                refused += sum(mark.status != "correct" or mark.is_near for mark in marking.marks.values())
    print(f"honest students: {sheets} sheets, {cells} cells, {refused} not marked correct")


def _singly(is_customary):
    habits = [name for name, habit in handout_student.HABITS.items() if habit.is_customary == is_customary]
    for habit, number, depth in product(habits, VARIANTS, DEPTHS):
        yield sheet_of(number), marked(number, depth, [habit])


def _on_other_sheets():
    for group in ("pentagon", "central", "chain", "levelling", "traverse"):
        for sheet in [assignment.sheet() for assignment in GROUPS[group]]:
            for habit, depth in product(other_habits.HABITS.values(), DEPTHS):
                yield sheet, mark_sheet(sheet, other_habits.fill_in_with(sheet, depth, habit), depth, scoring="steps")


def habits():
    students = {"customary": _singly(True), "coarse": _singly(False), "on the other sheets": _on_other_sheets()}
    for title, markings in students.items():
        tally = Counter()
        for sheet, marking in markings:
            is_crossed = bool(crosses(marking))
            tally["sheets"] += 1
            tally["crossed"] += is_crossed
            tally["crossed or amber"] += not is_unremarked(marking)
            tally["returned with no cross"] += not is_crossed and marking.verdict == "returned"
            tally["not held to the bounds"] += not is_crossed and not is_marked_fairly(sheet, marking)
        print(f"habits, {title}: {dict(tally)}", flush=True)


def textbook_students():
    total = Counter()
    for student in STUDENTS.values():
        total.update(tally_of(student, student.PROBLEMS))
    print(f"students written without sight of the checker: {dict(total)}", flush=True)


def sizes():
    for size in SIZES:
        first, crossed = zip(*(shares_by_size(group, size, TRIALS // 2) for group in GROUPS), strict=True)
        print(f"{size}: pointed at first {statistics.mean(first):.1%}, with a cross {statistics.mean(crossed):.1%}")


def several_slips():
    print("| Depth | Slips | Habit | Exactly those found | Also counting slips that rounding could hide |")
    for depth in DEPTHS:
        for count, with_habit in ((1, True), (2, False), (3, False)):
            clear = share_found_exactly(depth, count, 2 * TRIALS, with_habit, seed=SEED)
            every = share_found_exactly(depth, count, 2 * TRIALS, with_habit, beyond_rounding=False, seed=SEED)
            print(f"| {depth} | {count} | {with_habit} | {clear:.2%} | {every:.2%} |", flush=True)


def blind_spots():
    """The tolerances on a right sheet, in units of each cell's last customary decimal."""
    sheets = [each.sheet() for each in GROUPS["variants"]]
    for depth in LEAST_SIZE:
        marks = [pair for sheet in sheets for pair in mark_sheet(sheet, key_of(sheet, depth), depth).marks.items()]
        cuts = statistics.quantiles([mark.tolerance * 10.0**cell.unit.decimals for cell, mark in marks], n=20)
        print(f"tolerance, {depth}: median {cuts[9]:.1f} units, 95% of cells within {cuts[-1]:.0f}")


def one_slip():
    print("| Sheets | Depth | Slips | Pointed at first | Crossed alone | Unseen | Listed, named rightly |")
    for group in GROUPS:
        for depth, least in LEAST_SIZE.items():
            found = run_trials(group, depth, TRIALS, least)
            shares = " | ".join(f"{share:.1%}" for share in vars(found).values())
            print(f"| {group} | {depth} | ≥ {least} | {shares} |", flush=True)
    found = run_trials("variants", "checkpoints", TRIALS, LEAST_SIZE["checkpoints"], on_paper=True)
    print(
        f"a slip between the checkpoints: one cell wrong {found.crossed_alone:.1%}, "
        f"none {found.unseen:.1%}, named {found.named:.1%}"
    )


def false_names():
    for group in GROUPS:
        for depth in DEPTHS:
            count = count_false_names(group, depth, TRIALS // 2)
            print(f"{group}, {depth}: {count} of {TRIALS // 2} unlisted slips get a name", flush=True)


if __name__ == "__main__":
    every_part = (honest, habits, textbook_students, blind_spots, one_slip, sizes, several_slips, false_names)
    parts = {part.__name__: part for part in every_part}
    for name in sys.argv[1:] or parts:
        parts[name]()
