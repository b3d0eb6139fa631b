"""How far a student has come, step by step, and whether their own controls agree."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from geodlab.checking.marking import Marking
from geodlab.checking.track import half_unit
from geodlab.errors import GeodlabError
from geodlab.sheets.controls import agrees, can_be_tried
from geodlab.sheets.formulas import Cell
from geodlab.sheets.pieces import copies, step_of_comparison
from geodlab.sheets.sheet import Sheet
from geodlab.sheets.steps import Step


def steps_done(marking: Marking) -> list[Step]:
    """The steps in which everything is right. A copy may be left empty."""
    sheet = marking.sheet
    unfinished = {question.step for question in sheet.questions if question.status != "correct"}
    copied = copies(sheet, marking.depth)
    for cell, mark in marking.marks.items():
        is_excused = mark.status == "blank" and cell in copied
        is_right = mark.status == "correct" and mark.earns
        if sheet.is_provisional or not (is_right or is_excused):
            unfinished.add(cell.step)
    return [step for step in sheet.all_steps(marking.depth) if step not in unfinished]


class Comparison(NamedTuple):
    """One comparison of a control, whose text is `control`. `agrees` is None while a number is missing."""

    control: str
    cell: Cell
    step: Step
    agrees: bool | None


def _own_numbers(sheet: Sheet, depth: str, texts: Mapping[str, str]) -> tuple[list[float], dict[Cell, int]]:
    """The values to compare, and the decimals of each number that the student has supplied."""
    values = [sheet.values[cell.index] if cell.is_given else math.nan for cell in sheet.cells]
    decimals = {}
    for cell in sheet.asked(depth):
        try:
            reading = cell.unit.read(texts.get(cell.id, ""), sheet.values[cell.index])
        except GeodlabError:
            values[cell.index] = sheet.values[cell.index]  # only for the size of the roundings
        else:
            values[cell.index] = reading.value
            decimals[cell] = min(reading.decimals, cell.unit.decimals)

    # As in the marking, a zero may be left unwritten once the rest of its step is there.
    for cells in sheet.steps(depth).values():
        missing = [cell for cell in cells if cell not in decimals]
        are_blank = not any(texts.get(cell.id, "").strip() for cell in missing)
        are_zeros = all(abs(sheet.values[cell.index]) < half_unit(cell.unit.least_decimals) for cell in missing)
        if are_blank and are_zeros and len(missing) < len(cells):
            decimals |= {cell: cell.unit.decimals for cell in missing}
    return values, decimals


def own_controls(sheet: Sheet, depth: str, texts: Mapping[str, str]) -> list[Comparison]:
    """Each comparison that the form asks for. Only the student's own numbers are compared, never the right ones."""
    values, decimals = _own_numbers(sheet, depth, texts)
    asked = set(sheet.asked(depth))
    found = []
    for table in sheet.layouts[depth]:
        for control in table.controls:
            for cell, formula in control.pairs:
                is_only_data = all(sheet.datum_behind(each) for each in (cell, *formula.cells()))
                if is_only_data or not can_be_tried(cell, formula, asked):
                    continue
                outcome = agrees(cell, formula, values, decimals) if can_be_tried(cell, formula, decimals) else None
                found.append(Comparison(control.text, cell, step_of_comparison(cell, formula), outcome))
    return found
