"""The student's form: pick a problem, fill in its tables, check them, and hand them in."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

from markupsafe import Markup

from geodlab.checking.marking import Marking
from geodlab.course.assignments import MODES, Assignment
from geodlab.course.entries import entry_table
from geodlab.errors import require_choice
from geodlab.language import _
from geodlab.methods.figure import Figure
from geodlab.sheets.sheet import Sheet
from geodlab.tutor.conversation import Reply, Responder
from geodlab.tutor.layout import tables_html
from geodlab.tutor.sheet_tutor import Tutor
from geodlab.views.live_figure import live_figure
from geodlab.views.pages import page
from geodlab.widgets.grid import Grid
from geodlab.widgets.parts import Form, Notice, button, dropdown, offer, refill, row, set_visible, text_box, upload
from geodlab.widgets.picker import Picker, label_of
from geodlab.work import reports
from geodlab.work.grid_texts import GridTexts
from geodlab.work.submission import Page, Student, Submission
from geodlab.work.work_file import file_name
from geodlab.work.workspace import Workspace, stamped

# A saved file with a much longer id or name would be refused as damaged.
_LONGEST_ID = 100
_LONGEST_NAME = 200


@dataclass(frozen=True)
class _Shown:
    """What this form has on screen, whatever another tab may have chosen since."""

    tutor: Tutor
    answers: GridTexts


@dataclass(frozen=True)
class _DataEntry(Responder):
    """The table in which a student types their own measurements."""

    figure: Figure
    on_change: Callable[[], None]
    on_use: Callable[[], None]

    def page(self) -> Reply:
        # The template's lengths of levelling lines only stand in for those that the student is about to enter.
        template = self.figure.template
        unmeasured = replace(template, observations=tuple(replace(each, length=0.0) for each in template.observations))
        return {
            "figure": str(live_figure(unmeasured, None)),
            "layout": {"whole": tables_html([entry_table(self.figure)], ())},
            "act": _("Use these data"),
        }

    def respond(self, message: Reply, texts: Mapping[str, str]) -> Reply:
        if message.get("changes"):
            self.on_change()
        if message["type"] == "act":
            self.on_use()
        return {}


class StudentForm(Form):
    """It opens `start` if that is given, and otherwise what was open last time."""

    def __init__(self, folder: Path, mode: str, start: Assignment | None = None) -> None:
        super().__init__()
        self._mode = require_choice("mode", mode, MODES)
        self._told: list[str] = []
        self._is_showing = False
        self._shown: _Shown | None = None
        self.workspace = Workspace(folder, self._told.append)
        self.notice = Notice()  # what went wrong, and what the workspace has to tell
        self.note = Notice()  # the variant's own note
        self.outcome = Notice()  # the result of handing in
        self.picker = Picker(self._action(self._open_picked), self._action(self._change_terms))
        self.name = text_box(_("Name"), 36)
        self.student_id = text_box(_("Student id"), 14)
        for box in (self.name, self.student_id):
            box.observe(self._action(self._sign), "value")
        self.my_work = dropdown(_("My work"), {"": ""})
        self.my_work.observe(self._action(self._open_begun), "value")
        self._begun: dict[str, Assignment] = {}
        self.choices = row()
        self.entry_grid = Grid(self._take_told)  # for a student's own measurements
        self.grid = Grid(self._take_told, on_edit=self._withdraw_offers)
        self.anyway = button(_("Hand in anyway"), self.outcome.guard(lambda: self._hand_in(insists=True)))
        set_visible(self.anyway, is_visible=False)
        self.buttons = row(
            button(_("Hand in"), self.outcome.guard(lambda: self._hand_in(insists=False)), is_primary=True),
            button(_("Printable report"), self.outcome.guard(self._report)),
            button(_("Workbook for Excel"), self.outcome.guard(self._workbook)),
            self.anyway,
        )
        self.buttons.layout.margin = "10px 0 0"
        opener = upload(_("Open a file"), ".json,.xlsx", self.notice, self._take_in)
        self.children = [
            row(self.name, self.student_id, opener, self.my_work),
            self.picker.box,
            self.notice,
            self.note,
            self.entry_grid,
            self.choices,
            self.grid,
            self.buttons,
            self.outcome,
        ]
        last = self.workspace.last_opened()
        self.picker.show(self.workspace.assignment, [])
        with self.notice.catching():
            self._open(start or last or self.workspace.assignment, remembers=False)
            self.notice.say(self._take_told())

    def _take_told(self) -> str:
        """What the workspace has told since this was last called."""
        told = " ".join(self._told)
        self._told.clear()
        return told

    def _action(self, action: Callable[[], None]) -> Callable[[object], None]:
        """A callback for a control. It acts on the student's changes, and not on those that the form itself makes."""

        def act_and_tell() -> None:
            action()
            self.notice.say(self._take_told())

        guarded = self.notice.guard(act_and_tell)

        def on_change(event: object) -> None:
            if not self._is_showing:
                guarded(event)

        return on_change

    def _sign(self) -> None:
        student_id = self.student_id.value.strip()[:_LONGEST_ID]
        name = self.name.value.strip()[:_LONGEST_NAME]
        self._withdraw_offers()
        self.workspace.sign(Student(student_id, name))

    def _withdraw_offers(self) -> None:
        """A link holds the file as it was, and a warning speaks of the work as it was."""
        self.outcome.say()
        set_visible(self.anyway, is_visible=False)

    def _open_picked(self) -> None:
        self._open(self.picker.picked(self.workspace.assignment))

    def _open_begun(self) -> None:
        if self.my_work.value:
            self._open(self._begun[self.my_work.value])

    def _open(self, assignment: Assignment, *, remembers: bool = True) -> None:
        try:
            self.workspace.open(assignment)
        finally:
            self._show_who_and_what()
        self._lay_out()
        if remembers:
            self.workspace.remember()

    def _take_in(self, _name: str, content: bytes) -> None:
        self.workspace.take_in(content)
        self._open(self.workspace.assignment)
        self.notice.say(self._take_told())

    def _change_terms(self) -> None:
        self.workspace.set_terms(self.picker.depth.value, self.picker.conditions.value)
        self._lay_out()

    def _show_who_and_what(self) -> None:
        self._is_showing = True
        try:
            self.name.value = self.workspace.student.name
            self.student_id.value = self.workspace.student.id
            self.picker.show(self.workspace.assignment, self.workspace.handed_out())
            self._show_my_work()
        finally:
            self._is_showing = False

    def _show_my_work(self) -> None:
        self._begun = {file_name(each): each for each in self.workspace.begun()}
        labels = {"": ""} | {name: label_of(each) for name, each in self._begun.items()}
        current = file_name(self.workspace.assignment)
        refill(self.my_work, labels, current if current in labels else "")
        set_visible(self.my_work, is_visible=bool(self._begun))

    def _hide_sheet(self) -> None:
        self._shown = None
        set_visible(self.buttons, is_visible=False)
        self.grid.clear()
        self._withdraw_offers()

    def _lay_out(self) -> None:
        assignment = self.workspace.assignment
        self._hide_sheet()
        self.note.say(assignment.note)
        self.choices.children = []
        self.entry_grid.clear()
        if assignment.entries is not None and assignment.figure:
            entry = _DataEntry(assignment.figure, on_change=self._hide_sheet, on_use=self._use_data)
            self.entry_grid.show(self.workspace.typed_data(), entry)
            if not assignment.entries:
                return
        self._show_problem()

    def _use_data(self) -> None:
        self._show_problem()
        self.grid.scroll_into_view()

    def _show_problem(self) -> None:
        self.notice.say()
        sheet = self.workspace.lay_out()
        self._show_choices(sheet)
        self._show_sheet(sheet)

    def _show_choices(self, sheet: Sheet) -> None:
        controls = {each.name: dropdown(each.label, each.values, sheet.choices[each.name]) for each in sheet.options()}
        refusal = Notice(layout={"max_width": "26em"})

        def choose() -> None:
            self._hide_sheet()
            chosen = {name: control.value for name, control in controls.items()}
            self._show_sheet(self.workspace.choose(chosen))

        for control in controls.values():
            control.observe(refusal.guard(choose), "value")
        self.choices.children = [*controls.values(), refusal] if controls else []

    def _show_sheet(self, sheet: Sheet) -> None:
        shows_answers = self._mode == "practice" and not self.workspace.hides_answers()
        tutor = Tutor(self.workspace.assignment, sheet, shows_answers=shows_answers)
        answers = self.workspace.answers(sheet)
        tutor.follow(answers.seen)
        self._shown = _Shown(tutor, answers)
        self.grid.show(answers, tutor)
        set_visible(self.buttons, is_visible=True)

    def _current(self) -> tuple[Submission, Marking]:
        shown = self._shown
        assert shown is not None  # the buttons are hidden otherwise
        set_visible(self.anyway, is_visible=False)
        texts = shown.answers.latest()
        tutor = shown.tutor
        work = Submission(tutor.assignment, self.workspace.student, Page(tutor.sheet.choices, texts))
        return work, tutor.marked(texts)

    def _hand_in(self, *, insists: bool) -> None:
        work, marking = self._current()
        shortcomings = self.workspace.shortcomings(marking)
        if shortcomings and not insists:
            self.outcome.say(*shortcomings)
            set_visible(self.anyway, is_visible=True)
            return
        path = self.workspace.export(".json", stamped(work).to_json())
        self.outcome.say(Markup("{} {}").format(_("Upload this one file where your instructor asks:"), offer(path)))

    def _report(self) -> None:
        work, marking = self._current()
        article = reports.marked_work(work.assignment, work.student, marking, with_figure=True)
        self.outcome.say(offer(self.workspace.export(".html", page(article))))

    def _workbook(self) -> None:
        from geodlab.work.xlsx_writing import xlsx_bytes  # openpyxl is slow to import

        work, _marking = self._current()
        path = self.workspace.export_xlsx(xlsx_bytes(work))
        advice = _("Fill it in with Excel or LibreOffice. Then hand it in, or check it here with “Open a file”:")
        self.outcome.say(Markup("{} {}").format(advice, offer(path)))


def assignment_form(folder: str | PathLike[str] = "my-work", mode: str = "practice") -> StudentForm:
    """The form in which a student picks a variant, fills in its tables, checks them and hands them in.

    Work is saved in `folder` as it is typed. With `mode` "practice" the form can show a cell's answer. With
    "assignment", and for whatever an instructor handed out in that mode, it never does.
    Make the call the last line of a notebook's cell, and the form appears under it.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     assignment_form(folder, mode="assignment")
    <StudentForm>
    """
    return StudentForm(Path(folder), mode)
