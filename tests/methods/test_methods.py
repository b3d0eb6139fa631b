import math
import random
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from geodlab import GeodlabError, Network, Point, adjust, example, variant
from geodlab.methods.central.adjusting import by_formulas, expansion_coefficients
from geodlab.methods.two_group.pentagon import primary_corrections
from tests.support import networks
from tests.support.reference import Reference

PENTAGON_PRINTED = [-2.0, -3.2, -1.0, -1.2, -1.6, -3.3, 1.3, -0.9, -0.6, 3.9, 0.2, 2.9, 2.2, 0.8, -2.1]
PENTAGON_EXACT = [-2.04, -3.20, -1.03, -1.10, -1.63, -3.34, 1.30, -0.93, -0.57, 3.96, 0.15, 2.90, 2.21, 0.79, -2.06]
CENTRAL_PRINTED = [
    1.8,
    -0.1,
    -1.7,
    0.1,
    1.2,
    -1.3,
    -0.4,
    0.1,
    0.3,
    0.2,
    -1.0,
    0.8,
    2.0,
    -2.1,
    0.1,
    -0.3,
    -1.7,
    -0.6,
    0.8,
    1.8,
]
CENTRAL_EXACT = [
    1.53,
    0.32,
    -1.85,
    -0.12,
    1.68,
    -1.56,
    -0.63,
    0.54,
    0.10,
    0.08,
    -0.70,
    0.61,
    1.84,
    -1.73,
    -0.10,
    -0.30,
    -1.65,
    -0.51,
    0.71,
    1.75,
]


def shuffled(network, places, seed):
    """The same survey with other names and its rows in another order."""
    dice = random.Random(seed)
    names = dict(zip(places, (f"т{number}" for number in dice.sample(range(999), len(places))), strict=True)) | {"": ""}
    rows = [
        replace(each, at=names[each.at], start=names[each.start], to=names[each.to]) for each in network.observations
    ]
    points = [replace(point, name=names[point.name]) for point in network.points]
    return Network(dice.sample(rows, len(rows)), points), {names[name]: place for name, place in places.items()}


def assert_rigorous(made, method, seed, **options):
    network, places = shuffled(*made, seed)
    adjustment, reference = adjust(network, method, **options), Reference(network, places)
    assert adjustment.redundancy == reference.redundancy
    assert adjustment.corrections == pytest.approx(reference.corrections, abs=0.001)
    assert adjustment.redundancy_numbers == pytest.approx(reference.redundancy_numbers, abs=1e-4)
    return adjustment, reference


def test_krutoys_pentagon():
    adjustment = adjust(example("pentagon"), "two-group")
    groups = adjustment.groups
    assert adjustment.corrections == pytest.approx(PENTAGON_PRINTED, abs=0.1)
    assert adjustment.corrections == pytest.approx(PENTAGON_EXACT, abs=0.005)
    assert adjustment.misclosures[:6] == pytest.approx([4.8, 0.1, 1.5, -9.5, -4.6, 4.6])
    normal = groups.transformed @ groups.transformed.T
    assert normal[np.triu_indices(3)] == pytest.approx([19.05, 1.41, 16.06, 29.05, 30.58, 54.13], abs=0.15)
    assert groups.primary @ groups.primary + groups.secondary @ groups.secondary == pytest.approx(67.19, abs=0.005)


def test_the_cyclic_formulas_solve_the_first_group():
    rows = np.zeros((6, 15))
    for i in range(1, 6):
        rows[i - 1, (np.array([3 * i - 2, 3 * i - 1, 3 * i + 3, 3 * i + 9]) - 1) % 15] = 1, 1, -1, -1
    rows[5] = 1
    for w in np.eye(6):
        assert primary_corrections(w) == pytest.approx(np.linalg.lstsq(rows, -w)[0])


@pytest.mark.parametrize("seed", range(8))
def test_random_pentagons(seed):
    adjustment, _ = assert_rigorous(networks.pentagon(seed), "two-group", seed)
    assert [each.kind for each in adjustment.conditions] == ["crossing"] * 5 + ["polygon"] + ["pole"] * 3


@pytest.mark.parametrize("first", [group for size in range(6) for group in combinations(range(1, 6), size)])
def test_any_split_into_two_groups_gives_the_rigorous_result(first):
    plain = variant(1).network
    network = Network([replace(each, sigma=1 + at % 3) for at, each in enumerate(plain.observations)])
    split, together = adjust(network, "two-group", first_group=first), adjust(network, "parametric")
    assert split.corrections == pytest.approx(together.corrections, abs=1e-5)
    parts = [np.sum((v / split.sigmas) ** 2) for v in (split.groups.primary, split.groups.secondary)]
    assert sum(parts) == pytest.approx(together.pvv)
    assert (parts[0] == 0) == (not first)


