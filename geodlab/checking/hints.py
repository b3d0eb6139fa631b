"""What to tell the student about a cell, in steps: the kind of slip, the formula, the formula with numbers."""

import math
from collections.abc import Container

from geodlab.checking.marking import Marking
from geodlab.checking.marks import GROUNDLESS, OTHER_DATA, OUTDATED, Mark
from geodlab.language import _
from geodlab.sheets.formulas import Cell, Constant, Formula
from geodlab.sheets.paper import paper_values

# Steps that the form leaves out are spelled out in a formula only while it stays this short and this flat.
_MOST_OPERANDS = 10
_DEEPEST_BRACKETS = 1


def verdict(cell: Cell, mark: Mark) -> str:
    """The first step. It gives no answer away, and is empty for a blank cell and for most correct ones."""
    if mark.slip in (OUTDATED, GROUNDLESS, OTHER_DATA):
        return mark.explanation
    if mark.status == "carried" and not mark.explanation:
        if mark.repeats:
            return _("This has the same cause as {symbol}, and is charged only there.").format(
                symbol=mark.repeats.symbol
            )
        return _("Right from your own numbers, but an earlier one is off. This costs no marks.")
    if mark.status != "wrong":
        return mark.explanation
    if math.isnan(mark.expected):
        return _("Your earlier numbers give no result here, as after a division by zero. Mend those first.")
    sentences = [mark.explanation]
    if mark.origin:
        sentences.append(
            _("The slip is in a step before this one, such as {symbol}.").format(symbol=mark.origin.symbol)
        )
    if mark.repeats and mark.earns:
        sentences.append(
            _("The same slip as in {symbol}; it is charged only there.").format(symbol=mark.repeats.symbol)
        )
    return " ".join(sentences).strip() or _("This does not follow from the numbers before it. Work it out again.")


def _bracket_depth(formula: Formula) -> int:
    depth = 0
    deepest = 0
    for character in formula.text(lambda _cell: "x"):
        if character == "(":
            depth += 1
            deepest = max(deepest, depth)
        elif character == ")":
            depth -= 1
    return deepest


def _spelled_out(cell: Cell, shown: Container[Cell]) -> Formula:
    """The cell's formula, with as many of the left-out steps in it as a student would write on one line."""

    def is_left_out(part: Formula) -> bool:
        return isinstance(part, Cell) and part not in shown and not part.is_given

    def one_step_back(part: Formula) -> Formula:
        return part.formula if isinstance(part, Cell) and is_left_out(part) else part

    def past_copies(part: Formula) -> Formula:
        while isinstance(part, Cell) and is_left_out(part) and isinstance(part.formula, Cell | Constant):
            part = part.formula
        return part

    formula = cell.formula.rebuilt(past_copies)
    while any(is_left_out(each) for each in formula.cells()):
        longer = formula.rebuilt(one_step_back).rebuilt(past_copies)
        is_readable = len(list(longer.cells())) <= _MOST_OPERANDS and _bracket_depth(longer) <= _DEEPEST_BRACKETS
        if not is_readable and not isinstance(formula, Cell):
            break
        formula = longer
    return formula


def sources(cell: Cell, marking: Marking) -> list[Cell]:
    """The cells on the form that feed this one."""
    feeding = marking.sheet.upstream(cell, stop_at=marking.marks)
    return [each for each in feeding if each in marking.marks or each.is_given]


def formula(cell: Cell, marking: Marking) -> str:
    """The second step."""
    if isinstance(cell.formula, Constant) and cell.formula.written:
        return f"{cell.symbol} = {cell.formula.text(lambda each: each.symbol)}"
    if isinstance(cell.formula, Constant):
        return _("Read {symbol} off the condition: is the measurement added there, or subtracted?").format(
            symbol=cell.symbol
        )
    text = _spelled_out(cell, marking.marks).text(lambda each: each.symbol)
    if text == cell.symbol:
        return _("{symbol} is copied from where it was found.").format(symbol=text)
    return f"{cell.unit.found_by_formula(cell.symbol)} = {text}"


def with_numbers(cell: Cell, marking: Marking) -> str:
    """The third step. It holds only given data and what the student wrote; the rest stays a symbol."""
    if isinstance(cell.formula, Constant):
        return formula(cell, marking)

    def write(each: Cell) -> str:
        if each.is_given:
            return each.unit.format(marking.sheet.values[each.index])
        mark = marking.marks.get(each)
        return each.unit.format(mark.value) if mark and mark.is_written else each.symbol

    return f"{cell.unit.found_by_formula(cell.symbol)} = {_spelled_out(cell, marking.marks).text(write)}"


def answer(cell: Cell, marking: Marking) -> str:
    """The last step, for practice only."""
    as_in_the_key = cell.unit.format(paper_values(marking.sheet)[cell.index])
    own = marking.marks[cell].expected
    text = f"{cell.symbol} = {as_in_the_key}"
    if not math.isnan(own) and cell.unit.format(own) != as_in_the_key:
        text += " " + _("(from your own numbers: {value})").format(value=cell.unit.format(own))
    return text
