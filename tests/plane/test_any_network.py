import math
from dataclasses import replace

import numpy as np
import pytest

from geodlab import GeodlabError, Network, Observation, Point, adjust, assess, example, parse_network, variant
from tests.support import networks
from tests.support.networks import MAKERS, directions, fixed_points, observe
from tests.support.reference import Reference

BOTH = pytest.mark.parametrize("method", ["correlate", "parametric"])
PLACES = {"A": (0, 0), "B": (100, 1000), "C": (1500, -300), "D": (1400, 1300), "P": (700, 200), "Q": (800, 750)}


def surveyed(fixed, **kinds):
    """Observations of PLACES, as in distance="AP BP", angle="PAB" or direction="PABQ" (at P, to A, B and Q)."""
    random, rows = np.random.default_rng(5), []
    for kind, names in kinds.items():
        for name in names.split():
            if kind == "direction":
                rows += directions(random, PLACES, name[0], list(name[1:]), 2.0)
            else:
                is_given = kind.startswith("fixed")
                rows.append(
                    observe(random, PLACES, kind.removeprefix("fixed_"), name[0], name[-1], name[1:-1], 3.0, is_given)
                )
    return Network(rows, fixed_points(PLACES, fixed))


def assert_as_reference(network, places, method):
    adjustment, reference = (
        adjust(network, method),
        Reference(network, {name: places[name] for name in network.point_names}),
    )
    assert adjustment.redundancy == reference.redundancy
    assert adjustment.corrections == pytest.approx(reference.corrections, abs=0.001)
    assert adjustment.redundancy_numbers == pytest.approx(reference.redundancy_numbers, abs=1e-5)
    for name in reference.free if len(reference.fixed) > 1 else ():
        point = adjustment.points[name]
        assert (point.x, point.y) == pytest.approx(reference.places(reference.x)[name], abs=1e-6)
        assert (point.sx, point.sy) == pytest.approx(reference.point_errors(name), abs=0.001)


@BOTH
@pytest.mark.parametrize("kind", MAKERS)
def test_each_kind_of_network_against_the_reference(kind, method):
    assert_as_reference(*MAKERS[kind](0), method)


@pytest.mark.parametrize("kind", MAKERS)
def test_the_two_methods_agree_on_random_networks(kind):
    for seed in range(1, 13):
        network = MAKERS[kind](seed)[0]
        by_conditions, by_coordinates = adjust(network, "correlate"), adjust(network, "parametric")
        assert len(by_conditions.conditions) == round(by_coordinates.redundancy_numbers.sum())
        assert by_conditions.corrections == pytest.approx(by_coordinates.corrections, abs=0.001)
        assert by_conditions.correction_cofactors(1) == pytest.approx(by_coordinates.correction_cofactors(1), abs=1e-5)


@BOTH
@pytest.mark.parametrize(
    "network",
    [
        pytest.param(surveyed("AB", direction="PABQ QABP", distance="PQ"), id="Hansen"),
        pytest.param(surveyed("ABCD", direction="PACQ QBDP", distance="PQ"), id="Marek"),
        pytest.param(surveyed("A", fixed_azimuth="AP", angle="APQ PAQ QAP", distance="AP PQ QA"), id="closed traverse"),
        pytest.param(
            surveyed("AB", fixed_distance="PQ", fixed_angle="APB", direction="PABQ QABP BAPQ"), id="given data"
        ),
        pytest.param(surveyed("ABC", distance="AB BC", angle="ABC", direction="CAB"), id="no new point"),
        pytest.param(surveyed("AB", angle="APB APB BAP PBA"), id="a repeated angle"),
        pytest.param(surveyed("AB", fixed_distance="AB", angle="APB BAP PBA"), id="a given side between fixed points"),
    ],
)
def test_classical_problems(network, method):
    assert_as_reference(network, PLACES, method)


@BOTH
def test_with_no_unknown_at_all_the_corrections_are_the_misfits(method):
    network = Network([Observation("distance", "A", "B", 100.004)], [Point("A", 0, 0, True), Point("B", 60, 80, True)])
    assert adjust(network, method).corrections == pytest.approx([-4])


