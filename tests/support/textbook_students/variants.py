"""A simulated student who adjusts the printed variants 1–70 by correlates, with the Gauss–Doolittle scheme."""

import math
import re
from itertools import combinations

from .desk_paper import DEGREE, DIGITS, Paper, cos, rounded, significant, sin

PROBLEMS = ["1", "7", "14", "23", "28", "31", "45", "52", "58", "61", "66"]

CUSTOMARY = {
    "spreadsheet": "Keeps every digit in formulas, and shows the decimals of the memo.",
    "guard_digit": "Keeps one more decimal than the memo in the normal equations and in the scheme.",
    "half_to_even": "Rounds an exact half to the even digit.",
    "seven_place_tables": "Interpolates lg sin in seven-place tables at 10″, and takes Δ from their differences.",
    "tens_dropped": "Drops the surplus tens from the sums of logarithms.",
    "coefficients_from_cotangents": "Finds the coefficients straight from 2.1055·cot β, to three decimals.",
    "checks_by_adding": "Gets the check columns of the normal equations by adding along the row.",
    "running_sums": "Adds up products in the calculator's memory, and rounds only the reduced number or the correlate.",
    "gauss_products": "Finds each product of the elimination as −[ab]·[ac] / [aa], not with the rounded E.",
    "pvv_from_correlates": "Takes −[Kw] as the [pvv] of the accuracy.",
    "natural_sines": "Solves the triangles in metres with natural sines, and then takes the logarithms of the sides.",
    "side_by_function": "Computes the side by the weight function, and T as the side over its error.",
}
COARSE = {
    "six_place_logarithms": "Takes logarithms to six decimals.",
    "five_place_logarithms": "Takes logarithms to five decimals.",
    "whole_deltas": "Keeps Δ to whole units, so that the coefficients have one decimal.",
    "round_constant": "Takes Δ as 20·cot β.",
    "two_decimal_scheme": "Keeps two decimals everywhere in the scheme, the rows E too.",
    "one_decimal_correlates": "Rounds each correlate to one decimal.",
    "whole_second_corrections": "Rounds the corrections to whole seconds before applying them.",
    "cut_digits": "Cuts off the further digits instead of rounding.",
    "slide_rule": "Reads the products and quotients of the scheme from a slide rule, to three figures.",
}
MISTAKES = {
    "misclosures_reversed": "Takes the misclosure of each sum of angles as what it ought to be less what it is.",
    "denominator_without_minus": "Gives +Δ to the angles below the line of the side condition.",
    "misclosure_not_scaled": "Divides Δ by 10, but leaves the side misclosure in units of the 7th decimal.",
    "obtuse_delta_positive": "Keeps Δ positive past 90°.",
    "compound_to_first_part": "Gives the Δ of a compound angle only to its first part.",
    "sine_miscopied": "Miscopies the first lg sin of the side condition by one in its 5th decimal.",
    "unfinished_correlates": "Multiplies each E by the E(w) of the later row, not by its finished correlate.",
    "corrections_subtracted": "Subtracts the corrections from the measured angles.",
    "m_by_measurements": "Divides [pvv] by the number of angles, not of conditions.",
    "weight_without_root": "Multiplies m by 1/P, not by its square root.",
}

LOG_PLACES = {"six_place_logarithms": 6, "five_place_logarithms": 5}


def numbers(text):
    return [int(each) for each in re.findall(r"β(\d+)", text)]


def ratio(text):
    """The two halves of a ratio of sines, each as its base, if any, and its angles as lists of their parts."""
    return [
        ("".join(re.findall(r"[A-Z]{2}", half)), [numbers(each) for each in half.split("·") if "sin" in each])
        for half in text.split("/")
    ]


def lg_sin(paper, angle):
    if paper.habit == "seven_place_tables":
        entry = angle // 10 * 10
        below, above = (rounded(10 + math.log10(sin(each)), 7) for each in (entry, entry + 10))
        return below + (above - below) * (angle - entry) / 10
    return 10 + math.log10(sin(angle))


def lg_base(given, name):
    return given[f"lg {name}"] if f"lg {name}" in given else math.log10(given[name])


