"""A simulated student who adjusts the pentagon in two groups."""

from . import ring_paper as ring

PROBLEMS = [f"pentagon:{seed}" for seed in range(1, 11)]

CUSTOMARY = {
    "spreadsheet": "Carries every digit, and shows each number to the decimals of the memo.",
    "guard_digit": "Writes and uses one decimal more than the memo asks for.",
    "half_to_even": "Rounds an exact half to the even digit, by Gauss's rule.",
    "seven_place_logs": "Takes lg sin to seven decimals, as the usual tables give it.",
    "tabular_difference": "Reads Δ from the difference of a seven-place table with a step of 10″.",
    "natural_sines": "Finds each pole misclosure from the products of the natural sines.",
    "closed_sums": "Moves corrections by a hundredth or two, so that the sums σ close exactly.",
    "final_tenths": "Rounds each total correction to 0.1″, like its measurement, and adds the two.",
    "mixed_brackets": "Forms the normal equations as [Aα], [Aβ], …, which equal [AA], [AB], ….",
    "running_total": "Adds the products E·K in the calculator, and rounds only the correlate.",
    "squares_from_correlates": "Takes [v′v′] as −[kw], and [v″v″] from the last rows of the scheme.",
    "squares_of_totals": "Finds [pvv] by squaring the total corrections.",
}

COARSE = {
    "cut_digits": "Cuts off the extra digits instead of rounding.",
    "six_place_logs": "Takes lg sin from six-place tables.",
    "five_place_logs": "Takes lg sin from five-place tables.",
    "whole_second_lookup": "Rounds each angle to whole seconds before taking its lg sin.",
    "whole_degree_cotangent": "Takes the cotangent for Δ at the nearest whole degree.",
    "short_factors": "Takes 19/66, 1/66 and 5/66 as 0.29, 0.02 and 0.08.",
    "coefficients_in_tenths": "Keeps one decimal in the coefficients of table 5.",
    "short_elimination": "Keeps two decimals in the rows E of the scheme.",
    "correlates_in_tenths": "Keeps one decimal in the correlates k and K.",
}

MISTAKES = {
    "measured_in_poles": "Forms the pole conditions from the measured angles, not the corrected ones.",
    "obtuse_delta_positive": "Keeps Δ positive for an angle past 90°.",
    "misclosure_not_divided": "Divides Δ by 10, but leaves the pole misclosures in the 7th decimal.",
    "compound_first_part": "Gives the Δ of a compound angle to its first part only.",
    "cycle_through_sixth": "Lets w₆ follow w₅ in the cyclic formula of the correlates.",
    "middle_without_polygon": "Leaves k₆ out of the corrections of the middle angles.",
    "raw_in_corrections": "Multiplies the correlates K by α, β and γ instead of A, B and C.",
    "pole_sign": "Takes each pole misclosure as Σ₂ − Σ₁.",
    "secondary_squares_only": "Takes [v″v″] alone for [pvv].",
    "divide_by_measurements": "Takes r as the 15 angles, not the 9 conditions.",
}

ANGLES = range(1, 16)
MIDDLE = (3, 6, 9, 12, 15)
# The angles of σ₁ … σ₁₁.
SUMS = [(1, 2), (6, 12), (4, 5), (9, 15), (7, 8), (12, 3), (10, 11), (15, 6), (13, 14), (3, 9), MIDDLE]
# The sines above and below the line of each pole condition.
POLES = {
    7: (("8", "1+15", "5"), ("9", "5+6+7", "1")),
    8: (("11+12", "1+14+15", "9"), ("13", "9+10", "1+15")),
    9: (("12", "1+14+15", "5"), ("13", "5+6", "1")),
}


