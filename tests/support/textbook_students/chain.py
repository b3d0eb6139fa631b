"""A simulated student who adjusts a chain of quadrilaterals: successive intersections and one closing azimuth."""

import math

from .desk_paper import CIRCLE, DEGREE, DIGITS, RHO, Paper, cos, rounded, sin

PROBLEMS = [
    f"chain-{n}:{seed}" for n, seeds in {2: (1, 2), 3: (1, 2, 3), 4: (1, 3, 5), 5: (1, 3)}.items() for seed in seeds
]

CUSTOMARY = {
    "spreadsheet": "Keeps every digit in formulas, and shows the decimals of the memo.",
    "guard_digit": "Keeps one more decimal than the memo in lengths, coordinates, derivatives, b and K.",
    "from_side_point": "Takes each new point from the fixed point at the side, with S₂ and α₂.",
    "mean_of_two_rays": "Computes each new point along both rays, and writes the mean.",
    "tangent_formulas": "Finds the coordinates by Gauss's formulas with the tangents of the azimuths.",
    "sine_rule": "Finds the length and azimuth of each base, and then S₁ and S₂ by the law of sines.",
    "seven_place_functions": "Writes down sines and cosines to seven decimals, and goes on with those.",
    "signed_gamma": "Leaves γ = α₂ − α₁ negative, without adding 360°.",
    "length_from_azimuth": "Finds the closing length as the greater increment over the sine or cosine of α₀.",
    "b_from_increments": "Finds b as (∂Y·ΔX − ∂X·ΔY) / S², with the increments of the closing line.",
    "shares_of_misclosure": "Finds each correction as −a·f / [aa], without the rounded correlate.",
    "accuracy_from_misclosure": "Takes [pvv] as f² / [aa], and m as |f| / √[aa].",
}
COARSE = {
    "millimetres": "Keeps lengths and coordinates to the millimetre.",
    "centimetres": "Keeps lengths and coordinates to the centimetre.",
    "five_place_functions": "Takes sines and cosines from five-place tables.",
    "cut_digits": "Cuts off the further digits instead of rounding.",
    "whole_seconds": "Keeps the closing azimuth and the corrections to whole seconds.",
    "whole_metre_derivatives": "Keeps the derivatives to whole metres.",
    "one_decimal_b": "Keeps b and a to one decimal.",
    "slide_rule": "Reads derivatives, b, K, corrections and shifts from a slide rule, to three figures.",
    "round_rho": "Takes ρ″ as 200000.",
}
MISTAKES = {
    "misclosure_reversed": "Takes f as the computed azimuth less the measured one.",
    "correlate_without_minus": "Takes K = f / [aa].",
    "side_ray_without_minus": "Moves a point by +S₂ / sin γ for its α₂.",
    "earlier_azimuths_ignored": "Thinks that a point depends only on its own two azimuths.",
    "closing_line_left_out": "Gives the closing azimuth b = 0, so that it gets no correction.",
    "plus_in_b": "Adds the two products in b instead of subtracting them.",
    "corrections_subtracted": "Subtracts the corrections from the measured azimuths.",
    "old_point_reused": "Intersects again from the preliminary point before, not from the adjusted one.",
    "seconds_swapped": "Copies the first azimuth with the units and the tenths of its seconds swapped.",
    "m_by_measurements": "Divides [pvv] by the number of measurements, not of conditions.",
}

LENGTH_PLACES = {"guard_digit": 5, "millimetres": 3, "centimetres": 2}
TABLE_PLACES = {"seven_place_functions": 7, "five_place_functions": 5}


def direction(paper, angle):
    """The cosine and the sine, as the student looks them up."""
    if paper.habit in TABLE_PLACES:
        return rounded(cos(angle), TABLE_PLACES[paper.habit]), rounded(sin(angle), TABLE_PLACES[paper.habit])
    return cos(angle), sin(angle)


