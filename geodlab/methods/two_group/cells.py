"""The cells of Krutoy's form for the pentagon, in the order of computation. Angles are counted from 0."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from geodlab.angles import HALF_TURN
from geodlab.methods.two_group import own_steps
from geodlab.methods.two_group.pentagon import CYCLE, DIVISOR, FIGURE_TERMS, Pentagon
from geodlab.numerals import subscript
from geodlab.plane.conditions import SideCondition
from geodlab.plane.figures import AngleSum
from geodlab.sheets import steps
from geodlab.sheets.accuracy import errors_of_measurement, weighed
from geodlab.sheets.data import Data, degrees
from geodlab.sheets.formulas import Cell, Constant, Formula, signed_total, total
from geodlab.sheets.normals import Column, add_brackets, correction, sum_column
from geodlab.sheets.scheme import SchemeSheet
from geodlab.sheets.sheet import SheetBuilder, one_for_each_measurement
from geodlab.sheets.sines import Sines
from geodlab.sheets.units import Unit, number, signed

ANGLES = 15
CROSSINGS = len(FIGURE_TERMS)
"""Each crossing of two diagonals gives a condition of the first group. Its last condition is the polygon's."""

_FIRST_POLE = 7
"""The pole conditions are numbered on from the six of the first group."""
_POLE_LETTERS = (("α", "A"), ("β", "B"), ("γ", "C"))
"""The letters of each pole condition's coefficients, before the transformation and after it."""


_SECONDS = Unit("seconds", 2, spare=1, signed=True, coarsest=1)
_ANGLE = Unit("adjusted", 2, spare=1)
_LOGARITHM = Unit("log", 8, spare=1, slack=1e-7, coarsest=5)  # a student's tables may have only seven decimals
_COEFFICIENT = signed(2)


def _angles_of_sums() -> list[list[int]]:
    """The angles of the author's sums: σ₁ … σ₁₀, two at each crossing, and σ₁₁, the middle angle at each vertex."""
    sums = []
    for terms in FIGURE_TERMS:
        angles = [index for index, _sign in terms]
        sums += [angles[:2], angles[2:]]
    sums.append(list(range(2, ANGLES, 3)))
    return sums


ANGLES_OF_SUMS = _angles_of_sums()


@dataclass(frozen=True)
class SummedColumn:
    """A column of the table of angles: a value for each angle, written out under each sum σ that it enters."""

    terms: list[list[Cell]]
    sums: list[Cell]


@dataclass(frozen=True)
class Pole:
    """A pole condition, transformed so that it can be solved apart from the first group."""

    letter: str
    """The letter of its raw coefficients."""
    raw: Mapping[int, Cell]
    """Its coefficients before the transformation, by angle, where it has any."""
    w: list[Cell]
    """The misclosures of the raw coefficients in the conditions of the first group."""
    k: list[Cell]
    shifts: list[Cell]
    transformed: Column


