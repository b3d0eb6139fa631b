"""Which refused numbers may come of a habit of rounding. Only for those is a habit looked for."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from geodlab.checking.digits import Manner
from geodlab.checking.judging import Judgement
from geodlab.checking.shortcuts import Shortcut, reciprocals_in, shortcuts_in
from geodlab.sheets.formulas import Cell
from geodlab.sheets.sheet import Sheet
from geodlab.sheets.steps import FIRST_STAGE

MOST_COARSENING = 300
"""No habit makes an error more than this many times the customary one."""
# Rounding moves a number by at most this share of the size of its kind, or this many tolerances. Beyond that it is
# a mistake, however many numbers it spoils. Someone who writes few digits throughout is allowed more.
_SLIGHT_SHARE = 0.08
_SLIGHT_SHARE_WHEN_SPARING = 0.25
_SLIGHT_TOLERANCES = 3
# Numbers that differ by less than this share are the same number, differently rounded.
_SAME_SHARE = 0.05


class Doubts(NamedTuple):
    doubtful: list[Cell]
    slight: set[Cell]
    """Those of them that any habit may excuse. The others take a habit that shows beyond doubt."""


def is_given_by(shortcut: Shortcut, judgement: Judgement, cell: Cell) -> bool:
    mark = judgement.marks[cell]
    if not mark.value:  # any small number comes to 0 if it is rounded coarsely enough
        return False
    return shortcut.can_give(cell, judgement.own, mark.value, judgement.own_rounding(cell))


def _slight_misses(sheet: Sheet, judgement: Judgement, manner: Manner, refused: Sequence[Cell]) -> set[Cell]:
    """The refused numbers that are near enough for rounding to be the cause."""
    marks = judgement.marks
    share = _SLIGHT_SHARE_WHEN_SPARING if manner.is_sparing else _SLIGHT_SHARE
    slight: set[Cell] = set()
    for family in {cell.family for cell in refused}:
        cells = [cell for cell in sheet.families[family] if cell in marks and math.isfinite(marks[cell].miss)]
        usual_size = math.hypot(*(marks[cell].expected for cell in cells)) / math.sqrt(len(cells))
        near = []
        for cell in cells:
            mark = marks[cell]
            limit = max(share * max(usual_size, abs(mark.expected)), _SLIGHT_TOLERANCES * mark.tolerance)
            if mark.earns or abs(mark.miss) <= min(limit, MOST_COARSENING * mark.tolerance):
                near.append(cell)
        # Where many are far off, those that are near are so by chance.
        if len(near) > len(cells) / 2:
            slight.update(cell for cell in near if not marks[cell].earns)
    # A wrong sum of measured angles may come from a misread one, which would move the other misclosures a little.
    first = [cell for cell in refused if cell.stage == FIRST_STAGE and cell.role == "misclosure"]
    if any(not judgement.estimates[cell].spread for cell in first) and judgement.own.influences:
        slight.difference_update(first)
    return slight


def is_passed_over(sheet: Sheet, judgement: Judgement, cell: Cell) -> bool:
    """Whether later numbers go on from what this one should be. A table's error would have gone into them."""
    for later in sheet.downstream([cell], judgement.estimates):
        mark = judgement.marks.get(later)
        if mark and mark.earns and abs(mark.value - mark.if_mended) <= mark.tolerance < abs(mark.miss):
            return True
    return False


def _may_be_from_a_table(sheet: Sheet, judgement: Judgement, cell: Cell) -> bool:
    """Whether a coarse table, used on paper, could account for a number that none of the sheet's slips gives."""
    mark = judgement.marks[cell]
    if abs(mark.miss) > MOST_COARSENING * mark.tolerance:
        return False
    if not any(each.unit.slack and each not in judgement.marks for each in sheet.upstream(cell, judgement.marks)):
        return False
    slipped = (value for slip in sheet.slips for value in slip.wrong_values(cell, judgement.own.values))
    return not (
        mark.value
        and any(math.isclose(mark.value, value, abs_tol=mark.tolerance, rel_tol=_SAME_SHARE) for value in slipped)
    )


def _is_by_a_shortcut(sheet: Sheet, judgement: Judgement, cell: Cell) -> bool:
    """Whether a shortcut gives a lone number to its last digit. Then it may be further off than is slight."""
    mark = judgement.marks[cell]
    is_lone = len(sheet.families[cell.family]) == 1
    if not is_lone or not math.isclose(mark.value, mark.expected, rel_tol=_SLIGHT_SHARE_WHEN_SPARING):
        return False
    return any(is_given_by(shortcut, judgement, cell) for shortcut in shortcuts_in([cell], judgement.own))


def _is_by_a_reciprocal(judgement: Judgement, cell: Cell) -> bool:
    """The reciprocal of a large divisor may keep one figure, which puts a whole row far off."""
    mark = judgement.marks[cell]
    if not math.isclose(mark.value, mark.expected, rel_tol=_SLIGHT_SHARE_WHEN_SPARING):
        return False
    return any(is_given_by(shortcut, judgement, cell) for shortcut in reciprocals_in([cell], judgement.own))


def doubtful_numbers(sheet: Sheet, judgement: Judgement, manner: Manner) -> Doubts:
    refused = [cell for cell, mark in judgement.marks.items() if not mark.earns and math.isfinite(mark.miss)]
    slight = _slight_misses(sheet, judgement, manner, refused)
    slight.update([cell for cell in refused if cell not in slight and _is_by_a_shortcut(sheet, judgement, cell)])
    doubtful = [
        cell
        for cell in refused
        if cell in slight or _may_be_from_a_table(sheet, judgement, cell) or _is_by_a_reciprocal(judgement, cell)
    ]
    return Doubts(doubtful, slight)