def test_the_central_system_and_its_sources_slip():
    network = example("central-system")
    adjustment = adjust(network, "central")
    assert adjustment.corrections == pytest.approx(CENTRAL_EXACT, abs=0.005)
    assert (adjustment.pvv, adjustment.working.pole_w) == pytest.approx((25.77, -71.0), abs=0.05)
    mistaken = by_formulas(np.array([each.value for each in network.measured]), pole_w=28)
    assert mistaken.corrections == pytest.approx(CENTRAL_PRINTED, abs=0.06)


@pytest.mark.parametrize(
    "printed",
    [
        [233333, 100000, 66667, 100000],
        [225000, 87500, 37500, 25000, 37500, 87500],
        [223684, 85526, 32895, 13158, 6579, 6579, 13158, 32895, 85526],
        [223636, 85454, 32727, 12728, 5454, 3638, 5454, 12728, 32727, 85454],
    ],
)
def test_the_table_of_f(printed):
    assert expansion_coefficients(len(printed))[0] == pytest.approx(-1e-6 * np.array(printed), abs=5e-6)


@pytest.mark.parametrize("n", [*range(3, 13), 20])
def test_random_central_systems(n):
    working = assert_rigorous(networks.central_system(n, n), "central", n)[0].working
    assert working.p.sum() == pytest.approx(working.alpha.sum() - working.beta.sum())
    assert (working.m.sum(), working.t.sum()) == pytest.approx((-working.p.sum() / 2, -working.w.sum() / 2))


def test_the_chain_example():
    adjustment = adjust(example("quadrilateral-chain"), "chain")
    assert adjustment.corrections == pytest.approx([-4.96, 0.23, -5.10, -0.68, -4.83, 0.41, -4.93], abs=0.005)
    expected = [1200.0049 + 1204.9962j, 1190.0035 + 1415.0017j, 1210.0028 + 1609.9968j]
    assert adjustment.intersected_again == pytest.approx(expected, abs=7e-5)
    assert adjustment.by_differentials == pytest.approx(expected, abs=7e-5)


@pytest.mark.parametrize("by", ["azimuths", "angles", "all angles"])
@pytest.mark.parametrize("length", [2, 3, 4, 7, 15, 30])
def test_random_chains(length, by):
    adjustment, reference = assert_rigorous(networks.chain(length, length, by), "chain", length)
    expected = [complex(*reference.places(reference.x)[name]) for name in adjustment.chain.path[1:-1]]
    assert adjustment.intersected_again == pytest.approx(expected, abs=1e-6)
    assert adjustment.by_differentials == pytest.approx(expected, abs=1e-4)


def test_a_chain_that_runs_exactly_east_and_north():
    network, places = networks.chain(0, 5, "azimuths", jitter=0)
    exact = [round(each.value / 324000) % 4 * 324000 for each in network.measured]
    exact[4] += 10  # the closing azimuth
    adjustment, _ = assert_rigorous((network.with_values(exact), places), "chain", 0)
    assert sorted(adjustment.corrections) == pytest.approx([-2] * 5 + [0] * 4, abs=0.001)


@pytest.mark.parametrize("order", ["figures", "angles-first", "single"])
@pytest.mark.parametrize("seed", range(4))
def test_sweeps_over_random_mixed_triangulations(seed, order):
    adjustment, _ = assert_rigorous(networks.mixed_figures(seed), "combined", seed, order=order)
    assert len(adjustment.sweeps) > 1


def test_the_lessons_network_splits_into_six_mixed_figures():
    titles = [figure.title.split()[0] for figure in adjust(example("triangulation"), "combined").figures]
    assert sorted(titles) == ["central", "central", "chain", "quadrilateral", "quadrilateral", "triangle"]


def test_sweeps_that_do_not_converge_say_so():
    with pytest.raises(GeodlabError, match="not converged: after 2"):
        adjust(example("triangulation"), "combined", most_sweeps=2)


@pytest.mark.parametrize(
    ("name", "method", "message"),
    [
        ("pentagon", "central", "expects a central system.*points: 5, angles: 15"),
        ("central-system", "chain", "expects a chain.*directions: 20; fixed points: 0"),
        ("quadrilateral-chain", "combined", "expects a network of triangles.*azimuths: 7"),
    ],
)
def test_another_figure_is_refused_with_what_was_expected_and_found(name, method, message):
    with pytest.raises(GeodlabError, match=message):
        adjust(example(name), method)


def test_ready_formulas_are_not_used_where_they_would_be_wrong():
    first, *rest = example("central-system").observations
    with pytest.raises(GeodlabError, match="sigmas differ"):
        adjust(Network([replace(first, sigma=2), *rest]), "central")
    network, places = networks.central_system(1, 5)
    held = [Point(name, *places[name], fixed=True) for name in list(places)[:3]]
    with pytest.raises(GeodlabError, match="add conditions"):
        adjust(Network(network.observations, held), "central")
    network, places = networks.pentagon(1)
    weighted = Network([replace(each, sigma=math.sqrt(at + 1)) for at, each in enumerate(network.observations)])
    assert_rigorous((weighted, places), "two-group", 1)
