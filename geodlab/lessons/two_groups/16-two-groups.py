"""The numbers of lesson 16. Its made-up angles stand with its drawings, which show them too."""

import numpy as np

import geodlab as gl
from geodlab.lessons.authoring.shown import Paper
from geodlab.lessons.two_groups.drawings import ANGLES, BASE_COEFFICIENTS

URMAEV_YEAR = 1930
AB, DE = 2415.360, 3364.901

bases = [gl.Observation("distance", "A", "B", AB, fixed=True), gl.Observation("distance", "D", "E", DE, fixed=True)]
angles = [gl.Observation("angle", at, to, value, start) for (at, start, to), value in ANGLES.items()]
network = gl.Network((*bases, *angles))
paper = Paper(network)

w = np.array([paper.value(f"w.{j}") for j in (1, 2, 3)])
w4 = paper.value("w.4")
d = np.array(BASE_COEFFICIENTS) + 0.0
assert all(np.isclose(d[i - 1], paper.value(f"coefficient.4.{i}")) for i in (1, 3, 4, 6, 7, 9))

k = (-w / 3).round(2)
primary = np.repeat(k, 3)
sums = d.reshape(3, 3).sum(axis=1).round(2)
left = round(w4 + d @ primary, 2)

dd = round(d @ d, 2)
first_try = round(-left / dd, 3)
reopened = round(sums[0] * first_try, 1)

means = (sums / 3).round(2)
D = (d - np.repeat(means, 3)).round(2)
assert np.allclose(D.reshape(3, 3).sum(axis=1), 0)
DD = round(D @ D, 2)
K = round(-left / DD, 3)
secondary = (D * K).round(2)
v = primary + secondary
closing = round(d @ v, 2)
assert abs(closing + w4) < 0.05

squares = [round(each @ each, 2) for each in (primary, secondary, v)]
assert abs(squares[0] + squares[1] - squares[2]) < 0.1
m = (squares[2] / 4) ** 0.5

joint = [paper.value(f"v.{i}") for i in range(1, 10)]
assert np.allclose(v, joint, atol=0.01)
assert np.allclose(v, gl.adjust(network).corrections, atol=0.05)
assert abs(paper.value("scheme.4.reduced.4") - DD) < 0.01
assert abs(paper.value("scheme.4.reduced.w") - left) < 0.01
assert abs(k[0] - means[0] * K - paper.value("K.1")) < 0.003

d_in_python = ", ".join(f"{each:g}" for each in d)
w_in_python = ", ".join(f"{each:g}" for each in w)
w4_in_python = f"{w4:g}"
