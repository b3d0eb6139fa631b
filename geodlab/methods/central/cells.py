"""The cells of the central system adjusted by directions, in the order of computation.

Triangles and directions are counted from 0. Point i of the ring has the directions 3i, 3i + 1 and 3i + 2, and the
centre has the last n. The index i − 1 of the first triangle is −1, which Python takes for the last, as the ring does.
"""

from collections.abc import Sequence
from dataclasses import replace

from geodlab.angles import FULL_TURN, HALF_TURN, nearest_to_zero
from geodlab.methods.central import own_steps
from geodlab.methods.central.adjusting import CentralSystem, corner_directions, expansion_coefficients
from geodlab.numerals import subscript
from geodlab.plane.figures import AngleSum
from geodlab.plane.triangulation import Triangulation
from geodlab.sheets.accuracy import errors_of_measurement, weighed
from geodlab.sheets.data import Data, degrees
from geodlab.sheets.formulas import Cell, Constant, Formula, total
from geodlab.sheets.functions import DELTA, LG_SIN
from geodlab.sheets.sheet import SheetBuilder, one_for_each_measurement
from geodlab.sheets.units import DIFFERENCE, LOGARITHM, Unit, number, signed

_SUM_OF_LOGARITHMS = Unit("log", 7)
# The source rounds f so that each row still adds up to −½.
_EXPANSION = Unit("number", 4, signed=True, slack=5e-5, coarsest=2)
_PART = Unit("seconds", 2, signed=True)
_CORRECTION = Unit("seconds", 2, spare=1, signed=True, coarsest=1)


