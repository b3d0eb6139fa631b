"""The answers of lesson 7's exercises, worked again from what the reader is shown."""

import re

import numpy as np
import pytest

from geodlab.course.personal import Dice
from geodlab.lessons.accuracy import exercises as accuracy
from tests.lessons.test_gauss_doolittle import accepts, reduced_rows, rows_in, system_of
from tests.lessons.test_normal_equations import numbers_of

SEEDS = pytest.mark.parametrize("seed", [str(number) for number in range(20)])


@SEEDS
def test_accuracy_from_the_correlates(seed):
    task = accuracy.from_the_correlates(Dice(seed))
    w, k = numbers_of(task.exhibits[0])
    assert accepts(task, [-k @ w, np.sqrt(-k @ w / 3), np.sqrt(-k @ w / 18)])


@SEEDS
def test_the_foot_of_the_scheme(seed):
    task = accuracy.from_the_scheme(Dice(seed))
    normal, w = system_of(rows_in(task.exhibits[0]))
    second = reduced_rows(normal, w)[1]
    kw = np.linalg.solve(normal, -w) @ w
    assert accepts(task, [kw, -second[3] / second[1] * second.sum(), kw])


@SEEDS
def test_the_unit_error_follows_from_the_one_misclosure(seed):
    task = accuracy.with_weights(Dice(seed))
    p, v = numbers_of(task.exhibits[0])
    pvv = v.sum() ** 2 / (1 / p).sum()
    assert accepts(task, [pvv, np.sqrt(pvv), np.sqrt(pvv / p[2])])


@SEEDS
def test_the_three_sums_point_to_the_named_step(seed):
    task = accuracy.find_the_wrong_step(Dice(seed))
    w, k = numbers_of(task.exhibits[0])
    from_scheme, from_corrections = map(float, re.findall(r"\d+\.\d", task.text))
    number, choice = task.answers
    gaps = [abs(from_scheme + k @ w), abs(from_corrections + k @ w), abs(from_scheme - from_corrections)]
    assert all(gap < 0.15 or gap > 0.7 for gap in gaps)
    step = {(False, True, False): 0, (False, False, False): 1, (True, False, False): 2}
    assert choice.right == choice.options[step[tuple(gap < 0.15 for gap in gaps)]]
    assert number.value == pytest.approx(-k @ w)
