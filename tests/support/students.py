"""Simulated students who fill in any sheet, honestly or with one slip."""

import math
from dataclasses import dataclass

from geodlab.angles import RHO
from geodlab.sheets.formulas import Call, Cell, Constant, Sum, evaluate
from geodlab.sheets.functions import DELTA, LG_SIN

KINDS = ("tables", "calculator", "spreadsheet")


def _printed_lg_sin(seconds):
    return round(10 + math.log10(math.sin(seconds / RHO)), 7)


def from_tables(seconds):
    """lg sin and its change for 1″ (7th decimal), from a seven-figure table with a step of 10″."""
    below = seconds // 10 * 10
    difference = round((_printed_lg_sin(below + 10) - _printed_lg_sin(below)) * 1e6, 1)
    return _printed_lg_sin(below) + round(difference * (seconds - below)) / 1e7, difference


def _worked_out(cell, values, kind):
    formula = cell.formula
    if kind == "tables" and isinstance(formula, Call) and formula.function in (LG_SIN, DELTA):
        angle = evaluate(formula.arguments[0], values)
        if 600 < angle < 647400:
            return from_tables(angle)[formula.function is DELTA]
    return evaluate(formula, values)


def fill_in(sheet, kind, depth="full", change=None):
    """The answers of an honest student. `change(cell, value, values)` may put a slip into a cell."""
    values = []
    for cell in sheet.cells:
        value = _worked_out(cell, values, kind)
        if change and not math.isnan(value):
            value = change(cell, value, values)
        is_rounded = (kind != "spreadsheet" or cell.is_given) and not math.isnan(value)
        values.append(round(value, cell.unit.decimals) if is_rounded else value)
    return {
        cell.id: cell.unit.format(values[cell.index])
        for cell in sheet.asked(depth)
        if not math.isnan(values[cell.index])
    }


# Each slip below is written from its description, not from the checker's list of candidates.


def _argument(cell, values):
    formula = cell.formula
    is_direct = isinstance(formula, Call) and formula.function in (LG_SIN, DELTA)
    return evaluate(formula.arguments[0], values) if is_direct else None


def _misclosure_sign(cell, value, values, random):
    return -value if cell.role == "misclosure" else None


def _elimination_minus(cell, value, values, random):
    return -value if ".elimination." in cell.id and not cell.id.endswith("check") else None


def _obtuse_sign(cell, value, values, random):
    angle = _argument(cell, values)
    return -value if angle and cell.formula.function is DELTA and angle > 324000 else None


def _compound_part(cell, value, values, random):
    compound = [each for each in cell.formula.cells() if each.id.endswith("delta") and "+" in each.id]
    if not compound:
        return None
    without = list(values)
    for each in compound:
        without[each.index] = 0.0
    return evaluate(cell.formula, without)


def _sixth_seventh(cell, value, values, random):
    return value * random.choice([10, 0.1]) if cell.in_lg_units else None


def _ln_for_lg(cell, value, values, random):
    angle = _argument(cell, values)
    return 10 + math.log(math.sin(angle / RHO)) if angle and cell.formula.function is LG_SIN else None


def _degrees_as_radians(cell, value, values, random):
    if not (angle := _argument(cell, values)):
        return None
    degrees = angle / 3600
    return 21.0552 / math.tan(degrees) if cell.formula.function is DELTA else 10 + math.log10(abs(math.sin(degrees)))


def _hundred_for_sixty(cell, value, values, random):
    """Add or subtract the angles as if D.MMSS were a decimal number."""
    if not isinstance(cell.formula, Sum) or not any(
        isinstance(t, Cell) and t.unit.is_angle for _, t in cell.formula.terms
    ):
        return None
    packed = 0.0
    for sign, term in cell.formula.terms:
        seconds = sign * evaluate(term, values)
        packed += math.copysign(
            abs(seconds) // 3600 * 10000 + abs(seconds) // 60 % 60 * 100 + abs(seconds) % 60, seconds
        )
    size = round(abs(packed), 4)
    return math.copysign(size // 10000 * 3600 + size // 100 % 100 * 60 + size % 100, packed)


def _n_for_r(cell, value, values, random):
    if cell.id != "accuracy.m":
        return None
    squares = values[next(cell.formula.cells()).index]
    return math.sqrt(squares / random.measured_count)


def _decimal_point(cell, value, values, random):
    is_plain = cell.unit.kind in ("number", "seconds") and not cell.in_lg_units
    return value * random.choice([10, 0.1, 100]) if is_plain else None


def _swapped_digits(cell, value, values, random):
    text = cell.unit.format(value)
    places = [at for at in range(len(text) - 1) if text[at : at + 2].isdigit() and text[at] != text[at + 1]]
    if not places or cell.unit.kind == "ratio":
        return None
    at = random.choice(places)
    try:
        return cell.unit.read(text[:at] + text[at + 1] + text[at] + text[at + 2 :], value).value
    except ValueError:  # 16′ became 61′, which nobody would carry on with
        return None


def _other_edition(cell, value, values, random):
    source = cell.formula
    is_misprinted = isinstance(source, Cell) and source.is_given and source.index in random.other_edition
    return random.other_edition[source.index] if is_misprinted else None


def _miscount(cell, value, values, random):
    """No listed slip: one digit is off."""
    if isinstance(cell.formula, Constant) or cell.unit.kind == "ratio":
        return None
    return value + random.choice([-1, 1]) * random.randint(1, 9) * 10.0 ** (random.randint(1, 3) - cell.unit.decimals)


SLIPS = {
    function.__name__[1:]: function
    for function in (
        _misclosure_sign,
        _elimination_minus,
        _obtuse_sign,
        _compound_part,
        _sixth_seventh,
        _ln_for_lg,
        _degrees_as_radians,
        _hundred_for_sixty,
        _n_for_r,
        _decimal_point,
        _swapped_digits,
        _other_edition,
        _miscount,
    )
}


@dataclass
class Trial:
    cell: Cell
    slip: str
    size: float
    """In units of the cell's last customary decimal."""
    answers: dict


def one_slip(sheet, random, depth, other_edition=None, among=None, least_size=1, slips=SLIPS):
    """A student of a random kind makes a random slip in a random cell, and carries it through faithfully."""
    random.measured_count = len(sheet.network.measured)
    random.other_edition = (
        {
            at: other.value
            for at, (own, other) in enumerate(zip(sheet.network.measured, other_edition.measured, strict=True))
            if own.value != other.value
        }
        if other_edition
        else {}
    )
    kind, honest = random.choice(KINDS), {}

    def record(cell, value, values):
        honest[cell] = value, values
        return value

    fill_in(sheet, kind, depth, record)
    cells = list(among or sheet.asked(depth))
    for slip in random.sample(list(slips), len(slips)):
        for cell in random.sample(cells, len(cells)):
            right, values = honest[cell]
            wrong = SLIPS[slip](cell, right, values, random)
            size = 0 if wrong is None else abs(wrong - right) * 10.0**cell.unit.decimals
            if size >= least_size:
                answers = fill_in(
                    sheet, kind, depth, lambda each, value, _, at=cell, new=wrong: new if each is at else value
                )
                return Trial(cell, slip, size, answers)
    raise AssertionError("no slip fits this sheet")
