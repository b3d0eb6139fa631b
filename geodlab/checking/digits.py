"""Habits of rounding that show in the written digits: keeping too few, and closing the sums."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from geodlab.checking.marks import Marks
from geodlab.checking.reading import Entries
from geodlab.checking.track import half_unit
from geodlab.numerals import Reading
from geodlab.sheets.closures import closures_of
from geodlab.sheets.formulas import Cell, Values, evaluate
from geodlab.sheets.sheet import Sheet
from geodlab.sheets.units import Unit, is_round

# A student keeps the digits that this share of their numbers stay within. One number with more changes nothing.
_MOST_NUMBERS = 0.8
# So many different numbers do not all end in a zero by chance, and nobody writes more than so many such zeros.
_FEWEST_PADDED = 4
_MOST_PADDING = 2
_FEWEST_FIGURES = 2
# So many numbers with too few digits, in all or of one kind, show a student who spares digits on paper too.
_FEWEST_SHORT_NUMBERS = 6
_FEWEST_SHORT_IN_FAMILY = 3


@dataclass
class Manner:
    """What is known of how one student rounds. Nobody else gets these allowances."""

    allowances: list[float]
    """For each cell by its index, the error that is allowed beyond its customary rounding."""
    kept_decimals: dict[Cell, int] = field(default_factory=dict)
    """The written cells that have too few decimals by habit."""
    sparing_stages: set[str] = field(default_factory=set)
    """Where the student leaves off the decimal that may be left off, and so does on paper too."""
    cut_cells: frozenset[Cell] = frozenset()
    """The cells in which digits are taken to be cut off."""
    may_hide_digits: bool = True
    """False for a student who is known to go on from the numbers as they are written."""

    def copy(self) -> "Manner":
        """A twin in which a habit can be tried out."""
        return replace(self, allowances=list(self.allowances))

    @property
    def is_sparing(self) -> bool:
        short_by_family = Counter(cell.family for cell in self.kept_decimals)
        has_short_family = any(count >= _FEWEST_SHORT_IN_FAMILY for count in short_by_family.values())
        return has_short_family or short_by_family.total() >= _FEWEST_SHORT_NUMBERS

    def decimals_on_paper(self, cell: Cell) -> int:
        return cell.unit.least_decimals if cell.stage in self.sparing_stages else cell.unit.decimals


def allowance_for(unit: Unit, decimals: int) -> float:
    """What it adds to a number's error to keep only these decimals. A table of fewer figures has more slack, too."""
    coarser_table = 10.0 ** max(unit.least_decimals - decimals, 0)
    return max(half_unit(decimals) - half_unit(unit.decimals), 0.0) + unit.slack * (coarser_table - 1)


def figures_before_point(value: float) -> int:
    """3 for 191.9, and −1 for 0.071."""
    return math.floor(math.log10(abs(value))) + 1 if value else 0


def _usual(counts: Iterable[int]) -> int:
    ordered = sorted(counts)
    return ordered[min(int(_MOST_NUMBERS * len(ordered)), len(ordered) - 1)]


def _as_two_figures(reading: Reading) -> Reading:
    """A lone 150 may be 145 to two significant figures."""
    decimals = _FEWEST_FIGURES - figures_before_point(reading.value)
    if decimals < 0 == reading.decimals and is_round(reading.value, decimals):
        return Reading(reading.value, decimals)
    return reading


def _without_padding(readings: Mapping[Cell, Reading], truths: Values) -> Mapping[Cell, Reading]:
    """Numbers that all end in zeros, where the true ones do not, were found with fewer digits than they show."""
    cells = list(readings)
    if len(cells) == 1:
        return {cells[0]: _as_two_figures(readings[cells[0]])}
    least = cells[0].unit.least_decimals
    decimals = least
    while decimals > least - _MOST_PADDING and all(is_round(each.value, decimals - 1) for each in readings.values()):
        decimals -= 1
    if decimals == least:
        return readings
    telling = {abs(readings[cell].value) for cell in cells if not is_round(round(truths[cell.index], least), decimals)}
    if len(telling - {0.0}) < _FEWEST_PADDED:
        return readings
    return {cell: Reading(each.value, min(each.decimals, decimals)) for cell, each in readings.items()}


