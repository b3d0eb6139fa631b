"""All the cells of the correlate method, in the order in which they are computed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from geodlab.errors import GeodlabError
from geodlab.language import _
from geodlab.methods.correlate import own_steps
from geodlab.methods.correlate.angle_cells import (
    MeasuredSum,
    add_adjusted_sum,
    add_measured_sum,
    allow_copies,
    listed_observations,
)
from geodlab.methods.correlate.coefficient_cells import CoefficientCells
from geodlab.methods.correlate.triangle_cells import TriangleCells
from geodlab.network import Network, join_names
from geodlab.plane.conditions import AngleCondition, Condition, SideCondition
from geodlab.plane.figures import Corner, SineChain
from geodlab.plane.triangulation import Triangulation
from geodlab.sheets import steps
from geodlab.sheets.accuracy import AssessedSide, Lines, errors_of_measurement, errors_of_side
from geodlab.sheets.correction_cells import CorrectionCells
from geodlab.sheets.data import Data, correction_of
from geodlab.sheets.formulas import Cell, Constant, Formula, Lazily, product
from geodlab.sheets.functions import ANTILOG, SIN
from geodlab.sheets.scheme import SchemeSheet
from geodlab.sheets.sheet import SheetBuilder
from geodlab.sheets.sines import SineBlock, Sines


@dataclass(frozen=True)
class WeightFunction:
    """The assessed side, written as a base line times a ratio of sines."""

    side: tuple[str, str]
    base: int
    """The base line's index among the figure's observations."""
    chain: SineChain

    def equation(self, figure: Triangulation) -> str:
        return f"{join_names(self.side)} = {self.chain.label(figure.symbols, figure.symbols[self.base])}"


def weight_function(figure: Triangulation, side: tuple[str, str]) -> WeightFunction:
    """The way to a side from the nearest base line. It must pass through a measured angle, or the side has no error."""
    route = figure.route(list(figure.bases), frozenset(side))
    if route is not None:
        base, chain = route
        if any(index < figure.measured_count for index in chain.slopes(figure.values)):
            return WeightFunction(side, figure.bases[base], chain)
    raise GeodlabError(
        _(
            "A sheet assesses a side that triangles lead to from a base line, and {name} is not one. "
            "Choose another side."
        ).format(name=join_names(side))
    )


class CorrelateCells:
    """The whole computation. `form` is a key of `sines.FORMS`, and `misprinted` is another edition's network."""

    def __init__(
        self,
        figure: Triangulation,
        conditions: list[Condition],
        form: str,
        function: WeightFunction | None,
        misprinted: Network | None,
        *,
        is_open: bool = False,
    ) -> None:
        self.conditions = conditions
        self.function = function

        # Table 1: the data.
        self.builder = SheetBuilder(steps.ANGLE_MISCLOSURES)
        self.data = Data(self.builder, figure, misprinted)
        self.sines = Sines(self.data, form)

        # Tables 2 and 3: the misclosures, which are also kept by the number of their condition.
        self.misclosures: dict[int, Cell] = {}
        self.measured_sums = self._add_angle_misclosures()
        self.builder.begin(steps.SIDE_MISCLOSURES)
        self.sine_blocks = self._add_side_misclosures()

        # Tables 3a and 4: the condition equations and the normal equations.
        self.builder.begin(own_steps.COEFFICIENTS)
        chain = function.chain if function else None
        self.function_rows = self.sines.missing_differences(chain) if chain else []
        coefficients = CoefficientCells(self.sines, conditions, self.misclosures, chain, is_open=is_open)
        self.coefficients = coefficients

        # Table 5: the correlates. Then back to table 4 for the corrections.
        self.scheme = SchemeSheet(
            self.builder,
            coefficients.columns,
            coefficients.brackets,
            coefficients.misclosures,
            coefficients.weight_digits,
        )
        self.corrections = CorrectionCells(self.builder, coefficients, self.scheme.correlates, figure.network.measured)

        # Back to table 2: the adjusted angles and the sides.
        self.builder.begin(steps.ADJUSTED_VALUES)
        self.adjusted_sums = [add_adjusted_sum(self.data, each, self.corrections.v) for each in self.measured_sums]
        allow_copies(self.adjusted_sums)
        self.triangles = TriangleCells(self.sines, self.adjusted_sums)

        # The adjusted values of the measurements that table 2 does not list, by their indices.
        self.builder.begin(steps.ADJUSTED_VALUES)
        self.other_adjusted = self._add_other_adjusted()

        self.accuracy = self._add_accuracy()

    def _add_angle_misclosures(self) -> list[MeasuredSum]:
        sums = []
        for position, condition in enumerate(self.conditions, 1):
            if isinstance(condition, AngleCondition):
                measured_sum = add_measured_sum(self.data, position, condition)
                self.misclosures[position] = measured_sum.misclosure
                sums.append(measured_sum)
        return sums

    def _add_side_misclosures(self) -> list[SineBlock]:
        blocks = []
        for position, condition in enumerate(self.conditions, 1):
            if isinstance(condition, SideCondition):
                block = self.sines.block(position, condition)
                self.misclosures[position] = block.misclosure
                blocks.append(block)
        return blocks

    def _add_other_adjusted(self) -> dict[int, Cell]:
        listed = listed_observations(self.measured_sums)
        cells = {}
        for index, v in enumerate(self.corrections.v):
            if index in listed:
                continue
            measured = self.data.cells[index]
            quantity = self.data.figure.observations[index].quantity
            if quantity.is_angular:
                formula = measured + v
                unit = self.data.adjusted_unit
            else:
                # The value is in metres, and its correction in millimetres.
                formula = measured + v / Constant(1 / quantity.correction_unit)
                unit = replace(measured.unit, in_metres=True)
            cells[index] = self.builder.cell(f"adjusted.{index + 1}", measured.symbol + "′", formula, unit)
        return cells

    def _add_accuracy(self) -> Lines:
        ways_to_pvv = self.corrections.ways_to_pvv(self.scheme)
        lines = errors_of_measurement(self.builder, ways_to_pvv, self.data.figure.network, len(self.conditions))
        if self.function and self.scheme.inverse_weight:
            _name, m = lines[1]
            length = self._adjusted_length(self.function)
            other_lengths = Lazily(partial(self._other_lengths, self.function))
            name = join_names(self.function.side)
            side = AssessedSide(name, length, self.scheme.inverse_weight, self.sines.form, other_lengths)
            side_lines = errors_of_side(self.builder, m, side)
            _name, inverse_weight = side_lines[0]
            inverse_weight.alternatives = [self.scheme.tails["t"].result]
            lines += side_lines
        return lines

    def _adjusted_length(self, function: WeightFunction) -> Formula:
        """The assessed side in metres: from table 2 if it stands there, or else from the weight function."""
        solved = self.triangles.sides.get(frozenset(function.side))
        if solved:
            return self._in_metres(solved)
        base = self.data.base(function.base, as_logarithm=self.sines.uses_logarithms)
        upper = self._adjusted_sines(function.chain.upper)
        lower = self._adjusted_sines(function.chain.lower)
        return product([self._in_metres(base), *upper]) / product(lower)

    def _other_lengths(self, function: WeightFunction) -> list[Formula]:
        """The checkpoints do not show by which route through the triangles the student has come to the side."""
        solved = self.triangles.sides.get(frozenset(function.side))
        if not solved:
            return []
        return [self._in_metres(way) for way in solved.alternatives]

    def _in_metres(self, side: Formula) -> Formula:
        """A length, from the side as this form writes it."""
        return ANTILOG(side) if self.sines.uses_logarithms else side

    def _adjusted_sines(self, corners: Sequence[Corner]) -> list[Formula]:
        sines = []
        for corner in corners:
            adjusted = self.data.formula_of(corner.angle) + correction_of(corner.angle, self.corrections.v)
            sines.append(SIN(adjusted))
        return sines
