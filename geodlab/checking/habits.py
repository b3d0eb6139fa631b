"""Habits of rounding that the digits do not show: a coarse table, a shortcut, or too few digits on paper."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from geodlab.checking.digits import Manner, allowance_for, figures_before_point
from geodlab.checking.doubts import MOST_COARSENING, doubtful_numbers, is_given_by, is_passed_over
from geodlab.checking.evidence import Evidence
from geodlab.checking.judging import Judgement
from geodlab.checking.shortcuts import COARSE_RECIPROCAL, RECIPROCAL, RECIPROCALS, Shift, Shortcut, shortcuts_in
from geodlab.checking.track import half_unit
from geodlab.least_squares.arrays import Floats
from geodlab.sheets.formulas import Call, Cell
from geodlab.sheets.functions import ANTILOG
from geodlab.sheets.sheet import Sheet
from geodlab.sheets.units import cut_off, is_round, rounded

SHORT = "short"
CUT = "cut"
ROUGH = "rough"

# How unlikely each kind of habit is before any number is looked at, as in `evidence`. One that only widens the errors
# costs more than a slip, so that it needs the evidence of several cells, unless the student is seen to spare digits.
_COST_OF_CUSTOM = 3.0
_COST_OF_EXACT_HABIT = 5.0
_COST_OF_VAGUE_HABIT = 8.0
_COST_WHEN_SPARING = 3.0
_MOST_HABITS = 12
# A shortcut that gives several refused numbers, and saves this much cost, is no chance, however far off they are.
_CONVINCING = 15.0
# Where a habit and a slip fit about equally well, the student gets the benefit of the doubt: this much against one
# earlier slip that would explain several numbers, and less against a slip in each refused number itself.
_BENEFIT_OF_DOUBT = 2.0
_BENEFIT_OF_NEAR_TIE = 0.5
# A 0 that is further off than this many last digits of a coarse table was more likely put in for want of a number.
_MOST_GRAINS_TO_ZERO = 2
_FIGURES_KEPT = (3, 4)
# A rough table, or several roundings in one formula, err by more than a single rounding does.
_ROUGHER = 3


@dataclass(frozen=True)
class Habit:
    kind: str
    cells: Sequence[Cell]
    """The cells that it touches."""
    shown_in: Cell
    """The first written number that shows it."""


@dataclass(frozen=True)
class _Candidate:
    kind: str
    cost: float
    allowances: Mapping[Cell, float] = field(default_factory=dict)
    shifts: Mapping[Cell, float] = field(default_factory=dict)
    shows_in_zeros: bool = False
    """Whether the written numbers end in the zeros that it would leave. It may then account for larger misses."""


def _customary(cell: Cell) -> float:
    return half_unit(cell.unit.least_decimals) + cell.unit.slack


class _Search:
    def __init__(self, sheet: Sheet, judgement: Judgement, manner: Manner, doubtful: Sequence[Cell]) -> None:
        self._sheet = sheet
        self._judgement = judgement
        self._marks = judgement.marks
        self._track = judgement.own
        self._doubtful = doubtful
        self._estimates = judgement.estimates
        self._is_sparing = manner.is_sparing
        self._cuts_digits = bool(manner.cut_cells)
        self._sparing_stages = manner.sparing_stages
        self._vague_cost = _COST_WHEN_SPARING if manner.is_sparing else _COST_OF_VAGUE_HABIT
        self._written = {cell for cell, mark in self._marks.items() if mark.is_written}
        self._on_paper = [cell for cell in sheet.cells if cell not in self._written and not cell.is_given]

    def _value(self, cell: Cell) -> float:
        return self._marks[cell].expected if cell in self._written else self._track.values[cell.index]

    def _is_exact(self, cell: Cell) -> bool:
        """Nobody rounds a measured angle, or a sum of them."""
        if cell in self._written:
            return self._estimates[cell].is_exact_to(cell.unit.decimals)
        return cell.index in self._track.exact

    def _with_decimals(self, cells: Sequence[Cell], decimals: Mapping[Cell, int]) -> dict[Cell, float]:
        allowances = {}
        for cell in cells:
            value = self._value(cell)
            if math.isfinite(value) and not is_round(value, decimals[cell]) and not self._is_exact(cell):
                allowances[cell] = min(allowance_for(cell.unit, decimals[cell]), MOST_COARSENING * _customary(cell))
        return allowances

    def _with_figures(self, cells: Sequence[Cell], figures: int) -> dict[Cell, float]:
        plain = [cell for cell in cells if cell.unit.counts_figures and math.isfinite(self._value(cell))]
        return self._with_decimals(plain, {cell: figures - figures_before_point(self._value(cell)) for cell in plain})

    def _evidence_of_antilogarithm(self, row: Cell, decimals: int) -> float:
        """A side that is found from a five-figure logarithm gives those five figures back, and then zeros."""
        mark = self._marks[row]
        if not isinstance(row.formula, Call) or row.formula.function is not ANTILOG or mark.value <= 0:
            return 0.0
        logarithm = math.log10(mark.value)
        doubt = math.log10(1 + self._judgement.own_rounding(row) / mark.value)
        if abs(logarithm - round(logarithm, decimals)) > doubt:
            return 0.0
        return max(math.log(half_unit(decimals) / doubt), 0.0)

    def _evidence_of_grain(self, cells: Sequence[Cell], decimals: int) -> float:
        """A sum of five-figure logarithms ends in zeros. This is how unlikely the written zeros are otherwise."""
        evidence = 0.0
        for row in self._sheet.downstream(cells, self._written):
            if row not in self._written:
                continue
            if row.stage != cells[0].stage:
                evidence += self._evidence_of_antilogarithm(row, decimals)
                continue
            mark = self._marks[row]
            influence = self._track.influence(self._estimates[row].slopes)
            grain = max(abs(influence[cell.index]) for cell in cells) * 10.0**-decimals
            if grain <= 10.0**-row.unit.least_decimals or not is_round(mark.value / grain, 0):
                continue
            is_filler = not mark.value and abs(mark.miss) > _MOST_GRAINS_TO_ZERO * grain
            if not is_filler and not is_passed_over(self._sheet, self._judgement, row):
                evidence += math.log(grain / 10.0**-row.unit.least_decimals)
        return evidence

    def _in_family(self, cells: Sequence[Cell]) -> Iterator[_Candidate]:
        is_on_paper = cells[0] not in self._written
        kind = SHORT if is_on_paper else ROUGH
        cost = self._vague_cost if is_on_paper else _COST_OF_VAGUE_HABIT
        # Tables come with two figures fewer. Elsewhere that takes a student who is seen to spare digits.
        most_spared = 2 if cells[0].unit.slack or (is_on_paper and self._is_sparing) else 1
        for spared in range(most_spared + 1):
            decimals = cells[0].unit.least_decimals - spared
            allowances = self._with_decimals(cells, dict.fromkeys(cells, decimals))
            is_from_table = is_on_paper and spared and cells[0].unit.slack
            evidence = self._evidence_of_grain(cells, decimals) if is_from_table else 0.0
            yield _Candidate(kind, cost - evidence, allowances, shows_in_zeros=evidence > 0)
            rougher = {cell: _ROUGHER * (allowance + _customary(cell)) for cell, allowance in allowances.items()}
            if spared < most_spared:
                yield _Candidate(ROUGH, cost, rougher)
        for figures in _FIGURES_KEPT:
            yield _Candidate(kind, cost, self._with_figures(cells, figures))

    def _a_decimal_short(self, cells: Sequence[Cell], shorten: Callable[[float, int], float]) -> _Candidate:
        """On paper, the very numbers that one decimal too few would give."""
        shifts = {}
        for cell in cells:
            value = self._value(cell)
            if cell.unit.counts_figures and math.isfinite(value) and not self._is_exact(cell):
                shifts[cell] = shorten(value, cell.unit.least_decimals - 1) - value
        return _Candidate(SHORT, _COST_OF_VAGUE_HABIT, shifts=shifts)

    def _exactly_in_family(self, cells: Sequence[Cell]) -> Iterator[_Candidate]:
        """The habits whose numbers can be worked out, since all that goes into them is written or exact."""
        known = {cell.index for cell in self._written} | self._track.exact
        are_inputs_known = all(known.issuperset(self._sheet.inputs[cell.index]) for cell in cells)
        can_be_worked_out = cells[0] in self._written or are_inputs_known
        # A lone number has no others to bear it out, so the shortcut must give it to the last digit.
        is_lone = len(cells) == 1 and cells[0] in self._written and are_inputs_known
        doubtful = [cell for cell in cells if cell in self._doubtful]
        for shortcut in shortcuts_in(cells, self._track):
            # A reciprocal has so few digits that it comes out the same from a slightly different divisor.
            if not can_be_worked_out and shortcut.kind not in RECIPROCALS:
                continue
            if doubtful and not any(self._is_met(cell, shortcut.shift(cell, self._track.values)) for cell in doubtful):
                continue
            if is_lone and not is_given_by(shortcut, self._judgement, cells[0]):
                continue
            shifts = {cell: self._shift_by(shortcut, cell) for cell in cells}
            if any(abs(shift.size) > _ROUGHER * MOST_COARSENING * _customary(cell) for cell, shift in shifts.items()):
                continue
            yield _Candidate(
                shortcut.kind,
                _COST_OF_CUSTOM if shortcut.kind in RECIPROCALS else _COST_OF_EXACT_HABIT,
                allowances={cell: shift.doubt for cell, shift in shifts.items()},
                shifts={cell: shift.size for cell, shift in shifts.items()},
            )

    def _shift_by(self, shortcut: Shortcut, cell: Cell) -> Shift:
        """A number that was found in another right way, such as a row's sum, has not been through the shortcut."""
        shift = shortcut.shift(cell, self._track.values)
        if cell not in self._written or not self._marks[cell].earns or self._is_met(cell, shift):
            return shift
        written = self._marks[cell].value
        rounding = self._judgement.own_rounding(cell)
        if any(self._track.estimate(way).admits(written, rounding) for way in self._sheet.other_ways(cell)):
            return Shift(0.0, 0.0)
        return shift

    def _is_met(self, cell: Cell, shift: Shift) -> bool:
        return abs(self._marks[cell].miss - shift.size) <= self._marks[cell].tolerance + shift.doubt

    def _on_paper_together(self, cells: Sequence[Cell]) -> Iterator[_Candidate]:
        """The same few digits in a whole step, or in all the work on paper. Angles and logarithms keep theirs."""
        plain = [cell for cell in cells if cell.unit.counts_figures]
        is_sparing_here = self._is_sparing or self._sparing_stages.issuperset(cell.stage for cell in plain)
        for decimals in range(1 if is_sparing_here else 2, 4):
            yield _Candidate(SHORT, self._vague_cost, self._with_decimals(plain, dict.fromkeys(plain, decimals)))
        for figures in _FIGURES_KEPT:
            yield _Candidate(SHORT, self._vague_cost, self._with_figures(plain, figures))

    def candidates(self) -> Iterator[_Candidate]:
        feeding = {each for cell in self._doubtful for each in self._sheet.upstream(cell, self._written)}
        feeding_on_paper = [cell for cell in self._on_paper if cell in feeding]
        for family in dict.fromkeys(cell.family for cell in self._doubtful):
            cells = [cell for cell in self._sheet.families[family] if cell in self._written]
            yield from self._in_family(cells)
            yield from self._exactly_in_family(cells)
        for family in dict.fromkeys(cell.family for cell in feeding_on_paper):
            cells = [cell for cell in self._sheet.families[family] if cell not in self._written and not cell.is_given]
            yield from self._in_family(cells)
            yield from self._exactly_in_family(cells)
            yield self._a_decimal_short(cells, rounded)
            if self._cuts_digits:
                yield self._a_decimal_short(cells, cut_off)
        for role in {cell.role for cell in feeding_on_paper if cell.unit.slack}:
            # One coarse table serves in every step.
            yield from self._in_family([cell for cell in self._on_paper if cell.role == role and cell.unit.slack])
        by_step = defaultdict(list)
        for cell in self._on_paper:
            by_step[cell.step].append(cell)
        steps = dict.fromkeys(cell.step for cell in feeding_on_paper)
        for step in steps:
            yield from self._on_paper_together(by_step[step])
        if steps:
            yield from self._on_paper_together(self._on_paper)


