"""Side conditions and weight functions by hand: with logarithms of sines, or with cotangents."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from geodlab.language import N_, _
from geodlab.numerals import localise, subscript
from geodlab.plane.conditions import SideCondition
from geodlab.plane.figures import AngleSum, Corner, SineChain
from geodlab.sheets.data import Data
from geodlab.sheets.formulas import Cell, Constant, Formula, product, signed_total, total
from geodlab.sheets.functions import COT, DELTA, LG_SIN, RHO_CONSTANT, SIN
from geodlab.sheets.tables import Entry, Row, Wide, blanks, heading
from geodlab.sheets.units import DIFFERENCE, LOGARITHM, Unit, number, signed

FORMS = {"lg6": N_("logarithms, 6th decimal"), "lg7": N_("logarithms, 7th decimal"), "cot": N_("cotangents")}
NATURAL_SINE = number(8, spare=1)

_COEFFICIENT_UNITS = {"lg6": signed(2), "lg7": signed(1), "cot": signed(3, spare=1)}
_SEVENTH_DECIMALS = Constant(1e7, "10⁷")
_HALF_WIDTH = 4
"""The columns of the numerator, and again of the denominator: the angle's name, its value, its sine and its Δ."""

_SignedAngles = list[tuple[int, AngleSum]]


@dataclass(frozen=True)
class SineBlock:
    """One side condition's part of a table, and its misclosure as the table gives it."""

    title: str
    rows: list[Row]
    misclosure: Cell
    angles: list[Cell]
    """In the order of the chain's corners: the numerator's, and then the denominator's."""


@dataclass(frozen=True)
class _Factor:
    """A sine, or a base line, in the numerator or the denominator of a side condition."""

    label: str
    value: Cell
    """The sine or the length, or its logarithm."""
    angle: Cell | None = None
    difference: Cell | None = None


@dataclass(frozen=True)
class _Half:
    """The numerator or the denominator of a side condition."""

    factors: list[_Factor]
    total: Cell
    """The sum Σ of the logarithms, or the product Π of the factors themselves."""


