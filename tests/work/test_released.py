"""What users have stored must open, whole, in every later release. The files under released/ never change."""

import csv
import hashlib
import json
import shutil

import openpyxl
import pytest

from geodlab import assignment_form, check_submission
from geodlab.classroom.handout import assign, read_class
from geodlab.classroom.roster import parse_class_list, read_settings
from geodlab.course.assignments import Assignment
from geodlab.course.personal import Dice
from geodlab.methods.registry import FIGURES
from geodlab.work.submission import read_submission
from tests.conftest import ROOT

RELEASED = ROOT / "tests" / "released" / "1"
WORK = sorted((RELEASED / "work").glob("*.json"))
SECOND = RELEASED.with_name("2")
SECOND_MARKS = json.loads((SECOND / "marks.json").read_bytes())


@pytest.mark.parametrize("path", WORK, ids=lambda path: path.stem)
def test_saved_work_is_marked_as_it_was(path):
    """Each is a simulated student's, who rounded at each step and added 0.5 to the correction v.2."""
    statuses, saved = check_submission(path).statuses, json.loads(path.read_bytes())
    assert statuses.keys() == saved["answers"].keys()
    assert [cell for cell, status in statuses.items() if status not in ("correct", "carried")] == ["v.2"]
    assert json.loads(read_submission(path).to_json()) == saved


@pytest.mark.parametrize("name", SECOND_MARKS)
def test_work_and_workbooks_of_the_second_release_keep_their_marks(name):
    """marks.json has what that release gave. Those that are returned have 3 added to the correction v.2."""
    marked, before = check_submission(SECOND / "work" / name), SECOND_MARKS[name]
    wrong = [cell for cell, status in marked.statuses.items() if status not in ("correct", "carried")]
    assert (marked.verdict, marked.score, wrong) == (before["verdict"], before["score"], before["wrong"])
    assert len(read_submission(SECOND / "work" / name).page.answers) == before["answers"]


def test_a_folder_of_grades_is_graded_again_with_its_marks_and_entries(cli, tmp_path):
    def gradebook(folder):
        with (folder / "grades" / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
            return [[row[name] for name in ("id", "score", "verdict", "comment")] for row in csv.DictReader(file)]

    shutil.copytree(SECOND, tmp_path, dirs_exist_ok=True)
    status, _out, _errors = cli("grade", "submissions.zip", "--class", "handout", "--out", "grades")
    assert (status, gradebook(tmp_path)) == (0, gradebook(SECOND))
    assert "12 of 14" in list(openpyxl.load_workbook(tmp_path / "grades" / "grades.xlsx").active.values)[1]


@pytest.mark.parametrize("path", WORK + sorted((SECOND / "work").glob("*.json")), ids=lambda path: path.stem)
def test_the_form_finds_saved_work_again(path, tmp_path):
    shutil.copy(path, tmp_path)
    shutil.copy(path, tmp_path / ".last-opened")
    assert assignment_form(tmp_path).workspace.file.work.page.answers == json.loads(path.read_bytes())["answers"]


def test_a_class_keeps_its_variants():
    members = read_class(RELEASED / "class.json")
    listed = parse_class_list((RELEASED / "class-list.csv").read_bytes())
    assert assign(listed, read_settings(RELEASED / "settings.toml"), RELEASED) == members


def test_the_dice_are_sha256():
    assert Dice("seed").uniform(0, 2**32) == int(hashlib.sha256(b"1:seed").hexdigest()[:8], 16)


def test_a_seed_gives_the_same_numbers_for_ever():
    pinned = json.loads((RELEASED / "personal.json").read_bytes())
    assert pinned.keys() <= FIGURES.keys()
    for name, numbers in pinned.items():
        network = Assignment(name, seed="Тест 1").data
        values = [each.value for each in network.observations] + [
            x for point in network.points for x in (point.x, point.y)
        ]
        assert values == pytest.approx(numbers, rel=0, abs=1e-6)