def delta(paper, row, angle):
    """Writes an angle and its Δ."""
    paper.angle(f"{row}.angle", angle, 1)
    change = (20 if paper.habit == "round_constant" else 21.055) * cos(angle) / sin(angle)
    if paper.habit == "seven_place_tables":
        entry = angle // 10 * 10
        change = (lg_sin(paper, entry + 10) - lg_sin(paper, entry)) * 1e6
    if paper.mistake == "obtuse_delta_positive":
        change = abs(change)
    written = paper.number(f"{row}.delta", change, 0 if paper.habit == "whole_deltas" else 1)
    return change if paper.habit == "coefficients_from_cotangents" else written


def sine_column(paper, rows, halves, beta, signs):
    """The coefficients of a ratio of sines, in units of the 6th decimal."""
    column = dict.fromkeys(beta, 0)
    for row, (_, angles), sign in zip(rows, halves, signs, strict=True):
        for parts in angles:
            change = delta(paper, f"{row}.{'+'.join(map(str, parts))}", sum(beta[i] for i in parts))
            for i in parts[:1] if paper.mistake == "compound_to_first_part" else parts:
                column[i] += sign * change / 10
    return column


def side_condition(paper, k, halves, beta, given):
    """Table 3. Gives the column and the misclosure for table 4."""
    places = LOG_PLACES.get(paper.habit, 7)
    rows, totals = [f"sines.{k}.upper", f"sines.{k}.lower"], []
    slip = 1e-5 if paper.mistake == "sine_miscopied" else 0
    for row, (base, angles) in zip(rows, halves, strict=True):
        total = paper.number(f"{row}.base", lg_base(given, base), places) if base else 0
        for parts in angles:
            sine = lg_sin(paper, sum(beta[i] for i in parts)) + slip
            total += paper.number(f"{row}.{'+'.join(map(str, parts))}.sine", sine, places)
            slip = 0
        totals.append(paper.number(f"{row}.total", total % 10 if paper.habit == "tens_dropped" else total, places))
    w = paper.number(f"sines.{k}.w", rounded((totals[0] - totals[1]) * 1e7, 5), 1)
    signs = (1, 1) if paper.mistake == "denominator_without_minus" else (1, -1)
    return sine_column(paper, rows, halves, beta, signs), w if paper.mistake == "misclosure_not_scaled" else w / 10


def angle_condition(paper, k, parts, target, beta):
    for i in parts:
        paper.angle(f"angles.{k}.{i}.measured", beta[i], 1)
    w = rounded(paper.angle(f"angles.{k}.sum", rounded(sum(beta[i] for i in parts), 1), 1) - target, 1)
    w = paper.number(f"angles.{k}.w", -w if paper.mistake == "misclosures_reversed" else w, 1)
    return {i: int(i in parts) for i in beta}, w


def normal_equations(paper, columns, conditions):
    """Table 4. Adds the check columns s′ and Σ, and gives the written columns and their brackets."""
    angles, table = list(columns["f"]), {}
    places = 3 if paper.habit == "coefficients_from_cotangents" else 2
    for k in [*conditions, "s", "f", "t"]:
        if k in ("s", "t"):
            columns[k] = {i: sum(table[j][i] for j in (conditions if k == "s" else "sf")) for i in angles}
        table[k] = {i: paper.number(f"coefficient.{k}.{i}", columns[k][i], places) for i in angles}
        paper.number(f"sum.{k}", sum(table[k].values()), places)
    names, normal = list(table), {}
    for position, j in enumerate(names):
        for k in names[position:]:
            bracket = sum(table[j][i] * table[k][i] for i in angles)
            if paper.habit == "checks_by_adding" and k in ("s", "t"):
                bracket = sum(normal[j, each] for each in (conditions if k == "s" else "sf"))
            normal[j, k] = normal[k, j] = paper.number(
                f"normal.{j}.{k}", bracket, 3 if paper.habit == "guard_digit" else 2
            )
    return table, normal


def scheme_places(paper):
    """The decimals of the rows N, of the products and of the rows E."""
    return {"guard_digit": (3, 4, 5), "two_decimal_scheme": (2, 2, 2)}.get(paper.habit, (2, 3, 4))


def addend(paper, cell, product):
    written = paper.number(cell, paper.product(product), scheme_places(paper)[1])
    return product if paper.habit == "running_sums" else written


