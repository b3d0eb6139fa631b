import json
import math
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from geodlab.checking import hints
from geodlab.checking.causes import slips_by_name
from geodlab.checking.marking import mark_sheet
from geodlab.course.assignments import Assignment, named_problem
from geodlab.sheets.formulas import evaluate
from geodlab.sheets.paper import key_of
from geodlab.sheets.steps import STAGES
from geodlab.views.marked import look_of
from geodlab.work.submission import read_submission
from tests.conftest import ROOT
from tests.sheets.test_sheets import SHEETS
from tests.support.fair_trials import pointed_at
from tests.support.plain_student import PlainStudent
from tests.support.slip_trials import GROUPS, LEAST_SIZE, run_trials, shares_by_size
from tests.support.students import KINDS, SLIPS, fill_in

DEPTHS = pytest.mark.parametrize("depth", ["full", "checkpoints"])
APPENDIX = Assignment("appendix").sheet()
UNROUNDED = fill_in(APPENDIX, "spreadsheet", "full")


def with_status(marking, *statuses):
    return [cell.id for cell, mark in marking.marks.items() if mark.status in statuses]


def slipped(sheet, depth, changes, kind="calculator"):
    """Mark a student who puts these values, or functions of the right ones, in these cells and carries on."""

    def change(cell, value, _values):
        wrong = changes.get(cell.id, value)
        return wrong(value) if callable(wrong) else wrong

    return mark_sheet(sheet, fill_in(sheet, kind, depth, change), depth)


def mark_of(marking, cell_id):
    return marking.marks[marking.sheet.by_id[cell_id]]


@pytest.mark.parametrize(
    ("name", "misprints", "unprinted"),
    [
        (
            "quadrilateral",
            ["angles.3.2.measured", "coefficient.4.8", "scheme.2.elimination.4", "scheme.4.elimination.t"],
            5,
        ),
        ("central-system", ["sum.sine.a"], 3),
    ],
)
def test_a_printed_solution_has_exactly_its_misprints_marked(name, misprints, unprinted):
    marking = read_submission(ROOT / "notebooks" / f"printed-{name}.json").marked()
    assert (pointed_at(marking), marking.count("blank")) == (misprints, unprinted)


def test_the_printed_quadrilateral_is_right_at_the_checkpoints():
    # Its −0.36 for −0.374 is within what tables can do to a Δ that the form does not show.
    answers = json.loads((ROOT / "notebooks" / "printed-quadrilateral.json").read_text(encoding="utf-8"))["answers"]
    assert with_status(mark_sheet(APPENDIX, answers, "checkpoints"), "wrong", "unreadable", "carried") == []


@pytest.mark.parametrize("name", SHEETS)
def test_honest_students_get_every_cell_right(name):
    sheet = SHEETS[name]()
    for depth in ("full", "checkpoints"):
        for answers in (key_of(sheet, depth), *(fill_in(sheet, kind, depth) for kind in KINDS)):
            marking = mark_sheet(sheet, answers, depth)
            assert with_status(marking, "correct") == list(answers)
            assert marking.score == 100


@pytest.mark.parametrize("number", range(1, 71))
def test_a_student_in_plain_arithmetic_gets_every_cell_right(number):
    sheet, answers = Assignment(str(number)).sheet(), PlainStudent(number).answers
    for depth in ("full", "checkpoints"):
        assert with_status(mark_sheet(sheet, answers, depth), "wrong", "carried", "unreadable", "blank") == []


@DEPTHS
@pytest.mark.parametrize("group", GROUPS)
@pytest.mark.slow
def test_one_slip_is_pointed_at_first_and_named(group, depth):
    outcome = run_trials(group, depth, 300 if group == "variants" else 120, LEAST_SIZE[depth])
    assert outcome.pointed_first >= 0.99
    assert outcome.named >= 0.90


@pytest.mark.parametrize("group", GROUPS)
def test_a_small_slip_is_pointed_at_first_and_a_wrong_sign_gets_the_cross(group):
    pointed_first, _crossed = shares_by_size(group, "10 to 99 units", 100)
    assert pointed_first >= 0.97
    assert shares_by_size(group, "wrong sign", 50) == (1, 1)


