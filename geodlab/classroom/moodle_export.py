"""The files that go back into Moodle: a zip of the feedback pages, and the grading worksheet filled in."""

import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from geodlab.classroom.gradebook import Grade
from geodlab.classroom.grading_log import GradingLog
from geodlab.classroom.inbox import MoodleFolder
from geodlab.classroom.moodle_worksheet import MoodleWorksheet, Participant
from geodlab.classroom.names import listing, printable
from geodlab.files.disk import write_file
from geodlab.language import _

FEEDBACK_ZIP = "moodle-feedback.zip"
_FILLED_WORKSHEETS = re.compile(r"moodle-grades(-\d+)?\.csv")
# What Moodle strips from a file's name, and what Windows cannot unpack.
_NOT_IN_A_NAME = re.compile(r"[&<>\"`|':\\/*?]")
_LONGEST_NAME = 80
_FASTEST = 1  # the pages are much alike, and a higher level of packing gains little


def _folder_name(folder: MoodleFolder) -> str:
    """The folder's name in the zip. Moodle takes what follows the first underscore for the number."""
    name = _NOT_IN_A_NAME.sub("", folder.name.replace("_", " "))[:_LONGEST_NAME].strip(". ")
    return f"{name or 'Participant'}_{folder.number}_assignsubmission_file{folder.ending}"


def write_feedback_zip(grades: Sequence[Grade], pages: Path, target: Path) -> list[str]:
    """Pack the pages of the students whom Moodle knows. Returns a note on the others, if there are both kinds."""
    pages_by_folder: dict[str, list[str]] = defaultdict(list)
    left_out = []
    for grade in grades:
        if not grade.feedback:
            continue
        folders = [folder for folder in grade.folders if folder.number]
        if not folders:
            left_out.append(grade.student.label)
        for folder in folders:
            pages_by_folder[_folder_name(folder)].append(grade.feedback)
    if not pages_by_folder:
        target.unlink(missing_ok=True)  # one from an earlier grading would have the old marks
        return []

    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=_FASTEST) as archive:
        for folder_name, names in pages_by_folder.items():
            for name in names:
                inner_name = "feedback.html" if len(names) == 1 else f"feedback-{name}"  # a team has several
                archive.writestr(f"{folder_name}/{inner_name}", (pages / name).read_bytes())
    write_file(target, content.getvalue(), durable=False)
    if not left_out:
        return []
    note = _("{name} has no pages for these students, whose numbers in Moodle are not known: {names}.")
    return [note.format(name=FEEDBACK_ZIP, names=listing(left_out))]


class _WorksheetGrades:
    """The grades for one worksheet, and who was left out for which reason."""

    def __init__(self, log: GradingLog) -> None:
        self._log = log
        self.grades: dict[str, str] = {}
        self.left_out: dict[str, list[str]] = defaultdict(list)

    def _has_instructors_grade(self, participant: Participant) -> bool:
        """Whether Moodle has a grade for this work that did not come from geodlab."""
        if not participant.row["grade"] or participant.has_resubmitted:
            return False
        return not any(participant.shows(each) for each in self._log.history("moodle", participant.number))

    def enter(self, participant: Participant, grade: Grade) -> None:
        if grade.score is None:  # missing work gets no zero: Moodle passes over an empty cell
            return
        text = participant.grade_for(grade.score)
        is_by_hand = grade.status == "overridden"
        label = grade.student.label
        if participant.is_locked:
            reason = _("Locked in Moodle, and so left as they were: {names}.")
        elif grade.is_disputed and not is_by_hand:
            reason = _("Left without a grade until you set the score, as their files are signed by others: {names}.")
        elif self._has_instructors_grade(participant) and not is_by_hand:
            reason = _(
                "Moodle already has other grades for these students, and they were kept: {names}. "
                "To replace one, set the score by hand, or clear its cell in the worksheet."
            )
            label += f": {printable(participant.row['grade'])} ≠ {text}"
        else:
            self.grades[participant.number] = text
            self._log.add("moodle", participant.number, text)
            return
        if not participant.shows(text):
            self.left_out[reason].append(label)


def fill_worksheets(
    worksheets: Sequence[MoodleWorksheet], grades: Sequence[Grade], log: GradingLog
) -> tuple[dict[str, bytes], list[str]]:
    """The filled worksheets by the names that they are to have, and notes for the instructor."""
    grades_by_number = {number: grade for grade in grades for number in grade.participant_numbers}
    uploaded = {grade.uploaded_as for grade in grades if grade.uploaded_as}
    files: dict[str, bytes] = {}
    notes = []
    for worksheet in worksheets:
        if not worksheet.has_points:
            reason = _(
                "{name} has no maximum grade, and was not filled in: only you can say which score earns which step "
                "of a scale. Enter the grades by hand, or have Moodle grade this assignment in points."
            )
            notes.append(reason.format(name=worksheet.name))
            continue
        if uploaded and uploaded.isdisjoint(worksheet.participants):
            reason = _(
                "{name} has none of the participants who uploaded these files, and was not filled in. "
                "Download the worksheet of this very assignment."
            )
            notes.append(reason.format(name=worksheet.name))
            continue
        if worksheet.doubt:
            notes.append(f"{worksheet.name}: {worksheet.doubt}")
        entered = _WorksheetGrades(log)
        for number, participant in worksheet.participants.items():
            if number in grades_by_number:
                entered.enter(participant, grades_by_number[number])
        name = f"moodle-grades-{len(files) + 1}.csv" if files else "moodle-grades.csv"
        files[name] = worksheet.filled(entered.grades)
        notes.append(
            _("{name} is {source}, filled in. Grades entered: {count} of {total}.").format(
                name=name, source=worksheet.name, count=len(entered.grades), total=len(worksheet.participants)
            )
        )
        notes += [reason.format(names=listing(names)) for reason, names in entered.left_out.items()]

    known = {number for worksheet in worksheets for number in worksheet.participants}
    scored = [grade for grade in grades if grade.score is not None]
    rowless = [grade.student.label for grade in scored if known.isdisjoint(grade.participant_numbers)]
    if files and rowless:
        notes.append(_("No row of the worksheet could be told to be theirs: {names}.").format(names=listing(rowless)))
    return files, notes


def earlier_worksheets(log: GradingLog) -> list[str]:
    """The names of the filled worksheets that earlier gradings have left."""
    names = [path.name for path in log.out.glob("*.csv") if _FILLED_WORKSHEETS.fullmatch(path.name)]
    return [name for name in names if log.history("file", name)]
