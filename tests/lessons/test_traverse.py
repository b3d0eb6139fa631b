"""The answers of lesson 14's exercises, found again from the numbers that their texts show."""

import cmath
import math
import re

import pytest

import geodlab as gl
from geodlab.course.personal import Dice
from geodlab.lessons.traverse import exercises as traverse

EVERY_SEED = pytest.mark.parametrize("seed", [str(seed) for seed in range(12)])
ANGLE = r"\d+°\d+′[\d.]+″"


def degrees_in(text):
    return [gl.parse_angle(each) / 3600 for each in re.findall(ANGLE, text)]


def numbers_in(text):
    return [float(each) for each in re.findall(r"-?\d+(?:\.\d+)?", re.sub(ANGLE, "", text).replace("−", "-"))]


def heading(degrees):
    """North is real and east is imaginary, so a clockwise turn is a product."""
    return cmath.rect(1, math.radians(degrees))


def values_of(task):
    return [answer.value for answer in task.answers if hasattr(answer, "value")]


@EVERY_SEED
def test_an_azimuth_is_the_line_behind_turned_through_the_angle(seed):
    task = traverse.carry_an_azimuth(Dice(seed))
    first, left, right = map(heading, degrees_in(task.text))
    second = -first * left
    assert [heading(each / 3600) for each in values_of(task)] == pytest.approx([second, -second / right])
    assert all(0 <= each < 360 * 3600 for each in values_of(task))


@EVERY_SEED
def test_the_angular_misclosure_is_the_miss_of_the_last_azimuth(seed):
    task = traverse.angular_misclosure(Dice(seed))
    (count,) = numbers_in(task.text)
    total, first, last = degrees_in(task.text)
    reached = heading(first) * (-1) ** count / heading(total)
    miss = math.degrees(cmath.phase(heading(last) / reached)) * 3600
    assert values_of(task) == pytest.approx([total * 3600 - miss, miss, 10 * count**0.5], abs=1e-5)
    assert task.answers[-1].right == ("yes" if miss**2 <= 100 * count else "no")


@EVERY_SEED
def test_the_increments_give_back_the_side(seed):
    task = traverse.find_the_increments(Dice(seed))
    assert complex(*values_of(task)) == pytest.approx(numbers_in(task.text)[0] * heading(degrees_in(task.text)[0]))


@EVERY_SEED
def test_the_linear_misclosure_and_its_verdict(seed):
    task = traverse.linear_misclosure(Dice(seed))
    length, xa, ya, xb, yb, dx, dy = numbers_in(task.text)
    miss = 1000 * (complex(dx, dy) - complex(xb - xa, yb - ya))
    assert values_of(task) == pytest.approx([miss.real, miss.imag, abs(miss)])
    assert task.answers[-1].right == ("yes" if abs(miss) <= length / 10 else "no")
