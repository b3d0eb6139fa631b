"""The checker marks as a teacher would: no cross for a habit, one charge for a cause, and a score with a meaning."""

import itertools
import json
import random

import pytest

from geodlab import check_submission
from geodlab.checking import hints
from geodlab.checking.marking import mark_sheet
from geodlab.checking.scoring import rule_of_steps
from geodlab.course.assignments import Assignment
from geodlab.sheets.formulas import Constant
from geodlab.views.marked import slip_table
from tests.conftest import ROOT
from tests.support import handout_student, other_habits
from tests.support.fair_trials import (
    DEPTHS,
    crosses,
    is_marked_fairly,
    is_unremarked,
    is_within_bounds,
    marked,
    pointed_at,
    share_found_exactly,
    sheet_of,
)
from tests.support.slip_trials import GROUPS, count_false_names
from tests.support.students import fill_in

CASES = ROOT / "tests" / "cases" / "sheets"
BOTH_DEPTHS = pytest.mark.parametrize("depth", DEPTHS)

ACCEPTED = ["nudge-v", "plus-minus", "lg-bar", "lg-mantissa", "reciprocal", "side-cm", "upside-down"]
REMARKED = {
    "truncate": "Decimals to keep here: 3",
    "v-tenths": "Decimals to keep here: 3",
    "vv-from-tenths": "vv₁ — 3",
    "delta-1s": "Δ₁ — 1",
    "t-one-figure": "two significant figures",
    "false-name-100-for-60": "Decimals to keep here: 1",
}
ONE_CAUSE = {
    "relative-two-figures": ("accuracy.m", "does not follow"),
    "closing-side-second-charge": ("v.3", "sign"),
    "false-swapped-digits": ("normal.3.5", "does not follow"),
    "misread-angle": ("angles.2.4.measured", "Table 1 has β₄ = 59°10′21.0″"),
    "edition-hint": ("angles.1.3.measured", "Table 1 has β₃ = 21°06′00.4″"),
    "k-sign-convention": ("scheme.5.K", "correlates all have their signs reversed"),
    "v-subtracted": ("angles.1.1.adjusted", "subtracted"),
    "wrong-pole-angle": ("sines.5.upper.9.angle", "Another angle"),
}
OFF_METHOD = ["lg-cos", "invented-k", "v-equal-shares"]
TOLD_APART = ["two-misread-angles-cliff", "neighbour-column", "mended-k", "copy-only"]


@pytest.fixture
def check(cli):
    def run(name, scoring="steps"):
        result = json.loads(cli("check", CASES / f"{name}.json", "--json", "--scoring", scoring)[1])
        cells = result["cells"]
        result["crosses"] = {
            at: cell["hint"] for at, cell in cells.items() if cell["status"] in ("wrong", "unreadable")
        }
        result["remarked"] = [cell["hint"] for cell in cells.values() if cell.get("slip") == "rounding"]
        return result

    return run


def test_every_case_has_its_test():
    tested = [*ACCEPTED, *REMARKED, *ONE_CAUSE, *OFF_METHOD, *TOLD_APART]
    assert sorted(tested) == sorted(path.stem for path in CASES.iterdir())


@pytest.mark.parametrize("name", ACCEPTED)
def test_customary_practice_is_right(check, name):
    result = check(name)
    assert (result["score"], result["verdict"], result["crosses"], result["remarked"]) == (100, "accepted", {}, [])


@pytest.mark.parametrize("name", REMARKED)
def test_a_habit_of_rounding_is_amber_and_gets_no_cross(check, name):
    result = check(name)
    assert (result["score"], result["verdict"], result["crosses"]) == (98, "accepted", {})
    assert REMARKED[name] in result["remarked"][0]
    assert check(name, "cells")["score"] == 100


@pytest.mark.parametrize("name", ONE_CAUSE)
def test_one_cause_gets_one_cross_and_one_charge(check, name):
    cell, words = ONE_CAUSE[name]
    result, by_cells = check(name), check(name, "cells")
    assert list(result["crosses"]) == [cell]
    assert words in result["crosses"][cell]
    assert 70 <= result["score"] <= 92
    assert by_cells["score"] == round(100 - 100 / len(by_cells["cells"]), 1)


@pytest.mark.parametrize("name", OFF_METHOD)
def test_work_that_is_not_by_the_method_or_is_absurd_is_returned(check, name):
    result = check(name)
    assert (result["score"], result["verdict"], len(set(result["crosses"].values()))) == (70, "returned", 1)


def test_two_misread_angles_are_two_slips(check):
    result = check("two-misread-angles-cliff")
    assert (result["score"], list(result["crosses"])) == (80, ["angles.2.w", "angles.3.w"])
    assert all("Table 1 has" in hint for hint in result["crosses"].values())


def test_a_neighbours_variant_is_named(check):
    result = check("neighbour-column")
    (hint,) = set(result["crosses"].values())
    assert ("Variant 27" in hint, result["verdict"]) == (True, "returned")


