"""A simulated student who adjusts a central system by directions, with the ready table of f."""

from . import ring_paper as ring

PROBLEMS = [f"central-{n}:{seed}" for n in range(3, 9) for seed in (1, 2)]

CUSTOMARY = {
    "spreadsheet": "Carries every digit, and shows each number to the decimals of the memo.",
    "guard_digit": "Writes and uses one decimal more than the memo asks for, except in the angles.",
    "half_to_even": "Rounds an exact half to the even digit, by Gauss's rule.",
    "eight_place_logs": "Takes lg sin to eight decimals.",
    "interpolated_tables": "Interpolates lg sin in a seven-place table with a step of 10″, and reads α and β there.",
    "calculator_logs": "Uses the negative lg sin of the calculator, without the 10.",
    "natural_sines": "Finds the pole misclosure from the products of the natural sines.",
    "rounded_products": "Writes down each product of m, t, [mw] and [mp] to 0.01, and adds those.",
    "pt_for_mw": "Finds [mw] as its equal [pt].",
    "closed_stations": "Moves a correction by a hundredth, so that those of each station add up to zero.",
    "corrections_to_tenths": "Rounds each correction like its direction before adding it.",
    "squares_from_correlates": "Finds [pvv] as −[kw].",
}

COARSE = {
    "cut_digits": "Cuts off the extra digits instead of rounding.",
    "six_place_logs": "Takes lg sin from six-place tables.",
    "five_place_logs": "Takes lg sin from five-place tables.",
    "whole_second_lookup": "Rounds each angle to whole seconds before taking its lg sin.",
    "whole_degree_cotangent": "Takes the cotangents for α and β at the nearest whole degree.",
    "whole_coefficients": "Rounds α and β to whole units.",
    "short_factors": "Keeps two decimals of the table of f.",
    "short_pole_correlate": "Keeps two decimals in the correlate of the pole.",
    "correlates_in_tenths": "Keeps one decimal in m, t and the correlates of the triangles.",
}

MISTAKES = {
    "triangle_sign": "Takes each triangle's misclosure as 180° minus the sum of its angles.",
    "decimal_minutes": "Keys 47°12′57.3″ into the calculator as 47.12573° for lg sin.",
    "pole_in_sixth_decimal": "Takes the pole misclosure in units of the 6th decimal, with α and β in the 7th.",
    "lost_carry": "Loses a carry into the fifth decimal of Σ lg sin a.",
    "tangent": "Finds α and β with the tangent instead of the cotangent.",
    "own_beta": "Takes βᵢ instead of βᵢ₋₁ in the coefficients d at point i.",
    "ring_not_closed": "Leaves out of the first and the last p the terms that come from round the ring.",
    "pole_correlate_sign": "Drops the minus in the formula of the pole's correlate.",
    "zero_not_reduced": "Adds each correction to its direction, and does not subtract that of the zero direction.",
    "divide_by_measurements": "Takes r as the number of directions, not of conditions.",
}

HALF_TURN = 180 * ring.DEGREE


def solve(handout, habit="", mistake=""):
    paper = ring.Paper(habit, mistake)
    n = len(handout.equations)
    r = [handout.given["r" + ring.subscript(j)] for j in range(1, 4 * n + 1)]
    stations = [range(3 * i, 3 * i + 3) for i in range(n)] + [range(3 * n, 4 * n)]

    a, b, w = triangles(paper, r, n)
    w_pole = pole_misclosure(paper, a, b)
    d, dd, p = pole_coefficients(paper, a, b)
    k, k_pole = correlates(paper, table_of_f(paper, handout, n), p, w, dd, w_pole)
    v = corrections(paper, k, k_pole, d, stations)
    adjusted_directions(paper, r, v, stations)

    pvv = ring.dot(v, v)
    if habit == "squares_from_correlates":
        pvv = -ring.dot(k, w) - k_pole * w_pole
    ring.accuracy(paper, pvv, n + 1, 4 * n)
    return paper.handed_in(handout)


def column(write, name, values, places):
    return [write(f"{name}.{i}", x, places) for i, x in enumerate(values, 1)]


def summed_column(write, name, values, places):
    values = column(write, name, values, places)
    write(f"sum.{name}", sum(values), places)
    return values


def triangles(paper, r, n):
    outer = [r[3 * i : 3 * i + 3] for i in range(n)]
    centre = [*r[3 * n :], r[3 * n] + 2 * HALF_TURN]
    a = summed_column(paper.angle, "a", [at[1] - at[0] for at in outer], 1)
    b = summed_column(paper.angle, "b", [at[2] - at[1] for at in outer[1:] + outer[:1]], 1)
    c = column(paper.angle, "c", [centre[i + 1] - centre[i] for i in range(n)], 1)
    sign = -1 if paper.mistake == "triangle_sign" else 1
    w = summed_column(paper.number, "w", [sign * (a[i] + b[i] + c[i] - HALF_TURN) for i in range(n)], 1)
    return a, b, w


