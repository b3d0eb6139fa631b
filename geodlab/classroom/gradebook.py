"""The class's grades, as the rows of a spreadsheet and as tables that show what to teach again."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from markupsafe import Markup

from geodlab.checking.scoring import VERDICTS, Verdict
from geodlab.classroom.handout import Member
from geodlab.classroom.inbox import MoodleFolder
from geodlab.classroom.overrides import Override
from geodlab.classroom.slip_summary import SlipSummary, sharing_pairs
from geodlab.course.assignments import Assignment
from geodlab.files.spreadsheets import Rows
from geodlab.language import N_, _
from geodlab.numerals import format_number
from geodlab.sheets.steps import STAGES
from geodlab.sheets.tables import Number, Row, Table, heading
from geodlab.sheets.units import COUNT, number
from geodlab.views.html import worked_html
from geodlab.views.plots import plot_shares
from geodlab.work.submission import Student

# The table of pairs is for a glance, and must stay short.
_MOST_PAIRS_LISTED = 50
_MOST_NUMBERS_LISTED = 6


@dataclass
class Grade:
    """One student's result.

    `computed` is the score out of 100, or None if nothing could be graded. `stages` has the marks earned and the
    marks possible at each stage. `feedback` is the file name of the student's page. `uploaded_as` is the number of
    the participant whose upload is theirs. The fields after it are as in `Candidate`.
    """

    student: Student
    member: Member | None
    assignment: Assignment | None
    remarks: list[str]
    computed: float | None = None
    stages: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    slip_summary: SlipSummary = field(default_factory=SlipSummary)
    override: Override | None = None
    feedback: str = ""
    verdict: Verdict | None = None
    uploaded_as: str = ""
    cautions: Sequence[str] = ()
    participant_numbers: Collection[str] = ()
    folders: Sequence[MoodleFolder] = ()
    is_disputed: bool = False

    @property
    def id(self) -> str:
        return self.student.id or self.student.name

    @property
    def _set_by_hand(self) -> float | None:
        return self.override.score if self.override else None

    @property
    def score(self) -> float | None:
        return self.computed if self._set_by_hand is None else self._set_by_hand

    @property
    def status(self) -> str:
        if self._set_by_hand is not None:
            return N_("overridden")
        return N_("missing") if self.computed is None else N_("graded")

    @property
    def sentence_on_override(self) -> str:
        """A sentence with the instructor's own score, if there is one."""
        if self._set_by_hand is None:
            return ""
        return _("The instructor has set the score to {score}.").format(score=format_number(self._set_by_hand, 1))

    @property
    def words_to_student(self) -> list[str]:
        words = [self.sentence_on_override] if self.sentence_on_override else []
        words += self.remarks
        if self.override and self.override.comment:
            words.append(_("The instructor's comment: {comment}").format(comment=self.override.comment))
        return words


@dataclass(frozen=True)
class Gradebook:
    """The grades of a class. `rejected` has the name of each file that was not graded, and the cause.

    `notes` are for the instructor. `for_moodle` has the names of the files to upload, and `moodle_notes` say what is
    in them and what is not.
    """

    grades: list[Grade]
    rejected: list[tuple[str, str]]
    notes: list[str] = field(default_factory=list)
    for_moodle: list[str] = field(default_factory=list)
    moodle_notes: list[str] = field(default_factory=list)

    @property
    def graded(self) -> list[Grade]:
        return [each for each in self.grades if each.computed is not None]

    @property
    def summary(self) -> str:
        return _("Graded: {graded}. Missing: {missing}. Files not graded: {rejected}.").format(
            graded=len(self.graded), missing=len(self.grades) - len(self.graded), rejected=len(self.rejected)
        )

    def rows(self) -> Rows:
        """The spreadsheet's rows. The headings are the same in every language, for scripts and an LMS's mapping."""
        head = ["id", "name", "assignment", "score", "email", "username", "status", "depth", *STAGES]
        return [[*head, "comment", "remarks", "verdict"], *map(_spreadsheet_row, self.grades)]

    def tables(self) -> list[Table]:
        """The tables of the class's page. One that has nothing under its heading is left out."""
        tables = [
            _slips_table(self.graded),
            _grades_table(self.grades),
            _rejected_table(self.rejected),
            _pairs_table(self.graded),
        ]
        return [table for table in tables if len(table.rows) > 1]

    def parts(self) -> list[Markup]:
        """The chart and the tables of the class's page, as HTML."""
        tables = [worked_html(table, ()) for table in self.tables()]
        if not self.graded:
            return tables
        return [_stages_chart(self.graded), *tables]


