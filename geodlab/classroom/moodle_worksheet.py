"""The grading worksheet that Moodle lets an instructor download, fill in and upload again."""

import csv
import io
import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

from geodlab.classroom.headings import is_worksheet, list_columns, participant_number
from geodlab.classroom.names import printable
from geodlab.classroom.roster import MOST_STUDENTS, full_name
from geodlab.errors import GeodlabError, concerning
from geodlab.files.cells import LARGEST_TABLE
from geodlab.files.disk import read_bytes
from geodlab.files.tables import Header, NoHeader, Row, keyword, read_table
from geodlab.language import _
from geodlab.numerals import read_number

_LEAST_DECIMALS = 2  # Moodle keeps more decimals than it may show, and 5 points need two to tell scores apart
_LARGEST_MAXIMUM = 1e9  # no real grade is near it, and a huge one could not be rounded to its decimals
_EMAIL = re.compile(r"[^\s@]+@[^\s@]+")
_RESUBMITTED = re.compile("follow up submission|resubmitted|исправленный ответ")


@dataclass(frozen=True)
class Participant:
    """A row of the worksheet. Under blind marking it may have no name and no ids."""

    number: str
    row: Row

    @property
    def name(self) -> str:
        return full_name(self.row)

    @property
    def ids(self) -> list[str]:
        """Whatever may be this person's id in a class list. The surest comes first."""
        addresses = [cell.strip() for cell in self.row.written if _EMAIL.fullmatch(cell.strip())]
        found = [self.row["identifier"], self.row["email"], *addresses[:1], self.row["username"], self.row["id"]]
        return [each for each in found if each]

    @property
    def team(self) -> str:
        return printable(self.row["team"])

    @property
    def is_locked(self) -> bool:
        return keyword(self.row["changeable"]) in ("no", "нет")

    @property
    def has_resubmitted(self) -> bool:
        return bool(_RESUBMITTED.search(keyword(self.row["status"])))

    def grade_for(self, score: float) -> str:
        """A score out of 100 as a share of the maximum grade, with the decimal mark that Moodle itself wrote."""
        maximum = read_number(self.row["maximum"])
        step = Decimal(10) ** -max(maximum.decimals, _LEAST_DECIMALS)
        exact = Decimal(str(score)) * Decimal(str(maximum.value)) / 100
        text = f"{exact.quantize(step, ROUND_HALF_UP):f}"
        return text.replace(".", ",") if "," in self.row["maximum"] else text

    def shows(self, grade: str) -> bool:
        """Whether the grade that Moodle has is this one, to the decimals that it shows."""
        try:
            shown = read_number(self.row["grade"])
            exact = Decimal(str(read_number(grade).value))
        except GeodlabError:
            return False
        last_place = Decimal(10) ** -shown.decimals
        return abs(Decimal(str(shown.value)) - exact) <= last_place / 2


@dataclass(frozen=True)
class MoodleWorksheet:
    """`name` is the file's, for messages. `doubt` is a note on its encoding, if that is not certain."""

    name: str
    header: Header
    participants: Mapping[str, Participant]
    doubt: str

    @property
    def has_points(self) -> bool:
        """Whether the assignment is graded in points. It may be graded on a scale of words, or not at all."""
        return "maximum" in self.header.positions

    def filled(self, grades: Mapping[str, str]) -> bytes:
        """The worksheet with these grades, by participant. It has commas and UTF-8, which every Moodle reads."""
        text = io.StringIO()
        writer = csv.writer(text)
        width = len(self.header.cells)
        writer.writerow(self.header.cells)
        for number, participant in self.participants.items():
            cells = (participant.row.written + [""] * width)[:width]  # Moodle wants rows of one length
            if number in grades:
                cells[self.header.positions["grade"]] = grades[number]
            writer.writerow(cells)
        return text.getvalue().encode("utf-8-sig", "replace")


def _worksheet_columns(cells: list[str]) -> dict[str, int]:
    columns = list_columns(cells)
    return columns if is_worksheet(columns) else {}


def _check_maximum(row: Row) -> None:
    try:
        is_sound = 0 < read_number(row["maximum"]).value < _LARGEST_MAXIMUM
    except GeodlabError:
        is_sound = False
    if not is_sound:
        raise row.refusal("maximum", _("this must be a number above zero. Download the worksheet again."))


def parse_worksheet(content: bytes, name: str) -> MoodleWorksheet:
    """The worksheet in a file of this name. Raises NoHeader if the file is some other table."""
    try:
        table = read_table(content, _worksheet_columns, "", MOST_STUDENTS)
    except NoHeader:
        raise NoHeader(
            _(
                "This is not Moodle's grading worksheet in English or Russian. On the assignment's page of "
                "submissions, choose “Download grading worksheet”."
            )
        ) from None
    if not {"grade", "modified"} <= table.header.positions.keys():
        raise GeodlabError(
            _("Moodle needs the worksheet's columns “Grade” and “Last modified (grade)”. Download it again.")
        )
    participants: dict[str, Participant] = {}
    for row in table.rows:
        if row.starts_with_hash:
            continue
        number = participant_number(row["identifier"])
        if not number or number in participants:
            raise row.refusal("identifier", _("each row needs a participant of its own. Download the worksheet again."))
        if "maximum" in table.header.positions:
            _check_maximum(row)
        participants[number] = Participant(number, row)
    return MoodleWorksheet(name, table.header, participants, table.doubt)


def read_worksheet(path: Path) -> MoodleWorksheet:
    content = read_bytes(path, LARGEST_TABLE)
    with concerning(path.name):
        return parse_worksheet(content, path.name)


def worksheet_in(class_list: Path) -> MoodleWorksheet | None:
    """The class list as a worksheet, if it is a whole one."""
    try:
        return read_worksheet(class_list)
    except GeodlabError:
        return None
