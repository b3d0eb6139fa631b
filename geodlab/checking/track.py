"""Follow a computation on the student's own numbers, with the room that rounding leaves."""

import copy
import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

import numpy as np

from geodlab.least_squares.arrays import Floats
from geodlab.sheets.formulas import Cell, Formula, Slopes, evaluate
from geodlab.sheets.units import is_round, rounded

MANY_ROUNDINGS = 3.0
"""Many roundings never all fall one way. This many times their root sum of squares is over five standard errors."""
FLOAT_NOISE = 1.0001
"""Keeps a number that lies exactly on its tolerance inside it."""
CUSTOMARY_RECIPROCALS = (4, 5, 6)
COARSE_RECIPROCALS = (2, 3)
"""The decimals of a reciprocal by which a student multiplies in place of dividing."""
_WORST_RECIPROCAL = 0.1  # nobody uses one that is off by a tenth


@dataclass(slots=True)
class Estimate:
    """A formula's value, and the most by which the rounding of its inputs can move it."""

    value: float
    spread: float
    slopes: Slopes
    is_tainted: bool

    def admits(self, value: float, rounding: float) -> bool:
        return abs(value - self.value) <= rounding + self.spread * FLOAT_NOISE

    def is_exact_to(self, decimals: int) -> bool:
        return not self.spread and not math.isnan(self.value) and is_round(self.value, decimals)


@cache
def half_unit(decimals: int) -> float:
    return 0.5 * 10.0**-decimals


def reciprocal_factors(divisor: float, decimals: Iterable[int]) -> list[float]:
    """What a quotient is multiplied by when it is found with a reciprocal, to each of these numbers of decimals."""
    if not divisor or not math.isfinite(divisor):
        return []
    factors = [rounded(1 / divisor, count) * divisor for count in decimals]
    return [factor for factor in factors if abs(factor - 1) < _WORST_RECIPROCAL]


class Track:
    """A written number may hide half a unit of its last decimal.

    A cell that was left out holds, instead, the influence of each number before it. Errors that cancel in the
    arithmetic then cancel here, which keeps the tolerance tight across a whole elimination.
    """

    def __init__(self, size: int) -> None:
        self.values = [0.0] * size
        self.roundings = np.zeros(size)
        self.influences: dict[int, Floats] = {}
        """For each cell that was left out, its derivatives by itself and by every cell before it."""
        self.exact: set[int] = set()
        """The cells that no rounding has touched."""
        self._tainted: set[int] = set()

    def copy(self) -> "Track":
        twin = Track(0)
        twin.__dict__ = {name: copy.copy(part) for name, part in vars(self).items()}
        return twin

    def influence(self, slopes: Slopes) -> Floats:
        """The derivatives of a formula with these slopes, through the left-out cells back to the written ones."""
        influence = np.zeros(len(self.values))
        for index, slope in slopes.items():
            if index not in self.influences:
                influence[index] += slope
            elif slope == 1:
                influence += self.influences[index]
            else:
                influence += slope * self.influences[index]
        return influence

    def _differentiate(self, formula: Formula) -> tuple[float, Slopes]:
        value = evaluate(formula, self.values)
        slopes: Slopes = {}
        try:
            formula.add_slopes(self.values, 1.0, slopes)
        except (ArithmeticError, ValueError):
            return math.nan, {}
        return value, slopes

    def is_from_paper(self, slopes: Slopes) -> bool:
        """Whether a formula with these slopes uses a cell that was left out."""
        return not self.influences.keys().isdisjoint(slopes)

    def spread(self, slopes: Slopes, roundings: Floats, together: float = MANY_ROUNDINGS) -> float:
        """The most by which these roundings of the cells can move a formula with these slopes."""
        if not self.is_from_paper(slopes):
            worst = 0.0
            for index, slope in slopes.items():
                worst += abs(slope) * roundings.item(index)
            return worst
        errors = self.influence(slopes) * roundings
        return min(float(np.abs(errors).sum()), together * math.sqrt(errors @ errors))

    def estimate(self, formula: Formula) -> Estimate:
        value, slopes = self._differentiate(formula)
        if math.isnan(value):
            return Estimate(math.nan, 0.0, {}, is_tainted=True)
        spread = self.spread(slopes, self.roundings)
        is_tainted = not self._tainted.isdisjoint(slopes)
        return Estimate(value, spread, slopes, is_tainted)

    def leave_out(self, cell: Cell, decimals: int) -> None:
        """Carry on from what the formula gives, allowing for its rounding on paper to these decimals."""
        value, slopes = self._differentiate(cell.formula)
        if math.isnan(value):
            self.write(cell, value, 0.0, is_tainted=True)
            return
        is_plain_copy = isinstance(cell.formula, Cell) and cell.formula.unit.decimals <= decimals
        are_inputs_exact = self.exact.issuperset(slopes)
        is_exact = are_inputs_exact and is_round(value, decimals)
        rounding = 0.0
        if not is_plain_copy and not is_exact:
            rounding += cell.unit.error_on_paper(decimals)
        if cell.divisor:
            customary = reciprocal_factors(self.values[cell.divisor.index], CUSTOMARY_RECIPROCALS)
            rounding += abs(value * (customary[0] - 1)) if customary else 0.0
        is_tainted = not self._tainted.isdisjoint(slopes)
        self.write(cell, value, rounding, is_tainted=is_tainted)
        if not are_inputs_exact:
            self.exact.discard(cell.index)
        if slopes:
            influence = self.influence(slopes)
            influence[cell.index] = 1.0
            self.influences[cell.index] = influence

    def take_over(self, cell: Cell, other: "Track") -> None:
        """Leave a cell out as another track has, whose numbers for it are the same."""
        index = cell.index
        self.values[index] = other.values[index]
        self.roundings[index] = other.roundings[index]
        if index in other.influences:
            self.influences[index] = other.influences[index]
        if index in other.exact:
            self.exact.add(index)
        if index in other._tainted:
            self._tainted.add(index)

    def write(self, cell: Cell, value: float, rounding: float, *, is_tainted: bool) -> None:
        self.values[cell.index] = value
        self.roundings[cell.index] = rounding
        if not rounding:
            self.exact.add(cell.index)
        if is_tainted:
            self._tainted.add(cell.index)

    def write_estimate(self, cell: Cell, estimate: Estimate, rounding: float) -> None:
        """Carry on from an estimate in place of what was written."""
        self.write(cell, estimate.value, rounding + estimate.spread, is_tainted=estimate.is_tainted)
