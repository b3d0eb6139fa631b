"""Whatever the instructor writes into the results survives grading again. All the students are simulated."""

import csv
import io
from pathlib import Path

import openpyxl
import pytest
from openpyxl.comments import Comment
from openpyxl.styles import PatternFill

from geodlab import instructor_form
from geodlab.classroom.overrides import Override, OverridesFile
from geodlab.work.submission import Student
from tests.classroom.test_classroom import grades
from tests.classroom.test_moodle import work

ONE, TWO, HASH = Student("008", "Student One"), Student("9", "Student Two"), Student("#101", "Student Three")


@pytest.fixture
def grade(cli):
    def run(*students, status=0, options=()):
        Path("in").mkdir(exist_ok=True)
        for path in Path("in").iterdir():
            path.unlink()
        for at, student in enumerate(students or (ONE, TWO)):
            Path(f"in/{at}.json").write_text(work(student, "1"), encoding="utf-8")
        result, out, errors = cli("grade", "in", "--out", "out", *options)
        assert result == status, errors
        return out + errors

    return run


def write_overrides(text):
    Path("out").mkdir(exist_ok=True)
    Path("out/overrides.csv").write_text(text, encoding="utf-8")


def marks():
    return {row["id"]: (row["score"], row["comment"]) for row in grades() if row["id"]}


def edit_csv(change, delimiter=",", encoding="utf-8-sig"):
    rows = list(csv.reader(io.StringIO(Path("out/grades.csv").read_text(encoding="utf-8-sig"))))
    change(rows)
    with Path("out/grades.csv").open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows(rows)


def edit_xlsx(**cells):
    book = openpyxl.load_workbook("out/grades.xlsx")
    for address, value in cells.items():
        book.worksheets[0][address] = value
    book.save("out/grades.xlsx")


@pytest.mark.parametrize("rows", ["008,50,first\n008,,late", "8,,first\n008,50,late", "8,50,first\n8.0,50.0,late\n8,,"])
def test_several_rows_for_one_student_are_all_kept(grade, rows):
    write_overrides("id,score,comment\n" + rows)
    grade()
    assert marks()["008"] == ("50", "first; late")


def test_two_scores_for_one_student_are_refused(grade):
    write_overrides("id,score,comment\n8,50,\n008,60,")
    assert "Row 3, column “score”: “008” has another score in row 2" in grade(status=1)


def test_a_row_with_a_hash_is_a_comment_unless_that_is_a_students_id(grade):
    write_overrides('id,score,comment\n#101,40,"one, two,\nthree, four"\n#9,10,\n# ask, them, all, again\n')
    assert "not applied" not in grade(TWO, HASH)
    assert marks() == {"9": ("100", ""), "#101": ("40", "one, two, three, four")}


def test_a_quotation_mark_in_a_comment_row_cannot_swallow_the_overrides(grade):
    write_overrides('id,score,comment\n# note,"open\n008,50,\n9,60,\n')
    assert "quotation mark" in grade(status=1)


OWN_FILE = (
    'Группа 21\r\nкогда;шифр;балл;почему\r\n# спросить; "устно"\r\n1 окт;8;50;"а;\r\nб"\r\n\r\n#9;10\r\n;;;итого\r\n'
)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1251"])
def test_setting_an_override_changes_only_that_students_cells(tmp_path, encoding):
    path = tmp_path / "overrides.csv"
    path.write_bytes(OWN_FILE.encode(encoding))
    by_hand = OverridesFile(tmp_path, ["008", "9"])
    by_hand.set(Override("9", 87.5, "=late"))
    with_column = OWN_FILE.replace("почему", "почему;comment")
    assert path.read_bytes().decode("utf-8-sig") == with_column + ";9;87,5;;'=late\r\n"
    by_hand.set(Override("9", None), Override("008", None))
    assert path.read_bytes().decode("utf-8-sig") == with_column.replace('50;"а;\r\nб"', ';"а;\nб";')


def test_the_form_shows_and_changes_an_override_beside_the_instructors_columns(tmp_path):
    form = instructor_form(tmp_path / "class")
    form._take_submission("a.json", work(ONE, "1").encode())
    form._grade()
    path = tmp_path / "class/grades/overrides.csv"
    path.write_text("id,score,comment,date\n# mine\n8,50,first,May\n8,,late,June\n", encoding="utf-8")
    form.student.value = "008"
    assert (form.score.value, form.comment.value) == ("50", "first; late")
    form.score.value = "60"
    form._override()
    assert path.read_text(encoding="utf-8-sig") == "id,score,comment,date\n# mine\n8,60,first,May\n8,,late,June\n"
    assert grades(path.with_name("grades.csv"))[0]["score"] == "60"


