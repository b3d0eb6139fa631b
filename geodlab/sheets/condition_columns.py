"""The columns of the condition equations with their check sums, and the normal equations that they give."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from statistics import geometric_mean

from geodlab.numerals import subscript
from geodlab.sheets import steps
from geodlab.sheets.formulas import Cell, Constant, total
from geodlab.sheets.normals import Brackets, Column, add_brackets, sum_column
from geodlab.sheets.routes import AnyConstantOfWeight
from geodlab.sheets.sheet import Route, SheetBuilder
from geodlab.sheets.units import Unit, decimals_needed, number, signed


class ConditionColumns:
    """A method adds the inverse weights and its own columns, and then calls `add_sums` and `add_free_terms`.

    With `is_open`, every place of a column has a cell, and the student must know which of them are zero.
    """

    def __init__(self, builder: SheetBuilder, row_count: int, *, is_open: bool) -> None:
        self._builder = builder
        self._is_open = is_open
        self.row_count = row_count
        # q for each measurement. There are none if every q is 1.
        self.inverse_weights: list[Cell] = []
        # The order of magnitude of q, which decides how many decimals the later numbers need.
        self.weight_digits = 0
        # One column for each condition, and one for the weight function.
        self.columns: list[Column] = []
        self.function_column: Column | None = None
        # The columns as the table has them: a, b, …, their sum s′, and then f and Σ = s′ + f.
        self.all_columns: list[Column] = []
        # [a], [b], …, by the key of the column.
        self.column_sums: dict[str, Cell] = {}
        # The free term w of each condition, in the units of its equation.
        self.misclosures: list[Cell] = []
        self.brackets: Brackets = {}

    def give_inverse_weights(self, variances: list[float]) -> None:
        """q = σ², which the student is given."""
        if all(variance == 1 for variance in variances):
            return
        # Four decimals at most, and one more for each place by which the smallest q starts after the point.
        places_after_point = max(-math.floor(math.log10(min(variances))), 0)
        unit = number(decimals_needed(variances, least=0, most=4 + places_after_point))
        given = self._builder.given
        self.take_inverse_weights(
            [given(f"given.q.{at}", "q" + subscript(at), q, unit) for at, q in enumerate(variances, 1)]
        )

    def take_inverse_weights(self, cells: list[Cell]) -> None:
        self.inverse_weights = cells
        self.weight_digits = round(math.log10(geometric_mean(self._builder.values[cell.index] for cell in cells)))

    def routes(self) -> list[Route]:
        if not self.inverse_weights:
            return []
        keys = [column.key for column in self.columns]
        brackets = [cell for (one, other), cell in self.brackets.items() if one in keys and other in keys]
        return [AnyConstantOfWeight(self.inverse_weights, list(dict.fromkeys(brackets)))]

    def _whole_number(self, column: Column, row: int, value: float, unit: Unit, role: str = "") -> Cell:
        cell_id = f"coefficient.{column.key}.{row + 1}"
        cell = self._builder.cell(cell_id, column.letter + subscript(row + 1), Constant(value), unit, role)
        cell.about = (row,)
        return cell

    def whole_column(self, key: str, letter: str, slopes: Mapping[int, float]) -> Column:
        """The column of a sum of measurements, whose coefficients are read off it. Given values get no correction."""
        column = Column(key, letter, {})
        rows = [row for row in sorted(slopes) if row < self.row_count and slopes[row]]
        cells = {row: self._whole_number(column, row, slopes[row], signed(0)) for row in rows}
        return self.opened(replace(column, cells=cells), signed(0))

    def opened(self, column: Column, unit: Unit) -> Column:
        if not self._is_open:
            return column
        empty_rows = [row for row in range(self.row_count) if row not in column.cells]
        return replace(column, zeros={row: self._whole_number(column, row, 0, unit, "zero") for row in empty_rows})

    def add_sums(self, columns: Sequence[Column], function_column: Column | None) -> None:
        self.columns = list(columns)
        self.function_column = function_column
        unit = self._sum_unit()
        row_sums = sum_column(self._builder, "s", "s′", self.columns, unit)
        self.all_columns = [*self.columns, row_sums]
        if function_column:
            with_function = sum_column(self._builder, "t", "Σ", [row_sums, function_column], unit)
            self.all_columns += [function_column, with_function]
        for column in self.all_columns:
            column_sum = total(column.cells.values())
            self.column_sums[column.key] = self._builder.cell(
                f"sum.{column.key}", f"[{column.letter}]", column_sum, unit
            )

    def _sum_unit(self) -> Unit:
        """A sum has as many decimals as the finest coefficient, and those past the second may be left off."""
        columns = list(self.columns)
        if self.function_column:
            columns.append(self.function_column)
        finest = max(cell.unit.decimals for column in columns for cell in column.cells.values())
        return signed(finest, spare=max(finest - 2, 0))

    def add_free_terms(self, add_free_term: Callable[[int], Cell]) -> None:
        """Add the free term of each condition, by its number, and then go on to the normal equations."""
        builder = self._builder
        with builder.counted_as("misclosures"):
            self.misclosures = [add_free_term(position) for position in range(1, len(self.columns) + 1)]
        for column, free_term in zip(self.columns, self.misclosures, strict=True):
            builder.state(column.terms, free_term)
        if self.function_column:
            builder.state(self.function_column.terms, name="ΔF")

        builder.begin(steps.WEIGHTED_NORMAL_EQUATIONS if self.inverse_weights else steps.NORMAL_EQUATIONS)
        bracket_unit = signed(2 + max(-self.weight_digits, 0))
        self.brackets = add_brackets(builder, self.all_columns, self.inverse_weights, bracket_unit)
