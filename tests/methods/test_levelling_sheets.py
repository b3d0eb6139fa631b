"""Levelling as an assignment: the key, the slips, the student's own conditions, and saved work."""

import json
import math
import re
from pathlib import Path

import pytest

import geodlab as gl
from geodlab.checking.marking import mark_sheet
from geodlab.course.assignments import Assignment
from geodlab.sheets.controls import holds
from geodlab.sheets.paper import key_of, paper_values
from geodlab.work.submission import Student, Submission, answer_key, parse_submission
from tests.support.level_networks import Reference, random_network
from tests.support.students import KINDS, fill_in
from tests.widgets.test_student_form import send

DEPTHS = pytest.mark.parametrize("depth", ["full", "checkpoints"])
NODES = Assignment("levelling-nodes", seed="1")
# Its lines: 1 A→P, 2 P→Q, 3 B→Q, 4 R→Q, 5 C→R, 6 P→R, 7 B→R.
OWN = ["6 + 4 − 2 = 0", "H(A) - H(B) = -h1 - h2 + h3", "5 - 7", "7 + 4 = 3"]
ASSIGNMENTS = {
    **{
        f"{shape} {seed}": Assignment(f"levelling-{shape}", seed=seed) for shape in ("nodes", "loops") for seed in "123"
    },
    "own errors": Assignment("network", network=random_network(1, 2, with_lengths=False)),
    "own lengths": Assignment("network", network=random_network(2, 1), side="P4"),
    "free": Assignment("network", network=random_network(3, 0)),
}


def values_of(sheet):
    return {cell.id: sheet.values[cell.index] for cell in sheet.cells}


@pytest.mark.parametrize("name", ASSIGNMENTS)
def test_every_result_is_that_of_the_independent_adjustment(name):
    assignment = ASSIGNMENTS[name]
    sheet = assignment.sheet()
    reference, lines = Reference(sheet.network), sheet.network.measured
    m = reference.m * (lines[0].sigma if lines[0].length else 1)
    r = reference.redundancy
    expected = {"accuracy.pvv": r * m**2, "accuracy.m": m, "accuracy.m_of_m": m / math.sqrt(2 * r)}
    for at, (line, v) in enumerate(zip(lines, reference.corrections, strict=True), 1):
        expected |= {f"v.{at}": v, f"adjusted.{at}": line.value + v / 1000}
    expected |= {cell.id: reference.heights[cell.symbol[2:-1]] for cell in sheet.cells if cell.role == "coordinate"}
    point = assignment.figure.side if assignment.figure else assignment.side
    if point:
        error = reference.error(point)
        expected |= {"accuracy.m_of_height": error, "accuracy.inverse_weight": (error / m) ** 2}
    results = {cell.id: sheet.values[cell.index] for cell in sheet.cells if cell.is_result}
    assert results == pytest.approx(expected, abs=1e-6)
    assert all(holds(control, paper_values(sheet)) for control in sheet.controls)


def test_a_misclosure_and_its_tolerance_are_those_of_plain_arithmetic():
    sheet = NODES.sheet()
    (position,) = [at for at, text in enumerate(sheet.columns.values(), 1) if text.startswith("h₅ − h₇ = H(B) − H(C)")]
    lines, heights = sheet.network.measured, {each.name: each.h for each in sheet.network.benchmarks}
    values = values_of(sheet)
    assert values[f"closing.{position}.w"] == pytest.approx(
        1000 * (heights["C"] + lines[4].value - lines[6].value - heights["B"])
    )
    assert values[f"closing.{position}.tolerance"] == pytest.approx(20 * math.sqrt(lines[4].length + lines[6].length))


@DEPTHS
@pytest.mark.parametrize("name", ASSIGNMENTS)
def test_the_key_and_honest_students_are_accepted(name, depth):
    sheet = ASSIGNMENTS[name].sheet()
    for answers in (key_of(sheet, depth), *(fill_in(sheet, kind, depth) for kind in KINDS)):
        marking = mark_sheet(sheet, answers, depth, scoring="steps")
        assert (marking.score, marking.verdict) == (100, "accepted")


