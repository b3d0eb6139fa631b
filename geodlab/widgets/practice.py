"""An exercise inside a lesson: its text, boxes for the answers, hints, and fresh numbers on request."""

from typing import Any

import ipywidgets as widgets
from markupsafe import Markup

from geodlab.course.personal import Dice
from geodlab.drawing.shapes import Drawing
from geodlab.drawing.svg import image_of
from geodlab.language import _, current_language, speaking
from geodlab.lessons import shelf
from geodlab.lessons.exercise import Answer, Choice, Exercise, Piece, TypedAnswer
from geodlab.sheets.tables import Table
from geodlab.views.html import styled, worked_html
from geodlab.widgets.parts import Form, Notice, button, row, set_visible
from geodlab.widgets.piece import sheet_piece

_FRAME = {"border_left": "3px solid #1976d2", "padding": "2px 0 6px 12px", "margin": "4px 0"}


def _paragraphs(text: str) -> Markup:
    return Markup().join(Markup("<p>{}</p>").format(line) for line in text.splitlines())


def _exhibit_html(exhibit: Drawing | Table | Markup) -> Markup:
    if isinstance(exhibit, Drawing):
        return image_of(exhibit, _("The figure"))
    if isinstance(exhibit, Table):
        return worked_html(exhibit, ())
    return exhibit


def _statement(task: Exercise | Piece) -> Markup:
    html = _paragraphs(task.text)
    if isinstance(task, Exercise) and task.exhibits:
        exhibits = Markup().join(map(_exhibit_html, task.exhibits))
        html += Markup('<div class="gl-exhibits">{}</div>').format(exhibits)
    return html


def _as_task(html: Markup) -> str:
    return str(styled(Markup('<div class="gl-task">{}</div>').format(html)))


class _Box:
    """One answer's label, its box, and what was said of it."""

    def __init__(self, answer: Answer) -> None:
        self._answer = answer
        if isinstance(answer, Choice):
            self.input = widgets.Dropdown(options=["", *answer.options], layout={"width": "auto"})
        else:
            width = "30em" if isinstance(answer, TypedAnswer) else "10em"
            self.input = widgets.Text(placeholder=answer.pattern, continuous_update=False, layout={"width": width})
        self.said = widgets.HTML()
        self.row = row(widgets.HTML(_as_task(_paragraphs(answer.label))), self.input, self.said)

    def check(self, *, minds_blank: bool) -> None:
        text = self.input.value.strip()
        if not text:
            self.said.value = _as_task(_paragraphs(_("Not answered yet."))) if minds_blank else ""
            return
        is_right, remark = self._answer.judge(text)
        look, words = ("gl-correct", "✓ " + _("Right.")) if is_right else ("gl-wrong", "✗ " + remark)
        self.said.value = _as_task(Markup('<p role="status" class="gl-said {}">{}</p>').format(look, words))


class Practice(Form):
    def __init__(self, name: str) -> None:
        super().__init__(layout=_FRAME)
        self._name = name
        self._make = shelf.find("exercises", name)
        self._language = current_language()
        self._round = 0
        self.notice = Notice()
        self.solution = widgets.HTML()
        self.boxes: list[_Box] = []
        self._set_task()

    def _callback(self, action: Any) -> Any:
        def in_own_language() -> None:
            with speaking(self._language):
                action()

        return self.notice.guard(in_own_language)

    def _set_task(self) -> None:
        self.task: Exercise | Piece = self._make(Dice(f"{self._name} {self._round}"))
        buttons = [button(_("Fresh numbers"), self._callback(self.renew))]
        if isinstance(self.task, Piece):
            work = [sheet_piece(self.task.problem, self.task.step, self.task.filled)]
        else:
            self.boxes = [_Box(answer) for answer in self.task.answers]
            for box in self.boxes:
                box.input.observe(self._callback(lambda box=box: box.check(minds_blank=False)), "value")
            work = [box.row for box in self.boxes]
            buttons.insert(0, button(_("Check"), self._callback(self.check), is_primary=True))
            buttons.insert(1, button(_("Show the solution"), self._callback(self.show_solution)))
        set_visible(self.solution, is_visible=False)
        self.children = [
            widgets.HTML(_as_task(_statement(self.task))),
            *work,
            row(*buttons),
            self.solution,
            self.notice,
        ]

    def renew(self) -> None:
        self._round += 1
        self._set_task()

    def check(self) -> None:
        for box in self.boxes:
            box.check(minds_blank=True)

    def show_solution(self) -> None:
        if isinstance(self.task, Exercise):
            self.solution.value = _as_task(_paragraphs(self.task.solution))
            set_visible(self.solution, is_visible=True)

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        """With the exercise's text too, which is what a saved notebook shows until it is run."""
        advice = _("To answer here and have it checked, choose Run ▸ Run All Cells in the menu.")
        html = _statement(self.task) + Markup('<p class="gl-note"><i>{}</i></p>').format(advice)
        return {**super()._repr_mimebundle_(**options), "text/html": _as_task(html)}


def practice(name: str) -> Practice:
    """One of the lessons' exercises, with boxes for the answers, hints, its solution and fresh numbers.

    >>> practice("why_adjust.close_a_triangle")
    <Practice>
    """
    return Practice(name)
