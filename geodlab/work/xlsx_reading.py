"""A filled-in .xlsx, read into the record that a .json with the same answers would hold."""

import base64
from collections.abc import Mapping
from dataclasses import replace

from geodlab.checking.reading import NO_PLACE
from geodlab.course.entries import fields
from geodlab.errors import GeodlabError
from geodlab.files.named_cells import NamedCells
from geodlab.language import _
from geodlab.sheets.sheet import Sheet
from geodlab.work import records
from geodlab.work.records import take, take_texts
from geodlab.work.xlsx_answers import LONGEST_TEXT, as_answers, as_words
from geodlab.work.xlsx_places import CellPlaces

FORMAT = "geodlab-xlsx"
VERSION = 1
# The keys of the cells that hold no answer.
RECORD = "record"
STUDENT_ID = "student.id"
STUDENT_NAME = "student.name"

_LONGEST_TIME = 40
_MOST_PIECES = 20  # the record of the largest network takes two
_MOST_QUESTIONS = 50


def is_ours(cells: NamedCells) -> bool:
    return f"{RECORD}.1" in cells


def _record_in(cells: NamedCells) -> records.Record:
    if cells.is_other_spreadsheet:
        raise records.other_spreadsheet()
    if not cells.is_workbook:
        raise records.archive()
    if not is_ours(cells):
        raise GeodlabError(
            _(
                "This workbook was not made by geodlab, or its worksheets were copied into another one. Fill in "
                "the .xlsx that you were given, and hand in that file."
            )
        )
    pieces = [cells[f"{RECORD}.{at}"].text for at in range(1, _MOST_PIECES + 1)]
    try:
        return records.load(base64.b64decode("".join(pieces), validate=True), FORMAT, VERSION)
    except records.NewerFormat:
        raise
    except (GeodlabError, ValueError):
        raise GeodlabError(
            _(
                "The hidden worksheet “geodlab”, which says what was assigned, has been changed or deleted. Copy "
                "your numbers into a fresh workbook."
            )
        ) from None


def _numbers_in(cells: NamedCells, sheet: Sheet, depth: str) -> dict[str, str]:
    keys = CellPlaces(cells, sheet, depth).keys
    found = as_answers({cell: cells[key] for cell, key in keys.items()}, sheet.values)
    answers = {}
    for cell in sheet.asked(depth):
        if cell.id in found:
            answers[cell.id] = found[cell.id]
        elif not sheet.is_provisional and cell.role != "zero":
            answers[cell.id] = NO_PLACE
    return answers


def _student_in(cells: NamedCells, assigned: Mapping[str, str]) -> dict[str, str]:
    """The id and name as the student typed them or, where those are empty or spoiled, as they were handed out."""
    student = dict(assigned)
    for field, key in (("id", STUDENT_ID), ("name", STUDENT_NAME)):
        stored = cells[key]
        if stored.kind in ("text", "number") and as_words(stored):
            student[field] = as_words(stored)
    return student


def _filled(texts: Mapping[str, str]) -> dict[str, str]:
    return {key: text for key, text in texts.items() if text}


def record_of(content: bytes) -> records.Record:
    cells = NamedCells(content)
    record = _record_in(cells)
    assignment = records.assignment_from(take(record, "assignment", dict))
    if assignment.figure and assignment.entries == {}:
        entries = {field.id: as_words(cells[field.id]) for field in fields(assignment.figure)}
        assignment = replace(assignment, entries=_filled(entries))

    questions = take(record, "questions", list, [])[:_MOST_QUESTIONS]
    conditions = _filled({str(key): as_words(cells[str(key)[:LONGEST_TEXT]]) for key in questions})
    sheet = assignment.sheet(take_texts(record, "choices"), conditions)
    return {
        "student": _student_in(cells, take_texts(record, "student")),
        "assignment": records.assignment_record(assignment),
        "choices": dict(sheet.choices),
        "answers": conditions | _filled(_numbers_in(cells, sheet, assignment.depth)),
        "handed_in": cells.saved_at[:_LONGEST_TIME],
    }
