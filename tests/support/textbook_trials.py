"""Trials of the checker on the students who were written without sight of it. The benchmark runs all their problems."""

from collections import Counter

from geodlab.checking.marking import mark_sheet
from tests.support.fair_trials import DEPTHS, crosses, is_marked_fairly, is_unremarked, is_within_bounds
from tests.support.textbook_students import central, chain, levelling, pentagon, traverse, variants
from tests.support.textbook_students.handout import handout_of, sheet_of

STUDENTS = {
    student.__name__.rpartition(".")[2]: student
    for student in (variants, pentagon, central, chain, levelling, traverse)
}


def _markings(student, problem, **manner):
    """At each depth at which a mistake changes what is written."""
    sheet, answers = sheet_of(problem), student.solve(handout_of(problem), **manner)
    plain = student.solve(handout_of(problem))
    for depth in DEPTHS:
        if "habit" in manner or any(answers.get(cell.id) != plain.get(cell.id) for cell in sheet.asked(depth)):
            yield mark_sheet(sheet, answers, depth, scoring="steps")


def tally_of(student, problems):
    tally = Counter()
    for problem in problems:
        sheet = sheet_of(problem)
        for habit in ("", *student.CUSTOMARY):
            for marking in _markings(student, problem, habit=habit):
                tally.update({"customary": 1, "customary, crossed": int(bool(crosses(marking)))})
                tally["customary, crossed or remarked on"] += not is_unremarked(marking)
        for habit in student.COARSE:
            for marking in _markings(student, problem, habit=habit):
                tally.update({"coarse": 1, "coarse, crossed": int(bool(crosses(marking)))})
                tally["coarse, not held to the bounds"] += not crosses(marking) and not is_marked_fairly(sheet, marking)
        for mistake in student.MISTAKES:
            for marking in _markings(student, problem, mistake=mistake):
                is_accepted = marking.verdict == "accepted"
                tally.update({"mistakes": 1, "mistakes, accepted": int(is_accepted)})
                tally["mistakes, accepted beyond a bound"] += is_accepted and not is_within_bounds(sheet, marking)
                tally["mistakes, charged more than once"] += len(marking.causes) > 1
    return tally
