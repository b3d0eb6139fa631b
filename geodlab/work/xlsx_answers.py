"""What a workbook's cells hold, as the texts that a student would have typed into the form.

The checker reads a student's rounding from the decimals that are written, and a stored number has no such thing.
"""

from collections import defaultdict
from collections.abc import Mapping

from geodlab.angles import DEGREE
from geodlab.checking.reading import DATE, DELETED, UNCOMPUTED
from geodlab.checking.track import half_unit
from geodlab.files.named_cells import Stored
from geodlab.numerals import format_number, localise
from geodlab.sheets.formulas import Cell, Values
from geodlab.sheets.steps import Step
from geodlab.sheets.units import Unit, decimals_needed, is_round, rounded
from geodlab.views.grid import is_plain_number

LONGEST_TEXT = 200  # as much as the form takes
_MOST_EXTRA_DECIMALS = 3  # beyond these, digits were pasted from a formula's result, and not typed
_FEWEST_IN_A_HABIT = 2
_LARGEST_NUMBER = 1e12  # no answer is near it, and a larger number cannot be written out with its decimals
_MOST_SECONDS_ALONE = 100
_LEAST_BARE_MANTISSA = 1000  # 8656473 stands for 9.8656473
_HOURS_IN_DAY = 24
# A Russian Excel takes a typed 1.5 for the first of May, and shows that day's number: one of these, from 2020 to 2060.
_DAYS_OF_OUR_TIME = range(43831, 58441)
_FAR_BELOW_A_DAY_NUMBER = 1000
_MARKERS = {"date": DATE, "deleted": DELETED, "uncomputed": UNCOMPUTED}


def _time_as_angle(stored: Stored) -> str:
    """The angle that was typed as 47:12:57.3 in a cell that was not kept as text, and so became a time."""
    minutes, seconds = divmod(round(abs(stored.number) * _HOURS_IN_DAY * DEGREE, 3), 60)
    degrees, minutes = divmod(minutes, 60)
    sign = "-" if stored.number < 0 else ""
    tail = f"{minutes:02.0f} {format_number(seconds, decimals_needed([seconds], least=1, most=3))}"
    if stored.kind == "minutes" and not degrees:
        return sign + tail
    return f"{sign}{degrees:.0f} {tail}"


def as_words(stored: Stored) -> str:
    if stored.kind in _MARKERS:
        return _MARKERS[stored.kind]
    if stored.kind in ("hours", "minutes"):
        return _time_as_angle(stored)
    if stored.kind == "number":
        return localise(f"{stored.number:.15g}")
    return stored.text.strip()[:LONGEST_TEXT]


def _has_decimals_to_show(value: float, unit: Unit) -> bool:
    """Whether zeros may be put after this number. They would spoil 180 for 180°, or a logarithm's bare mantissa."""
    if unit.kind == "adjusted":
        return 0 <= value < _MOST_SECONDS_ALONE
    if unit.kind == "log":
        return abs(value) < _LEAST_BARE_MANTISSA
    return is_plain_number(unit) and abs(value) < _LARGEST_NUMBER


def _decimals_stored(stored: Stored, unit: Unit) -> int:
    """How many decimals the number counts as having.

    A typed number keeps its digits. A result is taken as it is shown, with no fewer than the customary decimals.
    """
    finest = unit.decimals + _MOST_EXTRA_DECIMALS
    shown = min(max(stored.decimals, unit.decimals), finest)
    most = shown if stored.is_formula else finest
    for decimals in range(most + 1):
        if is_round(stored.number, decimals):
            return decimals
    return shown


def _is_rounded_short(numbers: Mapping[Cell, float], decimals: Mapping[Cell, int], truths: Values) -> bool:
    """Whether the student keeps too few decimals in these cells. Otherwise a short number has only lost its zeros."""
    short = set()
    right_as_far_as_written = set()
    for cell, value in numbers.items():
        miss = abs(value - truths[cell.index])
        has_too_few_decimals = decimals[cell] < cell.unit.least_decimals
        is_wrong_with_zeros = miss > half_unit(cell.unit.least_decimals)
        if value != 0 and has_too_few_decimals and is_wrong_with_zeros:
            short.add(cell)
            if miss < 10.0 ** -decimals[cell]:  # a whole unit, since it comes from the student's own rounded numbers
                right_as_far_as_written.add(abs(value))  # copies of one number count once
    are_mostly_short = len(short) >= _FEWEST_IN_A_HABIT and len(short) > len(numbers) / 2
    return are_mostly_short or len(right_as_far_as_written) >= _FEWEST_IN_A_HABIT


def _decimals_due(value: float, unit: Unit, truth: float) -> int:
    """The decimals to write. One that may be left off is put back as a zero only where that zero is right."""
    if abs(value - truth) <= half_unit(unit.decimals):
        return unit.decimals
    return unit.least_decimals


def _is_date(stored: Stored, unit: Unit, expected: float) -> bool:
    if stored.kind in ("hours", "minutes"):
        return not unit.is_angle
    is_typed_whole = stored.kind == "number" and not stored.is_formula and stored.number.is_integer()
    is_day_number = is_typed_whole and int(stored.number) in _DAYS_OF_OUR_TIME
    return is_day_number and abs(expected) < _FAR_BELOW_A_DAY_NUMBER


def as_answers(stored: Mapping[Cell, Stored], truths: Values) -> dict[str, str]:
    """The texts by cell id. A stored 1.9 is 1.90 again, unless the student rounds so throughout its step."""
    answers = {}
    by_step: dict[Step, dict[Cell, float]] = defaultdict(dict)
    for cell, each in stored.items():
        if _is_date(each, cell.unit, truths[cell.index]):
            answers[cell.id] = DATE
        elif each.kind == "number" and _has_decimals_to_show(each.number, cell.unit):
            by_step[cell.step][cell] = each.number
        else:
            answers[cell.id] = as_words(each)

    for numbers in by_step.values():
        decimals = {cell: _decimals_stored(stored[cell], cell.unit) for cell in numbers}
        is_rounded_short = _is_rounded_short(numbers, decimals, truths)
        for cell, value in numbers.items():
            count = decimals[cell]
            if not is_rounded_short:
                count = max(count, _decimals_due(value, cell.unit, truths[cell.index]))
            answers[cell.id] = format_number(rounded(value, count), count, cell.unit.signed)
    return answers
