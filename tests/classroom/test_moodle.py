"""From Moodle's downloads to its uploads, against the model in moodle.py. All the students are simulated."""

import csv
import io
import re
import unicodedata
import zipfile
from dataclasses import replace
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import pytest

from geodlab import instructor_form
from geodlab.course.assignments import Assignment
from geodlab.work.submission import Page, Student, answer_key
from tests.classroom.test_classroom import grades
from tests.support.moodle import Moodle, User

EARLY, LATE = "2026-01-01T10:00:00+00:00", "2026-01-02T10:00:00+00:00"
A, B, C = Student("101", "Тестов Андрей"), Student("102", "O'Test Sim"), Student("103", "Пробная Алёна")
LANGUAGES = pytest.mark.parametrize("language", ["en", "ru"])
RELEASES = pytest.mark.parametrize("is_old", [False, True], ids=["4.1", "4.0"])


@cache
def key(variant):
    return answer_key(Assignment(variant, depth="checkpoints"), Student())


def work(student, variant, handed_in=EARLY, *, is_partial=False):
    answers = dict(list(key(variant).page.answers.items())[: 3 if is_partial else None])
    return replace(
        key(variant), student=student, page=Page(key(variant).page.choices, answers), handed_in=handed_in
    ).to_json()


def users(**changes):
    """A, B and C as participants 700, 701 and 702."""
    people = [User(700, "Андрей Тестов"), User(701, "Sim O'Test"), User(702, "Алёна Пробная")]
    for name, values in changes.items():
        for user, value in zip(people, values, strict=True):
            setattr(user, name, value)
    return people


def honest():
    return {700: {"a.json": work(A, "1")}, 701: {"b.json": work(B, "11")}, 702: {"c.json": work(C, "21")}}


@pytest.fixture
def grade(cli):
    """Grade these files, zipped. The listed students have the variants 1, 11, 21 and so on."""
    Path("s.toml").write_text('depth = "checkpoints"', encoding="utf-8")

    def run(files, worksheet=None, listed=(A, B, C), overrides=""):
        with zipfile.ZipFile("in.zip", "w") as archive:
            for name, content in files.items():
                archive.writestr(name, content)
        options = []
        if listed:
            rows = "".join(f"{each.id},{each.name},{each.id}@example.org\n" for each in listed)
            Path("class.csv").write_text("id,name,email\n" + rows, encoding="utf-8")
            options += ["--class", "class.csv", "--settings", "s.toml"]
        if worksheet:
            Path("w.csv").write_bytes(worksheet)
            options += ["--worksheet", "w.csv"]
        if overrides:
            Path("out").mkdir(exist_ok=True)
            Path("out/overrides.csv").write_text("id,score,comment\n" + overrides, encoding="utf-8")
        status, out, errors = cli("grade", "in.zip", "--out", "out", *options)
        assert status == 0, errors
        rows = grades()
        return SimpleNamespace(
            scores={row["id"]: row["score"] for row in rows},
            remarks={row["id"]: row["remarks"] for row in rows if row["remarks"]},
            printed=out + errors,
        )

    return run


def filled():
    return Path("out/moodle-grades.csv").read_bytes()


ALL_RIGHT = {"101": "100", "102": "100", "103": "100"}


@pytest.mark.parametrize("listed", [(A, B, C), ()], ids=["listed", "no list"])
@pytest.mark.parametrize("time", [LATE, "2025-01-01T10:00:00+00:00"], ids=["later", "earlier"])
@LANGUAGES
def test_under_blind_marking_a_classmates_copy_does_not_replace_a_mark(grade, language, time, listed):
    moodle = Moodle(users(), language, is_blind=True)
    uploads = honest() | {700: {"b.json": work(B, "11", time, is_partial=True)}}
    result = grade(moodle.download(uploads), moodle.worksheet(), listed)
    copier = f"{moodle.words['hidden'].strip()} 700"
    assert result.scores["102"] == "100"
    assert float(result.scores[copier]) < 50
    assert copier in result.remarks["102"]
    assert "different uploaders" in result.printed
    assert moodle.upload_worksheet(filled()) == [None, 10, 10]
    assert "700" not in Path("out/feedback/102_O_Test_Sim.html").read_text(encoding="utf-8").partition("</style>")[2]

    grade(moodle.download(uploads), moodle.worksheet(), listed, overrides=f"{copier},30,")
    assert moodle.upload_worksheet(filled()) == [3, 10, 10]