def solve(handout, habit="", mistake=""):
    paper = ring.Paper(habit, mistake)
    given = {j: handout.given["β" + ring.subscript(j)] for j in ANGLES}
    measured = table_2(paper, paper.angle, "measured", given, 1)

    w, k, primary = first_group(paper, measured, 540 * ring.DEGREE, "w", "first.k", 1)
    primary = table_2(paper, paper.number, "primary", closed(paper, measured, primary), 2)
    corrected = table_2(paper, paper.angle, "corrected", {j: measured[j] + primary[j] for j in ANGLES}, 2)

    raw, columns, misclosures = {}, {}, {}
    for c in POLES:
        raw[c], misclosures[c] = pole(paper, c, measured if mistake == "measured_in_poles" else corrected)
        columns[c] = transformed(paper, c, raw[c])
    correlates, scheme_squares = scheme(paper, normal_equations(paper, raw, columns), misclosures)

    used = raw if mistake == "raw_in_corrections" else columns
    secondary = {j: sum(used[c][j] * correlates[c] for c in POLES) for j in ANGLES}
    secondary = table_2(paper, paper.number, "secondary", closed(paper, corrected, secondary), 2)
    places = 1 if habit == "final_tenths" else 2
    v = {j: paper.number(f"v.{j}", primary[j] + secondary[j], places) for j in ANGLES}
    table_2(paper, paper.angle, "adjusted", {j: measured[j] + v[j] for j in ANGLES}, places)

    first, second = (sum(x * x for x in part.values()) for part in (primary, secondary))
    if habit == "squares_from_correlates":
        first, second = -ring.dot(k, w), scheme_squares
    first = paper.number("squares.primary", first, 2)
    second = paper.number("squares.secondary", second, 2)
    pvv = first + second
    if habit == "squares_of_totals":
        pvv = sum(x * x for x in v.values())
    if mistake == "secondary_squares_only":
        pvv = second
    ring.accuracy(paper, pvv, 9, 15)
    return paper.handed_in(handout)


def table_2(paper, write, name, values, places):
    """One column of table 2, with its sums and the repeats of the middle angles."""
    values = {j: write(f"{name}.{j}", values[j], places) for j in ANGLES}
    for i, members in enumerate(SUMS, 1):
        write(f"{name}.sum.{i}", sum(values[j] for j in members), places)
        for j in members:
            write(f"{name}.{j}.in.{i}", values[j], places)
    return values


def first_group(paper, values, polygon, w_name, k_name, places):
    """Misclosures, correlates and unrounded corrections, of the angles or of a column of coefficients."""
    sums = [sum(values[j] for j in members) for members in SUMS]
    w = [sums[2 * i] - sums[2 * i + 1] for i in range(5)] + [sum(sums[::2]) - polygon]
    w = [paper.number(f"{w_name}.{i}", x, places) for i, x in enumerate(w, 1)]

    factors = [x / 66 for x in (-19, -1, 5, 5, -1)]
    if paper.habit == "short_factors":
        factors = [round(x, 2) for x in factors]
    cycle = 6 if paper.mistake == "cycle_through_sixth" else 5
    k = [ring.dot(factors, [w[(i + step) % cycle] for step in range(5)]) for i in range(5)] + [-w[5] / 15]
    k_places = 1 if paper.habit == "correlates_in_tenths" else 3
    k = [paper.number(f"{k_name}.{i}", x, k_places) for i, x in enumerate(k, 1)]

    corrections = dict.fromkeys(ANGLES, k[5])
    if paper.mistake == "middle_without_polygon":
        corrections.update(dict.fromkeys(MIDDLE, 0))
    for i in range(5):
        for j in SUMS[2 * i]:
            corrections[j] += k[i]
        for j in SUMS[2 * i + 1]:
            corrections[j] -= k[i]
    return w, k, corrections


def closed(paper, angles, exact):
    """Hand out the hundredths that rounding leaves over: in the star first, and then at each crossing."""
    if paper.habit != "closed_sums":
        return exact
    v = {j: paper.rounded(exact[j], 2) for j in ANGLES}

    def close(members, target):
        units = round(100 * (target - sum(angles[j] + v[j] for j in members)))
        step = 0.01 if units > 0 else -0.01
        for _ in range(abs(units)):
            # The correction that rounding took furthest the other way gets the unit.
            v[max(members, key=lambda j: (exact[j] - v[j]) * step)] += step

    close(MIDDLE, 180 * ring.DEGREE)
    for i in range(5):
        close(SUMS[2 * i], sum(angles[j] + v[j] for j in SUMS[2 * i + 1]))
    return v


