"""Mark a whole sheet: judge the cells, find the causes of what is wrong, and sum it up."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geodlab.checking.blank_zeros import judge_with_blank_zeros
from geodlab.checking.causes import Causes
from geodlab.checking.judging import Judgement
from geodlab.checking.marks import OTHER_DATA, ROUNDING, Mark, Marks, Status
from geodlab.checking.nonsense import withhold_from_nonsense, withhold_from_other_data
from geodlab.checking.other_work import (
    carry_through,
    first_cells,
    rests_on_other_data,
    the_way_up_written,
    variant_solved_instead,
)
from geodlab.checking.reading import Entries
from geodlab.checking.rounding import judge_with_habits
from geodlab.checking.scoring import SCORINGS, Points, Standing, StepAccount, Verdict, points_by_cells
from geodlab.checking.together import explain_reversed_steps, explain_roles
from geodlab.errors import require_choice
from geodlab.language import _
from geodlab.sheets.formulas import Cell
from geodlab.sheets.sheet import Sheet


@dataclass(frozen=True)
class Marking:
    sheet: Sheet
    """As the student worked it, which may have a condition the other way up."""
    depth: str
    answers: Mapping[str, str]
    """As typed, but for a 0 in each gap that has been taken for one."""
    marks: Marks
    weights: Mapping[str, float]
    scoring: str

    def count(self, status: Status) -> int:
        return sum(mark.status == status for mark in self.marks.values())

    @property
    def first_slip(self) -> Cell | None:
        """The first cell that needs to be worked out again."""
        return next((cell for cell, mark in self.marks.items() if mark.needs_work), None)

    @property
    def causes(self) -> list[Cell]:
        """One cell for each cause, in the order of computation: the cell in which it is told and charged."""
        return [cell for cell, mark in self.marks.items() if mark.is_charged]

    def _told_once(self, slip: str) -> str:
        return next((mark.explanation for mark in self.marks.values() if mark.slip == slip), "")

    @property
    def remark_on_rounding(self) -> str:
        return self._told_once(ROUNDING)

    @property
    def remark_on_other_data(self) -> str:
        """Empty unless the work rests on other data than the sheet's. Then nothing in it is carried."""
        return self._told_once(OTHER_DATA)

    @property
    def is_foreign(self) -> bool:
        return bool(self.remark_on_other_data) and not self.sheet.is_provisional

    @cached_property
    def standing(self) -> Standing:
        return Standing.of(self.sheet, self.depth, self.marks)

    @property
    def verdict(self) -> Verdict:
        return self.standing.verdict

    @cached_property
    def account(self) -> StepAccount:
        return StepAccount(self.sheet, self.depth, self.marks, self.standing, self.weights)

    @cached_property
    def stages(self) -> dict[str, Points]:
        if self.scoring == "steps":
            return self.account.by_stage()
        return points_by_cells(self.marks, self.sheet.questions, self.weights)

    @property
    def score(self) -> float:
        """From 0 to 100."""
        return round(sum(points.earned for points in self.stages.values()), 1)


def _follow_turning_points(causes: Causes, answers: Mapping[str, str], depth: str, marks: Marks) -> None:
    """A wrong angle in a condition moves coefficients to other rows, so the rest is marked on that sheet."""
    for cause, slip, place, value in causes.turning_points[:1]:
        rival = slip.rival(place, value) if slip.rival else None
        if rival:
            rival_answers = {
                cell.id: answers.get(rival.own_ids.get(cell.id, cell.id), "") for cell in rival.sheet.cells
            }
            rival_marks = judge_with_habits(rival.sheet, Entries(rival.sheet, rival_answers, depth)).marks
            carry_through(rival, rival_marks, marks, cause)


def _with_causes(sheet: Sheet, entries: Entries, judgement: Judgement, earlier: Mapping[str, str]) -> dict[Cell, Mark]:
    marks = judgement.marks
    if all(mark.status != "wrong" for mark in marks.values()):
        return marks

    causes = Causes(sheet, entries, judgement)
    first = first_cells(sheet, marks)
    variant = variant_solved_instead(causes.predictor, first)
    if variant:
        wording = _("These are the numbers of another variant: {variant}. Start again from your own table 1.")
        withhold_from_other_data(marks, wording.format(variant=variant))
        return marks

    if earlier:
        old_readings = Entries(sheet, earlier, entries.depth).readings
        causes.explain_by_old_numbers({cell: reading.value for cell, reading in old_readings.items()})
    explain_reversed_steps(sheet, entries.depth, marks)
    causes.explain_each()
    causes.explain_by_two_misread_data(first)
    _follow_turning_points(causes, entries.answers, entries.depth, marks)
    is_foreign = rests_on_other_data(marks, first)
    explain_roles(sheet, entries.depth, marks, causes)
    withhold_from_nonsense(marks, entries)
    if is_foreign:
        withhold_from_other_data(
            marks,
            _(
                "Most numbers that come straight from the measurements are wrong, as if the work were on other data. "
                "Nothing is carried forward from them."
            ),
        )
    return marks


def mark_sheet(
    sheet: Sheet,
    answers: Mapping[str, str],
    depth: str = "full",
    weights: Mapping[str, float] | None = None,
    scoring: str = "cells",
    earlier: Mapping[str, str] | None = None,
) -> Marking:
    """Mark the cells that are asked at this depth.

    `answers` holds the text as typed, by cell id. `earlier` may hold what stood in cells before they were mended.
    """
    require_choice("scoring", scoring, SCORINGS)
    entries = Entries(sheet, answers, depth)
    as_worked = the_way_up_written(sheet, entries)
    if as_worked is not sheet:
        entries = Entries(as_worked, answers, depth)
    with np.errstate(all="ignore"):  # a student's numbers may overflow
        entries, judgement = judge_with_blank_zeros(as_worked, entries)
        marks = _with_causes(as_worked, entries, judgement, earlier or {})
    return Marking(as_worked, depth, entries.answers, marks, weights or {}, scoring)
