"""What a simulated student is given: only what a blank workbook shows."""

from dataclasses import dataclass
from functools import cache

from geodlab.course.assignments import Assignment, named_problem


@dataclass(frozen=True)
class Handout:
    network: object
    given: dict
    """The given numbers by their symbols. Angles are in arcseconds, and lengths in metres."""
    equations: list
    """The conditions as the tables print them."""
    columns: dict
    """The equation of each column of coefficients, by its letter."""
    symbols: dict
    """The symbol of each cell to fill in, by its id."""


@cache
def sheet_of(problem):
    name, seed = named_problem(problem)
    return Assignment(name, seed=seed).sheet()


@cache
def handout_of(problem):
    sheet = sheet_of(problem)
    return Handout(
        sheet.network,
        {cell.symbol: sheet.values[cell.index] for cell in sheet.cells if cell.is_given},
        [each.equation for stated in sheet.conditions.values() for each in stated],
        dict(sheet.columns),
        {cell.id: cell.symbol for cell in sheet.asked("full")},
    )