@BOTH
def test_a_traverse_between_given_azimuths_needs_no_coordinates_for_its_marks(method):
    legs = {"angle": "ACP PAQ QPB BQD", "distance": "AP PQ QB"}
    by_marks, by_points = (
        adjust(surveyed("AB", **legs, fixed_azimuth="CA BD"), method),
        Reference(surveyed("ABCD", **legs), PLACES),
    )
    assert by_marks.corrections == pytest.approx(by_points.corrections, abs=0.001)
    assert set(by_marks.points) == set("ABPQ")


def test_classical_conditions_are_used_wherever_they_exist():
    kinds = [each.kind for each in adjust(networks.triangulation(0)[0]).conditions]
    assert kinds == ["triangle"] * 12 + ["pole"] * 2 + ["general"] * 2  # a third fixed point adds x and y


@BOTH
def test_inner_constraints_give_the_least_shifts_and_the_least_errors(method):
    network, places = networks.triangulation(3, distances=4, fixed="none")
    rough = {name: (round(x, 1), round(y, 1)) for name, (x, y) in places.items()}
    points = adjust(
        Network(network.observations, [Point(name, *place) for name, place in rough.items()]), method
    ).points
    before, after = (
        np.array([complex(*get(name)) for name in rough])
        for get in (rough.get, lambda name: (points[name].x, points[name].y))
    )
    assert abs((after - before).sum()) < 1e-6
    assert np.vdot(before - before.mean(), after - before).imag == pytest.approx(0, abs=1e-3)
    reference = Reference(network, rough)
    # The reference's generalised inverse spreads the datum over the orientations too, so it can only be larger.
    least = sum(point.sx**2 + point.sy**2 for point in points.values())
    assert least < sum(np.sum(reference.point_errors(name) ** 2) for name in rough)


def test_the_error_ellipse_lies_across_the_well_measured_line():
    rows = [Observation("distance", "A", "P", value, sigma=1) for value in (999.999, 1000.001)]
    rows.append(Observation("azimuth", "A", "P", 30 * 3600, sigma=10))
    point = adjust(Network(rows, [Point("A", 0, 0, fixed=True)], a_priori=True)).points["P"]
    assert (point.major, point.minor, point.azimuth) == pytest.approx((1e7 / 206264.806, math.sqrt(0.5), 120))


def test_coordinates_are_not_given_where_none_are_determined():
    assert adjust(variant(1).network).points == {}


@BOTH
def test_a_mirror_image_names_the_point_and_approximate_coordinates_settle_it(method):
    network = surveyed("AB", distance="AP BP AQ BQ PQ")
    with pytest.raises(GeodlabError, match=r"point [PQ] in two places.*approximate coordinates"):
        adjust(network, method)
    assert_as_reference(replace(network, points=(*network.points, Point("P", 600, 300))), PLACES, method)


@BOTH
@pytest.mark.parametrize(
    ("network", "message"),
    [
        (surveyed("AB", angle="APB BAP PBA", distance="AQ QC CB"), "do not determine Q, C:"),
        (surveyed("", angle="APB BAP PBA AQB ACB QAC"), "do not determine Q, C:"),
        (surveyed("AB", angle="APB BAP PBA CDQ DQC QCD"), "disconnected.*C, D, Q"),
        (surveyed("", angle="APB BAP"), r"nothing to adjust.*r = 0"),
        (
            Network(
                [*surveyed("", angle="APB BAP PBA").observations, Observation("distance", "A", "B", 1004, fixed=True)],
                fixed_points(PLACES, "AB"),
            ),
            "contradicts the other given data by [+]987.6",
        ),
    ],
)
def test_a_network_that_cannot_be_adjusted_gets_a_plain_explanation(network, message, method):
    with pytest.raises(GeodlabError, match=message):
        adjust(network, method)


