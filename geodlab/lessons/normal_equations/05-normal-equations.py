"""The numbers of lesson 5: a station with two conditions, and table 4 of the worked quadrilateral."""

import numpy as np

from geodlab.lessons.authoring.shown import Paper
from geodlab.lessons.normal_equations.drawings import STATION

beta = STATION
B = np.array([[1, 1, 0, -1, 0], [0, 1, 1, 0, -1]])
w = B @ beta

# Each condition closed by itself, one after the other.
first_share = -w[0] / 3
second_misclosure = w[1] + first_share
second_share = -second_misclosure / 3
assert B[0] @ (B[0] * first_share + B[1] * second_share) + w[0] == second_share != 0

N = B @ B.T
K = np.linalg.solve(N, -w)
v = B.T @ K
assert N.tolist() == [[3, 1], [1, 3]]
assert K[0] < 0 < K[1]

q = np.array([1, 3, 1, 1, 1])
N_weighted = (B * q) @ B.T
K_weighted = np.linalg.solve(N_weighted, -w)
v_weighted = q * (B.T @ K_weighted)
assert abs(v_weighted[1]) > abs(v[1])
# The coefficient of K₁ and the free term, once K₂ is removed.
without_second = np.array([N_weighted[1, 1], -N_weighted[0, 1]]) @ np.column_stack([N_weighted[:, 0], w])

paper = Paper("appendix")


def d(number):
    return paper[f"coefficient.4.{number}"]


def s(number):
    return paper[f"coefficient.s.{number}"]


def bracket(row, column):
    return paper[f"normal.{row}.{column}"]


assert "normal.1.2" not in paper.sheet.by_id
left_over = sum(paper.value(f"v.{number}") for number in (4, 5, 6, 7)) + paper.value("w.1")
