"""The handout's order of work, from the misclosures to the accuracy. Each number comes from those written before it."""

import math

import geodlab
from tests.support.handout_student import tables
from tests.support.handout_student.figures import figure_of
from tests.support.handout_student.habits import style_of
from tests.support.handout_student.mistakes import MISREADINGS, MISTAKES
from tests.support.handout_student.nudging import nudges
from tests.support.handout_student.paper import Paper, decimals_of, rounded
from tests.support.handout_student.scheme import Scheme

RIGHT_ANGLE = 90 * 3600


def solve(number, habits=(), mistake=None, slips=None):
    """The text of every cell of the full sheet, with the default choices.

    `slips` maps a cell's id to a function from the right value to the wrong one, which is rounded as the cell is and
    carried on. The function sees a whole angle in seconds, lg sin as 9.…, the side's error in metres, and T for 1:T.
    """
    if mistake is not None and mistake not in MISTAKES:
        raise KeyError(mistake)
    paper = Paper(style_of(habits), slips or {})
    student = Student(number, paper, mistake)
    student.find_misclosures()
    student.find_side_misclosure()
    student.fill_coefficients()
    student.form_normal_equations()
    student.find_corrections()
    student.adjust_angles()
    student.solve_triangles()
    student.assess_accuracy()
    unknown = paper.slips.keys() - paper.answers.keys()
    if unknown:
        raise KeyError(f"Variant {number} has no cell {', '.join(sorted(unknown))}.")
    return paper.answers


def label(parts):
    return "+".join(map(str, parts))


