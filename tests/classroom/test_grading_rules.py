"""The rules that decide whose file counts and what the gradebook says, one at a time."""

import zipfile
from dataclasses import replace
from pathlib import Path

import pytest

from geodlab.course.assignments import Assignment
from geodlab.work.submission import Page, Student, Submission, answer_key
from tests.classroom.test_classroom import CLASS, ONE, THREE, TWO, grades, work

EARLY, LATE = "2026-01-01T10:00:00+00:00", "2026-01-02T10:00:00+00:00"
LISTED = ("--class", "class.csv")


@pytest.fixture
def graded(cli):
    """The gradebook's rows for these files in a folder. The listed students have variants 1, 11 and 21."""
    Path("class.csv").write_text(CLASS, encoding="utf-8")

    def run(files, *options):
        for name, content in files.items():
            path = Path("in", name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(content, encoding="utf-8")
        status, _out, errors = cli("grade", "in", "--out", "out", *options)
        assert status == 0, errors
        return grades()

    return run


def test_a_later_empty_file_does_not_replace_one_with_answers(graded):
    empty = Submission(Assignment("1"), ONE, handed_in=LATE).to_json()
    rows = graded({"a.json": work(ONE, "1", handed_in=EARLY), "b.json": empty}, *LISTED)
    assert rows[0]["score"] == "100"


def test_a_file_without_a_time_counts_as_the_older(graded):
    rows = graded({"a.json": work(ONE, "1", handed_in=EARLY), "b.json": work(ONE, "1", v_1="9")}, *LISTED)
    assert rows[0]["score"] == "100"


@pytest.mark.parametrize("name", ["=1+1", "+1+1", "-1+1", "@SUM(1)", "＝1+1"])
def test_no_name_becomes_a_formula_in_the_csv(graded, name):
    (row,) = graded({"a.json": work(Student("7", name), "1")})
    assert row["name"] == "'" + name


@pytest.mark.parametrize("encoding", ["cp866", "utf-8"])
def test_russian_names_in_a_zip_that_does_not_state_their_encoding(cli, encoding):
    name = THREE.name.encode(encoding)
    placeholder = "x" * len(name)  # zipfile would mark a Russian name as UTF-8
    with zipfile.ZipFile("in.zip", "w") as archive:
        archive.writestr(f"{placeholder}_5_assignsubmission_file_/a.json", work(Student(), "21"))
    Path("in.zip").write_bytes(Path("in.zip").read_bytes().replace(placeholder.encode(), name))
    assert cli("grade", "in.zip", "--out", "out")[0] == 0
    assert [row["name"] for row in grades()] == [THREE.name]


def test_a_file_that_fits_two_namesakes_alike_goes_to_neither(graded):
    Path("class.csv").write_text("id,name\n1,Test Name\n2,Test Name", encoding="utf-8")
    rows = graded({"a.json": work(Student("", "Test Name"), "5")}, *LISTED)
    assert [row["status"] for row in rows] == ["missing", "missing", "graded"]


def test_a_surname_alone_identifies_nobody(graded):
    rows = graded({"a.json": work(Student("", "Two"), "11")}, *LISTED)
    assert [row["status"] for row in rows] == ["missing", "missing", "missing", "graded"]


def test_an_email_address_serves_as_an_id(graded):
    rows = graded({"a.json": work(Student("Two@example.org", ""), "11")}, *LISTED)
    assert [row["score"] for row in rows] == ["", "100", ""]


def test_an_unlisted_student_who_once_forgot_the_id_has_one_row(graded):
    rows = graded({"a.json": work(ONE, "1"), "b.json": work(Student("", ONE.name), "1")})
    assert [row["id"] for row in rows] == [ONE.id]


def test_an_id_stays_with_the_participant_whose_name_goes_with_it(graded):
    folders = ["Student One_1_assignsubmission_file", "Student Two_2_assignsubmission_file"]
    rows = graded({f"{folder}/a.json": work(ONE, "1") for folder in folders})
    assert [row["id"] for row in rows] == [ONE.id, TWO.name]


def test_without_a_class_list_a_file_cannot_set_its_own_weights(graded):
    key = answer_key(Assignment("1", marks={"accuracy": 100}), ONE)
    answers = {name: text for name, text in key.page.answers.items() if name.startswith("accuracy.")}
    partial = replace(key, page=Page(key.page.choices, answers))
    honest = replace(partial, student=TWO, assignment=Assignment("1"))
    one, two = graded({"a.json": partial.to_json(), "b.json": honest.to_json()})
    assert one["score"] == two["score"] != "100"


def test_students_on_one_variant_are_each_marked_under_their_own_choices(graded):
    key = answer_key(Assignment("1"), TWO)
    other_form = replace(key, page=Page({**key.page.choices, "form": "cot"}, key.page.answers))
    one, two = graded({"a.json": work(ONE, "1"), "b.json": other_form.to_json()})
    assert one["score"] == "100"
    assert float(two["score"]) < 100  # logarithms were written where the chosen form has sines


def test_grading_again_removes_stale_feedback_but_not_the_instructors_pages(graded):
    graded({"a.json": work(ONE, "1")})
    Path("out/feedback/notes.html").write_text("<p>My notes</p>", encoding="utf-8")
    graded({"a.json": work(TWO, "1")})
    assert {path.name for path in Path("out/feedback").iterdir()} == {"002_Student_Two.html", "notes.html"}


def test_results_inside_the_folder_of_submissions_are_not_graded(cli):
    Path("in").mkdir()
    Path("in/a.json").write_text(work(ONE, "1"), encoding="utf-8")
    for _ in range(2):
        status, out, _errors = cli("grade", "in", "--out", "in/out")
        assert status == 0
        assert "Files not graded: 0." in out


def test_an_override_may_be_zero_but_not_above_a_hundred(graded, cli):
    Path("out").mkdir()
    Path("out/overrides.csv").write_text("id,score\n001,0", encoding="utf-8")
    (row,) = graded({"a.json": work(ONE, "1")})
    assert (row["score"], row["status"]) == ("0", "overridden")
    Path("out/overrides.csv").write_text("id,score\n001,101", encoding="utf-8")
    status, _out, errors = cli("grade", "in", "--out", "out")
    assert status == 1
    assert "between 0 and 100" in errors


@pytest.mark.parametrize(("students", "is_shown"), [(3, True), (4, False)])
def test_a_wrong_number_that_many_share_casts_no_suspicion(graded, students, is_shown):
    graded({f"{at}.json": work(Student(str(at), "Test"), "1", v_1="7.318") for at in range(students)})
    assert ("Worth a look" in Path("out/class.html").read_text(encoding="utf-8")) == is_shown


def test_a_student_who_uploaded_something_unreadable_has_a_remark(graded):
    rows = graded({"Student Two_2_assignsubmission_file/work.json": "not a sheet"}, *LISTED)
    assert "cannot be graded: work.json" in rows[1]["remarks"]


def test_the_results_may_not_be_written_among_the_submissions(graded, cli):
    graded({"a.json": work(ONE, "1")})
    status, _out, errors = cli("grade", "in", "--out", "in")
    assert status == 1
    assert "a folder of their own" in errors
