"""A simulated student who solves a variant with seven-figure tables, in plain arithmetic.

It knows the figures from the course's description and the names of the form's cells, and none of its formulas.
"""

import math

from geodlab.course.variants import variant
from tests.support.students import from_tables

_THREE = [(1, 2, 3), (4, 5, 6), (7, 8, 9)]
_BASE_CONDITION = ([(3,), (6,), (9,)], [(1,), (4,), (7,)])
_FAN = (
    _THREE,
    (2, 5, 8),
    _BASE_CONDITION,
    ([(3,), (5,)], [(1,), (4,)]),
    [(1, 2), (1, 3), (4, 5), (4, 6), (7, 8), (7, 9)],
)
# Triangles; the sum round a point; the side condition; the weight function; and pairs of angles of one triangle.
GROUPS = [
    _FAN,
    (_THREE, None, _BASE_CONDITION, ([(7,)], [(9,)]), _FAN[4]),
    (
        _THREE,
        (1, 5, 9),
        ([(2,), (4,), (7,)], [(3,), (6,), (8,)]),
        ([(2,), (4,)], [(1,), (6,)]),
        [(1, 2), (1, 3), (6, 4), (6, 5), (7, 8), (7, 9)],
    ),
    _FAN,
    _FAN,
    (
        [(1, 2, 3, 4), (5, 6, 7, 8), (3, 4, 5, 6)],
        None,
        ([(1,), (4, 5), (7,)], [(1, 8), (4,), (6,)]),
        ([(1, 8), (3,)], [(4, 5), (7,)]),
        [(4, 1), (7, 2), (6, 3), (5, 8)],
    ),
    (
        [(4, 5, 6, 7), (1, 2, 3, 8), (2, 3, 4, 5)],
        None,
        ([(1,), (3, 4), (7,)], [(2,), (4,), (7, 8)]),
        ([(5,), (7, 8)], [(1,), (3, 4)]),
        [(4, 7), (1, 6), (2, 5), (3, 8)],
    ),
]


def dms(seconds):
    tenths = round(seconds * 10)
    return f"{tenths // 36000} {tenths // 600 % 60:02d} {tenths % 600 / 10:04.1f}".replace(".", ",")


