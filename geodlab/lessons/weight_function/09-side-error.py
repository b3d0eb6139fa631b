"""The numbers of lesson 9: the side CD of the handout's quadrilateral by two routes, and three triangles."""

import math

import numpy as np

from geodlab.angles import RHO
from geodlab.lessons.authoring.shown import Paper
from geodlab.lessons.weight_function.drawings import LEG_INVERSE_WEIGHTS
from geodlab.sheets.units import rounded

M = math.log10(math.e)
lg_units = rounded(M * 1e6, 0)
delta_factor = rounded(M * 1e7 / RHO, 3)

paper = Paper("appendix")
angles = range(1, 9)


def column(name: str) -> np.ndarray:
    ids = [f"coefficient.{name}.{i}" for i in angles]
    return np.array([paper.value(each) if each in paper.sheet.by_id else 0.0 for each in ids])


def listed(values: np.ndarray) -> str:
    """A column as the reader's Python writes it."""
    return "[" + ", ".join(f"{each:g}" for each in values) + "]"


def E(block: int, condition: int) -> float:
    return paper.value(f"scheme.{block}.elimination.{condition}")


rows = np.array([column(name) for name in "1234"])
left = column("f")

# The route on the right.
f = {
    2: -paper.value("sines.4.lower.2.delta") / 10,
    4: -paper.value("sines.4.lower.4.delta") / 10,
    5: paper.value("function.5.delta") / 10,
    7: paper.value("sines.4.upper.7.delta") / 10,
}
on_route = list(f)
right = np.array([f.get(i, 0.0) for i in angles])
assert np.allclose(right - left, rows[3])  # the two routes differ by the pole condition
ff = rounded(float(right @ right), 2)
assert 2 < ff / paper.value("normal.f.f") < 3
af, bf, cf, df = (rounded(float(each), 2) for each in rows @ right)
cf_2 = rounded(cf + E(1, 3) * af + E(2, 3) * bf, 3)
df_3 = rounded(df + E(1, 4) * af + E(2, 4) * bf + E(3, 4) * cf_2, 3)
pivot_ids = ["normal.1.1", "scheme.2.reduced.2", "scheme.3.reduced.3", "scheme.4.reduced.4"]
pivots = [paper[each] for each in pivot_ids]
inverse_weight = ff - sum(
    reduced**2 / paper.value(pivot) for reduced, pivot in zip((af, bf, cf_2, df_3), pivot_ids, strict=True)
)
assert abs(inverse_weight - paper.value("accuracy.inverse_weight")) < 0.015

# Metres.
listed_m = f"{paper.value('accuracy.m'):g}"
T = lg_units / paper.value("accuracy.m_of_function")
lg_side = math.log10(paper.value("accuracy.length"))
centimetres = 100 * paper.value("accuracy.m_of_side")
assert 5000 < paper.value("accuracy.length") < 6000

# Shapes.
assert min(LEG_INVERSE_WEIGHTS) == LEG_INVERSE_WEIGHTS[1]
equilateral, slender = (rounded(each, 1) for each in LEG_INVERSE_WEIGHTS[1:])
worse = math.sqrt(slender / equilateral)
wanted = 50_000


def allowed(inverse_weight: float) -> float:
    """The largest standard error of an angle that gives the wanted relative error."""
    return lg_units / wanted / math.sqrt(inverse_weight)
