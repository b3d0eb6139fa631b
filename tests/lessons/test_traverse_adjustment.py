"""The answers of lesson 15's exercises, found again from the numbers that their texts show."""

import pytest

from geodlab.course.personal import Dice
from geodlab.lessons.traverse_adjustment import exercises as traverse_adjustment
from tests.lessons.test_traverse import EVERY_SEED, degrees_in, heading, numbers_in, values_of


@EVERY_SEED
def test_the_coefficients_are_the_moves_of_the_last_point(seed):
    task = traverse_adjustment.find_the_coefficients(Dice(seed))
    x_last, y_last, x, y = numbers_in(task.text)
    lever = complex(x_last - x, y_last - y)
    one_second = heading((1 if "left-hand" in task.text else -1) / 3600)
    turned = 1000 * (lever * one_second - lever)
    along = heading(degrees_in(task.text)[0])
    assert values_of(task) == pytest.approx([turned.real, turned.imag, along.real, along.imag], abs=1e-4)


@EVERY_SEED
def test_the_correction_of_a_side(seed):
    task = traverse_adjustment.correct_a_side(Dice(seed))
    of_angle, of_side, side, b, c, _first, second, third = numbers_in(task.text)
    weight = of_angle**2 / of_side**2
    q, v, adjusted = values_of(task)
    assert [q * weight, v * weight, 1000 * (adjusted - side)] == pytest.approx([1, b * second + c * third, v])


@EVERY_SEED
def test_the_error_of_a_point(seed):
    task = traverse_adjustment.error_of_a_point(Dice(seed))
    (count,) = numbers_in(task.text)
    from_table, share, of_x, of_y = numbers_in(" ".join(task.exhibits[0].rows[1].entries))
    pvv, mu, error = values_of(task)
    assert [pvv, 3 * mu**2] == pytest.approx([from_table + sum([share**2] * int(count))] * 2)
    assert error == pytest.approx(abs(complex(mu * of_x**0.5, mu * of_y**0.5)))
