"""Honest shortcuts within one formula. Each gives an exact number, so even a single cell can show it."""

import itertools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from geodlab.checking.digits import figures_before_point
from geodlab.checking.track import Track
from geodlab.sheets.formulas import Call, Cell, Constant, Formula, Product, Quotient, Values, evaluate
from geodlab.sheets.units import rounded

RECIPROCAL = "reciprocal"
COARSE_RECIPROCAL = "coarse reciprocal"
RECIPROCALS = (RECIPROCAL, COARSE_RECIPROCAL)
COARSE_CONSTANT = "constant"
ROUNDED_EARLY = "early"

_RECIPROCAL_DECIMALS = (4, 5, 3)  # of two that fit alike, the earlier is taken
_CUSTOMARY_RECIPROCAL_DECIMALS = 4
_COARSE_RECIPROCAL_DECIMALS = 3
_CONSTANT_FIGURES = (2, 3, 4)
_EARLY_DECIMALS = (1, 2, 3)
_TABLE_STEPS = (60, 600, 3600)
"""In arcseconds: a slowly changing function is looked up for the nearest minute, ten minutes or degree."""

# Times a number, these tip a final 5 upwards and downwards.
_TIPPINGS = (1 + 1e-9, 1 - 1e-9)
_MOST_TIES_TRIED = 10

_Change = Callable[[Values, Formula], Formula]


class Shift(NamedTuple):
    size: float
    doubt: float


@dataclass(frozen=True)
class Shortcut:
    kind: str
    changes: Sequence[_Change]
    """What becomes of each part of a formula, in each way of taking it."""

    def shift(self, cell: Cell, values: Values) -> Shift:
        """By how much it changes the cell's number. An input that ends in 5 may be rounded either way."""
        right = evaluate(cell.formula, values)
        shifts = []
        for change in self.changes:
            taken = cell.formula.rebuilt(partial(change, values))
            shifts.append(evaluate(taken, values) - right)
        if math.isnan(sum(shifts)):
            return Shift(0.0, 0.0)
        return Shift((max(shifts) + min(shifts)) / 2, (max(shifts) - min(shifts)) / 2)

    def can_give(self, cell: Cell, track: Track, value: float, rounding: float) -> bool:
        """Whether it gives this very number, with each input that ends in 5 rounded one way or the other."""
        values = track.values
        ties = {}
        for each in cell.formula.cells():
            ways = [change(values, each) for change in self.changes]
            if len({evaluate(way, values) for way in ways}) > 1:
                ties[each] = ways
        if len(ties) > _MOST_TIES_TRIED:
            return True  # so many ties can give any number near
        for choice in itertools.product(*ties.values()):
            tipped: dict[Formula, Formula] = dict(zip(ties, choice, strict=True))
            taken = cell.formula.rebuilt(partial(_with_replaced, tipped)).rebuilt(partial(self.changes[0], values))
            if track.estimate(taken).admits(value, rounding):
                return True
        return False


def _with_replaced(replacements: Mapping[Formula, Formula], part: Formula) -> Formula:
    return replacements.get(part, part) if isinstance(part, Cell) else part


def _to_figures(value: float, figures: int) -> float:
    return rounded(value, figures - figures_before_point(value))


def _by_reciprocal(decimals: int, values: Values, part: Formula) -> Formula:
    if isinstance(part, Quotient):
        reciprocal = rounded(evaluate(Constant(1) / part.right, values), decimals)
        if reciprocal:  # nobody multiplies by one that has no figure left
            return part.left * Constant(reciprocal)
    return part


def _next_reciprocal(divisor: Formula, direction: int, track: Track) -> float | None:
    """A divisor that is shown as 12.0 may be 11.95, whose reciprocal is 0.084 and not 0.083.

    This is the coarse reciprocal that is one unit larger or smaller, if the divisor's hidden digits can give it.
    """
    if not isinstance(divisor, Cell):
        return None
    shown = track.values[divisor.index]
    hidden = float(track.roundings[divisor.index])
    if not abs(shown) > hidden:
        return None
    usual = rounded(1 / abs(shown), _COARSE_RECIPROCAL_DECIMALS)
    if rounded(1 / (abs(shown) - direction * hidden), _COARSE_RECIPROCAL_DECIMALS) == usual:
        return None
    return math.copysign(usual + direction * 10.0**-_COARSE_RECIPROCAL_DECIMALS, shown)


