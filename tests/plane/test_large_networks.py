"""The short ways that large networks take give the same as the long ones."""

import random
import subprocess
import sys
from dataclasses import replace
from decimal import Decimal
from itertools import product

import numpy as np
import pytest

from geodlab import GeodlabError, Network, Observation, Point, adjust
from geodlab.least_squares.arrays import UNUSED, dense_matrix
from geodlab.least_squares.sparse import Factors
from geodlab.numerals import read_number
from geodlab.plane.approximate.listed import fit_closely
from geodlab.plane.equations import Equations
from tests.support.networks import triangulation

SIDE = 11  # 121 points, which is more than a few


@pytest.mark.parametrize("is_order_given", [False, True])
@pytest.mark.parametrize(("seed", "most_unknowns"), [*product(range(40), [60]), *product(range(5), [300])])
def test_the_selected_inverse_is_part_of_the_whole_one(seed, most_unknowns, is_order_given):
    """From unknowns that share nothing, through several separate parts, to nearly full matrices."""
    dice = np.random.default_rng(seed)
    size, row_count = dice.integers(4, most_unknowns), dice.integers(1, 2 * most_unknowns)
    columns = np.array([dice.choice(size, 4, replace=False) for _row in range(row_count)])
    columns[dice.random(columns.shape) < dice.random()] = UNUSED
    # Whole numbers cancel exactly, which leaves gaps in the stored factors.
    entries = np.where(columns == UNUSED, 0.0, dice.integers(-1, 2, columns.shape))
    design = dense_matrix(columns, entries, size)
    whole = np.linalg.inv(design.T @ design + np.eye(size))

    is_in_row = dense_matrix(columns, np.ones(columns.shape), size)
    pairs = np.nonzero(is_in_row.T @ is_in_row + np.eye(size))
    earlier = Factors(columns, 2 * entries, np.ones(size)) if is_order_given else None
    factors = Factors(columns, entries, np.ones(size), earlier)
    np.testing.assert_allclose(factors.selected_inverse().at(*pairs), whole[pairs], rtol=0, atol=1e-12)
    np.testing.assert_allclose(factors.solve(np.eye(size)), whole, rtol=0, atol=1e-12)


def test_an_order_that_counted_on_zeros_is_not_used_again():
    """Each row joins the middle unknown to one other. Eliminated last, it adds no entry to L; earlier, very many."""
    others = [each for each in range(101) if each != 50]
    columns = np.array([[50, other] for other in others])
    with_zeros = Factors(columns, np.tile([0.0, 1.0], (100, 1)), np.ones(101))
    factors = Factors(columns, np.ones((100, 2)), np.ones(101), with_zeros)
    assert factors._lu.L.nnz == 101 + 100


def _with_approximations(network, places):
    fixed = {point.name for point in network.points}
    rough = [Point(name, round(x), round(y)) for name, (x, y) in places.items() if name not in fixed]
    return replace(network, points=(*network.points, *rough))


@pytest.mark.parametrize("fault", ["none", "far off", "on a neighbour"])
def test_approximate_coordinates_do_not_change_the_results(fault):
    network, places = triangulation(3, SIDE, SIDE, by="mixed", distances=20, azimuths=2)
    wrong = {"none": places["P50"], "far off": places["P90"] + np.array([300, 300]), "on a neighbour": places["P51"]}
    places["P50"] = wrong[fault]
    rough = _with_approximations(network, places)
    listed = {point.name: complex(point.x, point.y) for point in rough.points}
    assert fit_closely(Equations(rough.observations, rough.point_names, set()), listed) == (fault == "none")

    found, expected = adjust(rough), adjust(network)
    assert found.corrections == pytest.approx(expected.corrections, abs=1e-5)
    for name, point in expected.points.items():
        assert (found.points[name].x, found.points[name].sy) == pytest.approx((point.x, point.sy), abs=1e-6)


def test_a_point_on_one_ray_is_not_determined_by_a_good_approximation():
    network, places = triangulation(3, SIDE, SIDE)
    x, y = places["P50"]
    places["Q"] = (x + 500, y)
    due_north = Observation("azimuth", "P50", "Q", 0.0)
    stray = Network((*network.observations, due_north), network.points)
    try:
        adjusted = adjust(_with_approximations(stray, places)).points
    except GeodlabError as refusal:
        assert "Q" in str(refusal)
    else:
        assert "Q" not in adjusted


def test_distances_alone_do_not_vouch_for_a_place():
    """P is 20 m off the line AB, which lengthens its distances by only 0.4 m."""
    distances = [Observation("distance", end, "P", 500.4) for end in "AB"]
    assert not fit_closely(Equations(distances, "ABP", set()), {"A": 0j, "B": 1000j, "P": 500j})


def test_plain_numbers_are_read_exactly():
    dice = random.Random(1)
    for _trial in range(300):
        decimals = dice.randrange(9)
        text = f"{dice.uniform(-1e7, 1e7):.{decimals}f}"
        assert read_number(text) == read_number(f" {text} ") == (float(Decimal(text)), decimals)
    with pytest.raises(GeodlabError):
        read_number("9" * 400)


def test_notes_are_put_on_a_copy():
    network = triangulation(1)[0]
    noted = network.with_notes(["A remark."])
    assert (noted, noted.notes, network.notes) == (network, ("A remark.",), ())


@pytest.mark.parametrize(("call", "threads"), [("main()", "1"), ("main(sys.argv[1:])", "None")])
def test_only_our_own_process_is_tuned(call, threads):
    script = (
        "import os, sys; os.environ.pop('OPENBLAS_NUM_THREADS', None); from geodlab.cli import main;"
        f"assert 'numpy' not in sys.modules; {call}; print(os.environ.get('OPENBLAS_NUM_THREADS'))"
    )
    printed = subprocess.check_output([sys.executable, "-c", script, "solve", "17", "--json"], text=True)
    assert printed.splitlines()[-1] == threads
