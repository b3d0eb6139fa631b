"""The score and the verdict that follow from the marks."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from geodlab.checking.bounds import rule_of_acceptance
from geodlab.checking.marks import GROUNDLESS, OTHER_DATA, Marks
from geodlab.language import N_, _
from geodlab.sheets.formulas import Cell
from geodlab.sheets.questions import Question
from geodlab.sheets.sheet import Sheet
from geodlab.sheets.steps import STAGES, Step

Verdict = Literal["accepted", "returned", "unfinished"]
VERDICTS: dict[Verdict, str] = {"accepted": N_("accepted"), "returned": N_("returned"), "unfinished": N_("unfinished")}
SCORINGS = {"cells": N_("by cells: each counts alike"), "steps": N_("by steps of the computation")}

_FULL_MARKS = 100
_MISTAKE = 10
_HARMLESS_MISTAKE = 3
_NEAR_CELLS = 2
_WHOLE_STEP = 30


def rule_of_steps() -> list[str]:
    """The rule for a student to read."""
    return [
        _("Each step earns an equal share of 100 points as you work it out. Mere copying earns nothing."),
        _(
            "A mistake costs {mistake} points, however many numbers it spoils, or {harmless} if the results are right."
        ).format(mistake=_MISTAKE, harmless=_HARMLESS_MISTAKE),
        _("A step that is not done by the method costs {step} points, and no step costs more.").format(
            step=_WHOLE_STEP
        ),
        _("Numbers a little off (≈) cost {near} points in all, or {mistake} if they spoil the results.").format(
            near=_NEAR_CELLS, mistake=_MISTAKE
        ),
        _("With an absurd result the score is {most} at most.").format(most=_FULL_MARKS - _WHOLE_STEP),
        rule_of_acceptance(),
    ]


class Points(NamedTuple):
    earned: float
    possible: float


class Charge(NamedTuple):
    step: Step
    points: float
    reason: str


def points_by_cells(marks: Marks, questions: Sequence[Question], weights: Mapping[str, float]) -> dict[str, Points]:
    """By stage. Without weights every cell and question counts alike, but for the zeros that may stay blank."""
    counted = {cell: mark for cell, mark in marks.items() if cell.role != "zero" or mark.needs_work}
    counts = Counter(cell.stage for cell in counted)
    earning = Counter(cell.stage for cell, mark in counted.items() if mark.earns)
    counts.update(question.step.stage for question in questions)
    earning.update(question.step.stage for question in questions if question.status == "correct")
    stages = [stage for stage in STAGES if counts[stage]]
    shares = {stage: weights.get(stage, 0.0) for stage in stages}
    if not any(shares.values()):
        shares = {stage: counts[stage] for stage in stages}
    scale = _FULL_MARKS / sum(shares.values())
    return {
        stage: Points(scale * shares[stage] * earning[stage] / counts[stage], scale * shares[stage]) for stage in stages
    }


@dataclass(frozen=True)
class Standing:
    """How a piece of work stands, whatever the scoring."""

    blank: list[Cell]
    """The cells that are still to be worked out, or that cannot be read. A copy may stay empty."""
    wrong_results: list[Cell]
    absurd_results: list[Cell]
    off_method: list[Cell]
    lost_accuracy: list[Cell]
    open_questions: list[Question]

    @staticmethod
    def of(sheet: Sheet, depth: str, marks: Marks) -> "Standing":
        computed = sheet.computed(depth)
        results = [cell for cell, mark in marks.items() if cell.is_result and (mark.is_written or mark.earns)]
        return Standing(
            blank=[cell for cell, mark in marks.items() if cell in computed and not mark.is_written and not mark.earns],
            wrong_results=[cell for cell in results if marks[cell].status != "correct" or not marks[cell].earns],
            absurd_results=[cell for cell in results if cell.is_absurd(marks[cell].value)],
            off_method=[cell for cell, mark in marks.items() if mark.is_off_method],
            lost_accuracy=[cell for cell, mark in marks.items() if mark.spoils_results],
            open_questions=[question for question in sheet.questions if question.status != "correct"],
        )

    @property
    def verdict(self) -> Verdict:
        if self.blank or self.open_questions:
            return "unfinished"
        if self.wrong_results or self.absurd_results or self.off_method:
            return "returned"
        return "accepted"

    @property
    def reason(self) -> str:
        """Why the verdict is what it is, in a sentence."""
        if self.open_questions:
            first = self.open_questions[0]
            if first.status == "blank":
                return _("The step “{step}” is not done yet.").format(step=_(first.step.title))
            return _("Mend the answer “{label}” in the step “{step}”.").format(
                label=first.label, step=_(first.step.title)
            )
        if self.blank:
            return _("Numbers still to work out: {count}. The first is {symbol}, in the step “{step}”.").format(
                count=len(self.blank), symbol=self.blank[0].symbol, step=_(self.blank[0].step.title)
            )
        if self.absurd_results:
            return _("{symbol} cannot be right for such measurements. Always look a result over.").format(
                symbol=self.absurd_results[0].symbol
            )
        if self.off_method:
            return _("The step “{step}” is not done by the method from your data.").format(
                step=_(self.off_method[0].step.title)
            )
        if self.lost_accuracy:
            return _("The results are too far from the true ones. Go back to {symbol}, in the step “{step}”.").format(
                symbol=self.lost_accuracy[0].symbol, step=_(self.lost_accuracy[0].step.title)
            )
        if self.wrong_results:
            return _("A mistake reaches the results. Mend it, and work out again what follows from it.")
        return _("The work is finished, and its results are right.")


class StepAccount:
    """What each step has earned, and what is taken off."""

    def __init__(
        self, sheet: Sheet, depth: str, marks: Marks, standing: Standing, weights: Mapping[str, float]
    ) -> None:
        self._marks = marks
        self._standing = standing
        computed = sheet.computed(depth)
        # For each step, whether each thing in it that takes work is done.
        work: dict[Step, list[bool]] = {}
        for question in sheet.questions:
            work.setdefault(question.step, []).append(question.status == "correct")
        for step, cells in sheet.steps(depth).items():
            done = [self._is_worked_out(cell) for cell in cells if cell in computed]
            if done:
                work[step] = done
        shares = _shares_of(list(work), weights)
        self.steps = {step: Points(shares[step] * sum(done) / len(done), shares[step]) for step, done in work.items()}
        self.charges = [*self._for_mistakes(), *self._for_near_cells()]
        above_the_limit = self.score - (_FULL_MARKS - _WHOLE_STEP)
        if standing.absurd_results and above_the_limit > 0:
            self.charges.append(Charge(standing.absurd_results[0].step, above_the_limit, _("an absurd result")))

    def _is_worked_out(self, cell: Cell) -> bool:
        mark = self._marks[cell]
        if mark.status == "correct":
            return mark.earns or mark.spoils_results
        return mark.is_written and mark.slip not in (GROUNDLESS, OTHER_DATA)

    def _for_mistakes(self) -> list[Charge]:
        are_results_right = not self._standing.wrong_results and not self._standing.blank
        charges = []
        spent: Counter[Step] = Counter()
        for cell, mark in self._marks.items():
            if not mark.is_charged or not mark.is_written:
                continue
            if mark.is_off_method:
                points, reason = _WHOLE_STEP, _("not done by the method")
            elif mark.spoils_results:
                points, reason = _MISTAKE, _("accuracy lost in {symbol}").format(symbol=cell.symbol)
            else:
                points = _HARMLESS_MISTAKE if are_results_right else _MISTAKE
                reason = _("a mistake in {symbol}").format(symbol=cell.symbol)
            points = min(points, _WHOLE_STEP - spent[cell.step])
            if points:
                spent[cell.step] += points
                charges.append(Charge(cell.step, points, reason))
        return charges

    def _for_near_cells(self) -> list[Charge]:
        near = [cell for cell, mark in self._marks.items() if mark.is_near and mark.status == "correct"]
        if not near or self._standing.lost_accuracy:
            return []
        return [Charge(near[0].step, _NEAR_CELLS, _("numbers that are a little off"))]

    @property
    def score(self) -> float:
        earned = sum(points.earned for points in self.steps.values())
        return max(earned - sum(charge.points for charge in self.charges), 0.0)

    def by_stage(self) -> dict[str, Points]:
        """A charge is taken from its own step; what that cannot pay, from the steps after it, and then before it."""
        left = {step: points.earned for step, points in self.steps.items()}
        order = list(left)
        for charge in self.charges:
            start = order.index(charge.step) if charge.step in left else 0
            owed = charge.points
            for step in [*order[start:], *reversed(order[:start])]:
                paid = min(owed, left[step])
                left[step] -= paid
                owed -= paid
        stages = {}
        for stage in STAGES:
            steps = [step for step in order if step.stage == stage]
            if steps:
                stages[stage] = Points(
                    sum(left[step] for step in steps), sum(self.steps[step].possible for step in steps)
                )
        return stages


def _shares_of(steps: list[Step], weights: Mapping[str, float]) -> dict[Step, float]:
    """Equal shares, unless the instructor has weighted the stages: then the steps of a stage share its weight."""
    counts = Counter(step.stage for step in steps)
    shares = {step: weights.get(step.stage, 0.0) / counts[step.stage] for step in steps}
    if not any(shares.values()):
        shares = dict.fromkeys(steps, 1.0)
    total = sum(shares.values())
    return {step: _FULL_MARKS * share / total for step, share in shares.items()}
