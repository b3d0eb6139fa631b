"""The exercises on the combined method, worked again from what the reader is shown."""

import re
from itertools import pairwise

import numpy as np
import pytest

import geodlab as gl
from geodlab.course.personal import Dice
from geodlab.least_squares.sweeps import Group, sweep_until_closed
from geodlab.lessons.combined import drawings
from geodlab.lessons.combined import exercises as tasks

pytestmark = pytest.mark.parametrize("seed", "abcdef")


def numbers_in(text):
    return [float(each.replace("−", "-")) for each in re.findall(r"[−+]?[0-9]+(?:\.[0-9]+)?", text)]


def answers_of(task):
    return pytest.approx([answer.value for answer in task.answers], abs=1e-6)


def after_each_step(b, w, q):
    groups = [Group([row]) for row in range(len(b))]
    return [step.corrections for step in sweep_until_closed(np.array(b), np.array(w), np.array(q), groups, 99).steps]


def test_close_a_loop(seed):
    task = tasks.close_a_loop(Dice(seed))
    _zero, w, *lengths = numbers_in(task.text)
    assert list(after_each_step([[1, -1, 1]], [w], lengths)[0]) == answers_of(task)


def test_sweep_the_loops(seed):
    task = tasks.sweep_the_loops(Dice(seed))
    _zero, _zero, w1, w2, *lengths = numbers_in(task.text)
    b = [[1, 1, 0], [0, -1, 1]]
    first, second, *_later = after_each_step(b, [w1, w2], lengths)
    assert [first[1], first @ b[1] + w2, second[1] - first[1], second[1]] == answers_of(task)


def test_sweep_the_angles(seed):
    task = tasks.sweep_the_angles(Dice(seed))
    of_triangle, count, of_horizon = numbers_in(task.text)
    b = [[1, 1, 1] + [0] * int(count - 1), [0, 0] + [1] * int(count)]
    v = after_each_step(b, [of_triangle, of_horizon], np.ones(len(b[0])))
    assert [v[0] @ b[1] + of_horizon, v[1] @ b[0] + of_triangle, v[3][2]] == answers_of(task)


def test_the_drawn_network_has_that_many_conditions(seed):
    task = tasks.split_a_network(Dice(seed))
    sides = set()
    (drawing,) = task.exhibits
    for path in drawing.shapes[0].paths:
        places = (np.array(path) - drawing.size / 2).round(6).tolist()
        sides |= {frozenset(ends) for ends in pairwise(places)}
    points = frozenset.union(*sides)
    at_centre = sum(0 in side for side in sides)
    # Each side has two directions, and a station has one angle fewer than directions unless it closes the horizon.
    angles = 2 * len(sides) - len(points) + 1
    assert task.answers[1].value == 3 * at_centre - 2 * (at_centre + 1 - 2)
    assert task.answers[2].value == angles - 2 * (len(points) - 2)


def test_adjust_a_height(seed):
    task = tasks.adjust_a_height(Dice(seed))
    near, first, far, second = numbers_in(task.text)
    weights = [1 / near, 1 / far]
    assert [1000 * (np.average([first, second], weights=weights) - first), 1 / sum(weights)] == answers_of(task)


def test_return_to_a_loop(seed):
    task = tasks.return_to_a_loop(Dice(seed))
    _zero, w, *rest = numbers_in(task.text)
    lengths, so_far = rest[:3], np.array(rest[3:])
    left = so_far @ [1, 1, -1] + w
    change = after_each_step([[1, 1, -1]], [left], lengths)[0]
    assert [left, change[2], so_far[2] + change[2]] == answers_of(task)


def test_check_convergence(seed):
    task = tasks.check_convergence(Dice(seed))
    b = np.array([[1, 1, 1], [0, -1, 0], [0, 0, -1]])
    row = (b * numbers_in(task.text)[:3] @ b.T)[0]
    assert [row[0], row[1], row[0] - abs(row[1:]).sum()] == answers_of(task)


def test_carry_to_a_traverse(seed):
    task = tasks.carry_to_a_traverse(Dice(seed))
    _section, *changes, before = numbers_in(task.text)
    system = gl.adjust(drawings.traverse_system(), "combined")
    # The five angles of traverse I are the system's first measurements.
    first, second = (system.coefficients[system.conditions.index(each.conditions[0]), :5] for each in system.figures)
    assert [-first @ changes, before + second @ changes] == answers_of(task)
