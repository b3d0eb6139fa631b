"""The correlate method's sheet: its choices (`choices.py`), its cells (`cells.py`) and its tables (`layouts.py`)."""

from geodlab.methods.correlate.cells import CorrelateCells, weight_function
from geodlab.methods.correlate.choices import options, settle
from geodlab.methods.correlate.layouts import checkpoint_layout, full_layout
from geodlab.methods.correlate.questions import OwnConditions, can_be_written
from geodlab.methods.correlate.wrong_angle import WrongAngles
from geodlab.methods.method import Task
from geodlab.plane.adjustment import side_ends
from geodlab.plane.conditions import AngleCondition, Condition, SideCondition
from geodlab.plane.search import ConditionSearch
from geodlab.sheets import steps
from geodlab.sheets.common_slips import OTHER_EDITION, WITH_SIDE_CONDITIONS, WITH_THE_SCHEME
from geodlab.sheets.equations import LETTERS
from geodlab.sheets.normals import refuse_too_large
from geodlab.sheets.questions import Question
from geodlab.sheets.routes import UpsideDown
from geodlab.sheets.sheet import Route, Sheet

_SLIPS = (OTHER_EDITION, *WITH_SIDE_CONDITIONS, *WITH_THE_SCHEME)


def correlate_sheet(task: Task) -> Sheet:
    """The hand computation of any small network by correlates, in the tables of the course handout."""
    network = task.network
    refuse_too_large(len(network.measured))
    search = ConditionSearch(network, names_traverses=False)
    refuse_too_large(len(network.measured), search.survey.redundancy)

    conditions, choices = settle(search, task.choices)
    side = side_ends(network, task.side) if task.side else None
    function = weight_function(search.figure, side) if side else None
    questions: list[Question] = []
    if task.typed_conditions is not None and can_be_written(conditions):
        own = OwnConditions(search, conditions, function, task.typed_conditions)
        questions = own.questions
        conditions = own.conditions
        function = own.function
        choices = {"form": choices["form"]}

    def build(conditions: list[Condition]) -> Sheet:
        cells = CorrelateCells(
            search.figure, conditions, choices["form"], function, task.other_edition, is_open=bool(questions)
        )
        wrong_angles = WrongAngles(cells, build)
        return Sheet(
            network,
            cells.builder.cells,
            cells.builder.values,
            layouts={"full": full_layout(cells), "checkpoints": checkpoint_layout(cells)},
            slips=(*_SLIPS, wrong_angles.slip),
            rivals={wrong_angles.slip: wrong_angles.rival},
            choices=choices,
            options=lambda: options(search, choices),
            side=side,
            routes=[*_reversals(cells), *cells.coefficients.routes(), *cells.scheme.routes()],
            conditions={
                steps.ANGLE_MISCLOSURES: [each for each in conditions if isinstance(each, AngleCondition)],
                steps.SIDE_MISCLOSURES: [each for each in conditions if isinstance(each, SideCondition)],
            },
            columns=_columns(cells),
            equations=cells.builder.equations,
            questions=questions,
        )

    return build(conditions)


def _columns(cells: CorrelateCells) -> dict[str, str]:
    columns = {letter: each.equation for letter, each in zip(LETTERS, cells.conditions, strict=False)}
    if cells.function:
        columns["f"] = cells.function.equation(cells.data.figure)
    return columns


def _reversals(cells: CorrelateCells) -> list[Route]:
    """Each side condition may stand either way up."""
    reversals: list[Route] = []
    for index, condition in enumerate(cells.conditions):
        if isinstance(condition, SideCondition):
            coefficients = list(cells.coefficients.columns[index].cells.values())
            misclosures = [cells.misclosures[index + 1], cells.coefficients.misclosures[index]]
            reversals.append(UpsideDown(coefficients, misclosures, witnesses=coefficients))
    return reversals
