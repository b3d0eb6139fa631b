"""Other right ways through a sheet, which a student's numbers show. A method lists those that its sheet allows.

A route names its cells by their ids, since an earlier route may have made a twin of the sheet.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from statistics import median

from geodlab.sheets.formulas import Cell, Constant, Formula, Lazily, Values, evaluate
from geodlab.sheets.sheet import Sheet, WrittenValues
from geodlab.sheets.tables import Row, Table

# Numbers that differ by less than this share have about the same size, as they still do after most slips.
_SAME_SIZE = 0.3
# Numbers that differ by less than this share, and so many units of the last decimal, are the same but for rounding.
_SAME_SHARE = 0.002
_SAME_UNITS = 1.5
# Fewer numbers than this may look like another route because of a slip or two.
_FEWEST_WITNESSES = 3
# A constant of weight that is nearer to 1 than this is a rounding.
_LEAST_CHANGE_OF_WEIGHT = 0.02


def rewritten(sheet: Sheet, change: Callable[[Cell, Values], Cell]) -> Sheet:
    """A twin of the sheet with each cell changed, and the later ones following. `change` gets the twin's values."""
    twins: list[Cell] = []
    values: list[float] = []

    def twin_of(part: Formula) -> Formula:
        return twins[part.index] if isinstance(part, Cell) else part

    for cell in sheet.cells:
        changed = change(cell, values)
        twins.append(replace(changed, formula=changed.formula.rebuilt(twin_of)))
        values.append(evaluate(changed.formula, values))

    def twin_table(table: Table) -> Table:
        rows = []
        for row in table.rows:
            entries = [twins[each.index] if isinstance(each, Cell) else each for each in row.entries]
            rows.append(Row(entries, row.style))
        controls = []
        for control in table.controls:
            pairs = [(twins[cell.index], formula.rebuilt(twin_of)) for cell, formula in control.pairs]
            controls.append(replace(control, pairs=pairs))
        return replace(table, rows=rows, controls=controls)

    layouts = {depth: [twin_table(table) for table in tables] for depth, tables in sheet.layouts.items()}
    return replace(sheet, cells=twins, values=values, layouts=layouts)


def _times(cell: Cell, factor: float) -> Cell:
    if math.isclose(factor, 1):
        return cell

    def scaled(formula: Formula) -> Formula:
        return -formula if factor == -1 else Constant(factor) * formula

    return replace(
        cell,
        formula=scaled(cell.formula),
        alternatives=Lazily(lambda: map(scaled, cell.alternatives)),
        slips={name: scaled(formula) for name, formula in cell.slips.items()},
    )


def _own_values(sheet: Sheet, written: WrittenValues) -> list[float]:
    return [written.get(cell.id, value) for cell, value in zip(sheet.cells, sheet.values, strict=True)]


def _is_the_same(cell: Cell, written: float, value: float) -> bool:
    return abs(written - value) <= _SAME_SHARE * abs(value) + _SAME_UNITS * 10.0**-cell.unit.least_decimals


def _is_in_proportion(cell: Cell, written: float, value: float) -> bool:
    """Small numbers are all the same but for rounding, which shows nothing."""
    return _is_the_same(cell, written, value) and math.isclose(written, value, rel_tol=_LEAST_CHANGE_OF_WEIGHT)


def are_reversed(sheet: Sheet, written: WrittenValues, witnesses: Sequence[str]) -> bool:
    """Whether most of these are written with the opposite sign. A slip before them may change their sizes."""
    pairs = [(written[name], sheet.values[sheet.by_id[name].index]) for name in witnesses if name in written]
    if len(pairs) > _FEWEST_WITNESSES and all(number * truth < 0 for number, truth in pairs):
        return True
    negated = sum(abs(number + truth) < _SAME_SIZE * abs(truth) for number, truth in pairs)
    return negated > 1 and negated > len(pairs) / 2


@dataclass(frozen=True)
class UpsideDown:
    """A condition with all its signs reversed, as a side condition has them with its two halves exchanged."""

    coefficients: Sequence[Cell]
    misclosures: Sequence[Cell]
    """The misclosure where it is found, and then where it is written again."""
    witnesses: Sequence[Cell]
    """The cells whose signs show which way up a student has it."""

    def __call__(self, sheet: Sheet, written: WrittenValues) -> Sheet:
        if not are_reversed(sheet, written, [cell.id for cell in self.witnesses]):
            return sheet
        # The misclosure may have been turned over where it was found, or only where it was copied to.
        turned = [cell for cell in self.misclosures if _is_turned_over(sheet, written, sheet.by_id[cell.id])]
        misclosure = turned[0] if turned else self.misclosures[-1]
        negated = {cell.id for cell in (*self.coefficients, misclosure)}
        return rewritten(sheet, lambda cell, _values: _times(cell, -1) if cell.id in negated else cell)


