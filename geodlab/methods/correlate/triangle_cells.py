"""The cells that solve the triangles: from the base lines to every other side, by the law of sines."""

import math
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice

from geodlab.angles import RHO
from geodlab.methods.correlate import own_steps
from geodlab.methods.correlate.angle_cells import AdjustedAngle, AdjustedSum, MeasuredAngle
from geodlab.network import Side, join_names
from geodlab.plane.figures import AngleSum, Triangle
from geodlab.sheets.formulas import Cell, Formula, Lazily
from geodlab.sheets.sines import Sines
from geodlab.sheets.units import Unit, number

# Enough for every short route in a figure that is solved by hand.
_MOST_ROUTES = 24
_MOST_ROUTES_TRIED = 120
_ERROR_OF_SINE = 1e-7
"""The relative error that is allowed for each sine, as taken from seven-figure tables."""


@dataclass(eq=False)
class SolvedCorner:
    """An angle that is a whole corner of a triangle, with the side that it faces."""

    measured: MeasuredAngle
    triangle: Triangle
    side: Side
    sine: Cell
    """Of the adjusted angle."""
    length: Cell | None = None
    """The side's length or its logarithm. It stays None if no listed triangle leads there from a base line."""

    @property
    def side_name(self) -> str:
        return join_names(sorted(self.side))


class TriangleCells:
    """Adds the sines of the adjusted angles, and the sides. A figure without a base line gets no cells."""

    def __init__(self, sines: Sines, sums: Sequence[AdjustedSum]) -> None:
        self._sines = sines
        self._data = sines.data
        self._builder = sines.builder
        # The corners in the order of the table, by the names of their angles.
        self.corners: dict[str, SolvedCorner] = {}
        # Where each side was first found.
        self.sides: dict[Side, Cell] = {}

        if self._data.figure.bases:
            self._builder.begin(own_steps.SIDES)
            self._add_sines(sums)
            self._add_sides()

    def _add_sines(self, sums: Sequence[AdjustedSum]) -> None:
        places: dict[AngleSum, tuple[Triangle, Side]] = {}
        for triangle in self._data.figure.triangles:
            for corner in triangle.corners:
                places[corner.angle] = (triangle, corner.opposite)

        for adjusted_sum in sums:
            if not adjusted_sum.measured.condition.triangle:
                continue
            for adjusted in adjusted_sum.angles:
                measured = adjusted.measured
                if measured.angle in places:
                    triangle, side = places[measured.angle]
                    sine = self._sines.sine(f"{measured.name}.sine", adjusted.cell)
                    sine.alternatives = Lazily(partial(self._by_difference, adjusted))
                    self.corners[measured.name] = SolvedCorner(measured, triangle, side, sine)

    def _by_difference(self, adjusted: AdjustedAngle) -> list[Formula]:
        return self._sines.corrected_sines(adjusted.measured.angle, adjusted.correction)

    def _add_sides(self) -> None:
        """Write the first base line in. Then, again and again, find the topmost side that the known ones lead to.

        Where a base line stands again, or a second one stands, it comes last: a student may compute it as a control.
        """
        unit = self._side_unit()
        on_bases = [corner for corner in self.corners.values() if corner.side in self._data.figure.bases]
        for corner in on_bases[:1]:
            self._write_base(corner, unit)
        while solvable := self._first_solvable():
            first_way, *other_ways = self.ways_to(solvable)
            symbol = f"lg {solvable.side_name}" if self._sines.uses_logarithms else solvable.side_name
            solvable.length = self._builder.cell(f"{solvable.measured.name}.side", symbol, first_way, unit, role="side")
            solvable.length.alternatives = Lazily(partial(self._other_ways, solvable, other_ways))
            self.sides.setdefault(solvable.side, solvable.length)
        for corner in on_bases[1:]:
            self._write_base(corner, unit)

    def _write_base(self, corner: SolvedCorner, unit: Unit) -> None:
        as_a_control = self.ways_to(corner) if self.sides else []
        base = self._data.figure.bases[corner.side]
        cell = self._data.write_base(f"{corner.measured.name}.side", base, as_logarithm=self._sines.uses_logarithms)
        cell.unit = unit
        cell.role = "side"
        cell.alternatives = Lazily(partial(self._other_ways, corner, as_a_control))
        corner.length = cell
        self.sides.setdefault(corner.side, cell)

    def _first_solvable(self) -> SolvedCorner | None:
        for corner in self.corners.values():
            if self._known_length(corner) is None and self.ways_to(corner):
                return corner
        return None

    def _base_length(self, side: Side) -> Formula:
        return self._data.base(self._data.figure.bases[side], as_logarithm=self._sines.uses_logarithms)

    def _known_length(self, corner: SolvedCorner) -> Formula | None:
        if corner.length is None and corner.side in self._data.figure.bases:
            return self.sides.get(corner.side) or self._base_length(corner.side)
        return corner.length

    def _by_sines(self, known: Formula, facing_known: SolvedCorner, corner: SolvedCorner) -> Formula:
        """a = b · sin A / sin B"""
        if self._sines.uses_logarithms:
            return known + corner.sine - facing_known.sine
        return known * corner.sine / facing_known.sine

    def ways_to(self, corner: SolvedCorner) -> list[Formula]:
        """Each way to the corner's side: a copy from where it already stands, or the law of sines from a known side."""
        copies: list[Formula] = []
        by_sines: list[Formula] = []
        for other in self.corners.values():
            length = self._known_length(other)
            if length is None:
                continue
            if other.side == corner.side:
                copies.append(length)
            elif other.triangle is corner.triangle:
                by_sines.append(self._by_sines(length, other, corner))
        return copies + by_sines

    def _routes_from_bases(self, side: Side) -> Iterator[Formula]:
        """The side from a base line through each chain of triangles, the shortest chains first."""
        waiting = deque((self._base_length(base), [base]) for base in self._data.figure.bases)
        for _route in range(_MOST_ROUTES_TRIED):
            if not waiting:
                return
            length, passed = waiting.popleft()
            for one in self.corners.values():
                for other in self.corners.values():
                    if one.side == passed[-1] and other.triangle is one.triangle and other.side not in passed[1:]:
                        if other.side == side and other is not one:
                            yield self._by_sines(length, one, other)
                        elif other.side != passed[0]:
                            waiting.append((self._by_sines(length, one, other), [*passed, other.side]))

    def _other_ways(self, corner: SolvedCorner, from_written_sides: list[Formula]) -> Iterator[Formula]:
        """After a slip the triangles no longer agree, and a student may have solved them in any order."""
        return chain(from_written_sides, islice(self._routes_from_bases(corner.side), _MOST_ROUTES))

    def _side_unit(self) -> Unit:
        """Honest routes to a side differ by the rounding of every angle and sine on the way, so it gets that slack."""
        angles = {}
        for corner in self.corners.values():
            angles[corner.measured.angle] = self._builder.values[corner.measured.cell.index] / RHO
        rounding = 0.5 * self._data.angle_unit.last_digit / RHO
        # An error in an angle, times its cotangent, is the relative error of its sine.
        relative_error = sum(rounding / abs(math.tan(angle)) + _ERROR_OF_SINE for angle in angles.values())

        if self._sines.uses_logarithms:
            return Unit("log", 7, slack=relative_error * math.log10(math.e))
        figure = self._data.figure
        longest_base = max(figure.values[index] for index in figure.bases.values())
        return number(3, slack=relative_error * longest_base)