def test_columns_and_rows_added_to_the_csv_stay_with_their_students(grade):
    grade()

    def as_in_a_russian_excel(rows):
        for row, own in zip(rows, ["Защита", "сдал", "-5"], strict=True):
            row.insert(2, own)
        rows[1][0] = "8"
        rows[1:] = [rows[2], rows[1], ["", "Пересдача 5 мая"]]

    edit_csv(as_in_a_russian_excel, ";", "cp1251")
    as_left = Path("out/grades.csv").read_bytes()
    write_overrides("id,score\n9,70")
    for _ in range(2):
        grade(HASH, ONE, TWO)
        assert [(row["id"], row["name"], row["Защита"], row["score"]) for row in grades()] == [
            ("9", TWO.name, "-5", "70"),
            ("008", ONE.name, "сдал", "100"),
            ("", "Пересдача 5 мая", "", ""),
            ("#101", HASH.name, "", "100"),
        ]
    assert [path.read_bytes() for path in Path("out/earlier").iterdir()] == [as_left]

    grade(ONE)
    assert [(row["id"], row["Защита"], row["score"]) for row in grades()] == [
        ("9", "-5", ""),
        ("008", "сдал", "100"),
        ("", "", ""),
    ]


def test_the_workbook_keeps_formulas_colours_notes_and_sheets(grade):
    grade()
    book = openpyxl.load_workbook("out/grades.xlsx")
    sheet = book.active
    sheet["T1"], sheet["T2"], sheet["D6"] = "Final", "=D2/20", "=AVERAGE(D2:D3)"
    sheet["B2"].fill = PatternFill("solid", fgColor="FFFFFF00")
    sheet["B3"].comment = Comment("ill", "")
    book.create_sheet("Attendance", 0)["A1"] = "present"
    book.save("out/grades.xlsx")
    write_overrides("id,score\n008,70")
    for _ in range(2):
        grade(ONE, TWO, Student("+1", "=1+1"))
    attendance, sheet = openpyxl.load_workbook("out/grades.xlsx").worksheets
    assert [sheet[at].value for at in ("D2", "T1", "T2", "D6")] == [70, "Final", "=D2/20", "=AVERAGE(D2:D3)"]
    assert (sheet["B2"].fill.fgColor.rgb, sheet["B3"].comment.text) == ("FFFFFF00", "ill")
    assert (attendance["A1"].value, sheet["B7"].value, sheet["B7"].data_type) == ("present", "=1+1", "s")
    assert sheet.max_row == 7


def test_a_score_or_comment_typed_into_the_gradebook_becomes_an_override(grade):
    grade()
    edit_xlsx(D2=85.5)
    edit_csv(lambda rows: rows[2].__setitem__(rows[0].index("comment"), "Come, and explain"))
    assert "are now in overrides.csv" in grade()
    grade()
    assert marks() == {"008": ("85.5", ""), "9": ("100", "Come, and explain")}
    write_overrides("id,score")
    grade()
    assert marks() == {"008": ("100", ""), "9": ("100", "")}


def test_two_typed_scores_are_refused_and_both_stay(grade):
    grade()
    edit_xlsx(D2=85)
    write_overrides("id,score\n008,70")
    assert "two scores: 85 in grades.xlsx, and 70" in grade(status=1)
    assert openpyxl.load_workbook("out/grades.xlsx").active["D2"].value == 85


@pytest.mark.parametrize("typed", ["зачёт", 150, 70], ids=["a word", "too high", "from an old copy"])
def test_a_score_that_cannot_be_taken_is_named_and_kept_in_a_copy(grade, typed):
    write_overrides("id,score\n008,70")
    grade()
    write_overrides("id,score")
    grade()
    edit_xlsx(D2=typed)
    assert f"“{typed}” of 008 was not taken" in grade()
    assert marks()["008"] == ("100", "")
    assert openpyxl.load_workbook("out/earlier/grades-1.xlsx").active["D2"].value == typed


@pytest.mark.parametrize("name", ["grades.csv", "grades.xlsx"])
def test_a_gradebook_that_is_past_knowing_is_copied_before_it_is_replaced(grade, name):
    grade()
    Path("out", name).write_bytes(b"PK\x03\x04 my own")
    assert "a copy of it was kept" in grade()
    assert [path.read_bytes() for path in Path("out/earlier").iterdir()] == [b"PK\x03\x04 my own"]


def test_results_with_no_record_of_what_was_written_lose_nothing(grade):
    grade()
    Path("out/.written.json").unlink()
    edit_xlsx(D2=85, T1="Mine", T3="kept")
    grade()
    assert openpyxl.load_workbook("out/grades.xlsx").active["T3"].value == "kept"
    assert openpyxl.load_workbook("out/earlier/grades-1.xlsx").active["D2"].value == 85


def test_an_untouched_gradebook_leaves_no_copies(grade):
    grade()
    grade(TWO, options=("--lang", "ru"))
    assert not Path("out/earlier").exists()
    assert [row["id"] for row in grades(delimiter=";")] == ["9"]


def test_handing_out_again_keeps_what_was_written_into_the_settings(tmp_path):
    (tmp_path / "class").mkdir()
    (tmp_path / "class/settings.toml").write_text('# agreed in May\ntitle = "Lab"\n', encoding="utf-8")
    form = instructor_form(tmp_path / "class")
    form._take_list("a.csv", b"name\nStudent One")
    form.title_box.value = "Lab 2"
    form._hand_out()
    assert "agreed in May" in (tmp_path / "class/earlier/settings-1.toml").read_text(encoding="utf-8")