def pole(paper, c, angles):
    """One block of table 4. Gives its coefficients and its misclosure, in units of the 6th decimal."""
    places = ring.log_places(paper, 8)
    coefficients = dict.fromkeys(ANGLES, 0)
    totals, sides = [], []
    for side, sign, names in zip(("upper", "lower"), (1, -1), POLES[c], strict=True):
        total, values = 0, []
        for name in names:
            cell = f"sines.{c}.{side}.{name}"
            parts = [int(j) for j in name.split("+")]
            angle = paper.angle(f"{cell}.angle", sum(angles[j] for j in parts), 2)
            values.append(angle)
            total += paper.number(f"{cell}.sine", ring.looked_up(paper, angle), places)
            delta = ring.change_per_second(paper, angle)
            if paper.mistake == "obtuse_delta_positive":
                delta = abs(delta)
            delta = paper.number(f"{cell}.delta", delta, 1)
            for j in parts[:1] if paper.mistake == "compound_first_part" else parts:
                coefficients[j] += sign * delta / 10
        totals.append(paper.number(f"sines.{c}.{side}.total", total, places))
        sides.append(values)

    w = (totals[0] - totals[1]) * 1e7
    if paper.habit == "natural_sines":
        w = ring.misclosure_by_sines(*sides)
    if paper.mistake == "pole_sign":
        w = -w
    w = paper.number(f"sines.{c}.w", round(w, 5), 1)
    w = paper.number(f"w.{c}", w if paper.mistake == "misclosure_not_divided" else w / 10, 2)
    return {j: coefficient(paper, f"raw.{c}.{j}", coefficients[j]) for j in ANGLES}, w


def coefficient(paper, cell, value):
    return paper.number(cell, value, 1 if paper.habit == "coefficients_in_tenths" else 2)


def transformed(paper, c, raw):
    _, _, shifts = first_group(paper, raw, 0, f"transform.{c}.w", f"transform.{c}.k", 2)
    shifts = {j: coefficient(paper, f"transform.{c}.shift.{j}", shifts[j]) for j in ANGLES}
    return {j: coefficient(paper, f"coefficient.{c}.{j}", raw[j] + shifts[j]) for j in ANGLES}


def normal_equations(paper, raw, columns):
    s = {j: coefficient(paper, f"coefficient.s.{j}", sum(columns[c][j] for c in POLES)) for j in ANGLES}
    left = right = {**columns, "s": s}
    if paper.habit == "mixed_brackets":
        right = {**raw, "s": {j: sum(raw[c][j] for c in POLES) for j in ANGLES}}
    names, normal = list(left), {}
    for i, a in enumerate(names):
        for b in names[i:]:
            bracket = sum(left[a][j] * right[b][j] for j in ANGLES)
            normal[a, b] = normal[b, a] = paper.number(f"normal.{a}.{b}", bracket, 2)
    return normal


def scheme(paper, normal, w):
    """The Gauss–Doolittle scheme. Gives the correlates and its own sum of squares."""

    def row(name, values, places):
        return {b: paper.number(f"scheme.{name}.{b}", x, places) for b, x in values.items()}

    def control(name, values, places, rest=0):
        paper.number(f"scheme.{name}.check", rest + sum(x for b, x in values.items() if b != "s"), places)

    reduced, e = {}, {}
    e_places = 2 if paper.habit == "short_elimination" else 4
    for c in POLES:
        earlier = range(7, c)
        equation = {b: normal[c, b] for b in range(c, 10)} | {"w": w[c], "s": normal[c, "s"] + w[c]}
        equation = row(f"{c}.equation", equation, 2)
        # The control of an equation takes in the coefficients left of the diagonal too.
        control(f"{c}.equation", equation, 2, sum(normal[c, a] for a in earlier))
        products = [row(f"{c}.product{a - 6}", {b: e[a][c] * reduced[a][b] for b in equation}, 3) for a in earlier]
        reduced[c] = row(f"{c}.reduced", {b: equation[b] + sum(p[b] for p in products) for b in equation}, 3)
        control(f"{c}.reduced", reduced[c], 3)
        e[c] = row(f"{c}.elimination", {b: -x / reduced[c][c] for b, x in reduced[c].items()}, e_places)
        control(f"{c}.elimination", e[c], e_places)

    correlates = {}
    for c in (9, 8, 7):
        exact = {"w": e[c]["w"]} | {b: e[c][b] * known for b, known in correlates.items()}
        written = row(f"{c}.back", exact, 3)
        total = sum((exact if paper.habit == "running_total" else written).values())
        correlates[c] = paper.number(f"scheme.{c}.K", total, 1 if paper.habit == "correlates_in_tenths" else 3)

    start = paper.number("scheme.tail.s.start", sum(w.values()), 3)
    totals = {}
    for b, first in (("w", 0), ("s", start)):
        products = row(f"tail.{b}", {c - 6: e[c]["w"] * reduced[c][b] for c in POLES}, 3)
        totals[b] = paper.number(f"scheme.tail.{b}.total", first + sum(products.values()), 3)
    return correlates, -totals["w"]