def test_a_better_copy_under_anothers_id_goes_to_whose_name_it_bears(grade):
    uploads = {700: {"a.json": work(Student(B.id, A.name), "11")}, 701: {"b.json": work(B, "11", is_partial=True)}}
    result = grade(Moodle(users(), is_blind=True).download(uploads))
    assert float(result.scores["102"]) < 50
    assert "Solved 11 in place of 1" in result.remarks["101"]


def test_who_uploads_a_classmates_file_beside_their_own_keeps_their_own_mark(grade):
    uploads = honest()
    uploads[700]["b.json"] = work(B, "11", LATE, is_partial=True)
    moodle = Moodle(users(), is_blind=True)
    assert grade(moodle.download(uploads)).scores == ALL_RIGHT
    assert ["Тестов" in page for page in moodle.upload_feedback("out/moodle-feedback.zip")] == [True, False, False]


def test_the_worksheets_numbers_go_before_any_signature(grade):
    people = users(name=["A Latin", "B Latin", "C Latin"], email=[f"{each.id}@example.org" for each in (A, B, C)])
    uploads = {700: {"x.json": work(B, "11")}, 701: {"y.json": work(B, "11", is_partial=True)}}
    uploads[702] = {"z.json": work(Student(), "21")}
    result = grade(Moodle(people, is_blind=True).download(uploads), Moodle(people).worksheet())
    assert float(result.scores["102"]) < 50
    assert "Solved 11 in place of 1" in result.remarks["101"]
    assert result.scores["103"] == "100"


def test_an_outsider_cannot_hand_in_for_a_student_whom_the_worksheet_knows(grade):
    moodle = Moodle([*users(), User(703, "Guest Person")])
    result = grade(moodle.download({703: {"a.json": work(A, "1")}}), moodle.worksheet())
    assert result.scores == {"101": "", "102": "", "103": "", "Guest Person": "100"}
    assert moodle.upload_worksheet(filled()) == [None] * 4


def test_a_namesake_from_another_group_has_a_row_of_their_own(grade):
    moodle = Moodle([User(700, "Андрей Тестов"), User(800, "Андрей Тестов")])
    uploads = {700: {"a.json": work(A, "1", is_partial=True)}, 800: {"a.json": work(Student("9", A.name), "1", LATE)}}
    result = grade(moodle.download(uploads))
    assert float(result.scores["101"]) < 50
    assert result.scores["9"] == "100"


def test_a_file_named_like_anothers_folder_stays_its_uploaders(grade):
    name = "Sim OTest_701_assignsubmission_file_b.json"
    result = grade(Moodle(users()).download(honest() | {700: {name: work(B, "11", LATE, is_partial=True)}}))
    assert result.scores["102"] == "100"


def test_a_loose_file_under_a_strangers_name_does_not_replace_a_students_own(grade):
    files = {"a.json": work(A, "1"), "b.json": work(Student(A.id, "Guest Person"), "1", LATE, is_partial=True)}
    assert grade(files).scores["101"] == "100"


def test_a_second_download_adds_no_remark_and_a_resubmission_counts(grade):
    moodle = Moodle(users())
    first = moodle.download(honest() | {700: {"a.json": work(A, "1", is_partial=True)}})
    second = moodle.download(honest() | {700: {"a.json": work(A, "1", LATE)}})
    result = grade({f"{at}/{name}": text for at, files in enumerate([first, second]) for name, text in files.items()})
    assert (result.scores, list(result.remarks)) == (ALL_RIGHT, ["101"])


@pytest.mark.parametrize("form", ["NFC", "NFD"])
@RELEASES
def test_names_as_moodle_and_macos_write_them_are_matched(grade, is_old, form):
    unsigned = {700 + at: {"w.json": work(Student(), variant)} for at, variant in enumerate(["1", "11", "21"])}
    files = Moodle(users(), is_old=is_old).download(unsigned)
    result = grade({unicodedata.normalize(form, name): text for name, text in files.items()})
    assert (result.scores, result.remarks) == (ALL_RIGHT, {})


@pytest.mark.parametrize("changes", [{"is_blind": True}, {"users": users(name=["A Latin", "B Latin", "C Latin"])}])
def test_an_uploader_whose_name_says_nothing_is_passed_over_without_a_remark(grade, changes):
    moodle = replace(Moodle(users(), "ru"), **changes)
    result = grade(moodle.download(honest()), moodle.worksheet())
    assert (result.scores, result.remarks) == (ALL_RIGHT, {})
    assert moodle.upload_worksheet(filled()) == [10, 10, 10]


FIVE = [Student(f"20{at}", f"Сим{'абвгд'[at]} Тест") for at in range(5)]


