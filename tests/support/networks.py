"""Seeded random networks, each returned with the true places of its points."""

import math
from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np
from scipy.spatial import Delaunay

from geodlab.network import Network, Observation, Point
from tests.support.reference import computed


def observe(random, places, kind, at, to, start="", sigma=1.0, fixed=False, zero=0.0):
    blank = Observation(kind, at, to, 1.0, start, sigma, fixed)
    value = computed(blank, places, {(at, ""): zero})
    value += 0 if fixed else random.normal(0, sigma) * blank.correction_unit
    return replace(blank, value=value if kind == "distance" else value % 1296000)


def directions(random, places, at, targets, sigma=1.0):
    """A set whose first direction falls within a second or so of 0°, on either side."""
    zero = computed(Observation("azimuth", at, targets[0], 0), places, {})
    return [observe(random, places, "direction", at, to, sigma=sigma, zero=zero) for to in targets]


def corner(random, places, at, one, other, sigma=1.0):
    angle = observe(random, places, "angle", at, other, one, sigma)
    return angle if angle.value < 648000 else observe(random, places, "angle", at, one, other, sigma)


def fixed_points(places, names):
    return tuple(Point(name, *places[name], fixed=True) for name in names)


def mesh(random, rows, columns, spacing=1000.0):
    places = {
        f"P{row * columns + column}": (
            spacing * (0.87 * row + random.uniform(-0.15, 0.15)),
            spacing * (column + row % 2 / 2 + random.uniform(-0.15, 0.15)),
        )
        for row in range(rows)
        for column in range(columns)
    }
    names = list(places)
    triangles = [[names[at] for at in corners] for corners in Delaunay(list(places.values())).simplices]
    short = [
        t for t in triangles if max(math.dist(places[a], places[b]) for a, b in combinations(t, 2)) < 1.5 * spacing
    ]
    return places, short


def sights_of(triangles):
    sights = {}
    for triangle in triangles:
        for at in triangle:
            sights.setdefault(at, {}).update(dict.fromkeys(to for to in triangle if to != at))
    return {at: list(targets) for at, targets in sights.items()}


def triangulation(seed, rows=3, columns=4, by="direction", hole=False, distances=0, azimuths=0, fixed="far"):
    random = np.random.default_rng(seed)
    places, triangles = mesh(random, rows, columns)
    if hole:
        gone = f"P{rows // 2 * columns + columns // 2}"
        triangles = [triangle for triangle in triangles if gone not in triangle]
        del places[gone]
    sights, observations = sights_of(triangles), []
    for at, targets in sights.items():
        sigma = random.choice([0.7, 1.0, 2.0])
        if by == "direction" or (by == "mixed" and random.random() < 0.5):
            observations += directions(random, places, at, targets, sigma)
        else:
            others = [[to for to in triangle if to != at] for triangle in triangles if at in triangle]
            observations += [corner(random, places, at, *pair, sigma) for pair in others]
    lines = [(at, to) for at, targets in sights.items() for to in targets if at < to]
    for kind, count, sigma in (("distance", distances, 5.0), ("azimuth", azimuths, 3.0)):
        picked = random.choice(len(lines), count, replace=False)
        observations += [observe(random, places, kind, *lines[at], sigma=sigma) for at in picked]
    names = list(places)
    held = {"far": [names[0], names[-1], names[columns - 1]], "two": [names[0], names[-1]]}.get(fixed, [])
    if fixed == "bases":
        observations += [observe(random, places, "distance", *line, fixed=True) for line in (lines[0], lines[-1])]
    return Network(tuple(observations), fixed_points(places, held)), places


def traverse(seed, legs=6, oriented=True):
    random = np.random.default_rng(seed)
    names = [f"T{at}" for at in range(legs + 3)]
    places = {name: (random.uniform(-90, 90), 200 * at + random.uniform(-40, 40)) for at, name in enumerate(names)}
    used = names if oriented else names[1:-1]
    observations = [
        observe(random, places, "angle", b, c, a, 5.0) for a, b, c in zip(used, used[1:], used[2:], strict=False)
    ]
    observations += [observe(random, places, "distance", a, b, sigma=8.0) for a, b in pairwise(names[1:-1])]
    held = [name for name in (*names[:2], *names[-2:]) if name in used]
    return Network(tuple(observations), fixed_points(places, held)), {name: places[name] for name in used}


def resection(seed):
    random = np.random.default_rng(seed)
    turns = np.arange(5) * 1.25 + random.uniform(-0.3, 0.3, 5)
    places = {
        f"K{at}": tuple(random.uniform(700, 2000) * np.array([np.cos(t), np.sin(t)])) for at, t in enumerate(turns)
    }
    known = list(places)
    places["S"] = tuple(random.uniform(-200, 200, 2))
    return Network(tuple(directions(random, places, "S", known, 2.0)), fixed_points(places, known)), places


def trilateration(seed, count=7):
    random = np.random.default_rng(seed)
    places = dict(list(mesh(random, 3, 3)[0].items())[:count])
    observations = [observe(random, places, "distance", a, b, sigma=4.0) for a, b in combinations(places, 2)]
    return Network(tuple(observations), fixed_points(places, ["P0", "P2", "P6"])), places