def pole_misclosure(paper, a, b):
    places = ring.log_places(paper, 7)
    totals = []
    for name, angles in (("a", a), ("b", b)):
        total = sum(column(paper.number, f"sine.{name}", [ring.looked_up(paper, x) for x in angles], places))
        if paper.mistake == "lost_carry" and name == "a":
            total -= 1e-5
        totals.append(paper.number(f"sum.sine.{name}", total, places))
    w = (totals[0] - totals[1]) * 1e7
    if paper.habit == "natural_sines":
        w = ring.misclosure_by_sines(a, b)
    if paper.mistake == "pole_in_sixth_decimal":
        w /= 10
    return paper.number("w.pole", round(w, 5), 1)


def pole_coefficients(paper, a, b):
    n = len(a)
    places = 0 if paper.habit == "whole_coefficients" else 1
    alpha = summed_column(paper.number, "alpha", [ring.change_per_second(paper, x) for x in a], places)
    beta = summed_column(paper.number, "beta", [ring.change_per_second(paper, x) for x in b], places)

    d = []
    for i in range(n):
        behind = beta[i] if paper.mistake == "own_beta" else beta[i - 1]
        d += [-alpha[i], alpha[i] + behind, -behind]
    d = column(paper.number, "d", d, places)
    dd = paper.number("sum.dd", ring.dot(d, d), places)

    before, after = beta[-1:] + beta[:-1], alpha[1:] + alpha[:1]
    if paper.mistake == "ring_not_closed":
        before[0] = after[-1] = 0
    p = [2 * (alpha[i] - beta[i]) + before[i] - after[i] for i in range(n)]
    return d, dd, summed_column(paper.number, "p", p, places)


def table_of_f(paper, handout, n):
    """The workbook prints four decimals, and its cells hold no more."""
    places = 2 if paper.habit == "short_factors" else 4
    numbers = [ring.subscript(i) for i in range(1, n + 1)]
    return [[paper.rounded(handout.given[f"f{i},{j}"], places) for j in numbers] for i in numbers]


def correlates(paper, f, p, w, dd, w_pole):
    def bracket(first, second):
        if paper.habit == "rounded_products":
            return sum(paper.rounded(x * y, 2) for x, y in zip(first, second, strict=True))
        return ring.dot(first, second)

    places = 1 if paper.habit == "correlates_in_tenths" else 2
    m = summed_column(paper.number, "m", [bracket(row, p) for row in f], places)
    t = summed_column(paper.number, "t", [bracket(row, w) for row in f], places)
    mw = paper.number("sum.mw", bracket(p, t) if paper.habit == "pt_for_mw" else bracket(m, w), 2)
    mp = paper.number("sum.mp", bracket(m, p), 2)

    k_pole = -(w_pole + mw) / (dd + mp)
    if paper.mistake == "pole_correlate_sign":
        k_pole = -k_pole
    k_pole = paper.number("k.pole", k_pole, 2 if paper.habit == "short_pole_correlate" else 5)
    mk = column(paper.number, "mk", [x * k_pole for x in m], places)
    return column(paper.number, "k", [x + y for x, y in zip(t, mk, strict=True)], places), k_pole


def corrections(paper, k, k_pole, d, stations):
    n = len(k)
    first = [x for i in range(n) for x in (-k[i], k[i] - k[i - 1], k[i - 1])]
    first = column(paper.number, "first", first + [k[i - 1] - k[i] for i in range(n)], 2)

    second = [x * k_pole for x in d]
    if paper.habit == "closed_stations":
        # The first parts close by themselves. The middle direction has the largest second part, and takes the unit.
        for left, middle, right in stations[:-1]:
            second[middle] = -paper.rounded(second[left], 2) - paper.rounded(second[right], 2)
    second = column(paper.number, "second", second, 2) + [0] * n
    return column(paper.number, "v", [x + y for x, y in zip(first, second, strict=True)], 2)


def adjusted_directions(paper, r, v, stations):
    if paper.habit == "corrections_to_tenths":
        v = [paper.rounded(x, 1) for x in v]
    for station in stations:
        zero = 0 if paper.mistake == "zero_not_reduced" else v[station[0]]
        for j in station:
            paper.angle(f"adjusted.{j + 1}", (r[j] + v[j] - zero) % (2 * HALF_TURN), 1)
