"""The exercises on blunders, checked from what they show."""

import re

import numpy as np
import pytest
from scipy.stats import chi2

import geodlab as gl
from geodlab.course.personal import Dice
from geodlab.lessons.blunders import exercises as blunders

SEEDS = pytest.mark.parametrize("seed", "abcdefgh")


def given(task, symbol):
    return float(re.search(rf"{re.escape(symbol)} = (\d+(?:\.\d+)?)", task.text)[1])


@SEEDS
def test_the_misclosures_point_to_the_angle_that_the_library_suspects(seed):
    task = blunders.trace_by_misclosures(Dice(seed))
    angles = [gl.parse_angle(row.entries[1]) for row in task.exhibits[1].rows[1:]]
    quality = gl.assess(gl.adjust(gl.variant(21).network.with_values(angles)))
    *misclosures, choice = task.answers
    assert [each.value for each in misclosures] == pytest.approx([each.value for each in quality.misclosures[:4]])
    assert str(quality.suspects[0].number) in choice.right


@SEEDS
def test_the_verdict_on_a_survey(seed):
    task = blunders.judge_a_survey(Dice(seed))
    pvv = given(task, "[vv]") / given(task, "σ") ** 2
    bounds = chi2.ppf([0.025, 0.975], given(task, "n") - given(task, "k"))
    assert [each.value for each in task.answers[:2]] == pytest.approx([pvv, bounds[1]], abs=0.005)
    assert task.answers[2].right == task.answers[2].options[np.searchsorted(bounds, pvv)]


@SEEDS
def test_a_redundancy_number_is_on_the_diagonal_of_the_projection(seed):
    task = blunders.find_a_redundancy_number(Dice(seed))
    first, second = int(given(task, "[aa]")), int(given(task, "[bb]"))
    b = np.zeros((2, first + second - 1))
    b[0, :first] = b[1, first - 1 :] = 1
    index = first - 1 if "shared angle" in task.text else 0
    assert task.answers[2].value == pytest.approx((np.linalg.pinv(b) @ b)[index, index])


@SEEDS
def test_the_smaller_of_two_corrections_holds_the_blunder(seed):
    task = blunders.compare_two_corrections(Dice(seed))
    rows = [[text.replace("−", "-") for text in row.entries[1:]] for row in task.exhibits[0].rows[1:]]
    v, r = np.array(rows, float).T
    t = v / np.sqrt(4 * r)
    worst = abs(t).argmax()
    assert task.answers[2].right == str(worst + 1) == str(abs(v).argmin() + 1)
    assert [task.answers[at].value for at in (0, 1, 3)] == pytest.approx([*t, -v[worst] / r[worst]])


@pytest.mark.parametrize("seed", range(30))
def test_the_hunt_finds_the_misprint_that_the_corrected_edition_mends(seed):
    task = blunders.hunt_the_misprint(Dice(str(seed)))
    number = int(re.search(r"\d+", task.text)[0])
    printed, corrected = (gl.variant(number, edition).network.measured for edition in ("printed", "corrected"))
    misprints = np.array([each.value - mended.value for each, mended in zip(printed, corrected, strict=True)])
    assert task.answers[0].right == str(misprints.argmax() + 1)
    assert task.answers[2].value == pytest.approx(misprints.max(), abs=8)
