"""The cells of the chain of quadrilaterals, in the order of computation.

New points and azimuths are counted from 0. The azimuths 2j and 2j + 1 meet at point j, and the last closes the chain.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from geodlab.angles import FULL_TURN
from geodlab.methods.chain import own_steps
from geodlab.methods.chain.recognition import Chain
from geodlab.network import Network
from geodlab.numerals import subscript
from geodlab.plane.triangulation import Triangulation
from geodlab.sheets.accuracy import errors_of_measurement
from geodlab.sheets.data import XY, Data, with_constant
from geodlab.sheets.formulas import Cell, Constant, Formula, product, signed_total, total
from geodlab.sheets.functions import AZIMUTH, COS, LENGTH, RHO_CONSTANT, SIN
from geodlab.sheets.sheet import SheetBuilder, one_for_each_measurement
from geodlab.sheets.units import Unit, decimals_needed, millimetres, number, signed

# Seven-figure sines, or a base's azimuth to 0.01″, move a point by a tenth of a millimetre or two.
_METRES = Unit("number", 4, spare=1, slack=2e-4, in_metres=True, coarsest=2)
_SLOPE = signed(2, spare=1)
_COEFFICIENT = signed(4, spare=1)
_SECONDS = Unit("seconds", 2, spare=1, signed=True, coarsest=1)
_AZIMUTH = Unit("angle", 2, spare=1)
_ADJUSTED_AZIMUTH = Unit("adjusted", 2, spare=1)
_SHIFT = millimetres(1, spare=1, is_signed=True)
_MM_IN_METRE = Constant(1000)


@dataclass(frozen=True)
class Intersection:
    """A new point, sighted along α₁ from the point before it and along α₂ from a fixed point at the side."""

    point: str
    before: str
    side: str
    alpha1: Cell
    alpha2: Cell
    gamma: Cell
    s1: Cell
    s2: Cell
    place: XY


@dataclass(frozen=True)
class MovedPoint:
    """A new point's differential corrections, in millimetres, and its coordinates with them, in metres."""

    point: str
    shift: XY
    place: XY


