"""One pass along a traverse: the azimuths from its angles, and the coordinates from those and its sides."""

from collections.abc import Sequence
from dataclasses import replace

from geodlab.angles import FULL_TURN, HALF_TURN
from geodlab.methods.traverse.recognition import Traverse
from geodlab.sheets.data import XY, with_constant
from geodlab.sheets.formulas import Cell, Formula
from geodlab.sheets.functions import COS, SIN
from geodlab.sheets.sheet import SheetBuilder
from geodlab.sheets.units import Unit

AZIMUTH = Unit("angle", 2, spare=1)
METRES = Unit("number", 4, spare=1, in_metres=True)
_INCREMENT = Unit("number", 4, spare=1, signed=True, in_metres=True, coarsest=2)
_ERROR_OF_SINE = 5e-7  # six-figure tables will do for a traverse
_ABSURD_METRES = 10.0  # no adjustment moves a point of a traverse so far


class Pass:
    """`name` opens the ids of its cells, and `prime` marks their symbols."""

    def __init__(self, builder: SheetBuilder, traverse: Traverse, name: str, prime: str) -> None:
        self._builder = builder
        self._traverse = traverse
        self._name = name
        self._prime = prime
        self.azimuths: list[Cell] = []
        self.increments: list[XY] = []
        self.places: list[XY] = []

    def turned(self, before: Cell, angle: Cell, hand: int) -> Formula:
        """α + β − 180° for a left-hand angle, or α − β + 180° for a right-hand one, kept within a full turn."""
        values = self._builder.values
        turns = (values[before.index] + hand * (values[angle.index] - HALF_TURN)) // FULL_TURN
        return with_constant([(1, before), (hand, angle)], -hand * HALF_TURN - turns * FULL_TURN)

    def add_azimuths(self, first: Cell, angles: Sequence[Cell]) -> None:
        """`azimuths` then has one for each of the traverse's lines."""
        traverse = self._traverse
        self.azimuths = [first]
        for at, (angle, (start, end)) in enumerate(zip(angles, traverse.lines[1:], strict=True), 1):
            before = self.azimuths[-1]
            formula = self.turned(before, angle, traverse.hand)
            symbol = f"α{self._prime}({start}→{end})"
            azimuth = self._builder.cell(f"{self._name}.azimuth.{at}", symbol, formula, AZIMUTH, role="azimuth")
            azimuth.slips = {"other_hand": self.turned(before, angle, -traverse.hand)}
            azimuth.about = (traverse.angles[at - 1],)
            self.azimuths.append(azimuth)

    def add_coordinates(self, start: XY, sides: Sequence[Cell], role: str) -> None:
        """`places` then has one for each of the traverse's points. `role` is that of the coordinates."""
        traverse = self._traverse
        self.places = [start]
        for at, (side, azimuth) in enumerate(zip(sides, self.azimuths[traverse.first_side :], strict=False), 1):
            line = f"{traverse.points[at - 1]}→{traverse.points[at]}"
            unit = replace(_INCREMENT, slack=_ERROR_OF_SINE * self._builder.values[side.index])
            increments = []
            for axis, function in (("x", COS), ("y", SIN)):
                symbol = f"Δ{axis}{self._prime}({line})"
                cell = self._builder.cell(
                    f"{self._name}.d{axis}.{at}", symbol, side * function(azimuth), unit, "increment"
                )
                cell.about = (traverse.sides[at - 1],)
                increments.append(cell)
            coordinates = []
            for axis, before, increment in zip("xy", self.places[-1], increments, strict=True):
                symbol = f"{axis}{self._prime}({traverse.points[at]})"
                cell = self._builder.cell(f"{self._name}.{axis}.{at}", symbol, before + increment, METRES, role)
                true_value = self._builder.values[cell.index]
                cell.plausible = (true_value - _ABSURD_METRES, true_value + _ABSURD_METRES)
                coordinates.append(cell)
            self.increments.append(XY(*increments))
            self.places.append(XY(*coordinates))
