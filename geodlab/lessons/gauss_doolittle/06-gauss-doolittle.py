"""The numbers of lesson 6: a station with three conditions, and table 5 of the worked quadrilateral."""

import numpy as np

from geodlab.lessons.authoring.shown import Paper, Shown, marked
from geodlab.lessons.gauss_doolittle.drawings import SIX_ANGLES
from geodlab.lessons.gauss_doolittle.exercises import SmallScheme
from geodlab.sheets.formulas import Cell
from geodlab.sheets.tables import Number

B = np.array([[1, 1, 0, -1, 0, 0], [0, 1, 1, 0, -1, 0], [1, 1, 1, 0, 0, -1]])
N = B @ B.T
beta = SIX_ANGLES
w = B @ beta
assert N[0, 1] == 1  # the text leaves this coefficient unwritten
scheme = SmallScheme(N.tolist(), w.tolist())


def at(*parts):
    return Shown(scheme.text(".".join(map(str, parts))))


def in_table(entry):
    if isinstance(entry, Cell):
        return marked(Shown(entry.unit.format(scheme.values[entry.index])))
    if isinstance(entry, Number):
        return marked(int(entry.value))
    return entry or ""


lines = ["| " + " | ".join(map(in_table, row.entries)) + " |" for row in scheme.rows_to("E₃")[1:]]
table_rows = "\n".join(lines)

K = [scheme.value(f"{number}.K") for number in (1, 2, 3)]
exact = np.linalg.solve(N, -w)
assert 0 < max(abs(K - exact)) < 0.005
row_sums = N.sum(axis=1)
left_over = row_sums @ K + w.sum()
assert abs(left_over) < 0.0005

# The product E₁(b)·w₁ left out.
spoilt = SmallScheme(N.tolist(), w.tolist(), {"2.product1.w": -scheme.value("2.product1.w")})


def fails(row):
    return abs(spoilt.value(f"{row}.check") - spoilt.value(f"{row}.s")) > 0.1


assert not any(map(fails, ["1.equation", "1.elimination", "2.equation"]))
assert all(map(fails, ["2.reduced", "2.elimination", "3.reduced", "3.elimination"]))

paper = Paper("appendix")
assert "scheme.2.product1.2" not in paper.sheet.by_id
quadrilateral_left_over = paper.value("scheme.tail.s.start") + sum(
    paper.value(f"normal.{number}.s") * paper.value(f"K.{number}") for number in (1, 2, 3, 4)
)
