"""Look for one earlier cause of several wrong cells.

The cause may be a slip in a step that was done on paper, a misread measurement, or a number that has been changed
since it was used. A theory stands if the wrong cells then come out as the student wrote them, and no accepted cell
stops agreeing.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from geodlab.checking.prediction import ByCell, Change, Predictor
from geodlab.sheets.formulas import Cell
from geodlab.sheets.slips import Slip

MOST_GROWTH = 10
"""No listed slip enlarges a rounding more than this many times."""
TELLING_MISS = 30
"""A miss of fewer tolerances than this is matched by chance too often for a slip to be named from one number."""
# A slip that runs through the work changes its roundings too. It must still account for all but this share of a miss,
# and may use that freedom only when it explains at least so many cells.
_UNEXPLAINED_SHARE = 0.03
_LEAST_CELLS_FOR_FREEDOM = 3
# Among so many wrong numbers, one may come out right by chance.
_OUTWEIGHING = 10
# In fitting a step's value: the most secants, and as shares of the tolerance, a miss that is small enough and a change
# that counts as none.
_MOST_SECANTS = 8
_FITTED = 0.2
_NO_EFFECT = 1e-6
# Two misread measurements are sought only among so few wrong numbers, since among many some pair would fit.
_WRONG_CELLS_FOR_A_PAIR = range(3, 6)


@dataclass(frozen=True)
class Theory:
    """One cause, named or not, and the wrong cells that it would account for."""

    slip: Slip | None
    origin: Cell
    explains: list[Cell]
    value: float = math.nan
    """What the origin was taken to be, if the cause lies in that one cell."""
    left: float = math.inf
    """By how much the wrong cell in hand still misses."""


def _making(slip: Slip) -> Change:
    return lambda cell, values, right: next(slip.in_place_of(right, cell, values), right)


def _at_stage_of(first: Cell, cells: Sequence[Cell]) -> tuple[Cell, ...]:
    return tuple(cell for cell in cells if cell.stage == first.stage)


class Theories:
    """The theories that would account for one wrong cell."""

    def __init__(self, predictor: Predictor, cell: Cell) -> None:
        self._predictor = predictor
        self._sheet = predictor.sheet
        self._written = predictor.written
        self._cell = cell
        self._for_the_cell = predictor.towards(cell)
        self._sources = self._sheet.upstream(cell, self._written)

    def best(self) -> list[Theory]:
        """Those that account for most cells. Named ones come first, and changed written numbers last."""
        theories = [*self.named(), *self._unnamed()]
        most = max((len(theory.explains) for theory in theories), default=0)
        best = [theory for theory in theories if len(theory.explains) == most]
        return sorted(best, key=lambda theory: (theory.slip is None, theory.origin in self._written))

    def _left(self, predicted: ByCell) -> float:
        return abs(self._written[self._cell].value - predicted[self._cell])

    def _fits(self, cell: Cell, value: float, extra_room: float) -> bool:
        mark = self._written[cell]
        return abs(mark.value - value) <= mark.tolerance + extra_room

    def _explained(self, predicted: ByCell, extra_room: ByCell, *, may_be_partly_redone: bool = False) -> list[Cell]:
        """The wrong cells that come out as written; none if an accepted one would not."""
        explained = []
        contradicted = 0
        for cell, value in predicted.items():
            fits = self._fits(cell, value, extra_room[cell])
            if self._predictor.is_unexplained(cell):
                if fits:
                    explained.append(cell)
            elif not fits and self._fits(cell, self._written[cell].expected, 0.0):
                contradicted += 1
        is_contradicted = contradicted * _OUTWEIGHING > len(explained)
        if may_be_partly_redone and len(explained) >= _LEAST_CELLS_FOR_FREEDOM:
            is_contradicted = False
        return explained if self._cell in explained and not is_contradicted else []

    def _room_for_growth(self, predicted: ByCell, slip: Slip) -> dict[Cell, float]:
        """A slip that enlarges a number enlarges its rounding too."""
        room = dict.fromkeys(predicted, 0.0)
        if not slip.enlarges_rounding:
            return room
        for cell, value in predicted.items():
            mark = self._written[cell]
            if abs(mark.expected) > mark.tolerance:
                growth = min(max(abs(value / mark.expected), 1), MOST_GROWTH)
                room[cell] = mark.tolerance * (growth - 1)
        return room

    def named(self) -> Iterator[Theory]:
        """Try each of the sheet's slips: first made once, in any step on paper; then made throughout."""
        open_steps: dict[Slip, list[Cell]] = defaultdict(list)
        for step in self._sources:
            if step in self._written:
                continue
            right = self._predictor.right_value(step)
            for slip in self._sheet.slips:
                for value in slip.in_place_of(right, step, self._predictor.values):
                    open_steps[slip].append(step)
                    if not slip.only_throughout:
                        yield from self._made_once(slip, step, value)
        for slip, steps in open_steps.items():
            if slip.recurs:
                yield from self._made_repeatedly(slip, steps)

    def _may_give_the_cell(self, predicted: ByCell, slip: Slip) -> bool:
        """A quick test on the wrong cell in hand, which few theories pass, before all the other cells are tried."""
        if self._cell not in predicted:
            return False
        room = self._with_freedom(predicted, self._room_for_growth(predicted, slip))
        return self._fits(self._cell, predicted[self._cell], room[self._cell])

    def _with_freedom(self, predicted: ByCell, room: ByCell) -> dict[Cell, float]:
        wider_room = {}
        for cell, value in predicted.items():
            wider_room[cell] = room[cell] + _UNEXPLAINED_SHARE * abs(value - self._written[cell].expected)
        return wider_room

    def _made_once(self, slip: Slip, step: Cell, value: float) -> Iterator[Theory]:
        if not self._may_give_the_cell(self._for_the_cell.if_used({step: value}), slip):
            return
        predicted = self._predictor.if_used({step: value})
        explains = self._explained(predicted, self._room_for_growth(predicted, slip))
        if explains:
            yield Theory(slip, step, explains, value, self._left(predicted))

    def _made_repeatedly(self, slip: Slip, steps: Sequence[Cell]) -> Iterator[Theory]:
        """`steps` are those on the way to the wrong cell that the slip would change."""
        first = steps[0]
        on_the_way = self._places_for(slip, [*steps, self._cell])
        # One may take ln for the sines and still have Δ from the right formula.
        ways = dict.fromkeys([on_the_way, _at_stage_of(first, on_the_way)])
        if not any(self._may_give_the_cell(self._for_the_cell.if_changed(way, _making(slip)), slip) for way in ways):
            return
        everywhere = self._places_for(slip, self._sheet.cells)
        for places in dict.fromkeys([everywhere, _at_stage_of(first, everywhere)]):
            yield from self._made_throughout(slip, places, first)

    def _places_for(self, slip: Slip, cells: Sequence[Cell]) -> tuple[Cell, ...]:
        """Of these cells, those on paper or marked wrong in which this slip could have been made."""
        places = []
        for cell in dict.fromkeys(cells):
            if cell in self._written and self._written[cell].status != "wrong" and not self._written[cell].is_near:
                continue
            wrong_values = slip.in_place_of(self._predictor.right_value(cell), cell, self._predictor.values)
            if list(wrong_values) and slip.can_start_in(cell):
                places.append(cell)
        return tuple(places)

    def _made_throughout(self, slip: Slip, places: tuple[Cell, ...], first: Cell) -> Iterator[Theory]:
        predicted = self._predictor.if_changed(places, _making(slip))
        room = self._room_for_growth(predicted, slip)
        explains = self._explained(predicted, self._with_freedom(predicted, room))
        if len(explains) < _LEAST_CELLS_FOR_FREEDOM:
            explains = self._explained(predicted, room)
        if explains:
            yield Theory(slip, first, explains, left=self._left(predicted))

    def _unnamed(self) -> Iterator[Theory]:
        """Try any value of any one earlier number, where that could account for several wrong cells at once."""
        if sum(self._predictor.is_unexplained(cell) for cell in self._written) < 2:
            return
        for source in self._sources:
            if source.is_given and not source.is_datum:
                continue
            wrong = [cell for cell in self._predictor.followers((source,)) if self._predictor.is_unexplained(cell)]
            if len(wrong) > 1:
                yield from self._fitted(source, target=max(wrong, key=self._miss_in_tolerances))

    def _miss_in_tolerances(self, cell: Cell) -> float:
        mark = self._written[cell]
        return abs(mark.miss) / mark.tolerance

    def _fitted(self, source: Cell, target: Cell) -> Iterator[Theory]:
        """Find, by secants, the value of the source that gives the target as it was written."""
        mark = self._written[target]
        earlier = self._predictor.values[source.index]
        earlier_miss = -mark.miss
        value = earlier + source.unit.last_digit
        for _attempt in range(_MOST_SECANTS):
            predicted = self._predictor.if_used({source: value})
            miss = predicted[target] - mark.value
            if not abs(miss - earlier_miss) > _NO_EFFECT * mark.tolerance:
                return
            step_per_miss = (value - earlier) / (miss - earlier_miss)
            if abs(miss) < _FITTED * mark.tolerance:
                # The target is rounded too, which leaves the source's value this much freedom.
                shifted = self._predictor.if_used({source: value + step_per_miss * mark.tolerance})
                room = {cell: abs(shifted[cell] - predicted[cell]) for cell in predicted}
                explains = self._explained(predicted, room, may_be_partly_redone=source in self._written)
                if len(explains) > 1:
                    yield Theory(None, source, explains, value)
                return
            earlier = value
            earlier_miss = miss
            value -= miss * step_per_miss


