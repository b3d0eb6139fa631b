"""How well a supposed habit accounts for the small misses in all of a student's numbers at once.

Each number's miss is taken to be normally distributed, with the standard error that the roundings before it give. A
habit widens those errors, or shifts the numbers. It is paid for by every number that did not need the extra room, so
that one slip among good numbers is never taken for a habit. Costs are minus the natural logarithm of a probability.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from geodlab.checking.judging import Judgement
from geodlab.checking.track import FLOAT_NOISE, MANY_ROUNDINGS, Estimate, Track
from geodlab.least_squares.arrays import Floats
from geodlab.sheets.formulas import Cell

Flags = NDArray[np.bool_]

SLIP_COST = 7.0
"""About one number in a thousand holds a slip of about any given size."""
# After work on paper, a miss is seldom a slip if it is under so many units of the last decimal, or so many tolerances.
_TINY_UNITS = 30
_TINY_TOLERANCES = 2
# Beyond this many units no miss is tiny, however wide its tolerance.
_MOST_TINY_UNITS = 60
_COST_OF_TINY_SLIP = 9.0
# An error spread evenly over ±a has the standard error a/√3.
_EVEN_SPREAD = math.sqrt(3)


def _influences_on(estimates: Sequence[Estimate], track: Track) -> Floats:
    """One row for each estimate. A full sheet gives megabytes, so they are filled in place and not copied."""
    rows = np.empty((len(estimates), len(track.values)))
    for index, estimate in enumerate(estimates):
        rows[index] = track.influence(estimate.slopes)
    if np.isfinite(rows).all():
        return rows
    return np.nan_to_num(rows)


class Evidence:
    """The written numbers as rows, and all the cells, whose roundings reach them, as columns."""

    def __init__(self, judgement: Judgement, rows: Sequence[Cell]) -> None:
        track = judgement.own
        marks = [judgement.marks[cell] for cell in rows]
        estimates = [judgement.estimates[cell] for cell in rows]
        self.rows = rows
        self.misses = np.array([mark.miss for mark in marks])
        self.influence = _influences_on(estimates, track)
        self.counts = np.ones(len(rows), bool)
        """False for the rows that a slip has been found to account for."""
        self._own_columns = [cell.index for cell in rows]
        self._own_roundings = np.array([judgement.own_rounding(cell) for cell in rows])
        self._roundings = np.nan_to_num(track.roundings)
        self._has_paper_work = np.array([track.is_from_paper(each.slopes) for each in estimates])
        last_digits = np.array([cell.unit.last_digit for cell in rows])
        tolerances = np.array([mark.tolerance for mark in marks])
        tiny = np.clip(_TINY_TOLERANCES * tolerances, _TINY_UNITS * last_digits, _MOST_TINY_UNITS * last_digits)
        self._least_likely_slips = np.where(self._has_paper_work, tiny, 0.0)
        self._is_on_paper = np.array([index in track.influences for index in range(len(track.values))])
        self._sizes = abs(self.influence).T
        self._squares = self._sizes**2

    def _errors(self, allowances: Floats) -> tuple[Floats, Floats]:
        """The tolerance and the standard error of every row, under each line of allowances."""
        roundings = self._roundings + allowances
        own = self._own_roundings + allowances[:, self._own_columns]
        worst = roundings @ self._sizes
        squares = roundings**2 @ self._squares
        spread = np.where(self._has_paper_work, np.minimum(worst, MANY_ROUNDINGS * np.sqrt(squares)), worst)
        return (own + spread) * FLOAT_NOISE, np.sqrt(own**2 + squares) / _EVEN_SPREAD

    def _costs(self, misses: Floats, tolerances: Floats, errors: Floats) -> tuple[Floats, Flags]:
        fails = (abs(misses) > tolerances) & self.counts
        as_rounding = np.log(errors) + (misses / errors) ** 2 / 2
        as_slip = SLIP_COST + np.log(np.maximum(abs(misses), errors))
        as_slip += np.where(abs(misses) < self._least_likely_slips, _COST_OF_TINY_SLIP, 0.0)
        costs = np.where(fails, as_slip, np.minimum(as_rounding, as_slip))
        return costs[:, self.counts].sum(axis=1), fails

    def _misses_after(self, shifts: Floats) -> Floats:
        # A written number's shift goes no further, since later cells are computed from it as it was written.
        passed_on = (shifts * self._is_on_paper) @ self.influence.T
        return np.asarray(self.misses - shifts[:, self._own_columns] - passed_on)

    def weigh(self, allowances: Floats, shifts: Floats) -> tuple[Floats, Flags]:
        """For each line of allowances and shifts, its cost, and which rows would still fail."""
        return self._costs(self._misses_after(shifts), *self._errors(allowances))

    def as_it_stands(self) -> tuple[float, Flags]:
        nothing = np.zeros((1, len(self._roundings)))
        costs, fails = self.weigh(nothing, nothing)
        return float(costs[0]), fails[0]

    def best_single_slip(self, failing: Flags) -> tuple[float, Flags]:
        """The least cost at which one wrong earlier number accounts for several rows, and the rows that it leaves."""
        is_shared = np.count_nonzero(self.influence[failing], axis=0) > 1
        if not is_shared.any():
            return math.inf, failing
        tolerances, errors = self._errors(np.zeros((1, len(self._roundings))))
        columns = self.influence[:, is_shared].T
        weights = self.counts / errors[0] ** 2
        information = columns**2 @ weights
        sizes = columns @ (weights * self.misses) / information
        costs, fails = self._costs(self.misses - sizes[:, None] * columns, tolerances, errors)
        costs += SLIP_COST + np.log(np.maximum(abs(sizes) * np.sqrt(information), 1.0))
        is_tiny = (abs(sizes[:, None] * columns) < self._least_likely_slips)[:, failing].all(axis=1)
        costs += np.where(is_tiny, _COST_OF_TINY_SLIP, 0.0)
        best = int(np.nan_to_num(costs, nan=math.inf).argmin())
        return float(costs[best]), fails[best]

    def adopt(self, allowances: Floats, shifts: Floats) -> None:
        self.misses = self._misses_after(shifts[None])[0]
        self._roundings = self._roundings + allowances
        self._own_roundings = self._own_roundings + allowances[self._own_columns]
