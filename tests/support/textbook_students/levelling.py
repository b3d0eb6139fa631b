"""A simulated student who adjusts a levelling network by correlates."""

import re
from math import sqrt

from .field_paper import DIGITS, Paper, corrections, correlates, eliminate, last_rows, normal_equations

PROBLEMS = [f"levelling-nodes:{seed}" for seed in (1, 2, 3, 4, 6)] + [f"levelling-loops:{seed}" for seed in range(1, 6)]

CUSTOMARY = {
    "spreadsheet": "Computes with formulas: every cell is shown rounded, but is used with all its digits.",
    "guard_digit": "Keeps one decimal more than the memo asks wherever a number does not come out exactly.",
    "half_to_even": "Rounds a final 5 to the even digit, by Gauss's rule.",
    "q_in_tens_of_km": "Takes q = L / 10, and reduces the error of unit weight to 1 km at the end.",
    "q_by_mean_length": "Takes q = L / c, with c the mean length in whole km, to three decimals; reduces μ to 1 km.",
    "reciprocal": "Finds −1/[aa] once, to six figures, and multiplies the row by it to get E.",
    "gauss_brackets": "Finds each product of the scheme as −[ab][ac]/[aa], without the rounded E.",
    "running_total": "Writes the products of the scheme down, but adds them unrounded in the calculator's memory.",
    "pv_first": "Finds pv = aK₁ + bK₂ + … first, and v = q · pv from it.",
    "pvv_from_correlates": "Takes −[Kw] as the [pvv] for the accuracy.",
    "heights_in_a_chain": "Carries each height on from the point found last, not from the nearest benchmark.",
    "heights_to_mm": "Gives adjusted height differences and heights to 1 mm, as a class IV catalogue does.",
}

COARSE = {
    "cut_digits": "Drops the further digits instead of rounding.",
    "slide_rule": "Keeps three significant figures in the scheme and the corrections.",
    "short_e": "Keeps two decimals in the rows E.",
    "short_correlates": "Keeps one decimal in the correlates.",
    "short_scheme": "Keeps one decimal in the products and the reduced rows.",
    "short_reciprocal": "Multiplies each row by a reciprocal of two figures to get E.",
    "whole_km": "Rounds the lengths to whole kilometres for q.",
    "whole_mm": "Rounds the corrections to whole millimetres, and finds [pvv] from those.",
    "weights_rounded": "Finds pv and pvv with weights p = 1/L of two decimals.",
    "heights_to_cm": "Gives adjusted height differences and heights to 1 cm.",
}

MISTAKES = {
    "misclosure_reversed": "Takes every misclosure as what ought to be less what was measured.",
    "digits_swapped": "Copies h₂ with its last two digits swapped.",
    "arrow_ignored": "Gives +1 in table 4 to the first line that is walked against its arrow.",
    "weight_for_q": "Puts the weight 1/L in the column of the inverse weight q.",
    "bracket_sign_lost": "Writes a negative [qab] without its minus.",
    "v_without_q": "Forgets to multiply by q in the corrections.",
    "corrections_subtracted": "Subtracts the corrections from the height differences.",
    "line_walked_backwards": "Adds a height difference when carrying a height against the arrow of its line.",
    "divided_by_lines": "Divides [pvv] by the number of lines instead of the number of conditions.",
    "root_forgotten": "Takes the error of the height as μ · (1/P), without the root.",
}


def decimals(habit):
    places = {"coefficient": 0, "w": 0, "q": 2, "normal": 2, "E": 5, "product": 3, "K": 4, "v": 2, "pv": 4, "h": 4}
    changes = {
        "q_in_tens_of_km": {"product": 4},
        "q_by_mean_length": {"q": 3, "normal": 3, "product": 4},
        "heights_to_mm": {"h": 3},
        "short_e": {"E": 2},
        "short_correlates": {"K": 1},
        "short_scheme": {"product": 1},
        "whole_km": {"q": 0},
        "whole_mm": {"v": 0},
        "heights_to_cm": {"h": 2},
    }
    return places | changes.get(habit, {})


def signs(equation):
    """The sign of each line in an equation, by its number."""
    return {int(i): -1 if sign == "−" else 1 for sign, i in re.findall(r"(−?) ?h(\d+)", equation.translate(DIGITS))}


