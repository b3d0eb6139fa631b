"""What the feedback says of work that is unfinished, unreadable or overridden is true, and tells where to look."""

import json
from pathlib import Path

import pytest


@pytest.fixture
def check_changed(cli):
    """The printed check of a right solution on own conditions, with these answers changed."""
    Path("class.csv").write_text("id,name,variant\ns1,Simulated student,1\n", encoding="utf-8")
    Path("settings.toml").write_text('conditions = "own"\nscoring = "steps"', encoding="utf-8")
    assert cli("handout", "class.csv", "--settings", "settings.toml", "-o", "class")[0] == 0
    work = json.loads(next(Path("class/instructor-only/keys").glob("*.json")).read_text(encoding="utf-8"))

    def check(changes):
        Path("work.json").write_text(json.dumps(work | {"answers": work["answers"] | changes}), encoding="utf-8")
        return " ".join(cli("check", "work.json")[1].split())

    return check


def test_a_wrong_condition_is_named_and_the_tables_are_not_called_free_of_slips(check_changed):
    said = check_changed({"condition.4": "2+5+9=ABC", "scheme.5.K": "7.777"})
    assert "Mend the answer “4 (d)”" in said
    assert "the score is provisional" in said
    assert "None." not in said


def test_numbers_under_conditions_that_do_not_stand_are_not_called_other_data(cli, check_changed):
    assert cli("key", "fan:1", "-o", "other.json")[0] == 0
    others = json.loads(Path("other.json").read_text(encoding="utf-8"))["answers"]
    assert "other data" in check_changed(others)
    assert "other data" not in check_changed(others | {"condition.4": "2+5+9=ABC"})


def test_a_forgotten_number_is_named(check_changed):
    assert "The first is K₃," in check_changed({"scheme.3.K": ""})


def test_a_deleted_cell_gets_no_hint_on_arithmetic(check_changed):
    said = check_changed({"angles.1.w": "#DELETED"})
    assert said.endswith("Copy your numbers into a fresh workbook.")


def test_the_instructors_score_stands_above_the_computed_one(cli, check_changed):
    Path("grades").mkdir()
    Path("grades/overrides.csv").write_text("id,score,comment\ns1,95,\n", encoding="utf-8")
    assert cli("grade", "class/instructor-only/keys", "--class", "class", "-o", "grades")[0] == 0
    page = next(Path("grades/feedback").glob("*.html")).read_text(encoding="utf-8")
    assert page.count("set the score to 95.0") == 1
    assert page.index("set the score to 95.0") < page.index("Score: 100.0")
