"""The numbers of lesson 7: the station of lesson 6, its simulation, and the worked quadrilateral."""

import math

import numpy as np

from geodlab.lessons.accuracy.drawings import COEFFICIENTS, SIGMA, SURVEYS, Simulation
from geodlab.lessons.authoring.shown import Paper, Shown
from geodlab.lessons.gauss_doolittle.drawings import SIX_ANGLES
from geodlab.lessons.gauss_doolittle.exercises import SmallScheme
from geodlab.sheets.units import rounded

B = COEFFICIENTS
r, n = B.shape
N = B @ B.T
w = B @ SIX_ANGLES
scheme = SmallScheme(N.tolist(), w.tolist())


def at(name):
    return Shown(scheme.text(name))


K = np.array([scheme.value(f"{number}.K") for number in (1, 2, 3)])
v = B.T @ K
squares = [rounded(each**2, 3) for each in v]
vv = sum(squares)
Kw = K @ w
assert max(abs(vv + Kw), abs(Kw - scheme.value("tail.w.total"))) < 0.05

# For each block: E(w), its reduced w and S, and the two products.
foot = [
    [at(name) for name in (f"{j}.elimination.w", f"{j}.{row}.w", f"{j}.{row}.s", f"tail.w.{j}", f"tail.s.{j}")]
    for j, row in enumerate(["equation", "reduced", "reduced"], 1)
]

m = rounded(math.sqrt(vv / r), 2)
error_of_m = m / math.sqrt(2 * r)

sigma, surveys = SIGMA, SURVEYS
simulated = Simulation.sums_of_squares()
assert abs(simulated.mean() / r / sigma**2 - 1) < 0.03
assert n == 2 * r
simulated_m = np.sqrt(simulated / r)
predicted_scatter = sigma / math.sqrt(2 * r)
low, high = np.quantile(simulated_m, [0.1, 0.9])
conditions_for_a_tenth = round(1 / (2 * 0.1**2))

# The station of lesson 5, where the second angle has a third of the weight of the others.
B_five, q = B[:2, :5], np.array([1, 3, 1, 1, 1])
K_weighted = np.linalg.solve((B_five * q) @ B_five.T, -w[:2])
pvv_weighted = -K_weighted @ w[:2]
mu = rounded(math.sqrt(pvv_weighted / 2), 1)
m_second = mu * math.sqrt(q[1])

paper = Paper("appendix")
three_ways = [paper.value("sum.vv"), -paper.value("sum.Kw"), -paper.value("scheme.tail.w.total")]
assert max(three_ways) - min(three_ways) < 0.02
