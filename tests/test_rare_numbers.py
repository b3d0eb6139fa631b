"""Sheets whose numbers make a habit look like a slip, or a slip like a habit. Random trials seldom meet them."""

import pytest

from geodlab.angles import parse_angle
from geodlab.checking.marking import mark_sheet
from geodlab.course.assignments import Assignment
from geodlab.errors import GeodlabError
from tests import handout_student, other_habits
from tests.fair_trials import crosses, is_marked_fairly, marked, sheet_of
from tests.students import fill_in


def off_by(sizes):
    return {cell_id: lambda right, size=size: right + size for cell_id, size in sizes.items()}


@pytest.mark.parametrize(
    ("habit", "number"),
    [
        ("reduced-two-decimals", 4),
        ("reduced-two-decimals", 57),
        ("e-two-decimals", 47),
        ("e-two-decimals", 69),
        ("five-figure-tables", 6),
    ],
)
def test_a_habit_on_paper_that_moves_only_one_checkpoint_gets_no_cross(habit, number):
    assert is_marked_fairly(marked(number, "checkpoints", [habit]))


@pytest.mark.parametrize(
    ("problem", "seed", "habit"),
    [
        ("traverse-open", "5", "a decimal less at the corrections"),
        ("traverse-closed", "3", "a decimal less at the corrections"),
        ("traverse-closed", "2", "corrections to 0.1″"),
        ("levelling-loops", "2", "a decimal less at the correlates"),
        ("chain-8", "1", "squares of tenths"),
    ],
)
def test_a_habit_is_found_from_few_numbers_on_the_other_methods_sheets(problem, seed, habit):
    sheet = Assignment(problem, seed=seed).sheet()
    answers = other_habits.fill_in_with(sheet, "checkpoints", other_habits.HABITS[habit])
    assert is_marked_fairly(mark_sheet(sheet, answers, "checkpoints", scoring="steps"))


@pytest.mark.parametrize(
    ("number", "depth", "habits"),
    [
        (32, "checkpoints", ["truncate-results"]),
        (20, "full", ["truncate-results"]),
        (24, "full", ["truncate-scheme", "spreadsheet"]),
        (16, "full", ["spreadsheet", "truncate-v"]),
        (32, "full", ["v-tenths", "truncate-v"]),
        (61, "full", ["spreadsheet-one-decimal", "truncate"]),
        (1, "full", ["spreadsheet-two-decimals", "truncate-v"]),
        (54, "full", ["spreadsheet", "truncate-v"]),
        (11, "full", ["spreadsheet", "truncate-v"]),
        (14, "full", ["spreadsheet", "truncate-v"]),
        (18, "full", ["spreadsheet", "truncate-scheme"]),
        (68, "full", ["spreadsheet", "truncate-scheme"]),
        (69, "full", ["reciprocal-3", "truncate-results"]),
        (59, "full", ["spreadsheet", "truncate-scheme"]),
        (18, "full", ["spreadsheet", "truncate"]),
        (38, "full", ["nudge-largest-v", "truncate-v"]),
        (8, "checkpoints", ["truncate", "e-two-decimals"]),
        (22, "checkpoints", ["truncate-scheme", "two-decimals"]),
    ],
)
def test_cutting_is_seen_in_few_numbers_and_behind_hidden_digits(number, depth, habits):
    marking = marked(number, depth, habits)
    assert is_marked_fairly(marking)
    assert "cut off" in marking.remark_on_rounding


@pytest.mark.parametrize(
    ("number", "depth", "habit"),
    [
        (34, "full", "vv-tenths"),
        (25, "full", "v-tenths"),
        (62, "full", "e-two-decimals"),
        (21, "full", "spreadsheet-two-decimals"),
        (28, "full", "spreadsheet-one-decimal"),
        (36, "checkpoints", "spreadsheet-one-decimal"),
        (53, "full", "delta-1s"),
        (61, "full", "side-w-whole"),
        (48, "checkpoints", "five-figure-tables"),
        (56, "checkpoints", "five-figure-tables"),
    ],
)
def test_what_is_zero_to_the_students_few_decimals_may_stay_blank(number, depth, habit):
    assert is_marked_fairly(marked(number, depth, ["zeros-blank", habit]))


@pytest.mark.parametrize(
    ("number", "habit"),
    [
        (3, "reciprocal"),  # 0.3333 for a third looks like cutting
        (41, "reciprocal"),
        (7, "no-trailing-zeros"),  # the scheme gives [pvv] = 302.00
        (54, "no-trailing-zeros"),
        (11, "relative-fraction"),  # 1.1e-5 is also 1:90000
    ],
)
def test_customary_practice_that_looks_like_careless_rounding_gets_no_remark(number, habit):
    marking = marked(number, "full", [habit])
    assert (marking.score, marking.remark_on_rounding) == (100, "")