class PentagonCells:
    """The whole computation. Each line of `__init__` adds its cells to `builder`, so their order matters."""

    def __init__(self, pentagon: Pentagon) -> None:
        builder = SheetBuilder(own_steps.ANGLE_MISCLOSURES)
        self.builder = builder
        self.data = Data(builder, pentagon.figure)
        measured = [self.data.write_angle(f"measured.{at + 1}", AngleSum(((at, 1),))) for at in range(ANGLES)]
        self.measured_column = self._add_sums("measured", measured)
        self.w = self._add_misclosures()

        builder.begin(own_steps.FIRST_CORRELATES)
        self.k = self._add_correlates("first.k", "k{}", self.w)

        builder.begin(own_steps.PRIMARY)
        self.primary = builder.series("primary", "v′{}", _shares(self.k), _SECONDS)
        one_for_each_measurement(self.primary)
        self.primary_column = self._add_sums("primary", self.primary)
        corrected = builder.series("corrected", "β′{}", _added(measured, self.primary), _ANGLE)
        self.corrected_column = self._add_sums("corrected", corrected)
        self.data.continue_from(corrected)

        builder.begin(own_steps.SIDE_MISCLOSURES)
        self.sines = Sines(self.data, "lg6", _LOGARITHM)
        conditions = [each for each in pentagon.conditions if isinstance(each, SideCondition)]
        self.blocks = [self.sines.block(at, each) for at, each in enumerate(conditions, _FIRST_POLE)]
        self.pole_w = [
            self.sines.free_term(f"w.{at}", block.misclosure) for at, block in enumerate(self.blocks, _FIRST_POLE)
        ]

        builder.begin(own_steps.TRANSFORMATION)
        self.poles = [self._transform(position, each) for position, each in enumerate(conditions)]
        self.columns = [pole.transformed for pole in self.poles]
        self.check_column = sum_column(builder, "s", "s′", self.columns, _COEFFICIENT)
        for column, free_term in zip(self.columns, self.pole_w, strict=True):
            builder.state([(cell, "v″" + subscript(row + 1)) for row, cell in column.cells.items()], free_term)

        builder.begin(steps.NORMAL_EQUATIONS)
        self.brackets = add_brackets(builder, [*self.columns, self.check_column], (), _COEFFICIENT)
        self.scheme = SchemeSheet(builder, self.columns, self.brackets, self.pole_w)

        builder.begin(own_steps.SECONDARY)
        secondary = [correction(at, self.columns, self.scheme.correlates) for at in range(ANGLES)]
        self.secondary = builder.series("secondary", "v″{}", secondary, _SECONDS)
        one_for_each_measurement(self.secondary)
        self.secondary_column = self._add_sums("secondary", self.secondary)
        self.v = builder.series("v", "v{}", _added(self.primary, self.secondary), _SECONDS)

        builder.begin(own_steps.ADJUSTED_VALUES)
        adjusted = builder.series("adjusted", "β″{}", _added(corrected, self.secondary), _ANGLE)
        for cell, directly in zip(adjusted, _added(measured, self.v), strict=True):
            cell.alternatives = [directly]
        self.adjusted_column = self._add_sums("adjusted", adjusted)

        builder.begin(steps.ACCURACY)
        network = pentagon.figure.network
        self.primary_squares = builder.cell("squares.primary", "[v′v′]", _squares(self.primary), number(2, spare=1))
        self.secondary_squares = builder.cell(
            "squares.secondary", "[v″v″]", _squares(self.secondary), number(2, spare=1)
        )
        self.primary_squares.alternatives = [-total(k * w for k, w in zip(self.k, self.w, strict=True))]
        by_correlates = total(k * w for k, w in zip(self.scheme.correlates, self.pole_w, strict=True))
        self.secondary_squares.alternatives = [
            -by_correlates,
            -self.scheme.negative_pvv,
            -self.scheme.tails["s"].result,
        ]
        pvv_by_parts = weighed(self.primary_squares + self.secondary_squares, network)
        self.pvv_directly = weighed(_squares(self.v), network)
        redundancy = len(pentagon.conditions)
        self.accuracy = errors_of_measurement(builder, [pvv_by_parts, self.pvv_directly], network, redundancy)

    def _add_sums(self, name: str, by_angle: Sequence[Cell]) -> SummedColumn:
        """Add the sums σ of one column. An angle that an earlier sum has used is written again as a copy."""
        column = SummedColumn(terms=[], sums=[])
        written = set()
        for position, angles in enumerate(ANGLES_OF_SUMS, 1):
            terms = []
            for at in angles:
                if at in written:
                    terms.append(self.builder.copy(f"{name}.{at + 1}.in.{position}", by_angle[at]))
                else:
                    terms.append(by_angle[at])
                    written.add(at)
            sigma = self.builder.cell(f"{name}.sum.{position}", "σ" + subscript(position), total(terms), terms[0].unit)
            column.terms.append(terms)
            column.sums.append(sigma)
        return column

    def _add_misclosures(self) -> list[Cell]:
        """w₁ = σ₁ − σ₂, …, w₅ = σ₉ − σ₁₀; w₆ = σ₁ + σ₃ + … + σ₁₁ − 540°."""
        sums = self.measured_column.sums
        formulas = [sums[2 * i] - sums[2 * i + 1] for i in range(CROSSINGS)]
        formulas.append(total(sums[0::2]) - degrees(3 * HALF_TURN))
        return self.builder.series("w", "w{}", formulas, self.data.seconds_unit, role="misclosure")

    def _add_correlates(self, name: str, symbol: str, w: Sequence[Cell]) -> list[Cell]:
        """Formula (3): the first group's correlates for the six misclosures `w`."""
        formulas = []
        for i in range(CROSSINGS):
            terms = []
            for step, factor in enumerate(CYCLE):
                terms.append((1 if factor > 0 else -1, Constant(abs(factor)) * w[(i + step) % CROSSINGS]))
            formulas.append(signed_total(terms) / Constant(DIVISOR))
        formulas.append(-(w[-1] / Constant(ANGLES)))
        return self.builder.series(name, symbol, formulas, signed(3, spare=1))

    def _transform(self, position: int, condition: SideCondition) -> Pole:
        """Correct a pole condition's coefficients by the first group's formulas, as if they were angles."""
        builder = self.builder
        key = str(_FIRST_POLE + position)
        letter, capital = _POLE_LETTERS[position]

        raw = {}
        for at in range(ANGLES):
            cell = self.sines.coefficient(f"raw.{key}.{at + 1}", letter + subscript(at + 1), condition.chain, at)
            if cell is not None:
                raw[at] = cell

        misclosures = []
        for terms in FIGURE_TERMS:
            misclosures.append(signed_total((sign, raw[at]) for at, sign in terms if at in raw))
        misclosures.append(total(raw.values()))
        w = builder.series(f"transform.{key}.w", f"w{{}}({letter})", misclosures, _COEFFICIENT)
        k = self._add_correlates(f"transform.{key}.k", f"k{{}}({letter})", w)
        shifts = builder.series(f"transform.{key}.shift", f"Δ{letter}{{}}", _shares(k), _COEFFICIENT)

        shifted = [total([raw.get(at), shift]) for at, shift in enumerate(shifts)]
        transformed = builder.series(f"coefficient.{key}", capital + "{}", shifted, _COEFFICIENT)
        one_for_each_measurement(shifts)
        return Pole(letter, raw, w, k, shifts, Column(key, capital, dict(enumerate(transformed))))


def _shares(k: Sequence[Cell]) -> list[Formula]:
    """Formula (4): each angle takes the correlates of its crossings, with their signs, and that of the polygon."""
    *of_crossings, of_polygon = k
    terms_by_angle: list[list[tuple[int, Cell]]] = [[] for _angle in range(ANGLES)]
    for correlate, terms in zip(of_crossings, FIGURE_TERMS, strict=True):
        for at, sign in terms:
            terms_by_angle[at].append((sign, correlate))
    return [signed_total([*terms, (1, of_polygon)]) for terms in terms_by_angle]


def _added(values: Sequence[Cell], corrections: Sequence[Cell]) -> list[Formula]:
    return [value + v for value, v in zip(values, corrections, strict=True)]


def _squares(corrections: Sequence[Cell]) -> Formula:
    return total(v * v for v in corrections)
