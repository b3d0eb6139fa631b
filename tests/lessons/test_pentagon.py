"""The answers of the pentagon's exercises, by solving the normal equations that the cyclic formulas replace."""

import re

import numpy as np
import pytest

import geodlab as gl
from geodlab.angles import RHO
from geodlab.course.personal import Dice
from geodlab.lessons.pentagon import exercises as pentagon

pytestmark = pytest.mark.parametrize("seed", [str(seed) for seed in range(8)])
FIRST_CROSSING = [1, 1, 0, 0, 0, -1, 0, 0, 0, 0, 0, -1, 0, 0, 0]
FIRST_GROUP = np.array([*(np.roll(FIRST_CROSSING, 3 * i) for i in range(5)), np.ones(15)])
DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉−", "0123456789-")


def numbers(texts):
    return np.array([float(text.translate(DIGITS)) for text in texts])


def correlates_of(w):
    return np.linalg.solve(FIRST_GROUP @ FIRST_GROUP.T, -w)


def test_primary_corrections(seed):
    task = pentagon.primary_corrections(Dice(seed))
    k = correlates_of(numbers(task.exhibits[0].rows[1].entries))
    v = k @ FIRST_GROUP
    i, outer, middle = (int(re.search(r"\d+", each.label.translate(DIGITS))[0]) - 1 for each in task.answers)
    assert [each.value for each in task.answers] == pytest.approx([k[i], v[outer], v[middle]])


def test_transform_a_column(seed):
    task = pentagon.transform_a_column(Dice(seed))
    angles, values = (numbers(row.entries[1:]) for row in task.exhibits[0].rows)
    alpha = np.zeros(15)
    alpha[angles.astype(int) - 1] = values
    w = FIRST_GROUP @ alpha
    k = correlates_of(w)
    assert [each.value for each in task.answers] == pytest.approx([w[1], k[1], (alpha + k @ FIRST_GROUP)[4]])


def test_the_pole_condition_holds_and_has_the_angles_of_the_named_quadrilateral(seed):
    task = pentagon.write_a_pole_condition(Dice(seed))
    measured = gl.example("pentagon").measured
    sums = [
        [measured[int(n) - 1] for n in found.split("+")] for found in re.findall(r"sin\((.*?)\)", task.answers[0].model)
    ]
    sines = [np.sin(sum(each.value for each in angles) / RHO) for angles in sums]
    assert np.prod(sines[:3]) == pytest.approx(np.prod(sines[3:]), rel=3e-4)
    vertices, pole = re.search(r"quadrilateral (\w+), with the pole at (\w)", task.text).groups()
    assert {angles[0].at for angles in sums} == set(vertices) - {pole}
