"""A simulated student who adjusts a single traverse, open or closed, by correlates."""

from math import cos, floor, hypot, radians, sin, sqrt

from .field_paper import DIGITS, Paper, bracket, corrections, correlates, eliminate, last_rows, normal_equations

PROBLEMS = [f"traverse-{figure}:{seed}" for figure in ("open", "closed") for seed in range(1, 6)]

CUSTOMARY = {
    "spreadsheet": "Computes with formulas: every cell is shown rounded, but is used with all its digits.",
    "half_to_even": "Rounds a final 5 to the even digit, by Gauss's rule.",
    "shares_in_tenths": "Keeps angles to 0.1″, and gives the odd tenths of fβ to the angles with the shortest sides.",
    "coordinates_to_mm": "Keeps increments, adjusted sides and coordinates to 1 mm.",
    "seven_place_tables": "Takes sines and cosines to seven decimals.",
    "arms_in_km": "Finds an angle's coefficients as 4.848 times the coordinate differences in km, taken to 1 m.",
    "known_last_point": "Takes the known coordinates of the last point for the coefficients, not the computed ones.",
    "products_listed": "Lists each product qab rounded, and adds the list up for the bracket.",
    "crossed_products": "Multiplies row E by the reduced row's number, not the reduced row by the number of E.",
    "pv_first": "Finds pv = aK₁ + bK₂ + cK₃ first, and v = q · pv from it.",
    "pvv_from_correlates": "Takes −[Kw] as the [pvv] of table 4 for the accuracy.",
    "increments_corrected": "Corrects the first increments by v·cos α − Δy·vα/ρ and v·sin α + Δx·vα/ρ.",
}

COARSE = {
    "cut_digits": "Drops the further digits instead of rounding.",
    "slide_rule": "Keeps three significant figures in the scheme and the corrections.",
    "five_place_tables": "Takes sines and cosines to five decimals.",
    "short_degrees": "Turns each azimuth into degrees with three decimals before taking its sine and cosine.",
    "short_pi": "Turns azimuths into radians with π = 3.1416.",
    "whole_seconds": "Keeps corrected angles and azimuths to whole seconds.",
    "coordinates_to_cm": "Keeps increments, adjusted sides and coordinates to 1 cm.",
    "short_coefficients": "Keeps one decimal in the coefficients of the conditions.",
    "round_rho": "Takes ρ as 200 000″.",
    "short_correlates": "Keeps two decimals in the rows E and the correlates.",
}

MISTAKES = {
    "share_keeps_sign": "Shares fβ among the angles without changing its sign.",
    "misclosures_reversed": "Takes fx and fy as the known coordinates less the computed ones.",
    "increment_digits_swapped": "Swaps the digits of the centimetres and the millimetres in the second Δx.",
    "other_hand": "Gives the angles the signs of b, c, f and g that belong to angles of the other hand.",
    "arms_in_metres": "Forgets the factor 1000 in the coefficients of the angles.",
    "brackets_without_q": "Leaves q out of the brackets, as if sides and angles had equal weights.",
    "v_without_q": "Forgets to multiply by q in the corrections.",
    "share_dropped": "Adds v to the measured angles, so that the adjusted ones lack v′.",
    "pvv_without_share": "Leaves n·v′² out of [pvv].",
    "errors_added": "Takes the error of the point as m(x) + m(y).",
}

HALF_TURN = 180 * 3600
RHO = 206265


def decimals(habit):
    places = {"angle": 2, "xy": 4, "coefficient": 3, "w": 1, "normal": 2, "E": 4, "product": 3, "K": 4, "v": 2, "pv": 3}
    changes = {
        "shares_in_tenths": {"angle": 1},
        "coordinates_to_mm": {"xy": 3},
        "whole_seconds": {"angle": 0},
        "coordinates_to_cm": {"xy": 2},
        "short_coefficients": {"coefficient": 1},
        "short_correlates": {"E": 2, "K": 2},
    }
    return places | changes.get(habit, {})


