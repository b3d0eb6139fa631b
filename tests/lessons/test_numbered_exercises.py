"""A learner's changed notebook may hold the exercises that are answered in Python, so each keeps its number."""

import numpy as np
import pytest

from geodlab import exercise

# Worked by hand, or taken from the course's reference values. The count of sweeps in 9.1 is that of the first release.
ANSWERS = {
    "1.1": 2.5,
    "1.2": [-0.5, -2, -4.5],
    "2.1": 8,
    "2.2": -1.216,
    "2.3": 1.945,
    "3.1": [-1, -0.25, 1.5],
    "3.2": [2, -2],
    "4.1": -1.15,
    "5.1": 3,
    "5.2": 72382,
    "6.1": -2.1,
    "7.1": -72,
    "7.2": -0.223611,
    "8.1": 19.4,
    "9.1": 3,
    "10.1": [11, 9],
    "11.1": 3,
    "11.2": 12,
}


@pytest.mark.parametrize("number", ANSWERS)
def test_an_exercise_takes_its_answer_and_no_other(number, capsys):
    exercise(number, ANSWERS[number])
    exercise(number, np.array(ANSWERS[number]) * 1.1 + 1)
    assert [line[0] for line in capsys.readouterr().out.splitlines()] == ["✓", "✗"]


def test_an_exercise_names_the_likely_mistake(capsys):
    for answer in ([-7 / 6, -14 / 6, -21 / 6], [0.5, 2, 4.5], "three"):
        exercise("1.2", answer)
    first, second, third = capsys.readouterr().out.splitlines()
    assert ("σ², not by σ" in first, "sign" in second, "expected here: 3" in third) == (True, True, True)
