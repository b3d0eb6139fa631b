"""The band between fitting and wrong: a number that is a little off, from rounding or from a small slip."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from geodlab.checking.marks import Marks
from geodlab.checking.reading import Entries
from geodlab.checking.track import COARSE_RECIPROCALS, FLOAT_NOISE, Estimate, Track, half_unit, reciprocal_factors
from geodlab.language import _
from geodlab.least_squares.arrays import Floats
from geodlab.numerals import Reading
from geodlab.sheets.formulas import Cell
from geodlab.sheets.sheet import Sheet
from geodlab.sheets.units import Unit, is_round

_TOLERANCES = 10
"""A near number is off by no more than so many times what customary rounding can do."""
_ROUNDED_AND_MOVED = 1.5  # in units of the last decimal
# Nobody has every coarse habit at once, so their errors add up to no more than this many roots of their sum of squares.
_COARSE_TOGETHER = 1.5
_FEWEST_FIGURES = 2
# In units of the last customary decimal. A smaller miss is never gross, however small the number itself is.
_LEAST_GROSS_MISS = 10
_LEAST_GROSS_MISS_FROM_PAPER = 100
_MOST_KINDS_NAMED = 4


def _place_of_last_digit(reading: Reading, unit: Unit) -> float:
    """Final zeros are taken to fill places only, as those of 2.700 and 1230 may."""
    decimals = min(reading.decimals, unit.decimals)
    while is_round(reading.value, decimals - 1) and abs(reading.value) >= 10.0 ** (_FEWEST_FIGURES - decimals):
        if decimals <= 0 and not unit.counts_figures:
            break
        decimals -= 1
    return 10.0**-decimals


def _is_right_as_far_as_it_goes(reading: Reading, unit: Unit, way: Estimate, spread: float) -> bool:
    """A number with few digits may be rounded or cut. A zero, or what should be exact, may only be rounded."""
    miss = abs(reading.value - way.value)
    place = _place_of_last_digit(reading, unit)
    if not reading.value or way.is_exact_to(unit.decimals):
        return miss <= place / 2 * FLOAT_NOISE + spread
    return place > unit.last_digit and miss < place + spread


def _coarse_error(cell: Cell, track: Track, reading: Reading | None) -> float:
    """How far off a number may be in coarse work: by the digits that are written, or else by those in use."""
    unit = cell.unit
    is_exact = cell.index in track.exact or cell.is_given
    if reading:
        is_short = reading.decimals < unit.least_decimals and not is_exact
        return half_unit(max(reading.decimals, 0)) if is_short else 0.0
    coarsest = unit.coarsest_error(track.values[cell.index])
    if is_exact:
        return coarsest
    errors = [coarsest]
    if not cell.is_copy:
        errors.append(half_unit(max(unit.least_decimals - 1, 0)))
    if cell.divisor:
        factors = reciprocal_factors(track.values[cell.divisor.index], COARSE_RECIPROCALS)
        errors += [abs(track.values[cell.index] * (factor - 1)) for factor in factors]
    return max(errors)


class Band:
    """Tells which numbers are near, as a track goes through a sheet."""

    def __init__(self, sheet: Sheet, entries: Entries, track: Track) -> None:
        self._sheet = sheet
        self._entries = entries
        self._track = track
        self._coarse = np.zeros(len(sheet.cells))
        self._count = 0
        self._movable = {role for control in sheet.controls for role in control.closed_by}

    def _coarse_errors_for(self, cell: Cell) -> Floats:
        """Most checks never want them, so they are worked out only as far as they are wanted."""
        for earlier in self._sheet.cells[self._count : cell.index]:
            self._coarse[earlier.index] = _coarse_error(earlier, self._track, self._entries.readings.get(earlier))
        self._count = max(self._count, cell.index)
        errors = self._coarse.copy()
        if not cell.formula.is_plain_sum:
            # A correction may be written in full, and yet be rounded before it is multiplied.
            for source in cell.formula.cells():
                errors[source.index] = max(errors[source.index], source.unit.coarsest_error(0.0))
        return errors

    def _is_gross(self, unit: Unit, value: float, way: Estimate) -> bool:
        """Whether the sign or the first digit is wrong."""
        is_from_paper = self._track.is_from_paper(way.slopes)
        least_miss = unit.last_digit * (_LEAST_GROSS_MISS_FROM_PAPER if is_from_paper else _LEAST_GROSS_MISS)
        first_place = 10.0 ** math.floor(math.log10(abs(way.value))) if way.value else 0.0
        return abs(value - way.value) + way.spread + half_unit(unit.decimals) >= max(first_place, least_miss)

    def holds(self, cell: Cell, reading: Reading, way: Estimate) -> bool:
        """Whether the written number is near to what this right way gives."""
        if math.isnan(way.value):
            return False
        unit = cell.unit.suited_to(way.value)
        coarse = self._coarse_errors_for(cell)
        by_coarse_work = max(self._track.spread(way.slopes, coarse, _COARSE_TOGETHER), way.spread)
        if _is_right_as_far_as_it_goes(reading, unit, way, by_coarse_work):
            return True
        last_place = 10.0 ** -unit.decimals_counted(reading.decimals)
        if way.is_exact_to(unit.decimals) and not cell.divisor:
            # No rounding changes a measured angle, or a sum of them. But one may be moved to close a sum.
            return cell.role in self._movable and abs(reading.value - way.value) <= last_place * FLOAT_NOISE
        is_beyond_coarse_work = abs(reading.value - way.value) > by_coarse_work + half_unit(unit.decimals)
        if is_beyond_coarse_work and self._is_gross(unit, reading.value, way):
            return False

        customary = half_unit(unit.decimals) + unit.slack
        own_part = max(_TOLERANCES * customary, _ROUNDED_AND_MOVED * last_place, unit.coarsest_error(way.value))
        width = own_part * FLOAT_NOISE + max(_TOLERANCES * way.spread, by_coarse_work)
        factors = reciprocal_factors(self._track.values[cell.divisor.index], COARSE_RECIPROCALS) if cell.divisor else []
        return any(abs(reading.value - way.value * factor) <= width for factor in (1, *factors))

    def _weightiest_on_paper(self, cell: Cell) -> list[Cell]:
        """The kinds of number, worked out on paper, whose coarse rounding would move this one most."""
        track = self._track
        effects = np.nan_to_num(
            abs(track.influence(track.estimate(cell.formula).slopes)) * self._coarse_errors_for(cell)
        )
        by_role = defaultdict(list)
        for index in track.influences:
            if effects[index] and self._sheet.cells[index].symbol != cell.symbol:
                by_role[self._sheet.cells[index].role].append(index)
        weightiest = sorted(by_role.values(), key=lambda indices: -effects[indices].sum())
        return [self._sheet.cells[max(indices, key=effects.item)] for indices in weightiest]

    def hint(self, cell: Cell) -> str:
        """It is true whether the cause is rounding or a small slip."""
        if cell.unit.is_ratio:
            return _("A little off: check it, and keep two significant figures.")
        hint = _("A little off: check it. Decimals to keep here: {digits}.").format(digits=cell.unit.decimals)
        on_paper = self._weightiest_on_paper(cell)
        if on_paper:
            hint += " " + _("In the numbers that lead to it: {digits}.").format(digits=_decimals_to_keep(on_paper))
        if cell.divisor:
            hint += " " + _("A reciprocal needs four significant figures.")
        return hint


def _decimals_to_keep(cells: Sequence[Cell]) -> str:
    by_symbol = {cell.symbol: cell.unit.digits_to_keep for cell in cells[:_MOST_KINDS_NAMED]}
    return "; ".join(f"{symbol} — {digits}" for symbol, digits in by_symbol.items())


def _by_kind(marks: Marks) -> list[list[Cell]]:
    kinds = defaultdict(list)
    for cell, mark in marks.items():
        if mark.is_near:
            kinds[cell.role, cell.unit.decimals].append(cell)
    return list(kinds.values())


def give_hints(band: Band, marks: Marks) -> None:
    """Near cells of one kind get one hint."""
    for cells in _by_kind(marks):
        hint = band.hint(cells[0])
        for cell in cells:
            marks[cell].explanation = f"{marks[cell].explanation} {hint}".strip()


def first_near_cells(marks: Marks) -> list[Cell]:
    """One for each kind of number that is a little off."""
    return [cells[0] for cells in _by_kind(marks)]


def remark_on_near_cells(marks: Marks) -> str:
    cells = first_near_cells(marks)
    if not cells:
        return ""
    return _(
        "Numbers marked ≈ are a little off, from rounding or from a small slip. Check them. Decimals to keep: {digits}."
    ).format(digits=_decimals_to_keep(cells))