def intersect(paper, row, before, side, alpha1, alpha2):
    """One row of table 2 or 5. Gives the new point, and S₁, S₂ and sin γ."""
    places = LENGTH_PLACES.get(paper.habit, 4)
    gamma = alpha2 - alpha1 if paper.habit == "signed_gamma" else (alpha2 - alpha1) % CIRCLE
    _, sine = direction(paper, paper.angle(f"{row}.gamma", gamma, 2))
    (cos1, sin1), (cos2, sin2) = direction(paper, alpha1), direction(paper, alpha2)
    dx, dy = side[0] - before[0], side[1] - before[1]
    s1, s2 = (dx * sin2 - dy * cos2) / sine, (dx * sin1 - dy * cos1) / sine
    if paper.habit == "sine_rule":
        base, bearing = rounded(math.hypot(dx, dy), 4), rounded(math.atan2(dy, dx) * RHO, 2)
        s1, s2 = base * sin(alpha2 - bearing) / sine, base * sin(alpha1 - bearing) / sine
    s1, s2 = paper.number(f"{row}.s1", s1, places), paper.number(f"{row}.s2", s2, places)

    x, y = before[0] + s1 * cos1, before[1] + s1 * sin1
    other_x, other_y = side[0] + s2 * cos2, side[1] + s2 * sin2
    if paper.habit == "from_side_point":
        x, y = other_x, other_y
    if paper.habit == "mean_of_two_rays":
        x, y = (x + other_x) / 2, (y + other_y) / 2
    if paper.habit == "tangent_formulas":
        tan1, tan2 = sin1 / cos1, sin2 / cos2
        x = before[0] + (dy - dx * tan2) / (tan1 - tan2)
        y = before[1] + (x - before[0]) * tan1
    return (paper.number(f"{row}.x", x, places), paper.number(f"{row}.y", y, places)), (s1, s2, sine)


def close(paper, last, end, measured):
    """The misclosure f, and the multipliers of ∂X and ∂Y in b."""
    dx, dy = end[0] - last[0], end[1] - last[1]
    azimuth = paper.angle(
        "closing.azimuth", math.atan2(dy, dx) * RHO % CIRCLE, 0 if paper.habit == "whole_seconds" else 2
    )
    length = math.hypot(dx, dy)
    if paper.habit == "length_from_azimuth":
        length = dy / rounded(sin(azimuth), 7) if abs(dy) > abs(dx) else dx / rounded(cos(azimuth), 7)
    length = paper.number("closing.length", length, LENGTH_PLACES.get(paper.habit, 4))
    f = (measured - azimuth + 180 * DEGREE) % CIRCLE - 180 * DEGREE
    f = paper.number("w", -f if paper.mistake == "misclosure_reversed" else f, 2)
    cosine, sine = (dx / length, dy / length) if paper.habit == "b_from_increments" else direction(paper, measured)
    if paper.mistake == "plus_in_b":
        sine = -sine
    return f, (-sine / length, cosine / length)


def derivatives(paper, alpha, triangles):
    """Table 3: for each point, ∂X and ∂Y by each azimuth up to its own."""
    places = {"guard_digit": 3, "whole_metre_derivatives": 0}.get(paper.habit, 2)
    slopes = {0: {}}
    for k, (s1, s2, sine) in triangles.items():
        ray1, ray2 = direction(paper, alpha[2 * k - 1]), direction(paper, alpha[2 * k])
        moves = {i: ((dy * ray1[0] - dx * ray1[1]) / sine, ray2) for i, (dx, dy) in slopes[k - 1].items()}
        if paper.mistake == "earlier_azimuths_ignored":
            moves = dict.fromkeys(moves, (0, ray2))
        moves[2 * k - 1] = s1 / sine, ray2
        moves[2 * k] = (s2 if paper.mistake == "side_ray_without_minus" else -s2) / sine, ray1
        slopes[k] = {
            i: [
                paper.number(f"slope.{k}.{axis}.{i}", paper.product(move * part), places)
                for axis, part in zip("xy", ray, strict=True)
            ]
            for i, (move, ray) in moves.items()
        }
    return slopes


