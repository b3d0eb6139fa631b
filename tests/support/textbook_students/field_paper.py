"""The paper of the simulated students of levelling and traverses, and tables 4 and 5, which both fill in alike."""

from decimal import ROUND_DOWN, ROUND_HALF_EVEN, ROUND_HALF_UP, Decimal

DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


class Paper:
    """Keeps the text of each cell, and gives back the number that the student goes on with."""

    def __init__(self, habit, mistake):
        self.habit = habit
        self.mistake = mistake
        self.text = {}

    def rounded(self, value, places):
        rule = ROUND_HALF_UP
        if self.habit == "half_to_even":
            rule = ROUND_HALF_EVEN
        if self.habit == "cut_digits":
            rule = ROUND_DOWN
        # Five more decimals first, so that binary noise does not decide a tie or a cut.
        return float(Decimal(f"{value:.{max(places, 0) + 5}f}").quantize(Decimal(1).scaleb(-places), rule)) + 0.0

    def write(self, cell, value, places):
        if self.habit == "slide_rule" and cell.startswith(("scheme.", "K", "v", "pv")) and value:
            places = min(places, 2 - Decimal(f"{value:.10f}").adjusted())
        if self.habit == "guard_digit" and abs(value - round(value, places)) > 1e-9:
            places += 1
        shown = self.rounded(value, places)
        self.text[cell] = f"{shown:.{max(places, 0)}f}"
        return value if self.habit == "spreadsheet" else shown

    def angle(self, cell, seconds, places):
        shown = self.rounded(seconds, places)
        minutes, rest = divmod(shown, 60)
        width = places + 3 if places else 2
        self.text[cell] = f"{minutes // 60:.0f} {minutes % 60:02.0f} {rest:0{width}.{places}f}"
        return seconds if self.habit == "spreadsheet" else shown

    def hand_in(self, handout):
        # Zeros for which the workbook has no cell stay on the scratch paper.
        return {cell: self.text[cell] for cell in handout.symbols}


def bracket(q, first, second):
    return sum(q[i] * first.get(i, 0) * second.get(i, 0) for i in q)


def normal_equations(paper, columns, q, places):
    """Table 4. `columns` has the coefficients by measurement of each condition 1, 2, … and of the function "f"."""
    conditions = {j: column for j, column in columns.items() if j != "f"}
    s = {i: sum(column.get(i, 0) for column in conditions.values()) for i in q}
    table = {**conditions, "s": s, "f": columns["f"], "t": {i: s[i] + columns["f"].get(i, 0) for i in q}}
    for j, column in table.items():
        for i, value in column.items():
            paper.write(f"coefficient.{j}.{i}", value, places["coefficient"])
        paper.write(f"sum.{j}", sum(column.values()), places["coefficient"])

    normal = {}
    names = list(table)
    for at, j in enumerate(names):
        for k in names[at:]:
            value = bracket(q, table[j], table[k])
            if paper.habit == "products_listed":
                value = sum(paper.rounded(bracket({i: q[i]}, table[j], table[k]), places["normal"]) for i in q)
            if paper.mistake == "bracket_sign_lost" and (j, k) == (1, 2):
                value = abs(value)
            normal[j, k] = normal[k, j] = paper.write(f"normal.{j}.{k}", value, places["normal"])
    return normal