def test_a_product_that_ends_in_five_is_rounded_away_from_zero():
    assert is_marked_fairly(marked(63, "full", ["products-rounded", "v-hundredths"]))  # K₃ is −1.775


@pytest.mark.parametrize(
    ("number", "depth", "forgotten"),
    [
        (1, "full", "vv.5"),
        (48, "checkpoints", "w.5"),
        (56, "checkpoints", "w.4"),
        (28, "full", "accuracy.m_of_side"),
        (65, "full", "angles.2.sum.adjusted"),
    ],
)
def test_a_number_that_is_forgotten_is_not_taken_for_zero(number, depth, forgotten):
    marking = mark_sheet(sheet_of(number), handout_student.solve(number) | {forgotten: ""}, depth)
    assert (marking.verdict, crosses(marking), marking.answers[forgotten]) == ("unfinished", [], "")


@pytest.mark.parametrize(
    ("number", "cell_id", "text"), [(10, "w.5", "0"), (26, "w.5", "10"), (28, "accuracy.m_of_side", "0")]
)
def test_a_round_number_is_not_excused_by_a_table_or_a_reciprocal_that_was_not_used(number, cell_id, text):
    """They are 35.1, −45.7 and 0.014."""
    answers = handout_student.solve(number) | {cell_id: text}
    assert crosses(mark_sheet(sheet_of(number), answers, "checkpoints")) == [cell_id]


def test_a_large_misclosure_that_is_taken_as_zero_is_a_mistake():
    marking = marked(1, "checkpoints", slips={"w.5": lambda _right: 0.0})  # it is 39.1
    assert (crosses(marking), marking.verdict) == (["w.5"], "returned")


def test_a_side_misclosure_may_be_rounded_to_zero():
    assert is_marked_fairly(marked(61, "full", ["spreadsheet", "side-w-whole"]))  # it is 0.16


def test_an_upside_down_misclosure_may_get_the_true_sign_from_a_coarse_table():
    assert is_marked_fairly(marked(55, "full", ["upside-down", "five-figure-tables"]))


@pytest.mark.parametrize(
    ("number", "habits"),
    [
        (60, ["no-leading-zero", "angle-unpadded"]),
        (60, ["relative-fraction", "t-one-figure"]),
        (70, ["relative-fraction", "t-one-figure"]),
        (51, ["relative-fraction", "t-one-figure"]),  # the student's 34468 rounds down, and the true 35028 up
        (22, ["side-error-in-mm", "side-cm"]),
    ],
)
def test_a_short_number_is_read_in_any_notation(number, habits):
    assert is_marked_fairly(marked(number, "full", habits))


@pytest.mark.parametrize("text", ["180 0 .1", "180-0-,1", "180°0′,1″", '180 0 .1"'])
def test_seconds_may_lack_their_leading_zero(text):
    assert parse_angle(text) == 648000.1


@pytest.mark.parametrize("text", ["47°12′,5", "47 .5"])
def test_decimals_that_may_belong_to_the_minutes_or_degrees_are_not_taken_for_seconds(text):
    with pytest.raises(GeodlabError, match="is not an angle"):
        parse_angle(text)


@pytest.mark.parametrize(("number", "habit"), [(5, "delta-whole"), (60, "truncate-logarithms")])
def test_an_adjusted_sine_may_be_found_from_a_coarse_difference(number, habit):
    assert is_marked_fairly(marked(number, "full", [habit, "adjusted-sines-by-delta"]))


@pytest.mark.parametrize(
    ("number", "depth", "habit", "sizes"),
    [
        (66, "checkpoints", "other-route", {"coefficient.4.3": 70}),
        (63, "checkpoints", "other-route", {"angles.3.w": 60}),
        (24, "full", "adjusted-sines-by-delta", {"sines.5.lower.8.delta": 90}),
        (55, "full", "upside-down", {"sines.4.upper.total": 0.00005}),
        (13, "checkpoints", "four-figures", {"angles.3.w": -90}),
    ],
)
def test_a_slip_is_carried_along_the_students_own_way(number, depth, habit, sizes):
    assert crosses(marked(number, depth, [habit], slips=off_by(sizes))) == list(sizes)