def _kept_in_family(readings: Mapping[Cell, Reading], truths: Values) -> dict[Cell, int]:
    """The decimals that the student keeps, for those cells of one family in which they are too few.

    The habit may be a number of decimals or of significant figures. A number with fewer than either has dropped its
    final zeros, or is too coarse by itself.
    """
    readings = _without_padding(readings, truths)
    if all(reading.decimals >= cell.unit.least_decimals for cell, reading in readings.items()):
        return {}
    telling = []
    for cell, reading in readings.items():
        is_exact = abs(reading.value - truths[cell.index]) <= half_unit(cell.unit.least_decimals)
        # A bare 0 is usually no rounding at all. But a side misclosure may come to 0 in whole units of the logarithm.
        shows_decimals = reading.value or reading.decimals or (cell.role == "misclosure" and cell.in_lg_units)
        if shows_decimals and (reading.decimals >= cell.unit.least_decimals or not is_exact):
            telling.append(reading)
    if not telling:
        return {}
    decimals = _usual(reading.decimals for reading in telling)
    figures = _usual(reading.decimals + figures_before_point(reading.value) for reading in telling)
    kept = {}
    for cell, reading in readings.items():
        by_habit = min(decimals, figures - figures_before_point(reading.value)) if reading.value else decimals
        if max(reading.decimals, by_habit) < cell.unit.least_decimals:
            kept[cell] = max(reading.decimals, by_habit)
    return kept


def _sparing_stages(sheet: Sheet, entries: Entries) -> set[str]:
    """Who mostly writes a decimal less than is customary, at a stage or throughout, does so on paper too."""
    lead: dict[str, int] = defaultdict(int)
    for cell, reading in entries.readings.items():
        if cell.unit.spare and reading.decimals > 0:
            lead[cell.stage] += 1 if reading.decimals < cell.unit.decimals else -1
    if sum(lead.values()) > 0:
        return {cell.stage for cell in sheet.cells}
    return {stage for stage, count in lead.items() if count > 0}


def manner_of_writing(sheet: Sheet, entries: Entries) -> Manner:
    """What the texts alone say of the student's rounding."""
    manner = Manner([0.0] * len(sheet.cells), sparing_stages=_sparing_stages(sheet, entries))
    for cells in sheet.families.values():
        readings = {cell: entries.readings[cell] for cell in cells if cell in entries.readings}
        if readings:
            manner.kept_decimals |= _kept_in_family(readings, sheet.values)
    for cell, decimals in manner.kept_decimals.items():
        manner.allowances[cell.index] = allowance_for(cell.unit, decimals)
    return manner


def written_too_short(marks: Marks, manner: Manner) -> list[Cell]:
    """The accepted numbers that lost something by their missing digits."""
    found = []
    for cell, mark in marks.items():
        if cell in manner.kept_decimals and mark.earns:
            unit = cell.unit.suited_to(mark.expected)
            allowance = allowance_for(cell.unit, manner.kept_decimals[cell])
            if abs(mark.miss) > mark.tolerance - allowance and manner.kept_decimals[cell] < unit.least_decimals:
                found.append(cell)
    return found


def decimals_kept(cell: Cell, entries: Entries, manner: Manner) -> int:
    if cell in manner.kept_decimals:
        return manner.kept_decimals[cell]
    if cell in entries.readings:
        return cell.unit.decimals_counted(entries.readings[cell].decimals)
    return manner.decimals_on_paper(cell)


def allow_for_closing(sheet: Sheet, marks: Marks, entries: Entries, manner: Manner, values: Values) -> bool:
    """It is customary to move a correction by a unit of its last decimal so that a sum closes exactly.

    Returns whether that may account for any refused number.
    """
    units = {}
    for cell, mark in marks.items():
        if mark.is_written and not mark.earns:
            unit = 10.0 ** -decimals_kept(cell, entries, manner)
            if abs(mark.miss) <= mark.tolerance + unit:
                units[cell] = unit
    if not units:
        return False
    moved = set()
    for closure in closures_of(sheet):
        for cell in units.keys() & closure.cells:
            if abs(evaluate(closure.remainder, values)) < units[cell] / 2:
                moved.add(cell)
    for cell in moved:
        manner.allowances[cell.index] += units[cell]
    return bool(moved)
