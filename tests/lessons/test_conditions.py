"""The answers of lesson 3's exercises, found again from what the reader is shown."""

import math
import re

import pytest

import geodlab as gl
from geodlab.course.personal import Dice
from geodlab.lessons.conditions import exercises as tasks

pytestmark = pytest.mark.parametrize("seed", "abcdefgh")


def test_the_count_is_that_of_the_conditions_listed_by_kind(seed):
    task = tasks.count(Dice(seed))
    triangles = int(re.search(r"\d+", task.text)[0])
    besides = {"central system": ["horizon", "pole"], "each end": ["base"], "fan": ["fixed angle", "base"]}
    r = triangles + sum(len(kinds) for words, kinds in besides.items() if words in task.text)
    assert [answer.value for answer in task.answers[1:]] == [3 * triangles - r, r]


@pytest.mark.parametrize("make", [tasks.central_system, tasks.two_bases, tasks.quadrilateral])
def test_each_model_condition_holds_for_the_adjusted_angles_of_the_drawn_figure(seed, make, monkeypatch):
    monkeypatch.setattr(tasks, "figure_of", lambda network: network)
    task = make(Dice(seed))
    (network,) = task.exhibits
    degrees = dict(enumerate(gl.adjust(network).adjusted / 3600, 1))
    bases = {frozenset(each.point_names): each.value for each in network.given}

    def value_of(part):
        if part.isalpha():
            return bases[frozenset(part)]
        total = sum(degrees[int(number)] for number in re.findall(r"\d", part))
        return math.sin(math.radians(total)) if "sin" in part else total

    for answer in task.answers:
        left, right = answer.model.split(" = ")
        if "/" in left:
            above, below = (math.prod(map(value_of, half.removeprefix("(").split())) for half in left.split(" / "))
            assert above == pytest.approx(below, rel=1e-8)
        else:
            assert value_of(left) == pytest.approx(int(right))


def test_the_pole_is_the_one_named_and_so_has_none_of_its_own_angles(seed, monkeypatch):
    monkeypatch.setattr(tasks, "figure_of", lambda network: network)
    task = tasks.quadrilateral(Dice(seed))
    pole = task.answers[1]
    stations = {task.exhibits[0].measured[int(number) - 1].at for number in re.findall(r"\d", pole.model[:-1])}
    assert stations == set("ABCD") - {pole.label[-1]}


def test_tolerance(seed):
    task = tasks.tolerance(Dice(seed))
    angles = [gl.parse_angle(row.entries[1]) for row in task.exhibits[0].rows[1:]]
    sigma = int(re.search(r"\d+", task.text)[0])
    w, allowed = sum(angles) - 360 * 3600, 2.5 * math.hypot(*[sigma] * len(angles))
    assert [answer.value for answer in task.answers[:2]] == pytest.approx([w, allowed])
    assert (task.answers[2].right == "acceptable") == (abs(w) < allowed)