def _spreadsheet_row(grade: Grade) -> list[str | float | None]:
    stage_marks: dict[str, float] = {}
    for stage, (earned, _possible) in grade.stages.items():
        stage_marks[stage] = round(earned, 1)
    return [
        grade.id,  # never empty: Moodle would give such a row's score to the student above
        grade.student.name,
        grade.assignment.code if grade.assignment else "",
        grade.score,
        grade.member.email if grade.member else "",
        grade.member.username if grade.member else "",
        grade.status,
        grade.assignment.depth if grade.assignment else "",
        *[stage_marks.get(stage) for stage in STAGES],
        grade.override.comment if grade.override else "",
        " ".join([*grade.remarks, *grade.cautions]),
        grade.verdict or "",
    ]


def _slips_table(graded: Sequence[Grade]) -> Table:
    counts: Counter[tuple[str, str]] = Counter()
    for grade in graded:
        counts.update(grade.slip_summary.slips.items())
    commonest_first = sorted(counts, key=lambda slip: (-counts[slip], slip))
    rows = [heading(_("Slip"), _("Students"))]
    for name, title in commonest_first:
        rows.append(Row([_(title), Number(counts[name, title], COUNT)]))
    return Table("slips", _("The commonest slips"), rows)


def _grades_table(grades: Sequence[Grade]) -> Table:
    rows = [heading("id", _("Name"), _("Variant"), _("Score"), _("Verdict"), _("Remarks"))]
    for grade in grades:
        variant = grade.assignment.code if grade.assignment else None
        score = _(grade.status) if grade.score is None else Number(grade.score, number(1))
        verdict = _(VERDICTS[grade.verdict]) if grade.verdict else None
        words = " ".join([*grade.words_to_student, *grade.cautions])
        rows.append(Row([grade.student.id, grade.student.name, variant, score, verdict, words]))
    return Table("grades", _("Grades"), rows)


def _rejected_table(rejected: Sequence[tuple[str, str]]) -> Table:
    rows = [heading(_("File"), _("Cause"))]
    rows += [Row([name, cause]) for name, cause in rejected]
    return Table("rejected", _("Files that were not graded"), rows)


def _pairs_table(graded: Sequence[Grade]) -> Table:
    shared = sharing_pairs([grade.slip_summary for grade in graded])
    rows = [heading(_("Student"), _("Student"), _("The same unusual wrong numbers"))]
    for one, other in list(shared)[:_MOST_PAIRS_LISTED]:
        numbers = shared[one, other][:_MOST_NUMBERS_LISTED]
        rows.append(Row([graded[one].student.label, graded[other].student.label, "; ".join(numbers)]))
    caution = _("This is no verdict: people who study together, or use one bad table, make the same slips. Ask them.")
    return Table("pairs", _("Worth a look"), rows, [caution])


def _stages_chart(graded: Sequence[Grade]) -> Markup:
    slipped: Counter[str] = Counter()
    for grade in graded:
        slipped.update(grade.slip_summary.stages)
    percentages = {_(name): 100 * slipped[stage] / len(graded) for stage, name in STAGES.items()}
    label = _("students with a slip at this stage, %")
    return plot_shares(percentages, label).as_html(label)