def eliminate(paper, normal, w, places):
    """The blocks of table 5. Gives the reduced rows and the rows E."""
    reduced, e = {}, {}
    for j in w:
        summed = [k for k in w if k >= j] + ["w"]
        row = {k: normal[j, k] for k in w if k >= j}
        row |= {"w": w[j], "s": normal[j, "s"] + w[j], "f": normal[j, "f"], "t": normal[j, "t"]}
        row = {k: paper.write(f"scheme.{j}.equation.{k}", value, places["normal"]) for k, value in row.items()}
        # The control of N takes in the coefficients left of the diagonal, which the scheme does not repeat.
        paper.write(f"scheme.{j}.equation.check", sum(normal[j, k] for k in w) + w[j], places["normal"])

        for i in range(1, j):
            for k in row:
                product = e[i][j] * reduced[i][k]
                if paper.habit == "gauss_brackets":
                    product = -reduced[i][j] * reduced[i][k] / reduced[i][i]
                if paper.habit == "crossed_products":
                    product = reduced[i][j] * e[i][k]
                written = paper.write(f"scheme.{j}.product{i}.{k}", product, places["product"])
                row[k] += product if paper.habit == "running_total" else written
        if j > 1:
            row = {k: paper.write(f"scheme.{j}.reduced.{k}", value, places["product"]) for k, value in row.items()}
            paper.write(f"scheme.{j}.reduced.check", sum(row[k] for k in summed), places["product"])
        reduced[j] = row

        factor = -1 / row[j]
        if paper.habit == "reciprocal":
            factor = float(f"{factor:.6g}")
        if paper.habit == "short_reciprocal":
            factor = float(f"{factor:.2g}")
        e[j] = {k: paper.write(f"scheme.{j}.elimination.{k}", value * factor, places["E"]) for k, value in row.items()}
        paper.write(f"scheme.{j}.elimination.check", -1 + sum(e[j][k] for k in summed[1:]), places["E"])
    return reduced, e


def correlates(paper, e, places):
    found = {}
    for j in reversed(e):
        total = paper.write(f"scheme.{j}.back.w", e[j]["w"], max(places["E"], places["K"]))
        for k in found:
            written = paper.write(f"scheme.{j}.back.{k}", e[j][k] * found[k], places["K"])
            total += e[j][k] * found[k] if paper.habit == "running_total" else written
        found[j] = paper.write(f"scheme.{j}.K", total, places["K"])
        paper.write(f"K.{j}", found[j], places["K"])
    return found


def last_rows(paper, normal, w, reduced, e, places):
    """The foot of table 5. Gives 1/P."""
    starts = {"w": 0, "s": sum(w.values()), "f": normal["f", "f"], "t": normal["f", "t"]}
    totals = {}
    for column, by in (("w", "w"), ("s", "w"), ("f", "f"), ("t", "f")):
        total = paper.write(f"scheme.tail.{column}.start", starts[column], places["product"])
        for j in w:
            product = e[j][by] * reduced[j][column]
            if paper.habit == "gauss_brackets":
                product = -reduced[j][by] * reduced[j][column] / reduced[j][j]
            written = paper.write(f"scheme.tail.{column}.{j}", product, places["product"])
            total += product if paper.habit == "running_total" else written
        totals[column] = paper.write(f"scheme.tail.{column}.total", total, places["product"])
    return totals["f"]


def corrections(paper, columns, q, w, k, places):
    """The right side of table 4. Gives the corrections and [pvv]."""
    v, pv, pvv = {}, {}, {}
    for i in q:
        total = sum(columns[j].get(i, 0) * k[j] for j in k)
        if paper.habit == "pv_first":
            pv[i] = paper.write(f"pv.{i}", total, places["pv"])
            v[i] = paper.write(f"v.{i}", q[i] * pv[i], places["v"])
        else:
            v[i] = paper.write(f"v.{i}", total if paper.mistake == "v_without_q" else q[i] * total, places["v"])
            pv[i] = paper.write(f"pv.{i}", v[i] / q[i], places["pv"])
        square = pv[i] * v[i]
        if paper.habit == "weights_rounded":
            p = paper.rounded(1 / q[i], 2)
            pv[i] = paper.write(f"pv.{i}", p * v[i], places["pv"])
            square = p * v[i] ** 2
        pvv[i] = paper.write(f"vv.{i}", square, 3)
    paper.write("sum.v", sum(pv.values()), places["pv"])
    direct = paper.write("sum.vv", sum(pvv.values()), 3)

    for j in w:
        paper.write(f"w.{j}", w[j], places["w"])
    kw = paper.write("sum.Kw", sum(paper.write(f"Kw.{j}", k[j] * w[j], 3) for j in w), 3)
    return v, -kw if paper.habit == "pvv_from_correlates" else direct
