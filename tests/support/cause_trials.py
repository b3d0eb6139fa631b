"""Seeded networks with one known fault each, and the words that must name it."""

import cmath
import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from geodlab import GeodlabError, Network, Observation, adjust
from geodlab.views.findings import likely_causes
from tests.support.networks import fixed_points, observe, triangulation
from tests.support.reference import computed

TURN = 1296000
NO_CAUSE_ALONE = None
"""What is expected where the true fault is none of the usual causes."""


def any_traverse(seed):
    """3 to 15 legs that wander. By the seed it is oriented at both ends, closed, unoriented, or held by azimuths."""
    random = np.random.default_rng(seed)
    form = ("connecting", "closed", "unoriented", "azimuths")[seed % 4]
    legs = int(random.integers(3, 16))
    if form == "closed":
        turns = (np.arange(legs) + random.uniform(-0.3, 0.3, legs)) * 2 * math.pi / legs
        spots = [1500 + 700j, *(cmath.rect(random.uniform(250, 450), turn) for turn in turns)]
    else:
        bearings = random.uniform(0, 2 * math.pi) + np.cumsum(random.uniform(-1.2, 1.2, legs + 3))
        spots = np.cumsum(random.uniform(80, 400, legs + 3) * np.exp(1j * bearings)).tolist()
    places = {f"T{at}": (5000 + spot.real, 8000 + spot.imag) for at, spot in enumerate(spots)}
    names = list(places)
    route = {"closed": [*names, "T1", "T0"], "unoriented": names[1:-1]}.get(form, names)
    stations = route if form == "unoriented" else route[1:-1]
    held = [*route[:2], *route[-2:]] if form in ("connecting", "closed") else [stations[0], stations[-1]]

    corners = zip(route, route[1:], route[2:], strict=False)
    observations = [observe(random, places, "angle", at, to, start, 5.0) for start, at, to in corners]
    observations += [observe(random, places, "distance", *leg, sigma=8.0) for leg in pairwise(stations)]
    if form == "azimuths":
        observations += [observe(random, places, "azimuth", *line, fixed=True) for line in (route[:2], route[-2:])]
    return Network(tuple(observations), fixed_points(places, dict.fromkeys(held)))


def any_network(seed):
    if seed % 2:
        return any_traverse(seed // 2 * 4)
    return triangulation(seed, by=("angle", "direction", "mixed")[seed % 3], distances=3)[0]


def _changed(network, change):
    values = [change(index, each) for index, each in enumerate(network.measured)]
    return network.with_values(
        value if each.kind == "distance" else value % TURN for each, value in zip(network.measured, values, strict=True)
    )


def with_one_reversed(network, seed):
    angles = [index for index, each in enumerate(network.measured) if each.kind == "angle"]
    chosen = np.random.default_rng(seed).choice(angles)
    spoilt = _changed(network, lambda index, each: -each.value if index == chosen else each.value)
    return spoilt, f"№ {chosen + 1}, the {network.measured[chosen].description}, looks reversed"


def with_swapped_axes(network, _seed):
    points = [replace(point, x=point.y, y=point.x) for point in network.points]
    return replace(network, points=points), "x and y look swapped"


def anticlockwise(network, _seed):
    return _changed(network, lambda _index, each: each.value * (1 if each.kind == "distance" else -1)), "anticlockwise"


def in_gon(network, _seed):
    """A value over 360 would be refused in reading, so such an angle is turned about and such a direction left out."""
    observations = []
    for each in network.observations:
        gon = each.value * 400 / 360
        if each.kind == "distance":
            observations.append(each)
        elif gon <= TURN:
            observations.append(replace(each, value=gon))
        elif each.kind == "angle":
            observations.append(replace(each, start=each.to, to=each.start, value=400 * 3600 - gon))
    return replace(network, observations=observations), "look like gon"


def with_fixed_point_moved(network, seed):
    random = np.random.default_rng(seed)
    points = list(network.points)
    chosen = random.integers(len(points))
    axis = random.choice(["x", "y"])
    size = random.choice([-1, 1]) * random.choice([1, 10, 100, 1000])
    points[chosen] = replace(points[chosen], **{axis: getattr(points[chosen], axis) + float(size)})
    return replace(network, points=points), f"{axis} of fixed point {points[chosen].name} looks"


def set_up_twice(seed):
    """One station's directions are read again with another zero."""
    network, places = triangulation(seed, distances=3)
    random = np.random.default_rng(seed)
    station = str(random.choice(network.point_names))
    zero = random.uniform(600, TURN - 600)
    again = []
    for target in random.permutation(sorted(network.neighbours[station])).tolist():
        value = computed(Observation("azimuth", station, target, 0), places, {}) - zero + random.normal()
        again.append(Observation("direction", station, target, value % TURN))
    return replace(network, observations=(*network.observations, *again)), f"set up twice at {station}:"


def with_blunder(network, seed):
    random = np.random.default_rng(seed)
    chosen = random.integers(len(network.measured))
    size = random.choice([0.1, 1, 10] if network.measured[chosen].kind == "distance" else [60, 600, 3600, 36000])
    return _changed(network, lambda index, each: each.value + (size if index == chosen else 0)), NO_CAUSE_ALONE


def with_sigmas_left_out(network, _seed):
    observations = [replace(each, sigma=each.sigma / 10) for each in network.observations]
    return replace(network, observations=observations), NO_CAUSE_ALONE


TRIALS = {
    "one reversed angle in a traverse": lambda seed: with_one_reversed(any_traverse(seed), seed),
    "one reversed angle in triangles": lambda seed: with_one_reversed(triangulation(seed, by="angle")[0], seed),
    "x and y swapped": lambda seed: with_swapped_axes(any_network(seed), seed),
    "all angles anticlockwise": lambda seed: anticlockwise(any_network(seed), seed),
    "gon for degrees": lambda seed: in_gon(any_network(seed), seed),
    "a station set up twice": set_up_twice,
    "a wrong fixed coordinate": lambda seed: with_fixed_point_moved(any_network(seed), seed),
    "a plain blunder": lambda seed: with_blunder(any_network(seed), seed),
    "sigmas ten times too small": lambda seed: with_sigmas_left_out(any_network(seed), seed),
}


def said(network):
    """The diagnosis, or the refusal that holds it."""
    try:
        return " ".join(likely_causes(adjust(network)))
    except GeodlabError as refusal:
        return str(refusal)


def outcome(trial, seed):
    """Whether the true cause is named, or else no false one is named without the warning that it may be a blunder."""
    network, expected = trial(seed)
    text = said(network)
    if expected is NO_CAUSE_ALONE:
        return "Once mended" not in text or "A blunder in one measurement" in text
    return expected in text
