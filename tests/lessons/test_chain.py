"""The lesson on the chain of quadrilaterals: its exercises, its graphs and its Python."""

import re

import numpy as np
import pytest

import geodlab as gl
from geodlab.angles import FULL_TURN, HALF_TURN, RHO, nearest_to_zero, parse_angle
from geodlab.course.personal import Dice
from geodlab.lessons.authoring.notebook import cells_of
from geodlab.lessons.chain import exercises as chain
from geodlab.lessons.chain.drawings import SIGMA, UNEQUAL_SIDES, StraightChain

SEEDS = pytest.mark.parametrize("seed", "abcde")


def numbers_in(text):
    return [float(each.replace("−", "-")) for each in re.findall(r"−?\d+(?:\.\d+)?", text)]


def first_shifts(sides, errors):
    """How far north the library's adjustment leaves each new point of a chain that runs east, in mm."""
    ends = np.cumsum(sides)
    path = ["A", *(f"P{j}" for j in range(1, len(sides))), "B"]
    lines = ["kind,at,from,to,value,sigma,x,y", "point,A,,,,fixed,200,0", f"point,B,,,,fixed,200,{ends[-1]}"]
    for j, error in enumerate(errors):
        lines.append(f"azimuth,{path[j]},,{path[j + 1]},{gl.format_angle(HALF_TURN / 2 + error, 4)},,,")
    for name, y in zip(path[1:-1], ends, strict=False):
        lines += [f"point,F{name},,,,fixed,0,{y}", f"azimuth,F{name},,{name},0 00 00,,,"]
    return 1000 * (gl.adjust(gl.parse_network("\n".join(lines)), "chain").intersected_again.real - 200)


@SEEDS
def test_a_misclosure_across_north(seed):
    task = chain.find_the_misclosure(Dice(seed))
    start, end = (complex(*map(float, row.entries[1:])) for row in task.exhibits[0].rows[1:])
    computed = np.angle(end - start) * RHO % FULL_TURN
    measured = parse_angle(re.search(r"\d+°.*″", task.text)[0])
    assert abs(measured - computed) > HALF_TURN
    expected = [computed, nearest_to_zero(measured - computed)]
    assert [each.value for each in task.answers] == pytest.approx(expected, abs=1e-4)


@SEEDS
def test_one_condition(seed):
    task = chain.solve_the_condition(Dice(seed))
    a = np.array([numbers_in(" ".join(task.exhibits[0].rows[1].entries))])
    v = np.linalg.lstsq(a, -np.array(numbers_in(task.text)), rcond=None)[0]
    expected = [(a**2).sum(), v[-1], v[0], v[1], np.linalg.norm(v)]
    assert [each.value for each in task.answers] == pytest.approx(expected)


@SEEDS
def test_the_miss_is_shared_as_the_library_shares_it(seed):
    task = chain.share_the_miss(Dice(seed))
    *sides, miss = numbers_in(task.text)
    shifts = first_shifts(sides, [0, 0, miss / 1000 / sides[-1] * RHO])
    assert task.answers[1].value == pytest.approx(shifts[0], abs=0.01)


def test_the_graph_of_least_squares_is_that_of_the_library():
    effects = [first_shifts(UNEQUAL_SIDES, errors) for errors in SIGMA * np.eye(len(UNEQUAL_SIDES))]
    assert StraightChain(UNEQUAL_SIDES).errors(2) == pytest.approx(np.linalg.norm(effects, axis=0), abs=0.01)


def test_the_lessons_python_gives_the_same_misclosure_for_the_chain_turned_round():
    names = {"gl": gl}
    for cell in cells_of("21-chain", "en"):
        if cell.kind == "python":
            exec(cell.source, names)
    names["known"] = {name: -place for name, place in names["known"].items()}
    assert names["misclosure"]((names["alpha"] + HALF_TURN) % FULL_TURN) == pytest.approx(names["f"], abs=1e-4)
