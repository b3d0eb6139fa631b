"""The answers of the exercises on the quadrilateral, found again from what they show."""

import math
import re

import pytest

import geodlab as gl
from geodlab.course.personal import Dice
from geodlab.lessons.quadrilateral import exercises as quadrilateral


def number(text):
    return float(text.replace("−", "-"))


@pytest.mark.parametrize("seed", range(30))
def test_the_moved_correction_closes_the_triangle_at_the_least_cost_and_leaves_its_neighbour_alone(seed):
    task = quadrilateral.round_and_close(Dice(str(seed)))
    w = number(re.search(r"w = (\S+)″", task.text)[1])
    exact = [number(text) for text in task.exhibits[0].rows[1].entries]
    nearest = [round(v, 1) for v in exact]
    left_over = sum(nearest) + w
    best = min((2, 3), key=lambda index: abs(nearest[index] - left_over - exact[index]))
    remainder, choice, final = task.answers
    assert sum(exact) == pytest.approx(-w)
    assert (abs(left_over), remainder.value) == pytest.approx((0.1, left_over))
    assert choice.right == choice.options[best]
    assert final.value == pytest.approx(nearest[best] - left_over)


@pytest.mark.parametrize("seed", "abcde")
def test_the_side_obeys_the_law_of_sines(seed):
    task = quadrilateral.find_a_side(Dice(seed))
    known = 10 ** float(re.search(r"lg BC = (\d\.\d+)", task.text)[1])
    b, c, d = (math.radians(gl.parse_angle(text) / 3600) for text in re.findall(r"\d+°\d+′[\d.]+″", task.text))
    side = known * math.sin(b) / math.sin(d)
    assert b + c + d == pytest.approx(math.pi)
    assert task.answers[0].judge(f"{math.log10(side):.7f}").is_right
    assert task.answers[1].judge(f"{side:.3f}").is_right
