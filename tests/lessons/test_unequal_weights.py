"""The exercises on unequal weights, worked again from what the reader is shown."""

import re

import numpy as np
import pytest

from geodlab.course.personal import Dice
from geodlab.lessons.unequal_weights import exercises as tasks

pytestmark = pytest.mark.parametrize("seed", "abcdef")


def numbers_in(text):
    return [float(each.replace("−", "-")) for each in re.findall(r"[−+]?[0-9]+(?:\.[0-9]+)?", text)]


def columns_of(task):
    """An empty cell or a question mark is read as zero."""
    _heading, *rows = task.exhibits[0].rows
    return np.array([[sum(numbers_in(entry)) for entry in row.entries] for row in rows]).T[1:]


def assert_accepts(task, values):
    for answer, value in zip(task.answers, values, strict=True):
        assert answer.judge(f"{value:.{answer.decimals}f}").is_right, answer.label


def test_inverse_weights(seed):
    task = tasks.inverse_weights(Dice(seed))
    unit, _one, _first, few, _second, many, _third, sigma, unit_sigma, _weight = numbers_in(task.text)
    squared_errors = np.array([1 / few, 1 / many]) / (1 / unit)
    assert_accepts(task, [*squared_errors, sigma**2 / unit_sigma**2])


def test_three_brackets(seed):
    task = tasks.three_brackets(Dice(seed))
    _a, b, c, q, f = columns_of(task)
    assert_accepts(task, [q * b @ c, q * c @ c, q * f @ f])


def test_finish_the_row(seed):
    task = tasks.finish_the_row(Dice(seed))
    *correlates, number = numbers_in(task.text)
    a, b, c, q, *_rest = columns_of(task)[:, int(number) - 1]
    v = round(q * np.dot([a, b, c], correlates), 2)
    assert_accepts(task, [v, v / q, v * v / q])


def test_the_wrong_correction_is_the_only_one_off_least_squares(seed):
    task = tasks.find_the_wrong_correction(Dice(seed))
    *coefficients, q, written = columns_of(task)
    b = np.array(coefficients)
    right = q * (b.T @ np.linalg.solve(b * q @ b.T, -np.array(numbers_in(task.text)[:3])))
    (row,) = np.flatnonzero(abs(written - right) > 0.05)
    assert_accepts(task, [row + 1, right[row]])


def test_standard_errors(seed):
    task = tasks.standard_errors(Dice(seed))
    r, pvv, _one, inverse_weight, unit, _weight = numbers_in(task.text)
    (rounds,) = numbers_in(task.answers[1].label)
    of_one_round = np.sqrt(pvv / r * unit)
    assert_accepts(task, [np.sqrt(pvv / r), of_one_round / np.sqrt(rounds), np.sqrt(pvv / r * inverse_weight)])


def test_two_conditions(seed):
    task = tasks.two_conditions(Dice(seed))
    _zero, _zero, w1, w2, *q = numbers_in(task.text)
    b = np.array([[1, 1, 1, 0], [0, 0, 1, 1]])
    normal = b * q @ b.T
    correlates = np.linalg.solve(normal, [-w1, -w2])
    assert_accepts(task, [*normal[0], *correlates, (q * (b.T @ correlates))[2]])
