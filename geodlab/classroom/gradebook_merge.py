"""Merge new grades into a grades.csv or grades.xlsx that the instructor has edited, and keep those edits."""

import csv
import io
import warnings
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import openpyxl
from openpyxl.cell import Cell, MergedCell
from openpyxl.worksheet.worksheet import Worksheet

from geodlab.classroom import overrides
from geodlab.classroom.grading_log import GradingLog
from geodlab.classroom.overrides import IdIndex, Override, OverridesFile, read_score
from geodlab.errors import GeodlabError
from geodlab.files.cells import DELIMITERS, LARGEST_TABLE, MOST_TITLE_ROWS, is_workbook, text_lines, worksheets
from geodlab.files.disk import decode, read_bytes
from geodlab.files.spreadsheets import unguarded
from geodlab.files.tables import keyword
from geodlab.language import _

CSV, XLSX = "grades.csv", "grades.xlsx"
_STATUSES = ("graded", "missing", "overridden")

CellPlace = tuple[int, int]
"""A row's number, counted from 1, and a column's position, counted from 0."""


@dataclass(frozen=True)
class EditedGradebook:
    """A gradebook as the instructor left it. `lines` has the texts of each row by its number."""

    name: str
    content: bytes
    sheet: str
    lines: Mapping[int, list[str]]
    header_number: int

    @cached_property
    def _header(self) -> list[str]:
        return [keyword(cell) for cell in self.lines[self.header_number]]

    def text(self, number: int, heading: str) -> str:
        for each, cell in zip(self._header, self.lines[number], strict=False):
            if each == heading:
                return " ".join(unguarded(cell).split())
        return ""

    def rows_of(self, names_by_id: Mapping[str, str]) -> dict[str, int]:
        """The number of each student's row. The name helps where Excel has made a date or 1.2E+11 of the id."""
        ids = IdIndex(names_by_id)
        name_counts = Counter(names_by_id.values())
        ids_by_name = {name: each for each, name in names_by_id.items() if name and name_counts[name] == 1}
        below = [number for number in self.lines if number > self.header_number]
        found: dict[str, int] = {}
        unknown = []
        for number in below:
            student_id = ids.find(self.text(number, "id"))
            if student_id:
                found.setdefault(student_id, number)
            elif self.text(number, "status") in _STATUSES:
                unknown.append(number)
        for number in unknown:
            if student_id := ids_by_name.get(self.text(number, "name")):
                found.setdefault(student_id, number)
        return found

    def _stale_rows(self, taken: Collection[int], log: GradingLog) -> list[int]:
        """Rows that grading once wrote for students who are now gone. Any other row is the instructor's."""
        stale = []
        for number in self.lines:
            if number <= self.header_number or number in taken:
                continue
            has_our_status = self.text(number, "status") in _STATUSES
            if has_our_status and log.history("score", self.text(number, "id")):
                stale.append(number)
        return stale

    def cells_to_write(self, rows: Sequence[Sequence[str]], log: GradingLog) -> dict[CellPlace, CellPlace | None]:
        """For each cell to be written, its place in the fresh gradebook `rows`, or None if it is to be cleared."""
        width = max(len(cells) for cells in self.lines.values())
        positions = []
        places: dict[CellPlace, CellPlace | None] = {}
        for at, heading in enumerate(rows[0]):
            if heading in self._header:
                positions.append(self._header.index(heading))
            else:  # a column that was deleted comes back, beyond all that the instructor has
                positions.append(width)
                places[self.header_number, width] = (1, at)
                width += 1

        names_by_id = {unguarded(student_id): unguarded(name) for student_id, name, *_rest in rows[1:]}
        numbers = self.rows_of(names_by_id)
        for number in self._stale_rows(set(numbers.values()), log):
            has_instructors_cells = any(cell for at, cell in enumerate(self.lines[number]) if at not in positions)
            # The first two columns, the id and the name, say whose those cells are.
            cleared = positions[2:] if has_instructors_cells else positions
            places |= dict.fromkeys((number, at) for at in cleared)
        last_number = max(self.lines)
        for fresh_number, row in enumerate(rows[1:], 2):
            student_id = unguarded(row[0])
            if student_id not in numbers:
                last_number += 1
            number = numbers.get(student_id, last_number)
            places |= {(number, position): (fresh_number, at) for at, position in enumerate(positions)}
        return places


