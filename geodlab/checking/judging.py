"""Judge each cell against its formula on the student's own earlier entries, and against the true value."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from geodlab.checking.digits import Manner
from geodlab.checking.marks import TOO_COARSE, Mark
from geodlab.checking.reading import Entries
from geodlab.checking.track import FLOAT_NOISE, Estimate, Track, half_unit
from geodlab.sheets.formulas import Cell
from geodlab.sheets.sheet import Sheet


@dataclass(frozen=True)
class Judgement:
    marks: dict[Cell, Mark]
    own: Track
    """The computation on the student's own numbers."""
    mended: Track
    estimates: Mapping[Cell, Estimate]
    """What the own track gave for each written cell."""
    matches: Mapping[Cell, list[Estimate]]
    """For each written cell, the estimates that it agrees with."""

    def own_rounding(self, cell: Cell) -> float:
        """The part of a written cell's tolerance that is for its own rounding, and not for that of its inputs."""
        return self.marks[cell].tolerance - self.estimates[cell].spread


class _Judge:
    """Two tracks run side by side from the first slip on: the student's, and one with each slip mended.

    The second accepts work that went on from the right number after it was miscopied into the form.
    """

    def __init__(self, sheet: Sheet, entries: Entries, manner: Manner) -> None:
        self._sheet = sheet
        self._entries = entries
        self._manner = manner
        self.own = Track(len(sheet.cells))
        self.mended = self.own
        self._tracks = [self.own]
        self.estimates: dict[Cell, Estimate] = {}
        self.matches: dict[Cell, list[Estimate]] = {}
        self._differing: set[int] = set()

    def _tracks_differ_for(self, cell: Cell) -> bool:
        return not self._differing.isdisjoint(self._sheet.inputs[cell.index])

    def leave_out(self, cell: Cell) -> None:
        decimals = self._manner.decimals_on_paper(cell)
        allowance = self._manner.allowances[cell.index]
        self.own.leave_out(cell, decimals, allowance)
        if self._tracks_differ_for(cell):
            self.mended.leave_out(cell, decimals, allowance)
            self._differing.add(cell.index)
        elif self.mended is not self.own:
            self.mended.take_over(cell, self.own)

    def _matches(self, cell: Cell, value: float, rounding: float, own: Estimate, mended: Estimate) -> list[Estimate]:
        """The estimates that the value agrees with: by the cell's formula or, failing that, by another right way."""
        matches = []
        if own.admits(value, rounding):
            matches.append(own)
        if mended is not own and mended.admits(value, rounding):
            matches.append(mended)
        if matches:
            return matches
        other_ways = [track.estimate(way) for way in self._sheet.other_ways(cell) for track in self._tracks]
        return [each for each in other_ways if each.admits(value, rounding)]

    def _is_true(self, cell: Cell, mark: Mark, rounding: float) -> bool:
        """Work on paper may have been rounded in ways that the form does not show, and then nearly true is true."""
        own = self.estimates[cell]
        is_from_paper = not own.is_tainted and self.own.is_from_paper(own.slopes)
        miss = self._entries.readings[cell].value - self._sheet.values[cell.index]
        return abs(miss) <= (mark.tolerance if is_from_paper else rounding)

    def _settle_status(self, cell: Cell, mark: Mark, rounding: float, *, is_only_short: bool) -> None:
        matches = self.matches[cell]
        for estimate in matches:
            if not estimate.is_tainted:
                mark.status = "correct"
                return
        true_reading = self._entries.readings[cell].value
        if self._is_true(cell, mark, rounding) and (not matches or mark.value == true_reading):
            mark.status = "correct"
            mark.value = true_reading
        elif matches:
            mark.status = "carried"
        elif mark.value and is_only_short:
            mark.status = "unreadable"
            mark.slip = TOO_COARSE

    def _hidden_behind(self, cell: Cell, mark: Mark, decimals: int, *, is_only_short: bool) -> float:
        """By how much the number that the student went on with may differ from the one that they wrote."""
        if not self._manner.may_hide_digits:
            return 0.0
        hidden = self._manner.allowances[cell.index]
        if not (mark.status == "correct" and self.estimates[cell].is_exact_to(decimals)):
            hidden += cell.unit.hidden_behind(mark.value, decimals)
        if mark.status == "correct" and is_only_short:
            hidden = max(hidden, abs(mark.miss))  # the student may have gone on with the digits that they left off
        return hidden

    def judge(self, cell: Cell) -> Mark:
        own = self.estimates[cell] = self.own.estimate(cell.formula)
        mended = self.mended.estimate(cell.formula) if self._tracks_differ_for(cell) else own
        value, written_decimals = self._entries.reading_near(cell, own.value)

        unit = cell.unit.suited_to(own.value)
        decimals = unit.decimals_counted(written_decimals)
        rounding = (half_unit(decimals) + unit.slack + self._manner.allowances[cell.index]) * FLOAT_NOISE
        mark = Mark("wrong", value, own.value, rounding + own.spread * FLOAT_NOISE, if_mended=mended.value)
        # It has too few decimals, but is right as far as it goes.
        is_only_short = written_decimals < decimals and abs(mark.miss) <= half_unit(written_decimals) + own.spread

        self.matches[cell] = self._matches(cell, value, rounding, own, mended)
        self._settle_status(cell, mark, rounding, is_only_short=is_only_short)
        mark.earns = mark.status in ("correct", "carried")

        hidden = self._hidden_behind(cell, mark, decimals, is_only_short=is_only_short)
        is_carried = mark.status == "carried"
        if is_carried and cell.is_copy and mended is not own:
            # A copy of a miscopied number does not show that the student went on from it.
            self._part_the_tracks(cell, mark, hidden, mended)
        elif mark.earns:
            for track in self._tracks:
                track.write(cell, mark.value, hidden, is_tainted=is_carried)
        else:
            self._part_the_tracks(cell, mark, hidden, _likelier_meant(mark.value, own, mended))
        return mark

    def _part_the_tracks(self, cell: Cell, mark: Mark, hidden: float, meant: Estimate) -> None:
        if self.mended is self.own:
            self.mended = self.own.copy()
            self._tracks.append(self.mended)
        self.own.write(cell, mark.value, hidden, is_tainted=True)
        self.mended.write_estimate(cell, meant, hidden + cell.unit.slack)
        self._differing.add(cell.index)


def _likelier_meant(written: float, own: Estimate, mended: Estimate) -> Estimate:
    """The number that the student meant to write: from their own numbers, unless the mended ones give its size."""
    if math.isnan(own.value):
        return mended
    if mended.admits(-written, 0.0) or abs(written + mended.value) < abs(abs(written) - abs(own.value)) / 10:
        return mended
    return own


def judge_cells(sheet: Sheet, entries: Entries, manner: Manner) -> Judgement:
    judge = _Judge(sheet, entries, manner)
    marks = {}
    for cell in sheet.cells:
        if cell in entries.readings:
            marks[cell] = judge.judge(cell)
            continue
        judge.leave_out(cell)
        if cell in entries.complaints:
            marks[cell] = Mark(
                "unreadable", expected=judge.own.values[cell.index], explanation=entries.complaints[cell]
            )
        elif cell in entries.asked:
            marks[cell] = Mark("blank", expected=judge.own.values[cell.index])
    return Judgement(marks, judge.own, judge.mended, judge.estimates, judge.matches)
