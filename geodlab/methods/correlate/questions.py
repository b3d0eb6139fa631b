"""What the student decides before any arithmetic: r, the conditions, and the weight function."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from geodlab.language import _
from geodlab.methods.correlate import own_steps
from geodlab.methods.correlate.cells import WeightFunction
from geodlab.network import join_names
from geodlab.plane.conditions import AngleCondition, Condition, SideCondition
from geodlab.plane.search import ConditionSearch
from geodlab.plane.typed_conditions.judge import ConditionJudge, judge_function
from geodlab.plane.typed_conditions.reading import Factor, Ratio
from geodlab.plane.typed_conditions.truth import Truth
from geodlab.sheets.questions import Question, ask_for_conditions, ask_for_count, ruled


def can_be_written(conditions: Sequence[Condition]) -> bool:
    """Whether sums of angles and ratios of sines make up the whole set. Other conditions are given to the student."""
    return all(isinstance(each, AngleCondition | SideCondition) for each in conditions)


def _working_of(condition: Condition) -> str:
    """Why a condition holds, in a sentence."""
    reasons = {
        "triangle": _("The angles of triangle {name} add up to 180°."),
        "horizon": _("The angles at {name} go all the way round."),
        "fixed-angle": _("The measured angles at {name} together make up the given one."),
        "pole": _("Go round {name} by the law of sines, from triangle to triangle, back to the side you started from."),
        "base": _("Go from one base to the other by the law of sines. The result must be the length of the second."),
    }
    return reasons.get(condition.kind, "").format(name=condition.name)


class OwnConditions:
    """Rules on the written answers. `conditions` and `function` are the student's once they are right and complete."""

    def __init__(
        self,
        search: ConditionSearch,
        suggested: list[Condition],
        function: WeightFunction | None,
        written: Mapping[str, str],
    ) -> None:
        self._truth = Truth(search)
        self._figure = search.figure
        self._written = {name: text.strip() for name, text in written.items() if text.strip()}
        self.conditions = suggested
        self.function = function
        self.questions = [
            ask_for_count(own_steps.COUNTING, search.figure.measured_count, len(suggested), written),
            *self._ask_for_conditions(suggested),
        ]
        if function:
            self.questions.append(self._ask_for_function(function))

    def _keys(self, *, for_sums: bool) -> list[str]:
        figure = self._figure
        given = figure.observations[figure.measured_count :]
        names = figure.names[figure.measured_count :]
        keys = ["sin(", ")", "/", "(", "=", "+", "−"]
        keys += [name for name, each in zip(names, given, strict=True) if each.is_base]
        if for_sums:
            keys += [name for name, each in zip(names, given, strict=True) if each.traits.has_start]
            keys += ["= 180°", "= 360°", "= 1"]
        return keys

    def _ask_for_conditions(self, suggested: list[Condition]) -> list[Question]:
        judge = ConditionJudge(self._truth)
        pattern = _("Write like 1 + 2 + 3 = 180, or like sin1 sin(3+4) / (sin2 sin5) = 1. A base goes in by its name.")
        blank = Question("", "", own_steps.WRITING, "", pattern=pattern, keys=self._keys(for_sums=True))
        models = [replace(blank, suggested=each.equation, working=_working_of(each)) for each in suggested]
        questions = ask_for_conditions(models, judge, self._written)
        if not judge.still_needed():
            self.conditions = judge.conditions
        return questions

    def _ask_for_function(self, usual: WeightFunction) -> Question:
        question = Question(
            "function",
            _("Side {name}").format(name=join_names(usual.side)),
            own_steps.FUNCTION,
            usual.equation(self._figure),
            working=_(
                "In each triangle on the way from the base, multiply by the sine of the angle that faces the next "
                "side, and divide by the sine of the angle that faces the known one."
            ),
            pattern=_("Write like PQ = MN sin1 sin4 / (sin2 sin5), where MN is a base."),
            keys=[join_names(usual.side), *self._keys(for_sums=False)],
        )
        if "function" not in self._written:
            return question
        base = frozenset(self._figure.observations[usual.base].point_names)
        upper: tuple[Factor, ...] = (base, *(corner.angle for corner in usual.chain.upper))
        lower = tuple(corner.angle for corner in usual.chain.lower)
        side = frozenset(usual.side)
        ruling = judge_function(self._written["function"], self._truth, side, Ratio(upper, lower))
        if not isinstance(ruling.condition, SideCondition):
            return ruled(question, ruling)
        self.function = WeightFunction(usual.side, ruling.condition.bases[0], ruling.condition.chain)
        return replace(ruled(question, ruling), settled=self.function.equation(self._figure))
