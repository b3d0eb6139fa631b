"""python -m benchmarks.checker [PART…]: how well the checker marks simulated students."""

import statistics
import sys
from concurrent.futures import ProcessPoolExecutor

from geodlab.checking.marking import mark_sheet
from geodlab.course.assignments import Assignment
from geodlab.methods.registry import FIGURES
from geodlab.sheets.paper import key_of
from tests import handout_student, other_habits
from tests.fair_trials import (
    DEPTHS,
    crosses,
    every_pair_of_habits,
    habits_at_random,
    is_marked_fairly,
    marked,
    share_found_exactly,
    sheet_of,
)
from tests.plain_student import PlainStudent
from tests.slip_trials import GROUPS, LEAST_SIZE, count_false_names, run_trials
from tests.students import KINDS, fill_in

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
                refused += len(marking.marks) - marking.count("correct")
    print(f"honest students: {sheets} sheets, {cells} cells, {refused} not marked correct")


def _report_fairness(title, markings):
    """`markings` gives each student's description with their marking."""
    sheets = crossed = unfair = 0
    for student, marking in markings:
        sheets += 1
        crossed += bool(crosses(marking))
        if not is_marked_fairly(marking):
            unfair += 1
            print(f"  {student}: {marking.verdict}, {marking.score}, crosses in {crosses(marking)}")
    print(f"{title}: {sheets} sheets, {crossed} with a cross, {unfair} crossed, not accepted or under 97", flush=True)


def _singly(depth):
    for habit in handout_student.HABITS:
        for number in VARIANTS:
            yield (number, habit), marked(number, depth, [habit])


def _on_other_sheets(depth):
    for group in ("pentagon", "central", "chain", "levelling", "traverse"):
        for assignment in GROUPS[group]:
            sheet = assignment.sheet()
            for name, habit in other_habits.HABITS.items():
                answers = other_habits.fill_in_with(sheet, depth, habit)
                yield (assignment.code, name), mark_sheet(sheet, answers, depth, scoring="steps")


def _pairs_on_variant(number):
    """How many different sheets the pairs fill in, and those that are marked unfairly. Each is marked once."""
    sheet = sheet_of(number)
    seen, unfair = set(), []
    for pair in every_pair_of_habits():
        answers = handout_student.solve(number, pair)
        for depth in DEPTHS:
            texts = tuple(answers.get(cell.id) for cell in sheet.asked(depth))
            if texts in seen:
                continue
            seen.add(texts)
            marking = mark_sheet(sheet, answers, depth, scoring="steps")
            if not is_marked_fairly(marking):
                unfair.append(f"{number}, {depth}, {pair}: {marking.score}, crosses in {crosses(marking)}")
    return len(seen), unfair


def customs():
    """A customary habit should get no remark, either."""
    customary = [name for name, habit in handout_student.HABITS.items() if habit.is_customary]
    remarked = [
        (habit, number, depth)
        for habit in customary
        for number in VARIANTS
        for depth in DEPTHS
        if marked(number, depth, [habit]).remark_on_rounding
    ]
    print(f"{len(customary)} customary habits: {len(customary) * 70 * len(DEPTHS)} sheets, remarked on: {remarked}")


def habits():
    for depth in DEPTHS:
        _report_fairness(f"{len(handout_student.HABITS)} habits singly, {depth}", _singly(depth))
        _report_fairness(f"{len(other_habits.HABITS)} habits on the other sheets, {depth}", _on_other_sheets(depth))


def pairs():
    """Every pair on every variant. This takes about an hour of processor time, so all the cores are used."""
    different = unfair = 0
    with ProcessPoolExecutor() as pool:
        for count, descriptions in pool.map(_pairs_on_variant, VARIANTS):
            different += count
            unfair += len(descriptions)
            for description in descriptions:
                print(f"  {description}", flush=True)
    sheets = len(every_pair_of_habits()) * len(VARIANTS) * len(DEPTHS)
    print(f"habits in pairs: {sheets} sheets, {different} different, {unfair} crossed, not accepted or under 97")


def triples():
    for depth in DEPTHS:
        students = habits_at_random(3, 5 * TRIALS, f"{SEED} {depth}")
        markings = (((number, *three), marked(number, depth, three)) for three, number in students)
        _report_fairness(f"three habits at once, {depth}", markings)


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
    print("| Sheets | Depth | Slips | Found alone | Unseen | Listed, named rightly |")
    for group in GROUPS:
        for depth, least in LEAST_SIZE.items():
            found = run_trials(group, depth, TRIALS, least)
            shares = " | ".join(f"{share:.1%}" for share in vars(found).values())
            print(f"| {group} | {depth} | ≥ {least} | {shares} |", flush=True)
    found = run_trials("variants", "checkpoints", TRIALS, LEAST_SIZE["checkpoints"], on_paper=True)
    print(
        f"a slip between the checkpoints: one cell wrong {found.found_alone:.1%}, "
        f"none {found.unseen:.1%}, named {found.named:.1%}"
    )


def false_names():
    for group in GROUPS:
        for depth in DEPTHS:
            count = count_false_names(group, depth, TRIALS // 2)
            print(f"{group}, {depth}: {count} of {TRIALS // 2} unlisted slips get a name", flush=True)


if __name__ == "__main__":
    every_part = (honest, customs, habits, pairs, triples, blind_spots, one_slip, several_slips, false_names)
    parts = {part.__name__: part for part in every_part}
    for name in sys.argv[1:] or parts:
        parts[name]()