def _possible_readings(content: bytes) -> list[tuple[str, dict[int, list[str]]]]:
    """Each worksheet's title and lines. For a CSV, no title and the lines under each delimiter that it may have."""
    if is_workbook(content):
        return [(title, dict(lines)) for title, lines in worksheets(content).items()]
    text = decode(content)
    readings = []
    for delimiter in DELIMITERS:
        with suppress(GeodlabError):  # with the wrong delimiter, the quotation marks may make no sense
            readings.append(("", dict(text_lines(text, delimiter))))
    return readings


def read_edited(log: GradingLog, name: str) -> EditedGradebook | None:
    """The gradebook of this name, if it may hold the instructor's edits and still has the columns id and score."""
    if not log.may_hold_edits(name):
        return None
    content = read_bytes(log.out / name, LARGEST_TABLE)
    with suppress(GeodlabError):  # a file that cannot be understood is copied whole before it is replaced
        if is_workbook(content) != (name == XLSX):
            return None
        for sheet, lines in _possible_readings(content):
            for number in list(lines)[:MOST_TITLE_ROWS]:
                if {"id", "score"} <= {keyword(cell) for cell in lines[number]}:
                    return EditedGradebook(name, content, sheet, lines, number)
    return None


def _fresh_rows(fresh_csv: bytes, delimiter: str) -> list[list[str]]:
    return list(csv.reader(io.StringIO(fresh_csv.decode("utf-8-sig"), newline=""), delimiter=delimiter))


def _fresh_value(rows: Sequence[Sequence[Any]], place: CellPlace) -> Any:
    number, position = place
    return rows[number - 1][position]


def updated_csv(edited: EditedGradebook, fresh_csv: bytes, delimiter: str, log: GradingLog) -> bytes:
    """The instructor's CSV with the fresh grades in it."""
    fresh = _fresh_rows(fresh_csv, delimiter)
    lines = {number: list(cells) for number, cells in edited.lines.items()}
    for (number, at), source in edited.cells_to_write(fresh, log).items():
        cells = lines.setdefault(number, [])
        cells += [""] * (at + 1 - len(cells))
        cells[at] = _fresh_value(fresh, source) if source else ""
    width = max(len(cells) for cells in lines.values())  # Moodle's import wants rows of one length
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter)
    for number, cells in lines.items():
        was_emptied = not any(cells) and any(edited.lines.get(number, []))
        if not was_emptied:
            writer.writerow(cells + [""] * (width - len(cells)))
    return text.getvalue().encode("utf-8-sig", "replace")


def updated_xlsx(edited: EditedGradebook, fresh_xlsx: bytes, log: GradingLog) -> bytes | None:
    """The instructor's workbook with the fresh grades in it, or None if it cannot be changed.

    No row or column moves, so that the instructor's formulas stay right.
    """
    fresh = list(openpyxl.load_workbook(io.BytesIO(fresh_xlsx)).worksheets[0].values)
    texts = [["" if value is None else str(value) for value in row] for row in fresh]
    content = io.BytesIO()
    try:
        with warnings.catch_warnings(action="ignore"):  # about extensions that are dropped; the copy keeps them
            book = openpyxl.load_workbook(io.BytesIO(edited.content), rich_text=True)
            sheet = book[edited.sheet]
            with_formulas = replace(edited, lines=_filled_lines(sheet))
            for (number, at), source in with_formulas.cells_to_write(texts, log).items():
                value = _fresh_value(fresh, source) if source else None
                _put_value(sheet.cell(number, at + 1), value)
            book.save(content)
    except Exception:  # openpyxl lets the errors of all its parsers through
        return None
    return content.getvalue()


