"""Every right route is right, and carries a slip."""

import random

import pytest

from geodlab.checking.marking import mark_sheet
from geodlab.course.assignments import Assignment
from geodlab.sheets.formulas import evaluate
from geodlab.sheets.paper import key_of
from tests.support.fair_trials import DEPTHS, crosses
from tests.support.students import fill_in

BOTH_DEPTHS = pytest.mark.parametrize("depth", DEPTHS)
NODES = Assignment("levelling-nodes", seed="1")


def outcome(sheet, depth, *changes, kind="spreadsheet"):
    def change(cell, value, values):
        for each in changes:
            value = each(cell, value, values)
        return value

    marking = mark_sheet(sheet, fill_in(sheet, kind, depth, change), depth, scoring="steps")
    return marking.verdict, marking.score, crosses(marking)


def off(cell_id, size):
    return lambda cell, value, _values: value + size if cell.id == cell_id else value


def times(prefixes, factor):
    return lambda cell, value, _values: factor * value if cell.id.startswith(prefixes) else value


@BOTH_DEPTHS
@pytest.mark.parametrize("constant", [0.1, 0.2, 0.5, 1 / 6, 1 / 6.3, 2, 10])
@pytest.mark.parametrize("problem", ["levelling-nodes", "levelling-loops"])
def test_any_constant_of_weight_is_right_and_carries_a_slip(problem, constant, depth):
    for seed in "123":
        sheet = Assignment(problem, seed=seed).sheet()
        assert outcome(sheet, depth, times("q.", constant)) == ("accepted", 100, [])
        assert outcome(sheet, depth, times("q.", constant), off("closing.2.w", 30)) == ("returned", 90, ["closing.2.w"])


def test_a_traverse_may_take_the_variances_for_its_inverse_weights():
    sheet = Assignment("traverse-open", seed="1").sheet()
    assert outcome(sheet, "checkpoints", times("given.q.", 16)) == ("accepted", 100, [])


@BOTH_DEPTHS
def test_a_constant_of_weight_does_not_excuse_the_error_of_a_height(depth):
    changes = (times("q.", 0.1), times("accuracy.m_of_height", 10**0.5))
    assert outcome(NODES.sheet(), depth, *changes) == ("returned", 90, ["accuracy.m_of_height"])


@BOTH_DEPTHS
@pytest.mark.parametrize("seed", range(8))
def test_the_weight_for_the_inverse_weight_is_no_other_constant(seed, depth):
    sheet = Assignment("levelling-loops", seed=str(seed)).sheet()
    answers = fill_in(sheet, "spreadsheet", depth, lambda cell, q, _values: 1 / q if cell.role == "q" else q)
    marking = mark_sheet(sheet, answers, depth)
    assert [marking.marks[cell].slip for cell in marking.causes] == ["weight_for_inverse"]


@BOTH_DEPTHS
@pytest.mark.parametrize("problem", ["levelling-nodes", "levelling-loops"])
def test_a_loop_may_be_walked_the_other_way(problem, depth):
    def walked_back(cell, value, values):
        if cell.id == "closing.1.w":
            return -sheet.values[cell.index]
        return -value if cell.id.startswith("coefficient.1.") or cell.id == "closing.1.sum" else value

    sheet = Assignment(problem, seed="1").sheet()
    assert outcome(sheet, depth, walked_back) == ("accepted", 100, [])
    assert outcome(sheet, depth, walked_back, off("v.2", 9)) == ("returned", 90, ["v.2"])


@BOTH_DEPTHS
def test_after_a_slip_a_height_may_come_along_a_line_through_a_later_point(depth):
    """P is found first, from A along line 1. This student comes from C along 5, and then back along 6."""
    sheet = NODES.sheet()
    c, fifth, sixth = (sheet.by_id[name].index for name in ("given.height.3", "adjusted.5", "adjusted.6"))

    def from_c(cell, value, values):
        return values[c] + values[fifth] - values[sixth] if cell.symbol == "H(P)" else value

    assert outcome(sheet, depth, off("v.6", 9), from_c) == ("returned", 90, ["v.6"])