@pytest.mark.parametrize("degrees", [0.5, 10])
@pytest.mark.parametrize("make", [networks.traverse, networks.resection])
def test_a_gross_blunder_in_a_traverse_or_resection_is_found(make, degrees):
    for seed in range(8):
        network = make(seed)[0]
        values = [each.value for each in network.measured]
        values[2] = (values[2] + degrees * 3600) % 1296000
        assert 3 in [each.number for each in assess(adjust(network.with_values(values))).suspects]


@BOTH
def test_approximate_coordinates_with_x_and_y_swapped_do_no_harm(method):
    network = surveyed("AB", direction="APQB PABQ QABP")
    swapped = tuple(Point(name, *PLACES[name][::-1]) for name in "PQ")
    assert_as_reference(replace(network, points=network.points + swapped), PLACES, method)


def test_a_cyrillic_letter_beside_its_latin_twin_is_pointed_out():
    network = parse_network("kind,at,from,to,value\nangle,A,B,C,60 0 1\nangle,B,C,A,60 0 1\nangle,C,А,B,60 0 1")
    assert "Cyrillic" in network.notes[0]
    with pytest.raises(GeodlabError, match="Cyrillic"):
        adjust(network)


def test_a_thousand_points_need_no_approximate_coordinates():
    network, places = networks.triangulation(2, 32, 32)
    adjustment = adjust(network)
    assert adjustment.m == pytest.approx(1, abs=0.05)
    assert adjustment.redundancy_numbers.sum() == pytest.approx(len(network.measured) - 3 * len(places) + 6)
    misses = [1000 * abs(point.x - places[name][0]) / point.sx for name, point in adjustment.points.items() if point.sx]
    assert 0.5 < max(misses) < 5
    with pytest.raises(GeodlabError, match=r"at most 1500.*parametric"):
        adjust(network, "correlate")


@BOTH
@pytest.mark.parametrize(("number", "angle", "size"), [(22, 5, 44.9), (51, 3, 19)])
def test_the_courses_misprints_are_found(number, angle, size, method):
    quality = assess(adjust(variant(number, "printed").network, method))
    assert not quality.passes
    assert [(each.number, each.size) for each in quality.suspects] == [(angle, pytest.approx(size, abs=1))]


def test_the_error_left_without_the_suspect():
    assert 3 * assess(adjust(variant(51, "printed").network)).m_without_suspect ** 2 == pytest.approx(32, abs=0.5)


def test_a_sound_survey_passes():
    quality = assess(adjust(example("field-survey")))
    assert quality.passes
    assert quality.pvv_bounds == pytest.approx((1.690, 16.013), abs=0.001)  # tables of χ², 7 degrees of freedom
    assert not quality.suspects
    assert all(each.is_within for each in quality.misclosures)


@BOTH
def test_observations_that_cannot_be_told_apart_are_all_named(method):
    triangle = parse_network(
        "kind,at,from,to,value,sigma\nangle,A,B,C,60 0 30,2\nangle,B,C,A,60 0 0,2\nangle,C,A,B,60 0 0,2"
    )
    adjustment = adjust(triangle, method)
    assert [(each.number, round(each.size)) for each in assess(adjustment).suspects] == [(1, 30), (2, 30), (3, 30)]
    assert len(adjustment.corrections) == 3


def test_a_misclosures_tolerance():
    misclosure = assess(adjust(variant(22, "printed").network)).misclosures[1]
    assert (misclosure.value, misclosure.tolerance, misclosure.is_within) == (
        pytest.approx(43.5),
        pytest.approx(2.5 * 3**0.5),
        False,
    )


@pytest.mark.parametrize("seed", range(6))
def test_a_planted_blunder_is_among_the_suspects(seed):
    network = MAKERS["mixed kinds"](seed)[0]
    at = int(adjust(network).redundancy_numbers.argsort()[-1 - 3 * seed])
    spoilt, values = network.measured[at], [each.value for each in network.measured]
    values[at] += 40 * spoilt.sigma * spoilt.correction_unit
    suspects = {each.number: each.size for each in assess(adjust(network.with_values(values))).suspects}
    assert suspects[at + 1] == pytest.approx(40 * spoilt.sigma, rel=0.2)