def _slopes_by(predictor: Predictor, datum: Cell) -> dict[Cell, float]:
    step = datum.unit.last_digit
    moved = predictor.if_used({datum: predictor.values[datum.index] + step})
    return {cell: (value - predictor.written[cell].expected) / step for cell, value in moved.items()}


def two_misread_data(predictor: Predictor, wrong: Sequence[Cell]) -> list[tuple[Cell, Cell]]:
    """The pairs of measurements that, both misread, would account for all of these cells and spoil no other."""
    if len(wrong) not in _WRONG_CELLS_FOR_A_PAIR:
        return []
    slopes = {datum: _slopes_by(predictor, datum) for datum in predictor.sheet.measurements}
    pairs = []
    for one, other in combinations(slopes, 2):
        rows = list(slopes[one] | slopes[other])
        if not set(wrong) <= set(rows):
            continue
        tolerances = np.array([predictor.written[cell].tolerance for cell in rows])
        misses = np.array([predictor.written[cell].miss for cell in rows]) / tolerances
        design = np.array([[slopes[one].get(cell, 0.0), slopes[other].get(cell, 0.0)] for cell in rows])
        design /= tolerances[:, None]
        if np.isfinite(design).all() and np.isfinite(misses).all():
            sizes = np.linalg.lstsq(design, misses)[0]
            if (abs(design @ sizes - misses) <= 1).all():
                pairs.append((one, other))
    return pairs
