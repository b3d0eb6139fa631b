"""A problem like the student's own, on which a step can be shown without giving any answer away."""

from collections.abc import Mapping
from dataclasses import replace

from geodlab.course.assignments import Assignment
from geodlab.course.personal import Dice, with_noise
from geodlab.errors import GeodlabError
from geodlab.methods.choice import adjust
from geodlab.methods.method import Task
from geodlab.methods.registry import FIGURES, METHODS, build_sheet
from geodlab.sheets.sheet import Sheet

_SEEDS = ("example", "another example")  # the second is for a student who has picked the first


def twin_of(assignment: Assignment, sheet: Sheet) -> Sheet:
    """The same figure with other numbers, under the student's own choices and conditions."""
    seed = next(each for each in _SEEDS if each != assignment.seed)
    typed_conditions = {question.id: question.settled for question in sheet.questions}
    if assignment.figure is None:
        true_values = adjust(assignment.data).adjusted.tolist()
        twin = replace(assignment, network=with_noise(assignment.data, true_values, Dice(seed)))
    else:
        name = next(name for name, figure in FIGURES.items() if figure is assignment.figure)
        twin = replace(assignment, problem=name, seed=seed, entries=None)
    try:
        return twin.sheet(sheet.choices, typed_conditions)
    except GeodlabError:  # the student's choices need not fit another shape
        return twin.sheet()


def example_for_memo(assignment: Assignment, sheet: Sheet) -> Sheet | None:
    """A sheet whose formulas may be shown in place of those of one whose conditions are still open."""
    return other_figure(assignment, sheet.choices) if sheet.is_provisional else None


def other_figure(assignment: Assignment, choices: Mapping[str, str]) -> Sheet:
    """For the questions. Their answers depend on the figure alone, so a twin would give them away."""
    own_count = len(assignment.data.measured)
    figures = [figure for figure in FIGURES.values() if METHODS[figure.method].asks_for_conditions]
    alike = [figure for figure in figures if figure.is_levelling == assignment.is_levelling]
    others = [figure for figure in alike if len(figure.template.measured) != own_count]
    figure = others[0]
    return build_sheet(
        figure.method, Task(figure.template, {**figure.choices, **choices}, figure.side, typed_conditions={})
    )
