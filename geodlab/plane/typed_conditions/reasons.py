"""Why a written equation is false: the one change that would make it true, if there is one."""

from collections.abc import Callable, Iterable, Iterator
from itertools import permutations, product

from geodlab.angles import HALF_TURN
from geodlab.language import _
from geodlab.least_squares.rulings import Reason
from geodlab.plane.conditions import AngleCondition
from geodlab.plane.figures import AngleSum
from geodlab.plane.typed_conditions.reading import Ratio, power_of
from geodlab.plane.typed_conditions.truth import Truth


def measurements_in(angles: Iterable[AngleSum], truth: Truth) -> tuple[int, ...]:
    return tuple(sorted({index for angle in angles for index, _sign in angle.terms if index < truth.count}))


def _differences(total: AngleSum, condition: AngleCondition) -> AngleSum:
    """What the written sum has more than this condition, taken with whichever sign is nearer."""
    return min(total + (-condition.total), total + condition.total, key=lambda rest: len(rest.terms))


def why_sum_fails(total: AngleSum, truth: Truth) -> Reason:
    lit = measurements_in([total], truth)
    if truth.is_invariant(dict(total.terms)):
        return Reason(_("These angles do have a known sum, but it is not the one that you wrote."), lit)

    if abs(total.constant) == HALF_TURN:
        opening = _("These angles are not one triangle's.")
    else:
        opening = _("Nothing in the figure fixes this sum of angles.")
    written = dict(total.terms)
    for condition in [*truth.search.triangles, *truth.search.stations]:
        rest = _differences(total, condition)
        if rest.constant or len(rest.terms) > 2:
            continue
        own = dict(condition.total.terms)
        strangers = [index for index, _sign in rest.terms if index in written and index not in own]
        reversed_ones = [index for index, _sign in rest.terms if index in written and index in own]
        missing = len(rest.terms) - len(strangers) - len(reversed_ones)
        if len(strangers) == 1 and not reversed_ones and strangers[0] < truth.count:
            remark = _("Angle {number} does not belong with the others.").format(number=strangers[0] + 1)
            return Reason(f"{opening} {remark}", (strangers[0],))
        if len(rest.terms) == 1 and reversed_ones and reversed_ones[0] < truth.count:
            remark = _("Angle {number} has the wrong sign, or is written twice.").format(number=reversed_ones[0] + 1)
            return Reason(remark, (reversed_ones[0],))
        if len(rest.terms) == 1 and missing:
            return Reason(_("An angle is missing from this sum. Find it on the drawing."), lit)
    return Reason(opening, lit)


Mend = tuple[Ratio, Reason]
"""What a ratio would have to be multiplied by, and what to say if that makes it true."""


class _RatioMends:
    """The changes to try, the simplest first."""

    def __init__(self, ratio: Ratio, truth: Truth) -> None:
        self._truth = truth
        self._ratio = ratio
        self._sines = [(factor, power) for factor, power in ratio.powers if isinstance(factor, AngleSum)]
        self._corners = list(dict.fromkeys(c.angle for each in truth.figure.triangles for c in each.corners))
        self.lit = measurements_in([angle for angle, _power in self._sines], truth)

    def _about(self, wording: str, *angles: AngleSum) -> Reason:
        names = [f"sin {angle.bracketed(self._truth.figure.names)}".replace(" (", "(") for angle in angles]
        return Reason(wording.format(sine=names[0], other=names[-1]), measurements_in(angles, self._truth))

    def moved_sines(self) -> Iterator[Mend]:
        for angle, power in self._sines:
            across = power_of(angle, -power) * power_of(angle, -power)
            yield across, self._about(_("{sine} is on the wrong side."), angle)
        for (one, power), (other, other_power) in product(self._sines, repeat=2):
            if power > other_power:
                exchanged = Ratio((other, other), (one, one))
                yield exchanged, self._about(_("{sine} and {other} have changed places."), one, other)

    def bases(self) -> Iterator[Mend]:
        written = [(factor, power) for factor, power in self._ratio.powers if not isinstance(factor, AngleSum)]
        known = list(self._truth.figure.bases)
        missing = Reason(_("A base is missing. The sines lead from one side to another: write both."), self.lit)
        without = Ratio()
        for side, power in written:
            without *= power_of(side, -power)
        if written:
            yield without * without, Reason(_("The sides are the wrong way round for these sines."), self.lit)
            yield (
                without,
                Reason(_("These sines return to the side that they start from, so no base enters."), self.lit),
            )
        for side, power in product(known, (1, -1)):
            yield power_of(side, power), missing
        for one, other in permutations(known, 2):
            yield Ratio((one,), (other,)), missing

    def other_angles(self) -> Iterator[Mend]:
        for angle, power in self._sines:
            stranger = self._about(
                _("{sine} does not belong here. Each sine is of the angle that faces a side."), angle
            )
            yield power_of(angle, -power), stranger
            for corner in self._corners:
                yield power_of(angle, -power) * power_of(corner, power), stranger
        missing = Reason(_("A sine is missing. Each triangle gives one above the line and one below."), self.lit)
        for corner, power in product(self._corners, (1, -1)):
            yield power_of(corner, power), missing


def why_ratio_fails(ratio: Ratio, truth: Truth, holds: Callable[[Ratio], bool]) -> Reason:
    mends = _RatioMends(ratio, truth)
    for change, reason in (*mends.moved_sines(), *mends.bases(), *mends.other_angles()):
        mended = ratio * change
        if mended.powers and holds(mended):
            return reason
    general = _("This does not hold on the figure. Go from side to side by the law of sines, one triangle at a time.")
    return Reason(general, mends.lit)
