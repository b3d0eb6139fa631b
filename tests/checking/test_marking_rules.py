"""What a teacher would insist on, however the checker works inside."""

import pytest

from geodlab.checking.marking import mark_sheet
from geodlab.course.assignments import Assignment
from geodlab.sheets.paper import key_of
from tests.support.students import fill_in

SHEET = Assignment("appendix").sheet()


def test_an_unreadable_answer_is_pointed_to_before_a_later_wrong_one():
    marking = mark_sheet(SHEET, key_of(SHEET, "full") | {"v.1": "abc", "v.6": "9.9"})
    assert marking.first_slip.id == "v.1"


def test_three_miscopied_angles_cost_three_cells_and_are_not_taken_for_another_variant():
    errors = {"angles.1.4.measured": 17, "angles.1.5.measured": 23, "angles.1.6.measured": -29}
    answers = fill_in(SHEET, "calculator", "full", lambda cell, value, _values: value + errors.get(cell.id, 0))
    marking = mark_sheet(SHEET, answers)
    assert not marking.is_foreign
    assert {cell.id for cell, mark in marking.marks.items() if not mark.earns} == set(errors)


@pytest.mark.parametrize(("invented", "earns"), [(1, True), (4, False)])
def test_the_square_of_a_wrong_correction_earns_unless_the_work_is_mostly_invented(invented, earns):
    answers = {"vv.1": "49.000"}
    for number in range(1, invented + 1):
        answers[f"v.{number}"] = f"{6 + number}.000"
    marking = mark_sheet(SHEET, answers)
    assert marking.marks[SHEET.by_id["vv.1"]].earns == earns
