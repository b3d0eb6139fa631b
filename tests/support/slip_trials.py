"""Trials of the checker on simulated students with one slip each. The benchmark runs many, the tests a few."""

import math
import random
from collections import Counter
from dataclasses import dataclass
from functools import cache

from geodlab.checking.marking import mark_sheet
from geodlab.course.assignments import Assignment
from geodlab.course.variants import variant
from tests.support.students import KINDS, fill_in, one_slip

LEAST_SIZE = {"full": 10, "checkpoints": 100}
"""The slips that the checker is held to see, in units of the cell's last customary decimal."""
GROUPS = {
    "variants": [Assignment(str(number)) for number in range(1, 71)],
    "pentagon": [Assignment("pentagon", seed=seed) for seed in ("", *"123456789")],
    "central": [Assignment("central-5"), *(Assignment(f"central-{n}", seed="1") for n in range(3, 13))],
    "chain": [Assignment("chain-4"), *(Assignment(f"chain-{n}", seed="1") for n in range(2, 9))],
    "levelling": [Assignment(f"levelling-{shape}", seed=seed) for seed in "12345" for shape in ("nodes", "loops")],
    "traverse": [Assignment(f"traverse-{shape}", seed=seed) for seed in "12345" for shape in ("open", "closed")],
}


@dataclass
class Outcome:
    pointed_first: float
    """In amber or with a cross."""
    crossed_alone: float
    unseen: float
    named: float
    """Of the trials with a listed slip."""


@cache
def _sheets(group):
    return [(each.sheet(), variant(each.problem, "printed").network if each.note else None) for each in GROUPS[group]]


def run_trials(group, depth, count, least_size, on_paper=False):
    """With `on_paper` the slip is made in a step that the checkpoints leave out, and any one cell may be wrong."""
    dice, tally = random.Random(f"{group} {depth}"), Counter()
    for _ in range(count):
        sheet, other_edition = dice.choice(_sheets(group))
        among = [cell for cell in sheet.asked("full") if cell not in sheet.asked(depth)] if on_paper else None
        trial = one_slip(sheet, dice, depth, other_edition, among, least_size)
        marks = mark_sheet(sheet, trial.answers, depth).marks
        wrong = [cell for cell, mark in marks.items() if mark.status in ("wrong", "unreadable")]
        pointed = [cell for cell, mark in marks.items() if mark.needs_work or mark.is_near]
        is_alone = len(wrong) == 1 if on_paper else wrong == [trial.cell]
        is_first = bool(pointed) if on_paper else pointed[:1] == [trial.cell]
        tally.update(first=is_first, alone=is_alone, unseen=not pointed)
        name = marks[wrong[0]].slip if is_alone else ""
        if trial.slip != "miscount":
            tally.update(listed=1, named=name == trial.slip)
    return Outcome(
        tally["first"] / count, tally["alone"] / count, tally["unseen"] / count, tally["named"] / tally["listed"]
    )


def count_false_names(group, depth, count):
    """How many wrong digits, of any size, get the name of a listed slip."""
    dice, false_names = random.Random(f"unlisted {group} {depth}"), 0
    for _ in range(count):
        sheet, other_edition = dice.choice(_sheets(group))
        trial = one_slip(sheet, dice, depth, other_edition, slips=["miscount"])
        mark = mark_sheet(sheet, trial.answers, depth).marks[trial.cell]
        true_name = "miscopied" if sheet.datum_behind(trial.cell) else ""  # a wrong digit in a copy of a datum
        if mark.value == -round(mark.expected, trial.cell.unit.decimals):
            true_name = "sign"  # 3 less 6 is −3, and the hint that the size is right and the sign is not is true
        false_names += mark.status == "wrong" and mark.slip not in ("", true_name)
    return false_names


def _small(cell, _truth, dice):
    size = dice.choice([-1, 1]) * dice.randint(10, 99) * cell.unit.last_digit
    return lambda value: value + size


def _wrong_sign(_cell, _truth, _dice):
    return lambda value: -value


def _wrong_first_digit(_cell, truth, _dice):
    return lambda value: value + math.copysign(10 ** math.floor(math.log10(abs(truth))), value)


SIZES = {"10 to 99 units": _small, "wrong sign": _wrong_sign, "wrong first digit": _wrong_first_digit}


def shares_by_size(group, size, count):
    """Of slips of this size in full sheets, the shares that are pointed at first, and that get the cross."""
    dice, tally = random.Random(f"{group} {size}"), Counter()
    for _ in range(count):
        sheet, _other_edition = dice.choice(_sheets(group))
        cells = [cell for cell in sheet.asked("full") if cell in sheet.computed("full") and cell.unit.kind != "ratio"]
        if SIZES[size] is not _small:
            cells = [cell for cell in cells if cell.unit.counts_figures]
            cells = [cell for cell in cells if abs(sheet.values[cell.index]) >= 10 * cell.unit.last_digit]
        cell = dice.choice(cells)
        slip = SIZES[size](cell, sheet.values[cell.index], dice)
        answers = fill_in(sheet, dice.choice(KINDS), "full", _in_one_cell(cell, slip))
        marks = mark_sheet(sheet, answers).marks
        first = next((each for each, mark in marks.items() if mark.needs_work or mark.is_near), None)
        is_first = first is not None and first.id == cell.id
        tally.update(first=is_first, crossed=is_first and marks[first].status == "wrong")
    return tally["first"] / count, tally["crossed"] / count


def _in_one_cell(cell, slip):
    return lambda each, value, _values: slip(value) if each is cell else value
