"""The answers of the exercises on the weight function, found again from their texts by numerical derivatives."""

import re

import numpy as np
import pytest

import geodlab as gl
from geodlab.course.personal import Dice
from geodlab.lessons.weight_function import exercises as weight_function
from geodlab.lessons.weight_function.drawings import APEX_ANGLES, LEG_INVERSE_WEIGHTS

SEEDS = pytest.mark.parametrize("seed", "abcde")


def angles_in(text):
    return np.array([gl.parse_angle(each) for each in re.findall(r"\d+°\d+′\d+″", text)])


def sin(seconds):
    return np.sin(np.radians(seconds / 3600))


def slopes_of_lg(function, angles):
    return np.array([1e6 * np.log10(function(angles + step) / function(angles)) for step in np.eye(len(angles))])


def adjusted_side(angles):
    closed = angles - (angles.sum() - 648000) / 3
    return sin(closed[1]) / sin(closed[2])


@SEEDS
def test_the_inverse_weight_is_what_propagation_through_the_adjustment_gives(seed):
    task = weight_function.side_of_a_triangle(Dice(seed))
    angles = angles_in(task.text)
    f = slopes_of_lg(lambda beta: sin(beta[1]) / sin(beta[2]), angles)
    whole = slopes_of_lg(adjusted_side, angles)
    for answer, value in zip(task.answers, [f[1], f[2], whole @ whole], strict=True):
        assert answer.judge(f"{value:.2f}").is_right


@SEEDS
def test_the_coefficients_are_the_slopes_of_the_function(seed):
    def side(angles):
        b1, b3, b4, b5, b7, b8 = angles
        return sin(b1 + b8) * sin(b3) / (sin(b4 + b5) * sin(b7))

    task = weight_function.find_the_coefficients(Dice(seed))
    slopes = slopes_of_lg(side, angles_in(task.text))
    assert [each.value for each in task.answers] == pytest.approx(slopes[[4, 5, 2]], abs=0.0051)


@SEEDS
def test_the_error_in_metres_is_what_the_error_of_the_logarithm_does_to_the_side(seed):
    task = weight_function.error_in_metres(Dice(seed))
    m, length, inverse_weight = map(float, re.search(r"= (\S+)″.* is (\d+) m.*= (\S+)\.$", task.text).groups())
    error = m * inverse_weight**0.5
    metres = length * (10 ** (error / 1e6) - 1)
    assert [each.value for each in task.answers] == pytest.approx([error, length / metres / 1000, metres], rel=1e-4)


def test_the_drawn_inverse_weights_are_those_of_the_drawn_triangles():
    for apex, drawn in zip(APEX_ANGLES, LEG_INVERSE_WEIGHTS, strict=True):
        whole = slopes_of_lg(adjusted_side, np.array([324000 - apex / 2, 324000 - apex / 2, apex]))
        assert drawn == pytest.approx(whole @ whole, rel=1e-3)


@SEEDS
def test_the_error_of_an_angle_is_that_of_the_one_free_unknown(seed):
    task = weight_function.error_of_an_angle(Dice(seed))
    a, b = (np.array([float(text.replace("−", "-")) for text in row.entries[1:]]) for row in task.exhibits[0].rows[1:])
    m = float(re.search(r"m = (\S+)″", task.text)[1])
    # Three angles under two conditions can move only along this line, and the adjustment projects onto it.
    free = np.cross(a, b)
    inverse_weight = free[0] ** 2 / (free @ free)
    assert task.answers[2].value == pytest.approx(inverse_weight, abs=0.001)
    assert task.answers[3].value == pytest.approx(m * inverse_weight**0.5, abs=0.01)


@SEEDS
def test_the_planned_angles_give_the_wanted_relative_error(seed):
    task = weight_function.plan_the_angles(Dice(seed))
    inverse_weight, denominator = map(float, re.search(r"1/P = (\S+),.* 1:(\d+)", task.text).groups())
    error_of_lg, m = (each.value for each in task.answers)
    assert m * inverse_weight**0.5 == pytest.approx(error_of_lg)
    assert 10 ** (error_of_lg / 1e6) - 1 == pytest.approx(1 / denominator, rel=1e-4)
