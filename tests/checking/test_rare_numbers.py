"""Sheets whose numbers make a habit look like a slip, or a slip like a habit. Random trials seldom meet them."""

import pytest

from geodlab.angles import parse_angle
from geodlab.checking.marking import mark_sheet
from geodlab.course.assignments import Assignment
from geodlab.errors import GeodlabError
from tests.support import handout_student
from tests.support.fair_trials import crosses, is_marked_fairly, is_unremarked, marked, pointed_at, sheet_of
from tests.support.students import fill_in


def off_by(sizes):
    return {cell_id: lambda right, size=size: right + size for cell_id, size in sizes.items()}


def is_fair(number, depth, habits):
    return is_marked_fairly(sheet_of(number), marked(number, depth, habits))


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
    assert is_fair(number, depth, ["zeros-blank", habit])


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
    assert is_fair(63, "full", ["products-rounded", "v-hundredths"])  # K₃ is −1.775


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
    marking = mark_sheet(sheet_of(number), answers, "checkpoints")
    assert [cell.id for cell in marking.causes] == [cell_id]


def test_a_large_misclosure_that_is_taken_as_zero_is_a_mistake():
    marking = marked(1, "checkpoints", slips={"w.5": lambda _right: 0.0})  # it is 39.1
    assert (crosses(marking), marking.verdict) == (["w.5"], "returned")


def test_a_side_misclosure_may_be_rounded_to_zero():
    assert is_fair(61, "full", ["spreadsheet", "side-w-whole"])  # it is 0.16


def test_an_upside_down_misclosure_may_get_the_true_sign_from_a_coarse_table():
    assert is_fair(55, "full", ["upside-down", "five-figure-tables"])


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
    assert is_fair(number, "full", habits)


@pytest.mark.parametrize("text", ["180 0 .1", "180-0-,1", "180°0′,1″", '180 0 .1"'])
def test_seconds_may_lack_their_leading_zero(text):
    assert parse_angle(text) == 648000.1


@pytest.mark.parametrize("text", ["47°12′,5", "47 .5"])
def test_decimals_that_may_belong_to_the_minutes_or_degrees_are_not_taken_for_seconds(text):
    with pytest.raises(GeodlabError, match="is not an angle"):
        parse_angle(text)


@pytest.mark.parametrize(("number", "habit"), [(5, "delta-whole"), (60, "truncate-logarithms")])
def test_an_adjusted_sine_may_be_found_from_a_coarse_difference(number, habit):
    assert is_fair(number, "full", [habit, "adjusted-sines-by-delta"])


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
def test_two_swapped_digits_in_a_sum_of_squares_are_pointed_at(problem, kind, written):
    """Two digits of [pvv] are swapped: it is 6.972, and 16.473."""
    sheet = Assignment(problem, seed="1").sheet()
    slipped = {"accuracy.pvv": written}
    answers = fill_in(sheet, kind, "checkpoints", lambda cell, value, _values: slipped.get(cell.id, value))
    assert pointed_at(mark_sheet(sheet, answers, "checkpoints")) == ["accuracy.pvv"]


@pytest.mark.parametrize(
    ("number", "sizes"),
    [(61, {"angles.3.w": 90, "accuracy.m_of_side": 0.1}), (10, {"scheme.5.K": 9, "accuracy.pvv": 3})],
)
def test_a_gross_slip_does_not_hide_a_later_one(number, sizes):
    assert pointed_at(marked(number, "checkpoints", slips=off_by(sizes))) == list(sizes)


@pytest.mark.parametrize("size", [-1.5, -2, 2])
def test_a_small_slip_in_a_lone_number_is_pointed_at(size):
    marking = marked(1, "checkpoints", ["k-from-solver"], slips=off_by({"accuracy.pvv": size}))
    assert pointed_at(marking) == ["accuracy.pvv"]


@pytest.mark.parametrize("depth", ["full", "checkpoints"])
def test_a_reciprocal_of_one_figure_is_amber_and_one_of_four_decimals_is_right(depth):
    """The last pivot is about 179, so that 0.006 makes 1/P 18% too small, which is beyond its bound."""
    coarse = marked(22, depth, ["reciprocal-3"])
    assert (crosses(coarse), coarse.verdict) == ([], "returned")
    assert is_unremarked(marked(22, depth, ["reciprocal"]))


def test_a_sum_that_is_added_along_its_row_does_not_speak_against_a_reciprocal():
    assert is_unremarked(marked(62, "full", ["reciprocal", "sums-from-rows"]))
