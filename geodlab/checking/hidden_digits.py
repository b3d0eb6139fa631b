"""Tell a slip from digits that the student kept but did not write.

A spreadsheet hides digits, so every written number is allowed half a unit more than it shows. That can cover a small
slip, and a large one where an earlier slip has made the numbers large. But hidden digits show all through a sheet. If
everything else follows from the numbers as they are written, then a number that is clearly off is a slip.
"""

import math
from collections.abc import Sequence

import numpy as np

from geodlab.checking.judging import Judgement
from geodlab.checking.reading import Entries
from geodlab.checking.track import FLOAT_NOISE, Estimate
from geodlab.sheets.formulas import Cell
from geodlab.sheets.units import is_round

# More numbers than this that need hidden digits are a way of working, and not slips.
_MOST_SLIPS = 2
# In units of the last decimal that is written. A smaller miss may be a careless rounding.
_CLEAR_MISS = 7
# A copy, or a number with its sign reversed, shows the same digits whatever is hidden behind them.
_FEWEST_INPUTS = 2
# Hidden digits are ruled out only if they had a smaller chance than this of showing in no other number.
_CHANCE_TO_GO_UNSEEN = 1e-6


class _AsWritten:
    """The accepted numbers, held against the numbers before them just as those are written."""

    def __init__(self, judgement: Judgement) -> None:
        self._judgement = judgement
        # For each cell by its index: how far from the written number the student goes on, and how that may vary.
        self._shifts = np.zeros(len(judgement.own.roundings))
        self._roundings = judgement.own.roundings.copy()
        self._roundings[[cell.index for cell in judgement.estimates]] = 0.0

    def _tolerance(self, cell: Cell, way: Estimate) -> float:
        own_rounding = self._judgement.own_rounding(cell)
        return own_rounding + self._judgement.own.spread(way.slopes, self._roundings) * FLOAT_NOISE

    def _follows_by(self, cell: Cell, way: Estimate) -> bool:
        expected = way.value + float(self._judgement.own.influence(way.slopes) @ self._shifts)
        return abs(self._judgement.marks[cell].value - expected) <= self._tolerance(cell, way)

    def follows(self, cell: Cell) -> bool:
        return any(self._follows_by(cell, way) for way in self._judgement.matches[cell])

    def chance_to_go_unseen(self, witnesses: Sequence[Cell]) -> float:
        """The chance that these numbers would all follow as they do, if the numbers before them hid digits.

        Each is a witness for the one number that could move it most, and each such number counts once.
        """
        hidden = self._judgement.own.roundings - self._roundings
        chances: dict[int, float] = {}
        for cell in witnesses:
            way = self._judgement.matches[cell][0]
            if len(way.slopes) < _FEWEST_INPUTS:
                continue
            moves = abs(self._judgement.own.influence(way.slopes)) * hidden
            source = int(moves.argmax())
            if moves[source] > 0:
                chance = self._tolerance(cell, way) / moves[source]
                chances[source] = min(chance, chances.get(source, 1.0))
        return math.prod(chances.values())

    def allow_the_display(self) -> None:
        """Let each number be used as written, or as the calculator still showed it, or as anything between."""
        for cell, estimate in self._judgement.estimates.items():
            if estimate.is_exact_to(cell.unit.decimals):
                continue
            left_off = -self._judgement.marks[cell].miss
            shift = left_off / 2
            rounding = abs(left_off) / 2
            if len(estimate.slopes) == 1 or cell.formula.is_plain_sum:
                # A copy, a multiple or a sum passes on what stood behind its terms.
                for source, slope in estimate.slopes.items():
                    if source not in self._judgement.own.influences:
                        shift += slope * self._shifts[source]
                        rounding += abs(slope) * self._roundings[source]
            most_hidden = self._judgement.own.roundings[cell.index]
            if abs(left_off) <= most_hidden * FLOAT_NOISE:
                self._shifts[cell.index] = shift
                self._roundings[cell.index] = rounding
            else:  # the number is not what its formula gives, so what the display showed is not known
                self._roundings[cell.index] = most_hidden


def _is_clearly_off(cell: Cell, judgement: Judgement, entries: Entries) -> bool:
    value = judgement.marks[cell].value
    ways = judgement.matches[cell]
    if abs(value - ways[0].value) < cell.unit.last_digit:  # as nearly all are
        return False
    least_miss = min(abs(value - way.value) for way in ways)
    decimals = min(entries.readings[cell].decimals, cell.unit.decimals)
    if decimals > 0 and is_round(value, 0):  # 2897.00 may have been found to four figures
        decimals = 0
    return least_miss >= _CLEAR_MISS * 10.0**-decimals


def covers_a_slip(judgement: Judgement, entries: Entries) -> bool:
    """Whether the allowance for hidden digits covers a slip of a student who plainly hides none."""
    accepted = [cell for cell, ways in judgement.matches.items() if ways]
    clearly_off = [cell for cell in accepted if _is_clearly_off(cell, judgement, entries)]
    if not clearly_off:
        return False
    as_written = _AsWritten(judgement)
    suspects = [cell for cell in clearly_off if not as_written.follows(cell)]
    if not 0 < len(suspects) <= _MOST_SLIPS:
        return False
    others = [cell for cell in accepted if cell not in suspects]
    if not all(as_written.follows(cell) for cell in others):
        return False
    if as_written.chance_to_go_unseen(others) > _CHANCE_TO_GO_UNSEEN:
        return False
    as_written.allow_the_display()
    return not any(as_written.follows(cell) for cell in suspects)
