"""The scoring is the instructor's to choose, and the verdict reaches the gradebook, the feedback and the console."""

import csv
import json
import shutil

import pytest

from geodlab import instructor_form
from geodlab.checking.scoring import rule_of_steps
from tests.conftest import ROOT

CASES = ROOT / "tests" / "cases" / "sheets"
HANDED_IN = {"sim1": "truncate", "sim2": "misread-angle", "sim3": "copy-only", "sim4": "neighbour-column"}


def graded(cli, folder, settings):
    inbox = folder / "in"
    inbox.mkdir()
    listed = ["id,name,variant"]
    for student, case in HANDED_IN.items():
        work = json.loads((CASES / f"{case}.json").read_text("utf-8"))
        work["student"] = {"id": student, "name": f"Simulated {student}"}
        work["assignment"]["scoring"] = "steps"
        (inbox / f"{student}.json").write_text(json.dumps(work))
        listed.append(f"{student},Simulated {student},{work['assignment']['problem']}")
    (folder / "class.csv").write_text("\n".join(listed))
    (folder / "settings.toml").write_text(settings)
    cli("handout", folder / "class.csv", "--settings", folder / "settings.toml", "--out", folder / "handout")
    cli("grade", inbox, "--class", folder / "handout", "--out", folder / "out")
    with (folder / "out" / "grades.csv").open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_a_class_scored_by_steps_gets_verdicts_and_the_rule(cli, tmp_path):
    rows = graded(cli, tmp_path, 'scoring = "steps"')
    assert [row["verdict"] for row in rows] == ["accepted", "returned", "unfinished", "returned"]
    assert [float(row["score"]) for row in rows[:2]] == [98, 90]
    feedback = next((tmp_path / "out" / "feedback").glob("sim2*")).read_text("utf-8")
    handout = next((tmp_path / "handout" / "for-students").glob("sim2*.html")).read_text("utf-8")
    assert "Verdict: returned" in feedback
    assert all(line in feedback and line in handout for line in rule_of_steps())
    assert "numbers that are a little off" in (tmp_path / "out" / "class.html").read_text("utf-8")


def test_a_students_file_cannot_choose_its_scoring(cli, tmp_path):
    rows = graded(cli, tmp_path, "")
    assert [(float(row["score"]), row["verdict"]) for row in rows[0:3:2]] == [(100, "accepted"), (9, "unfinished")]
    cli("grade", tmp_path / "in", "--out", tmp_path / "alone")
    assert ",9.0," in (tmp_path / "alone" / "grades.csv").read_text("utf-8-sig").replace(",9,", ",9.0,")


def test_the_form_proposes_steps_only_for_a_new_class(tmp_path):
    assert instructor_form(tmp_path / "new").scoring.value == "steps"
    (tmp_path / "stored").mkdir()
    (tmp_path / "stored" / "settings.toml").write_text('title = "Lab 3"')
    assert instructor_form(tmp_path / "stored").scoring.value == "cells"
    shutil.copytree(CASES, tmp_path / "collected" / "handed-in")
    assert instructor_form(tmp_path / "collected").scoring.value == "cells"


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("case", ["misread-angle", "wrong-pole-angle", "invented-k"])
def test_the_table_of_slips_fits_the_console(cli, monkeypatch, case, language):
    monkeypatch.setenv("COLUMNS", "80")
    printed = cli("check", CASES / f"{case}.json", "--lang", language)[1]
    assert max(map(len, printed.splitlines())) < 80
