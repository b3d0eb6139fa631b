"""The answers of the exercise on a fan's misclosures, found again from what it shows."""

import math
import re

import pytest

import geodlab as gl
from geodlab.course.personal import Dice
from geodlab.lessons.fan import exercises as fan


@pytest.mark.parametrize("seed", "abcdefgh")
def test_the_misclosures_follow_from_the_shown_data(seed):
    task = fan.two_misclosures(Dice(seed))
    first, second, upper, lower = map(float, re.findall(r"\d+\.\d+", task.text))
    fixed = gl.parse_angle(re.search(r"\d+°\d+′\d+″", task.text)[0])
    at_b = [gl.parse_angle(text) for text in task.exhibits[0].rows[1].entries]
    computed_base = first * 10 ** (upper - lower)
    texts = [f"{sum(at_b) - fixed:.0f}", f"{math.log10(first):.7f}", f"{1e7 * math.log10(computed_base / second):.0f}"]
    assert [answer.judge(text).is_right for answer, text in zip(task.answers, texts, strict=True)] == [True] * 3