def eliminate(paper, normal, w):
    """The blocks of table 5. Gives the reduced rows and the rows E."""
    few, places, many = scheme_places(paper)
    reduced, lines = {}, {}
    for k in w:
        block, own = f"scheme.{k}", [j for j in w if j >= k] + ["w"]
        row = {j: w[k] if j == "w" else normal[k, j] for j in [*own, "s", "f", "t"]}
        row["s"] += w[k]
        row = {j: paper.number(f"{block}.equation.{j}", value, few) for j, value in row.items()}
        paper.number(f"{block}.equation.check", sum(normal[k, j] for j in w) + w[k], few)
        for p in range(1, k):
            factor = -reduced[p][k] / reduced[p][p] if paper.habit == "gauss_products" else lines[p][k]
            for j in row:
                row[j] += addend(paper, f"{block}.product{p}.{j}", factor * reduced[p][j])
        row = reduced[k] = {j: paper.number(f"{block}.reduced.{j}", value, places) for j, value in row.items()}
        paper.number(f"{block}.reduced.check", sum(row[j] for j in own), places)
        line = lines[k] = {
            j: paper.number(f"{block}.elimination.{j}", paper.product(-row[j] / row[k]), many) for j in row
        }
        paper.number(f"{block}.elimination.check", sum(line[j] for j in own), many)
    return reduced, lines


def correlates(paper, lines):
    places, found = scheme_places(paper)[1], {}
    for k in reversed(lines):
        total = lines[k]["w"]
        # E(w) is copied under its K with the decimals that it has.
        paper.number(f"scheme.{k}.back.w", total, scheme_places(paper)[2])
        for j in found:
            later = lines[j]["w"] if paper.mistake == "unfinished_correlates" else found[j]
            total += addend(paper, f"scheme.{k}.back.{j}", lines[k][j] * later)
        for cell in (f"scheme.{k}.K", f"K.{k}"):
            found[k] = paper.number(cell, total, 1 if paper.habit == "one_decimal_correlates" else places)
    return found


def last_rows(paper, normal, w, reduced, lines):
    """The foot of table 5. Gives 1/P."""
    places, totals = scheme_places(paper)[1], {}
    starts = {"w": 0, "s": sum(w.values()), "f": normal["f", "f"], "t": normal["f", "t"]}
    for j, start in starts.items():
        total = paper.number(f"scheme.tail.{j}.start", start, places)
        for k in w:
            total += addend(paper, f"scheme.tail.{j}.{k}", lines[k]["w" if j in "ws" else "f"] * reduced[k][j])
        totals[j] = paper.number(f"scheme.tail.{j}.total", total, places)
    return totals["f"]


def corrections(paper, table, w, found):
    """The rest of table 4. Gives the corrections and [pvv]."""
    v = {i: paper.number(f"v.{i}", sum(table[k][i] * found[k] for k in w), 3) for i in table["f"]}
    paper.number("sum.v", sum(v.values()), 3)
    vv = paper.number("sum.vv", sum(paper.number(f"vv.{i}", v[i] ** 2, 3) for i in v), 3)
    kw = paper.number("sum.Kw", sum(paper.number(f"Kw.{k}", found[k] * w[k], 3) for k in w), 3)
    return v, -kw if paper.habit == "pvv_from_correlates" else vv


def round_corrections(paper, v, sums, w):
    """Rounds the corrections, and moves as few as will close the sums, those that rounding changed most."""
    unit, places = (1, 0) if paper.habit == "whole_second_corrections" else (0.1, 1)
    near = {i: rounded(v[i], places, paper.rule) for i in v}
    steps = {i: math.copysign(unit, v[i] - near[i]) for i in v}
    for count in range(5):
        tries = [near | {i: rounded(near[i] + steps[i], places) for i in moved} for moved in combinations(v, count)]
        closed = [each for each in tries if all(abs(sum(each[i] for i in sums[k]) + w[k]) < 0.01 for k in sums)]
        if closed:
            return min(closed, key=lambda each: sum((each[i] - v[i]) ** 2 for i in v))
    return near


def solve_triangles(paper, measured, adjusted, base, lg):
    """lg sin and lg of the opposite side for each angle, and lg of each side as it was first found."""
    places = LOG_PLACES.get(paper.habit, 7)
    sines = {i: paper.number("rough", lg_sin(paper, angle), places) for i, angle in adjusted.items()}
    opposite = {i: frozenset((each.start, each.to)) for i, each in enumerate(measured, 1)}
    corners = {i: opposite[i] | {each.at} for i, each in enumerate(measured, 1)}
    known, sides = {frozenset(base): paper.number("rough", lg, places)}, {}
    while len(sides) < len(adjusted):
        # The next triangle is one with the side that has been known longest.
        start = next(i for side in known for i in adjusted if i not in sides and opposite[i] == side)
        for i in (i for i in adjusted if corners[i] == corners[start]):
            side = known[opposite[start]] + sines[i] - sines[start]
            if paper.habit == "natural_sines" and i != start:
                side = math.log10(rounded(10 ** known[opposite[start]] * sin(adjusted[i]) / sin(adjusted[start]), 4))
            sides[i] = paper.number("rough", side, places)
            known.setdefault(opposite[i], sides[i])
    return sines, sides, known