def team_of_five(**options):
    people = [User(700 + at, each.name, team="ГД-21_Бригада 1") for at, each in enumerate(FIVE)]
    return Moodle(people, teams={"ГД-21_Бригада 1": 701}, **options)  # a group's number may be a participant's too


@pytest.mark.parametrize("has_worksheet", [False, True], ids=["", "worksheet"])
@pytest.mark.parametrize("listed", [FIVE, ()], ids=["listed", "no list"])
@pytest.mark.parametrize("is_blind", [False, True], ids=["named", "blind"])
@RELEASES
def test_five_teammates_have_five_rows(grade, is_old, is_blind, listed, has_worksheet):
    moodle = team_of_five(is_old=is_old, is_blind=is_blind)
    files = {f"{at}.json": work(each, f"{10 * at + 1}") for at, each in enumerate(FIVE)}
    result = grade(moodle.download({"ГД-21_Бригада 1": files}), has_worksheet and moodle.worksheet(), listed)
    assert (result.scores, result.remarks) == ({each.id: "100" for each in FIVE}, {})
    pages = moodle.upload_feedback("out/moodle-feedback.zip")
    assert all(each.name in page for each, page in zip(FIVE, pages, strict=True))
    if has_worksheet:  # blind marking does not tell which of the team is who
        assert moodle.upload_worksheet(filled()) == [None if is_blind else 10] * 5


@RELEASES
def test_a_teams_one_file_counts_for_those_who_have_its_variant(grade, is_old):
    moodle = team_of_five(is_old=is_old)
    files = moodle.download({"ГД-21_Бригада 1": {"ours.json": work(FIVE[0], "1")}})
    grade(files, moodle.worksheet(), listed=())
    assert replace(moodle, users=[replace(each) for each in moodle.users]).upload_worksheet(filled()) == [10] * 5
    result = grade(files, moodle.worksheet(), FIVE)
    assert list(result.scores.values()) == ["100", "", "", "", ""]
    assert "set the score by hand" in result.remarks["201"]


@RELEASES
def test_another_team_cannot_replace_a_mark(grade, is_old):
    moodle = Moodle(users(team=["Red", "Red", "Blue"]), is_old=is_old, teams={"Red": 5, "Blue": 6})
    red = {"a.json": work(A, "1"), "b.json": work(B, "11"), "c.json": work(C, "21", LATE, is_partial=True)}
    result = grade(moodle.download({"Red": red, "Blue": {"c.json": work(C, "21")}}))
    assert (result.scores, list(result.remarks)) == (ALL_RIGHT, ["103"])


def test_the_default_team_has_no_number_and_so_no_feedback(grade):
    files = {
        f"Default group_assignsubmission_file/{at}.json": text for at, text in enumerate([work(A, "1"), work(B, "11")])
    }
    assert grade(files).scores == ALL_RIGHT | {"103": ""}
    assert not Path("out/moodle-feedback.zip").exists()


NAMESAKES = (A, Student("102", A.name))


@pytest.mark.parametrize(
    ("uploads", "has_worksheet", "blamed"),
    [
        ({700: {"a.json": work(A, "1")}, 701: {"photo.jpg": "x"}}, False, ["102"]),
        ({700: {"a.json": work(A, "1"), "photo.jpg": "x"}}, False, ["101"]),
        ({701: {"photo.jpg": "x"}}, True, ["102"]),
        ({701: {"102_Тестов_Андрей.json": "{"}}, False, ["102"]),
        ({701: {"photo.jpg": "x"}}, False, []),
    ],
    ids=["the other is known", "beside a signed one", "worksheet", "the handout's name", "no telling"],
)
def test_an_unreadable_file_is_blamed_on_its_uploader_alone(grade, uploads, has_worksheet, blamed):
    moodle = Moodle([User(700, A.name, "101"), User(701, A.name, "102")])
    result = grade(moodle.download(uploads), has_worksheet and moodle.worksheet(), NAMESAKES)
    assert (list(result.remarks), list(result.scores)) == (blamed, ["101", "102"])
    told = ["cannot be graded" in page for page in moodle.upload_feedback("out/moodle-feedback.zip")]
    assert told == [701 not in uploads, 701 in uploads]