@pytest.mark.parametrize(
    ("problem", "kind", "written"), [("central-4", "spreadsheet", 6.792), ("central-9", "calculator", 16.743)]
)
def test_a_lone_number_is_not_excused_by_a_shortcut_that_does_not_give_it(problem, kind, written):
    """Two digits of [pvv] are swapped: it is 6.972, and 16.473. Squares of rounded v only come near these."""
    sheet = Assignment(problem, seed="1").sheet()
    slipped = {"accuracy.pvv": written}
    answers = fill_in(sheet, kind, "checkpoints", lambda cell, value, _values: slipped.get(cell.id, value))
    assert crosses(mark_sheet(sheet, answers, "checkpoints")) == ["accuracy.pvv"]


@pytest.mark.parametrize(
    ("number", "sizes"),
    [(61, {"angles.3.w": 90, "accuracy.m_of_side": 0.1}), (10, {"scheme.5.K": 9, "accuracy.pvv": 0.3})],
)
def test_a_gross_slip_does_not_hide_a_later_one(number, sizes):
    assert crosses(marked(number, "checkpoints", slips=off_by(sizes))) == list(sizes)


@pytest.mark.parametrize(
    ("number", "habits", "told"),
    [
        (1, ["k-from-solver", "e-two-decimals"], "Too few digits"),
        (2, ["k-from-solver", "reciprocal-3"], "reciprocal with too few digits"),
        (22, ["k-from-solver", "reciprocal-3"], "reciprocal with too few digits"),
        (21, ["reciprocal-3", "e-two-decimals"], "reciprocal with too few digits"),
        (21, ["pvv-from-column-s", "two-decimals"], "Too few digits"),
        (7, ["no-trailing-zeros", "e-two-decimals"], "Too few digits"),
        (23, ["truncate-scheme", "e-two-decimals"], "cut off"),
        (54, ["delta-10s", "reduced-two-decimals"], "Too few digits"),
        (55, ["reciprocal-3", "reduced-two-decimals"], "reciprocal with too few digits"),
        (56, ["truncate-scheme", "e-two-decimals"], "cut off"),
        (63, ["truncate-scheme", "e-two-decimals"], "cut off"),
        (62, ["delta-whole", "e-two-decimals"], "Too few digits"),  # K₄ comes to 0.00
    ],
)
def test_work_on_paper_that_gives_the_very_numbers_is_told_as_a_habit(number, habits, told):
    marking = marked(number, "checkpoints", habits)
    assert is_marked_fairly(marking)
    assert told in marking.remark_on_rounding


@pytest.mark.parametrize("size", [-1, 1, -1.5, -2])
def test_a_sum_of_squares_that_no_work_on_paper_gives_is_a_slip(size):
    """With E to two decimals, the scheme gives a [pvv] that is 1.06 too small."""
    marking = marked(1, "checkpoints", ["k-from-solver"], slips=off_by({"accuracy.pvv": size}))
    assert crosses(marking) == ["accuracy.pvv"]


def test_a_side_shows_the_five_figure_logarithm_that_it_comes_from():
    """It is 3104.917 = 10^3.49205, and nothing else on this sheet shows the table."""
    habits = ["adjusted-sines-by-delta", "five-figure-tables"]
    assert is_marked_fairly(marked(12, "checkpoints", habits))


@pytest.mark.parametrize("depth", ["full", "checkpoints"])
def test_a_reciprocal_of_one_figure_gets_a_remark_and_one_of_four_decimals_none(depth):
    """The last pivot is about 179, so that 0.006 makes 1/P 18% too small."""
    assert "reciprocal with too few digits" in marked(22, depth, ["reciprocal-3"]).remark_on_rounding
    assert marked(22, depth, ["reciprocal"]).remark_on_rounding == ""


def test_a_reciprocal_of_one_figure_is_found_though_no_other_row_shows_it():
    """The last pivot is 178.618, so its whole elimination row is 7% too large."""
    marking = marked(22, "full", ["reciprocal-3", "normals-tenths"])
    assert is_marked_fairly(marking)
    assert "reciprocal with too few digits" in marking.remark_on_rounding


def test_a_reciprocal_may_come_from_the_digits_that_a_divisor_hides():
    """The last pivot is shown as 12.0 and is 11.95, so the student multiplies by 0.084."""
    assert is_marked_fairly(marked(7, "full", ["reciprocal-3", "spreadsheet-one-decimal"]))


def test_a_sum_that_is_added_along_its_row_does_not_speak_against_a_reciprocal():
    marking = marked(62, "full", ["reciprocal", "sums-from-rows"])
    assert (crosses(marking), marking.score) == ([], 100)