def test_what_follows_from_a_mended_number_is_to_be_redone(check):
    result = check("mended-k")
    outdated = [cell["hint"] for cell in result["cells"].values() if cell.get("slip") == "outdated"]
    assert (result["crosses"], result["score"], result["verdict"], len(outdated)) == ({}, 90, "returned", 10)
    assert all("mended K₅" in hint for hint in outdated)


def test_copying_earns_next_to_nothing(check):
    result = check("copy-only")
    assert (result["score"] <= 3, result["verdict"]) == (True, "unfinished")


def test_commands_and_files_that_do_not_ask_for_steps_are_scored_by_cells(cli):
    assert json.loads(cli("check", CASES / "copy-only.json", "--json")[1])["score"] == 9.0
    marked_sheet = check_submission(CASES / "copy-only.json")
    assert (marked_sheet.score, marked_sheet.verdict) == (9.0, "unfinished")


@pytest.mark.parametrize("habit", [name for name, habit in handout_student.HABITS.items() if habit.is_customary])
def test_a_customary_habit_gets_no_cross_and_no_remark(habit):
    for number in random.Random(habit).sample(range(1, 71), 3):
        for depth in DEPTHS:
            assert is_unremarked(marked(number, depth, [habit])), (number, depth)


def _held_to_bounds_and_seldom_crossed(sheets_and_markings):
    crossed = [marking for _sheet, marking in sheets_and_markings if crosses(marking)]
    assert len(crossed) <= len(sheets_and_markings) / 100
    assert all(is_marked_fairly(sheet, marking) for sheet, marking in sheets_and_markings if marking not in crossed)


def test_a_coarse_habit_seldom_gets_a_cross_and_is_accepted_exactly_within_the_bounds():
    coarse = [name for name, habit in handout_student.HABITS.items() if not habit.is_customary]
    trials = [(number, depth, habit) for habit in coarse for depth in DEPTHS for number in range(4, 71, 10)]
    _held_to_bounds_and_seldom_crossed([(sheet_of(at), marked(at, depth, [habit])) for at, depth, habit in trials])


def test_so_are_the_habits_on_the_other_methods_sheets():
    groups = ["pentagon", "central", "chain", "levelling", "traverse"]
    markings = []
    for sheet in [assignment.sheet() for group in groups for assignment in GROUPS[group][:3]]:
        for habit, depth in itertools.product(other_habits.HABITS.values(), DEPTHS):
            markings.append((sheet, mark_sheet(sheet, other_habits.fill_in_with(sheet, depth, habit), depth)))
    _held_to_bounds_and_seldom_crossed(markings)


def test_a_slip_that_lands_near_the_true_value_is_still_a_slip():
    marking = marked(34, "full", slips={"scheme.3.elimination.5": lambda right: right - 0.002})
    assert pointed_at(marking) == ["scheme.3.elimination.5"]


@BOTH_DEPTHS
@pytest.mark.parametrize(
    ("problem", "reversed_cells"), [("pentagon", ("raw.8.", "w.8")), ("central-5", ("d.", "p.", "w.pole"))]
)
def test_a_pole_condition_may_be_upside_down_on_any_sheet(problem, reversed_cells, depth):
    def turn_over(cell, value, _values):
        return -value if cell.id.startswith(reversed_cells) else value

    sheet = Assignment(problem).sheet()
    assert mark_sheet(sheet, fill_in(sheet, "calculator", depth, turn_over), depth).score == 100


@BOTH_DEPTHS
@pytest.mark.parametrize("mistake", sorted(handout_student.MISTAKES.keys() - {"v-subtracted", "two-misread-angles"}))
def test_a_mistake_scores_as_its_class_does(mistake, depth):
    is_plain_mistake = handout_student.MISTAKES[mistake].teachers_class == handout_student.MISTAKE
    for number in (8, 23, 38, 53, 68):
        marking = marked(number, depth, mistake=mistake)
        if marking.answers == handout_student.solve(number):
            continue
        if marking.causes or not is_within_bounds(sheet_of(number), marking):
            assert marking.verdict == "returned", number
            assert 70 <= marking.score <= 92 if is_plain_mistake else marking.score <= 70, number
        else:  # it has changed the numbers no more than coarse rounding would
            assert (depth, marking.score) == ("checkpoints", 98), number


def test_a_few_small_signs_of_hidden_digits_are_enough():
    def tenfold(cell, value, _values):
        return 10 * value if cell.id == "d.8" else value

    sheet = Assignment("central-8", seed="1").sheet()
    assert crosses(mark_sheet(sheet, fill_in(sheet, "spreadsheet", "full", tenfold))) == ["d.8"]


def test_three_wrong_misclosures_of_five_are_three_slips_and_not_other_data():
    sizes = {"angles.2.w": 20, "angles.4.w": -30, "w.5": 100}
    slips = {cell_id: lambda right, size=size: right + size for cell_id, size in sizes.items()}
    assert crosses(marked(40, "checkpoints", slips=slips)) == list(sizes)


@BOTH_DEPTHS
@pytest.mark.parametrize(("count", "with_habit", "share"), [(1, True, 0.99), (2, False, 0.97), (3, False, 0.97)])
@pytest.mark.slow
def test_exactly_the_slips_are_found(depth, count, with_habit, share):
    assert share_found_exactly(depth, count, 100 * count, with_habit) >= share


