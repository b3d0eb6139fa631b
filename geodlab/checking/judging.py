"""Judge each cell against its formula on the student's own earlier entries: it fits, it is near, or it is wrong."""

import math
from collections import Counter
from collections.abc import Container, Mapping
from dataclasses import dataclass, replace

from geodlab.checking.marks import ROUNDING, Mark
from geodlab.checking.near import Band
from geodlab.checking.reading import Entries
from geodlab.checking.track import CUSTOMARY_RECIPROCALS, FLOAT_NOISE, Estimate, Track, half_unit, reciprocal_factors
from geodlab.numerals import Reading
from geodlab.sheets.formulas import Cell, Sum, evaluate
from geodlab.sheets.sheet import Sheet
from geodlab.sheets.units import rounded

_FAR_CLOSER = 10  # times; a number so much nearer to one value than to another was meant for the first


@dataclass(frozen=True)
class Judgement:
    marks: dict[Cell, Mark]
    own: Track
    """The computation on the student's own numbers."""
    mended: Track
    estimates: Mapping[Cell, Estimate]
    """What the own track gave for each written cell."""
    band: Band


def _sparing_stages(sheet: Sheet, entries: Entries) -> set[str]:
    """The stages in which the student mostly leaves off the decimal that may be left off, as they will on paper too."""
    lead: Counter[str] = Counter()
    for cell, reading in entries.readings.items():
        if cell.unit.spare and reading.decimals > 0:
            is_left_off = reading.decimals < cell.unit.decimals
            lead[cell.stage] += 1 if is_left_off else -1
    if lead.total() > 0:
        return {cell.stage for cell in sheet.cells}
    return {stage for stage, count in lead.items() if count > 0}


