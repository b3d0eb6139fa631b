"""The numbers of lesson 8: one made-up triangle, and the handout's quadrilateral."""

import math

import numpy as np

from geodlab.angles import RHO
from geodlab.lessons.authoring.shown import Paper, Shown
from geodlab.lessons.weight_function.drawings import TRIANGLE
from geodlab.sheets.units import rounded

M = math.log10(math.e)
delta_factor = rounded(M * 1e7 / RHO, 3)

# The triangle.
beta = TRIANGLE
delta_1, delta_3 = (rounded(delta_factor / math.tan(beta[i] / RHO), 1) for i in (0, 2))
f = [delta_1 / 10, 0.0, -delta_3 / 10]
f_sum = sum(f)
rho = rounded(-f_sum / 3, 2)
u = [each + rho for each in f]
ff = rounded(sum(each**2 for each in f), 2)
uu = rounded(sum(each**2 for each in u), 2)
assert uu < ff

# The quadrilateral.
paper = Paper("appendix")
angles = range(1, 9)
blocks = range(1, 5)


def column(name: str) -> np.ndarray:
    ids = [f"coefficient.{name}.{i}" for i in angles]
    return np.array([paper.value(each) if each in paper.sheet.by_id else 0.0 for each in ids])


def listed(name: str) -> str:
    """A column as the reader's Python writes it."""
    return "[" + ", ".join(f"{each:g}" for each in column(name)) + "]"


def inverse_weight_of(function: np.ndarray) -> float:
    rows = np.array([column(str(j)) for j in blocks])
    return float(function @ function - rows @ function @ np.linalg.solve(rows @ rows.T, rows @ function))


def reduced(block: int, name: str) -> Shown:
    """The first block's equation is its own reduced row."""
    return paper[f"scheme.{block}.{'equation' if block == 1 else 'reduced'}.{name}"]


# Adjusted angle 6, which is in the first condition alone.
assert [column(str(j))[5] for j in blocks] == [1, 0, 0, 0]
aa = paper["normal.1.1"]
cf = paper.value("scheme.1.elimination.3")
df = rounded(paper.value("scheme.1.elimination.4") + paper.value("scheme.3.elimination.4") * cf, 3)
angle_weight = 1 - 1 / paper.value("normal.1.1") - cf**2 / paper.value("scheme.3.reduced.3")
angle_weight = rounded(angle_weight - df**2 / paper.value("scheme.4.reduced.4"), 3)
assert abs(angle_weight - inverse_weight_of(np.eye(8)[5])) < 0.001
assert 1.8 < 1 / angle_weight < 2
angle_error = paper.value("accuracy.m") * math.sqrt(angle_weight)