def corrections(paper, f, b):
    """Table 4 and the accuracy. The azimuths themselves are measured, so a = b and V = v."""
    places = {"guard_digit": 5, "one_decimal_b": 1}.get(paper.habit, 4)
    a = {}
    for i, value in b.items():
        a[i] = paper.number(f"coefficient.{i}", paper.number(f"b.{i}", paper.product(value), places), places)
    normal = paper.number("normal", sum(each * each for each in a.values()), 4)
    quotient = (f if paper.mistake == "correlate_without_minus" else -f) / normal
    correlate = paper.number("K", paper.product(quotient), 4 if paper.habit == "guard_digit" else 3)
    if paper.habit == "shares_of_misclosure":
        correlate = quotient
    places = 0 if paper.habit == "whole_seconds" else 2
    v = {
        i: paper.number(f"turn.{i}", paper.number(f"v.{i}", paper.product(a[i] * correlate), places), places) for i in a
    }

    squares = f * f / normal if paper.habit == "accuracy_from_misclosure" else sum(each * each for each in v.values())
    pvv = paper.number("accuracy.pvv", squares, 3)
    r = len(v) if paper.mistake == "m_by_measurements" else 1
    m = paper.number("accuracy.m", math.sqrt((squares if paper.habit == "accuracy_from_misclosure" else pvv) / r), 2)
    paper.number("accuracy.m_of_m", m / math.sqrt(2 * r), 2)
    return v


def shift(paper, k, point, slopes, v):
    """One row of table 6."""
    rho = {"round_rho": 200000, "spreadsheet": RHO}.get(paper.habit, 206265)
    for j, axis in enumerate("xy"):
        move = paper.product(1000 * sum(slope[j] * v[i] for i, slope in slopes.items()) / rho)
        move = paper.number(f"shift.{k}.{axis}", move, 2 if paper.habit == "guard_digit" else 1)
        paper.number(f"shift.{k}.{axis}.applied", point[j] + move / 1000, LENGTH_PLACES.get(paper.habit, 4))


def solve(handout, habit="", mistake=""):
    paper = Paper(habit, mistake)
    given = {symbol.translate(DIGITS): value for symbol, value in handout.given.items()}
    fixed = {point.name: (given[f"X({point.name})"], given[f"Y({point.name})"]) for point in handout.network.points}
    last = len(handout.network.measured)
    new = range(1, last // 2 + 1)
    if mistake == "seconds_swapped":
        units, tenths = divmod(round(given["α1"] * 10) % 100, 10)
        given["α1"] += (tenths - units) * 0.9
    alpha = {i: paper.angle(f"azimuth.{i}", given[f"α{i}"], 1) for i in range(1, last + 1)}

    points, triangles = {0: fixed["A"]}, {}
    for k in new:
        points[k], triangles[k] = intersect(
            paper, f"first.{k}", points[k - 1], fixed[str(k + 1)], alpha[2 * k - 1], alpha[2 * k]
        )
    f, (by_x, by_y) = close(paper, points[new[-1]], fixed["B"], alpha[last])

    slopes = derivatives(paper, alpha, triangles)
    b = {i: dx * by_x + dy * by_y for i, (dx, dy) in slopes[new[-1]].items()}
    b[last] = 0 if mistake == "closing_line_left_out" else 1
    v = corrections(paper, f, b)

    sign = -1 if mistake == "corrections_subtracted" else 1
    adjusted = {i: paper.angle(f"adjusted.{i}", (alpha[i] + sign * v[i]) % CIRCLE, 2) for i in alpha}
    point = fixed["A"]
    for k in new:
        before = points[k - 1] if mistake == "old_point_reused" else point
        point, _ = intersect(paper, f"again.{k}", before, fixed[str(k + 1)], adjusted[2 * k - 1], adjusted[2 * k])
        shift(paper, k, points[k], slopes[k], v)
    return paper.handed_in(handout)