@pytest.mark.parametrize(
    ("problem", "depth", "cell", "wrong", "slip"),
    [
        ("appendix", "full", "angles.3.w", -4.0, "misclosure_sign"),
        ("appendix", "full", "scheme.3.elimination.4", lambda e: -e, "elimination_minus"),
        ("appendix", "full", "sines.4.upper.3+4.delta", 0.5, "obtuse_sign"),
        ("appendix", "full", "coefficient.4.7", 2.54, "compound_part"),
        ("appendix", "checkpoints", "coefficient.4.3", 0.0, "compound_part"),
        ("appendix", "checkpoints", "w.4", 32.0, "sixth_seventh"),
        ("appendix", "full", "sines.4.upper.1.sine", 9.6906415, "ln_for_lg"),
        ("appendix", "full", "sines.4.upper.1.delta", 21.0552 / math.tan(47.215833), "degrees_as_radians"),
        ("appendix", "full", "angles.1.w", -41.0, "hundred_for_sixty"),
        ("appendix", "checkpoints", "accuracy.m", lambda m: m * math.sqrt(4 / 8), "n_for_r"),
        ("appendix", "full", "normal.3.4", -45.1, "decimal_point"),
        ("appendix", "checkpoints", "normal.3.4", -4.15, "swapped_digits"),
        ("22", "full", "angles.2.5.measured", 80 * 3600 + 49 * 60 + 54.0, "other_edition"),
        ("appendix", "full", "v.6", 2.9, ""),
    ],
)
def test_each_listed_slip_is_named_and_charged_once(problem, depth, cell, wrong, slip):
    sheet = Assignment(problem).sheet()
    marking = slipped(sheet, depth, {cell: wrong})
    assert with_status(marking, "wrong", "unreadable") == [cell] == [marking.first_slip.id]
    assert mark_of(marking, cell).slip == slip
    assert marking.score == round(100 - 100 / len(marking.marks), 1)
    assert with_status(marking, "carried")


def test_the_simulation_covers_every_named_slip():
    named = {name for assignments in GROUPS.values() for name in slips_by_name(assignments[0].sheet())}
    assert named - set(SLIPS) == {
        *("sign", "miscopied", "correlate_sign", "correction_subtracted"),
        *("wrong_function", "wrong_angle", "denominator_sign", "unsigned_products"),
        *("against_arrow", "weight_for_inverse", "metres_for_mm", "other_hand", "missing_180", "increment_sign"),
        *("share_sign", "share_left_out", "share_not_squared", "q_left_out", "zero_not_reduced"),
    }  # the student from the handout makes the first of these, and the tests of levelling and traverses the others


@pytest.mark.parametrize(
    ("problem", "changes", "first", "slip"),
    [
        ("appendix", {"scheme.3.elimination.4": lambda e: -e}, "scheme.4.K", "elimination_minus"),
        ("appendix", {"scheme.3.reduced.w": lambda w: w + 0.7}, "scheme.4.K", ""),
        ("31", {"sines.5.lower.4.delta": abs}, "coefficient.5.4", "obtuse_sign"),
        ("appendix", {"sines.4.upper.3+4.delta": abs}, "coefficient.4.3", "obtuse_sign"),
        ("51", {"angles.1.3.measured": lambda angle: angle + 20}, "angles.1.w", "other_edition"),
    ],
)
def test_a_slip_made_on_paper_between_checkpoints_is_charged_once(problem, changes, first, slip):
    marking = slipped(Assignment(problem).sheet(), "checkpoints", changes)
    assert with_status(marking, "wrong") == [first]
    assert mark_of(marking, first).slip == slip


@DEPTHS
def test_two_separate_slips_are_both_found(depth):
    marking = slipped(APPENDIX, depth, {"scheme.3.K": lambda k: k + 0.37, "scheme.1.K": lambda k: k - 0.61})
    assert with_status(marking, "wrong") == ["scheme.3.K", "scheme.1.K"]


def test_a_habit_is_shown_everywhere_and_charged_once():
    marking = slipped(APPENDIX, "full", {f"angles.{at}.w": lambda w: -w for at in (1, 2, 3)})
    assert with_status(marking, "wrong") == ["angles.1.w", "angles.2.w", "angles.3.w"]
    assert marking.score == round(100 - 100 / len(marking.marks), 1)


def _in_radians(cell, value, values):
    return evaluate(cell.formula.slipped("degrees_as_radians"), values) if cell.formula.has_call() else value


def _with_ln(cell, value, values):
    is_lg_sin = cell.id.endswith(".sine") and cell.id.startswith("sines.")
    return 10 + (value - 10) * math.log(10) if is_lg_sin else value


def _in_seventh_decimal(cell, value, values):
    return value * 10 if cell.id.startswith("raw.") or cell.id in ("w.7", "w.8", "w.9") else value


