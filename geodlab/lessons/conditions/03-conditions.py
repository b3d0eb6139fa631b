"""The numbers of lesson 3."""

import math

import numpy as np

import geodlab as gl
from geodlab.angles import HALF_TURN, RHO
from geodlab.least_squares.quality import TOLERANCE_FACTOR
from geodlab.lessons.authoring.shown import Paper

central, fan, quadrilateral = Paper(21), Paper(1), Paper("appendix")


def angles_of(problem):
    return {number: each.value for number, each in enumerate(gl.variant(problem).network.measured, 1)}


# The central system, adjusted for its four sums alone.
measured = angles_of(21)
triangles = {"ABO": (1, 2, 3), "BCO": (4, 5, 6), "ACO": (7, 8, 9)}
B = np.array([[number in group for number in measured] for group in [*triangles.values(), (1, 5, 9)]], dtype=float)
ought = HALF_TURN * np.array([1, 1, 1, 2])
values = np.array(list(measured.values()))
values = (values + B.T @ np.linalg.solve(B @ B.T, ought - B @ values)).round(1)
# Rounding may open a sum again. One of its angles takes that up: first the horizon's, then each triangle's.
for row, number in [(3, 9), (0, 3), (1, 6), (2, 8)]:
    values[number - 1] += ought[row] - B[row] @ values
assert np.allclose(B @ values, ought, rtol=0, atol=1e-6)
closed = dict(enumerate(values, 1))

sine = {number: math.sin(value / RHO) for number, value in closed.items()}
OA = 1000
OB = round(OA * sine[2] / sine[3], 3)
OC = round(OB * sine[4] / sine[6], 3)
OA_again = round(OC * sine[7] / sine[8], 3)
gap_cm = 100 * (OA - OA_again)
assert gap_cm > 1


def counts_of(problem):
    network = gl.variant(problem).network
    n, t, g = len(network.measured), len(network.point_names), len(network.given) - 1
    k = 2 * (t - 2) - g
    assert n - k == gl.adjust(network).redundancy
    return {"n": n, "t": t, "g": g, "k": k, "r": n - k}


counts = {problem: counts_of(problem) for problem in (21, "appendix", 11, 1)}

beta = angles_of("appendix")
w_ABC, w_ACD, w_BCD = (quadrilateral.value(f"angles.{number}.w") for number in (1, 2, 3))
w_ABD = beta[1] + beta[6] + beta[7] + beta[8] - HALF_TURN
fan_beta = angles_of(1)
fixed_angle = next(each.value for each in gl.variant(1).network.given if each.kind == "angle")

factor = TOLERANCE_FACTOR
sigma = 5
tolerance = factor * sigma * math.sqrt(3)
largest = max(abs(fan.value(f"angles.{number}.w")) for number in (1, 2, 3, 4))
assert largest < tolerance

for problem, text in [
    (21, "sin2 sin4 sin7 / (sin3 sin6 sin8) = 1"),
    (1, "2 + 5 + 8 = ABC"),
    (1, "BA sin3 sin6 sin9 / (BC sin1 sin4 sin7) = 1"),
    (11, "AB sin3 sin6 sin9 / (DE sin1 sin4 sin7) = 1"),
    ("appendix", "sin7 sin(3+4) sin1 / (sin4 sin2 sin(7+8)) = 1"),
    ("appendix", "sin7 sin5 sin3 sin1 / (sin6 sin4 sin2 sin8) = 1"),
]:
    assert gl.check_conditions(problem, [text]).statuses == ["correct"]