def _against_the_arrow(cell, value, values):
    return value - 2 * values[2] if cell.id == "closing.1.sum" else value


def _with_weights(cell, value, _values):
    return 1 / value if cell.id.startswith("q.") else value


def _in_metres(cell, value, _values):
    return value / 1000 if re.fullmatch(r"closing\.\d\.w", cell.id) else value


def _millimetres_added_as_metres(cell, value, values):
    return value + 999 * (value - values[cell.about[0]]) if cell.id.startswith("adjusted.") else value


@pytest.mark.parametrize(
    ("depth", "change", "slip"),
    [
        ("full", _against_the_arrow, "against_arrow"),
        ("checkpoints", _against_the_arrow, "against_arrow"),
        ("full", _with_weights, "weight_for_inverse"),
        ("checkpoints", _with_weights, "weight_for_inverse"),
        ("full", _millimetres_added_as_metres, "metres_for_mm"),
        ("checkpoints", _millimetres_added_as_metres, "metres_for_mm"),
    ],
)
def test_a_slip_of_levelling_is_named_and_charged_once(depth, change, slip):
    sheet = NODES.sheet()
    marking = mark_sheet(sheet, fill_in(sheet, "spreadsheet", depth, change), depth, scoring="steps")
    assert ([marking.marks[cell].slip for cell in marking.causes], marking.verdict) == ([slip], "returned")


def test_a_misclosure_left_in_metres_is_named():
    sheet = NODES.sheet()
    w = values_of(sheet)["closing.1.w"]
    marking = mark_sheet(sheet, {"closing.1.w": f"{w / 1000:.3f}"})
    assert marking.marks[sheet.by_id["closing.1.w"]].slip == "metres_for_mm"


@pytest.mark.parametrize(
    "function", ["H(A) + 1 + 2", "H(Q) = HC + h5 − h6 + h2", "B + 7 + 4 = Q", "Hq=Hc+5-6+2", "на + 1 + 2"]
)
def test_any_loops_and_any_route_give_the_same_results(function):
    written = {f"condition.{at}": text for at, text in enumerate(OWN, 1)} | {"r": "4", "function": function}
    sheet = Assignment("levelling-nodes", seed="1", conditions="own").sheet({}, written)
    assert [question.status for question in sheet.questions] == ["correct"] * 6
    reference, values = Reference(sheet.network), values_of(sheet)
    assert [values[f"v.{at}"] for at in range(1, 8)] == pytest.approx(reference.corrections)
    assert values["accuracy.m_of_height"] == pytest.approx(reference.error("Q"))
    again = {question.id: question.settled for question in sheet.questions}
    assert not Assignment("levelling-nodes", seed="2", conditions="own").sheet({}, again).is_provisional
    assert mark_sheet(sheet, key_of(sheet, "full"), scoring="steps").score == 100


@pytest.mark.parametrize(
    ("texts", "status", "words"),
    [
        (["6 + 4 + 2 = 0"], "wrong", "Line 2 has the wrong sign"),
        (["6 + 4 = 0"], "wrong", "breaks off at"),
        (["5 - 7 = 0"], "wrong", "height of its end"),
        (["5 - 7 = H(C) - H(B)"], "wrong", "height of its end"),
        (["1 = H(P) - H(A)"], "wrong", "breaks off at P"),
        ([OWN[0], OWN[3], "7 + 2 - 6 - 3 = 0"], "dependent", "follows from conditions 1, 2"),
        (["1 - 1 = 0"], "dependent", "there and back"),
        (["6 + 9 = 0"], "unreadable", "no line 9"),
        (["6 4 2"], "unreadable", "with their signs"),
        (["= ("], "unreadable", "with their signs"),
    ],
)
def test_a_refused_condition_gets_its_reason(texts, status, words):
    checked = gl.check_conditions("levelling-nodes:1", texts)
    assert (checked.statuses[-1], words in checked.hints[-1], checked.is_complete) == (status, True, False)