def _filled_lines(sheet: Worksheet) -> dict[int, list[str]]:
    """The texts of each row that is not empty. A formula counts even with no stored result, as after an update."""
    lines = {}
    for number, values in enumerate(sheet.iter_rows(min_row=1, min_col=1, values_only=True), 1):
        if any(value is not None for value in values):
            lines[number] = ["" if value is None else str(value) for value in values]
    return lines


def _put_value(cell: Cell | MergedCell, value: Any) -> None:
    if isinstance(cell, MergedCell):  # it is hidden, and can hold nothing
        return
    cell.value = value
    if isinstance(value, str):
        cell.data_type = "s"  # a string, even if it begins with =
        cell.number_format = "@"


def score_text(score: float | None) -> str:
    """A score as the grading log has it."""
    return "" if score is None else f"{score:.10g}"


def _typed_score(text: str, history: Sequence[str]) -> float | None:
    """The score in a cell, if the instructor has typed a new one. One that cannot be taken is refused."""
    score = read_score(text)
    if score is None or score_text(score) == history[-1]:
        return None
    if score_text(score) in history:  # an old copy of the gradebook must not fix the old scores for good
        raise GeodlabError(_("An earlier grading gave this score."))
    return score


class _TypedMarks:
    """Collects the scores and comments that were typed over ours."""

    def __init__(self, log: GradingLog, by_hand: OverridesFile) -> None:
        self._log = log
        self._by_hand = by_hand
        self.found: dict[str, Override] = {}
        self.notes: list[str] = []

    def _current(self, student_id: str) -> Override:
        return self.found.get(student_id) or self._by_hand.find(student_id) or Override(student_id, None)

    def take_score(self, student_id: str, text: str, file_name: str) -> None:
        history = self._log.history("score", student_id)
        try:
            score = _typed_score(text, history)
        except GeodlabError as problem:
            self.notes.append(
                _("{name}: the score “{text}” of {id} was not taken. {cause} To set it, use {overrides}.").format(
                    name=file_name, text=text, id=student_id, cause=problem, overrides=overrides.FILE_NAME
                )
            )
            return
        current = self._current(student_id)
        if score is None or score == current.score:
            return
        has_other_new_score = current.score is not None and score_text(current.score) != history[-1]
        if has_other_new_score:
            raise GeodlabError(
                _(
                    "You have given {id} two scores: {score} in {name}, and {other} in another file of the results. "
                    "Make them agree, and grade again."
                ).format(id=student_id, score=text, name=file_name, other=score_text(current.score))
            )
        self.found[student_id] = replace(current, score=score)

    def take_comment(self, student_id: str, text: str) -> None:
        history = self._log.history("comment", student_id)
        current = self._current(student_id)
        if not text or text in history or text in current.comment:
            return
        is_new_too = bool(current.comment) and current.comment not in history
        comment = f"{current.comment}; {text}" if is_new_too else text
        self.found[student_id] = replace(current, comment=comment)


def adopt_typed_marks(
    books: Sequence[EditedGradebook], names_by_id: Mapping[str, str], log: GradingLog, by_hand: OverridesFile
) -> list[str]:
    """Make overrides of the scores and comments that were typed into a gradebook. Returns notes on what was done."""
    typed = _TypedMarks(log, by_hand)
    for book in books:
        if not log.was_changed(book.name):
            continue
        for student_id, number in book.rows_of(names_by_id).items():
            if log.history("score", student_id):  # or else there is no telling who wrote the cell
                typed.take_score(student_id, book.text(number, "score"), book.name)
                typed.take_comment(student_id, book.text(number, "comment"))
    if not typed.found:
        return typed.notes
    by_hand.set(*typed.found.values())
    done = _("The scores and comments that you typed into the gradebook are now in {name}, for: {ids}.")
    return [done.format(name=overrides.FILE_NAME, ids=", ".join(typed.found)), *typed.notes]
