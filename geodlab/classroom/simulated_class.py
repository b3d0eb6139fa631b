"""A simulated class, on which an instructor can try every step before using a real one."""

import math
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from geodlab.classroom.handout import Member
from geodlab.course.personal import Dice
from geodlab.files.disk import write_file
from geodlab.files.spreadsheets import csv_bytes
from geodlab.language import _
from geodlab.sheets.formulas import Cell, evaluate
from geodlab.work.submission import Page, Submission

_SIZE = 12
_FIRST_PARTICIPANT = 901
_MISCOUNT_RANGE = (0.3, 0.9)


def simulated_class_list() -> bytes:
    rows = [(f"sim{at:02d}", _("Simulated student {number}").format(number=at)) for at in range(1, _SIZE + 1)]
    return csv_bytes([("id", "name"), *rows], semicolons=False)


def simulated_worksheet(members: Sequence[Member]) -> bytes:
    """The class's worksheet as an English Moodle would give it, for an assignment that is graded out of 10."""
    header = ("Identifier", "Full name", "ID number", "Status", "Grade", "Maximum grade", "Last modified (grade)")
    rows = [
        (f"Participant {number}", member.student.name, member.student.id, "Submitted for grading", "", "10.00", "-")
        for number, member in enumerate(members, _FIRST_PARTICIPANT)
    ]
    return csv_bytes([header, *rows], semicolons=False)


def simulated_work(member: Member, slip_count: int, habit: str = "") -> Submission:
    """The work of a student who rounds at each step, has one habit, miscounts a few cells, and carries it all on."""
    sheet = member.assignment.sheet()
    dice = Dice(member.student.id)
    asked = sheet.asked(member.assignment.depth)
    with_decimals = [cell for cell in asked if cell.unit.kind in ("number", "seconds") and cell.unit.decimals > 1]
    slipped = {with_decimals[int(dice.uniform(0, len(with_decimals)))] for _slip in range(slip_count)}
    misunderstanding = {slip.name: slip for slip in sheet.slips}.get(habit)
    values: list[float] = []
    for cell in sheet.cells:
        value = evaluate(cell.formula, values)
        if misunderstanding and not cell.is_given and not isinstance(cell.formula, Cell):
            value = next(misunderstanding.wrong_values(cell, values), value)
        miscount = dice.uniform(*_MISCOUNT_RANGE)
        if cell in slipped:
            value += miscount
        values.append(round(value, cell.unit.decimals))
    answers = {cell.id: cell.unit.format(values[cell.index]) for cell in asked if not math.isnan(values[cell.index])}
    return Submission(
        member.assignment, member.student, Page(sheet.choices, answers), handed_in="2000-01-01T10:00:00+00:00"
    )


def simulate_handing_in(members: Sequence[Member], inbox: Path) -> None:
    """Write the class's files into `inbox`.

    Most hand in with a slip or two. One copies a neighbour, one hands in twice, and the last file is cut off.
    """
    habits = ("", "n_for_r", "", "obtuse_sign", "compound_part", "n_for_r")
    works = [simulated_work(member, at % 3, habits[at % len(habits)]) for at, member in enumerate(members)]
    works[3] = replace(works[2], student=works[3].student)
    files = {f"{work.student.file_name}.json": work.to_json() for work in works}
    again = replace(simulated_work(members[4], 0), handed_in="2000-01-02T10:00:00+00:00")
    files[f"{again.student.file_name}-again.json"] = again.to_json()
    files[f"{works[-1].student.file_name}.json"] = works[-1].to_json()[:500]
    for name, content in files.items():
        write_file(inbox / name, content, durable=False)