class Student:
    def __init__(self, number, paper, mistake):
        self.paper = paper
        self.style = paper.style
        self.mistake = mistake
        self.figure = figure_of(number)
        if mistake == "neighbours-column":
            number += 1 if number % 10 else -1
        self.read_table_1(geodlab.variant(number))
        self.sums = {str(at): angles for at, angles in enumerate(self.figure.triangles, 1)}
        self.triangles = dict(self.sums)
        if self.figure.round_sum:
            self.sums[str(len(self.sums) + 1)] = self.figure.round_sum
        self.side_key = str(len(self.sums) + 1)
        self.keys = [*self.sums, self.side_key]

    def read_table_1(self, variant):
        self.side = frozenset(variant.side)
        self.beta = {}
        self.faces = {}
        for at, angle in enumerate(variant.network.measured, 1):
            self.beta[at] = angle.value + MISREADINGS.get(self.mistake, {}).get(at, 0)
            self.faces[at] = frozenset((angle.start, angle.to))
        self.bases = {}
        self.round_total = 4 * RIGHT_ANGLE
        for given in variant.network.given:
            if given.kind == "angle":
                self.round_total = given.value
            else:
                self.bases[frozenset((given.at, given.to))] = math.log10(given.value)

    def lg_sin(self, angle):
        if self.mistake == "lg-cos":
            angle = RIGHT_ANGLE - angle
        return tables.lg_sin(angle, self.style)

    def find_misclosures(self):
        self.measured = {}
        self.angle_w = {}
        for key, angles in self.sums.items():
            for at in angles:
                self.measured[key, at] = self.paper.angle(f"angles.{key}.{at}.measured", self.beta[at])
            total = self.paper.angle(f"angles.{key}.sum", sum(self.measured[key, at] for at in angles))
            misclosure = total - (2 * RIGHT_ANGLE if key in self.triangles else self.round_total)
            if self.mistake == "w-reversed":
                misclosure = -misclosure
            self.angle_w[key] = self.paper.seconds(f"angles.{key}.w", misclosure, "angle")

    def find_side_misclosure(self):
        self.delta = {}
        self.measured_sine = {}
        upper, lower = self.figure.side_condition
        difference = self.add_logarithms("upper", upper, 0) - self.add_logarithms("lower", lower, 1)
        if self.style.upside_down:
            difference = -difference
        misclosure = difference * tables.UNITS_OF_7TH_DECIMAL
        self.side_w = self.paper.number(f"sines.{self.side_key}.w", misclosure, "side_w7")
        upper, lower = self.figure.function
        for parts in upper + lower:
            if parts not in self.delta:
                self.look_up_delta(f"function.{label(parts)}", parts)

    def add_logarithms(self, half, sines, base_position):
        line = f"sines.{self.side_key}.{half}"
        total = 0
        if len(self.bases) > 1:
            total = self.paper.logarithm(f"{line}.base", list(self.bases.values())[base_position])
        for parts in sines:
            name = f"{line}.{label(parts)}"
            angle = self.look_up_delta(name, parts)
            self.measured_sine[parts] = self.paper.logarithm(f"{name}.sine", self.lg_sin(angle), sines=1)
            total += self.measured_sine[parts]
        return self.paper.logarithm(f"{line}.total", total, sines=len(sines))

    def look_up_delta(self, name, parts):
        """Write an angle of table 3 with its Δ, and give the angle back."""
        angle = sum(self.beta[at] for at in parts)
        if self.mistake == "wrong-side-angle" and parts == self.figure.side_condition[0][0]:
            angle = self.beta[parts[0] + 1]
        angle = self.paper.angle(f"{name}.angle", angle)
        delta = tables.delta(angle, self.style)
        if self.mistake == "tan-for-cot":
            delta = self.style.delta_factor * math.tan(tables.radians(angle))
        if self.mistake == "delta-unsigned":
            delta = abs(delta)
        self.delta[parts] = self.paper.number(f"{name}.delta", delta, "delta")
        return angle

    def coefficients_of(self, sines, signs):
        column = {}
        for half, sign in zip(sines, signs, strict=True):
            for parts in half:
                for at in parts:
                    column[at] = column.get(at, 0) + sign * self.delta[parts] / 10
        return column

    def write_column(self, name, column):
        written = {at: self.paper.number(f"coefficient.{name}.{at}", column[at], "coefficient") for at in column}
        self.paper.number(f"sum.{name}", sum(written.values()), "coefficient")
        self.columns[name] = written

    def added_columns(self, names):
        return {at: sum(self.columns[name].get(at, 0) for name in names) for at in self.beta}

    def fill_coefficients(self):
        self.columns = {}
        self.w = {}
        for key, angles in self.sums.items():
            self.write_column(key, dict.fromkeys(angles, 1))
            self.w[key] = self.paper.seconds(f"w.{key}", self.angle_w[key], "angle")
        sign = -1 if self.style.upside_down else 1
        signs = (sign, sign) if self.mistake == "lower-not-negated" else (sign, -sign)
        self.write_column(self.side_key, self.coefficients_of(self.figure.side_condition, signs))
        misclosure = self.side_w if self.mistake == "w-not-divided" else self.side_w / 10
        self.w[self.side_key] = self.paper.number(f"w.{self.side_key}", misclosure, "side_w")
        self.write_column("s", self.added_columns(self.keys))
        self.write_column("f", self.coefficients_of(self.figure.function, (1, -1)))
        self.write_column("t", self.added_columns(["s", "f"]))

    def add_products(self, products, stage):
        if self.style.rounds_products:
            products = [rounded(each, decimals_of(each, getattr(self.style, stage))) for each in products]
        return sum(products)

    def form_normal_equations(self):
        self.normal = {}
        names = list(self.columns)
        for position, one in enumerate(names):
            for other in names[position:]:
                shared = sorted(self.columns[one].keys() & self.columns[other].keys())
                if shared:
                    written = self.paper.number(f"normal.{one}.{other}", self.bracket(one, other, shared), "normal")
                    self.normal[one, other] = written
                    self.normal[other, one] = written

    def bracket(self, one, other, shared):
        if self.style.sums_from_rows and other == "s":
            return sum(self.normal.get((one, key), 0) for key in self.keys)
        if self.style.sums_from_rows and other == "t":
            return self.normal[one, "s"] + self.normal.get((one, "f"), 0)
        products = [self.columns[one][at] * self.columns[other][at] for at in shared]
        if self.mistake == "unsigned-products":
            products = [abs(each) for each in products]
        return self.add_products(products, "normal")

    def find_corrections(self):
        self.scheme = Scheme(self.paper, self.mistake, self.normal, self.w)
        k = {key: self.paper.number(f"K.{key}", self.scheme.k[key], "k") for key in self.keys}
        products = [self.paper.number(f"Kw.{key}", k[key] * self.w[key], "tail") for key in self.keys]
        self.sum_kw = self.paper.number("sum.Kw", sum(products), "tail")
        self.v = {at: self.paper.seconds(f"v.{at}", self.correction(at, k), "v") for at in self.beta}
        self.paper.number("sum.v", sum(self.v.values()), "v")
        squares = [self.paper.number(f"vv.{at}", self.square(v), "vv") for at, v in self.v.items()]
        self.sum_vv = self.paper.number("sum.vv", sum(squares), "vv")

    def correction(self, at, k):
        if self.mistake == "equal-shares":
            key = self.first_triangle_of(at)
            return -self.w[key] / len(self.triangles[key])
        return self.add_products([self.columns[key].get(at, 0) * k[key] for key in self.keys], "v")

    def square(self, v):
        if self.style.vv_from_tenths:
            v = rounded(v, 1)
        if self.mistake == "vv-doubled":
            return 2 * abs(v)
        return v * v

    def first_triangle_of(self, at):
        return min(key for key, angles in self.triangles.items() if at in angles)

    def closing_moves(self):
        if not self.style.nudge:
            return {}
        short = {at: self.paper.settle(None, v, "applied_v")[0] for at, v in self.v.items()}
        misclosures = {angles: self.angle_w[key] for key, angles in self.sums.items()}
        unit = 10**-self.style.applied_v
        moves = nudges(self.v, short, misclosures, unit, largest_first=self.style.nudge == "largest")
        # Counted from the unrounded correction, so that a spreadsheet's hidden digits close too.
        return {at: short[at] + moves.get(at, 0) - self.v[at] for at in short}

    def adjust_angles(self):
        self.adjusted = {}
        moves = self.closing_moves()
        sign = -1 if self.mistake == "v-subtracted" else 1
        for key, angles in self.sums.items():
            corrections = []
            for at in angles:
                name = f"angles.{key}.{at}"
                closing = self.v[at] + moves.get(at, 0)
                if self.style.nudge == "adjusted":
                    v = self.paper.seconds(f"{name}.v", self.v[at], "applied_v")
                    applied = v + closing - self.paper.settle(None, self.v[at], "applied_v")[2]
                else:
                    v = self.paper.seconds(f"{name}.v", closing, "applied_v")
                    applied = v
                corrections.append(v)
                self.adjusted[key, at] = self.paper.angle(
                    f"{name}.adjusted",
                    round(self.measured[key, at] + sign * applied, tables.CLEAN_SECONDS),
                    "applied_v",
                    seconds_alone=not self.style.whole_adjusted,
                )
            self.paper.seconds(f"angles.{key}.sum.v", sum(corrections), "applied_v")
            total = round(sum(self.adjusted[key, at] for at in angles), tables.CLEAN_SECONDS)
            self.paper.angle(f"angles.{key}.sum.adjusted", total, "applied_v")

    def adjusted_sine(self, key, at):
        if self.style.adjusted_sines_by_delta and (at,) in self.measured_sine:
            change = self.delta[at,] * (self.adjusted[key, at] - self.beta[at])
            return self.measured_sine[at,] + change / tables.UNITS_OF_7TH_DECIMAL
        return self.lg_sin(self.adjusted[key, at])

    def solve_triangles(self):
        sine = {}
        for key, angles in self.triangles.items():
            for at in angles:
                written = self.paper.logarithm(f"angles.{key}.{at}.sine", self.adjusted_sine(key, at), sines=1)
                sine.setdefault(at, written)
        self.lg_sides = dict(self.bases)
        facing = {}
        for known, new in self.figure.other_route if self.style.other_route else self.figure.route:
            if known not in facing:
                facing[known] = self.write_side(known, self.lg_sides[self.faces[known]])
            side = facing[known] - sine[known] + sine[new]
            if self.faces[new] in self.bases and not self.style.computes_second_base:
                side = self.bases[self.faces[new]]
            facing[new] = self.write_side(new, side)
        for key, angles in self.triangles.items():
            for at in angles:
                if key != self.first_triangle_of(at):
                    self.paper.logarithm(f"angles.{key}.{at}.side", facing[at])

    def write_side(self, at, value):
        written = self.paper.logarithm(f"angles.{self.first_triangle_of(at)}.{at}.side", value)
        self.lg_sides.setdefault(self.faces[at], written)
        return written

    def assess_accuracy(self):
        paper = self.paper
        style = self.style
        totals = self.scheme.totals
        sources = {"scheme": -totals["w"], "s": -totals["s"], "Kw": -self.sum_kw, "vv": self.sum_vv}
        source = "vv" if self.mistake == "vv-doubled" else style.pvv_from
        pvv = paper.result("accuracy.pvv", sources[source], "pvv")
        r = len(self.beta) if self.mistake == "n-for-r" else len(self.keys)
        # A student whose mistake has left a negative number under a root drops the sign and goes on.
        m = paper.result("accuracy.m", math.sqrt(abs(pvv) / r), "m", style.before_error, style.seconds_unit)
        paper.result("accuracy.m_of_m", m / math.sqrt(2 * r), "m", style.before_error, style.seconds_unit)
        inverse_weight = paper.result("accuracy.inverse_weight", totals[style.inverse_weight_from], "inverse_weight")
        factor = abs(inverse_weight)
        if self.mistake != "no-root-of-weight":
            factor = math.sqrt(factor)
        error = paper.result("accuracy.m_of_function", m * factor, "m", style.before_error)
        length = 10 ** self.lg_sides[self.side]
        length = paper.result("accuracy.length", length, "length", style.before_result, style.metres_unit)
        if error == 0:
            # Only a slip gives no error at all, and then there is no T to write.
            paper.write("accuracy.relative", "")
            paper.side_error("accuracy.m_of_side", 0)
            return
        denominator = style.modulus / error
        written = paper.relative_error("accuracy.relative", denominator)
        paper.side_error("accuracy.m_of_side", length / (written if style.side_error_from_t else denominator))