def _is_turned_over(sheet: Sheet, written: WrittenValues, misclosure: Cell) -> bool:
    """A coarse table, or a slip, can give a misclosure the other sign. So the student's own numbers count first."""
    if misclosure.id not in written:
        return False
    number = written[misclosure.id]
    own = evaluate(misclosure.formula, _own_values(sheet, written))
    if math.isclose(abs(number), abs(own), rel_tol=_SAME_SIZE):
        return number * own < 0
    return number * sheet.values[misclosure.index] < 0


@dataclass(frozen=True)
class AddendsInAnyOrder:
    """Each group is a column of terms that stand in rows without labels."""

    groups: Sequence[Sequence[Cell]]

    def __call__(self, sheet: Sheet, written: WrittenValues) -> Sheet:
        values = _own_values(sheet, written)
        taken_from: dict[Cell, Cell] = {}
        for group in self.groups:
            cells = [sheet.by_id[cell.id] for cell in group if cell.id in written]
            taken_from |= _rearranged(cells, values)
        if not taken_from:
            return sheet

        def moved(cell: Cell, _values: Values) -> Cell:
            source = taken_from.get(cell, cell)
            return replace(cell, symbol=source.symbol, formula=source.formula, alternatives=source.alternatives)

        return rewritten(sheet, moved)


def _rearranged(cells: Sequence[Cell], values: Values) -> dict[Cell, Cell]:
    """For each place that holds another term than its own, that term. It is empty if none does."""
    terms = {cell: evaluate(cell.formula, values) for cell in cells}
    places = [cell for cell in cells if not _is_the_same(cell, values[cell.index], terms[cell])]
    unplaced = list(places)
    found = {}
    for place in places:
        nearest = min(unplaced, key=lambda term: abs(values[place.index] - terms[term]))
        if _is_the_same(place, values[place.index], terms[nearest]):
            found[place] = nearest
            unplaced.remove(nearest)
    if not found:
        return {}
    # A term with a slip in it goes to a place that is left over.
    return found | dict(zip([place for place in places if place not in found], unplaced, strict=True))


@dataclass(frozen=True)
class AnyConstantOfWeight:
    """Weights are relative, so every q may be multiplied by one constant, as it is with p = 10 / L."""

    inverse_weights: Sequence[Cell]
    brackets: Sequence[Cell]
    """They show the constant where the q are not written."""

    def __call__(self, sheet: Sheet, written: WrittenValues) -> Sheet:
        witnesses = [cell for cell in self.inverse_weights if cell.id in written] or self.brackets
        constant = _common_factor(sheet, written, [sheet.by_id[cell.id] for cell in witnesses])
        if constant is None or abs(constant - 1) < _LEAST_CHANGE_OF_WEIGHT:
            return sheet
        scaled = {cell.id for cell in self.inverse_weights}
        worked = rewritten(sheet, lambda cell, _values: _times(cell, constant) if cell.id in scaled else cell)

        own: list[float] = []
        for cell in worked.cells:
            own.append(written[cell.id] if cell.id in written else evaluate(cell.formula, own))

        def in_the_unit_written(cell: Cell, values: Values) -> Cell:
            """[pvv], μ and 1/P may each be given for the student's own unit of weight, or for the sheet's."""
            found = evaluate(cell.formula, values)
            if not cell.is_estimate_of_accuracy or not found:
                return cell
            factors = [worked.values[cell.index] / found, sheet.values[cell.index] / found]
            from_own_numbers = evaluate(cell.formula, own)
            return _times(cell, min(factors, key=lambda factor: abs(factor * from_own_numbers - own[cell.index])))

        return rewritten(worked, in_the_unit_written)


def _common_factor(sheet: Sheet, written: WrittenValues, cells: Sequence[Cell]) -> float | None:
    """The positive factor that takes more than two thirds of these true values to the written ones."""
    truths = {cell: sheet.values[cell.index] for cell in cells if cell.id in written and sheet.values[cell.index]}
    if len(truths) < _FEWEST_WITNESSES:
        return None
    largest = sorted(truths, key=lambda cell: abs(truths[cell]))[-_FEWEST_WITNESSES:]
    for factor in _likely_constants([written[cell.id] / truths[cell] for cell in largest]):
        agreeing = sum(_is_in_proportion(cell, written[cell.id], factor * truth) for cell, truth in truths.items())
        if agreeing >= _FEWEST_WITNESSES and agreeing > 2 * len(truths) / 3:
            return factor
    return None


def _likely_constants(ratios: Sequence[float]) -> list[float]:
    """A round number or the reciprocal of one, if the ratios are near it, and last their own middle."""
    middle = median(ratios)
    if not 0 < middle < math.inf:
        return []
    round_ones = [float(f"{middle:.2g}"), 1 / float(f"{1 / middle:.2g}")]
    round_ones.sort(key=lambda each: abs(each - middle))
    return [each for each in round_ones if math.isclose(each, middle, rel_tol=2 * _SAME_SHARE)] + [middle]