def _by_these_reciprocals(reciprocals: Mapping[Formula, float], values: Values, part: Formula) -> Formula:
    if isinstance(part, Quotient) and part.right in reciprocals:
        return part.left * Constant(reciprocals[part.right])
    return _by_reciprocal(_COARSE_RECIPROCAL_DECIMALS, values, part)


def with_reciprocals(formula: Formula, decimals: int, values: Values) -> Formula:
    """The formula with a rounded reciprocal in place of each division."""
    return formula.rebuilt(partial(_by_reciprocal, decimals, values))


def kind_of_reciprocal(decimals: int) -> str:
    return RECIPROCAL if decimals >= _CUSTOMARY_RECIPROCAL_DECIMALS else COARSE_RECIPROCAL


def _with_coarse_constant(figures: int, _values: Values, part: Formula) -> Formula:
    if isinstance(part, Constant):
        return Constant(_to_figures(part.number, figures)) if part.is_approximate else part
    if isinstance(part, Call) and part.function.factor != 1:
        return part * Constant(_to_figures(part.function.factor, figures) / part.function.factor)
    return part


def _with_parts_rounded(decimals: int, values: Values, part: Formula) -> Formula:
    """Each root or product is written down, and rounded, before it is used."""
    if isinstance(part, Call | Product | Quotient):
        return Constant(rounded(evaluate(part, values), decimals))
    return part


def _with_roots_rounded(decimals: int, values: Values, part: Formula) -> Formula:
    return _with_parts_rounded(decimals, values, part) if isinstance(part, Call) else part


def _with_inputs_rounded(inputs: set[Cell], step: float, tipping: float, values: Values, part: Formula) -> Formula:
    if isinstance(part, Cell) and part in inputs and not math.isnan(values[part.index]):
        return Constant(round(values[part.index] * tipping / step) * step)
    return part


def _parts_of(cells: Sequence[Cell]) -> set[type[Formula]]:
    return {type(part) for cell in cells for part in cell.formula.parts()}


def reciprocals_in(cells: Sequence[Cell], track: Track) -> Iterator[Shortcut]:
    """The ways to multiply by a reciprocal where these formulas divide."""
    divisors = [part.right for cell in cells for part in cell.formula.parts() if isinstance(part, Quotient)]
    if not divisors:
        return
    for decimals in _RECIPROCAL_DECIMALS:
        yield Shortcut(kind_of_reciprocal(decimals), [partial(_by_reciprocal, decimals)])
    for direction in (1, -1):
        others = {divisor: _next_reciprocal(divisor, direction, track) for divisor in divisors}
        reciprocals = {divisor: other for divisor, other in others.items() if other}
        if reciprocals:
            yield Shortcut(COARSE_RECIPROCAL, [partial(_by_these_reciprocals, reciprocals)])


def shortcuts_in(cells: Sequence[Cell], track: Track) -> Iterator[Shortcut]:
    """The shortcuts that the formulas of one family invite."""
    yield from reciprocals_in(cells, track)
    parts = _parts_of(cells)
    if parts & {Call, Constant}:
        for figures in _CONSTANT_FIGURES:
            yield Shortcut(COARSE_CONSTANT, [partial(_with_coarse_constant, figures)])
    if not parts & {Call, Product, Quotient}:
        return
    inputs = {each for cell in cells for each in cell.formula.cells()}
    angles = {each for each in inputs if each.unit.is_angle}
    if angles and all(isinstance(cell.formula, Call) and cell.formula.function.factor != 1 for cell in cells):
        for step in _TABLE_STEPS:
            yield Shortcut(COARSE_CONSTANT, [partial(_with_inputs_rounded, angles, step, 1.0)])
    numbers = {each for each in inputs if each.unit.counts_figures}
    roles = sorted({each.role for each in numbers})
    selections = [{each for each in numbers if each.role == role} for role in roles]
    if len(selections) > 1:
        selections.append(numbers)
    for decimals in _EARLY_DECIMALS:
        yield Shortcut(ROUNDED_EARLY, [partial(_with_parts_rounded, decimals)])
        if Call in parts:
            yield Shortcut(ROUNDED_EARLY, [partial(_with_roots_rounded, decimals)])
        for selection in selections:
            ways = [partial(_with_inputs_rounded, selection, 10.0**-decimals, tipping) for tipping in _TIPPINGS]
            yield Shortcut(ROUNDED_EARLY, ways)
            yield Shortcut(ROUNDED_EARLY, ways[:1])  # as taught at school, a final 5 always goes up