def test_a_student_types_in_a_field_book_and_writes_the_conditions(tmp_path):
    form = gl.assignment_form(tmp_path)
    form.picker.problem.value = "levelling-nodes"
    entries = {f"height.{each.name}": str(each.h) for each in NODES.data.benchmarks}
    for at, line in enumerate(NODES.data.measured, 1):
        entries |= {f"measured.{at}": str(line.value), f"length.{at}": str(line.length)}
    assert "positive number" in send(form.entry_grid, "act", changes=entries | {"length.2": "0"})["notice"]
    assert not send(form.entry_grid, "act", changes=entries)["notice"]
    assert form.workspace.sheet.network == NODES.data
    key = answer_key(Assignment("levelling-nodes", seed="1", conditions="own"), Student()).page.answers
    assert "accepted" in send(form.grid, "act", stepName="accuracy", changes=key)["summary"]
    for step in ("conditions", "misclosures"):
        assert "<math>" in send(form.grid, "example", stepName=step)["example"]
    form.picker.conditions.value = "given"
    assert send(form.grid, "hello")["texts"] == {}
    form.picker.conditions.value = "own"
    assert send(form.grid, "hello")["texts"] == key


def test_an_own_network_is_saved_whole():
    work = Submission(ASSIGNMENTS["free"])
    assert (parse_submission(work.to_json().encode()), json.loads(work.to_json())["version"]) == (work, 2)


def test_a_class_is_handed_out_and_graded(cli):
    Path("class.csv").write_text("id,name\n1,Simulated A\n2,Simulated B\n3,Simulated C", "utf-8")
    Path("settings.toml").write_text('problem = "levelling-nodes, levelling-loops"\nscoring = "steps"', "utf-8")
    cli("handout", "class.csv", "--settings", "settings.toml", "--out", "out")
    cli("grade", "out/instructor-only/keys", "--class", "out", "--out", "grades")
    assert Path("grades/grades.csv").read_text("utf-8").count(",accepted") == 3
    assert "= H(" in cli("solve", "levelling-nodes:1", "--explain")[1]
    assert cli("blank", "levelling-loops", "-o", "blank.html")[0] == 0


def test_the_words_of_a_weighted_sheet_say_what_its_cells_do():
    sheet = NODES.sheet()
    accuracy = sheet.layouts["full"][-1]
    assert accuracy.rows[0].entries[:2] == ["Weighted sum of the squared corrections", "[pvv]"]
    assert sheet.by_id["accuracy.pvv"].step.lesson == "13-levelling#7"
    assert "which gives v. Then find pv = v / q" in sheet.by_id["v.1"].step.purpose
    assert [step.name for step in sheet.steps("full") if "a side" in step.purpose] == []


@pytest.mark.parametrize(("name", "a", "b"), [("levelling-nodes", "[qas′]", "[qbs′]"), ("pentagon", "[As′]", "[Bs′]")])
def test_the_scheme_names_the_sheets_own_check_sums(name, a, b):
    sheet = Assignment(name, seed="1").sheet()
    scheme = next(table for table in sheet.layouts["full"] if "Doolittle" in table.title)
    assert f"S = {a} + w" in scheme.notes[0]
    assert f"{a}K₁ + {b}K₂ + … + [w] = 0" in scheme.controls[1].text


def test_a_note_on_later_rows_is_kept_out_of_the_pentagons_steps():
    sheet = Assignment("pentagon", seed="1").sheet()
    first_group = next(table for table in sheet.layouts["full"] if table.id == "3")
    assert [note for note in first_group.notes if "α" in note] == []
    assert "α, β and γ" in first_group.instructions[0]