class CentralCells:
    """The whole computation. Each line of `__init__` adds its cells to `builder`, so their order matters.

    The attributes are named after the source's symbols, which the notes under the tables explain.
    """

    def __init__(self, system: CentralSystem) -> None:
        builder = SheetBuilder(own_steps.TRIANGLE_MISCLOSURES)
        n = system.n
        self.builder = builder
        self.n = n
        self.data = Data(builder, Triangulation(system.network))
        self.stations = [range(3 * i, 3 * i + 3) for i in range(n)]
        self.stations.append(range(3 * n, 4 * n))

        self.triangles = [self._angles_between(corners) for corners in corner_directions(n)]
        self.a = self._add_angles("a", corner=0)
        self.b = self._add_angles("b", corner=1)
        self.c = self._add_angles("c", corner=2)
        misclosures = [self.a[i] + self.b[i] + self.c[i] - degrees(HALF_TURN) for i in range(n)]
        self.w = builder.series("w", "w{}", misclosures, self.data.seconds_unit, role="misclosure")
        self.sum_a = builder.cell("sum.a", "Σa", total(self.a), self.data.angle_unit)
        self.sum_b = builder.cell("sum.b", "Σb", total(self.b), self.data.angle_unit)
        self.sum_w = builder.cell("sum.w", "[w]", total(self.w), self.data.seconds_unit)

        builder.begin(own_steps.SIDE_MISCLOSURES)
        self.sine_a = builder.series("sine.a", "lg sin a{}", [LG_SIN(a) for a in self.a], LOGARITHM)
        self.sine_b = builder.series("sine.b", "lg sin b{}", [LG_SIN(b) for b in self.b], LOGARITHM)
        self.sum_sine_a = builder.cell("sum.sine.a", "Σ lg sin a", total(self.sine_a), _SUM_OF_LOGARITHMS)
        self.sum_sine_b = builder.cell("sum.sine.b", "Σ lg sin b", total(self.sine_b), _SUM_OF_LOGARITHMS)
        difference = (self.sum_sine_a - self.sum_sine_b) * Constant(1e7, "10⁷")
        self.pole_w = builder.cell(
            "w.pole", "w" + subscript(n + 1), difference, signed(1, spare=1), role="misclosure", in_lg_units=True
        )

        builder.begin(own_steps.COEFFICIENTS)
        self.alpha = builder.series("alpha", "α{}", [DELTA(a) for a in self.a], DIFFERENCE, in_lg_units=True)
        self.beta = builder.series("beta", "β{}", [DELTA(b) for b in self.b], DIFFERENCE, in_lg_units=True)
        self.sum_alpha = builder.cell("sum.alpha", "[α]", total(self.alpha), signed(1))
        self.sum_beta = builder.cell("sum.beta", "[β]", total(self.beta), signed(1))
        self.d = one_for_each_measurement(self._add_pole_coefficients())
        self._state_conditions()

        builder.begin(own_steps.NORMAL_TERMS)
        self.dd = builder.cell("sum.dd", "[d²]", _bracket(self.d, self.d), number(1))
        self.p = self._add_cross_terms()
        self.sum_p = builder.cell("sum.p", "[p]", total(self.p), signed(1))
        self._state_normal_equations()

        builder.begin(own_steps.READY_CORRELATES)
        self.f = self._add_expansion_coefficients()
        self.m = builder.series("m", "m{}", [_bracket(row, self.p) for row in self.f], signed(2))
        self.t = builder.series("t", "t{}", [_bracket(row, self.w) for row in self.f], signed(2))
        self.sum_m = builder.cell("sum.m", "[m]", total(self.m), signed(2))
        self.sum_t = builder.cell("sum.t", "[t]", total(self.t), signed(2))
        self.mw = builder.cell("sum.mw", "[mw]", _bracket(self.m, self.w), signed(2, spare=1))
        self.mw.alternatives = [_bracket(self.p, self.t)]
        self.mp = builder.cell("sum.mp", "[mp]", _bracket(self.m, self.p), signed(2, spare=1))
        pole_k = -((self.pole_w + self.mw) / (self.dd + self.mp))
        self.pole_k = builder.cell("k.pole", "k" + subscript(n + 1), pole_k, signed(5, spare=1))
        self.mk = builder.series("mk", "m{}" + self.pole_k.symbol, [m * self.pole_k for m in self.m], signed(2))
        self.k = builder.series("k", "k{}", [self.t[i] + self.mk[i] for i in range(n)], signed(2))

        builder.begin(own_steps.CORRECTIONS)
        self.first_parts = one_for_each_measurement(self._add_first_parts())
        self.second_parts = builder.series("second", "v″{}", [d * self.pole_k for d in self.d], _PART)
        one_for_each_measurement(self.second_parts)
        self.v = self._add_corrections()

        builder.begin(own_steps.ADJUSTED_DIRECTIONS)
        self.adjusted = self._add_adjusted_directions()
        by_correlates = -_bracket([*self.k, self.pole_k], [*self.w, self.pole_w])
        ways_to_pvv = [weighed(squares, system.network) for squares in (_bracket(self.v, self.v), by_correlates)]
        self.accuracy = errors_of_measurement(builder, ways_to_pvv, system.network, redundancy=n + 1)

    def _state_conditions(self) -> None:
        for angles, w in zip(self.triangles, self.w, strict=True):
            directions = sorted(term for angle in angles for term in angle.terms)
            self.builder.state([(Constant(sign), "v" + subscript(at + 1)) for at, sign in directions], w)
        self.builder.state([(d, "v" + subscript(at)) for at, d in enumerate(self.d, 1)], self.pole_w)

    def _state_normal_equations(self) -> None:
        """A triangle has six directions, and shares two with each of its neighbours, with opposite signs."""
        n = self.n
        k = ["k" + subscript(i + 1) for i in range(n + 1)]
        for i in range(n):
            terms: list[tuple[Formula, str]] = [(Constant(6), k[i])]
            terms += [(Constant(-2), k[(i - 1) % n]), (Constant(-2), k[(i + 1) % n]), (self.p[i], k[n])]
            self.builder.state(terms, self.w[i])
        self.builder.state(list(zip([*self.p, self.dd], k, strict=True)), self.pole_w)

    def _angles_between(self, corners: Sequence[tuple[int, int]]) -> list[AngleSum]:
        """Each angle as the difference of two directions, brought between 0° and 360°."""
        values = self.data.figure.values
        angles = []
        for to, start in corners:
            turns = (values[to] - values[start]) // FULL_TURN
            angles.append(AngleSum(((to, 1), (start, -1)), -FULL_TURN * turns))
        return angles

    def _add_angles(self, letter: str, corner: int) -> list[Cell]:
        """The same corner of every triangle."""
        formulas = [self.data.formula_of(angles[corner]) for angles in self.triangles]
        return self.builder.series(letter, letter + "{}", formulas, self.data.angle_unit)

    def _add_pole_coefficients(self) -> list[Cell]:
        """The coefficients d of the pole condition. The directions at the centre have none."""
        alpha = self.alpha
        beta = self.beta
        formulas = []
        for i in range(self.n):
            formulas += [-alpha[i], alpha[i] + beta[i - 1], -beta[i - 1]]
        return self.builder.series("d", "d{}", formulas, signed(1), in_lg_units=True)

    def _add_cross_terms(self) -> list[Cell]:
        """The terms p of the normal equations, which tie each triangle's condition to the pole's."""
        alpha = self.alpha
        beta = self.beta
        formulas = []
        for i in range(self.n):
            following = (i + 1) % self.n
            formulas.append(Constant(2) * (alpha[i] - beta[i]) + beta[i - 1] - alpha[following])
        return self.builder.series("p", "p{}", formulas, signed(1))

    def _add_expansion_coefficients(self) -> list[list[Cell]]:
        """The table of f, which depends on n alone and is given to the student."""
        rows = []
        for i, values in enumerate(expansion_coefficients(self.n).tolist(), 1):
            row = []
            for j, value in enumerate(values, 1):
                symbol = f"f{subscript(i)},{subscript(j)}"
                row.append(self.builder.given(f"given.f.{i}.{j}", symbol, value, _EXPANSION, role="constant"))
            rows.append(row)
        return rows

    def _add_first_parts(self) -> list[Cell]:
        """What the triangles' correlates give to each direction: first on the ring, then at the centre."""
        k = self.k
        formulas = []
        for i in range(self.n):
            formulas += [-k[i], k[i] - k[i - 1], k[i - 1]]
        for i in range(self.n):
            formulas.append(k[i - 1] - k[i])
        return self.builder.series("first", "v′{}", formulas, _PART)

    def _add_corrections(self) -> list[Cell]:
        """v = v′ + v″ on the ring, and v = v′ at the centre."""
        formulas: list[Formula] = list(self.first_parts)
        for at, second_part in enumerate(self.second_parts):
            formulas[at] = self.first_parts[at] + second_part
        return self.builder.series("v", "v{}", formulas, _CORRECTION)

    def _add_adjusted_directions(self) -> list[Cell]:
        """Correct the directions, and turn each station's so that its zero direction stays as it is."""
        data = self.data
        formulas: list[Formula] = []
        for station in self.stations:
            zero = min(station, key=lambda at: abs(nearest_to_zero(data.figure.values[at])))
            for at in station:
                if at == zero:
                    formulas.append(data.cells[at])
                else:
                    formulas.append(data.cells[at] + self.v[at] - self.v[zero])
        # Each of the two corrections may be rounded like the direction before it is added.
        unit = replace(data.adjusted_unit, slack=data.adjusted_unit.last_digit / 2)
        adjusted = self.builder.series("adjusted", "r{}′", formulas, unit)
        for cell, measured, v in zip(adjusted, data.cells, self.v, strict=False):
            cell.slips = {"zero_not_reduced": measured + v}
        return adjusted


def _bracket(one: Sequence[Cell], other: Sequence[Cell]) -> Formula:
    """Gauss's bracket: [ab] = a₁b₁ + a₂b₂ + …"""
    return total(a * b for a, b in zip(one, other, strict=True))
