"""The answers of the two-group exercises, worked again from what the reader is shown."""

import re

import numpy as np
import pytest

from geodlab.course.personal import Dice
from geodlab.lessons.two_groups import exercises as two_groups

pytestmark = pytest.mark.parametrize("seed", ["1", "2", "3", "4", "5"])
TRIANGLES = np.kron(np.eye(2), np.ones(3))


def numbers(texts):
    return np.array([float(text.replace("−", "-")) for text in texts])


def rows_of(task):
    return [numbers(row.entries[1:]) for row in task.exhibits[0].rows[1:]]


def misclosures_of(task):
    return numbers(re.findall(r"w[₁₂₃] = ([+−]\d+\.\d)", task.text))


def answers_of(task):
    return [answer.value for answer in task.answers]


def projected(d, first_group):
    return d - np.linalg.pinv(first_group) @ first_group @ d


def test_close_the_first_group(seed):
    task = two_groups.close_the_first_group(Dice(seed))
    (d,), w = rows_of(task), misclosures_of(task)
    primary = -np.linalg.pinv(TRIANGLES) @ w[:2]
    assert answers_of(task) == pytest.approx([primary[0], primary[4], w[2] + d @ primary])


def test_apply_the_rule(seed):
    task = two_groups.apply_the_rule(Dice(seed))
    transformed = projected(rows_of(task)[0], TRIANGLES)
    assert answers_of(task) == pytest.approx([transformed[0], transformed[4], transformed @ transformed])


def test_exactly_one_coefficient_is_wrong(seed):
    task = two_groups.find_the_wrong_coefficient(Dice(seed))
    d, written = rows_of(task)
    right = projected(d, np.kron(np.eye(3), np.ones(3)))
    (at,) = np.flatnonzero(abs(written - right) > 0.005)
    assert answers_of(task) == pytest.approx([at + 1, right[at]])


def test_transform_by_a_correlate(seed):
    task = two_groups.transform_by_a_correlate(Dice(seed))
    (d,), a = rows_of(task), np.array([[1, 1, -1, -1]])
    transformed = projected(d, a)
    assert answers_of(task) == pytest.approx([a[0] @ d, transformed[0] - d[0], transformed[2]])


def test_a_chain_comes_out_as_in_the_joint_adjustment(seed):
    task = two_groups.adjust_a_chain(Dice(seed))
    conditions = np.vstack([TRIANGLES, *rows_of(task)])
    correlates = np.linalg.solve(conditions @ conditions.T, -misclosures_of(task))
    v = correlates @ conditions
    assert answers_of(task) == pytest.approx([correlates[2], v[0], np.sqrt(v @ v / 3)])