@pytest.mark.parametrize(
    ("name", "habit", "slip"),
    [
        ("variant 15", _in_radians, "degrees_as_radians"),
        ("pentagon", _in_radians, "degrees_as_radians"),
        ("chain-4", _in_radians, "degrees_as_radians"),
        ("central-5", _in_radians, "degrees_as_radians"),
        ("variant 21", _with_ln, "ln_for_lg"),
        ("pentagon", _with_ln, "ln_for_lg"),
        ("pentagon", _in_seventh_decimal, "sixth_seventh"),
    ],
)
def test_a_habit_that_runs_through_the_work_on_paper_is_charged_once(name, habit, slip):
    sheet = SHEETS[name]()
    marking = mark_sheet(sheet, fill_in(sheet, "spreadsheet", "checkpoints", habit), "checkpoints")
    assert [mark.slip for mark in marking.marks.values() if mark.status == "wrong" and not mark.earns] == [slip]


@pytest.mark.parametrize("stages", [{"correlates"}, {"coefficients"}, set(STAGES)])
def test_the_fewest_decimals_allowed_are_enough_on_paper_too(stages):
    def coarsely(cell, value, _values):
        return round(value, cell.unit.least_decimals) if cell.stage in stages else value

    for name in (*(f"variant {number}" for number in range(1, 71, 3)), "pentagon", "central-5", "chain-4"):
        sheet = SHEETS[name]()
        answers = fill_in(sheet, "calculator", "checkpoints", coarsely)
        for cell in sheet.asked("checkpoints"):
            if cell.unit.spare and cell.stage in stages:
                answers[cell.id] = answers[cell.id][:-1]
        assert mark_sheet(sheet, answers, "checkpoints").score == 100


@DEPTHS
@pytest.mark.parametrize(("own", "copied"), [("1", "2"), ("34", "37"), ("62", "69"), ("fan:a", "fan:b")])
def test_another_variants_solution_is_not_carried(own, copied, depth):
    sheet, other = (Assignment(problem, seed=seed).sheet() for problem, seed in map(named_problem, (own, copied)))
    marking = mark_sheet(sheet, key_of(other, depth), depth)
    assert marking.is_foreign
    assert not with_status(marking, "carried")
    assert marking.stages["corrections"][0] < 0.2 * marking.stages["corrections"][1]


@DEPTHS
def test_a_miscopied_number_that_was_not_carried_on_costs_one_cell(depth):
    answers = fill_in(APPENDIX, "tables", depth) | {"normal.4.4": "28.62"}
    marking = mark_sheet(APPENDIX, answers, depth)
    assert with_status(marking, "wrong", "carried") == ["normal.4.4"]


@DEPTHS
@pytest.mark.parametrize("name", ["variant 17", "variant 61", "pentagon", "central-5", "chain-4"])
@pytest.mark.parametrize("filler", ["0", "1", "-1", "1e99", "0 00 00"])
def test_filling_every_cell_alike_earns_nothing(name, depth, filler):
    sheet = SHEETS[name]()
    marking = mark_sheet(sheet, dict.fromkeys(key_of(sheet, depth), filler), depth)
    assert marking.score == 0
    assert not with_status(marking, "carried")


@DEPTHS
def test_zero_misclosures_do_not_earn_zero_correlates(depth):
    marking = slipped(APPENDIX, depth, dict.fromkeys(["angles.1.w", "angles.2.w", "angles.3.w", "sines.4.w"], 0.0))
    assert not any(
        mark.earns
        for cell, mark in marking.marks.items()
        if cell.id.startswith(("v.", "accuracy.m")) or cell.id.endswith(".K")
    )


@DEPTHS
@pytest.mark.parametrize(("wrong", "status"), [(lambda a: 100 * a, "carried"), (77777.0, "wrong")])
def test_corrections_that_round_to_zero_are_carried_only_after_a_real_slip(depth, wrong, status):
    marking = slipped(Assignment("chain-4").sheet(), depth, {"coefficient.1": wrong})
    zeros = [mark for cell, mark in marking.marks.items() if cell.stage == "corrections" and mark.value == 0]
    assert len(zeros) > 3
    assert {mark.status for mark in zeros} - {"correct"} == {status}


def test_invented_numbers_are_not_carried():
    dice = random.Random(1)
    invented = {
        cell.id: dice.uniform(2, 9)
        for cell in APPENDIX.asked("checkpoints")
        if cell.stage in ("misclosures", "coefficients")
    }
    assert not with_status(slipped(APPENDIX, "checkpoints", invented), "carried")


@DEPTHS
def test_a_zero_pivot_does_not_stop_the_check(depth):
    answers = key_of(APPENDIX, depth) | {"normal.1.1": "0", "scheme.1.equation.1": "0"}
    assert with_status(mark_sheet(APPENDIX, answers, depth), "wrong") == ["normal.1.1"]


