"""The habit of cutting digits off, where they should be rounded."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

from geodlab.checking.digits import Manner, decimals_kept
from geodlab.checking.judging import Judgement
from geodlab.checking.reading import Entries
from geodlab.checking.track import half_unit
from geodlab.sheets.formulas import Cell, Quotient, evaluate
from geodlab.sheets.sheet import Sheet
from geodlab.sheets.units import is_round

# Cutting is a habit when so many times as many numbers were cut as were rounded up.
_CUT_TO_ROUNDED = 2
# Or when most were cut, and so many of those were refused.
_FEWEST_REFUSED = 2
# Numbers may be cut from their true values by chance, so it takes this many, unless cutting is seen elsewhere.
_FEWEST_CUT_FROM_TRUE = 3
_CUT_FROM_TRUE_TO_ROUNDED = 10
# Cutting doubles each rounding, and makes them all fall one way.
_CUT_TOLERANCES = 4
_NOISE_DECIMALS = 6


class _Tally:
    """Of the numbers in which the two ways differ, those that were cut off and those that were rounded up."""

    def __init__(self, judgement: Judgement, sources: Mapping[Cell, float], entries: Entries, manner: Manner) -> None:
        self.cut: set[Cell] = set()
        self.rounded_up: set[Cell] = set()
        for cell, source in sources.items():
            if math.isnan(source) or cell.unit.slack:
                continue
            scale = 10.0 ** decimals_kept(cell, entries, manner)
            whole, rest = divmod(round(abs(source) * scale, _NOISE_DECIMALS), 1)
            if rest > 0.5:
                written = round(abs(judgement.marks[cell].value) * scale, _NOISE_DECIMALS)
                if written == whole:
                    self.cut.add(cell)
                elif written == whole + 1:
                    self.rounded_up.add(cell)

    def counts_in(self, scope: Sequence[Cell]) -> tuple[int, int]:
        return len(self.cut.intersection(scope)), len(self.rounded_up.intersection(scope))


def _sources(sheet: Sheet, judgement: Judgement, entries: Entries, manner: Manner) -> dict[Cell, float]:
    """What each number was before it was written down. A refused one may have come by another right way."""
    sources = {}
    for cell, estimate in judgement.estimates.items():
        mark = judgement.marks[cell]
        sources[cell] = estimate.value
        if mark.earns:
            continue
        # What is cut off lies between the written number and the next one, so the middle of that is the likeliest.
        likeliest = mark.value + math.copysign(half_unit(decimals_kept(cell, entries, manner)), mark.value)
        for way in sheet.other_ways(cell):
            value = evaluate(way, judgement.own.values)
            if abs(likeliest - value) < abs(likeliest - sources[cell]):
                sources[cell] = value
    return sources


def _scopes(sheet: Sheet) -> list[Sequence[Cell]]:
    """A student may cut throughout, in one step, or in one family."""
    by_step = defaultdict(list)
    for cell in sheet.cells:
        by_step[cell.step].append(cell)
    return [sheet.cells, *by_step.values(), *sheet.families.values()]


def _allow(cell: Cell, sheet: Sheet, judgement: Judgement, decimals: int, manner: Manner) -> None:
    truth = sheet.values[cell.index]
    value = judgement.marks[cell].expected if cell in judgement.marks else truth
    is_exact = math.isfinite(value) and is_round(value, decimals) and is_round(truth, decimals)
    # A quotient that comes out even does not when it is found with a reciprocal.
    divides = any(isinstance(part, Quotient) for part in cell.formula.parts())
    if not cell.is_given and (divides or not is_exact):
        manner.allowances[cell.index] += half_unit(decimals)


def _cut_but_used_in_full(sheet: Sheet, judgement: Judgement, cell: Cell, cut_from_true: set[Cell]) -> set[Cell]:
    """The inputs that are written cut off, if this number follows from them with all their digits."""
    inputs = cut_from_true.intersection(cell.formula.cells())
    if not inputs:
        return set()
    values = list(judgement.own.values)
    for each in inputs:
        values[each.index] = sheet.values[each.index]
    mark = judgement.marks[cell]
    return inputs if abs(mark.value - evaluate(cell.formula, values)) <= mark.tolerance else set()


def allow_for_cutting(sheet: Sheet, judgement: Judgement, entries: Entries, manner: Manner) -> list[Cell]:
    """Find where digits are cut off, if that may account for a refused number. Returns the cells that show it."""
    marks = judgement.marks
    sources = _sources(sheet, judgement, entries, manner)
    # Digits that a spreadsheet hides can look like cutting, but they never get a number refused.
    refused = {
        cell
        for cell, source in sources.items()
        if not marks[cell].earns and abs(marks[cell].value - source) <= _CUT_TOLERANCES * marks[cell].tolerance
    }
    if not refused:
        return []
    as_written = _Tally(judgement, sources, entries, manner)
    # A student who writes down the first digits of the display, and goes on with all of them, has the true values.
    from_true = _Tally(judgement, {cell: sheet.values[cell.index] for cell in sources}, entries, manner)

    cutting: set[Cell] = set()
    showing: set[Cell] = set()
    scopes = _scopes(sheet)
    for scope in scopes:
        cut, rounded_up = as_written.counts_in(scope)
        cut_and_refused = len((as_written.cut & refused).intersection(scope))
        if cut >= max(1, _CUT_TO_ROUNDED * rounded_up) or (cut > rounded_up and cut_and_refused >= _FEWEST_REFUSED):
            cutting.update(scope)
            showing.update(as_written.cut.intersection(scope))
    fewest = 1 if cutting else _FEWEST_CUT_FROM_TRUE
    for scope in scopes:
        cut, rounded_up = from_true.counts_in(scope)
        if cut >= max(fewest, _CUT_FROM_TRUE_TO_ROUNDED * rounded_up):
            cutting.update(scope)
            showing.update(from_true.cut.intersection(scope))

    # Hidden digits make many numbers look rounded up, which spoils the counts. So one plain case speaks for its family:
    # a refused number that is cut, in a student who cuts elsewhere, or a cut number whose full digits were used.
    witnesses: set[Cell] = set()
    if cutting:
        witnesses |= as_written.cut & refused
    for cell in refused:
        witnesses |= _cut_but_used_in_full(sheet, judgement, cell, from_true.cut)
    for cell in witnesses:
        cutting.update(sheet.families[cell.family])
        showing.add(cell)

    inputs = {each for cell in refused for each in cell.formula.cells()}
    if cutting.isdisjoint(refused) and from_true.cut.isdisjoint(cutting & inputs):
        return []
    for cell in cutting - manner.cut_cells:
        _allow(cell, sheet, judgement, decimals_kept(cell, entries, manner), manner)
    manner.cut_cells |= cutting
    return [cell for cell in marks if cell in showing]