@BOTH_DEPTHS
@pytest.mark.slow
def test_under_one_in_a_hundred_unlisted_slips_gets_a_name(depth):
    assert count_false_names("variants", depth, 250) <= 2


@pytest.mark.parametrize("text", ["-0,0253350", "0,0253350"])
def test_any_tiny_number_is_not_a_shifted_decimal_point(text):
    sheet = sheet_of(11)
    delta = next(cell for cell in sheet.cells if cell.symbol == "Δ₃")  # it is +7.4
    assert mark_sheet(sheet, {delta.id: text}).marks[delta].slip == ""


def test_a_correction_may_be_moved_only_if_that_closes_the_sum():
    answers = handout_student.solve(62, ["nudge-v"])
    assert pointed_at(mark_sheet(sheet_of(62), answers)) == []
    moved = {"angles.2.1.v": lambda v: v + 0.1}
    assert pointed_at(marked(62, "full", ["nudge-v"], slips=moved)) == ["angles.2.1.v"]


def test_near_cells_of_one_kind_get_one_hint_and_one_line_and_cost_little():
    marking = marked(6, "full", ["v-tenths"])
    near = [mark for cell, mark in marking.marks.items() if mark.is_near and cell.role == "v"]
    assert (len(near) > 3, len({mark.explanation for mark in near}), marking.score) == (True, 1, 98)
    assert [row.entries[1:3] for row in slip_table(marking).rows if row.entries[1].startswith("v₁")] == [
        ["v₁", "1,8 ≈"]
    ]


@pytest.mark.parametrize(("cell_id", "text"), [("normal.1.1", "4"), ("coefficient.1.1", "2"), ("angles.1.w", "6.2")])
def test_a_number_that_no_rounding_touches_is_never_only_near(cell_id, text):
    assert crosses(mark_sheet(sheet_of(1), handout_student.solve(1) | {cell_id: text})) == [cell_id]


def test_a_cause_that_is_on_no_list_is_told_once():
    halved = {f"vv.{at}": lambda square: square / 2 for at in range(1, 10)}
    marking = marked(1, "full", slips=halved)
    (cause,) = marking.causes
    assert crosses(marking) == [cause.id]
    assert "about 0.50 times" in hints.verdict(cause, marking.marks[cause])


def test_cells_filled_with_anything_do_not_pass_for_one_cause():
    dice = random.Random(3)
    filled = {
        cell.id: f"{dice.uniform(20, 90):.2f}"
        for cell in sheet_of(1).asked("full")
        if cell.role == "normal" and cell.stage == "normal"
    }
    marking = mark_sheet(sheet_of(1), handout_student.solve(1) | filled)
    assert (marking.stages["normal"].earned, marking.verdict) == (0, "returned")


def test_a_mistake_that_does_not_reach_the_results_is_accepted_at_a_small_charge():
    marking = marked(1, "full", slips={"scheme.3.elimination.check": lambda value: value + 0.5})
    assert (marking.score, marking.verdict) == (97, "accepted")


def test_with_the_earlier_numbers_even_one_cell_is_seen_to_rest_on_them():
    slipped = handout_student.solve(1, slips={"angles.2.w": lambda w: w + 3})
    mended = slipped | {"angles.2.w": handout_student.solve(1)["angles.2.w"]}
    assert crosses(mark_sheet(sheet_of(1), mended)) == ["w.2"]
    marking = mark_sheet(sheet_of(1), mended, earlier=slipped)
    assert (crosses(marking), marking.first_slip.id, marking.verdict) == ([], "w.2", "returned")


@BOTH_DEPTHS
def test_the_stages_add_up_to_the_score_and_follow_the_instructors_weights(depth):
    marking = marked(1, depth, slips={"scheme.5.K": lambda k: k + 1})
    assert sum(points.earned for points in marking.stages.values()) == pytest.approx(90)
    without_accuracy = {at: text for at, text in handout_student.solve(1).items() if not at.startswith("accuracy")}
    weighted = mark_sheet(sheet_of(1), without_accuracy, depth, {"corrections": 3, "accuracy": 1}, "steps")
    assert (weighted.score, weighted.verdict) == (75, "unfinished")


def test_the_rule_fits_in_six_lines_and_that_of_acceptance_in_one_sentence():
    *scoring, acceptance = rule_of_steps()
    assert [len(line) <= 110 for line in scoring] == [True] * 5
    assert acceptance.count(".") == 1


@pytest.mark.parametrize("group", GROUPS)
def test_no_hint_nests_brackets_deeper_than_its_own_formula_needs(group):
    marking = mark_sheet(GROUPS[group][-1].sheet(), {}, "checkpoints")
    for cell in marking.marks:
        assert "((" not in hints.formula(cell, marking)


def test_a_negative_coefficient_is_written_as_a_sign():
    terms = Constant(-1) * Constant(5) + Constant(-2) * Constant(7) - Constant(-3) * Constant(4)
    assert terms.text(str) == "−1 · 5 − 2 · 7 + 3 · 4"
