import pytest

import geodlab as gl
from geodlab.checking.marking import mark_sheet
from geodlab.numerals import read_number
from tests.support.fair_trials import DEPTHS
from tests.support.textbook_students.handout import handout_of, sheet_of
from tests.support.textbook_trials import STUDENTS, tally_of


@pytest.mark.parametrize("kind", STUDENTS)
def test_the_students_own_arithmetic_is_right(kind):
    handout = handout_of(STUDENTS[kind].PROBLEMS[0])
    answers = STUDENTS[kind].solve(handout)
    for at, v in enumerate(gl.adjust(handout.network, "parametric").corrections, 1):
        share = read_number(answers["angles.share"]).value if kind == "traverse" and f"corrected.{at}" in answers else 0
        assert read_number(answers[f"v.{at}"]).value + share == pytest.approx(v, abs=0.06)


@pytest.mark.parametrize("kind", STUDENTS)
def test_customs_get_no_remark_and_every_verdict_keeps_to_the_bounds(kind):
    tally = tally_of(STUDENTS[kind], STUDENTS[kind].PROBLEMS[1::6])
    faults = [
        "customary, crossed or remarked on",
        "coarse, not held to the bounds",
        "mistakes, accepted beyond a bound",
    ]
    assert [tally[fault] for fault in faults] == [0, 0, 0]
    assert min(tally["customary"], tally["coarse"], tally["mistakes"]) >= 30


@pytest.mark.parametrize("depth", DEPTHS)
@pytest.mark.parametrize(
    ("kind", "mistake", "slip"),
    [
        ("levelling", "v_without_q", "q_left_out"),
        ("traverse", "brackets_without_q", "q_left_out"),
        ("traverse", "arms_in_metres", "metres_for_mm"),
        ("traverse", "other_hand", "other_hand"),
        ("traverse", "pvv_without_share", "share_not_squared"),
    ],
)
def test_a_mistake_is_named_and_charged_once(kind, mistake, slip, depth):
    for problem in STUDENTS[kind].PROBLEMS[:2]:
        marking = mark_sheet(sheet_of(problem), STUDENTS[kind].solve(handout_of(problem), mistake=mistake), depth)
        assert ([marking.marks[cell].slip for cell in marking.causes], marking.verdict) == ([slip], "returned")


def test_directions_that_are_not_reduced_to_zero_are_one_slip():
    answers = STUDENTS["central"].solve(handout_of("central-3:1"), mistake="zero_not_reduced")
    marking = mark_sheet(sheet_of("central-3:1"), answers)
    assert [marking.marks[cell].slip for cell in marking.causes] == ["zero_not_reduced"]
