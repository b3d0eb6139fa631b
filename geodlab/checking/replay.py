"""Do the student's work on paper over again with fewer digits, to see whether that gives their very numbers.

This finds what `habits` cannot weigh: two shortcuts in one number, and a habit that shows only in a number taken by
another right way, such as [pvv] from the scheme when the correlates came from a solver.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from geodlab.checking.digits import Manner, allowance_for
from geodlab.checking.habits import CUT, SHORT, Habit
from geodlab.checking.judging import Judgement
from geodlab.checking.shortcuts import kind_of_reciprocal, with_reciprocals
from geodlab.checking.track import FLOAT_NOISE, Estimate, half_unit
from geodlab.sheets.formulas import Cell, Formula, Quotient, Values, evaluate
from geodlab.sheets.sheet import Sheet
from geodlab.sheets.units import cut_off, rounded

_SPARED_DECIMALS = (1, 2)
_RECIPROCAL_DECIMALS = (4, 3)
# A number is given if the replay leaves no more than this share of its miss, or else no more than its own rounding.
_LEFT_SHARE = 0.02
# Small misses are matched by many workings. One counts only if it had a smaller chance than this to match them all.
_CHANCE_TO_MATCH = 0.05
# A working is preferred to a simpler one only if it comes this many times closer.
_CLOSER = 2
# No rounding moves a number by more than this share of the largest of its kind.
_FARTHEST_SHARE = 0.25


@dataclass(frozen=True)
class _Working:
    """One way to do the work on paper. All else is rounded as is customary."""

    decimals: Mapping[Cell, int] = field(default_factory=dict)
    reciprocal_decimals: int | None = None
    cuts_digits: bool = False
    """Whether the numbers with too few decimals are cut off there, and not rounded."""
    cutting_stages: frozenset[str] = frozenset()
    """The stages in which the other numbers are cut off too, at their customary decimals."""

    def decimals_in(self, cell: Cell) -> int:
        return self.decimals.get(cell, cell.unit.decimals)

    def cuts(self, cell: Cell) -> bool:
        return self.cuts_digits and (cell in self.decimals or cell.stage in self.cutting_stages)


class _Match(NamedTuple):
    working: _Working
    chance: float
    """That slips would have come as near to its numbers."""
    shown_in: Cell


def _divides(cell: Cell) -> bool:
    return any(isinstance(part, Quotient) and isinstance(part.right, Cell) for part in cell.formula.parts())


class _Replay:
    def __init__(self, sheet: Sheet, judgement: Judgement, refused: Sequence[Cell]) -> None:
        self._sheet = sheet
        self._judgement = judgement
        self._refused = refused
        self._written = judgement.estimates
        self._ways: dict[Cell, list[tuple[Formula, Estimate]]] = {}
        self._on_paper = [cell for cell in sheet.cells if cell not in self._written and not cell.is_given]
        feeding = {each for cell in refused for each in self._on_the_ways_to(cell)}
        self._feeding = [cell for cell in self._on_paper if cell in feeding]
        self._dividing = {cell for cell in self._on_paper if _divides(cell)} if feeding else set()
        self._reciprocals = () if self._dividing.isdisjoint(self._feeding) else _RECIPROCAL_DECIMALS

    def _ways_to(self, cell: Cell) -> list[tuple[Formula, Estimate]]:
        if cell not in self._ways:
            others = [(way, self._judgement.own.estimate(way)) for way in self._sheet.other_ways(cell)]
            self._ways[cell] = [(cell.formula, self._written[cell]), *others]
        return self._ways[cell]

    def _on_the_ways_to(self, cell: Cell) -> Iterator[Cell]:
        for way, _estimate in self._ways_to(cell):
            for source in way.cells():
                if source not in self._written:
                    yield source
                    yield from self._sheet.upstream(source, self._written)

    def _groups(self) -> list[tuple[Cell, ...]]:
        """The numbers that one would shorten together: a family, or all in a step that have the same decimals."""
        groups = defaultdict(list)
        for cell in self._on_paper:
            if cell.unit.counts_figures and cell.unit.spare:
                groups[cell.family].append(cell)
                groups[cell.step.name, "", cell.unit.decimals].append(cell)
        feeding = set(self._feeding)
        return list(dict.fromkeys(tuple(cells) for cells in groups.values() if not feeding.isdisjoint(cells)))

    def workings(self) -> Iterator[_Working]:
        """The simplest come first."""
        groups = self._groups()
        shortenings = []
        for spared in _SPARED_DECIMALS:
            shortenings += [{cell: cell.unit.decimals - spared for cell in group} for group in groups]

        for reciprocal_decimals in self._reciprocals:
            yield _Working(reciprocal_decimals=reciprocal_decimals)
        for decimals in shortenings:
            yield _Working(decimals)
        for decimals in shortenings:
            if not self._dividing.isdisjoint(decimals):
                yield _Working(decimals, cuts_digits=True)
                for reciprocal_decimals in self._reciprocals:
                    yield _Working(decimals, reciprocal_decimals)

    def with_one_more_habit(self, working: _Working) -> Iterator[_Working]:
        """There are too many of these to try them all, so they are tried where a working gives some of the numbers."""
        if working.cuts_digits:
            yield replace(working, cutting_stages=frozenset(cell.stage for cell in working.decimals))
        elif working.decimals and self._dividing.isdisjoint(working.decimals):
            for reciprocal_decimals in self._reciprocals:
                yield replace(working, reciprocal_decimals=reciprocal_decimals)

    def _unrounded(self, cell: Cell, working: _Working, values: Values) -> float:
        if working.reciprocal_decimals is not None and cell in self._dividing:
            return evaluate(with_reciprocals(cell.formula, working.reciprocal_decimals, values), values)
        return evaluate(cell.formula, values)

    def _worked(self, cells: Sequence[Cell], working: _Working) -> Values:
        values = list(self._judgement.own.values)
        for cell in cells:
            value = self._unrounded(cell, working, values)
            decimals = working.decimals_in(cell)
            if working.cuts(cell) and math.isfinite(value):
                values[cell.index] = cut_off(value, decimals)
            else:
                values[cell.index] = rounded(value, decimals)
        return values

    def _chance_of_match(self, cell: Cell, values: Values) -> float | None:
        """The chance that a slip would come as near to the replayed number. None if it is not given at all."""
        written = self._judgement.marks[cell].value
        rounding = self._judgement.own_rounding(cell)
        chances = []
        for way, estimate in self._ways_to(cell):
            miss = abs(written - estimate.value)
            left = abs(written - evaluate(way, values))
            if left <= rounding or left <= min(_LEFT_SHARE * miss, estimate.spread + rounding):
                chances.append(max(left, rounding) / max(miss, rounding))
        return min(chances, default=None)

    def _is_contradicted_by(self, cell: Cell, values: Values) -> bool:
        """Whether it would have moved this number, and to somewhere else than where the student has it."""
        written = self._judgement.marks[cell].value
        rounding = self._judgement.own_rounding(cell)
        if self._written[cell].admits(evaluate(cell.formula, values), rounding):
            return False
        if cell in self._refused:
            return self._chance_of_match(cell, values) is None
        misses = ((abs(written - evaluate(way, values)), estimate) for way, estimate in self._ways_to(cell))
        return not any(miss <= rounding + estimate.spread * FLOAT_NOISE for miss, estimate in misses)

    def given_by(self, working: _Working) -> dict[Cell, float]:
        """The refused numbers that it gives, each with the chance of that."""
        values = self._worked(self._feeding, working)
        chances = {cell: self._chance_of_match(cell, values) for cell in self._refused}
        given = {cell: chance for cell, chance in chances.items() if chance is not None}
        if not any(self._judgement.marks[cell].value for cell in given):
            return {}  # any small number comes to 0 if it is rounded coarsely enough
        return given

    def match(self, working: _Working) -> _Match | None:
        """How well it gives the refused numbers. None if that may be chance, or if another number speaks against it."""
        given = self.given_by(working)
        chance = math.prod(given.values())
        if chance > _CHANCE_TO_MATCH:
            return None
        values = self._worked(self._on_paper, working)
        if any(self._is_contradicted_by(cell, values) for cell in self._written):
            return None
        return _Match(working, chance, shown_in=next(iter(given)))

    def adopt(self, working: _Working, manner: Manner, shown_in: Cell) -> list[Habit]:
        habits = []
        for cell, decimals in working.decimals.items():
            manner.allowances[cell.index] += allowance_for(cell.unit, decimals)
        for cell in self._on_paper:
            if working.cuts(cell):
                manner.allowances[cell.index] += half_unit(working.decimals_in(cell))
        if working.decimals:
            habits.append(Habit(SHORT, list(working.decimals), shown_in))
        if working.cuts_digits:
            habits.append(Habit(CUT, list(working.decimals), shown_in))
        if working.reciprocal_decimals is not None:
            values = self._worked(self._on_paper, working)
            dividing = [cell for cell in self._on_paper if cell in self._dividing]
            for cell in dividing:
                shift = self._unrounded(cell, working, values) - evaluate(cell.formula, values)
                manner.allowances[cell.index] += abs(shift) if math.isfinite(shift) else 0.0
            habits.append(Habit(kind_of_reciprocal(working.reciprocal_decimals), dividing, shown_in))
        return habits


def _may_come_of_paper_work(sheet: Sheet, judgement: Judgement, cell: Cell) -> bool:
    mark = judgement.marks[cell]
    if mark.earns or not cell.unit.counts_figures:
        return False
    if not judgement.own.is_from_paper(judgement.estimates[cell].slopes):
        return False
    largest = max(abs(sheet.values[each.index]) for each in sheet.families[cell.family])
    return abs(mark.miss) <= _FARTHEST_SHARE * largest


def allow_for_paper_work(sheet: Sheet, judgement: Judgement, manner: Manner) -> list[Habit]:
    """Adopt the way of working on paper that gives the refused numbers most closely, if any gives them."""
    refused = [cell for cell in judgement.estimates if _may_come_of_paper_work(sheet, judgement, cell)]
    if not refused:
        return []
    replay = _Replay(sheet, judgement, refused)
    promising = [working for working in replay.workings() if replay.given_by(working)]
    refined = [each for working in promising for each in replay.with_one_more_habit(working)]
    best = None
    for working in promising + refined:
        match = replay.match(working)
        if match and (best is None or match.chance * _CLOSER < best.chance):
            best = match
    if best is None:
        return []
    return replay.adopt(best.working, manner, best.shown_in)
