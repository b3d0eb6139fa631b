"""The answers of lesson 5's exercises, worked again from what the reader is shown."""

import re

import numpy as np
import pytest

from geodlab.course.personal import Dice
from geodlab.lessons.normal_equations import exercises as normal_equations

SEEDS = pytest.mark.parametrize("seed", [str(number) for number in range(20)])


def signed_numbers(text):
    return [float(each.replace("−", "-")) for each in re.findall(r"[+−]\d+(?:\.\d+)?", text)]


def numbers_of(table):
    """Without the heading and the rows' labels. A blank is zero."""
    return np.array([[float(each.replace("−", "-") or 0) for each in row.entries[1:]] for row in table.rows[1:]])


@SEEDS
def test_two_conditions_get_the_least_corrections(seed):
    task = normal_equations.two_conditions(Dice(seed))
    v = np.linalg.pinv([[1, 1, 1, 0], [0, 0, 1, 1]]) @ -np.array(signed_numbers(task.text))
    assert [answer.value for answer in task.answers] == pytest.approx([v[0], v[3], v[2]])


@SEEDS
def test_weighted_brackets_and_correction(seed):
    task = normal_equations.with_weights(Dice(seed))
    q, *columns = numbers_of(task.exhibits[0]).T
    b = np.array(columns)
    normal = b @ np.diag(q) @ b.T
    v = np.diag(q) @ b.T @ signed_numbers(task.text)
    assert [answer.value for answer in task.answers] == pytest.approx([*normal[np.triu_indices(2)], v[1]])


@SEEDS
def test_exactly_the_named_bracket_is_wrong(seed):
    task = normal_equations.find_the_wrong_bracket(Dice(seed))
    columns, shown = map(numbers_of, task.exhibits)
    right = np.triu((columns.T @ columns)[:3])
    ((row, column),) = np.argwhere(abs(shown - right) > 0.005)
    assert task.answers[0].right == f"[{'abc'[row]}{'abc'[column]}]"
    assert task.answers[1].value == pytest.approx(right[row, column])