@RELEASES
def test_each_student_gets_their_own_page(grade, is_old):
    moodle = Moodle(users(name=["Андрей Тестов", "Sim_O'Test <x>", "Алёна Пробная"]), is_old=is_old)
    uploads = honest()
    by_email = uploads.pop(702)
    result = grade(moodle.download(uploads) | by_email)
    pages = moodle.upload_feedback("out/moodle-feedback.zip")
    assert [[f"({each.id})" in page for page in pages] for each in (A, B)] == [
        [True, False, False],
        [False, True, False],
    ]
    assert "no pages for these students, whose numbers in Moodle are not known: Пробная" in result.printed

    grade(moodle.download(uploads) | by_email, moodle.worksheet())
    assert "(103)" in moodle.upload_feedback("out/moodle-feedback.zip")[2]


def test_the_names_in_the_zip(grade):
    grade({"a.json": work(A, "1")}, Moodle([User(700, "Андрей_Тестов/..", "101")]).worksheet())
    assert zipfile.ZipFile("out/moodle-feedback.zip").namelist() == [
        "Андрей Тестов_700_assignsubmission_file/feedback.html"
    ]


def cells(content):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"), newline="")))


@pytest.mark.parametrize(
    ("maximum", "expected"), [(5, [5, 4.38, None]), (100, [100, 87.5, None]), (30, [30, 26.25, None])]
)
@LANGUAGES
def test_the_worksheet_is_scaled_and_keeps_every_other_cell(grade, language, maximum, expected):
    moodle = Moodle(users(comment=['=Good, "very",\n good, indeed', "-", " x"]), language, maximum)
    uploads = honest()
    del uploads[702]
    before = cells(moodle.worksheet())
    grade(moodle.download(uploads), moodle.worksheet().replace(b", x", b'," x"'), overrides="102,87.5,")
    after = cells(filled())
    at = before[0].index(moodle.words["grade"])
    assert [row[:at] + row[at + 1 :] for row in after] == [row[:at] + row[at + 1 :] for row in before]
    assert moodle.words["decimal"] in after[2][at]
    assert moodle.upload_worksheet(filled()) == expected


def test_a_worksheet_that_excel_has_saved_goes_back_as_moodle_wants_it(grade):
    moodle = Moodle(users(), "ru")
    text = io.StringIO()
    csv.writer(text, delimiter=";").writerows(cells(moodle.worksheet()))
    grade(moodle.download(honest()), text.getvalue().encode("cp1251"))
    assert moodle.upload_worksheet(filled()) == [10, 10, 10]


def test_the_headings_of_the_name_and_the_grade_may_be_any(grade):
    moodle = Moodle(users(), "ru")
    renamed = moodle.worksheet().replace("Полное имя".encode(), b"X").replace(",Оценка,".encode(), b",Y,")
    grade({"a.json": work(A, "1")}, renamed)
    header, first, *_others = cells(filled())
    assert first[header.index("Y")] == "10,00"


@LANGUAGES
def test_locked_grades_and_the_instructors_own_stay(grade, language):
    moodle = Moodle(
        users(grade=[4, 7, 2], is_locked=[True, False, False], has_resubmitted=[False, False, True]), language
    )
    result = grade(moodle.download(honest()), moodle.worksheet())
    assert [row[5][:2].rstrip(".,") for row in cells(filled())[1:]] == ["4", "7", "10"]
    assert "Locked in Moodle, and so left as they were: Тестов Андрей (101)." in result.printed
    assert "they were kept: O'Test Sim (102): 7" in result.printed
    grade(moodle.download(honest()), moodle.worksheet(), overrides="102,90,")
    assert moodle.upload_worksheet(filled()) == [4, 9, 10]


def test_a_grade_that_came_from_geodlab_is_brought_up_to_date(grade):
    moodle = Moodle(users())
    grade(moodle.download(honest() | {700: {"a.json": work(A, "1", is_partial=True)}}), moodle.worksheet())
    assert moodle.upload_worksheet(filled())[0] < 5
    grade(moodle.download(honest()), moodle.worksheet())
    assert moodle.upload_worksheet(filled()) == [10, 10, 10]


@pytest.mark.parametrize(
    ("other", "cause"),
    [
        (Moodle(users(), "ru", scale="Не зачтено,Зачтено"), "step of a scale"),
        (Moodle(users(number=[1, 2, 3])), "none of the participants"),
    ],
    ids=["scale", "another assignment"],
)
def test_a_worksheet_that_cannot_be_filled_in_gets_its_cause_and_the_old_one_goes(grade, other, cause):
    moodle = Moodle(users())
    grade(moodle.download(honest()), moodle.worksheet())
    result = grade(moodle.download(honest()), other.worksheet())
    assert (result.scores, cause in result.printed) == (ALL_RIGHT, True)
    assert not Path("out/moodle-grades.csv").exists()
    assert all(moodle.upload_feedback("out/moodle-feedback.zip"))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (b"Identifier", b"Kennung", "not Moodle's grading worksheet"),
        (b"Last modified (grade)", b"When", "Last modified (grade)"),
        (b"10.00", b"ten", "Row 2, column “Maximum grade”"),
        (b"Participant 701", b"Participant 700", "Row 3, column “Identifier”"),
    ],
)
def test_a_damaged_worksheet_is_refused_before_anything_is_written(cli, old, new, cause):
    Path("a.json").write_text(work(A, "1"), encoding="utf-8")
    Path("w.csv").write_bytes(Moodle(users()).worksheet().replace(old, new))
    status, _out, errors = cli("grade", "a.json", "--out", "out", "--worksheet", "w.csv")
    assert (status, cause in errors, Path("out").exists()) == (1, True, False)