def building_grid(seed):
    """Points exactly in line, with sights past each other, far from the origin of the coordinates."""
    random = np.random.default_rng(seed)
    places = {f"G{row}{column}": (6e6 + 200 * row, 32.5e6 + 300 * column) for row in range(3) for column in range(3)}
    lines = [(a, b) for a, b in combinations(places, 2) if a[1] == b[1] or a[2] == b[2] or random.random() < 0.4]
    sights = sights_of(lines)
    observations = [each for at, targets in sights.items() for each in directions(random, places, at, targets, 2.0)]
    observations += [observe(random, places, "distance", *line, sigma=3.0) for line in lines[::2]]
    return Network(observations, fixed_points(places, ["G00", "G22"])), places


def with_given_data(seed):
    network, places = triangulation(seed, 2, 3, by="angle", distances=4, fixed="two")
    random, angle = np.random.default_rng(seed), network.measured[seed % 7]
    given = [
        observe(random, places, "distance", "P1", "P4", fixed=True),
        observe(random, places, "angle", angle.at, angle.to, angle.start, fixed=True),
    ]
    return replace(network, observations=(*network.observations, *given)), places


MAKERS = {
    "a building grid": building_grid,
    "given sides and angles": with_given_data,
    "directions between distant fixed points": triangulation,
    "angles between two bases": lambda seed: triangulation(seed, by="angle", fixed="bases"),
    "a ring": lambda seed: triangulation(seed, 5, 5, by="mixed", hole=True, fixed="two"),
    "mixed kinds": lambda seed: triangulation(seed, by="mixed", distances=5, azimuths=2),
    "no datum": lambda seed: triangulation(seed, by="mixed", fixed="none"),
    "no position": lambda seed: triangulation(seed, distances=3, azimuths=2, fixed="none"),
    "a traverse": traverse,
    "a traverse with no orientation": lambda seed: traverse(seed, oriented=False),
    "a resection": resection,
    "distances alone": trilateration,
}


def _ring(random, count, radius=3000):
    turns = (np.arange(count) + random.uniform(-0.2, 0.2, count)) * 2 * np.pi / count
    return {
        f"R{at}": tuple(radius * random.uniform(0.85, 1.15) * np.array([np.cos(t), np.sin(t)]))
        for at, t in enumerate(turns)
    }


def pentagon(seed):
    random = np.random.default_rng(seed)
    places = _ring(random, 5)
    names = list(places) * 2
    pairs = [(names[at], *pair) for at in range(5) for pair in pairwise(names[at + 1 : at + 5])]
    return Network([corner(random, places, *pair, 3.0) for pair in pairs]), places


def central_system(seed, n):
    random = np.random.default_rng(seed)
    ring = _ring(random, n)
    names, places = list(ring), ring | {"O": (0.0, 0.0)}
    sights = {name: [names[at - 1], "O", names[(at + 1) % n]] for at, name in enumerate(names)} | {"O": names}
    return Network(
        [each for at, targets in sights.items() for each in directions(random, places, at, targets, 2.0)]
    ), places


def chain(seed, length, by, jitter=25):
    random = np.random.default_rng(seed)
    top, bottom = (["A", *(f"{letter}{at}" for at in range(1, length)), "B"] for letter in "PK")
    places = {
        name: tuple(np.array([north, 200.0 * at]) + random.uniform(-jitter, jitter, 2))
        for north, names in ((0.0, bottom), (200.0, top))
        for at, name in enumerate(names)
    }
    if by == "azimuths":
        lines = [*pairwise(top), *zip(bottom[1:-1], top[1:-1], strict=True)]
        ways = [1 if not jitter else random.choice([1, -1]) for _ in lines]
        observations = [
            observe(random, places, "azimuth", *line[::way], sigma=5.0) for line, way in zip(lines, ways, strict=True)
        ]
    else:
        corners = [("A", bottom[1], top[1])]
        for at in range(1, length):
            corners += [(bottom[at], bottom[at - 1], top[at]), (top[at], top[at - 1], top[at + 1])]
            if by == "all angles":
                corners[-1:] = [
                    (top[at], top[at - 1], bottom[at]),
                    (top[at], bottom[at], top[at + 1]),
                    (bottom[at], top[at], bottom[at + 1]),
                ]
        observations = [corner(random, places, *each, sigma=random.choice([3.0, 5.0])) for each in corners]
    return Network(observations, fixed_points(places, bottom)), places


def mixed_figures(seed):
    """Central systems, a chain between two bases, and a braced quadrilateral at one edge."""
    random = np.random.default_rng(seed)
    network, places = triangulation(seed, 3, 4, by="angle", fixed="bases")
    (x0, y0), (x1, y1) = places["P1"], places["P2"]
    places |= {"Q1": (x0 - 1000, y0), "Q2": (x1 - 1100, y1)}
    ring = ["P1", "P2", "Q2", "Q1"] * 2
    braced = [
        corner(random, places, ring[at], *pair, 1.5) for at in range(4) for pair in pairwise(ring[at + 1 : at + 4])
    ]
    return Network([*network.observations, *braced]), places