class PlainStudent:
    def __init__(self, number):
        self.answers = {}
        self.variant = variant(number)
        self.triangles, self.round_sum, self.side_condition, self.function, self.pairs = GROUPS[(number - 1) // 10]
        self.beta = {at: each.value for at, each in enumerate(self.variant.network.measured, 1)}
        given = self.variant.network.given
        self.bases = {frozenset(each.point_names): round(math.log10(each.value), 7) for each in given if not each.start}
        self.whole = next((each.value for each in given if each.start), 1296000)
        self.sums = [*self.triangles, *([self.round_sum] if self.round_sum else [])]
        self.keys = [str(at) for at in range(1, len(self.sums) + 2)]
        self.misclosures()
        self.normal_equations()
        self.scheme()
        self.corrections()
        self.sides()
        self.accuracy()

    def put(self, name, value, decimals):
        self.answers[name] = f"{value:.{decimals}f}".replace(".", ",")
        return round(value, decimals)

    def misclosures(self):
        self.w, self.delta = {}, {}
        for key, numbers in zip(self.keys, self.sums, strict=False):
            for at in numbers:
                self.answers[f"angles.{key}.{at}.measured"] = dms(self.beta[at])
            total = sum(self.beta[at] for at in numbers)
            self.answers[f"angles.{key}.sum"] = dms(total)
            self.w[key] = self.put(f"angles.{key}.w", total - (self.whole if numbers is self.round_sum else 648000), 1)
            self.put(f"w.{key}", self.w[key], 1)
        key, totals = self.keys[-1], []
        bases = list(self.bases.values()) if len(self.bases) > 1 else [0, 0]
        for half, angles, base in zip(("upper", "lower"), self.side_condition, bases, strict=True):
            total = self.put(f"sines.{key}.{half}.base", base, 7)
            for parts in angles:
                name = f"sines.{key}.{half}.{'+'.join(map(str, parts))}"
                total += self.put(f"{name}.sine", self.look_up(name, parts), 7)
            totals.append(self.put(f"sines.{key}.{half}.total", total, 7))
        self.w[key] = self.put(f"w.{key}", self.put(f"sines.{key}.w", (totals[0] - totals[1]) * 1e7, 0) / 10, 1)
        for parts in self.function[0] + self.function[1]:
            self.look_up(f"function.{'+'.join(map(str, parts))}", parts)

    def look_up(self, name, parts):
        angle = sum(self.beta[at] for at in parts)
        self.answers[f"{name}.angle"] = dms(angle)
        lg_sin, difference = from_tables(angle)
        self.delta[parts] = self.put(f"{name}.delta", difference, 1)
        return lg_sin

    def normal_equations(self):
        def of_sines(upper, lower):
            return {
                at: (sum(self.delta[p] for p in upper if at in p) - sum(self.delta[p] for p in lower if at in p)) / 10
                for at in self.beta
            }

        columns = {
            key: {at: float(at in numbers) for at in self.beta}
            for key, numbers in zip(self.keys, self.sums, strict=False)
        }
        columns[self.keys[-1]] = of_sines(*self.side_condition)
        columns["s"] = {at: sum(columns[key][at] for key in self.keys) for at in self.beta}
        columns["f"] = of_sines(*self.function)
        columns["t"] = {at: columns["s"][at] + columns["f"][at] for at in self.beta}
        self.columns, self.n = columns, {}
        for one, column in columns.items():
            self.put(
                f"sum.{one}", sum(self.put(f"coefficient.{one}.{at}", value, 2) for at, value in column.items()), 2
            )
            for other in columns:
                self.n[one, other] = self.put(
                    f"normal.{one}.{other}", sum(column[at] * columns[other][at] for at in column), 2
                )

    def scheme(self):
        reduced, factors = [], []
        for position, key in enumerate(self.keys):
            row = {other: self.n[key, other] for other in [*self.keys[position:], "f", "t"]}
            row |= {"w": self.w[key], "s": self.n[key, "s"] + self.w[key]}
            row = {name: self.put(f"scheme.{key}.equation.{name}", value, 2) for name, value in row.items()}
            self.put(f"scheme.{key}.equation.check", sum(self.n[key, other] for other in self.keys) + self.w[key], 2)
            for at, (earlier, factor) in enumerate(zip(reduced, factors, strict=True), 1):
                for name in row:
                    row[name] += self.put(f"scheme.{key}.product{at}.{name}", factor[key] * earlier[name], 3)
            reduced.append({name: self.put(f"scheme.{key}.reduced.{name}", value, 3) for name, value in row.items()})
            factors.append(
                {
                    name: self.put(f"scheme.{key}.elimination.{name}", -value / row[key], 4)
                    for name, value in row.items()
                }
            )
            for kind, line, decimals in (("reduced", reduced[-1], 3), ("elimination", factors[-1], 4)):
                self.put(
                    f"scheme.{key}.{kind}.check", sum(line[name] for name in [*self.keys[position:], "w"]), decimals
                )
        self.k = {}
        for key, factor in reversed(list(zip(self.keys, factors, strict=True))):
            total = self.put(f"scheme.{key}.back.w", factor["w"], 3)
            total += sum(self.put(f"scheme.{key}.back.{other}", factor[other] * k, 3) for other, k in self.k.items())
            self.k[key] = self.put(f"scheme.{key}.K", total, 3)
        self.tails = {}
        for by, name, start in (
            ("w", "w", 0),
            ("w", "s", sum(self.w.values())),
            ("f", "f", self.n["f", "f"]),
            ("f", "t", self.n["f", "t"]),
        ):
            terms = [
                self.put(f"scheme.tail.{name}.{at}", e[by] * r[name], 3)
                for at, (r, e) in enumerate(zip(reduced, factors, strict=True), 1)
            ]
            self.tails[name] = self.put(
                f"scheme.tail.{name}.total", self.put(f"scheme.tail.{name}.start", start, 3) + sum(terms), 3
            )

    def corrections(self):
        self.put(
            "sum.Kw",
            sum(self.put(f"Kw.{key}", self.put(f"K.{key}", k, 3) * self.w[key], 3) for key, k in self.k.items()),
            3,
        )
        self.v = {
            at: self.put(f"v.{at}", sum(self.columns[key][at] * k for key, k in self.k.items()), 3) for at in self.beta
        }
        self.put("sum.v", sum(self.v.values()), 3)
        self.put("sum.vv", sum(self.put(f"vv.{at}", v * v, 3) for at, v in self.v.items()), 3)
        for key, numbers in zip(self.keys, self.sums, strict=False):
            short = [self.put(f"angles.{key}.{at}.v", self.v[at], 1) for at in numbers]
            for at, v in zip(numbers, short, strict=True):
                self.put(f"angles.{key}.{at}.adjusted", round(self.beta[at] + v, 1) % 60, 1)
            self.put(f"angles.{key}.sum.v", sum(short), 1)
            self.answers[f"angles.{key}.sum.adjusted"] = dms(sum(self.beta[at] for at in numbers) + sum(short))

    def sides(self):
        sine = {at: from_tables(round(self.beta[at] + round(self.v[at], 1), 1))[0] for at in self.beta}
        faces = {at: frozenset((each.start, each.to)) for at, each in enumerate(self.variant.network.measured, 1)}
        self.lg = dict(self.bases)
        for pair in self.pairs * 2:
            for one, other in (pair, pair[::-1]):
                if faces[one] in self.lg:
                    self.lg.setdefault(faces[other], self.lg[faces[one]] + sine[other] - sine[one])
        for key, numbers in zip(self.keys, self.triangles, strict=False):
            for at in numbers:
                self.put(f"angles.{key}.{at}.sine", sine[at], 7)
                self.put(f"angles.{key}.{at}.side", self.lg[faces[at]], 7)

    def accuracy(self):
        r = len(self.keys)
        m = self.put("accuracy.m", math.sqrt(self.put("accuracy.pvv", -self.tails["w"], 2) / r), 1)
        self.put("accuracy.m_of_m", m / math.sqrt(2 * r), 1)
        error = self.put(
            "accuracy.m_of_function", m * math.sqrt(self.put("accuracy.inverse_weight", self.tails["f"], 3)), 1
        )
        length = self.put("accuracy.length", 10 ** self.lg[frozenset(self.variant.side)], 3)
        self.answers["accuracy.relative"] = f"1:{float(f'{434294 / error:.2g}'):.0f}"
        self.put("accuracy.m_of_side", length * error / 434294, 3)