class _Judge:
    """Two tracks run side by side from the first miss on: the student's, and one with each miss mended.

    The second accepts work that went on from the right number after it was miscopied, or written short.
    """

    def __init__(self, sheet: Sheet, entries: Entries, crossed: Container[Cell]) -> None:
        self._sheet = sheet
        self._entries = entries
        self._crossed = crossed
        self._sparing_stages = _sparing_stages(sheet, entries)
        self.own = Track(len(sheet.cells))
        self.mended = self.own
        self._tracks = [self.own]
        self.band = Band(sheet, entries, self.own)
        self.estimates: dict[Cell, Estimate] = {}
        self._differing: set[int] = set()

    def _tracks_differ_for(self, cell: Cell) -> bool:
        return not self._differing.isdisjoint(self._sheet.inputs[cell.index])

    def leave_out(self, cell: Cell) -> None:
        decimals = cell.unit.least_decimals if cell.stage in self._sparing_stages else cell.unit.decimals
        self.own.leave_out(cell, decimals)
        if self._tracks_differ_for(cell):
            self.mended.leave_out(cell, decimals)
            self._differing.add(cell.index)
        elif self.mended is not self.own:
            self.mended.take_over(cell, self.own)

    def _other_ways(self, cell: Cell, decimals: int) -> list[Estimate]:
        """Those that the sheet declares, and the cell's own formula as it is customarily worked by hand."""
        ways = []
        for track in self._tracks:
            ways += [track.estimate(way) for way in self._sheet.other_ways(cell)]
            usual = track.estimate(cell.formula)
            if cell.divisor:
                factors = reciprocal_factors(track.values[cell.divisor.index], CUSTOMARY_RECIPROCALS)
                ways += [replace(usual, value=usual.value * factor) for factor in factors]
            if isinstance(cell.formula, Sum) and not cell.formula.is_plain_sum:
                listed = [sign * rounded(evaluate(term, track.values), decimals) for sign, term in cell.formula.terms]
                ways.append(replace(usual, value=sum(listed)))
        return ways

    def _is_true(self, cell: Cell, mark: Mark, rounding: float) -> bool:
        """Whether the cell has its true value, with more room after work on paper, whose rounding is not shown."""
        own = self.estimates[cell]
        is_from_paper = not own.is_tainted and self.own.is_from_paper(own.slopes)
        miss = self._entries.readings[cell].value - self._sheet.values[cell.index]
        return abs(miss) <= (mark.tolerance if is_from_paper else rounding)

    def _settle(self, cell: Cell, mark: Mark, reading: Reading, rounding: float, mended: Estimate) -> None:
        own = self.estimates[cell]
        ways = [own] if mended is own else [own, mended]
        fitting = [way for way in ways if way.admits(mark.value, rounding)]
        if not fitting:
            ways += self._other_ways(cell, cell.unit.decimals_counted(reading.decimals))
            fitting = [way for way in ways if way.admits(mark.value, rounding)]
        if not all(way.is_tainted for way in fitting):
            mark.status = "correct"
            return

        true_reading = self._entries.readings[cell].value
        if self._is_true(cell, mark, rounding) and (not fitting or mark.value == true_reading):
            mark.status = "correct"
            mark.value = true_reading
        elif fitting:
            mark.status = "carried"
        elif cell not in self._crossed:
            near = [way for way in ways if self.band.holds(cell, reading, way)]
            if near:
                mark.status = "carried" if all(way.is_tainted for way in near) else "correct"
                mark.slip = ROUNDING

    def judge(self, cell: Cell) -> Mark:
        own = self.estimates[cell] = self.own.estimate(cell.formula)
        mended = self.mended.estimate(cell.formula) if self._tracks_differ_for(cell) else own
        reading = self._entries.reading_near(cell, own.value)

        unit = cell.unit.suited_to(own.value)
        decimals = unit.decimals_counted(reading.decimals)
        rounding = (half_unit(decimals) + unit.slack) * FLOAT_NOISE
        mark = Mark("wrong", reading.value, own.value, rounding + own.spread * FLOAT_NOISE, if_mended=mended.value)
        self._settle(cell, mark, reading, rounding, mended)
        mark.earns = mark.status in ("correct", "carried")

        # A spreadsheet goes on with digits that it does not show.
        is_exact = mark.status == "correct" and not mark.is_near and own.is_exact_to(decimals)
        hidden = 0.0 if is_exact else cell.unit.hidden_behind(mark.value, decimals)
        # A copy of a miscopied number does not show that the student went on from it.
        is_copy_of_slip = mark.status == "carried" and cell.is_copy and mended is not own
        if mark.is_near or is_copy_of_slip:
            self._part_the_tracks(cell, mark, hidden, mended)
        elif mark.earns:
            for track in self._tracks:
                track.write(cell, mark.value, hidden, is_tainted=mark.status == "carried")
        else:
            self._part_the_tracks(cell, mark, hidden, _likelier_meant(mark.value, own, mended))
        return mark

    def _part_the_tracks(self, cell: Cell, mark: Mark, hidden: float, meant: Estimate) -> None:
        if self.mended is self.own:
            self.mended = self.own.copy()
            self._tracks.append(self.mended)
        self.own.write(cell, mark.value, hidden, is_tainted=mark.status != "correct")
        self.mended.write_estimate(cell, meant, hidden + cell.unit.slack)
        self._differing.add(cell.index)


def _likelier_meant(written: float, own: Estimate, mended: Estimate) -> Estimate:
    """The number that the student meant to write: from their own numbers, unless the mended ones give its size."""
    if math.isnan(own.value):
        return mended
    miss_from_reversed_mended = abs(written + mended.value)
    miss_from_own_size = abs(abs(written) - abs(own.value))
    if mended.admits(-written, 0.0) or miss_from_reversed_mended < miss_from_own_size / _FAR_CLOSER:
        return mended
    return own


def judge_cells(sheet: Sheet, entries: Entries, crossed: Container[Cell] = ()) -> Judgement:
    """The cells in `crossed` are known to hold slips, and so are never only near."""
    judge = _Judge(sheet, entries, crossed)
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
    return Judgement(marks, judge.own, judge.mended, judge.estimates, judge.band)
