"""Rule on the conditions and the weight function that a student has written."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from geodlab.angles import FULL_TURN
from geodlab.errors import GeodlabError
from geodlab.language import _
from geodlab.least_squares.arrays import Floats, Span
from geodlab.least_squares.rulings import Reason, Status, why_dependent
from geodlab.network import Side, join_names
from geodlab.plane.conditions import AngleCondition, Condition, SideCondition
from geodlab.plane.figures import AngleSum, Corner, SineChain
from geodlab.plane.search import LEAST_NEW_SHARE
from geodlab.plane.typed_conditions.reading import Factor, Ratio, power_of, read_condition, read_function
from geodlab.plane.typed_conditions.reasons import measurements_in, why_ratio_fails, why_sum_fails
from geodlab.plane.typed_conditions.truth import SAME_ANGLE, Truth

_NO_COEFFICIENT = 1e-6


@dataclass(frozen=True)
class Ruling:
    status: Status
    reason: Reason
    condition: Condition | None = None
    """What a true text says. For a weight function its chain leads from its one base to the side."""


def _chain_of(ratio: Ratio, truth: Truth) -> SineChain:
    known = {corner.angle: corner for triangle in truth.figure.triangles for corner in triangle.corners}

    def corners(factors: Sequence[Factor]) -> tuple[Corner, ...]:
        # An angle such as that between two diagonals is at no point of the figure.
        return tuple(known.get(each, Corner("", "", "", each)) for each in factors if isinstance(each, AngleSum))

    return SineChain(corners(ratio.upper), corners(ratio.lower))


def _sides_among(factors: Sequence[Factor]) -> list[Side]:
    return [each for each in factors if not isinstance(each, AngleSum)]


def _unknown_side(ratio: Ratio, truth: Truth, allowed: Side | None = None) -> Ruling | None:
    for side in _sides_among(ratio.upper + ratio.lower):
        if side not in truth.figure.bases and side != allowed:
            wording = _("{side} is not a base. Only measured angles and given data may stand here.")
            return Ruling("wrong", Reason(wording.format(side=join_names(sorted(side)))))
    return None


class ConditionJudge:
    """Takes the conditions in order. Each is judged against the figure, and against the right ones before it."""

    def __init__(self, truth: Truth) -> None:
        self._truth = truth
        self._span = Span(truth.count, len(truth.conditions))
        self._rows: dict[int, Floats] = {}
        self.rulings: list[Ruling] = []

    @property
    def conditions(self) -> list[Condition]:
        return [each.condition for each in self.rulings if each.status == "correct" and each.condition]

    def take(self, text: str) -> Ruling:
        try:
            ruling = self._on_truth(read_condition(text, self._truth.figure))
        except GeodlabError as problem:
            ruling = Ruling("unreadable", Reason(str(problem)))
        if ruling.condition:
            ruling = self._on_independence(ruling, ruling.condition)
        self.rulings.append(ruling)
        return ruling

    def _on_truth(self, readings: Sequence[AngleSum | Ratio]) -> Ruling:
        rulings = [self._on_sum(each) if isinstance(each, AngleSum) else self._on_ratio(each) for each in readings]
        for ruling in rulings:
            if ruling.condition:
                return ruling
        return rulings[0]

    def _on_sum(self, total: AngleSum) -> Ruling:
        truth = self._truth
        measured = [(index, sign) for index, sign in total.terms if index < truth.count]
        if sum(sign for _index, sign in measured) < 0:
            total = -total
        if any(not truth.figure.observations[index].traits.has_start for index, _sign in measured):
            # Between directions a full turn goes unsaid.
            total = total.plus(-FULL_TURN * round(total.value(truth.values) / FULL_TURN))
        if not truth.sum_holds(total):
            return Ruling("wrong", why_sum_fails(total, truth))
        condition = self._named_sum(total)
        return Ruling("correct", Reason(condition.title, measurements_in([total], truth)), condition)

    def _named_sum(self, total: AngleSum) -> AngleCondition:
        """The classical condition that this is, even if its given angle was typed as a number."""
        truth = self._truth
        row = truth.row(dict(total.terms))
        for known in [*truth.search.triangles, *truth.search.stations]:
            if np.array_equal(truth.row(dict(known.total.terms)), row):
                return known
        miss = total.value(truth.values)
        is_rounded = SAME_ANGLE >= abs(miss) > _NO_COEFFICIENT
        return AngleCondition("sum", "", truth.figure, total.plus(-round(miss, 4)) if is_rounded else total)

    def _on_ratio(self, ratio: Ratio) -> Ruling:
        truth = self._truth
        refusal = _unknown_side(ratio, truth)
        if refusal:
            return refusal
        if not truth.ratio_holds(ratio):
            return Ruling("wrong", why_ratio_fails(ratio, truth, truth.ratio_holds))
        upper_sides = _sides_among(ratio.upper)
        if len(upper_sides) > 1:
            return Ruling("unreadable", Reason(_("This joins several conditions. Write one for each pair of bases.")))
        bases = tuple(truth.figure.bases[side] for side in upper_sides + _sides_among(ratio.lower))
        condition = self._named_ratio(_chain_of(ratio, truth), bases)
        angles = [corner.angle for corner, _power in condition.chain.signed_corners]
        return Ruling("correct", Reason(condition.title, measurements_in(angles, truth)), condition)

    def _named_ratio(self, chain: SineChain, bases: tuple[int, ...]) -> SideCondition:
        figure = self._truth.figure
        if bases:
            return SideCondition("base", "→".join(figure.names[index] for index in bases), figure, chain, bases)
        halves = {frozenset(chain.upper), frozenset(chain.lower)}
        for known in [*self._truth.search.poles, *self._truth.search.crossings]:
            if {frozenset(known.chain.upper), frozenset(known.chain.lower)} == halves:
                return replace(known, chain=chain)
        return SideCondition("sines", "", figure, chain)

    def _on_independence(self, ruling: Ruling, condition: Condition) -> Ruling:
        row = self._truth.row(condition.slopes(self._truth.values))
        if np.linalg.norm(row) < _NO_COEFFICIENT:
            reason = _("This is true of any angles at all, so it puts no condition on them.")
            return Ruling("dependent", Reason(reason, ruling.reason.lit))
        if self._span.accepts(row, LEAST_NEW_SHARE):
            self._rows[len(self.rulings) + 1] = row
            return ruling
        return Ruling("dependent", Reason(why_dependent(row, self._rows), ruling.reason.lit))

    def still_needed(self) -> str:
        """What kind of condition the right ones so far leave out. It is empty if they are complete."""
        truth = self._truth
        if len(self._rows) == len(truth.conditions):
            return ""
        span = Span(truth.count, len(truth.conditions))
        for row in self._rows.values():
            span.accepts(row)
        wordings = {}
        for condition in truth.conditions:
            if span.accepts(truth.row(condition.slopes(truth.values)), LEAST_NEW_SHARE):
                if isinstance(condition, SideCondition):
                    wordings["side"] = _("A side condition is still needed.")
                elif condition.kind == "triangle":
                    wordings["triangle"] = _("A triangle's condition is still needed.")
                else:
                    wordings["other"] = _("A condition on the angles at one point is still needed.")
        return " ".join(wordings.values())


def judge_function(text: str, truth: Truth, side: Side, usual: Ratio) -> Ruling:
    """Rule on an expression of a side. `usual` is one true expression of it, a base times a ratio of sines."""

    def holds(ratio: Ratio) -> bool:
        """The ratio has the side below the line, and is true if it is 1 with the usual expression put in."""
        has_side_once = ratio.lower.count(side) == 1
        return has_side_once and truth.ratio_holds(ratio * power_of(side, 1) * usual.inverted())

    try:
        readings = read_function(text, truth.figure, side)
    except GeodlabError as problem:
        return Ruling("unreadable", Reason(str(problem)))
    readings = [ratio.inverted() if side in ratio.upper else ratio for ratio in readings]
    refusal = _unknown_side(readings[0], truth, allowed=side)
    if refusal:
        return refusal
    for ratio in readings:
        bases = _sides_among(ratio.upper)
        if holds(ratio) and len(bases) == 1:
            chain = _chain_of(ratio, truth)
            function = SideCondition("sines", "", truth.figure, chain, (truth.figure.bases[bases[0]],))
            lit = measurements_in([corner.angle for corner, _power in chain.signed_corners], truth)
            return Ruling("correct", Reason("", lit), function)
    if side not in readings[0].lower:
        wording = _("Express the side {side} here: a base, times a ratio of sines.")
        return Ruling("wrong", Reason(wording.format(side=join_names(sorted(side)))))
    return Ruling("wrong", why_ratio_fails(readings[0], truth, holds))