class Route:
    """What table 1 says about the traverse."""

    def __init__(self, handout):
        network = handout.network
        self.measured = dict(enumerate(network.measured, 1))
        self.angles = {i: each.value for i, each in self.measured.items() if each.kind == "angle"}
        self.sides = {i: each.value for i, each in self.measured.items() if each.kind == "distance"}
        self.first_azimuth, self.last_azimuth = network.given[0].value, network.given[-1].value
        self.start, self.end = network.points[0], network.points[-1]
        # A left-hand angle is measured from the point behind to the point ahead.
        i = min(self.angles)
        self.hand = 1 if self.measured[i].to == self.measured[i + 1].to else -1
        self.assessed = handout.columns["f"][2:-1]


def cos_sin(paper, azimuth):
    degrees = azimuth / 3600
    if paper.habit == "short_degrees":
        degrees = round(degrees, 3)
    turn = degrees * 3.1416 / 180 if paper.habit == "short_pi" else radians(degrees)
    places = {"seven_place_tables": 7, "five_place_tables": 5}.get(paper.habit, 15)
    return round(cos(turn), places), round(sin(turn), places)


def correct_angles(paper, route, places):
    """Table 2. Gives v′ and the corrected angles."""
    n = len(route.angles)
    total = paper.angle("angles.sum", sum(route.angles.values()), 1)
    required = route.hand * (route.last_azimuth - route.first_azimuth) + n * HALF_TURN
    required += round((total - required) / (2 * HALF_TURN)) * 2 * HALF_TURN
    miss = paper.write("angles.w", total - paper.angle("angles.required", required, 1), 1)
    paper.write("angles.tolerance", 10 * sqrt(n), 0)
    share = paper.write("angles.share", miss / n if paper.mistake == "share_keeps_sign" else -miss / n, 2)

    shares = dict.fromkeys(route.angles, share)
    if paper.habit == "shares_in_tenths":
        each, odd = divmod(round(abs(miss) * 10), n)
        # A sight to a fixed point counts as a long one.
        order = sorted(shares, key=lambda i: route.sides.get(i - 1, 1000) + route.sides.get(i + 1, 1000))
        shares = {i: (each + (rank < odd)) / (-10 if miss > 0 else 10) for rank, i in enumerate(order)}
    return share, {i: paper.angle(f"corrected.{i}", route.angles[i] + shares[i], places["angle"]) for i in route.angles}


def run(paper, route, table, angles, sides, places, first=None):
    """Table 3 or 6. Gives the azimuth and the increments of each side, and the coordinates of each point reached."""
    azimuth, x, y = route.first_azimuth, route.start.x, route.start.y
    legs, points, turns = {}, {}, 0
    for i, each in route.measured.items():
        if i in angles:
            turns += 1
            azimuth = (azimuth + route.hand * (angles[i] - HALF_TURN)) % (2 * HALF_TURN)
            azimuth = paper.angle(f"{table}.azimuth.{turns}", azimuth, places["angle"])
            continue
        number = len(legs) + 1
        along, across = cos_sin(paper, azimuth)
        dx, dy = sides[i] * along, sides[i] * across
        if first and paper.habit == "increments_corrected":
            old_azimuth, old_dx, old_dy = first[i]
            stretch, turn = sides[i] - route.sides[i], (azimuth - old_azimuth) / RHO
            dx, dy = old_dx + stretch * along - old_dy * turn, old_dy + stretch * across + old_dx * turn
        if not first and number == 2 and paper.mistake == "increment_digits_swapped":
            text = f"{dx:.4f}"
            dx = float(text[:-3] + text[-2] + text[-3] + text[-1])
        dx = paper.write(f"{table}.dx.{number}", dx, places["xy"])
        dy = paper.write(f"{table}.dy.{number}", dy, places["xy"])
        x = paper.write(f"{table}.x.{number}", x + dx, places["xy"])
        y = paper.write(f"{table}.y.{number}", y + dy, places["xy"])
        legs[i], points[each.to] = (azimuth, dx, dy), (x, y)
    return legs, points


def linear_misclosure(paper, route, reached):
    scale = -1000 if paper.mistake == "misclosures_reversed" else 1000
    fx = paper.write("closing.x", (reached[0] - route.end.x) * scale, 1)
    fy = paper.write("closing.y", (reached[1] - route.end.y) * scale, 1)
    miss = paper.write("closing.miss", hypot(fx, fy), 1)
    ratio = paper.write("closing.length", sum(route.sides.values()), 1) * 1000 / miss
    paper.text["closing.relative"] = f"1:{paper.rounded(ratio, 2 - len(str(floor(ratio)))):.0f}"
    return {1: 0, 2: fx, 3: fy}


