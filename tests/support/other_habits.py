"""Habits of rounding and writing for any sheet. The arithmetic follows the sheet's formulas; the habits do not."""

import math
import re
from dataclasses import dataclass, replace

from geodlab.sheets.formulas import Call, Quotient, Sum, evaluate
from geodlab.sheets.functions import DELTA, LG_SIN

RHO = 648000 / math.pi


def _is_plain(cell):
    """A computed number, not an angle, a logarithm, or a length in metres."""
    return cell.unit.kind in ("number", "seconds") and not cell.is_given and not cell.unit.in_metres


def _exactly(cell, values):
    return evaluate(cell.formula, values)


def _customary(cell, _value):
    return cell.unit.decimals


@dataclass(frozen=True)
class Habit:
    compute: object = _exactly
    decimals: object = _customary
    cuts: object = lambda cell: False
    hides_digits: bool = False
    write: object = lambda cell, text: text


def _one_decimal_less(cell, _value):
    is_spared = _is_plain(cell) and cell.unit.least_decimals > 1
    return cell.unit.least_decimals - 1 if is_spared else cell.unit.decimals


def _at_stage(stage):
    return lambda cell, value: _one_decimal_less(cell, value) if cell.stage == stage else cell.unit.decimals


def _figures(count):
    def decimals(cell, value):
        if not _is_plain(cell) or not value:
            return cell.unit.decimals
        return max(min(count - 1 - math.floor(math.log10(abs(value))), cell.unit.decimals), 0)

    return decimals


def _by(function, cell):
    return isinstance(cell.formula, Call) and cell.formula.function is function


def _delta_as(factor):
    def compute(cell, values):
        if _by(DELTA, cell):
            return factor / math.tan(evaluate(cell.formula.arguments[0], values) / RHO)
        return _exactly(cell, values)

    return compute


def _by_reciprocal(cell, values):
    formula = cell.formula
    if cell.role == "elimination" and isinstance(formula, Sum) and isinstance(formula.terms[0][1], Quotient):
        quotient = formula.terms[0][1]
        return -evaluate(quotient.left, values) * round(1 / evaluate(quotient.right, values), 4)
    return _exactly(cell, values)


def _squares_of_tenths(cell, values):
    if cell.id == "accuracy.pvv" or cell.id.startswith("squares."):
        is_of_squares = all(each.unit.kind == "seconds" for each in cell.formula.cells())
        if is_of_squares:
            return evaluate(cell.formula, [round(value, 1) for value in values])
    return _exactly(cell, values)


def _with_a_bar(cell, text):
    return "1\u0304" + text[1:] if _by(LG_SIN, cell) else text


def _without_final_zeros(cell, text):
    return re.sub(r"\.?0+$", "", text) if _is_plain(cell) and "." in text else text


HABITS = {
    "cuts digits off": Habit(cuts=lambda cell: not cell.is_given),
    "cuts the corrections": Habit(cuts=lambda cell: cell.stage == "corrections"),
    "a decimal less throughout": Habit(decimals=_one_decimal_less),
    "shows a decimal less": Habit(decimals=_one_decimal_less, hides_digits=True),
    **{
        f"a decimal less at the {stage}": Habit(decimals=_at_stage(stage))
        for stage in ("coefficients", "normal", "correlates", "corrections", "accuracy")
    },
    "corrections to 0.1″": Habit(
        decimals=lambda cell, _value: 1 if cell.stage == "corrections" and _is_plain(cell) else cell.unit.decimals
    ),
    "three figures": Habit(decimals=_figures(3)),
    "four figures": Habit(decimals=_figures(4)),
    "six-figure tables": Habit(decimals=lambda cell, _value: 6 if cell.unit.kind == "log" else cell.unit.decimals),
    "21.1 cot": Habit(compute=_delta_as(21.1)),
    "21 cot": Habit(compute=_delta_as(21)),
    "reciprocals": Habit(compute=_by_reciprocal),
    "squares of tenths": Habit(compute=_squares_of_tenths),
    "a bar over the characteristic": Habit(write=_with_a_bar),
    "no final zeros": Habit(write=_without_final_zeros),
    "± and ″": Habit(write=lambda cell, text: f"±{text}″" if cell.id.startswith("accuracy.m") else text),
    "decimal commas": Habit(write=lambda _cell, text: text.replace(".", ",")),
}


def fill_in_with(sheet, depth, habit):
    values, answers = [], {}
    for cell in sheet.cells:
        exact = habit.compute(cell, values)
        if cell.is_given:
            values.append(exact)
            continue
        decimals = habit.decimals(cell, exact)
        written = round(exact, decimals)
        if habit.cuts(cell):
            written = math.trunc(round(exact * 10**decimals, 6)) / 10**decimals
        values.append(exact if habit.hides_digits else written)
        if cell in sheet.asked(depth):
            answers[cell.id] = habit.write(cell, replace(cell.unit, decimals=decimals).format(written))
    return answers
