"""The answers of lesson 4's exercises, found again from what the reader is shown, by differences."""

import re

import numpy as np
import pytest

import geodlab as gl
from geodlab.course.personal import Dice
from geodlab.lessons.side_conditions import exercises as tasks

pytestmark = pytest.mark.parametrize("seed", "abcde")
SECOND = np.radians(1 / 3600)


def answers(task):
    return [answer.value for answer in task.answers]


def shown_angles(task):
    return {int(row.entries[0]): gl.parse_angle(row.entries[1]) for row in task.exhibits[0].rows[1:]}


def ln_ratio(task, angles):
    """Of the condition as the task's text writes it."""
    plain_digits = str.maketrans("₁₂₃₄₅₆₇₈", "12345678")
    halves = task.text.splitlines()[1].removesuffix("= 1").translate(plain_digits).split("/")

    def ln_sine(factor):
        return np.log(np.sin(SECOND * sum(angles[int(number)] for number in re.findall(r"\d", factor))))

    above, below = (sum(map(ln_sine, half.split("·"))) for half in halves)
    return above - below


def change_for_a_second(task, angles, number):
    return ln_ratio(task, angles | {number: angles[number] + 1}) - ln_ratio(task, angles)


def test_two_angles(seed):
    task = tasks.two_angles(Dice(seed))
    angles = np.array([gl.parse_angle(text) for text in re.findall(r"\d+°\S+″", task.text)])
    lg_sin, a_second_on = np.log10(np.sin(SECOND * np.array([angles, angles + 1])))
    assert answers(task)[::2] == pytest.approx(10 + lg_sin, abs=1e-10)
    assert answers(task)[1::2] == pytest.approx(1e7 * (a_second_on - lg_sin), abs=0.051)


def test_compound_angles(seed):
    task = tasks.compound_angles(Dice(seed))
    angles = shown_angles(task)
    assert abs(ln_ratio(task, angles)) < 1e-3, "the condition must belong to the figure"
    expected = [1e6 * change_for_a_second(task, angles, number) / np.log(10) for number in (1, 2, 4, 6)]
    assert answers(task) == pytest.approx(expected, abs=0.0101)


def test_cotangent_form(seed):
    task = tasks.cotangent_form(Dice(seed))
    angles = shown_angles(task)
    sigma = int(re.search(r"σ = (\d)", task.text)[1])
    e = {number: change_for_a_second(task, angles, number) / SECOND for number in angles}
    expected = [e[3], ln_ratio(task, angles) / SECOND, 2.5 * sigma * np.linalg.norm(list(e.values()))]
    assert answers(task) == pytest.approx(expected, rel=1e-3)