class Sines:
    """Adds the cells of side conditions and of a weight function, in one of the `FORMS`.

    An angle's "difference" is its Δ, the change of lg sin for 1″; in the form with cotangents, it is the cotangent.
    As in printed tables, Δ and the misclosure are first found in the 7th decimal, even in the form with the 6th.
    """

    def __init__(self, data: Data, form: str, logarithm: Unit = LOGARITHM) -> None:
        self.data = data
        self.builder = data.builder
        self.form = form
        self.uses_logarithms = form != "cot"
        self.coefficient_unit = _COEFFICIENT_UNITS[form]
        self._sine_unit = logarithm if self.uses_logarithms else NATURAL_SINE
        # Where the student first wrote each angle's difference. The coefficients are taken from there.
        self._differences: dict[AngleSum, Cell] = {}
        # The sines of the measured angles in the side conditions, each with its difference.
        self._measured_sines: dict[AngleSum, list[tuple[Cell, Cell]]] = {}

    @property
    def difference_heading(self) -> str:
        return _("Δ, 7th decimal") if self.uses_logarithms else localise("cot")

    @property
    def sine_heading(self) -> str:
        return "lg sin" if self.uses_logarithms else "sin"

    def heading(self) -> Row:
        """The heading of a table of blocks, with the numerator on the left and the denominator on the right."""
        half = [_("Angle"), _("Value"), self.sine_heading, self.difference_heading]
        return heading(*half, *half)

    def sine(self, cell_id: str, angle: Cell) -> Cell:
        """Add the angle's sine, or the logarithm of its sine."""
        function = LG_SIN if self.uses_logarithms else SIN
        return self.builder.cell(
            cell_id, f"{self.sine_heading} {angle.symbol}", function(angle), self._sine_unit, role="factor"
        )

    def corrected_sines(self, angle: AngleSum, correction: Formula) -> list[Formula]:
        """The lg sin of an adjusted angle without the tables: that of the measured angle, plus Δ · v."""
        if not self.uses_logarithms:
            return []
        measured = self._measured_sines.get(angle, [])
        return [sine + difference * correction / _SEVENTH_DECIMALS for sine, difference in measured]

    def difference(self, cell_id: str, angle: AngleSum, written: Cell) -> Cell:
        """Add the difference of an angle whose value stands in the cell `written`."""
        with self.builder.counted_as("coefficients"):
            if self.uses_logarithms:
                symbol = "Δ" + self.data.index_of(angle)
                cell = self.builder.cell(
                    cell_id, symbol, DELTA(written), DIFFERENCE, role="difference", in_lg_units=True
                )
            else:
                symbol = f"{self.difference_heading} {written.symbol}"
                cell = self.builder.cell(cell_id, symbol, COT(written), self.coefficient_unit, role="difference")
        if angle in self._differences:
            cell.alternatives = [self._differences[angle]]
        else:
            self._differences[angle] = cell
        return cell

    def block(self, position: int, condition: SideCondition) -> SineBlock:
        """Add the sines, the differences and the misclosure of the condition with this number."""
        upper_base, lower_base = condition.bases or (None, None)
        upper = self._add_half(f"sines.{position}.upper", 1, upper_base, condition.chain.upper)
        lower = self._add_half(f"sines.{position}.lower", 2, lower_base, condition.chain.lower)
        misclosure = self._add_misclosure(position, upper.total, lower.total)
        title = f"{position}. {condition}"
        angles = [factor.angle for factor in upper.factors + lower.factors if factor.angle]
        return SineBlock(title, self._block_rows(title, upper, lower, misclosure), misclosure, angles)

    def _add_half(self, prefix: str, half_number: int, base: int | None, corners: Sequence[Corner]) -> _Half:
        factors = []
        if base is not None:
            length = self.data.write_base(f"{prefix}.base", base, as_logarithm=self.uses_logarithms)
            factors.append(_Factor(self.data.figure.names[base], length))
        for position, corner in enumerate(corners):
            name = f"{prefix}.{self.data.id_of(corner.angle)}"
            if any(self.data.id_of(each.angle) == self.data.id_of(corner.angle) for each in corners[:position]):
                name += f".{position + 1}"  # a student's own condition may have a sine twice
            angle = self.data.write_angle(f"{name}.angle", corner.angle)
            sine = self.sine(f"{name}.sine", angle)
            difference = self.difference(f"{name}.delta", corner.angle, angle)
            self._measured_sines.setdefault(corner.angle, []).append((sine, difference))
            factors.append(_Factor(self.data.label(corner.angle), sine, angle, difference))

        values = [factor.value for factor in factors]
        if self.uses_logarithms:
            # Adding is exact, so the sum gets none of the slack of a printed table.
            unit = replace(self._sine_unit, slack=0.0)
            result = self.builder.cell(f"{prefix}.total", "Σ" + subscript(half_number), total(values), unit)
        else:
            # A base line of some kilometres puts four of the nine figures before the decimal point.
            unit = number(9 if base is None else 5, spare=1)
            result = self.builder.cell(f"{prefix}.total", "Π" + subscript(half_number), product(values), unit)
        return _Half(factors, result)

    def _add_misclosure(self, position: int, upper: Cell, lower: Cell) -> Cell:
        if self.uses_logarithms:
            formula = (upper - lower) * _SEVENTH_DECIMALS
            unit = signed(1, spare=1)
        else:
            formula = RHO_CONSTANT * (upper - lower) / lower
            unit = Unit("seconds", 2, spare=1, signed=True)
        symbol = "w" + subscript(position)
        return self.builder.cell(
            f"sines.{position}.w", symbol, formula, unit, role="misclosure", in_lg_units=self.uses_logarithms
        )

    def _block_rows(self, title: str, upper: _Half, lower: _Half, misclosure: Cell) -> list[Row]:
        if self.uses_logarithms:
            wording = _("{w} = Σ₁ − Σ₂, in units of the 7th decimal").format(w=misclosure.symbol)
        else:
            wording = f"{misclosure.symbol} = ρ″ · (Π₁ − Π₂) / Π₂"
        width = 2 * _HALF_WIDTH
        rows = [Row([Wide(title, width)], "opening")]
        for left, right in zip_longest(upper.factors, lower.factors):
            rows.append(Row(_factor_entries(left) + _factor_entries(right)))
        rows.append(Row(_total_entries(upper) + _total_entries(lower), "result"))
        rows.append(Row([Wide(wording, width - 2), misclosure, None]))
        return rows

    def missing_differences(self, chain: SineChain) -> list[Row]:
        """Add each angle of a weight function whose Δ no side condition has given, and return a row for each."""
        rows = []
        for corner, _way in chain.signed_corners:
            if corner.angle in self._differences:
                continue
            name = f"function.{self.data.id_of(corner.angle)}"
            angle = self.data.write_angle(f"{name}.angle", corner.angle)
            difference = self.difference(f"{name}.delta", corner.angle, angle)
            rows.append(Row([self.data.label(corner.angle), angle, difference]))
        return rows

    def in_equation_units(self, formula: Formula) -> Formula:
        """Turn units of the 7th decimal into those of the 6th, if that is the form."""
        if self.form == "lg6":
            return formula / Constant(10)
        return formula

    def free_term(self, cell_id: str, misclosure: Cell) -> Cell:
        """Add a block's misclosure again, in the units of the condition equation."""
        unit = signed(2, spare=1) if self.form == "lg6" else misclosure.unit
        formula = self.in_equation_units(misclosure)
        return self.builder.cell(
            cell_id, misclosure.symbol, formula, unit, role="misclosure", in_lg_units=self.uses_logarithms
        )

    def coefficient(self, cell_id: str, symbol: str, chain: SineChain, index: int) -> Cell | None:
        """Add the coefficient of one observation's correction, if the chain has that observation."""
        angles = _angles_containing(chain, index)
        if not angles:
            return None
        formula = self._sum_of_differences(angles)
        cell = self.builder.cell(cell_id, symbol, formula, self.coefficient_unit, in_lg_units=self.uses_logarithms)

        cell.about = (index,)

        slips = {}
        # A common slip is to forget that the Δ of an angle such as 3+4 belongs to both 3 and 4.
        remembered = [(sign, angle) for sign, angle in angles if not _is_compound(angle)]
        if len(remembered) < len(angles):
            slips["compound_part"] = self._sum_of_differences(remembered)
        lower = [corner.angle for corner in chain.lower]
        if any(angle in lower for _sign, angle in angles):
            unsigned = [(-sign if angle in lower else sign, angle) for sign, angle in angles]
            slips["denominator_sign"] = self._sum_of_differences(unsigned)
        cell.slips = slips
        return cell

    def _sum_of_differences(self, angles: _SignedAngles) -> Formula:
        return self.in_equation_units(signed_total((sign, self._differences[angle]) for sign, angle in angles))


def _angles_containing(chain: SineChain, index: int) -> _SignedAngles:
    """The chain's angles that have this observation in them, each with the sign that its Δ takes."""
    angles = []
    for corner, sign_in_chain in chain.signed_corners:
        for observation, sign_in_angle in corner.angle.terms:
            if observation == index:
                angles.append((sign_in_chain * sign_in_angle, corner.angle))
    return angles


def _is_compound(angle: AngleSum) -> bool:
    """Whether it is a plain sum of several angles, such as 3+4."""
    return angle.is_plain and not angle.is_single


def _factor_entries(factor: _Factor | None) -> list[Entry]:
    if factor is None:
        return blanks(_HALF_WIDTH)
    return [factor.label, factor.angle, factor.value, factor.difference]


def _total_entries(half: _Half) -> list[Entry]:
    return [half.total.symbol, None, half.total, None]
