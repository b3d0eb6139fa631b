"""Marks that the instructor set by hand. Their file is the instructor's: only the cells of one student are changed."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path

from geodlab.classroom import headings
from geodlab.classroom.grading_log import keep_copy
from geodlab.classroom.names import printable
from geodlab.classroom.roster import MOST_STUDENTS
from geodlab.errors import GeodlabError, concerning
from geodlab.files.cells import LARGEST_TABLE
from geodlab.files.disk import decode, read_bytes, write_file
from geodlab.files.spreadsheets import csv_bytes, unguarded
from geodlab.files.tables import Row, columns_of, keyword, read_table, with_rows_replaced
from geodlab.language import _, current_language
from geodlab.numerals import read_number

FILE_NAME = "overrides.csv"
_COLUMNS = {
    "id": (*headings.ID, "identifier|идентификатор"),
    "score": ("score|баллы?|оценка",),
    "comment": ("comments?|комментари[йи]",),
}
_NEW_ROW = 0  # no row of a file has this number, or a lower one


@dataclass(frozen=True)
class Override:
    """A score and a comment of the instructor's. With no score, only the comment is added."""

    id: str
    score: float | None
    comment: str = ""


def read_score(text: str) -> float | None:
    """A score out of 100, or None for an empty text."""
    if not text.strip():
        return None
    score = read_number(text).value
    if not 0 <= score <= 100:
        raise GeodlabError(_("A score must lie between 0 and 100."))
    return score


class IdIndex:
    """Finds a student's id as it is written, or else as a spreadsheet may have changed it: 008 into 8 or 8.0."""

    def __init__(self, ids: Collection[str]) -> None:
        self._ids = set(ids)
        self._by_key: dict[str, list[str]] = defaultdict(list)
        for each in self._ids:
            self._by_key[self._key(each)].append(each)

    @staticmethod
    def _key(student_id: str) -> str:
        word = keyword(student_id).removesuffix(".0")
        return word.lstrip("0") or word[-1:]  # 000 is 0

    def find(self, written: str) -> str | None:
        written = printable(unguarded(written.strip()))
        if written in self._ids:
            return written
        alike = self._by_key.get(self._key(written), [])
        return alike[0] if len(alike) == 1 else None


def _columns(cells: list[str]) -> dict[str, int]:
    columns = columns_of(cells, _COLUMNS)
    return columns if "id" in columns and "score" in columns else {}


def _empty_file() -> bytes:
    return csv_bytes([("id", "score", "comment")], semicolons=current_language() == "ru")


def _score_in(row: Row) -> float | None:
    try:
        return read_score(row["score"])
    except GeodlabError as problem:
        raise row.refusal("score", problem) from None


def _joined(student_id: str, rows: Sequence[Row]) -> Override:
    """All that these rows say about one student. Two different scores are refused."""
    scored = [row for row in rows if row["score"]]
    for row in scored:
        if _score_in(row) != _score_in(scored[0]):
            raise row.refusal(
                "score",
                _("“{id}” has another score in row {row}. Keep one.").format(id=student_id, row=scored[0].number),
            )
    comments = dict.fromkeys(unguarded(row["comment"]) for row in rows if row["comment"])
    return Override(student_id, _score_in(scored[0]) if scored else None, "; ".join(comments))


def _as_cells(override: Override, delimiter: str) -> dict[str, str]:
    """The override's texts as they go into a CSV, where none may pass for a formula."""
    content = csv_bytes([list(_COLUMNS), (override.id, override.score, override.comment)], semicolons=delimiter == ";")
    (row,) = read_table(content, _columns, "", most_rows=1).rows
    return row.cells


class OverridesFile:
    """The overrides in a folder of results, for a class whose students have these ids."""

    def __init__(self, out: Path, student_ids: Collection[str]) -> None:
        self.path = out / FILE_NAME
        self._ids = IdIndex(student_ids)
        self._read()

    def _read(self) -> None:
        self._rows: dict[str, list[Row]] = defaultdict(list)
        self.unknown_ids: list[str] = []
        with concerning(FILE_NAME):
            self._content = read_bytes(self.path, LARGEST_TABLE) if self.path.exists() else _empty_file()
            self._table = read_table(self._content, _columns, "id, score, comment", MOST_STUDENTS)
            for row in self._table.rows:
                student_id = self._ids.find(row["id"])
                starts_with_known_id = bool(student_id) and row.written[0].strip() == row["id"]
                is_comment = row.starts_with_hash and not starts_with_known_id
                if is_comment:
                    continue
                if student_id:
                    self._rows[student_id].append(row)
                elif _score_in(row) is not None or row["comment"]:
                    self.unknown_ids.append(printable(unguarded(row["id"])))
            self._overrides = {student_id: _joined(student_id, rows) for student_id, rows in self._rows.items()}

    @property
    def doubt(self) -> str:
        return self._table.doubt

    def find(self, student_id: str) -> Override | None:
        """The student's override, or None if their rows hold neither a score nor a comment."""
        found = self._overrides.get(student_id)
        if found is None:
            return None
        is_empty = found.score is None and not found.comment
        return None if is_empty else found

    def create(self) -> None:
        if not self.path.exists():
            write_file(self.path, self._content)

    def set(self, *overrides: Override) -> None:
        """Write these scores and comments. Every other cell and row stays as it is."""
        header = self._table.header
        if not header.delimiter:
            raise GeodlabError(_("{name} is a workbook under a CSV's name. Save it as CSV.").format(name=FILE_NAME))
        positions = {"comment": len(header.cells), **header.positions}
        changed: dict[int, list[str]] = {}
        if "comment" not in header.positions:
            changed[header.number] = [*header.cells, "comment"]
        for count, override in enumerate(overrides):
            new_row = Row(_NEW_ROW - count, {}, {}, [])
            rows = self._rows.get(override.id) or [new_row]
            changed |= self._changed_rows(override, rows, positions)
        if self.doubt:  # the file is written in UTF-8, which would fix a wrong guess for good
            keep_copy(self.path)
        text = with_rows_replaced(decode(self._content), header.delimiter, changed)
        write_file(self.path, text.encode("utf-8-sig", "replace"))
        self._read()

    def _changed_rows(self, override: Override, rows: Sequence[Row], positions: dict[str, int]) -> dict[int, list[str]]:
        """The new cells by row number. What is new goes into the student's first row, and leaves their others."""
        texts = _as_cells(override, self._table.header.delimiter)
        earlier = self._overrides.get(override.id, Override(override.id, None))
        width = max(len(self._table.header.cells), positions["comment"] + 1)
        changed = {}
        for row in rows:
            cells = row.written + [""] * (width - len(row.written))
            cells[positions["id"]] = cells[positions["id"]] or texts["id"]
            if override.score != earlier.score:
                cells[positions["score"]] = texts["score"] if row is rows[0] else ""
            if override.comment != earlier.comment:
                cells[positions["comment"]] = texts["comment"] if row is rows[0] else ""
            says_something = any(cell.strip() for at, cell in enumerate(cells) if at != positions["id"])
            changed[row.number] = cells if says_something else []
        return changed