@pytest.mark.parametrize("seed", range(6))
def test_the_addends_of_a_column_may_stand_in_any_order_and_carry_a_slip(seed):
    sheet = Assignment("47").sheet()
    for change, expected in ((off("", 0), (100, [])), (off("scheme.5.K", 0.4), (90, ["scheme.5.K"]))):
        answers = fill_in(sheet, "calculator", "full", change)
        for prefix in ("scheme.1.back.", "scheme.2.back.", "scheme.tail.w.", "scheme.tail.s."):
            places = [at for at in answers if at.startswith(prefix) and not at.endswith(("total", "start"))]
            texts = [answers[at] for at in places]
            answers |= zip(places, random.Random(seed).sample(texts, len(texts)), strict=True)
        marking = mark_sheet(sheet, answers, scoring="steps")
        assert (marking.score, crosses(marking)) == expected


def test_an_addend_that_is_written_twice_is_a_slip():
    sheet = Assignment("47").sheet()
    first = sheet.by_id["scheme.1.back.5"].index

    def repeated(cell, value, values):
        return values[first] if cell.id == "scheme.1.back.4" else value

    assert outcome(sheet, "full", repeated) == ("returned", 90, ["scheme.1.back.4"])


@pytest.mark.parametrize(
    ("problem", "cell_id", "text"),
    [
        ("levelling-nodes", "closing.1.w", "{metres:.3f} m"),
        ("levelling-nodes", "v.2", "{metres:.5f} м"),
        ("levelling-nodes", "accuracy.m", "±{millimetres:.2f} мм/км"),
        ("levelling-nodes", "accuracy.m_of_height", "{metres:.4f} m"),
        ("traverse-open", "v.2", "{metres:.5f} m"),
        ("traverse-open", "accuracy.m_x", "{metres:.4f} m"),
        ("chain-3", "shift.1.x", "{metres:.4f} m"),
    ],
)
def test_a_length_may_be_in_any_unit_that_is_named(problem, cell_id, text):
    sheet = Assignment(problem, seed="1").sheet()
    answers = fill_in(sheet, "spreadsheet")
    value = sheet.values[sheet.by_id[cell_id].index]
    answers[cell_id] = text.format(millimetres=value, metres=value / 1000)
    assert mark_sheet(sheet, answers, scoring="steps").score == 100


def test_the_angular_misclosure_may_be_shared_in_tenths_that_add_up():
    """fβ is −11.9″, so four angles get 2.4″ and one 2.3″."""
    sheet = Assignment("traverse-open", seed="a").sheet()

    def in_tenths(cell, value, _values):
        if cell.id == "angles.share":
            return 2.4
        return value - 0.1 if cell.id == "corrected.5" else value

    answers = fill_in(sheet, "calculator", "full", in_tenths)
    answers = {at: text.replace("0″", "″") if at.startswith("corrected") else text for at, text in answers.items()}
    marking = mark_sheet(sheet, answers | {"angles.share": "2.4"}, scoring="steps")
    assert (marking.verdict, marking.score) == ("accepted", 100)


@pytest.mark.parametrize(
    ("problem", "cell_id", "terms"),
    [
        ("central-5", "accuracy.pvv", [*((f"k.{at}", f"w.{at}") for at in range(1, 6)), ("k.pole", "w.pole")]),
        ("pentagon", "squares.primary", [(f"first.k.{at}", f"w.{at}") for at in range(1, 7)]),
        ("pentagon", "squares.secondary", [(f"scheme.{at}.K", f"w.{at}") for at in (7, 8, 9)]),
    ],
)
def test_a_sum_of_squares_may_come_from_the_correlates_after_a_slip_in_a_correction(problem, cell_id, terms):
    sheet = Assignment(problem).sheet()
    slipped = "v.2" if problem == "central-5" else "secondary.2"

    def by_correlates(cell, value, values):
        if cell.id != cell_id:
            return value
        return -sum(evaluate(sheet.by_id[k] * sheet.by_id[w], values) for k, w in terms)

    assert outcome(sheet, "full", off(slipped, 3), by_correlates, kind="calculator") == ("returned", 90, [slipped])


@pytest.mark.parametrize("number", range(1, 71))
def test_the_key_leaves_no_sum_open(number):
    sheet = Assignment(str(number)).sheet()
    assert mark_sheet(sheet, key_of(sheet, "full")).remark_on_open_sum == ""