def test_a_worksheet_that_shows_no_decimals_does_not_round_a_grade(grade):
    moodle = Moodle(users())
    for _ in range(2):
        whole_numbers = re.sub(rb"\d+\.\d\d", lambda found: b"%.0f" % float(found[0]), moodle.worksheet())
        grade(moodle.download(honest()), whole_numbers, overrides="102,87.5,")
        assert moodle.upload_worksheet(filled()) == [10, 8.75, 10]


def test_a_doubt_about_the_worksheets_encoding_is_shown(grade):
    moodle = Moodle([User(700, "Sim One", "101", comment="É")])
    result = grade({"a.json": work(A, "1")}, moodle.worksheet().decode("utf-8-sig").encode("cp1252"))
    assert "w.csv: The file's encoding is not certain" in result.printed


def test_a_worksheet_among_the_submissions_is_used_but_not_one_that_a_student_uploaded(grade):
    moodle = Moodle(users())
    uploads = honest()
    uploads[700]["Grades.csv"] = Moodle(users(), maximum=1000).worksheet()
    result = grade(moodle.download(uploads) | {"Grades-Lab 3.csv": moodle.worksheet()})
    assert "Files not graded: 1." in result.printed
    assert [path.name for path in Path("out").glob("moodle-grades*")] == ["moodle-grades.csv"]
    assert moodle.upload_worksheet(filled()) == [10, 10, 10]


@pytest.mark.parametrize("class_option", ["w.csv", "handout"])
def test_a_worksheet_that_served_as_the_class_list_is_filled_in(cli, class_option):
    moodle = Moodle(users(id=["101", "102", "103"])[:1], "ru")
    Path("w.csv").write_bytes(moodle.worksheet())
    assert cli("handout", "w.csv", "--out", "handout")[0] == 0
    assert cli("grade", "handout/instructor-only/keys", "--class", class_option, "--out", "out")[0] == 0
    assert moodle.upload_worksheet(filled()) == [10]


def test_the_form_keeps_the_uploader_of_a_single_file_and_offers_both_files(tmp_path):
    moodle = Moodle([User(700, "Очень-Длинная-Двойная-Фамилия Константин Константинович"), User(701, "Sim O'Test")])
    form = instructor_form(tmp_path / "class")
    for name, text in moodle.download({700: honest()[700], 701: honest()[701]}).items():
        form._take_submission(name.replace("/", "_"), text.encode())
    form._take_submission("Grades.csv", moodle.worksheet())
    form._take_submission("notes.csv", b"a,b")
    form._take_submission("Sim OTest_701_assignsubmission_file_Grades.csv", Moodle(users(), maximum=99).worksheet())
    form._grade()
    out = tmp_path / "class/grades"
    assert moodle.upload_worksheet((out / "moodle-grades.csv").read_bytes()) == [10, 10]
    assert all(f'download="{name}"' in form.for_moodle.value for name in ("moodle-grades.csv", "moodle-feedback.zip"))


def test_workbooks_in_moodles_zip_are_taken_whole(cli):
    moodle = Moodle(users(id=["101", "102", "103"])[:1])
    Path("w.csv").write_bytes(moodle.worksheet())
    assert cli("handout", "w.csv", "--out", "handout")[0] == 0
    (blank,) = Path("handout/for-students").glob("*.xlsx")
    with zipfile.ZipFile("in.zip", "w") as archive:
        for name, content in moodle.download({700: {blank.name: blank.read_bytes(), f"~${blank.name}": "x"}}).items():
            archive.writestr(name, content)
    for source in ("in.zip", blank):
        assert (
            "Graded: 1. Missing: 0. Files not graded: 0."
            in cli("grade", source, "--class", "handout", "--out", "out")[1]
        )
        assert moodle.upload_worksheet(filled()) == [0]