def moves(paper, route, legs, points, target, names, places):
    """Two columns: how each measurement before the target moves its x and its y."""
    hand = -route.hand if paper.mistake == "other_hand" else route.hand
    scale = 1 if paper.mistake == "arms_in_metres" else 1000
    scale /= 200000 if paper.habit == "round_rho" else RHO
    of_x, of_y = {}, {}
    for i, each in route.measured.items():
        if i in legs:
            bx, by = cos_sin(paper, legs[i][0])
        else:
            station = points.get(each.at, (route.start.x, route.start.y))
            dx, dy = points[target][0] - station[0], points[target][1] - station[1]
            bx, by = -hand * dy * scale, hand * dx * scale
            if paper.habit == "arms_in_km":
                bx, by = -hand * round(dy) / 1000 * 4.848, hand * round(dx) / 1000 * 4.848
        of_x[i] = paper.write(f"coefficient.{names[0]}.{i}", bx, places["coefficient"])
        of_y[i] = paper.write(f"coefficient.{names[1]}.{i}", by, places["coefficient"])
        if i in legs and each.to == target:
            break
    return of_x, of_y


def ordinate(paper, columns, g, q, reduced, e, places):
    """Column g, reduced with the rows E. Gives 1/P(y)."""
    total = paper.write("normal.g.g", bracket(q, g, g), places["normal"])
    left = {}
    for j in reduced:
        value = paper.write(f"normal.{j}.g", bracket(q, columns[j], g), places["normal"])
        left[j] = paper.write(f"ordinate.{j}", value + sum(e[i][j] * left[i] for i in left), places["product"])
        total -= left[j] ** 2 / reduced[j][j]
    return paper.write("ordinate.total", total, places["product"])


def accuracy(paper, pvv, inverse_weights):
    mu = paper.write("accuracy.m", sqrt(paper.write("accuracy.pvv", pvv, 3) / 3), 2)
    paper.write("accuracy.m_of_m", mu / sqrt(6), 2)
    mx = paper.write("accuracy.m_x", mu * sqrt(inverse_weights[0]), 1)
    my = paper.write("accuracy.m_y", mu * sqrt(inverse_weights[1]), 1)
    paper.write("accuracy.m_of_point", mx + my if paper.mistake == "errors_added" else hypot(mx, my), 1)


def solve(handout, habit="", mistake=""):
    paper = Paper(habit, mistake)
    places = decimals(habit)
    route = Route(handout)
    share, corrected = correct_angles(paper, route, places)
    legs, points = run(paper, route, "first", corrected, route.sides, places)
    w = linear_misclosure(paper, route, points[route.end.name])

    if habit == "known_last_point":
        points[route.end.name] = (route.end.x, route.end.y)
    b, c = moves(paper, route, legs, points, route.end.name, "23", places)
    f, g = moves(paper, route, legs, points, route.assessed, "fg", places)
    columns = {1: dict.fromkeys(route.angles, 1), 2: b, 3: c, "f": f}
    given = {symbol.translate(DIGITS): value for symbol, value in handout.given.items()}
    q = {i: given[f"q{i}"] for i in route.measured}
    bracket_q = dict.fromkeys(q, 1) if mistake == "brackets_without_q" else q

    normal = normal_equations(paper, columns, bracket_q, places)
    reduced, e = eliminate(paper, normal, w, places)
    k = correlates(paper, e, places)
    of_x = last_rows(paper, normal, w, reduced, e, places)
    v, pvv = corrections(paper, columns, q, w, k, places)

    before = route.angles if mistake == "share_dropped" else corrected
    angles = {i: paper.angle(f"adjusted.{i}", before[i] + v[i], places["angle"]) for i in before}
    sides = {i: paper.write(f"adjusted.{i}", side + v[i] / 1000, places["xy"]) for i, side in route.sides.items()}
    run(paper, route, "again", angles, sides, places, first=legs)

    of_y = ordinate(paper, columns, g, bracket_q, reduced, e, places)
    if mistake != "pvv_without_share":
        pvv += len(angles) * share**2
    accuracy(paper, pvv, (of_x, of_y))
    return paper.hand_in(handout)
