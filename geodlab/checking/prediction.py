"""What the written cells would come to if some earlier numbers had been different."""

import copy
from collections.abc import Callable, Mapping, Sequence

from geodlab.checking.marks import Marks
from geodlab.sheets.formulas import Cell, Values, evaluate
from geodlab.sheets.sheet import Sheet

Change = Callable[[Cell, Values, float], float]
"""Given a cell, the values before it and what its formula gives: the value to go on with."""
ByCell = Mapping[Cell, float]


class Predictor:
    """A change spreads through the steps done on paper, as far as the next written cells."""

    def __init__(self, sheet: Sheet, marks: Marks, values: Values) -> None:
        self.sheet = sheet
        self.values = values
        self.written = {cell: mark for cell, mark in marks.items() if mark.is_written}
        self._followers: dict[tuple[Cell, ...], list[Cell]] = {}
        self._on_the_way: list[Cell] | None = None

    def towards(self, cell: Cell) -> "Predictor":
        """A quicker twin that follows a change only on its ways to this cell."""
        twin = copy.copy(self)
        on_paper = [each for each in self.sheet.upstream(cell, self.written) if each not in self.written]
        twin._on_the_way = [*on_paper, cell]
        return twin

    def followers(self, origins: tuple[Cell, ...]) -> list[Cell]:
        if self._on_the_way is not None:
            return self._followers_among(self._on_the_way, origins)
        if origins not in self._followers:
            self._followers[origins] = self.sheet.downstream(origins, self.written)
        return self._followers[origins]

    def _followers_among(self, cells: Sequence[Cell], origins: tuple[Cell, ...]) -> list[Cell]:
        reached = {cell.index for cell in origins}
        followers = []
        for cell in cells:
            if not reached.isdisjoint(self.sheet.inputs[cell.index]):
                reached.add(cell.index)
                followers.append(cell)
        return followers

    def right_value(self, cell: Cell) -> float:
        """What the cell's formula gives on the student's own numbers."""
        return self.written[cell].expected if cell in self.written else self.values[cell.index]

    def is_unexplained(self, cell: Cell) -> bool:
        mark = self.written.get(cell)
        return mark is not None and (mark.status == "wrong" or mark.is_near) and not mark.is_explained

    def if_used(self, used: ByCell) -> dict[Cell, float]:
        """The written cells that follow from these, if the work had gone on from these values."""
        values = list(self.values)
        for cell, value in used.items():
            values[cell.index] = value
        predicted = {}
        for cell in self.followers(tuple(used)):
            if cell in self.written:
                predicted[cell] = evaluate(cell.formula, values)
            elif cell not in used:
                values[cell.index] = evaluate(cell.formula, values)
        return predicted

    def if_changed(self, places: tuple[Cell, ...], change: Change) -> dict[Cell, float]:
        """The written cells among and after these places, if each of them had been worked out in the changed way."""
        on_paper = tuple(cell for cell in places if cell not in self.written)
        changed = set(places)
        values = list(self.values)
        predicted = {}
        for cell in sorted(changed.union(self.followers(on_paper)), key=lambda cell: cell.index):
            value = evaluate(cell.formula, values)
            if cell in changed:
                value = change(cell, values, value)
            if cell not in self.written:
                values[cell.index] = value
            elif cell in changed:
                predicted[cell] = value
            else:
                predicted[cell] = self._by_nearest_way(cell, value, values)
        return predicted

    def _by_nearest_way(self, cell: Cell, value: float, values: Values) -> float:
        """After a slip the right ways to a number no longer agree, and the student may have taken any of them."""
        mark = self.written[cell]
        if abs(mark.value - value) <= mark.tolerance or not self.is_unexplained(cell):
            return value
        others = [evaluate(way, values) for way in cell.alternatives]
        return next((other for other in others if abs(mark.value - other) <= mark.tolerance), value)