@pytest.mark.parametrize(
    ("cell", "text", "status"),
    [
        ("v.3", "-2.5712", "correct"),
        ("v.3", "−2,57″", "correct"),
        ("v.3", "-2.6", "near"),
        ("v.3", "-2.9", "wrong"),
        ("v.3", "-2.59", "near"),
        ("v.3", "-2.571+0", "unreadable"),
        ("v.3", "  ", "blank"),
        ("normal.1.1", "4", "correct"),
        ("angles.1.w", "-0°00′01″", "correct"),
        ("angles.1.w", "-1.1", "wrong"),
        ("angles.1.5.adjusted", "58,0", "correct"),
        ("angles.1.5.adjusted", "44-28-58", "correct"),
        ("angles.1.5.adjusted", "44 29 58", "wrong"),
        ("angles.1.4.measured", "42˚59ʹ03ʺ", "correct"),
        ("angles.1.4.measured", "402 59 03", "wrong"),
        ("sines.4.upper.1.sine", "-0.1343527", "correct"),
        ("sines.4.upper.1.sine", "9.86565", "near"),
        ("sines.4.upper.1.sine", "8.8656473", "wrong"),
        ("accuracy.relative", "1/83 000", "correct"),
        ("accuracy.relative", "1:83358", "correct"),
        ("accuracy.relative", "1:38000", "wrong"),
    ],
)
def test_ways_of_writing_an_answer(cell, text, status):
    assert look_of(mark_of(mark_sheet(APPENDIX, UNROUNDED | {cell: text}), cell)) == status


def test_an_answer_too_coarse_or_unreadable_is_told_what_is_needed():
    marking = mark_sheet(APPENDIX, UNROUNDED | {"v.3": "-2.6", "v.4": "abc", "angles.1.sum": "179.5959"})
    said = {cell.id: hints.verdict(cell, mark) for cell, mark in marking.marks.items()}
    assert said["v.3"] == "A little off: check it. Decimals to keep here: 3."
    assert "1.94" in said["v.4"]
    assert "47 12 57.3" in said["angles.1.sum"]


def test_a_lone_answer_is_judged_across_all_the_blanks_before_it():
    assert [with_status(mark_sheet(APPENDIX, {"v.3": text}), "correct") for text in ("-2.577", "-3.577")] == [
        ["v.3"],
        [],
    ]


def test_hints_come_in_steps_and_hold_only_the_students_numbers():
    marking = mark_sheet(APPENDIX, {"K.2": "1,753", "K.3": "-4,388", "coefficient.4.2": "-2,17", "v.2": "5"})
    cell = APPENDIX.by_id["v.2"]
    assert hints.formula(cell, marking) == "v₂ = b₂ · K₂ + c₂ · K₃ + d₂ · K₄"
    assert hints.with_numbers(cell, marking) == "v₂ = b₂ · 1.753 + c₂ · (−4.388) + (−2.17) · K₄"
    assert {each.id for each in hints.sources(cell, marking)} == {
        "K.2",
        "K.3",
        "K.4",
        "coefficient.2.2",
        "coefficient.3.2",
        "coefficient.4.2",
    }
    assert hints.answer(cell, marking).startswith(f"v₂ = {key_of(APPENDIX, 'full')['v.2']} (from your own")


def test_a_hint_spells_out_the_steps_left_off_the_form():
    marking = mark_sheet(APPENDIX, {}, "checkpoints")
    assert hints.formula(APPENDIX.by_id["angles.1.w"], marking) == "w₁ = β₄ + β₅ + β₆ + β₇ − 180°"


def test_stages_can_be_weighted():
    answers = {cell: text for cell, text in key_of(APPENDIX, "checkpoints").items() if cell.startswith("v.")}
    assert mark_sheet(APPENDIX, answers, "checkpoints", {"corrections": 3, "accuracy": 1}).score == 75


ODD_TEXTS = st.sampled_from(
    ["0", "-0", "1e99", "-1e99", "1e-99", "180", "0 0 0", "359 59 59.9", "1:0", "1:1", "9" * 50]
) | st.text(max_size=8)


@given(
    st.sampled_from(["variant 1", "21 cot", "pentagon", "central-5", "chain-4"]),
    st.sampled_from(["full", "checkpoints"]),
    st.data(),
)
def test_no_text_breaks_the_check(name, depth, data):
    sheet = SHEETS[name]()
    odd = data.draw(st.dictionaries(st.sampled_from(sorted(key_of(sheet, depth))), ODD_TEXTS, max_size=25))
    marking = mark_sheet(sheet, key_of(sheet, depth) | odd, depth)
    assert 0 <= marking.score <= 100
    for cell, mark in marking.marks.items():
        if mark.needs_work or mark.is_near:
            assert hints.verdict(cell, mark).endswith(".")
            assert hints.with_numbers(cell, marking).endswith(".") or " = " in hints.with_numbers(cell, marking)
