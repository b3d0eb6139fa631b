"""The exercises on levelling, worked again from what the reader is shown."""

import re
from itertools import pairwise

import numpy as np
import pytest

import geodlab as gl
from geodlab.course.personal import Dice
from geodlab.lessons.levelling import exercises as tasks

pytestmark = pytest.mark.parametrize("seed", "abcdef")


@pytest.fixture
def drawn(monkeypatch):
    """The networks that an exercise draws for the reader."""
    networks = []
    monkeypatch.setattr(tasks, "figure_of", networks.append)
    return networks


def signs_along(network, text):
    points = re.findall(r"\b[A-Z]\b", text)
    steps = list(pairwise(points))
    return np.array([((line.at, line.to) in steps) - ((line.to, line.at) in steps) for line in network.measured])


def test_the_conditions_are_those_of_the_drawing(seed, drawn):
    count, loop, line = tasks.write_the_conditions(Dice(seed)).answers
    (network,) = drawn
    assert count.value == gl.adjust(network, "parametric").redundancy
    for answer, required in [(loop, "0"), (line, f"H({line.label[-1]}) - H({line.label.split()[1]})")]:
        signs = signs_along(network, answer.label)
        written = " ".join(f"{'+' if sign > 0 else '-'} {at}" for at, sign in enumerate(signs, 1) if sign)
        assert answer.judge(f"{written} = {required}").is_right
    assert not loop.judge(line.model).is_right


def test_the_normal_equation_is_a_row_of_the_matrix(seed, drawn):
    task = tasks.read_a_normal_equation(Dice(seed))
    (network,) = drawn
    b = np.array([signs_along(network, walk) for walk in re.findall(r"[a-d]: ([A-Z →]+)", task.text)])
    normal = b * [line.length for line in network.measured] @ b.T
    assert [answer.value for answer in task.answers] == pytest.approx(normal[0])


def test_standard_errors(seed):
    task = tasks.standard_errors(Dice(seed))
    n, k, pvv, inverse_weight = map(float, re.findall(r"= ([\d.]+)", task.text))
    length = float(re.search(r"[\d.]+", task.answers[1].label)[0])
    squares = pvv / (n - k) * np.array([1, length, inverse_weight])
    assert [answer.value for answer in task.answers] == pytest.approx(np.sqrt(squares))
