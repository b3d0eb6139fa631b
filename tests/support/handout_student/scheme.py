"""Table 5 of the handout, the Gauss–Doolittle scheme. A row holds only the cells that the form has."""

import numpy as np

from tests.support.handout_student.mistakes import INVENTED_CORRELATES
from tests.support.handout_student.paper import rounded


class Scheme:
    def __init__(self, paper, mistake, normal, w):
        self.paper = paper
        self.style = paper.style
        self.mistake = mistake
        self.normal = normal
        self.w = w
        self.keys = list(w)
        self.equations = {}
        self.reduced = {}
        self.eliminations = {}
        self.k = {}
        self.totals = {}
        for key in self.keys:
            self.copy_equation(key)
            self.reduce(key)
            self.eliminate(key)
        for key in reversed(self.keys):
            self.substitute_back(key)
        self.add_tail("w", "w", None)
        self.add_tail("s", "w", sum(w.values()))
        self.add_tail("f", "f", normal["f", "f"])
        self.add_tail("t", "f", normal["f", "t"])

    def row_sum(self, row):
        return sum(value for name, value in row.items() if name in self.keys or name == "w")

    def write_row(self, line, row, stage):
        return {name: self.paper.number(f"{line}.{name}", value, stage) for name, value in row.items()}

    def write_checked_row(self, line, row, stage, unwritten=0):
        """Write a row with its sum S and its control. `unwritten` is the −1 that the form prints."""
        written = self.write_row(line, {name: row[name] for name in row if name != "s"}, stage)
        own_sum = self.row_sum(written) + unwritten
        written["s"] = self.paper.number(f"{line}.s", own_sum if self.style.sums_from_rows else row["s"], stage)
        self.paper.number(f"{line}.check", own_sum, stage)
        return written

    def copy_equation(self, key):
        line = f"scheme.{key}.equation"
        position = self.keys.index(key)
        names = [name for name in [*self.keys[position:], "f", "t"] if (key, name) in self.normal]
        row = self.write_row(line, {name: self.normal[key, name] for name in names}, "normal")
        row["w"] = self.paper.number(f"{line}.w", self.w[key], "side_w" if key == self.keys[-1] else "angle")
        row["s"] = self.paper.number(f"{line}.s", self.normal[key, "s"] + row["w"], "normal")
        left_of_diagonal = sum(self.normal.get((key, name), 0) for name in self.keys[:position])
        self.paper.number(f"{line}.check", left_of_diagonal + self.row_sum(row), "normal")
        self.equations[key] = row

    def reduce(self, key):
        row = dict(self.equations[key])
        if key == self.keys[0]:
            self.reduced[key] = row
            return
        passed = self.keys[: self.keys.index(key)]
        for earlier in passed:
            if key not in self.eliminations[earlier]:
                continue
            factor = self.eliminations[earlier][key]
            products = {name: factor * value for name, value in self.reduced[earlier].items() if name not in passed}
            for name, product in self.write_row(f"scheme.{key}.product{earlier}", products, "reduced").items():
                row[name] = row.get(name, 0) + product
        self.reduced[key] = self.write_checked_row(f"scheme.{key}.reduced", row, "reduced")

    def eliminate(self, key):
        pivot = self.reduced[key][key]
        if self.mistake == "wrong-pivot":
            pivot = self.equations[key][key]
        reciprocal = 1 / pivot
        if self.style.reciprocal_decimals:
            reciprocal = rounded(reciprocal, self.style.reciprocal_decimals)
        row = {name: -value * reciprocal for name, value in self.reduced[key].items() if name != key}
        self.eliminations[key] = self.write_checked_row(f"scheme.{key}.elimination", row, "elimination", unwritten=-1)

    def substitute_back(self, key):
        row = self.eliminations[key]
        sign = -1 if self.mistake == "k-reversed" else 1
        terms = {"w": sign * row["w"]}
        for later, correlate in self.k.items():
            if later in row:
                terms[later] = row[later] * correlate
        total = sum(terms.values())
        if key != self.keys[-1]:
            written = self.write_row(f"scheme.{key}.back", terms, "k")
            if self.style.k_from == "scheme":
                total = sum(written.values())
        if self.style.k_from == "solver":
            total = sign * self.from_solver(key)
        if self.mistake == "invented-k":
            total = INVENTED_CORRELATES[self.keys.index(key)]
        self.k[key] = self.paper.number(f"scheme.{key}.K", total, "k")

    def from_solver(self, key):
        matrix = [[self.normal.get((one, other), 0) for other in self.keys] for one in self.keys]
        return -float(np.linalg.solve(matrix, list(self.w.values()))[self.keys.index(key)])

    def add_tail(self, column, times, start):
        total = 0
        if start is not None:
            total = self.paper.number(f"scheme.tail.{column}.start", start, "tail")
        for key in self.keys:
            if times in self.eliminations[key]:
                product = self.eliminations[key][times] * self.reduced[key][column]
                total += self.paper.number(f"scheme.tail.{column}.{key}", product, "tail")
        self.totals[column] = self.paper.number(f"scheme.tail.{column}.total", total, "tail")
