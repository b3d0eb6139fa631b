"""Trials of the checker on simulated students with habits, and with several slips. The benchmark runs many."""

import random
from collections import Counter
from functools import cache

from geodlab.checking.bounds import bounds_of
from geodlab.checking.marking import mark_sheet
from geodlab.course.assignments import Assignment
from tests.support import handout_student
from tests.support.slip_trials import LEAST_SIZE

DEPTHS = ("full", "checkpoints")


@cache
def sheet_of(number):
    return Assignment(str(number)).sheet()


def crosses(marking):
    return [cell.id for cell, mark in marking.marks.items() if mark.status in ("wrong", "unreadable")]


def marked(number, depth, habits=(), mistake=None, slips=None):
    answers = handout_student.solve(number, habits, mistake, slips)
    return mark_sheet(sheet_of(number), answers, depth, scoring="steps")


def pointed_at(marking):
    """The cells with a cross, and those in amber."""
    return [cell.id for cell, mark in marking.marks.items() if mark.status in ("wrong", "unreadable") or mark.is_near]


def is_within_bounds(sheet, marking):
    """By the written results alone. `sheet` is the one that was set."""
    for cell, mark in marking.marks.items():
        if cell.is_result and mark.is_written:
            truth = marking.sheet.values[cell.index]
            scale = (
                1 if not truth or not cell.is_estimate_of_accuracy else sheet.values[sheet.by_id[cell.id].index] / truth
            )
            if abs((mark.value - truth) * scale) > 1.0001 * bounds_of(sheet)[cell.id]:
                return False
    return True


def is_marked_fairly(sheet, marking):
    """No cross, and accepted exactly when the results are within their bounds."""
    verdict = "accepted" if is_within_bounds(sheet, marking) else "returned"
    return not crosses(marking) and marking.verdict == verdict


def is_unremarked(marking):
    return (marking.verdict, marking.score, pointed_at(marking)) == ("accepted", 100, [])


def _decimals_of(text):
    return len("".join(filter(str.isdigit, text.replace(",", ".").partition(".")[2])))


def _miscounts(number, depth, habits, count, dice, beyond_rounding):
    """Wrong digits in cells that this student works out, each large against the digits that they keep there."""
    honest, slips = marked(number, depth, habits), {}
    computed = honest.sheet.computed(depth)
    cells = [cell for cell in honest.marks if cell in computed and cell.unit.kind != "ratio"]
    while len(slips) < count:
        cell = dice.choice(cells)
        decimals = min(cell.unit.decimals, _decimals_of(honest.answers[cell.id]))
        size = dice.choice([-1, 1]) * dice.randint(1, 9) * LEAST_SIZE[depth] * dice.choice([1, 10]) * 10.0**-decimals
        # An adjusted angle is written by its seconds alone, which cannot show a slip of half a minute or more.
        if cell.unit.kind == "adjusted" and abs(size) >= 30:
            continue
        if not beyond_rounding or abs(size) > 2 * honest.marks[cell].tolerance:
            slips[cell.id] = lambda right, size=size: right + size
    return slips


def _is_hidden(marking, cell_id, size):
    """An earlier slip may enlarge the roundings past this one, and a slip may undo a habit and give the true value."""
    cell = marking.sheet.by_id[cell_id]
    mark = marking.marks[cell]
    is_true = abs(mark.value - marking.sheet.values[cell.index]) <= mark.tolerance
    return is_true or abs(size) <= 2 * mark.tolerance


def share_found_exactly(depth, slip_count, trials, with_habit=False, beyond_rounding=True, seed=""):
    """The share of trials in which each slip has a cross or is amber, and no other cell has a cross.

    With `beyond_rounding`, each slip is more than twice what rounding alone could do to its cell.
    """
    dice, tally = random.Random(f"{depth} {slip_count} {with_habit}{seed}"), Counter()
    while tally["trials"] < trials:
        number = dice.randint(1, 70)
        habits = (dice.choice(list(handout_student.HABITS)),) if with_habit else ()
        slips = _miscounts(number, depth, habits, slip_count, dice, beyond_rounding)
        try:
            marking = marked(number, depth, habits, slips=slips)
        except (ValueError, ArithmeticError):  # the root of a negative number: the student would stop and look
            continue
        if beyond_rounding and any(_is_hidden(marking, cell_id, slip(0)) for cell_id, slip in slips.items()):
            continue
        tally["trials"] += 1
        tally["exact"] += set(crosses(marking)) <= set(slips) <= set(pointed_at(marking))
    return tally["exact"] / trials
