"""The ceiling on the verdict: how far a result may be from the truth, and where accuracy was lost if it is further.

A bound belongs to the sheet as it was set. Nothing that a student writes can widen it.
"""

import math
from contextlib import suppress
from weakref import WeakKeyDictionary

import numpy as np

from geodlab.checking.judging import Judgement
from geodlab.checking.marks import ROUNDING, Mark
from geodlab.checking.track import FLOAT_NOISE, Track, half_unit
from geodlab.kinds import MM_PER_METRE
from geodlab.language import _
from geodlab.sheets.formulas import Cell, Slopes
from geodlab.sheets.sheet import Sheet

_SHARE_OF_STANDARD_ERROR = 0.2
_SHARE_OF_ESTIMATE = 0.1
# A rounding to the field book's last digit, and a move by one unit to close a sum.
_LEAST_SECONDS = 0.15
_LEAST_MILLIMETRES = 1.5
# Twice the root sum of squares of the largest roundings is three and a half standard errors of their sum.
_ROUNDINGS_TOGETHER = 2

_BOUNDS: WeakKeyDictionary[Sheet, dict[str, float]] = WeakKeyDictionary()


def rule_of_acceptance() -> str:
    """The rule for a student to read."""
    return _(
        "Finished work is accepted if no ✗ reaches its results, and each result is true to within a fifth of its "
        "standard error (an estimate of accuracy, a tenth of itself) or to within the rounding that the sheet allows."
    )


def _least_bound(sheet: Sheet, cell: Cell) -> float:
    unit = cell.unit
    bounds = [half_unit(unit.least_decimals) + unit.slack]
    if unit.is_in_seconds:
        bounds.append(_LEAST_SECONDS)
    if cell.is_estimate_of_accuracy:
        bounds.append(_SHARE_OF_ESTIMATE * abs(sheet.values[cell.index]))
    elif unit.in_millimetres:
        bounds.append(_LEAST_MILLIMETRES)
    elif unit.in_metres:
        bounds.append(_LEAST_MILLIMETRES / MM_PER_METRE)
    return max(bounds)


def _find_bounds(sheet: Sheet) -> dict[str, float]:
    """The errors of the measurements, and the roundings of all the cells, are carried to each result alike."""
    track = Track(len(sheet.cells))
    for cell in sheet.cells:
        track.leave_out(cell, cell.unit.least_decimals)
    errors = np.array(sheet.errors_of_measurements)
    bounds = {}
    for cell in sheet.cells:
        if not cell.is_result:
            continue
        influence = np.nan_to_num(track.influence({cell.index: 1.0}))
        bound = max(_least_bound(sheet, cell), track.spread({cell.index: 1.0}, track.roundings, _ROUNDINGS_TOGETHER))
        if not cell.is_estimate_of_accuracy:
            standard_error = float(np.linalg.norm(influence[: len(errors)] * errors))
            bound = max(bound, _SHARE_OF_STANDARD_ERROR * standard_error)
        bounds[cell.id] = bound
    return bounds


def bounds_of(sheet: Sheet) -> dict[str, float]:
    """How far each result may be from its true value, by the id of its cell."""
    if sheet not in _BOUNDS:
        _BOUNDS[sheet] = _find_bounds(sheet)
    return _BOUNDS[sheet]


def _share_of_bound(sheet: Sheet, worked: Sheet, cell: Cell, mark: Mark) -> float:
    """How much of its bound a result has used up, or 0 for one that is plainly within it."""
    as_set = sheet.by_id[cell.id]
    written = mark.value if mark.is_written else 0.0
    truth = worked.values[cell.index]
    miss = abs(written - truth)
    if cell.is_estimate_of_accuracy and truth:
        miss *= abs(sheet.values[as_set.index] / truth)  # it may be given for another unit of weight
    if miss <= _least_bound(sheet, as_set):  # as nearly all are, so that the bounds need not be worked out
        return 0.0
    return miss / bounds_of(sheet)[cell.id]


def _where_most_was_lost(worked: Sheet, judgement: Judgement, result: Cell) -> Cell:
    """The written cell whose own miss moves the result furthest in the direction in which it is off."""
    values = judgement.own.values
    marks = judgement.marks
    slopes: Slopes = {result.index: math.copysign(1.0, values[result.index] - worked.values[result.index])}
    losses = {}
    for cell in reversed(worked.cells[: result.index + 1]):
        slope = slopes.get(cell.index, 0.0)
        if not slope:
            continue
        if cell in marks and math.isfinite(marks[cell].miss):
            losses[cell] = slope * marks[cell].miss
        with suppress(ArithmeticError, ValueError):
            cell.formula.add_slopes(values, slope, slopes)
    missing = [cell for cell, loss in losses.items() if loss > 0 and (marks[cell].is_near or marks[cell].needs_work)]
    return max(missing or losses, key=lambda cell: losses[cell], default=result)


def hold_results_to_bounds(sheet: Sheet, worked: Sheet, judgement: Judgement) -> None:
    """A result beyond its bound is not correct, however well it follows. `worked` is by the student's route."""
    marks = judgement.marks
    results = [cell for cell, mark in marks.items() if cell.is_result and (mark.is_written or mark.earns)]
    correct = [cell for cell in results if marks[cell].status == "correct" and marks[cell].earns]
    shares = {cell: _share_of_bound(sheet, worked, cell, marks[cell]) for cell in correct}
    beyond = [cell for cell in correct if shares[cell] > FLOAT_NOISE]
    for cell in beyond:
        marks[cell].status = "carried"
    if not beyond or len(correct) < len(results):  # a cross has reached the results, and is to be mended first
        return
    worst = max(beyond, key=lambda cell: shares[cell])
    mark = marks[_where_most_was_lost(worked, judgement, worst)]
    if mark.needs_work:
        return
    mark.slip = ROUNDING
    mark.spoils_results = True
    mark.earns = False
    mark.explanation = _("Most accuracy was lost here, and {symbol} is too far from the true value.").format(
        symbol=worst.symbol
    )
