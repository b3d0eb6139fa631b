"""An adjustment by coordinates that shares no code with the library: dense, with numerical derivatives."""

import math

import numpy as np

RHO = 648000 / math.pi


def computed(observation, places, zeros):
    def bearing(target):
        (x0, y0), (x1, y1) = places[observation.at], places[target]
        return math.atan2(y1 - y0, x1 - x0) * RHO

    if observation.kind == "distance":
        return math.dist(places[observation.at], places[observation.to])
    if observation.kind == "angle":
        return (bearing(observation.to) - bearing(observation.start)) % 1296000
    zero = zeros.get((observation.at, observation.series), 0) if observation.kind == "direction" else 0
    return (bearing(observation.to) - zero) % 1296000


class Reference:
    """Least squares from rough places. Given data are eliminated through the null space of their rows."""

    def __init__(self, network, rough):
        self.network = network
        self.fixed = {point.name: (point.x, point.y) for point in network.points if point.fixed}
        self.free = [name for name in rough if name not in self.fixed]
        zeros = {
            (each.at, each.series): computed(each, rough, {}) - each.value
            for each in network.observations
            if each.kind == "direction"
        }
        self.sets = list(zeros)
        given = np.array([each.fixed for each in network.observations])
        sigmas = np.array([each.sigma for each in network.measured])
        x = np.array([*(value for name in self.free for value in rough[name]), *zeros.values()], float)
        for _ in range(30):
            slopes, misses = self.slopes(self.misses, x), self.misses(x)
            room, forced = np.eye(len(x)), np.zeros(len(x))
            if given.any():
                forced = -np.linalg.pinv(slopes[given], 1e-8) @ misses[given]
                _, sizes, axes = np.linalg.svd(slopes[given])
                room = axes[np.sum(sizes > 1e-8 * sizes.max()) :].T
            design = slopes[~given] / sigmas[:, None]
            gain = room @ np.linalg.pinv(design @ room, 1e-8)
            step = forced - gain @ (misses[~given] / sigmas + design @ forced)
            x += step
            if abs(step).max() < 1e-6:
                break
        self.x, self.cofactors = x, gain @ gain.T
        self.corrections = self.misses(x)[~given]
        self.pvv = float(np.sum((self.corrections / sigmas) ** 2))
        self.redundancy_numbers = 1 - np.diag(design @ gain)
        self.redundancy = round(self.redundancy_numbers.sum())

    def places(self, x):
        return self.fixed | {name: (x[2 * at], x[2 * at + 1]) for at, name in enumerate(self.free)}

    def misses(self, x):
        places, zeros = self.places(x), dict(zip(self.sets, x[2 * len(self.free) :], strict=True))
        found = []
        for each in self.network.observations:
            miss = computed(each, places, zeros) - each.value
            found.append(miss * 1000 if each.kind == "distance" else (miss + 648000) % 1296000 - 648000)
        return np.array(found)

    @staticmethod
    def slopes(function, x, step=0.005):
        return np.array([(function(x + shift) - function(x - shift)) / (2 * step) for shift in np.eye(len(x)) * step]).T

    def side(self, start, end):
        """The length, and the inverse weight of its lg in the 6th decimal."""

        def lg(x):
            places = self.places(x)
            return 1e6 * math.log10(math.dist(places[start], places[end]))

        slopes = self.slopes(lg, self.x)
        return 10 ** (lg(self.x) / 1e6), slopes @ self.cofactors @ slopes

    def point_errors(self, name):
        at = 2 * self.free.index(name)
        return 1000 * np.sqrt(np.diag(self.cofactors)[at : at + 2] * self.pvv / self.redundancy)


def rough_places(network):
    """Places for a figure of angles, by intersecting from its first base; the angles at a point are summed."""
    base = next(each for each in network.given if each.kind == "distance")
    places = {base.at: (0.0, 0.0), base.to: (0.0, base.value)}
    bearings = {(base.at, base.to): math.pi / 2, (base.to, base.at): -math.pi / 2}
    for _ in network.measured:
        for each in network.measured:
            for known, other, way in ((each.start, each.to, 1), (each.to, each.start, -1)):
                if (each.at, known) in bearings and (each.at, other) not in bearings:
                    bearings[each.at, other] = bearings[each.at, known] + way * each.value / RHO
                    bearings[other, each.at] = bearings[each.at, other] + math.pi
    for _ in network.point_names:
        for name in network.point_names:
            rays = [(places[start], turn) for (start, end), turn in bearings.items() if end == name and start in places]
            if name not in places and len(rays) > 1:
                normals = np.array([(-math.sin(turn), math.cos(turn)) for _, turn in rays])
                places[name] = tuple(np.linalg.lstsq(normals, np.sum(normals * [p for p, _ in rays], axis=1))[0])
    return places