class ChainCells:
    """The whole computation. Each line of `__init__` adds its cells to `builder`, so their order matters."""

    def __init__(self, chain: Chain, network: Network) -> None:
        builder = SheetBuilder(own_steps.INTERSECTIONS)
        self.builder = builder
        self.chain = chain
        self.data = Data(builder, Triangulation(network))
        self.known = self._add_fixed_points()
        self.azimuths = self._add_azimuths()
        self.preliminary = self._intersect_all("first", self.azimuths, prime="", role="preliminary")

        builder.begin(own_steps.CLOSING)
        last = self.preliminary[-1].place
        end = self.known[chain.path[-1]]
        dx = end.x - last.x
        dy = end.y - last.y
        self.closing_length = builder.cell("closing.length", "S", LENGTH(dx, dy), _METRES)
        self.computed_azimuth = builder.cell("closing.azimuth", "α₀", AZIMUTH(dx, dy), _AZIMUTH)
        self.misclosure = self._add_misclosure()

        builder.begin(own_steps.DERIVATIVES)
        self.slopes = self._add_slopes()
        self.b = self._add_azimuth_coefficients()

        builder.begin(own_steps.COEFFICIENTS)
        self.a = one_for_each_measurement(self._add_measurement_coefficients())
        builder.state([(a, "v" + subscript(at)) for at, a in enumerate(self.a, 1)], self.misclosure)
        variances = [each.sigma**2 for each in network.measured]
        self.has_weights = any(variance != 1 for variance in variances)
        self.q = self._add_inverse_weights(variances)

        builder.begin(own_steps.NORMAL_EQUATIONS)
        qaa = total(product([q, a, a]) for q, a in zip(self.q, self.a, strict=True))
        self.normal = builder.cell("normal", "[qaa]" if self.has_weights else "[aa]", qaa, number(4, spare=1))
        builder.state([(self.normal, "K")], self.misclosure)

        builder.begin(own_steps.CORRELATE)
        self.correlate = builder.cell("K", "K", -(self.misclosure / self.normal), _correlate_unit(variances))

        builder.begin(own_steps.CORRECTIONS)
        corrections = [product([q, a, self.correlate]) for q, a in zip(self.q, self.a, strict=True)]
        self.v = one_for_each_measurement(builder.series("v", "v{}", corrections, _SECONDS))

        builder.begin(own_steps.INTERSECTING_AGAIN)
        self.azimuth_corrections = self._add_azimuth_corrections()
        self.adjusted_azimuths = self._add_adjusted_azimuths()
        self.adjusted = self._intersect_all("again", self.adjusted_azimuths, prime="′", role="coordinate")

        builder.begin(own_steps.DIFFERENTIALS)
        self.moved = [self._move(j) for j in range(len(self.preliminary))]

        self.pvv_by_correlate = -(self.correlate * self.misclosure)
        self.accuracy = errors_of_measurement(builder, [self._pvv(), self.pvv_by_correlate], network, redundancy=1)

    def _add_fixed_points(self) -> dict[str, XY]:
        chain = self.chain
        places = {name: chain.known[name] for name in [chain.path[0], *chain.sides, chain.path[-1]]}
        coordinates = []
        for place in places.values():
            coordinates += [place.real, place.imag]
        unit = number(decimals_needed(coordinates, 3, 4))

        known = {}
        for at, (name, place) in enumerate(places.items(), 1):
            x = self.builder.given(f"given.x.{at}", f"X({name})", place.real, unit)
            y = self.builder.given(f"given.y.{at}", f"Y({name})", place.imag, unit)
            known[name] = XY(x, y)
        return known

    def _add_azimuths(self) -> list[Cell]:
        azimuths = []
        for at, (start, end) in enumerate(self.chain.lines):
            formula = self.data.formula_of(self.chain.azimuths[at])
            azimuths.append(self.builder.cell(f"azimuth.{at + 1}", f"α({start}→{end})", formula, _AZIMUTH))
        return azimuths

    def _intersect_all(self, name: str, azimuths: Sequence[Cell], prime: str, role: str) -> list[Intersection]:
        """Find each new point from the one before it.

        `name` opens the cells' ids, `prime` marks their symbols, and `role` is that of the coordinates.
        """
        cell = self.builder.cell
        intersections = []
        start = self.known[self.chain.path[0]]
        for j, side in enumerate(self.chain.sides):
            before = self.chain.path[j]
            point = self.chain.path[j + 1]
            alpha1 = azimuths[2 * j]
            alpha2 = azimuths[2 * j + 1]
            prefix = f"{name}.{j + 1}"
            suffix = f"{prime}({point})"

            # γ = α₂ − α₁, between 0° and 360°
            turns = (self._value(alpha2) - self._value(alpha1)) // FULL_TURN
            difference = with_constant([(1, alpha2), (-1, alpha1)], -FULL_TURN * turns)
            gamma = cell(f"{prefix}.gamma", f"γ{suffix}", difference, alpha1.unit)

            fixed = self.known[side]
            dx = fixed.x - start.x
            dy = fixed.y - start.y
            s1 = cell(f"{prefix}.s1", f"S₁{suffix}", (dx * SIN(alpha2) - dy * COS(alpha2)) / SIN(gamma), _METRES)
            s2 = cell(f"{prefix}.s2", f"S₂{suffix}", (dx * SIN(alpha1) - dy * COS(alpha1)) / SIN(gamma), _METRES)

            x = cell(f"{prefix}.x", f"X{suffix}", start.x + s1 * COS(alpha1), _METRES, role)
            y = cell(f"{prefix}.y", f"Y{suffix}", start.y + s1 * SIN(alpha1), _METRES, role)
            x.alternatives = [fixed.x + s2 * COS(alpha2)]
            y.alternatives = [fixed.y + s2 * SIN(alpha2)]

            place = XY(x, y)
            intersections.append(Intersection(point, before, side, alpha1, alpha2, gamma, s1, s2, place))
            start = place
        return intersections

    def _add_misclosure(self) -> Cell:
        """f = α − α₀ of the closing line, less any whole turn."""
        measured = self.azimuths[-1]
        turns = round((self._value(self.computed_azimuth) - self._value(measured)) / FULL_TURN)
        difference = with_constant([(1, measured), (-1, self.computed_azimuth)], FULL_TURN * turns)
        return self.builder.cell("w", "f", difference, _SECONDS, role="misclosure")

    def _add_slopes(self) -> list[list[XY]]:
        """Formula (8), with sines and cosines: each point's derivatives by the azimuths up to its own two."""
        slopes = []
        of_point_before: list[XY] = []
        for j, step in enumerate(self.preliminary, 1):
            # An azimuth shifts one of the two lines sideways, and the point slides along the other.
            slides = [(_across(slope, step.alpha1), step.alpha2) for slope in of_point_before]
            slides.append((step.s1, step.alpha2))
            slides.append((-step.s2, step.alpha1))

            of_point = []
            for i, (shift, along) in enumerate(slides, 1):
                suffix = f"({step.point})/∂α{subscript(i)}"
                x = self.builder.cell(f"slope.{j}.x.{i}", f"∂X{suffix}", shift * COS(along) / SIN(step.gamma), _SLOPE)
                y = self.builder.cell(f"slope.{j}.y.{i}", f"∂Y{suffix}", shift * SIN(along) / SIN(step.gamma), _SLOPE)
                of_point.append(XY(x, y))
            slopes.append(of_point)
            of_point_before = of_point
        return slopes

    def _add_azimuth_coefficients(self) -> list[Cell]:
        """b, the derivative of the misclosure by each azimuth. That by the closing azimuth itself is 1."""
        formulas = [_across(slope, self.azimuths[-1]) / self.closing_length for slope in self.slopes[-1]]
        return self.builder.series("b", "b{}", [*formulas, Constant(1)], _COEFFICIENT)

    def _add_measurement_coefficients(self) -> list[Cell]:
        """A measurement's a adds up the b of the azimuths that it enters, with its sign."""
        terms: list[list[tuple[int, Cell]]] = [[] for _each in self.data.figure.network.measured]
        for azimuth, b in zip(self.chain.azimuths, self.b, strict=True):
            for at, sign in azimuth.terms:
                terms[at].append((sign, b))
        return self.builder.series("coefficient", "a{}", [signed_total(own) for own in terms], _COEFFICIENT)

    def _add_inverse_weights(self, variances: list[float]) -> Sequence[Cell | None]:
        """q = σ² of each measurement. Where they are all 1, the form has no cells for them."""
        if not self.has_weights:
            return [None] * len(variances)
        unit = number(decimals_needed(variances, 0, 6))
        return [self.builder.given(f"given.q.{i}", "q" + subscript(i), q, unit) for i, q in enumerate(variances, 1)]

    def _add_azimuth_corrections(self) -> list[Cell]:
        """An azimuth's V adds up the v of the measurements that make it, with their signs."""
        formulas = []
        for azimuth in self.chain.azimuths:
            formulas.append(signed_total((sign, self.v[at]) for at, sign in azimuth.terms))
        return self.builder.series("turn", "V{}", formulas, _SECONDS)

    def _add_adjusted_azimuths(self) -> list[Cell]:
        adjusted = []
        for at, azimuth in enumerate(self.azimuths):
            formula = azimuth + self.azimuth_corrections[at]
            adjusted.append(self.builder.cell(f"adjusted.{at + 1}", azimuth.symbol + "′", formula, _ADJUSTED_AZIMUTH))
        return adjusted

    def _move(self, j: int) -> MovedPoint:
        """Correct the preliminary coordinates of point j by their derivatives."""
        step = self.preliminary[j]
        shift_x, x = self._move_along("X", j, step.place.x, [slope.x for slope in self.slopes[j]])
        shift_y, y = self._move_along("Y", j, step.place.y, [slope.y for slope in self.slopes[j]])
        return MovedPoint(step.point, XY(shift_x, shift_y), XY(x, y))

    def _move_along(self, axis: str, j: int, coordinate: Cell, slopes: Sequence[Cell]) -> tuple[Cell, Cell]:
        """Add δX = [∂X·V] / ρ″ and X″ = X + δX, or the same for Y."""
        point = self.preliminary[j].point
        cell_id = f"shift.{j + 1}.{axis.lower()}"
        change = total(slope * self.azimuth_corrections[at] for at, slope in enumerate(slopes))
        shift = self.builder.cell(cell_id, f"δ{axis}({point})", _MM_IN_METRE * change / RHO_CONSTANT, _SHIFT)
        moved = self.builder.cell(
            f"{cell_id}.applied", f"{axis}″({point})", coordinate + shift / _MM_IN_METRE, _METRES, "coordinate"
        )
        return shift, moved

    def _pvv(self) -> Formula:
        terms = []
        for v, q in zip(self.v, self.q, strict=True):
            if q is None:
                terms.append(v * v)
            else:
                terms.append(v * v / q)
        return total(terms)

    def _value(self, cell: Cell) -> float:
        return self.builder.values[cell.index]


def _across(shift: XY, azimuth: Cell) -> Formula:
    """The part of a shift that goes to the right of a line with this azimuth."""
    return shift.y * COS(azimuth) - shift.x * SIN(azimuth)


def _correlate_unit(variances: list[float]) -> Unit:
    """K is multiplied by q, so it needs one more decimal for each further digit of the largest q."""
    further_digits = len(str(round(max(variances)))) - 1
    return signed(3 + further_digits, spare=1)
