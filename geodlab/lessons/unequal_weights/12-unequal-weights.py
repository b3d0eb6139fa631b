"""The numbers of lesson 12. Its made-up network stands with its drawings, which show it too."""

import math

import numpy as np

import geodlab as gl
from geodlab.lessons.authoring.shown import Paper
from geodlab.lessons.unequal_weights import drawings as drawn

table = drawn.WEIGHTED_TABLE
bases = drawn.BASES
t = drawn.ROUNDS
t0 = drawn.UNIT_ROUNDS
q = drawn.INVERSE_WEIGHTS
network = gl.parse_network(table)
paper = Paper(network, side="BC")
equal = Paper(gl.parse_network(drawn.UNWEIGHTED_TABLE), side="BC")

c = {i: paper[f"coefficient.3.{i}"] for i in (1, 3, 4, 6)}
f = {i: paper[f"coefficient.f.{i}"] for i in (1, 3)}
K = {j: paper[f"K.{j}"] for j in (1, 2, 3)}
bracket = {"aa": paper["normal.1.1"], "ac": paper["normal.1.3"], "cc": paper["normal.3.3"]}
pv_by_columns = sum(paper.value(f"sum.{j}") * paper.value(f"K.{j}") for j in (1, 2, 3))
assert abs(pv_by_columns - paper.value("sum.v")) < 0.01
assert abs(paper.value("sum.vv") + paper.value("sum.Kw")) < 0.01
assert round(abs(paper.value("scheme.tail.f.total") - paper.value("scheme.tail.t.total")), 2) == 0.01

mu = round(paper.value("accuracy.m"), 2)
m = [mu * math.sqrt(each) for each in q]
assert (min(t), max(t), t[1]) == (t[2], t[0], t0) and math.isclose(m[2], 2 * m[0])

# Against equal weights: the angles of many rounds get less, and those of few rounds get more.
v = [paper.value(f"v.{i}") for i in range(1, 7)]
v_equal = [equal.value(f"v.{i}") for i in range(1, 7)]
assert all(abs(v[i]) < abs(v_equal[i]) for i in (0, 3)) and all(abs(v[i]) > abs(v_equal[i]) for i in (2, 5))
pvv_of_equal = sum(each**2 / inverse for each, inverse in zip(v_equal, q, strict=True))
assert pvv_of_equal > paper.value("sum.vv")

# Another unit weight: twice the rounds.
doubled = Paper(gl.parse_network(drawn.table_with([2 * each for each in q])), side="BC")
assert np.allclose(gl.adjust(doubled.sheet.network).corrections, gl.adjust(network).corrections)
assert all(abs(doubled.value(f"v.{i}") - v[i - 1]) < 0.005 for i in range(1, 7))
assert doubled["accuracy.m_of_side"] == paper["accuracy.m_of_side"]

# For the cell of Python.
code_c = str([paper.value(f"coefficient.3.{i}") if i in c else 0 for i in range(1, 7)])
code_w = str([round(paper.value(f"w.{j}"), 2) for j in (1, 2, 3)])
code_t = str(list(t))
code_t0 = str(t0)
