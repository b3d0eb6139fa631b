"""Mark a whole sheet: judge the cells, find the causes of what is wrong, and sum it up."""

from collections.abc import Container, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geodlab.checking.blank_zeros import accept_blank_zeros
from geodlab.checking.bounds import hold_results_to_bounds
from geodlab.checking.carry_limits import withhold_from_nonsense, withhold_from_other_data
from geodlab.checking.causes import Causes, TableSlip, slips_among_near
from geodlab.checking.closing import accept_moves_that_close, remark_on_open_sum
from geodlab.checking.judging import Judgement, judge_cells
from geodlab.checking.marks import LEFT_OPEN, OTHER_DATA, Marks, Status
from geodlab.checking.near import give_hints, remark_on_near_cells
from geodlab.checking.other_work import carry_through, first_cells, rests_on_other_data, variant_solved_instead
from geodlab.checking.reading import Entries
from geodlab.checking.scoring import SCORINGS, Points, Standing, StepAccount, Verdict, points_by_cells
from geodlab.checking.systematic_errors import explain_reversed_steps, explain_roles
from geodlab.errors import require_choice
from geodlab.language import _
from geodlab.sheets.formulas import Cell
from geodlab.sheets.sheet import Sheet


@dataclass(frozen=True)
class Marking:
    sheet: Sheet
    """As the student worked it, which may be by another right route."""
    depth: str
    answers: Mapping[str, str]
    """As typed."""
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
        return remark_on_near_cells(self.marks)

    @property
    def remark_on_open_sum(self) -> str:
        return self._told_once(LEFT_OPEN)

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


def _as_worked(sheet: Sheet, entries: Entries) -> Sheet:
    """The sheet by the right routes that the student's numbers show."""
    written = {cell.id: reading.value for cell, reading in entries.readings.items()}
    for position in range(len(sheet.routes)):
        sheet = sheet.routes[position](sheet, written)
    return sheet


def _judged(sheet: Sheet, entries: Entries, crossed: Container[Cell] = ()) -> Judgement:
    judgement = judge_cells(sheet, entries, crossed)
    accept_moves_that_close(sheet, entries, judgement)
    accept_blank_zeros(sheet, entries, judgement)
    return judgement


def _carry_on_rival_sheet(sheet: Sheet, slip: TableSlip, entries: Entries, marks: Marks) -> None:
    """A wrong angle in a condition moves coefficients to other rows, so the rest is marked on that sheet."""
    rival = sheet.rivals[slip.slip](slip.made_in, slip.value)
    if rival is None:
        return
    answers = {}
    for cell in rival.sheet.cells:
        own_id = rival.own_ids.get(cell.id, cell.id)
        answers[cell.id] = entries.answers.get(own_id, "")
    rival_marks = _judged(rival.sheet, Entries(rival.sheet, answers, entries.depth)).marks
    carry_through(rival, rival_marks, marks, slip.charged_in)


def _find_causes(sheet: Sheet, entries: Entries, judgement: Judgement, earlier: Mapping[str, str]) -> None:
    marks = judgement.marks
    if all(mark.status != "wrong" for mark in marks.values()):
        return

    causes = Causes(sheet, entries, judgement)
    first = first_cells(sheet, marks)
    variant = variant_solved_instead(causes.predictor, first)
    if variant:
        wording = _("These are the numbers of another variant: {variant}. Start again from your own table 1.")
        withhold_from_other_data(marks, wording.format(variant=variant))
        return

    if earlier:
        old_readings = Entries(sheet, earlier, entries.depth).readings
        causes.explain_by_old_numbers({cell: reading.value for cell, reading in old_readings.items()})
    explain_reversed_steps(sheet, entries.depth, marks)
    causes.explain_each()
    causes.explain_by_two_misread_data(first)
    if causes.table_slips:
        _carry_on_rival_sheet(sheet, causes.table_slips[0], entries, marks)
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
    with np.errstate(all="ignore"):  # a student's numbers may overflow
        worked = _as_worked(sheet, entries)
        if worked is not sheet:
            entries = Entries(worked, answers, depth)
        judgement = _judged(worked, entries)
        named = slips_among_near(worked, entries, judgement)
        if named:
            judgement = _judged(worked, entries, crossed=named)
        _find_causes(worked, entries, judgement, earlier or {})
        hold_results_to_bounds(sheet, worked, judgement)
        give_hints(judgement.band, judgement.marks)
        remark_on_open_sum(worked, judgement.marks, judgement.own.values)
    return Marking(worked, depth, answers, judgement.marks, weights or {}, scoring)