def _as_lines(amounts: Sequence[Mapping[Cell, float]], width: int) -> Floats:
    lines = np.zeros((len(amounts), width))
    for line, by_cell in zip(lines, amounts, strict=True):
        line[[cell.index for cell in by_cell]] = list(by_cell.values())
    return lines


def _is_evidence(judgement: Judgement, cell: Cell) -> bool:
    """A number that was accepted by some other route says nothing of how its own formula was rounded."""
    mark = judgement.marks[cell]
    if not math.isfinite(mark.miss):
        return False
    return not mark.earns or abs(mark.miss) <= mark.tolerance


def find_habits(sheet: Sheet, judgement: Judgement, manner: Manner, only_kinds: Sequence[str] = ()) -> list[Habit]:
    """Adopt, one after another, the habits that account for the refused numbers better than slips do."""
    doubtful, slight = doubtful_numbers(sheet, judgement, manner)
    if not doubtful:
        return []
    candidates = list(_Search(sheet, judgement, manner, doubtful).candidates())
    if only_kinds:
        candidates = [each for each in candidates if each.kind in only_kinds]
    if not candidates:
        return []
    allowances = _as_lines([each.allowances for each in candidates], len(sheet.cells))
    shifts = _as_lines([each.shifts for each in candidates], len(sheet.cells))
    prices = np.array([each.cost for each in candidates])
    rows = [cell for cell in judgement.estimates if _is_evidence(judgement, cell)]
    evidence = Evidence(judgement, rows)

    is_slight = np.array([cell in slight for cell in rows])
    may_clear = np.array([each.shows_in_zeros for each in candidates])[:, None] | is_slight

    habits = []
    for _round in range(_MOST_HABITS):
        present_cost, failing = evidence.as_it_stands()
        if not failing.any():
            break
        costs, still_failing = evidence.weigh(allowances, shifts)
        cleared = failing & ~still_failing
        is_convincing = shifts.any(axis=1) & (cleared.sum(axis=1) > 1) & (costs + prices < present_cost - _CONVINCING)
        is_possible = is_convincing | (cleared.any(axis=1) & ~(cleared & ~may_clear).any(axis=1))
        costs = np.where(is_possible, np.nan_to_num(costs + prices, nan=math.inf), math.inf)
        best = int(costs.argmin())
        if not costs[best] < present_cost + _BENEFIT_OF_NEAR_TIE:
            break
        slip_cost, left_by_slip = evidence.best_single_slip(failing)
        if slip_cost + _BENEFIT_OF_DOUBT < costs[best] and (failing & ~left_by_slip).any():
            evidence.counts &= ~failing | left_by_slip
            continue
        evidence.adopt(allowances[best], shifts[best])
        prices[best] = math.inf
        touched = []
        for index in np.flatnonzero(allowances[best] + abs(shifts[best])).tolist():
            manner.allowances[index] += float(allowances[best, index] + abs(shifts[best, index]))
            touched.append(sheet.cells[index])
        kind = candidates[best].kind
        if kind == COARSE_RECIPROCAL and not is_convincing[best]:
            kind = RECIPROCAL  # it may fit by chance, so nothing is said of it
        habits.append(Habit(kind, touched, shown_in=rows[int(cleared[best].argmax())]))
    return habits