def misclosures(paper, handout, h, length):
    w = {}
    for j, equation in enumerate(handout.equations, 1):
        walk = signs(equation)
        total = paper.write(f"closing.{j}.sum", sum(sign * h[i] for i, sign in walk.items()), 3)
        ends = [handout.given[name] for name in re.findall(r"H\(\w+\)", equation)]
        miss = total - (ends[0] - ends[1] if ends else 0)
        if paper.mistake == "misclosure_reversed":
            miss = -miss
        w[j] = paper.write(f"closing.{j}.w", miss * 1000, 0)
        perimeter = paper.write(f"closing.{j}.length", sum(length[i] for i in walk), 1)
        paper.write(f"closing.{j}.tolerance", 20 * sqrt(perimeter), 0)
    return w


def carry_heights(paper, handout, adjusted, places):
    known = {mark.name: mark.h for mark in handout.network.benchmarks}
    for cell, symbol in handout.symbols.items():
        if not cell.startswith("height."):
            continue
        point = symbol[2:-1]
        routes = []
        for i, line in enumerate(handout.network.measured, 1):
            if line.to == point and line.at in known:
                routes.append((line.at, adjusted[i]))
            if line.at == point and line.to in known:
                routes.append((line.to, adjusted[i] if paper.mistake == "line_walked_backwards" else -adjusted[i]))
        # Straight from a benchmark where there is such a line.
        routes.sort(key=lambda route: f"H({route[0]})" not in handout.given)
        if paper.habit == "heights_in_a_chain":
            routes.sort(key=lambda route: -list(known).index(route[0]))
        start, rise = routes[0]
        known[point] = paper.write(cell, known[start] + rise, places)


def accuracy(paper, pvv, inverse_weight, redundancy, unit_length, places):
    pvv = paper.write("accuracy.pvv", pvv, 3)
    mu = paper.write("accuracy.m", sqrt(pvv / redundancy / unit_length), 2)
    paper.write("accuracy.m_of_m", mu / sqrt(2 * redundancy), 2)
    paper.write("accuracy.inverse_weight", inverse_weight, places["product"])
    # μ is that of 1 km, while 1/P is counted in unit lengths.
    factor = inverse_weight if paper.mistake == "root_forgotten" else sqrt(inverse_weight * unit_length)
    paper.write("accuracy.m_of_height", mu * factor, 1)


def solve(handout, habit="", mistake=""):
    paper = Paper(habit, mistake)
    places = decimals(habit)
    h = {i: line.value for i, line in enumerate(handout.network.measured, 1)}
    length = {i: line.length for i, line in enumerate(handout.network.measured, 1)}
    if mistake == "digits_swapped":
        text = f"{h[2]:.3f}"
        h[2] = float(text[:-2] + text[-1] + text[-2])
    w = misclosures(paper, handout, h, length)

    columns = {j: signs(equation) for j, equation in enumerate(handout.equations, 1)}
    if mistake == "arrow_ignored":
        j, i = next((j, i) for j in columns for i in columns[j] if columns[j][i] < 0)
        columns[j][i] = 1
    columns["f"] = signs(handout.columns["f"])

    unit_length = 1
    if habit == "q_in_tens_of_km":
        unit_length = 10
    if habit == "q_by_mean_length":
        unit_length = round(sum(length.values()) / len(length))
    q = {}
    for i, km in length.items():
        q[i] = paper.write(f"q.{i}", 1 / km if mistake == "weight_for_q" else km / unit_length, places["q"])

    normal = normal_equations(paper, columns, q, places)
    reduced, e = eliminate(paper, normal, w, places)
    k = correlates(paper, e, places)
    inverse_weight = last_rows(paper, normal, w, reduced, e, places)
    v, pvv = corrections(paper, columns, q, w, k, places)

    sign = -1 if mistake == "corrections_subtracted" else 1
    adjusted = {i: paper.write(f"adjusted.{i}", h[i] + sign * v[i] / 1000, places["h"]) for i in h}
    carry_heights(paper, handout, adjusted, places["h"])
    accuracy(paper, pvv, inverse_weight, len(h) if mistake == "divided_by_lines" else len(w), unit_length, places)
    return paper.hand_in(handout)
