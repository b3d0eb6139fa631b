"""The simulated student of the handout is itself right, so that what the checker says of it is about the checker."""

import functools
import math

import pytest

from tests.support.handout_student import HABITS, MISTAKES, solve

# From an independent adjustment by coordinates: the corrections, the side in metres, and 1/P.
REFERENCE = {
    1: ([2.79, -0.89, -7.89, 2.82, 0.43, -7.25, 2.54, -2.54, -7.00], 2721.311, 3.359),
    11: ([-6.80, 0.26, 2.75, -2.70, -0.44, 5.54, -2.29, 0.64, 2.65], 3104.984, 0.954),
    21: ([1.57, 2.93, 0.50, 0.93, 0.62, 0.36, -1.60, -3.11, -2.09], 714.782, 13.670),
    31: ([-0.72, 1.06, 4.06, -2.48, -1.76, 0.34, -6.84, 2.70, 0.44], 894.830, 11.930),
    41: ([-2.15, -2.77, -0.48, 2.03, 1.69, 3.37, -2.80, -2.13, 0.43], 1524.054, 5.886),
    51: ([3.04, 1.29, 0.47, -1.60, -1.33, -3.64, 0.85, -1.79], 634.806, 18.844),
    61: ([-1.15, -1.28, -1.81, -0.75, -1.16, -0.33, -0.96, -0.77], 5462.156, 4.026),
}
# Seven-figure logarithms leave up to 0.3 units of the 6th decimal in w, and a unit moves a correction by up to 0.3″.
SEVEN_FIGURES = 0.1
# Coarser rounding may move a correction by a few tenths, well within the 2–6″ of the angles' own errors.
COARSE_ROUNDING = 0.5
# Five-figure logarithms leave about ten units in w.
FIVE_FIGURES = 3.0

plain = functools.cache(solve)


def read(text):
    text = text.strip(' ″"').replace(",", ".").replace("−", "-").replace("–", "-").replace(" ", "")
    return 0.0 if text in {"", "—"} else float(text)


def worst_correction(answers, number):
    return max(abs(read(answers[f"v.{at}"]) - v) for at, v in enumerate(REFERENCE[number][0], 1))


@pytest.mark.parametrize("number", REFERENCE)
def test_without_habits_the_results_are_the_reference(number):
    _, side, inverse_weight = REFERENCE[number]
    answers = plain(number)
    assert worst_correction(answers, number) < SEVEN_FIGURES
    assert read(answers["accuracy.length"]) == pytest.approx(side, abs=0.003)
    assert read(answers["accuracy.inverse_weight"]) == pytest.approx(inverse_weight, rel=0.01)


@pytest.mark.parametrize("habit", HABITS)
def test_a_habit_shows_on_some_variant(habit):
    assert any(solve(number, [habit]) != plain(number) for number in range(1, 71))


@pytest.mark.parametrize("habit", HABITS)
def test_a_habit_keeps_the_corrections_near_the_reference(habit):
    limit = SEVEN_FIGURES if HABITS[habit].is_customary else COARSE_ROUNDING
    if habit == "five-figure-tables":
        limit = FIVE_FIGURES
    for number in REFERENCE:
        assert worst_correction(solve(number, [habit]), number) < limit


@pytest.mark.parametrize("mistake", MISTAKES)
def test_a_mistake_changes_numbers_and_keeps_the_cells(mistake):
    answers = solve(34, mistake=mistake)
    assert answers != plain(34)
    assert answers.keys() == plain(34).keys()


def test_a_slip_is_carried_on():
    answers = solve(34, slips={"accuracy.pvv": lambda right: right + 100})
    pvv = read(plain(34)["accuracy.pvv"]) + 100
    assert read(answers["accuracy.pvv"]) == pytest.approx(pvv)
    assert read(answers["accuracy.m"]) == round(math.sqrt(pvv / 5), 1)
    assert answers["v.1"] == plain(34)["v.1"]


def test_habits_that_settle_one_thing_in_two_ways_make_no_pair():
    with pytest.raises(ValueError, match="contradicts"):
        solve(1, ["lg-bar", "lg-negative"])
