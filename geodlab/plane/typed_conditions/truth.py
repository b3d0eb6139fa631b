"""Whether an equation holds on a figure, whoever chose it and however it is written."""

import math
from collections.abc import Mapping

import numpy as np

from geodlab.angles import LG_PER_SECOND, RHO
from geodlab.least_squares.arrays import Floats, Span
from geodlab.least_squares.conditions import coefficient_row
from geodlab.network import Side
from geodlab.plane.by_conditions import satisfy
from geodlab.plane.figures import AngleSum
from geodlab.plane.search import ConditionSearch
from geodlab.plane.typed_conditions.reading import Ratio

SAME_ANGLE = 0.051
"""In arcseconds. A given angle may be typed as its value, to a tenth of a second."""
_SAME_LOGARITHM = 1e-8  # the adjustment closes every condition far better than this
_STRAY_SHARE = 1e-5  # of a row's length: what the arithmetic leaves of it outside the true conditions
_LEAST_SINE = 1e-4
_LEAST_SLOPE = 1e-6


class Truth:
    """An equation is true if the adjusted figure satisfies it, and goes on satisfying it when its points are moved.

    The second holds just when the equation's coefficients are a combination of those of the r conditions. That tells a
    condition from a coincidence, such as two angles that happen to be equal.
    """

    def __init__(self, search: ConditionSearch) -> None:
        self.search = search
        self.figure = search.figure
        self.count = self.figure.measured_count
        adjustment = satisfy(search, search.choose())
        self.values = [*adjustment.adjusted.tolist(), *self.figure.values[self.count :]]
        self.conditions = list(adjustment.conditions)
        self._span = Span(self.count, len(self.conditions))
        for condition in self.conditions:
            self._span.accepts(self.row(condition.slopes(self.values)))

    def row(self, slopes: Mapping[int, float]) -> Floats:
        """The coefficients of the measurements."""
        return coefficient_row(slopes, self.count)

    def is_invariant(self, slopes: Mapping[int, float]) -> bool:
        """Whether what has these slopes stays the same for every shape of the figure."""
        row = self.row(slopes)
        stray = float(np.linalg.norm(self._span.remainder(row)))
        return stray <= _STRAY_SHARE * float(np.linalg.norm(row)) + _LEAST_SLOPE

    def sum_holds(self, total: AngleSum) -> bool:
        return abs(total.value(self.values)) <= SAME_ANGLE and self.is_invariant(dict(total.terms))

    def length_of(self, side: Side) -> float:
        return self.values[self.figure.bases[side]]

    def ratio_holds(self, ratio: Ratio) -> bool:
        """Whether a ratio of sines and base lines equals 1."""
        logarithm = 0.0
        slopes: dict[int, float] = {}
        for factor, power in ratio.powers:
            if not isinstance(factor, AngleSum):
                logarithm += power * math.log10(self.length_of(factor))
                continue
            radians = factor.value(self.values) / RHO
            if math.sin(radians) < _LEAST_SINE:
                return False
            logarithm += power * math.log10(math.sin(radians))
            for index, sign in factor.terms:
                slopes[index] = slopes.get(index, 0.0) + power * sign * LG_PER_SECOND / math.tan(radians)
        return abs(logarithm) <= _SAME_LOGARITHM and self.is_invariant(slopes)