def adjusted_table(paper, sums, v, adjusted, sines, sides):
    for k, parts in sums.items():
        for i in parts:
            paper.number(f"angles.{k}.{i}.v", v[i], 1)
            paper.angle(f"angles.{k}.{i}.adjusted", adjusted[i], 1)
            paper.number(f"angles.{k}.{i}.sine", sines[i], LOG_PLACES.get(paper.habit, 7))
            paper.number(f"angles.{k}.{i}.side", sides[i], LOG_PLACES.get(paper.habit, 7))
        paper.number(f"angles.{k}.sum.v", sum(v[i] for i in parts), 1)
        paper.angle(f"angles.{k}.sum.adjusted", rounded(sum(adjusted[i] for i in parts), 1), 1)


def accuracy(paper, pvv, r, inverse_weight, lg):
    m = paper.number("accuracy.m", math.sqrt(paper.number("accuracy.pvv", pvv, 3) / r), 2)
    paper.number("accuracy.m_of_m", m / math.sqrt(2 * r), 2)
    inverse_weight = paper.number("accuracy.inverse_weight", inverse_weight, 3)
    factor = inverse_weight if paper.mistake == "weight_without_root" else math.sqrt(abs(inverse_weight))
    error = paper.number("accuracy.m_of_function", m * factor, 2)
    length = paper.number("accuracy.length", 10**lg, 3)
    in_metres = paper.number("accuracy.m_of_side", length * error / 434294, 3)
    denominator = length / in_metres if paper.habit == "side_by_function" else 434294 / error
    paper.cells["accuracy.relative"] = f"1:{significant(denominator, 2):.0f}"


def solve(handout, habit="", mistake=""):
    paper = Paper(habit, mistake)
    given = {symbol.translate(DIGITS): value for symbol, value in handout.given.items()}
    beta = {i: given[f"β{i}"] for i in range(1, len(handout.network.measured) + 1)}

    columns, w, sums = {}, {}, {}
    for k, equation in enumerate(handout.equations, 1):
        left, right = equation.translate(DIGITS).split(" = ")
        if "sin" in left:
            columns[k], misclosure = side_condition(paper, k, ratio(left), beta, given)
        else:
            sums[k] = numbers(left)
            target = given[right] if right in given else int(right.rstrip("°")) * DEGREE
            columns[k], misclosure = angle_condition(paper, k, sums[k], target, beta)
        w[k] = paper.number(f"w.{k}", misclosure, 2)
    wanted, formula = handout.columns["f"].translate(DIGITS).split(" = ")
    function = ratio(formula)
    columns["f"] = sine_column(paper, ["function"] * 2, function, beta, (1, -1))

    table, normal = normal_equations(paper, columns, list(w))
    reduced, lines = eliminate(paper, normal, w)
    inverse_weight = last_rows(paper, normal, w, reduced, lines)
    v, pvv = corrections(paper, table, w, correlates(paper, lines))

    v = round_corrections(paper, v, sums, w)
    adjusted = {i: rounded(beta[i] + (-v[i] if mistake == "corrections_subtracted" else v[i]), 1) for i in beta}
    base = next(symbol[-2:] for symbol in given if not symbol.startswith(("β", "∠")))
    sines, sides, known = solve_triangles(paper, handout.network.measured, adjusted, base, lg_base(given, base))
    adjusted_table(paper, sums, v, adjusted, sines, sides)

    lg = known[frozenset(wanted)]
    if habit == "side_by_function":
        upper, lower = (
            sum(rounded(lg_sin(paper, sum(adjusted[i] for i in parts)), 7) for parts in angles)
            for _, angles in function
        )
        lg = rounded(lg_base(given, function[0][0]), 7) + upper - lower
    accuracy(paper, pvv, len(beta) if mistake == "m_by_measurements" else len(w), inverse_weight, lg)
    return paper.handed_in(handout)
